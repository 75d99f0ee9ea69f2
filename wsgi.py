"""Entry point for `gunicorn wsgi:app`."""

import sys
from typing import NoReturn

from gevent import monkey

#: Gunicorn's code for "the application cannot be loaded". It then stops, where it would start worker after worker.
CANNOT_LOAD = 4


def _refuse(why: object) -> NoReturn:
    print(f"\nRightDoor cannot start. {why}\n", file=sys.stderr, flush=True)
    sys.exit(CANNOT_LOAD)


if "gunicorn.arbiter" in sys.modules and not monkey.is_module_patched("socket"):
    _refuse(
        "Its sockets need the gevent worker, without --preload. Run `rightdoor serve`, or "
        "`gunicorn --config python:app.server.config wsgi:app`."
    )

monkey.patch_all()  # before any other import, or locks made at import time would block every greenlet

from app import logs  # noqa: E402
from app.factory import create_app  # noqa: E402
from app.realtime import background  # noqa: E402
from app.services.core.database import FAILURES  # noqa: E402
from app.services.core.schema import WrongDatabase  # noqa: E402
from app.settings import Settings  # noqa: E402

try:
    settings = Settings.from_env()
except ValueError as error:
    _refuse(error)
logs.configure()
try:
    app = create_app(settings)
except WrongDatabase as error:
    _refuse(error)
except (OSError, *FAILURES) as error:
    _refuse(logs.describe(error))
background.start(app)
