"""One call as the picker weighs it: each hospital's standing for these patients, and the ordinary way of choosing."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from math import inf
from operator import attrgetter

from app.domain.answer import Finding, Option, at_distances
from app.domain.board import Board, Hospital, Moment
from app.domain.catchment import contains
from app.domain.conditions import OF_THE_CALL, Facts, Tree, holds
from app.domain.destination_rules import DestinationRules
from app.domain.plan import Plan
from app.domain.travel import NOISE
from app.domain.vocabulary import BUILT_IN, UnitLevel

#: Most calls are alike, so a board remembers how its hospitals stand under this many plans.
KEPT_STANDINGS = 32


@dataclass(frozen=True)
class Call:
    """What a condition can read of a call, besides its patients."""

    unit_level: UnitLevel = "als"
    requested: str | None = None
    """The hospital that the patient or a physician asked for."""
    scene: tuple[float, float] | None = None
    """Latitude and longitude, for catchment areas."""


nearness = attrgetter("minutes", "hospital")


@dataclass(frozen=True)
class Case:
    rules: DestinationRules
    plan: Plan
    call: Call
    minutes: Mapping[str, float]
    now: datetime
    facts: dict[str, Facts] = field(default_factory=dict)
    """By id, for each hospital that has been assessed."""
    _meeting: dict[Tree, Container[str]] = field(default_factory=dict, init=False)
    """Which of those meet each condition that has been asked about. The alternatives ask the same again."""

    def at(self, option: Option, tree: Tree) -> bool:
        return holds(tree, self.facts[option.hospital], {})

    def meeting(self, tree: Tree, options: Sequence[Option]) -> list[Option]:
        if isinstance(tree, bool):
            return list(options) if tree else []
        if (ids := self._meeting.get(tree)) is None:
            ids = self._meeting[tree] = {id for id, facts in self.facts.items() if holds(tree, facts, {})}
        return [option for option in options if option.hospital in ids] if ids else []

    def options(self, board: Board, *, listed: bool) -> list[Option]:
        """Every hospital of a board, nearest first. Only one that the county lists can be in reach."""
        self.facts.update(board.facts)
        self.meet(() if self.plan.reads.isdisjoint(OF_THE_CALL) else self._singled_out(board.hospitals))
        return self.placed(self._standings(board), listed=listed)

    def meet(self, hospitals: Iterable[Hospital]) -> None:
        """Note what conditions can read of these hospitals."""
        self.facts.update((hospital.id, self.facts_of(hospital)) for hospital in hospitals)
        self._meeting.clear()

    def placed(self, standings: Mapping[str, Option], *, listed: bool) -> list[Option]:
        """The options of hospitals that this case has met, by id, at this call's distances and nearest first."""
        minutes = self.minutes
        ids = sorted(sorted(standings), key=minutes.__getitem__)  # a tie stays in the order of the ids
        closest = next((minutes[id] for id in ids if standings[id].usable), 0)
        return at_distances(map(standings.__getitem__, ids), minutes, self.reach(closest) if listed else -inf)

    def _standings(self, board: Board) -> Mapping[str, Option]:
        """Each hospital's option, before its distance is known."""
        moment = board.moment(self.now)
        if (standings := moment.standings.get(self.plan)) is None:
            standings = {id: self._assess(board.by_id[id], moment) for id in sorted(board.by_id)}
            if not self.plan.objects_by_call and len(moment.standings) < KEPT_STANDINGS:
                moment.standings[self.plan] = standings
        return standings

    def reach(self, closest: float) -> float:
        """The most minutes that are in reach, when the closest usable ED is this many away."""
        limit = closest + self.rules.reach.beyond_closest_minutes
        return (max(limit, self.rules.reach.specialty_minutes) if self.plan.specialty else limit) + NOISE

    def _singled_out(self, hospitals: Sequence[Hospital]) -> Sequence[Hospital]:
        """Those of which a condition can read more on this call than their records say."""
        requested = self.call.requested
        return hospitals if "minutes" in self.plan.reads else [h for h in hospitals if h.area or h.id == requested]

    def facts_of(self, hospital: Hospital) -> Facts:
        if not self._singled_out([hospital]):
            return hospital.facts
        area, scene = "hospital.serves_scene" in self.plan.reads and hospital.area, self.call.scene
        return {
            **hospital.facts,
            "minutes": self.minutes[hospital.id],
            "hospital.requested": hospital.id == self.call.requested,
            "hospital.serves_scene": bool(area and scene and contains(area, *scene)),
        }

    def _assess(self, hospital: Hospital, moment: Moment) -> Option:
        facts, flags = self.facts[hospital.id], moment.flags.get(hospital.id, {})
        reasons: list[Finding] = []
        warnings: list[Finding] = []
        for each in self.plan.objections:
            reason = each.reason
            caused = reason.status in flags if reason.status else reason.lacks not in hospital.capabilities
            if caused and holds(each.applies, facts, {}):
                found = Finding(each.code, reason.label, reason.cite, flags[reason.status] if reason.status else None)
                (reasons if holds(each.refuses, facts, {}) else warnings).append(found)
        usable = "internal_disaster" not in flags
        return Option(
            hospital=hospital.id,
            name=hospital.label,
            minutes=inf,
            usable=usable,
            accepts=usable and not reasons,
            unconfirmed=hospital.id in moment.unconfirmed,
            reasons=tuple(reasons),
            warnings=tuple(warnings),
        )

    def lacking(self, option: Option) -> int:
        return sum(self.rules.reasons[each.code].lacks is not None for each in option.warnings + option.reasons)

    def best_match(self, options: Sequence[Option]) -> Option:
        """The nearest, unless one a little farther lacks less."""
        if not self.lacking(options[0]):
            return options[0]
        near = options[0].minutes + self.rules.choice.better_match_minutes + NOISE
        return min((option for option in options if option.minutes <= near), key=self.lacking)

    def ranked(self, usable: Sequence[Option]) -> list[Option]:
        """The answer when no route decides, best first. It is a fallback if the first does not accept."""
        limit = self.reach(usable[0].minutes) if usable else 0
        accepting = [option for option in usable if option.accepts]
        if accepting and accepting[0].minutes <= limit:
            return self._rank_accepting(accepting, limit)
        return sorted((option for option in usable if option.minutes <= limit), key=self._fallback_rank)

    def _rank_accepting(self, accepting: list[Option], limit: float) -> list[Option]:
        """The recommendation, then the nearest hospital without its warnings, then the rest by distance."""
        rules, best = self.rules, accepting[0]
        if not best.warnings:  # nothing can better it
            return accepting
        if not self.plan.nearest_only:
            best = self.best_match(in_reach := [option for option in accepting if option.minutes <= limit])
            advisories = {code for code in best.warning_codes if rules.reasons[code].status not in (None, *BUILT_IN)}
            if advisories and rules.choice.avoid_advisory_minutes is not None:
                near = best.minutes + rules.choice.avoid_advisory_minutes + NOISE
                as_able = [o for o in in_reach if o.minutes <= near and self.lacking(o) <= self.lacking(best)]
                best = next((option for option in as_able if advisories.isdisjoint(option.warning_codes)), best)

        others = [option for option in accepting if option is not best]
        first = min(others, key=lambda option: len(set(option.warning_codes) & set(best.warning_codes)), default=None)
        return [best, *sorted(others, key=lambda option: option is not first)]

    def _fallback_rank(self, option: Option) -> list[bool]:
        """False sorts first, and the sort keeps the nearest first among equals."""
        return [
            not self.at(option, preferred) if step.prefer else any(c in step.free_of for c in option.reason_codes)
            for step, preferred in zip(self.rules.fallback.order, self.plan.preferred, strict=True)
        ]
