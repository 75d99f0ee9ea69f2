"""A hospital sets and clears its flags."""

from typing import Annotated

from pydantic import Field

from app.domain.parts import not_among
from app.domain.screen_rules import StatusRule
from app.domain.vocabulary import BUILT_IN, Flag
from app.domain.why import listed
from app.jsonio import Json
from app.models.base import db
from app.models.facility import Facility
from app.models.status import Status
from app.policies.sentences.destination import whom_it_turns_away
from app.policies.sentences.words import lowered
from app.services.alerts.raising import raise_alert, settle
from app.services.core.action import Action, command
from app.services.core.actor import Actor, Context
from app.services.core.errors import Conflict, Forbidden, Invalid
from app.services.core.inputs import Instant, Name, Note, RowId
from app.services.core.lookups import get_facility
from app.services.core.versions import Versioned, values_of
from app.services.statuses import endings, spells
from app.services.vocabulary import KnownStatus, statuses_at
from app.shapes.statuses import FlagsHeld, OfferedStatuses

Flags = Annotated[list[Flag], Field(max_length=40)]
#: What a hospital can say anew of a status that holds.
WORDING = ("comment", "expected_end_at")


class FlagChange(Versioned):
    set: Flags = []  # noqa: RUF012
    clear: Flags = []  # noqa: RUF012
    #: Needed for an advisory or an internal disaster. Every role sees it, so it says nothing of a patient.
    comment: Note | None = None
    #: One of the status's `causes`, where it has any, as trauma diversion does (SCEMSA 5060.16 E).
    reason: Name | None = None
    #: Needed where the status asks for a name.
    authorized_by: Name | None = None
    #: The id of the one status to clear or to reword, where a flag holds more than once.
    only: RowId | None = None
    #: Adds an advisory beside those that are set, where it would otherwise reword the first.
    another: bool = False
    expected_end_at: Instant | None = None


def offered(ctx: Context, facility_id: str) -> OfferedStatuses:
    """The statuses that a hospital can have, each with what its form asks for and what it will do."""
    return {
        "statuses": [
            {
                "flag": flag,
                "label": known.rule.label,
                "kind": known.rule.kind,
                "cite": known.rule.cite,
                "hours": known.rule.hours,
                "causes": known.rule.causes,
                "authorized_by": known.rule.authorized_by,
                "needs_comment": known.rule.needs_comment,
                "informs": known.rule.informs,
                "may_set": not known.forbidden_to(ctx.actor),
                "may_plan": flag not in BUILT_IN,
                "effects": whom_it_turns_away(known.policy, flag),
            }
            for flag, known in statuses_at(get_facility(facility_id)).items()
            if known.is_offered
        ]
    }


def allowed(actor: Actor, facility: Facility, flag: str, field: str) -> StatusRule:
    """The status's rule, if this person may set it at this hospital. An error names `field`."""
    return _allowed(actor, facility, statuses_at(facility), flag, field)


def _allowed(actor: Actor, facility: Facility, statuses: dict[str, KnownStatus], flag: str, field: str) -> StatusRule:
    if (known := statuses.get(flag)) is None:
        raise Invalid.field(field, not_among(flag, statuses))
    if not known.is_offered:
        kind = "a trauma center" if flag == "trauma_diversion" else "among the hospitals that it is offered to"
        raise Invalid.field(field, f"{facility.short_name} is not {kind}, so it cannot set {lowered(known.rule.label)}")
    if why := known.forbidden_to(actor):
        raise Forbidden(why)
    return known.rule


@command
def change_flags(act: Action, facility_id: str, change: FlagChange) -> FlagsHeld:
    """All of it happens or none. Setting what is set, or clearing what is clear, is no error."""
    facility = act.lock_facility(facility_id)
    # The saturation advisory follows the surge report, and is not the hospital's to clear.
    held = [status for status in spells.holding(facility.id, act.now) if status.source != "saturation"]
    held = [status for status in held if change.only in (None, status.id)]
    if change.only and any(flag not in {status.flag for status in held} for flag in change.set):
        raise Conflict("This status has already ended.")
    rules = _checked(act, facility, change, held)
    if ending := [status for status in held if status.flag in change.clear]:
        endings.clear(act, facility, ending)
    for flag, rule in rules.items():
        about: Json = {
            "comment": change.comment or None,
            "reason": change.reason if rule.causes else None,
            "authorized_by": change.authorized_by if rule.authorized_by else None,
            "expected_end_at": change.expected_end_at,
        }
        if already := _to_amend(change, rule, [status for status in held if status.flag == flag]):
            change.require_current(values_of(already, WORDING))
            # Only a form that showed the old words can blank them.
            given = change.model_fields_set & {*WORDING} if change.only else ()
            _amend(act, already, {name: value for name, value in about.items() if value or name in given})
        else:
            spells.start(act, facility, flag, **about)
    return {"flags": sorted({status.flag for status in spells.holding(facility.id, act.now)})}


def _to_amend(change: FlagChange, rule: StatusRule, held: list[Status]) -> Status | None:
    """Which of a flag's statuses setting it again rewords, if any."""
    # A status that ends by itself is never started over one that is running, which would extend it.
    if change.only or rule.hours:
        return next(iter(held), None)
    by_hand = [status for status in held if status.source == "hospital"]
    if change.another and rule.needs_comment:
        return next((s for s in by_hand if s.flag in BUILT_IN or s.comment == change.comment), None)
    return next(iter(by_hand), None)


def _checked(act: Action, facility: Facility, change: FlagChange, held: list[Status]) -> dict[str, StatusRule]:
    """The rule of each flag to set. Raises Invalid, with every problem."""
    problems, rules = {}, {}
    if not change.set and not change.clear:
        problems["set"] = "name a flag to set or to clear"
    statuses = statuses_at(facility)
    # One that a newer edition has dropped can still be ended.
    known = dict.fromkeys([*statuses, *(status.flag for status in held)])
    for index, flag in enumerate(change.clear):
        if flag in change.set:
            problems["clear"] = f"{flag} cannot be both set and cleared"
        elif flag not in known:
            problems[f"clear.{index}"] = not_among(flag, known)
    for index, flag in enumerate(change.set):
        try:
            rules[flag] = _allowed(act.actor, facility, statuses, flag, "set" if flag in known else f"set.{index}")
        except Invalid as invalid:
            problems |= invalid.fields
    if "diversion" in change.set:
        problems["set"] = "diversion is asked for with a diversion request, not set"
    for rule in rules.values():
        if rule.causes and change.reason not in rule.causes and (change.reason or not change.only):
            problems["reason"] = f"{lowered(rule.label)} needs a reason: {listed(list(rule.causes), 'or')}"
        if rule.authorized_by and not (change.authorized_by or change.only):
            problems["authorized_by"] = f"name the {lowered(rule.authorized_by)}"
        if rule.needs_comment and not change.comment:
            problems["comment"] = "say what is wrong"
    # An internal disaster is never refused, least of all over an estimate.
    if change.expected_end_at and change.expected_end_at <= act.now and "internal_disaster" not in change.set:
        problems["expected_end_at"] = "must be in the future"
    if problems:
        raise Invalid.of(problems)
    return rules


def _amend(act: Action, status: Status, about: Json) -> None:
    if changed := {name: value for name, value in about.items() if value != getattr(status, name)}:
        for name, value in changed.items():
            setattr(status, name, value)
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
