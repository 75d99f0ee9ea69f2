"""The picker's recommendation alone, for many calls among the same hospitals.

Of the hospitals that a policy cannot tell apart for a patient, only the nearest can be recommended. So the picker's own
rules are run on a handful of hospitals, and a test holds the result to that of `picker.pick`.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from app.domain.answer import Option
from app.domain.board import Board, Hospital, Order, Spell
from app.domain.case import Call, Case
from app.domain.conditions import words_in
from app.domain.destination_rules import DestinationRules
from app.domain.patient import Patient
from app.domain.picker import case_of
from app.domain.plan import Plan
from app.domain.routes import Decision, decide
from app.domain.vocabulary import Effect, Flag


@dataclass(frozen=True)
class Pick:
    case: Case
    #: The nearest of each sort of hospital, nearest first.
    options: Sequence[Option]
    decision: Decision
    hospital: Hospital | None

    @property
    def hospital_id(self) -> str | None:
        return self.hospital.id if self.hospital else None

    @property
    def minutes(self) -> float | None:
        return self.decision.best.minutes if self.decision.best else None


@dataclass(frozen=True)
class _Sorts:
    #: Kept so that no other plan can take its id.
    plan: Plan
    #: Hospitals whose records the plan cannot tell apart, by id, so that a tie stays with the first.
    groups: Sequence[Sequence[str]]
    group_of: Mapping[str, int]
    #: Those that can bear on the answer.
    statuses: frozenset[str]


@dataclass(frozen=True)
class Standing:
    """The statuses and the effects of orders that are in force."""

    flags: Mapping[str, Collection[Flag]] = field(default_factory=dict)
    effects: tuple[Effect, ...] = ()


ALL_OPEN = Standing()
#: A picker remembers how a hospital stands for this many combinations of plan, hospital and statuses.
KEPT_OPTIONS = 50_000
#: A time among a patient's findings must already be minutes ago, so no other time bears on the answer.
_NOW = datetime(2000, 1, 1, tzinfo=UTC)


class QuickPicker:
    def __init__(self, rules: DestinationRules, county: str, hospitals: Iterable[Hospital]) -> None:
        self._rules, self._county = rules, county
        self._hospitals = {hospital.id: hospital for hospital in sorted(hospitals, key=lambda hospital: hospital.id)}
        self._sorts: dict[int, _Sorts] = {}
        self._options: dict[Hashable, Option] = {}

    def pick(
        self, patients: Sequence[Patient], minutes: Mapping[str, float], call: Call, standing: Standing = ALL_OPEN
    ) -> Pick:
        case = case_of(self._rules, self._under(standing.effects), patients, minutes, _NOW, call)
        sorts = self._sorts_for(case.plan)
        flags = {id: held for id, all in standing.flags.items() if (held := sorts.statuses.intersection(all))}
        apart = {**flags, call.requested: None} if call.requested else flags
        kept = {min(rest, key=minutes.__getitem__) for ids in sorts.groups if (rest := _without(ids, apart))}
        flagged: dict[Hashable, str] = {}
        for id in sorted(apart.keys() & self._hospitals.keys(), key=lambda id: (minutes[id], id)):
            flagged.setdefault((sorts.group_of[id], apart[id]), id)
        kept.update(flagged.values())
        case.meet(self._hospitals[id] for id in kept)
        standings = {id: self._option(case, id, flags.get(id, ()), standing.effects) for id in kept}
        options = case.placed(standings, listed=True)
        decision = decide(case, options)
        return Pick(case, options, decision, self._hospitals[decision.best.hospital] if decision.best else None)

    def assess(self, pick: Pick, hospital: Hospital, standing: Standing) -> Option:
        """Return how any one hospital stands for the patients of a pick."""
        spells = (
            Spell(hospital=hospital.id, flag=flag, starts_at=_NOW) for flag in standing.flags.get(hospital.id, ())
        )
        return pick.case.options(Board(hospitals=(hospital,), statuses=tuple(spells)), listed=True)[0]

    def _under(self, effects: tuple[Effect, ...]) -> Board:
        orders = (Order(county=self._county, effects=effects, starts_at=_NOW),) if effects else ()
        return Board(county=self._county, orders=orders)

    def _option(self, case: Case, id: str, flags: Collection[Flag], effects: tuple[Effect, ...]) -> Option:
        """Return how a hospital stands. It is remembered for other calls, unless it depends on the call."""
        if (option := self._options.get(key := (case.plan, id, frozenset(flags), effects))) is None:
            spells = tuple(Spell(hospital=id, flag=flag, starts_at=_NOW) for flag in flags)
            board = replace(self._under(effects), hospitals=(self._hospitals[id],), statuses=spells)
            option = case.options(board, listed=True)[0]
            if not case.plan.objects_by_call and len(self._options) < KEPT_OPTIONS:
                self._options[key] = option
        return option

    def _sorts_for(self, plan: Plan) -> _Sorts:
        if id(plan) not in self._sorts:
            if len(self._sorts) >= 4096:
                self._sorts.clear()
            self._sorts[id(plan)] = _sorts(plan, self._hospitals.values())
        return self._sorts[id(plan)]


def _without(ids: Sequence[str], apart: Collection[str]) -> Sequence[str]:
    return [id for id in ids if id not in apart] if apart else ids


def _sorts(plan: Plan, hospitals: Iterable[Hospital]) -> _Sorts:
    trees = [
        *(tree for each in plan.objections for tree in (each.applies, each.refuses)),
        *(tree for step in plan.steps for tree in (step.applies, step.fits)),
        *plan.preferred,
    ]
    reads = {word for tree in trees for word in words_in(tree)}
    reads |= {f"hospital.{each.reason.lacks}" for each in plan.objections if each.reason.lacks}
    groups: dict[Hashable, list[str]] = {}
    for hospital in hospitals:
        alone = "minutes" in reads or ("hospital.serves_scene" in reads and hospital.area)
        groups.setdefault(hospital.id if alone else tuple(map(hospital.facts.get, reads)), []).append(hospital.id)
    group_of = {id: number for number, ids in enumerate(groups.values()) for id in ids}
    statuses = frozenset({"internal_disaster", *(each.reason.status or "" for each in plan.objections)})
    return _Sorts(plan, list(groups.values()), group_of, statuses)
