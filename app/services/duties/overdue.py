"""Tells the agency, and whoever owes it, once, that a duty is overdue; and counts who was on time."""

from collections import Counter, defaultdict
from datetime import datetime

from sqlalchemy import bindparam, select

from app.jsonio import Json
from app.models.base import db
from app.models.duty import DutyRecord
from app.models.facility import Facility
from app.services.alerts.raising import raise_alert
from app.services.core.action import Action, command
from app.services.core.actor import Context
from app.services.core.lookups import served_counties
from app.services.core.postgres import keep_plan
from app.services.core.sweeps import separately, sweep
from app.services.duties.register import Duty, owed, record_of, stop_chasing

_OF_COUNTY = DutyRecord.county_id == bindparam("county")
_KNOWN = select(DutyRecord.key).where(_OF_COUNTY, DutyRecord.key.in_(bindparam("keys", expanding=True)))
_OUTSTANDING = keep_plan(select(DutyRecord).where(_OF_COUNTY, DutyRecord.outstanding))


def _news(county_id: str, now: datetime) -> tuple[list[Duty], list[DutyRecord]]:
    """Duties newly overdue, and those that were overdue but are no longer owed."""
    late = {duty.key: duty for duty in owed(county_id, now) if duty.due_at < now}
    known = set(db.session.scalars(_KNOWN, {"county": county_id, "keys": list(late)}) if late else ())
    lapsed = [record for record in db.session.scalars(_OUTSTANDING, {"county": county_id}) if record.key not in late]
    return [duty for key, duty in late.items() if key not in known], lapsed


@sweep(every_seconds=15)
def report_overdue_duties(ctx: Context) -> None:
    separately(_report_any_news, ctx, served_counties())


def _report_any_news(ctx: Context, county_id: str) -> None:
    if any(_news(county_id, ctx.now)):
        _report(ctx, county_id)


@command
def _report(act: Action, county_id: str) -> None:
    act.changed(county_id, topics=["duties"])
    newly_late, lapsed = _news(county_id, act.now)
    for record in lapsed:
        stop_chasing(act, record)
    for duty in newly_late:
        record = record_of(county_id, duty)
        record.outstanding = True
        owner = db.session.get_one(Facility, duty.facility_id).short_name if duty.facility_id else "The agency"
        title, ref = f"{owner} is overdue: {duty.title}", f"duty:{record.id}"
        data = {"kind": duty.kind, "due_at": duty.due_at}
        act.log(county_id, "duty.overdue", title, facility_id=duty.facility_id, subject=ref, data=data)
        if not duty.alerts:
            continue
        body = "\n".join(filter(None, (duty.detail, duty.cite)))
        raise_alert(act, county_id, "overdue_duty", title, body, ref=ref, link="/agency#/duties")
        if duty.facility_id:
            raise_alert(act, county_id, "overdue_duty", title, body, ref=ref, facility_ids=[duty.facility_id])


def compliance(county_id: str, start: datetime, end: datetime) -> list[Json]:
    """For each facility (None: the agency) and kind, the duties due in the period: on time, late, and not done."""
    query = select(DutyRecord).where(DutyRecord.county_id == county_id, DutyRecord.due_at >= start)
    tallies: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for record in db.session.scalars(query.where(DutyRecord.due_at < end)):
        outcome = "missed" if record.done_at is None else "late" if record.done_at > record.due_at else "on_time"
        tallies[record.facility_id or "", record.kind][outcome] += 1
    return [
        {"facility": facility or None, "kind": kind, **{name: tally[name] for name in ("on_time", "late", "missed")}}
        for (facility, kind), tally in sorted(tallies.items())
    ]
