"""Messages from the county to crews and hospitals, and what each of them has yet to acknowledge."""

from datetime import timedelta
from typing import Annotated, Literal

from pydantic import Field
from sqlalchemy import select

from app.jsonio import Json
from app.models.base import db
from app.models.message import Message
from app.models.order import Order
from app.services import acknowledgements, orders
from app.services.core.action import Action, command
from app.services.core.actor import Actor, Context, Role
from app.services.core.errors import NotFound
from app.services.core.inputs import Input, Instant, Paging
from app.services.core.lookups import get_owned, page
from app.services.directives import require_future

#: A shift, so that a crew coming on does not have to clear yesterday's messages.
SHOWN_FOR = timedelta(hours=12)


class NewMessage(Input):
    to: Literal["crews", "hospitals", "both"]
    text: Annotated[str, Field(min_length=1, max_length=500)]
    #: When it stops being shown. Left out: in 12 hours.
    ends_at: Instant | None = None
    drill: bool = False


def _describe(message: Message) -> Json:
    return {name: getattr(message, name) for name in ("id", "to", "text", "drill", "sent_at", "sent_by", "ends_at")}


def _record(act: Action, message: Message, what: str) -> None:
    to = "crews and hospitals" if message.to == "both" else message.to
    summary, subject = f"Message to {to} {what}", f"message:{message.id}"
    act.log(
        message.county_id, f"message.{what}", summary, subject=subject, data=_describe(message), drill=message.drill
    )
    act.changed(message.county_id, topics=["messages"])


@command
def send(act: Action, county_id: str, new: NewMessage) -> Json:
    act.lock(county_id)
    require_future(new.ends_at, act.now, "ends_at")
    message = Message(county_id=county_id, to=new.to, text=new.text, drill=new.drill, sent_by=act.actor.name)
    message.sent_at, message.ends_at = act.now, new.ends_at or act.now + SHOWN_FOR
    db.session.add(message)
    db.session.flush()
    _record(act, message, "sent")
    return _describe(message)


@command
def withdraw(act: Action, county_id: str, message_id: int) -> None:
    act.lock(county_id)
    message = get_owned(Message, message_id, county_id=county_id)
    if message.ends_at > act.now:
        message.ends_at = act.now
        _record(act, message, "withdrawn")


def listing(county_id: str, paging: Paging) -> Json:
    units, hospitals = acknowledgements.units(county_id), acknowledgements.hospitals(county_id)
    expected = {"crews": units, "hospitals": hospitals, "both": units | hospitals}
    sent, before = page(select(Message).where(Message.county_id == county_id), Message.id, paging)
    rolls = [{**_describe(m), **acknowledgements.roll(f"message:{m.id}", expected[m.to])} for m in sent]
    return {"messages": rolls, "next": before}


def _addressed_to(actor: Actor) -> tuple[str, str]:
    return "both", "hospitals" if actor.role == Role.FACILITY else "crews"


def notices(ctx: Context, county_id: str) -> Json:
    """The caller's current messages, and which of the orders in force the caller has acknowledged."""
    current = select(Message).where(Message.county_id == county_id, Message.ends_at > ctx.now)
    mine = db.session.scalars(current.where(Message.to.in_(_addressed_to(ctx.actor))).order_by(Message.id)).all()
    in_force = [order.id for order in orders.in_force(county_id, ctx.now)]
    seen = acknowledgements.already(ctx.actor, [*(f"message:{m.id}" for m in mine), *(f"order:{n}" for n in in_force)])
    return {
        "messages": [{**_describe(message), "acknowledged": f"message:{message.id}" in seen} for message in mine],
        "orders": [{"id": order_id, "acknowledged": f"order:{order_id}" in seen} for order_id in in_force],
    }


@command
def acknowledge_message(act: Action, county_id: str, message_id: int) -> None:
    act.lock(county_id)
    message = get_owned(Message, message_id, county_id=county_id)
    if message.to not in _addressed_to(act.actor):
        raise NotFound(f"There is no message {message_id} for you.")
    acknowledgements.add(act, county_id, f"message:{message.id}", "a message", drill=message.drill)


@command
def acknowledge_order(act: Action, county_id: str, order_id: int) -> None:
    act.lock(county_id)
    order = get_owned(Order, order_id, county_id=county_id)
    acknowledgements.add(act, county_id, f"order:{order.id}", order.title)
