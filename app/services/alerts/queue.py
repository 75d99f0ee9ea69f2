"""Working through the queue: claim a message, send it outside any transaction, record what came of it.

A server that dies after sending and before recording sends again, so every message carries an id that is stable.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

from sqlalchemy import Select, delete, exists, select, update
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
AT_ONCE = 8
KEEP_WEBHOOK_RECORDS = timedelta(days=30)


class Undeliverable(Exception):
    """Trying again would not help."""


def channel(name: str, *, in_order: bool = False) -> Callable[[Prepare], Prepare]:
    """Each channel has a sweep of its own, so that a dead mail server does not hold up push."""

    def register(prepare: Prepare) -> Prepare:
        def deliver(ctx: Context) -> None:
            while db.session.scalars(_due(name, ctx.now, in_order)).first():
                _deliver(ctx, prepare, _claim(ctx, name, in_order))

        deliver.__name__ = f"deliver_{name}"
        sweep(every_seconds=1)(deliver)
        return prepare

    return register


def _due(name: str, now: datetime, in_order: bool) -> Select[int]:
    due = select(Delivery.id).where(Delivery.try_at <= now, Delivery.channel == name)
    if in_order:
        earlier = aliased(Delivery)
        same = (earlier.channel == name) & (earlier.target == Delivery.target) & (earlier.id < Delivery.id)
        due = due.where(~exists().where(same, earlier.try_at.is_not(None)))
    return due.order_by(Delivery.try_at, Delivery.id).limit(AT_ONCE)


@command
def _claim(act: Action, name: str, in_order: bool) -> list[int]:
    still_due = Delivery.id.in_(db.session.scalars(_due(name, act.now, in_order)).all()) & (Delivery.try_at <= act.now)
    claim = update(Delivery).where(still_due).values(try_at=act.now + CLAIM, attempts=Delivery.attempts + 1)
    return list(db.session.scalars(claim.returning(Delivery.id)))


def _deliver(ctx: Context, prepare: Prepare, claimed: list[int]) -> None:
    failures: dict[int, BaseException | None] = {}
    sends = {}
    for delivery_id in claimed:
        try:
            sends[delivery_id] = prepare(ctx, db.session.get_one(Delivery, delivery_id))
        except Exception as error:
            failures[delivery_id] = error
    db.session.rollback()  # gives the connection back for the wait
    with ThreadPoolExecutor(AT_ONCE) as pool:
        running = {delivery_id: pool.submit(send) for delivery_id, send in sends.items()}
    for delivery_id, failure in (failures | {key: future.exception() for key, future in running.items()}).items():
        _record(ctx, delivery_id, failure)


@command
def _record(act: Action, delivery_id: int, failure: BaseException | None) -> None:
    delivery = db.session.get_one(Delivery, delivery_id)
    if delivery.county_id:
        act.changed(delivery.county_id, topics=["webhooks" if delivery.channel == "webhook" else "alerts"])
    delivery.error = (str(failure) or type(failure).__name__).replace("\x00", "")[:300] if failure else None
    if failure and delivery.state == "dropped":
        return
    if failure and not isinstance(failure, Undeliverable) and delivery.attempts <= len(BACKOFF):
        delivery.try_at = act.now + BACKOFF[delivery.attempts - 1]
    else:
        delivery.state, delivery.try_at, delivery.payload = "failed" if failure else "sent", None, {}


@sweep(every_seconds=3600)
@command
def drop_old_webhook_records(act: Action) -> None:
    old = (Delivery.at < act.now - KEEP_WEBHOOK_RECORDS) & Delivery.try_at.is_(None)
    db.session.execute(delete(Delivery).where(old, Delivery.channel == "webhook"))
