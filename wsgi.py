"""Entry point for `gunicorn wsgi:app`."""
