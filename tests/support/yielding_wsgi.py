"""The server, made to give way to other requests between reading the board and deciding on a diversion.

Without that, each request runs to its commit before the next begins, and a server with no lock at all would pass.
"""

from wsgi import app  # noqa: I001  (it must patch the standard library first)

import time

from app.domain import diversion

__all__ = ["app"]
_decide = diversion.decide


def _decide_after_giving_way(*arguments):
    print("gave way", flush=True)
    time.sleep(0.02)
    return _decide(*arguments)


diversion.decide = _decide_after_giving_way
