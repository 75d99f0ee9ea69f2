"""Reads take turns on PostgreSQL, so that a crowd of them cannot hold up a write and its announcement.

A write waits for the database a dozen times, and each time goes behind every request that is under way. On SQLite a
request never waits for the database, so none overlap.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import Flask, current_app

AT_ONCE = 3
#: Then a read goes ahead without a turn, since those that hold them may be long reports.
WAIT_SECONDS = 3


def install(app: Flask) -> None:
    if not app.config["SETTINGS"].database_url.startswith("sqlite"):
        app.extensions["turns"] = threading.Semaphore(AT_ONCE)


@contextmanager
def to_read() -> Iterator[None]:
    turns = current_app.extensions.get("turns")
    taken = turns and turns.acquire(timeout=WAIT_SECONDS)
    try:
        yield
    finally:
        if turns and taken:
            turns.release()
