"""Checks that what one part of a policy names, another defines."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from app.domain.conditions import HOSPITAL_FACTS, YES_OR_NO, Condition, names_in
from app.domain.operations_rules import ActivationLevel
from app.domain.parts import Part
from app.domain.patient import Patient
from app.domain.surge_rules import SurgeLevel
from app.policies.problems import Path, did_you_mean
from app.policies.schema import Policy
from app.policies.walk import find_all

# Terms can use terms, so a short file could ask a phone for endless work.
MAX_WRITTEN_OUT = 150
# The desk's queue and rotation ask for these by name.
REQUIRED_TERMS = ("immediate", "critical_trauma")
_TERMS: Path = ("destination", "terms")
_ABOUT_A_HOSPITAL = (_TERMS, ("destination", "reasons"), ("destination", "fallback"))


def broken_references(policy: Policy) -> Iterator[tuple[Path, str]]:
    yield from _destination(policy)
    for path, level in find_all(Part, policy):
        if isinstance(level, ActivationLevel | SurgeLevel) and level.level != (place := int(path[-1]) + 1):
            yield (*path, "level"), f"should be {place}: levels count up from 1"
    if policy.activations and not any(
        level.patients_under is None and level.ambulances_up_to is None and not level.agency_only
        for level in policy.activations.levels
    ):
        yield (
            ("activations", "levels"),
            "a level that is not agency_only must have no limits, so any incident fits",
        )
    for index, (lower, higher) in enumerate(pairwise(policy.surge.levels if policy.surge else ()), start=1):
        if higher.from_score <= lower.from_score:
            yield ("surge", "levels", index, "from_score"), "should be above that of the level before"
    if policy.saturation:
        groups = policy.saturation.notify.groups
        for index, line in enumerate(policy.saturation.notify.lines):
            for group in set(line.notify) - set(groups):
                yield ("saturation", "notify", "lines", index), f"{group} is not in groups{did_you_mean(group, groups)}"


def _destination(policy: Policy) -> Iterator[tuple[Path, str]]:
    rules = policy.destination
    conditions = {path: list(names_in(condition.tree)) for path, condition in find_all(Condition, policy)}
    known = YES_OR_NO.union(rules.terms)
    for path, names in conditions.items():
        for name in set(names) - known:
            yield path, f"{name} is not a finding or a term{did_you_mean(name, known)}"

    used = {name for names in conditions.values() for name in names}.union(REQUIRED_TERMS)
    for name in rules.terms:
        if name in Patient.model_fields or name in ("true", "false"):
            yield (*_TERMS, name), "is the name of a finding; choose another"
        elif name not in used:
            # A misspelled override would otherwise define a new term and leave the old one in force.
            yield (*_TERMS, name), f"no condition uses this term{did_you_mean(name, used)}"
    for name in set(REQUIRED_TERMS) - set(rules.terms):
        yield (*_TERMS, name), "is required"
    yield from _written_out(conditions, {name: conditions[*_TERMS, name, "when"] for name in rules.terms})

    for index, step in enumerate(rules.fallback.order):
        for code in set(step.free_of) - set(rules.reasons):
            yield ("destination", "fallback", "order", index), f"{code} is no reason{did_you_mean(code, rules.reasons)}"
    if not any(
        reason.status == "internal_disaster" and reason.when.tree is True and reason.only_warns_when.tree is False
        for reason in rules.reasons.values()
    ):
        yield ("destination", "reasons", "internal_disaster"), "an internal disaster must turn every patient away"


def _written_out(conditions: dict[Path, list[str]], terms: dict[str, list[str]]) -> Iterator[tuple[Path, str]]:
    """What shows only once each term is replaced by its meaning."""
    try:
        in_order = [name for name in TopologicalSorter(terms).static_order() if name in terms]
    except CycleError as error:
        circle = error.args[1]
        yield (*_TERMS, circle[0]), f"is defined by itself: {' > '.join(circle)}"
        return
    size: dict[str, int] = {}
    about_hospital = set(HOSPITAL_FACTS)
    for name in in_order:
        size[name] = 1 + sum(size.get(used, 1) for used in terms[name])
        if about_hospital.intersection(terms[name]):
            about_hospital.add(name)
    for path, names in conditions.items():
        if sum(size.get(name, 1) for name in names) > MAX_WRITTEN_OUT:
            yield path, f"with its terms written out, this has more than {MAX_WRITTEN_OUT} parts"
        if path[:2] not in _ABOUT_A_HOSPITAL and about_hospital.intersection(names):
            yield path, "is about the patient alone, so it cannot ask about a hospital"
