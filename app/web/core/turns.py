"""Reads take turns on PostgreSQL, so that a crowd of them cannot hold up a write and its announcement.

A write waits for the database a dozen times, and each time goes behind every request that is under way. On SQLite a
request never waits for the database, so none overlap.
"""

import functools
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from flask import Flask, current_app

AT_ONCE, AT_ONCE_BESIDE_A_WRITE = 3, 1
#: Then a read goes ahead without a turn, since those that hold them may be long reports.
WAIT_SECONDS = 3


class Turns:
    def __init__(self) -> None:
        self.reads = self.writes = 0
        self._changed = threading.Condition()

    def free(self) -> int:
        return max((AT_ONCE_BESIDE_A_WRITE if self.writes else AT_ONCE) - self.reads, 0)

    @contextmanager
    def take(self, *, write: bool) -> Iterator[None]:
        with self._changed:
            read = not write and self._changed.wait_for(self.free, WAIT_SECONDS) > 0
            self.reads, self.writes = self.reads + read, self.writes + write
        try:
            yield
        finally:
            with self._changed:
                self.reads, self.writes = self.reads - read, self.writes - write
                self._changed.notify(self.free())


def install(app: Flask) -> None:
    if not app.config["SETTINGS"].database_url.startswith("sqlite"):
        app.extensions["turns"] = Turns()


def in_turn(view: Callable[..., Any], *, write: bool) -> Callable[..., Any]:
    @functools.wraps(view)
    def call(**arguments: Any) -> Any:
        if (turns := current_app.extensions.get("turns")) is None:
            return view(**arguments)
        with turns.take(write=write):
            return view(**arguments)

    return call
