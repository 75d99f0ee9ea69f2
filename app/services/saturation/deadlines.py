"""What a saturation asks of the agency, and by when."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from sqlalchemy import select

from app.domain.saturation_rules import SaturationRules
from app.models.base import db
from app.models.event import Event
from app.models.saturation import Saturation, SaturationNotice
from app.services.core.action import Action, logged
from app.services.duties.register import Duty, done, duty_source
from app.services.policies import Policy, policy_for
from app.services.routing import rotation
from app.services.saturation.levels import calls_of, current_saturation
from app.services.saturation.watch import open_notices

LINK = "saturation"


def answer(saturation: Saturation, rules: SaturationRules) -> Duty:
    due_at = saturation.alerted_at + timedelta(minutes=rules.response.answer_minutes)
    key, title = f"saturation:{saturation.id}:answer", "Confirm or reject system saturation"
    return Duty(key, "saturation_answer", title, due_at, None, LINK, rules.response.cite)


def first_call_times(saturation: Saturation, rules: SaturationRules) -> tuple[datetime, datetime]:
    """Due, counted from the confirmation (V.B.5.c); overdue, counted from when the criteria were met (V.C)."""
    overdue_at = saturation.alerted_at + timedelta(minutes=rules.response.call_overdue_minutes)
    due_at = (saturation.decided_at or saturation.alerted_at) + timedelta(minutes=rules.response.call_due_minutes)
    return due_at, max(due_at, overdue_at)


def call(saturation: Saturation, rules: SaturationRules) -> Duty | None:
    """A later call has as long to be held and recorded as the first has after it is due."""
    calls = calls_of(saturation)
    held = sum(each.recorded_at is not None for each in calls)
    response, key = rules.response, f"saturation:{saturation.id}:call:{held + 1}"
    if held == 0:
        title, due_at = "Hold the saturation conference call", first_call_times(saturation, rules)[1]
        detail = f"It is due {response.call_due_minutes:g} minutes after saturation is confirmed."
    elif held < len(calls):
        grace = timedelta(minutes=max(response.call_overdue_minutes - response.call_due_minutes, 0))
        title, due_at, detail = "Hold and record the next conference call", calls[-1].at + grace, ""
    else:
        return None
    return Duty(key, "conference_call", title, due_at, None, LINK, response.cite, detail)


def notify(notice: SaturationNotice) -> Duty:
    return Duty(f"saturation_notice:{notice.id}", "notification", notice.title, notice.due_at, None, LINK, notice.cite)


def _reevaluate(order_id: int, due: str, cite: str | None) -> Duty:
    key, title = f"rotation:{order_id}:{due}", "Re-evaluate patient rotation"
    return Duty(key, "rotation_review", title, datetime.fromisoformat(due), None, LINK, cite or "")


@duty_source
def saturation_duties(county_id: str, policy: Policy, now: datetime) -> Iterator[Duty]:
    if (rules := policy.saturation) is None:
        return
    current = current_saturation(county_id)
    if current and current.state == "awaiting":
        yield answer(current, rules)
    if current and current.state == "confirmed" and (duty := call(current, rules)):
        yield duty
    yield from (notify(notice) for notice in open_notices(county_id) if notice.told_at is None)
    if (order := rotation.running(county_id, now)) and (due := order.details.get("reevaluate_at")):
        yield _reevaluate(order.id, due, order.citation)


@logged.connect
def _rotation_was_reevaluated(act: Action, event: Event) -> None:
    """Going on with a rotation, or ending it, answers the time that its previous log entry had set."""
    if event.kind not in ("order.reevaluated", "order.ended") or event.data.get("kind") != "rotation":
        return
    if event.county_id and policy_for(event.county_id).saturation:
        entries = db.session.scalars(select(Event).filter_by(subject=event.subject).order_by(Event.id.desc()))
        before = next((e.data for e in entries if e is not event and "details" in e.data), None)
        if before and (due := before["details"].get("reevaluate_at")):
            done(act, event.county_id, _reevaluate(before["id"], due, before["citation"]))
