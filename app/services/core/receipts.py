"""The answers to writes, kept so that a retry gets the same answer and does nothing twice."""

from datetime import datetime

from sqlalchemy import bindparam, text, update

from app import jsonio
from app.models.base import UtcTime, db
from app.models.event import Receipt
from app.services.core.actor import Retry
from app.services.core.errors import Conflict
from app.services.core.postgres import keep_plan

_CLAIM = text(
    "INSERT INTO receipt (account_id, key, fingerprint, at) VALUES (:account, :key, :fingerprint, :at)"
    " ON CONFLICT DO NOTHING"
).bindparams(bindparam("at", type_=UtcTime))
_KEEP = keep_plan(
    update(Receipt).where(Receipt.account_id == bindparam("account"), Receipt.key == bindparam("its_key"))
)


def claim(account_id: int, retry: Retry, now: datetime) -> Receipt | None:
    """The receipt of an earlier try, if any. The same write arriving at another server waits here for this one."""
    values = {"account": account_id, "key": retry.key, "fingerprint": retry.fingerprint, "at": now}
    if db.session.connection().execute(_CLAIM, values).rowcount:
        return None
    earlier = db.session.get_one(Receipt, (account_id, retry.key))
    if earlier.fingerprint != retry.fingerprint:
        raise Conflict("This Idempotency-Key was already used for a different request.")
    return earlier


def keep(account_id: int, retry: Retry, result: object) -> None:
    db.session.connection().execute(
        _KEEP, {"account": account_id, "its_key": retry.key, "result": jsonio.plain(result)}
    )
