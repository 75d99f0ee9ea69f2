"""Working through the queue: claim a message, send it outside any transaction, record what came of it.

A server that dies after sending and before recording sends again, so every message carries an id that is stable.
"""

from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from datetime import datetime, timedelta
from functools import partial

from blinker import Signal
from sqlalchemy import ColumnElement, Select, bindparam, delete, exists, select, update
from sqlalchemy.orm import aliased

from app.models.alert import Delivery
from app.models.base import db
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.sweeps import sweep

#: Does the network's part, and touches no database.
Send = Callable[[], None]
Prepare = Callable[[Context, Delivery], Send]

#: The wait after each failure. After the last, about 21 hours in all, the message is given up.
BACKOFF = tuple(timedelta(minutes=minutes) for minutes in (0.25, 1, 3, 10, 30, 60, 180, 360, 600))
#: How long a claim keeps other servers off a message. Longer than any send takes.
CLAIM = timedelta(minutes=2)
#: How many messages of a channel may be on their way together, so that one that hangs holds up no other.
AT_ONCE = 200
#: While some are on their way, the queue is read this often for more.
LOOK_EVERY_SECONDS = 0.25
KEEP_WEBHOOK_RECORDS = timedelta(days=30)


class Undeliverable(Exception):
    """Trying again would not help."""


class Gone(Undeliverable):
    """The address no longer exists."""


class TryLater(OSError):
    """The receiver refused for now, and may have said for how long."""

    def __init__(self, why: str, after: timedelta | None = None) -> None:
        super().__init__(why)
        self.after = after or timedelta()


#: Sent inside the transaction, by the action, with `delivery` and `failure`, each time that a message fails.
failed = Signal()


def channel(name: str, *, in_order: bool = False, at_once: int = AT_ONCE) -> Callable[[Prepare], Prepare]:
    """Each channel has a sweep of its own, so that a dead mail server does not hold up push."""

    def register(prepare: Prepare) -> Prepare:
        first_due = _due(name, bindparam("now"), in_order, 1)

        def deliver(ctx: Context) -> None:
            running: dict[Future[None], int] = {}
            with ThreadPoolExecutor(at_once) as pool:
                while (due := db.session.scalars(first_due, {"now": ctx.now}).first()) or running:
                    for delivery_id in _claim(ctx, name, in_order, at_once - len(running)) if due else ():
                        running[pool.submit(_prepared(ctx, prepare, delivery_id))] = delivery_id
                    db.session.rollback()  # gives the connection back for the wait
                    patience = None if len(running) == at_once else LOOK_EVERY_SECONDS
                    for done in wait(running, patience, FIRST_COMPLETED).done:
                        _record(ctx, running.pop(done), done.exception())

        deliver.__name__ = f"deliver_{name}"
        sweep(every_seconds=1)(deliver)
        return prepare

    return register


def _due(name: str, now: datetime | ColumnElement[datetime], in_order: bool, most: int) -> Select[int]:
    due = select(Delivery.id).where(Delivery.try_at <= now, Delivery.channel == name)
    if in_order:
        earlier = aliased(Delivery)
        same = (earlier.channel == name) & (earlier.target == Delivery.target) & (earlier.id < Delivery.id)
        due = due.where(~exists().where(same, earlier.try_at.is_not(None)))
    return due.order_by(Delivery.try_at, Delivery.id).limit(most)


@command
def _claim(act: Action, name: str, in_order: bool, most: int) -> list[int]:
    due = db.session.scalars(_due(name, act.now, in_order, most)).all()
    still_due = Delivery.id.in_(due) & (Delivery.try_at <= act.now)
    claim = update(Delivery).where(still_due).values(try_at=act.now + CLAIM, attempts=Delivery.attempts + 1)
    return list(db.session.scalars(claim.returning(Delivery.id)))


def _prepared(ctx: Context, prepare: Prepare, delivery_id: int) -> Send:
    """A message that cannot be prepared fails as a send does."""
    try:
        return prepare(ctx, db.session.get_one(Delivery, delivery_id))
    except Exception as error:
        return partial(_fail, error)


def _fail(error: Exception) -> None:
    raise error


@command
def _record(act: Action, delivery_id: int, failure: BaseException | None) -> None:
    delivery = db.session.get_one(Delivery, delivery_id)
    if delivery.county_id:
        act.changed(delivery.county_id, topics=["webhooks" if delivery.channel == "webhook" else "alerts"])
    delivery.error = (str(failure) or type(failure).__name__).replace("\x00", "")[:300] if failure else None
    if failure and delivery.state == "dropped":
        return
    if failure and not isinstance(failure, Undeliverable) and delivery.attempts <= len(BACKOFF):
        asked = min(failure.after, BACKOFF[-1]) if isinstance(failure, TryLater) else timedelta()
        delivery.try_at = act.now + max(BACKOFF[delivery.attempts - 1], asked)
    else:
        delivery.state, delivery.try_at, delivery.payload = "failed" if failure else "sent", None, {}
    if failure:
        failed.send(act, delivery=delivery, failure=failure)


@sweep(every_seconds=3600)
@command
def drop_old_webhook_records(act: Action) -> None:
    old = (Delivery.at < act.now - KEEP_WEBHOOK_RECORDS) & Delivery.try_at.is_(None)
    db.session.execute(delete(Delivery).where(old, Delivery.channel == "webhook"))
