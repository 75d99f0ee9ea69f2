"""The crew's side: asking, confirming, and taking a request back. Each may have waited in a phone's outbox."""

from datetime import datetime, timedelta

from sqlalchemy import Select, func, select

from app.domain.beds import count
from app.domain.transport import believed_time
from app.jsonio import Json
from app.models.base import db
from app.models.county import County
from app.models.incident import Incident
from app.models.routing import Assignment, RouteDetail, RouteRequest
from app.models.transport import Transport
from app.services import acknowledgements, picks
from app.services.core.action import Action, command
from app.services.core.actor import FIELD, Context
from app.services.core.errors import Conflict, Invalid
from app.services.core.lookups import get_hospital
from app.services.core.sweeps import separately, sweep
from app.services.incidents.records import tell_hospitals
from app.services.routing import assignments, records
from app.services.routing.inputs import Ask, Confirm
from app.services.transports import departures, steps
from app.services.transports import records as transports
from app.services.transports.inputs import CrewStep, Departure, Destination

#: A unit's radio call this close in time to its phone's request is the same request.
SAME_CALL = timedelta(minutes=10)
#: A request that no one confirmed leaves the queue, and frees its beds. A confirmation that comes later still counts.
LAPSE_AFTER = timedelta(hours=12)


@command
def ask(act: Action, county_id: str, given: Ask) -> Json:
    """Taken also when the county is not routing: it may have been when the crew asked, and a drill never is."""
    act.lock(county_id)
    if (unit := act.actor.unit or _as_enrolled(county_id, given.unit)) is None:
        raise Invalid.field("unit", "say which ambulance asks")
    if (known := db.session.get(RouteRequest, given.id)) is not None:
        if (known.county_id, known.unit) != (county_id, unit):
            raise Conflict("Another request has this id.", {"id": "already used"})
        return records.outcome(known)
    incident = db.session.get(Incident, given.incident) if given.incident else None
    if given.incident and (incident is None or incident.county_id != county_id):
        raise Invalid.field("incident", "this county has no such incident")
    lat, lon = _position(given, incident)
    findings = [carried.findings for carried in given.patients]
    found = picks.pick(act, county_id, picks.Scene(lat=lat, lon=lon, patients=findings))
    request = RouteRequest(
        id=given.id,
        county_id=county_id,
        account_id=act.actor.id,
        unit=unit,
        incident_id=given.incident,
        drill=bool(incident and incident.drill),
        by_radio=act.actor.role not in FIELD,
        closest_id=given.closest or found.answer.closest,
        asked_at=believed_time(given.at, None, act.now),
        state="waiting",
        revision=0,
        transport_id=given.transport or given.id,
        **count(found.snapshot.policy.destination, findings),
    )
    _check_transport(act, request, given)
    for other in records.unconfirmed(county_id):  # an ambulance carries one load at a time
        if (other.unit, other.drill) == (unit, request.drill) and other.asked_at <= request.asked_at:
            _drop(act, other, "replaced")
    db.session.add(request)
    db.session.flush()
    detail = RouteDetail(request_id=request.id, county_id=county_id, at=request.asked_at, lat=lat, lon=lon)
    detail.patients = [carried.model_dump(mode="json", exclude_defaults=True) for carried in given.patients]
    detail.note, detail.minutes = given.note, {option.hospital: option.minutes for option in found.answer.options}
    detail.by_road = sorted(found.travel.by_road)
    db.session.add(detail)
    records.record(act, request, "requested", request.asked_at, by_radio=request.by_radio)
    return records.outcome(request)


def _as_enrolled(county_id: str, typed: str | None) -> str | None:
    """Typed in haste, "medic12" is Medic 12: its phone must get the answer, and its patients must count once."""

    def bare(name: str) -> str:
        return "".join(filter(str.isalnum, name.casefold()))

    same = [unit for unit in acknowledgements.units(county_id).values() if typed and bare(unit) == bare(typed)]
    return same[0] if len(same) == 1 else typed


def _position(given: Ask, incident: Incident | None) -> tuple[float, float]:
    closest = get_hospital(given.closest, "closest") if given.closest else None
    for place in (given, incident, closest):
        if place is not None and place.lat is not None and place.lon is not None:
            return place.lat, place.lon
    raise Invalid.field("closest", "give the closest facility, or a position")


def _check_transport(act: Action, request: RouteRequest, given: Ask) -> None:
    if given.transport is None:
        if db.session.get(Transport, request.id) is not None:
            raise Conflict("A transport has this id.", {"id": "already used"})
    elif transports.of_county(act.actor, request.county_id, given.transport).drill != request.drill:
        raise Invalid.field("transport", "a drill and a real transport cannot be mixed")


@command
def confirm(act: Action, county_id: str, request_id: str, given: Confirm) -> Json:
    """The transport goes where the crew says it is going. An assignment that the crew had not seen stays open."""
    act.lock(county_id)
    request = records.of_county(act.actor, county_id, request_id)
    hospital, at = get_hospital(given.hospital), believed_time(given.at, request.asked_at, act.now)
    offered = db.session.scalars(select(Assignment.facility_id).where(Assignment.request_id == request.id)).all()
    if hospital.id not in offered and not given.told_by_radio:
        raise Invalid.field("hospital", "the desk has not assigned this hospital")
    if given.told_by_radio:
        counted = _absorb_radio_call(act, request, hospital.id, at)
        assigned_since = request.assigned_at is not None and request.assigned_at > at
        if hospital.id != request.facility_id and not assigned_since:
            assignments.give(act, request, hospital.id, "Radio", takes_turn=not counted)
    transport = _set_out(act, request, given, at)
    if hospital.id == request.facility_id and request.state != "confirmed":
        request.state, request.confirmed_at = "confirmed", at
        records.record(act, request, "told_by_radio" if given.told_by_radio else "confirmed", at)
    elif request.state == "cancelled":
        request.state = "assigned"
        records.record(act, request, "assigned")
    return {**records.outcome(request), "outcome": transport}


def _set_out(act: Action, request: RouteRequest, given: Confirm, at: datetime) -> Json:
    detail, county_id, assigned = records.detail_of(request), request.county_id, not given.told_by_radio
    lat, lon = (detail.lat, detail.lon) if given.lat is None or given.lon is None else (given.lat, given.lon)
    to = Destination(**given.model_dump() | {"lat": lat, "lon": lon, "at": at})
    if (under_way := db.session.get(Transport, request.transport_id)) is not None:
        under_way.incident_id = under_way.incident_id or request.incident_id
        return departures.redirect(act, county_id, under_way.id, to, assigned=assigned)
    load = {"id": request.transport_id, "unit": request.unit, "patients": detail.patients, "note": detail.note}
    departure = Departure.model_validate({**to.model_dump(), **load})
    return departures.depart(
        act, county_id, departure, assigned=assigned, incident_id=request.incident_id, drill=request.drill
    )


def _absorb_radio_call(act: Action, request: RouteRequest, hospital_id: str, at: datetime) -> bool:
    """With no signal the crew calls and the desk types the request in; later the phone's own copy arrives. Keep the
    phone's, which its further steps name, so that no patient counts twice. True if the turn was already counted."""
    calls = select(RouteRequest).filter_by(county_id=request.county_id, unit=request.unit, drill=request.drill)
    calls = calls.where(RouteRequest.by_radio, RouteRequest.id != request.id, RouteRequest.state != "cancelled")
    counted = False
    for twin in db.session.scalars(
        calls.where(RouteRequest.asked_at.between(request.asked_at - SAME_CALL, at + SAME_CALL))
    ).all():
        if twin.facility_id not in (None, hospital_id):
            continue
        counted |= twin.facility_id == hospital_id
        request.incident_id = request.incident_id or twin.incident_id
        _drop(act, twin, "duplicate")
        copy = db.session.get(Transport, twin.transport_id)
        if copy and copy.id != request.transport_id and copy.open and not copy.transferred_at:
            steps.crew_step(act, request.county_id, copy.id, CrewStep(step="cancelled"))
    return counted


@command
def cancel(act: Action, county_id: str, request_id: str) -> Json:
    act.lock(county_id)
    request = records.of_county(act.actor, county_id, request_id)
    if request.state == "confirmed":
        raise Conflict("The ambulance is on its way. Cancel the transport instead.")
    if request.state != "cancelled":
        _drop(act, request, "withdrawn")
    return records.outcome(request)


def _drop(act: Action, request: RouteRequest, cause: str) -> None:
    if request.facility_id:  # its beds are free again
        tell_hospitals(act, [request.facility_id])
    under_way = db.session.get(Transport, request.transport_id)
    if under_way and cause != "duplicate":  # only the change of destination is dropped
        request.state, request.facility_id = "confirmed", under_way.facility_id
    else:
        request.state = "cancelled"
    records.record(act, request, "cancelled", cause=cause)


def _forgotten(now: datetime) -> Select[RouteRequest]:
    # Naming every county lets the index on county and state be used.
    open_ = RouteRequest.county_id.in_(select(County.id)) & RouteRequest.state.in_(records.OPEN)
    return select(RouteRequest).where(
        open_, func.coalesce(RouteRequest.assigned_at, RouteRequest.asked_at) < now - LAPSE_AFTER
    )


@sweep(every_seconds=60)
def drop_forgotten_requests(ctx: Context) -> None:
    separately(_drop_forgotten, ctx, (request.county_id for request in db.session.scalars(_forgotten(ctx.now))))


@command
def _drop_forgotten(act: Action, county_id: str) -> None:
    act.lock(county_id)
    for request in db.session.scalars(_forgotten(act.now).where(RouteRequest.county_id == county_id)).all():
        _drop(act, request, "lapsed")
