"""Picks a destination. app/static/js/rules/picker.js does the same on the phone, and a test holds the two together."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from operator import attrgetter

from app.domain.answer import Answer, Line, Option
from app.domain.board import Board
from app.domain.case import Call, Case, nearness
from app.domain.conditions import holds
from app.domain.destination_rules import DestinationRules, patient_facts
from app.domain.patient import Patient
from app.domain.plan import plan_for
from app.domain.routes import Decision, decide, decide_again, set_aside
from app.domain.travel import NOISE
from app.domain.why import why, why_by_route, why_far, why_not

ALTERNATIVES = 2
FAR_MINUTES = 180
_ORDINARY_CALL = Call()
_hospital = attrgetter("hospital")


def case_of(
    rules: DestinationRules,
    board: Board,
    patients: Sequence[Patient],
    minutes: Mapping[str, float],
    now: datetime,
    call: Call = _ORDINARY_CALL,
) -> Case:
    effects = board.effects_at(now)
    facts = [patient_facts(patient.at(now), effects, call.unit_level) for patient in patients or [Patient()]]
    return Case(rules, plan_for(rules, facts), call, minutes, now)


def pick(
    rules: DestinationRules,
    board: Board,
    patients: Sequence[Patient],
    minutes: Mapping[str, float],
    now: datetime,
    call: Call = _ORDINARY_CALL,
) -> Answer:
    """Where these patients should go. `minutes` has every listed hospital; no patients means one with no findings."""
    case, effects = case_of(rules, board, patients, minutes, now, call), board.effects_at(now)
    options = case.options(board, listed=True)
    decision = decide(case, options) if case.plan.steps else Decision(None)
    found = decision.found
    ranked = _with_alternatives(case, options, decision) if found else case.ranked([o for o in options if o.usable])
    best = ranked[0] if ranked else None
    closest = next((option for option in options if option.usable), None)
    passed_over = options[: options.index(best)] if best else options
    fallback = not found and not (best and best.accepts)

    candidates = _ids(found.candidates) if found else ()
    if found and best:
        sentence = why_by_route(rules, best, found, decision.missed)
        for option in found.candidates:
            if not option.accepts:
                options[options.index(option)] = set_aside(option)
    else:
        sentence = why(rules, best, passed_over, len(patients) or 1, "closest_only" in effects)
        sentence = f"{why_not(rules, decision.missed)}. {sentence}" if decision.missed else sentence
    far = bool(options) and options[0].minutes > FAR_MINUTES + NOISE
    route = found.route.name if found else None
    return Answer(
        mode="county_routing" if "county_routing" in effects else "crew",
        recommended=best.hospital if best else None,
        fallback=fallback,
        why=why_far(options[0]) if far else sentence,
        closest=closest.hospital if closest and best else None,
        extra_minutes=best.minutes - closest.minutes if closest and best else None,
        alternatives=_ids(ranked[1 : 1 + ALTERNATIVES]),
        passed_over=_ids(passed_over),
        nearest_accepting=_nearest_accepting(case, board, options) if fallback else None,
        options=tuple(options),
        route=route,
        candidates=candidates,
        tried=tuple(search.route.name for search in decision.missed),
        notices=_notices(case, best, route),
        far=far,
    )


def _ids(options: Sequence[Option]) -> tuple[str, ...]:
    return tuple(map(_hospital, options))


def _with_alternatives(case: Case, options: Sequence[Option], decision: Decision) -> list[Option]:
    """Each alternative is what the same routes give with the hospitals before it left out."""
    ranked: list[Option] = []
    while decision.best:
        ranked.append(decision.best)
        if len(ranked) > ALTERNATIVES:
            break
        options = [option for option in options if option is not decision.best]
        decision = decide_again(case, options, decision)
    return ranked


def _nearest_accepting(case: Case, board: Board, options: list[Option]) -> Option | None:
    anywhere = options + case.options(board.elsewhere or Board(), listed=False)
    return min((option for option in anywhere if option.accepts), key=nearness, default=None)


def _notices(case: Case, best: Option | None, route: str | None) -> tuple[Line, ...]:
    if not case.plan.notices:
        return ()
    facts = {**case.facts[best.hospital], f"route.{route or ''}": True} if best else {}
    shown = (notice for notice, when in case.plan.notices if holds(when, facts, {}))
    return tuple(Line(notice.says, notice.cite, notice.call) for notice in shown)
