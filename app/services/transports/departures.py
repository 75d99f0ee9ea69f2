"""Setting out for a hospital, or turning to another. The server checks the choice again and keeps what it saw."""

from datetime import datetime, timedelta

from sqlalchemy import select

from app.domain import transport as course
from app.domain.answer import Answer
from app.jsonio import Json
from app.models.base import db
from app.models.incident import Incident
from app.models.routing import RouteRequest
from app.models.transport import Transport, TransportDetail
from app.services import boards, picks
from app.services.core.action import Action, command
from app.services.core.actor import Role
from app.services.core.errors import Conflict, Invalid
from app.services.core.lookups import get_hospital
from app.services.policies import policy_for
from app.services.transports import records, steps
from app.services.transports.inputs import Carried, Departure, Destination, Update

#: A step that is older than this is checked against the board of its own time.
CHECK_AS_IT_WAS_AFTER = timedelta(minutes=1)


@command
def depart(
    act: Action,
    county_id: str,
    departure: Departure,
    *,
    assigned: bool = False,
    incident_id: int | None = None,
    drill: bool = False,
) -> Json:
    """Recorded whether or not the server agrees: the ambulance is on its way, and the hospital must know."""
    act.lock(county_id)
    unit = act.actor.unit or departure.unit or act.actor.name
    if (known := db.session.get(Transport, departure.id)) is not None:
        if (known.county_id, known.unit) != (county_id, unit):
            raise Conflict("Another transport has this id.", {"id": "already used"})
        return outcome(known)
    if departure.incident is not None:
        incident_id, drill = departure.incident, _incident(county_id, departure.incident).drill
    left_at = course.believed_time(departure.at, None, act.now)
    transport = Transport(id=departure.id, county_id=county_id, unit=unit, left_at=left_at, open=True, redirects=0)
    transport.account_id, transport.incident_id, transport.drill = act.actor.id, incident_id, drill
    detail = TransportDetail(transport_id=transport.id, county_id=county_id, at=left_at, note=departure.note)
    detail.scene_lat, detail.scene_lon = departure.lat, departure.lon
    _load_patients(transport, detail, departure.patients)
    _aim(act, transport, detail, departure, left_at, assigned)
    if act.actor.role == Role.CREW and not drill:
        _close_earlier(act, transport)
    db.session.add(transport)
    db.session.flush()
    db.session.add(detail)
    records.record(act, transport, "notified", left_at, _checked(transport))
    return outcome(transport)


@command
def redirect(act: Action, county_id: str, transport_id: str, to: Destination, *, assigned: bool = False) -> Json:
    act.lock(county_id)
    transport = records.of_county(act.actor, county_id, transport_id)
    if to.hospital == transport.facility_id:
        return outcome(transport)
    detail = _open_detail(transport)
    at, former = course.believed_time(to.at, transport.left_at, act.now), transport.facility_id
    records.withdraw(act, transport, "redirected")
    _aim(act, transport, detail, to, at, assigned)
    transport.shown_at = transport.acknowledged_at = transport.arrived_at = transport.bed = transport.closed_at = None
    transport.open, transport.redirects = True, transport.redirects + 1
    records.record(act, transport, "redirected", at, {**_checked(transport), "from": former})
    return outcome(transport)


@command
def update_patients(act: Action, county_id: str, transport_id: str, update: Update) -> Json:
    """A patient who has become immediate, or needs a new team, must be acknowledged again."""
    act.lock(county_id)
    transport = records.of_county(act.actor, county_id, transport_id)
    if (detail := records.detail_of(transport)) is None:
        raise Conflict("This transport's patient details have been purged.")
    if update.incident is not None:
        if _incident(county_id, update.incident).drill != transport.drill:
            raise Invalid.field("incident", "a drill and a real transport cannot be mixed")
        transport.incident_id = update.incident
        # The tally finds a routed transport by its request.
        for request in db.session.scalars(
            select(RouteRequest).filter_by(county_id=county_id, transport_id=transport.id)
        ):
            request.incident_id = update.incident
    alerts, immediate = set(detail.alerts), transport.immediate
    detail.note = update.note
    _load_patients(transport, detail, update.patients)
    if records.is_on_the_way(transport):  # the ED reads what these patients are coming despite
        scene = picks.Scene(lat=detail.lat, lon=detail.lon, patients=records.findings_of(detail))
        option = picks.assess(picks.pick(act, county_id, scene), transport.facility_id, scene, act.now)
        detail.reasons = option.reason_codes + option.warning_codes
    if (set(detail.alerts) - alerts or transport.immediate > immediate) and not transport.arrived_at:
        transport.shown_at = transport.acknowledged_at = None
        transport.notified_at = act.now
    records.record(act, transport, "updated", course.believed_time(update.at, transport.left_at, act.now))
    return outcome(transport)


def outcome(transport: Transport) -> Json:
    """The answer to a write. It is stored for retries, so it holds no finding."""
    check = {"agreed": transport.agreed, "accepted": transport.accepted, "recommended": transport.recommended_id}
    return {**steps.outcome(transport), "check": {**check, "board_version": transport.board_version}}


def _incident(county_id: str, incident_id: int) -> Incident:
    incident = db.session.get(Incident, incident_id)
    if incident is None or incident.county_id != county_id:
        raise Invalid.field("incident", "this county has no such incident")
    return incident


def _open_detail(transport: Transport) -> TransportDetail:
    detail = records.detail_of(transport)
    if transport.cancelled_at or transport.transferred_at or detail is None:
        raise Conflict(f"This transport is {course.state_of(transport)}, so it cannot be redirected.")
    return detail


def _load_patients(transport: Transport, detail: TransportDetail, patients: list[Carried]) -> None:
    rules = policy_for(transport.county_id).destination
    findings = [carried.findings for carried in patients]
    triages: list[str] = ["immediate" if rules.meets("immediate", patient) else patient.triage for patient in findings]
    transport.immediate, transport.delayed, transport.minor = map(triages.count, ("immediate", "delayed", "minor"))
    detail.patients = [carried.model_dump(mode="json") for carried in patients]
    detail.alerts = course.team_alerts(rules, findings)


def _aim(
    act: Action, transport: Transport, detail: TransportDetail, to: Destination, at: datetime, assigned: bool
) -> None:
    county_id, hospital = transport.county_id, get_hospital(to.hospital)
    late = act.now - at > CHECK_AS_IT_WAS_AFTER
    snapshot, checked_at = (boards.as_it_was(county_id, at), at) if late else (boards.current(act, county_id), act.now)
    scene = picks.Scene(lat=to.lat, lon=to.lon, patients=records.findings_of(detail))
    found = picks.pick_on(snapshot, snapshot.board, scene.patients, to.lat, to.lon, checked_at)
    answer, option = found.answer, picks.assess(found, hospital.id, scene, checked_at)
    board, effects = snapshot.board, snapshot.board.effects_at(checked_at)

    transport.basis = _basis(to, answer, assigned)
    transport.override_reason = to.override_reason if transport.basis == "override" else None
    transport.facility_id, transport.notified_at, transport.minutes = hospital.id, act.now, option.minutes
    transport.eta_from, transport.eta_at = at, at + timedelta(minutes=option.minutes)
    transport.by_road = hospital.id in found.travel.by_road
    transport.historic = to.already_over or course.is_history(at, option.minutes, act.now)
    transport.code3 = bool(transport.code3) or "code3_transport" in effects
    transport.policy_id, transport.board_version = snapshot.policy.id, snapshot.version
    transport.phone_board_version = to.board_version
    flags = {h.id: sorted(held) for h in board.hospitals if (held := board.flags_at(h, checked_at))}
    transport.board = {"at": checked_at.isoformat(), "flags": flags, "effects": sorted(effects)}
    transport.accepted, transport.fallback = option.accepts, answer.fallback
    transport.agreed = course.agrees(answer, option, transport.basis, transport.by_road)
    transport.recommended_id, transport.closest_id = answer.recommended, answer.closest
    transport.closest_minutes = answer.option(answer.closest).minutes if answer.closest else None
    transport.passed_for = course.passed_for(answer, option, transport.basis)
    detail.lat, detail.lon, detail.reasons = to.lat, to.lon, option.reason_codes + option.warning_codes


def _basis(to: Destination, answer: Answer, assigned: bool) -> str:
    if assigned or to.told_by_radio:
        return "assigned" if assigned else "radio"
    own_choice = answer.mode == "county_routing" and to.override_reason is not None
    if to.hospital == (to.recommended or answer.recommended) and not own_choice:
        return "recommended"
    if to.override_reason is None:
        raise Invalid.field("override_reason", "say why this is not the recommended hospital")
    return "override"


def _checked(transport: Transport) -> Json:
    fields = ("basis", "override_reason", "board", "board_version", "policy_id", "agreed", "historic")
    return {name: getattr(transport, name) for name in fields}


def _close_earlier(act: Action, transport: Transport) -> None:
    """An ambulance makes one transport at a time, so one that it never closed must not stay on an ED's list."""
    earlier = select(Transport).where(Transport.open, Transport.account_id == transport.account_id, ~Transport.drill)
    for other in db.session.scalars(earlier.where(Transport.unit == transport.unit)).all():
        if other.left_at <= transport.left_at:
            steps.lapse(act, other)
