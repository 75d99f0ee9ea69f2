"""Picks a destination. app/static/js/rules/picker.js does the same on the phone, and a test holds the two together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from math import inf

from app.domain.answer import Answer, Finding, Option
from app.domain.board import Board, Hospital
from app.domain.conditions import Condition
from app.domain.destination_rules import DestinationRules, Reason, hospital_facts, patient_facts
from app.domain.patient import Patient
from app.domain.travel import NOISE
from app.domain.vocabulary import ADVISORIES, Flag
from app.domain.why import why

ALTERNATIVES = 2


@dataclass(frozen=True)
class _Case:
    rules: DestinationRules
    patients: list[dict[str, object]]
    reasons: Mapping[str, Reason]
    minutes: Mapping[str, float]
    now: datetime

    def anyone(self, condition: Condition, hospital: Hospital | None = None) -> bool:
        facts = [patient | hospital_facts(hospital) for patient in self.patients] if hospital else self.patients
        return any(self.rules.holds(condition, each) for each in facts)


def pick(
    rules: DestinationRules, board: Board, patients: Sequence[Patient], minutes: Mapping[str, float], now: datetime
) -> Answer:
    """Where these patients should go. `minutes` has every listed hospital; no patients means one with no findings."""
    effects, aboard = board.effects_at(now), tuple(patients or [Patient()])
    facts = [patient_facts(patient, effects) for patient in aboard]
    case = _Case(rules, facts, rules.possible_reasons(aboard, effects), minutes, now)
    options = _options(case, board, listed=True)
    in_reach = [option for option in options if option.in_reach]
    accepting = [option for option in options if option.accepts]
    fallback = not any(option.accepts for option in in_reach)

    if fallback:
        ranked = sorted(in_reach, key=lambda option: _fallback_rank(case, option, board.hospital(option.hospital)))
        unlisted = [option for option in _options(case, board.elsewhere or Board(), listed=False) if option.accepts]
        nearest_accepting = min(accepting + unlisted, key=_nearness, default=None)
    else:
        ranked, nearest_accepting = _rank_accepting(case, accepting), None

    best = ranked[0] if ranked else None
    passed_over = options[: options.index(best)] if best else options
    return Answer(
        mode="county_routing" if "county_routing" in effects else "crew",
        recommended=best.hospital if best else None,
        fallback=fallback,
        why=why(rules, best, passed_over, len(case.patients), "closest_only" in effects),
        closest=in_reach[0].hospital if best else None,
        extra_minutes=best.minutes - in_reach[0].minutes if best else None,
        alternatives=tuple(option.hospital for option in ranked[1 : 1 + ALTERNATIVES]),
        passed_over=tuple(option.hospital for option in passed_over),
        nearest_accepting=nearest_accepting,
        options=tuple(options),
    )


def _nearness(option: Option) -> tuple[float, str]:
    return option.minutes, option.hospital


def _options(case: _Case, board: Board, *, listed: bool) -> list[Option]:
    """Only a hospital that the county lists can be in reach."""
    flags = {hospital.id: board.flags_at(hospital, case.now) for hospital in board.hospitals}
    usable = [hospital for hospital in board.hospitals if _is_usable(flags[hospital.id])]
    limit = _reach_minutes(case, usable) if listed else -inf
    return sorted([_assess(case, board, each, flags[each.id], limit) for each in board.hospitals], key=_nearness)


def _is_usable(flags: Mapping[Flag, datetime]) -> bool:
    return "internal_disaster" not in flags


def _assess(case: _Case, board: Board, hospital: Hospital, flags: Mapping[Flag, datetime], limit: float) -> Option:
    """Every reason that applies to any patient. It is a mere warning only if it is one for all that it applies to."""
    reasons: list[Finding] = []
    warnings: list[Finding] = []
    for code, reason in case.reasons.items():
        if not (reason.status in flags if reason.status else reason.lacks not in hospital.capabilities):
            continue
        about = hospital_facts(hospital)
        affected = [facts for patient in case.patients if case.rules.holds(reason.when, facts := patient | about)]
        if affected:
            warns = all(case.rules.holds(reason.only_warns_when, facts) for facts in affected)
            since = flags[reason.status] if reason.status else None
            (warnings if warns else reasons).append(Finding(code, reason.label, reason.cite, since))
    usable, minutes = _is_usable(flags), case.minutes[hospital.id]
    return Option(
        hospital=hospital.id,
        name=hospital.label,
        minutes=minutes,
        usable=usable,
        in_reach=usable and minutes <= limit + NOISE,
        accepts=usable and not reasons,
        unconfirmed=board.is_unconfirmed(hospital.id, case.now),
        reasons=tuple(reasons),
        warnings=tuple(warnings),
    )


def _reach_minutes(case: _Case, usable: list[Hospital]) -> float:
    reach = case.rules.reach
    limit = min((case.minutes[hospital.id] for hospital in usable), default=0) + reach.beyond_closest_minutes
    return max(limit, reach.specialty_minutes) if case.anyone(reach.specialty_when) else limit


def _rank_accepting(case: _Case, accepting: list[Option]) -> list[Option]:
    """The recommendation, then the nearest hospital without its warnings, then the rest by distance."""
    rules, best = case.rules, accepting[0]

    def lacking(option: Option) -> int:
        return sum(rules.reasons[code].lacks is not None for code in option.warning_codes)

    def within(extra: float, of: Option) -> list[Option]:
        return [option for option in accepting if option.in_reach and option.minutes <= of.minutes + extra + NOISE]

    if not best.warnings:  # nothing can better it
        return accepting
    if not case.anyone(rules.choice.nearest_when):
        best = min(within(rules.choice.better_match_minutes, best), key=lacking)
        advisories = {code for code in best.warning_codes if rules.reasons[code].status in ADVISORIES}
        if advisories and rules.choice.avoid_advisory_minutes is not None:
            as_able = [o for o in within(rules.choice.avoid_advisory_minutes, best) if lacking(o) <= lacking(best)]
            best = next((option for option in as_able if advisories.isdisjoint(option.warning_codes)), best)

    others = [option for option in accepting if option is not best]
    first = min(others, key=lambda option: len(set(option.warning_codes) & set(best.warning_codes)), default=None)
    return [best, *sorted(others, key=lambda option: option is not first)]


def _fallback_rank(case: _Case, option: Option, hospital: Hospital) -> list[bool]:
    """False sorts first, and the sort keeps the nearest first among equals."""
    return [
        not case.anyone(step.prefer, hospital) if step.prefer else any(c in step.free_of for c in option.reason_codes)
        for step in case.rules.fallback.order
    ]
