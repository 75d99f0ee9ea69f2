"""What is owed is read from timestamps each time, so it is right whether or not the server was running."""

from collections.abc import Callable, Iterable
from dataclasses import asdict
from datetime import datetime

from sqlalchemy import bindparam, select

from app import services
from app.domain.duties import Duty
from app.jsonio import Json
from app.models.base import db
from app.models.duty import DutyRecord
from app.models.facility import Facility
from app.services.alerts.raising import settle
from app.services.core.action import Action
from app.services.core.actor import Context
from app.services.policies import Policy, policy_for

__all__ = ["Duty", "done", "due_list", "duty_source", "owed", "topics_of"]

Source = Callable[[str, Policy, datetime], Iterable[Duty]]

SOURCES: list[Source] = []

_RETIRED = select(Facility.id).where(Facility.county_id == bindparam("county"), Facility.retired_at.is_not(None))


def duty_source(source: Source) -> Source:
    """`source(county_id, policy, now)` yields every duty that is still owed, from when its owner should see it.

    Every tablet asks each minute, and every server for each county, so build its query once.
    """
    SOURCES.append(source)
    return source


def owed(county_id: str, now: datetime) -> list[Duty]:
    """Soonest first. A retired facility owes nothing: no one is left to do it."""
    services.load_all()
    policy = policy_for(county_id)
    duties = [duty for source in SOURCES for duty in source(county_id, policy, now)]
    gone = set(db.session.scalars(_RETIRED, {"county": county_id}) if duties else ())
    return sorted((duty for duty in duties if duty.facility_id not in gone), key=_urgency)


def _urgency(duty: Duty) -> tuple[datetime, str]:
    return duty.due_at, duty.key


def due_list(ctx: Context, county_id: str) -> list[Json]:
    """A facility sees its own duties, and the agency everyone's."""
    duties = [duty for duty in owed(county_id, ctx.now) if ctx.actor.facility_id in (None, duty.facility_id)]
    return [_describe(duty) for duty in duties]


def _describe(duty: Duty) -> Json:
    facility = db.session.get(Facility, duty.facility_id) if duty.facility_id else None
    return {
        **{name: value for name, value in asdict(duty).items() if name not in ("facility_id", "alerts")},
        "facility": duty.facility_id,
        "facility_name": facility and facility.short_name,
        "phone": facility and (facility.supervisor_phone or facility.phone),
    }


def record_of(county_id: str, duty: Duty) -> DutyRecord:
    record = db.session.scalars(select(DutyRecord).filter_by(county_id=county_id, key=duty.key)).first()
    if record is None:
        facts = {name: getattr(duty, name) for name in ("key", "kind", "title", "facility_id", "due_at")}
        db.session.add(record := DutyRecord(county_id=county_id, **facts))
        db.session.flush()
    return record


def topics_of(facility_id: str | None) -> list[str]:
    """For a change to one owner's duties. The topic `duties` makes every tablet of the county fetch its list again."""
    return ["duty", f"duty:{facility_id}"] if facility_id else ["duty"]


def done(act: Action, county_id: str, duty: Duty) -> None:
    """Call it in the action that does the duty, so that compliance knows when. The first time stands."""
    act.changed(county_id, topics=topics_of(duty.facility_id))
    record = record_of(county_id, duty)
    if record.done_at is None:
        record.done_at, record.done_by = act.now, act.actor.name
        stop_chasing(act, record)


def stop_chasing(act: Action, record: DutyRecord) -> None:
    if record.outstanding:
        record.outstanding = False
        settle(act, f"duty:{record.id}")
