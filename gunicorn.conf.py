"""Gunicorn reads this file, so that a plain `gunicorn wsgi:app` gets the right worker."""

from app.server.config import *  # noqa: F403
