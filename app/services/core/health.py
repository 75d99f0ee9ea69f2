"""Whether this server can still save. A board that nobody can change must not pass for a current one."""

import logging
from dataclasses import dataclass
from datetime import datetime

from flask import current_app
from sqlalchemy import delete, select

from app import logs, metrics
from app.models.base import db
from app.models.county import Fact
from app.services.core.actor import Context
from app.services.core.database import FAILURES, write_failed, write_transaction
from app.services.core.errors import Unavailable
from app.settings import new_secret

log = logging.getLogger(__name__)

#: One failure may be a dropped connection. This many in a row, a second apart, are an outage.
STRIKES = 2


@dataclass
class Health:
    #: Since when changes cannot be saved.
    frozen_at: datetime | None = None
    unreadable: bool = False
    suspect: bool = False
    failures: int = 0


def state() -> Health:
    return current_app.extensions["health"]


@write_failed.connect
def _suspect(sender: object) -> None:
    state().suspect = True


def try_reading() -> None:
    db.session.execute(select(Fact.key).limit(1))


def try_writing() -> None:
    """Larger than any action, so that a disk with a few pages left does not count as mended."""
    key = f"probe-{new_secret()}"
    with write_transaction():
        db.session.add(Fact(key=key, value="".join(new_secret() for _ in range(4000))))
    with write_transaction():
        db.session.execute(delete(Fact).where(Fact.key.startswith("probe-")))


def watch(ctx: Context) -> bool:
    """Called every second. True at the start of an outage."""
    health, readable = state(), False
    try:
        try_reading()
        readable = True
        if health.suspect:
            try_writing()
    except (*FAILURES, Unavailable) as error:
        health.failures, health.unreadable = health.failures + 1, not readable
        if health.failures != STRIKES:
            return False
        log.error("the database cannot be %s: %s", "written" if readable else "read", logs.describe(error))
        health.frozen_at = ctx.now
        metrics.DATABASE_UP.set(0)
        return True
    if health.frozen_at:
        log.warning("the database works again")
    current_app.extensions["health"] = Health()
    metrics.DATABASE_UP.set(1)
    return False
