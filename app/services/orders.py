"""The one way to start and end an order, of whatever kind."""

from collections.abc import Iterable
from datetime import datetime
from typing import cast

from sqlalchemy import ColumnElement, bindparam, or_, select

from app.jsonio import Json
from app.models.base import db
from app.models.county import County
from app.models.facility import Facility, Receiving
from app.models.order import Order
from app.services import order_effects
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.lookups import senders_to
from app.services.core.sections import section
from app.services.core.sweeps import separately, sweep
from app.services.policies import policy_for
from app.shapes.board import CountyOrder, OrderDetails

#: These bear on a hospital wherever its patients come from, so counties that send it patients must know of them.
STATUS_EFFECTS = frozenset({"suspend_diversion", "refuse_diversion"})


def start(
    act: Action,
    county_id: str,
    kind: str,
    title: str,
    instruction: str,
    *,
    code: str | None = None,
    citation: str | None = None,
    effects: Iterable[str] = (),
    hospitals: Iterable[str] = (),
    ends_at: datetime | None = None,
    details: Json | None = None,
) -> Order:
    act.lock(county_id)
    order = Order(
        county_id=county_id,
        kind=kind,
        code=code,
        title=title,
        instruction=instruction,
        citation=citation,
        effects=sorted(effects),
        hospitals=sorted(hospitals),
        details=details or {},
        starts_at=act.now,
        ends_at=ends_at,
        started_by=act.actor.name,
    )
    db.session.add(order)
    db.session.flush()
    record(act, order, "order.started", f"{title}: started")
    _foretell(act, order)
    return order


def end(act: Action, order: Order) -> None:
    act.lock(order.county_id)
    if order.holds(act.now):
        order.ends_at, order.ended_by, order.phase = act.now, act.actor.name, "ended"
        record(act, order, "order.ended", f"{order.title}: ended")
        _foretell(act, order)


def _foretell(act: Action, order: Order) -> None:
    for sentence in order_effects.changes(order, in_force(order.county_id, act.now), act.now):
        act.foretell(sentence)


def record(act: Action, order: Order, kind: str, summary: str, at: datetime | None = None) -> None:
    """Log and announce a change to an order."""
    act.log(order.county_id, kind, summary, subject=f"order:{order.id}", data=describe(order), at=at)
    others = senders_to(order.county_id) if STATUS_EFFECTS & set(order.effects) else ()
    for county_id in {order.county_id, *others}:
        act.changed(county_id, sections=["orders"], topics=["orders", "diversion"])
    for facility_id in order.hospitals:  # an MCI may name a hospital of another county
        act.changed(db.session.get_one(Facility, facility_id).county_id, topics=["diversion"])


def in_force(county_id: str, now: datetime, kind: str | None = None) -> list[Order]:
    query = select(Order).where(Order.county_id == county_id, Order.holding(now)).order_by(Order.id)
    return [order for order in db.session.scalars(query) if kind in (None, order.kind)]


def routing_instruction(county_id: str) -> str:
    """What crews are told whenever the county routes: the words of the policy's own order to that effect."""
    standard = (
        order.instruction for order in policy_for(county_id).orders.values() if "county_routing" in order.effects
    )
    return next(standard, "Ask for a destination before you leave the scene, on every call.").strip()


_NAMED_BY_MCIS = select(Order.hospitals).where(Order.kind == "mci", Order.holding(bindparam("now")))


def mci_names(facility_id: str, now: datetime) -> bool:
    """Whether an open MCI, of any county, names the hospital."""
    return any(facility_id in hospitals for hospitals in db.session.scalars(_NAMED_BY_MCIS, {"now": now}))


def describe(order: Order) -> CountyOrder:
    return {
        "id": order.id,
        "kind": order.kind,
        "code": order.code,
        "title": order.title,
        "instruction": order.instruction,
        "citation": order.citation,
        "effects": order.effects,
        "hospitals": order.hospitals,
        "details": cast(OrderDetails, order.details),
        "starts_at": order.starts_at,
        "ends_at": order.ends_at,
        "county": order.county_id,
        "by": order.started_by,
    }


def on_board(county_id: str, when: ColumnElement[bool]) -> list[CountyOrder]:
    hosts = select(Facility.county_id).join(Receiving).where(Receiving.county_id == county_id)
    query = select(Order).where(or_(Order.county_id == county_id, Order.county_id.in_(hosts)), when)
    found = db.session.scalars(query.order_by(Order.id))
    return [describe(o) for o in found if o.county_id == county_id or STATUS_EFFECTS & set(o.effects)]


@section("orders")
def orders(county: County, now: datetime) -> list[CountyOrder]:
    return on_board(county.id, Order.unfinished())


_UNANNOUNCED = select(Order.county_id).where(Order.unannounced(bindparam("now")))


@sweep(every_seconds=1)
def announce_expired_orders(ctx: Context) -> None:
    separately(_expire, ctx, db.session.scalars(_UNANNOUNCED, {"now": ctx.now}))


@command
def _expire(act: Action, county_id: str) -> None:
    act.lock(county_id)
    for order in db.session.scalars(
        select(Order).where(Order.county_id == county_id, Order.unannounced(act.now))
    ).all():
        order.phase = "ended"
        record(act, order, "order.ended", f"{order.title}: ran out", at=order.ends_at)
