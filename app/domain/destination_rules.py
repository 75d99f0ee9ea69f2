"""The destination part of a policy: who is turned away, and how the answer is chosen."""

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import Self

from pydantic import model_validator

from app.domain.board import Hospital
from app.domain.conditions import HOSPITAL_FACTS, Condition, Facts, Tree, holds, names_in
from app.domain.parts import Amount, Cited, Key, Part, Positive, Text
from app.domain.patient import Patient
from app.domain.vocabulary import Capability, Effect, Flag


class Term(Cited):
    """A named condition that other conditions can use."""

    label: Text
    """How a sentence says it, such as "critical trauma"."""
    when: Condition


class Reason(Cited):
    """Something that turns a patient away: a status that the hospital has, or a capability that it lacks."""

    label: Text
    """For a list, such as "CT down"."""
    says: Text
    """To follow a hospital's name, such as "has its CT down"."""
    status: Flag | None = None
    lacks: Capability | None = None
    when: Condition
    """The patients it applies to."""
    only_warns_when: Condition
    """The patients that the hospital accepts all the same, with a warning."""

    @model_validator(mode="after")
    def _has_one_cause(self) -> Self:
        if (self.status is None) == (self.lacks is None):
            raise ValueError("give either status or lacks")
        return self


class Preference(Part):
    """One step in ranking hospitals when none accepts."""

    free_of: tuple[Key, ...] = ()
    """Prefer a hospital that none of these reasons applies to."""
    prefer: Condition | None = None
    """Prefer a hospital for which this holds."""

    @model_validator(mode="after")
    def _has_one_test(self) -> Self:
        if bool(self.free_of) == (self.prefer is not None):
            raise ValueError("give either free_of or prefer")
        return self


class Travel(Cited):
    minutes_per_mile: Positive
    """The estimate for a straight-line mile, used where there are no road times."""


class Reach(Cited):
    beyond_closest_minutes: Amount
    specialty_minutes: Amount
    """From the scene, for the patients of specialty_when."""
    specialty_when: Condition


class Choice(Cited):
    better_match_minutes: Amount
    """How much farther to go for a hospital that lacks less."""
    avoid_advisory_minutes: Amount | None = None
    """How much farther to go to avoid an advisory that only warns. Left out, it is never avoided."""
    nearest_when: Condition
    """The patients who get the nearest accepting hospital, with neither detour."""


class Fallback(Cited):
    contact: Text
    """Whom to contact when no hospital in reach accepts."""
    contact_when_all_closed: Text
    order: tuple[Preference, ...]


class DestinationRules(Part):
    terms: dict[Key, Term]
    reasons: dict[Key, Reason]
    travel: Travel
    reach: Reach
    choice: Choice
    fallback: Fallback

    @cached_property
    def term_trees(self) -> dict[str, Tree]:
        return {name: term.when.tree for name, term in self.terms.items()}

    @cached_property
    def possible_reasons(self) -> Callable[[tuple[Patient, ...], frozenset[Effect]], dict[str, Reason]]:
        """Those that can apply to these patients at some hospital: few, and the same for most calls, so remembered."""

        def asks_about_hospital(tree: Tree) -> bool:
            names = names_in(tree)
            return any(n in HOSPITAL_FACTS or asks_about_hospital(self.term_trees.get(n, False)) for n in names)

        varying = {code for code, reason in self.reasons.items() if asks_about_hospital(reason.when.tree)}

        @lru_cache(maxsize=512)
        def possible(patients: tuple[Patient, ...], effects: frozenset[Effect]) -> dict[str, Reason]:
            return {
                code: reason
                for code, reason in self.reasons.items()
                if code in varying or any(self.meets(reason.when, patient, effects) for patient in patients)
            }

        return possible

    def holds(self, condition: Condition, facts: Facts) -> bool:
        return holds(condition.tree, facts, self.term_trees)

    def meets(self, condition: Condition | str, patient: Patient, effects: Iterable[Effect] = ()) -> bool:
        """Whether the patient meets a condition, or a term given by name, such as "immediate"."""
        tree = self.term_trees[condition] if isinstance(condition, str) else condition.tree
        return holds(tree, patient_facts(patient, effects), self.term_trees)


def patient_facts(patient: Patient, effects: Iterable[Effect]) -> dict[str, object]:
    return vars(patient) | {f"order.{effect}": True for effect in effects}


def hospital_facts(hospital: Hospital) -> dict[str, object]:
    return dict(_facts_of(tuple(hospital.capabilities), tuple(hospital.stays_open_for)))


@lru_cache(maxsize=512)
def _facts_of(capabilities: tuple[str, ...], stays_open_for: tuple[str, ...]) -> dict[str, object]:
    facts = [f"hospital.{name}" for name in capabilities]
    return dict.fromkeys(facts + [f"stays_open_for.{name}" for name in stays_open_for], True)
