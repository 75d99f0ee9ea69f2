"""Entry point for `gunicorn wsgi:app`."""

from gevent import monkey

monkey.patch_all()  # before any other import, or locks made at import time would block every greenlet

from app.factory import create_app  # noqa: E402
from app.realtime import background  # noqa: E402
from app.settings import Settings  # noqa: E402

app = create_app(Settings.from_env())
background.start(app)
