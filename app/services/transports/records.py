"""Finding a transport, and logging and announcing a change to it."""

from datetime import datetime

from app.domain.patient import Patient
from app.jsonio import Json
from app.models.base import db
from app.models.facility import Facility
from app.models.transport import Transport, TransportDetail, Withdrawal
from app.services.core.action import Action
from app.services.core.actor import FIELD, Actor
from app.services.core.errors import NotFound
from app.services.core.lookups import get_owned, is_destination


def is_own(actor: Actor, transport: Transport) -> bool:
    """By unit too, so that a phone that was replaced or enrolled again can carry on."""
    return transport.account_id == actor.id or transport.unit == actor.unit


def may_see(actor: Actor, transport: Transport) -> bool:
    return actor.role not in FIELD or is_own(actor, transport)


def of_county(actor: Actor, county_id: str, transport_id: str) -> Transport:
    transport = get_owned(Transport, transport_id, county_id=county_id)
    if not may_see(actor, transport):
        raise NotFound(f"There is no transport {transport_id!r} here.")
    return transport


def is_on_the_way(transport: Transport) -> bool:
    """To a hospital that is still on some board: of one that was retired meanwhile, nothing can be worked out."""
    under_way = transport.open and not (transport.arrived_at or transport.transferred_at)
    return under_way and is_destination(db.session.get_one(Facility, transport.facility_id))


def detail_of(transport: Transport) -> TransportDetail | None:
    """None once it has been purged."""
    return db.session.get(TransportDetail, transport.id)


def findings_of(detail: TransportDetail) -> list[Patient]:
    return [Patient.model_validate(carried["findings"]) for carried in detail.patients]


def announce(act: Action, transport: Transport, facility_id: str | None = None, *, load: bool = True) -> None:
    facility = db.session.get_one(Facility, facility_id or transport.facility_id)
    act.changed(transport.county_id, topics=["transports", f"transport:{transport.id}"])
    act.changed(facility.county_id, topics=[f"inbound:{facility.id}"])
    if load:
        act.facility_changed(facility, sections=["load"])


def record(act: Action, transport: Transport, step: str, at: datetime | None = None, data: Json | None = None) -> None:
    facility = db.session.get_one(Facility, transport.facility_id)
    act.log(
        transport.county_id,
        f"transport.{step}",
        f"{transport.unit} to {facility.short_name}: {step.replace('_', ' ')}",
        facility_id=facility.id,
        subject=f"transport:{transport.id}",
        data={**(data or {}), "received_at": act.now},
        drill=transport.drill,
        at=at,
    )
    announce(act, transport, load=step not in ("shown", "acknowledged"))
    if step == "redirected" or step.endswith("_undone"):  # it may be on the way again, and so back in the desk's queue
        act.changed(transport.county_id, topics=["routing"])


def withdraw(act: Action, transport: Transport, kind: str) -> None:
    """Tell the present destination that the ambulance is not coming, if it was ever told that it was."""
    if not transport.historic:
        facility_id, unit = transport.facility_id, transport.unit
        db.session.add(Withdrawal(transport_id=transport.id, facility_id=facility_id, unit=unit, kind=kind, at=act.now))
    announce(act, transport)
