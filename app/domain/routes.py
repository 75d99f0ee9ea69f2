"""Follows a policy's routes from the top. app/static/js/rules/routes.js does the same on the phone."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import attrgetter

from app.domain.answer import Option
from app.domain.case import Case
from app.domain.conditions import words_in
from app.domain.destination_rules import Route
from app.domain.plan import Step
from app.domain.travel import NOISE

#: A route to such a hospital says nothing when the call has none: most patients ask for no hospital.
_OF_SOME_CALLS = ("hospital.requested", "hospital.serves_scene")
_minutes = attrgetter("minutes")


@dataclass(frozen=True)
class Search:
    """What one route found."""

    step: Step
    fitting: Sequence[Option]
    """The hospitals that meet its `to`, whatever else they have against them; nearest first."""
    candidates: Sequence[Option]
    limit: float
    """The most minutes from the scene that it allows."""
    beyond: float | None
    """The minutes that its `extra` is counted from, if that is what sets the limit."""

    @property
    def route(self) -> Route:
        return self.step.route


@dataclass(frozen=True)
class Decision:
    best: Option | None
    found: Search | None = None
    """None when no route decided."""
    missed: tuple[Search, ...] = ()


def decide(case: Case, options: Sequence[Option], start: int = 0) -> Decision:
    """What the routes from `start` on give among these hospitals, nearest first; or else the ordinary answer."""
    closest = next((option for option in options if option.usable), None)
    if closest is None:
        return Decision(None)
    missed: list[Search] = []
    for index, step in enumerate(case.plan.steps[start:], start):
        fitting = case.meeting(step.fits, options)
        if not fitting and not _applies(case, step, options):
            continue
        rest = decide(case, options, index + 1) if step.route.extra is not None and fitting else None
        search = _search(case, step, fitting, closest, rest.best if rest else None)
        if search.candidates:
            return Decision(case.best_match(search.candidates), search, tuple(missed))
        missed.append(search)
        if rest:
            return replace(rest, missed=(*missed, *rest.missed))
    usable = [option for option in options if option.usable]
    return Decision(next(iter(case.ranked(usable)), None), None, tuple(missed))


def decide_again(case: Case, others: Sequence[Option], earlier: Decision) -> Decision:
    """`decide` among the hospitals other than an earlier decision's best. If the first route that applied decided,
    and its limit is fixed, its other candidates are still the candidates."""
    found = earlier.found
    if not found or earlier.missed or found.route.within is None or found.route.extra is not None:
        return decide(case, others)
    if not (left := [option for option in found.candidates if option is not earlier.best]):
        return decide(case, others)
    fitting = [option for option in found.fitting if option is not earlier.best]
    return Decision(case.best_match(left), Search(found.step, fitting, left, found.limit, None))


def _applies(case: Case, step: Step, options: Sequence[Option]) -> bool:
    needs = set(words_in(step.fits)).intersection(_OF_SOME_CALLS)
    return all(case.meeting(tree, options) for tree in (*needs, step.applies))


def _search(case: Case, step: Step, fitting: Sequence[Option], closest: Option, otherwise: Option | None) -> Search:
    route, beyond = step.route, None
    limit = case.reach(closest.minutes) if route.within is None else route.within + NOISE
    if route.extra is not None and otherwise:
        detour = otherwise.minutes + route.extra + NOISE
        if route.within is None or detour < limit:
            limit, beyond = detour, otherwise.minutes
    near = fitting[: bisect_right(fitting, limit, key=_minutes)]
    candidates = [o for o in near if o.accepts or (o.usable and step.set_aside.issuperset(o.reason_codes))]
    return Search(step, fitting, candidates, limit, beyond)


def set_aside(option: Option) -> Option:
    """A candidate of the route that decided accepts, and what the route set aside is shown as a warning."""
    if option.accepts:
        return option
    return replace(option, accepts=True, reasons=(), warnings=option.reasons + option.warnings)
