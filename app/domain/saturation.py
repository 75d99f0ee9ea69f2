"""A hospital's surge level, and what the county's levels call for (MVEMSA system saturation V and Appendix A)."""

import operator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated

from pydantic import Field

from app.domain.parts import Amount, Count, Part, Switch
from app.domain.saturation_rules import SaturationRules, Triggers

LEVELS = (1, 2, 3)


class Measures(Part):
    """A measure that is left out meets no trigger."""

    patients_60min: Count | None = None
    trauma_60min: Count | None = None
    wait_hours: Amount | None = None
    patients_4h: Count | None = None
    admissions_over_capacity: Count | None = None
    supply_hours: Amount | None = None
    staff_shortage_percent: Annotated[Amount, Field(le=100)] | None = None
    horizontal_evacuation: Switch | None = None
    labor_pool: Switch | None = None


#: Each trigger's name, and its tests: the measure, the policy's key for its figure, and how the two compare.
TRIGGERS = {
    "arrivals": (("patients_60min", "patients_60min", operator.ge), ("trauma_60min", "trauma_60min", operator.ge)),
    "wait": (("wait_hours", "wait_hours_above", operator.gt), ("wait_hours", "wait_hours", operator.ge)),
    "volume": (("patients_4h", "patients_4h", operator.ge),),
    "admissions": (("admissions_over_capacity", "admissions_over_capacity", operator.ge),),
    "supplies": (("supply_hours", "supply_hours", operator.le),),
    "staffing": (
        ("staff_shortage_percent", "staff_shortage_percent", operator.ge),
        ("labor_pool", "labor_pool", operator.and_),
    ),
    "evacuation": (("horizontal_evacuation", "horizontal_evacuation", operator.and_),),
}
LABELS = {
    "arrivals": "arrivals in 60 minutes",
    "wait": "ED wait",
    "volume": "patients in 4 hours",
    "admissions": "admissions over capacity",
    "supplies": "critical supplies",
    "staffing": "staffing",
    "evacuation": "horizontal evacuation",
    "time_at_level_1": "time at level 1",
    "time_at_level_2": "time at level 2",
}


@dataclass(frozen=True)
class Since:
    """When each clock starts counting. `level_2` is in the future while it waits for the first clock."""

    level_1: datetime | None = None
    level_2: datetime | None = None


@dataclass(frozen=True)
class Standing:
    level: int
    #: The triggers met at levels 1, 2 and 3.
    met: tuple[tuple[str, ...], ...]
    since: Since
    #: When a clock will next raise the level, if no report comes first, and to which.
    rises: tuple[datetime, int] | None = None

    @property
    def triggers(self) -> list[str]:
        """Those that make the level."""
        return [LABELS[name] for name in self.met[self.level - 1]] if self.level else []


def thresholds_of(rules: SaturationRules, hospital_id: str) -> tuple[Triggers, Triggers, Triggers] | None:
    return rules.thresholds.hospitals.get(hospital_id, rules.thresholds.other_hospitals)


def _met(figures: Triggers, measures: Measures) -> list[str]:
    return [
        name
        for name, tests in TRIGGERS.items()
        if any(
            (value := getattr(measures, measure)) is not None
            and (figure := getattr(figures, key)) is not None
            and compare(value, figure)
            for measure, key, compare in tests
        )
    ]


def _level(met: list[list[str]], needed: int) -> int:
    return max((level for level in LEVELS if len(met[level - 1]) >= needed), default=0)


def _after(start: datetime | None, hours: float | None) -> datetime | None:
    return start + timedelta(hours=hours) if start and hours else None


def standing(
    rules: SaturationRules, hospital_id: str, measures: Measures, reported_at: datetime, before: Since, now: datetime
) -> Standing:
    """The level at `now`, from the latest report and the clocks as they stood when it was made. Times are in UTC.

    A clock counts unbroken time in which the hospital would be at its level without that clock. So the first rests on
    the measures alone, the second on the measures and the first, and the two never hold each other up.
    """
    needed = rules.thresholds.triggers_needed
    met = [_met(figures, measures) for figures in thresholds_of(rules, hospital_id) or [Triggers()] * 3]
    measured = _level(met, needed)
    since_1 = (before.level_1 or reported_at) if measured >= 1 else None
    first = _after(since_1, rules.clocks.level_1_hours_above)
    lifts_to_2 = first if len(met[1]) + 1 >= needed else None
    if measured >= 2 or (lifts_to_2 and lifts_to_2 < reported_at):
        since_2: datetime | None = min(before.level_2 or reported_at, reported_at)
    else:
        since_2 = lifts_to_2
    second = _after(since_2, rules.clocks.level_2_hours_at_least)
    lifts_to_3 = second if len(met[2]) + 1 >= needed else None
    if first and now > first:
        met[1].append("time_at_level_1")
    if second and now >= second:
        met[2].append("time_at_level_2")
    level = _level(met, needed)
    rises = next(((at, to) for at, to in ((lifts_to_2, 2), (lifts_to_3, 3)) if at and to > level), None)
    return Standing(level, tuple(map(tuple, met)), Since(since_1, since_2), rises)


@dataclass(frozen=True)
class Assessment:
    saturated: bool = False
    notify: tuple[str, ...] = ()
    health_officer: tuple[str, ...] = ()


def assess(rules: SaturationRules, levels: list[int], rotating_for: timedelta | None) -> Assessment:
    """`levels` has one entry for each of the county's hospitals, zeros included."""
    groups = {group for line in rules.notify.lines if line.is_met(levels) for group in line.notify}
    causes = tuple(
        name
        for name, cause in rules.health_officer.items()
        if (cause.hospitals and cause.hospitals.is_met(levels))
        or (cause.rotation_hours_above and rotating_for and rotating_for > timedelta(hours=cause.rotation_hours_above))
    )
    saturated = any(count.is_met(levels) for count in rules.saturated.when_any)
    return Assessment(saturated, tuple(group for group in rules.notify.groups if group in groups), causes)
