"""The process that does a server's heavy work, one job at a time. It ends when the server closes its socket.

It loads only the modules that its jobs import, which spares a third of its memory and half of its start.
"""

import gc
import inspect
import logging
import os
import resource
import shutil
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from flask import Flask
from sqlalchemy import event

from app import logs
from app.models.base import db
from app.services.core.actor import Context
from app.services.core.binding import bind_database
from app.services.core.database import FAILURES
from app.services.core.errors import ServiceError, Unavailable
from app.services.core.heavy import progress, wire
from app.services.core.heavy.helpers import too_large

NICENESS = 5
#: A helper that has grown by this much since it started is replaced.
RETIRE_AT_MEGABYTES = 40
MEGABYTE = 2**20


def serve(link: socket.socket) -> None:
    app, first_size = None, 0
    with progress.told_to(lambda news: wire.send(link, news)):
        while True:
            job: wire.Job = wire.receive(link)  # unpickling imports the job's module
            try:
                if app is None:
                    app = _reader(job)
                    gc.collect()
                    gc.freeze()  # what start-up made lasts, so the collector need not go through it during each job
                    first_size = _data_bytes()
                    os.nice(NICENESS)
                with _within(job.caps):
                    result, error = _do(app, job, link), None
            except Exception as failure:
                result, error = None, _for_the_server(failure, job.caps)
            grown = _data_bytes() - first_size > RETIRE_AT_MEGABYTES * MEGABYTE
            wire.send(link, wire.Finished(result, error, retiring=grown))
            del job, result


def _do(app: Flask, job: wire.Job, link: socket.socket) -> Any:
    app.config["CLOCK"] = clock = lambda: job.now
    with app.app_context():
        result = inspect.unwrap(job.function)(Context(job.actor, clock), *job.args, **job.kwargs)
        if not inspect.isgenerator(result):
            return result
        for piece in result:
            wire.send(link, piece)
        return None


def _for_the_server(error: Exception, caps: wire.Caps) -> Exception:
    if isinstance(error, ServiceError):
        return error
    if isinstance(error, MemoryError):
        return too_large(caps)
    if isinstance(error, BrokenPipeError):
        raise error
    logging.getLogger("app.helper").error("heavy work failed", exc_info=error)
    if isinstance(error, FAILURES):
        return Unavailable("The server cannot use its database right now. Try again.")
    return RuntimeError("heavy work failed")  # the error's own words can quote a finding


def _reader(job: wire.Job) -> Flask:
    """Return an application that can only read the database, which the server has already migrated. A process that
    gives way to others, and may be killed at any moment, must never hold a county's lock."""
    app = Flask("app", static_folder=None)
    bind_database(app, job.settings, lambda: job.now)
    with app.app_context():
        engine = db.engine
    sqlite = engine.dialect.name == "sqlite"

    @event.listens_for(engine, "connect")
    def forbid_writes(connection: Any, _: object) -> None:
        connection.execute("PRAGMA query_only=ON" if sqlite else "SET default_transaction_read_only = on")
        connection.commit()

    return app


def _data_bytes() -> int:
    """Return the memory that RLIMIT_DATA counts, or 0 on a system that does not say, where it is not capped."""
    with suppress(OSError):
        return int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
    return 0


@contextmanager
def _within(caps: wire.Caps) -> Iterator[None]:
    """The alarm has no handler, so it ends the process even inside a compiled library."""
    before = resource.getrlimit(resource.RLIMIT_DATA)
    if size := _data_bytes():
        with suppress(ValueError):  # the operator's own limit is lower
            resource.setrlimit(resource.RLIMIT_DATA, (size + caps.megabytes * MEGABYTE, before[1]))
    signal.alarm(caps.seconds)
    try:
        yield
    finally:
        signal.alarm(0)
        resource.setrlimit(resource.RLIMIT_DATA, before)


def main() -> None:
    logs.configure()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, whose end is this one's too
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a core file would hold findings
    link = socket.socket(fileno=int(sys.argv[1]))
    link.setblocking(True)
    with suppress(EOFError, ConnectionError):
        serve(link)
    if Path(folder := os.environ.get("TMPDIR", "")).name.startswith("rightdoor-helper-"):
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main()
