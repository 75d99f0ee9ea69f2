"""The steps after the notice, from crew and ED. Each can be sent twice, and can be undone."""

from datetime import datetime, timedelta

from sqlalchemy import Select, or_, select

from app.domain import transport as course
from app.jsonio import Json
from app.models.base import db
from app.models.transport import Transport
from app.services import boards, picks
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.errors import Conflict
from app.services.core.lookups import get_owned
from app.services.core.sweeps import separately, sweep
from app.services.transports import records
from app.services.transports.inputs import CrewStep, HospitalStep, Position
from app.services.travel import travel_from

#: A transport that no one closed leaves the lists. A wait at the wall can really last hours.
LAPSE_AFTER_ETA = timedelta(hours=3)
LAPSE_AFTER_ARRIVAL = timedelta(hours=12)
LAPSE_AFTER_TRANSFER = timedelta(hours=1)
JUST_NOW = timedelta(minutes=2)


def outcome(transport: Transport) -> Json:
    return {
        "id": transport.id,
        "hospital": transport.facility_id,
        "state": course.state_of(transport),
        "historic": transport.historic,
    }


@command
def crew_step(act: Action, county_id: str, transport_id: str, step: CrewStep) -> Json:
    act.lock(county_id)
    transport = records.of_county(act.actor, county_id, transport_id)
    (_undo if step.undo else _take)(act, transport, step.step, step.at)
    return outcome(transport)


@command
def hospital_step(act: Action, facility_id: str, transport_id: str, step: HospitalStep) -> Json:
    act.lock_facility(facility_id)
    transport = get_owned(Transport, transport_id, facility_id=facility_id)
    act.lock(transport.county_id)
    transport = get_owned(Transport, transport_id, facility_id=facility_id)  # it may have been redirected meanwhile
    if step.step in ("shown", "acknowledged") and step.notified_at not in (None, transport.notified_at):
        if step.step == "shown":
            return outcome(transport)
        raise Conflict(f"{transport.unit} has sent a newer notice. Read it, then acknowledge again.")
    (_undo if step.undo else _take)(act, transport, step.step, step.at)
    if step.bed is not None and (step.bed or None) != transport.bed:
        transport.bed = step.bed or None
        records.record(act, transport, "bed_given")
    return outcome(transport)


def _take(act: Action, transport: Transport, step: str, claimed: datetime | None) -> None:
    if transport.cancelled_at and step not in ("cancelled", "closed"):
        raise Conflict("This transport was cancelled.")
    if step == "cancelled" and transport.transferred_at:
        raise Conflict("Care has been transferred, so the transport cannot be cancelled.")
    at = course.believed_time(claimed, transport.arrived_at if step == "transferred" else transport.left_at, act.now)
    known = getattr(transport, f"{step}_at")
    # The ED may have noted the arrival later than a crew that had no signal did. The offload clock takes the earlier.
    if known and not (step == "arrived" and at < known):
        return
    setattr(transport, f"{step}_at", at)
    if step == "acknowledged":
        transport.shown_at = transport.shown_at or at
    if step == "cancelled" or (step == "closed" and transport.open and not _reached(transport)):
        records.withdraw(act, transport, "cancelled")
    _update_open(transport)
    records.record(act, transport, step, at)


def _undo(act: Action, transport: Transport, step: str, claimed: datetime | None) -> None:
    if getattr(transport, f"{step}_at") is None:
        return
    if step == "arrived" and transport.transferred_at:
        raise Conflict("Undo the transfer of care first.")
    setattr(transport, f"{step}_at", None)
    _update_open(transport)
    at = course.believed_time(claimed, transport.left_at, act.now)
    if transport.open and not _reached(transport) and (step in ("cancelled", "closed") or transport.historic):
        # The ED was told to stand down, or was never rung, so it must hear of the ambulance afresh.
        transport.shown_at = transport.acknowledged_at = None
        transport.notified_at, transport.historic = act.now, transport.historic and act.now - at >= JUST_NOW
    records.record(act, transport, f"{step}_undone", at)


def _reached(transport: Transport) -> bool:
    return bool(transport.arrived_at or transport.transferred_at)


def _update_open(transport: Transport) -> None:
    transport.open = not (transport.closed_at or transport.cancelled_at)


@command
def report_position(act: Action, county_id: str, transport_id: str, position: Position) -> Json:
    """Keeps the ETA live. Only the last position is kept, and it is not logged."""
    act.lock(county_id)
    transport = records.of_county(act.actor, county_id, transport_id)
    at, detail = course.believed_time(position.at, None, act.now), records.detail_of(transport)
    if detail and records.is_on_the_way(transport) and at >= transport.eta_from:
        snapshot = boards.current(act, county_id)
        travel = travel_from(
            snapshot.policy, picks.board_with(snapshot, transport.facility_id), position.lat, position.lon
        )
        detail.lat, detail.lon = position.lat, position.lon
        transport.eta_from, transport.eta_at = at, at + timedelta(minutes=travel.minutes[transport.facility_id])
        transport.by_road = transport.facility_id in travel.by_road
        if transport.historic and act.now - at < JUST_NOW:  # it was taken for history, but is still on its way
            transport.historic, transport.notified_at = False, act.now
            records.record(act, transport, "notified")
        records.announce(act, transport, load=False)
    return outcome(transport)


def lapse(act: Action, transport: Transport) -> None:
    """Close it for the crew. No time is made up: steps that arrive later are still recorded."""
    if not _reached(transport):
        records.withdraw(act, transport, "lapsed")
    transport.closed_at, transport.open = act.now, False
    records.record(act, transport, "lapsed")


def _forgotten(now: datetime) -> Select[Transport]:
    never_arrived = Transport.arrived_at.is_(None) & (Transport.eta_at < now - LAPSE_AFTER_ETA)
    overdue = (Transport.arrived_at < now - LAPSE_AFTER_ARRIVAL, Transport.transferred_at < now - LAPSE_AFTER_TRANSFER)
    return select(Transport).where(Transport.open, or_(never_arrived, *overdue))


@sweep(every_seconds=60)
def close_forgotten_transports(ctx: Context) -> None:
    separately(_close_forgotten, ctx, (transport.county_id for transport in db.session.scalars(_forgotten(ctx.now))))


@command
def _close_forgotten(act: Action, county_id: str) -> None:
    act.lock(county_id)
    for transport in db.session.scalars(_forgotten(act.now).where(Transport.county_id == county_id)).all():
        lapse(act, transport)
