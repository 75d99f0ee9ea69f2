"""Connections, and the write transaction on each kind of database."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, Engine, event
from sqlalchemy.exc import OperationalError

from app import jsonio
from app.models.base import db
from app.services.core.errors import Unavailable

WAIT_SECONDS = 20
BUSY = "The database is busy. Nothing was saved; try again."

# SQLite's own busy timeout would stall every greenlet. So writers in this process queue here, and one that meets
# another process's write sleeps and tries again.
_sqlite_writer = threading.Lock()


def engine_options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = {
        "json_serializer": jsonio.dumps,
        "json_deserializer": jsonio.loads,
        "hide_parameters": True,  # keeps findings and positions out of logged errors
        "pool_size": 10,
    }
    if url.startswith("sqlite"):
        return {**options, "max_overflow": -1, "connect_args": {"isolation_level": None, "timeout": 2}}
    return {**options, "max_overflow": 10, "pool_pre_ping": True, "connect_args": {"connect_timeout": 5}}


def prepare(engine: Engine) -> None:
    if engine.dialect.name == "sqlite":
        event.listen(engine, "connect", _configure_sqlite)


def _configure_sqlite(connection: sqlite3.Connection, _: object) -> None:
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON", "busy_timeout=0"):
        connection.execute(f"PRAGMA {pragma}")


def begin_immediate(connection: Connection) -> None:
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            return
        except OperationalError as error:
            if "locked" not in str(error.orig):
                raise
            if time.monotonic() > deadline:
                raise Unavailable(BUSY) from error
            time.sleep(0.005)


@contextmanager
def write_transaction() -> Iterator[None]:
    """Commits on the way out, or rolls back on any error."""
    db.session.rollback()  # forgets what was read earlier, and holds no connection while it queues
    sqlite = db.engine.dialect.name == "sqlite"
    if sqlite and not _sqlite_writer.acquire(timeout=WAIT_SECONDS):
        raise Unavailable(BUSY)
    try:
        db.session.expire_all()
        if sqlite:
            begin_immediate(db.session.connection())
        yield
        db.session.commit()
    except BaseException:
        db.session.rollback()
        raise
    finally:
        if sqlite:
            _sqlite_writer.release()
