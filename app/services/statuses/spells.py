"""The one way to start and end a status, whichever screen, route, order or timer asks."""

from datetime import datetime, timedelta
from functools import lru_cache

from blinker import Signal
from sqlalchemy import ColumnElement, Select, bindparam, select

from app.domain.vocabulary import BUILT_IN
from app.domain.why import listed
from app.models.base import db
from app.models.county import County
from app.models.facility import Facility
from app.models.status import Status
from app.policies import bundled_policy
from app.services.core.action import Action, command
from app.services.core.actor import SYSTEM, Actor, Context
from app.services.core.lookups import listed_by
from app.services.core.sections import section
from app.services.core.sweeps import separately, sweep
from app.services.policies import policy_for
from app.services.vocabulary import statuses_at
from app.shapes.statuses import HospitalStatus

#: Sent inside the transaction, by the action, with `status`, when a spell takes effect and when it ends.
began = Signal()
ended = Signal()

#: The common policy's. A spell has its own `label`.
LABELS = {flag: rule.label for flag, rule in bundled_policy("common").statuses.items()}

_HOLDING = (
    select(Status).where(Status.facility_id == bindparam("id"), Status.holding(bindparam("now"))).order_by(Status.id)
)
_UNANNOUNCED = select(Status.county_id).where(Status.unannounced(bindparam("now")))


def holding(facility_id: str, now: datetime, flag: str | None = None) -> list[Status]:
    held = db.session.scalars(_HOLDING, {"id": facility_id, "now": now})
    return [status for status in held if flag in (None, status.flag)]


def start(
    act: Action,
    facility: Facility,
    flag: str,
    *,
    source: str = "hospital",
    starts_at: datetime | None = None,
    ends_at: datetime | None = None,
    comment: str | None = None,
    reason: str | None = None,
    authorized_by: str | None = None,
    expected_end_at: datetime | None = None,
) -> Status:
    """The caller has decided that the hospital may have this flag. A later `starts_at` schedules it."""
    act.lock(facility.county_id)
    known, starts_at = statuses_at(facility).get(flag), max(starts_at or act.now, act.now)
    # The saturation advisory is set also where a policy has removed the advisory that hospitals set.
    rule = known.rule if known else bundled_policy("common").statuses[flag]
    status = Status(
        county_id=facility.county_id,
        facility_id=facility.id,
        flag=flag,
        label=rule.label,
        kind=rule.kind,
        source=source,
        starts_at=starts_at,
        ends_at=ends_at or (starts_at + timedelta(hours=rule.hours) if rule.hours and source != "saturation" else None),
        phase="scheduled",
        started_by=act.actor.name,
        comment=comment,
        reason=reason,
        authorized_by=authorized_by,
        expected_end_at=expected_end_at,
    )
    db.session.add(status)
    db.session.flush()
    if status.starts_at > act.now:
        record(act, status, "status.scheduled", "scheduled")
    else:
        _begin(act, status)
    return status


def end(act: Action, status: Status, cause: str) -> None:
    """End a spell now. One that has not started is called off, and never holds."""
    act.lock(status.county_id)
    if status.ends_at is not None and status.ends_at <= act.now:
        return
    status.ends_at, status.ended_by, status.end_cause = max(act.now, status.starts_at), act.actor.name, cause
    if status.starts_at > act.now:
        status.phase = "ended"
        record(act, status, "status.called_off", "called off")
    else:
        _finish(act, status)


def end_diversions(act: Action, facilities: list[Facility], cause: str) -> list[str]:
    """End `diversion`, and no other flag. Returns the hospitals that reopened."""
    reopened = []
    for facility in facilities:
        act.lock(facility.county_id)
        for status in holding(facility.id, act.now, "diversion"):
            end(act, status, cause)
            reopened.append(facility.id)
    names = [facility.short_name for facility in facilities if facility.id in reopened]
    act.foretell(f"Diversion ends at {listed(names)}." if names else "None of these hospitals is on diversion now.")
    staying = [f"{each.short_name} ({status.label})" for each in facilities for status in holding(each.id, act.now)]
    if staying:
        act.foretell(f"These do not change: {', '.join(staying)}.")
    return reopened


def _begin(act: Action, status: Status, by: Actor | None = None) -> None:
    status.phase = "active"
    began.send(act, status=status)
    record(act, status, "status.set", "set", status.starts_at, by)


def _finish(act: Action, status: Status, by: Actor | None = None) -> None:
    if status.phase == "scheduled":
        _begin(act, status, SYSTEM)
    status.phase = "ended"
    ended.send(act, status=status)
    record(act, status, "status.ended", f"ended ({str(status.end_cause).replace('_', ' ')})", status.ends_at, by)


def record(
    act: Action, status: Status, kind: str, what: str, at: datetime | None = None, by: Actor | None = None
) -> None:
    """Log and announce a change to a spell."""
    facility = db.session.get_one(Facility, status.facility_id)
    data = {
        **describe(status),
        "reason": status.reason,
        "authorized_by": status.authorized_by,
        "cause": status.end_cause,
    }
    summary = f"{facility.short_name}: {status.label} {what}"
    subject = f"status:{status.id}"
    act.log(status.county_id, kind, summary, facility_id=facility.id, subject=subject, data=data, at=at, by=by)
    topics = ["statuses", f"statuses:{facility.id}", *(["diversion"] if _bears_on_diversion(status) else [])]
    act.facility_changed(facility, sections=["statuses"], topics=topics)


def _bears_on_diversion(status: Status) -> bool:
    """Every tablet in the county then asks for its outlook again, so an advisory does only if a limit counts it."""
    if status.flag in BUILT_IN:
        return True
    rules = policy_for(status.county_id).diversion
    return any(
        limit and status.flag in limit.counts for limit in (rules.system_limit, rules.trauma_limit, rules.radius)
    )


def describe(status: Status) -> HospitalStatus:
    return {
        "hospital": status.facility_id,
        "id": status.id,
        "flag": status.flag,
        "starts_at": status.starts_at,
        "ends_at": status.ends_at,
        "comment": status.comment,
        "source": status.source,
        "update_due_at": status.update_due_at,
        "expected_end_at": status.expected_end_at,
        "label": status.label,
        "kind": status.kind,
    }


def on_board(hospitals: ColumnElement[bool], when: ColumnElement[bool]) -> list[HospitalStatus]:
    return list(map(describe, db.session.scalars(_at(hospitals, when))))


def _at(hospitals: ColumnElement[bool], when: ColumnElement[bool]) -> Select[Status]:
    return select(Status).join(Facility).where(hospitals, when).order_by(Status.id)


@lru_cache(maxsize=256)
def _unfinished_in(county_id: str) -> Select[Status]:
    return _at(listed_by(county_id), Status.unfinished())


@section("statuses")
def statuses(county: County, now: datetime) -> list[HospitalStatus]:
    return list(map(describe, db.session.scalars(_unfinished_in(county.id))))


@sweep(every_seconds=1)
def announce_starts_and_expiries(ctx: Context) -> None:
    separately(catch_up, ctx, db.session.scalars(_UNANNOUNCED, {"now": ctx.now}))


@command
def catch_up(act: Action, county_id: str) -> None:
    """Time did these, whoever's action comes upon them."""
    act.lock(county_id)
    due = select(Status).where(Status.county_id == county_id, Status.unannounced(act.now)).order_by(Status.starts_at)
    for status in db.session.scalars(due).all():
        if status.holds(act.now):
            _begin(act, status, SYSTEM)
        else:
            status.end_cause = "expired"
            _finish(act, status, SYSTEM)
