"""A hospital sets and clears its flags."""

from typing import Annotated, Literal

from pydantic import Field

from app.domain.vocabulary import Flag
from app.jsonio import Json
from app.models.base import db
from app.models.facility import Facility
from app.models.status import Status
from app.services.alerts.raising import raise_alert, settle
from app.services.core.action import Action, command
from app.services.core.errors import Invalid
from app.services.core.inputs import Input, Instant, Name, Note
from app.services.statuses import spells

Flags = Annotated[list[Flag], Field(max_length=6)]


class FlagChange(Input):
    set: Flags = []  # noqa: RUF012
    clear: Flags = []  # noqa: RUF012
    #: Needed for an advisory or an internal disaster. Every role sees it, so it says nothing of a patient.
    comment: Note | None = None
    #: Both needed for trauma diversion (SCEMSA 5060.16 E).
    reason: Literal["equipment", "staffing", "operating_rooms"] | None = None
    authorized_by: Name | None = None
    expected_end_at: Instant | None = None


@command
def change_flags(act: Action, facility_id: str, change: FlagChange) -> Json:
    """All of it happens or none. Setting what is set, or clearing what is clear, is no error."""
    facility = act.lock_facility(facility_id)
    if problems := _problems(act, facility, change):
        raise Invalid.of(problems)
    # The saturation advisory follows the surge report, and is not the hospital's to clear.
    held = [status for status in spells.holding(facility.id, act.now) if status.source != "saturation"]
    for status in held:
        if status.flag in change.clear:
            spells.end(act, status, "cleared")
    for flag in dict.fromkeys(change.set):
        if already := next((s for s in held if s.flag == flag and s.source == "hospital"), None):
            _amend(act, already, change)
            continue
        trauma = flag == "trauma_diversion"
        spells.start(
            act,
            facility,
            flag,
            comment=change.comment or None,
            reason=change.reason if trauma else None,
            authorized_by=change.authorized_by if trauma else None,
            expected_end_at=change.expected_end_at,
        )
    return {"flags": sorted({status.flag for status in spells.holding(facility.id, act.now)})}


def _problems(act: Action, facility: Facility, change: FlagChange) -> dict[str, str]:
    problems = {}
    if not change.set and not change.clear:
        problems["set"] = "name a flag to set or to clear"
    if both := [flag for flag in change.set if flag in change.clear]:
        problems["clear"] = f"{both[0]} cannot be both set and cleared"
    if "diversion" in change.set:
        problems["set"] = "diversion is asked for with a diversion request, not set"
    if "trauma_diversion" in change.set:
        if "trauma" not in facility.capabilities:
            problems["set"] = f"{facility.short_name} is not a trauma center, so it cannot go on trauma diversion"
        if not change.reason:
            problems["reason"] = "trauma diversion needs a reason: equipment, staffing or operating rooms"
        if not change.authorized_by:
            problems["authorized_by"] = "name the trauma medical director or designee"
    if not change.comment and ("advisory" in change.set or "internal_disaster" in change.set):
        problems["comment"] = "say what is wrong"
    # An internal disaster is never refused, least of all over an estimate.
    if change.expected_end_at and change.expected_end_at <= act.now and "internal_disaster" not in change.set:
        problems["expected_end_at"] = "must be in the future"
    return problems


def _amend(act: Action, status: Status, change: FlagChange) -> None:
    amended = (change.comment or status.comment, change.expected_end_at or status.expected_end_at)
    if amended != (status.comment, status.expected_end_at):
        status.comment, status.expected_end_at = amended
        spells.record(act, status, "status.updated", "updated")


@spells.began.connect
def _alert_of_disaster(act: Action, status: Status) -> None:
    if status.flag == "internal_disaster":
        name = db.session.get_one(Facility, status.facility_id).short_name
        title, body = f"Internal disaster at {name}", f"{name} is closed to every ambulance."
        raise_alert(act, status.county_id, "internal_disaster", title, body, ref=f"status:{status.id}")


@spells.ended.connect
def _settle_disaster(act: Action, status: Status) -> None:
    if status.flag == "internal_disaster":
        settle(act, f"status:{status.id}")
