"""The saturation part of a policy. "At a level" always means at that level or above."""

from typing import Annotated, Literal

from pydantic import Field

from app.domain.parts import Amount, AtLeastOne, Cited, Key, Part, Positive, Slug, Switch, Text

Level = Annotated[int, Field(strict=True, ge=1, le=3)]


class Triggers(Part):
    """One hospital's triggers for one level. A figure is met at or above it, unless it says otherwise."""

    patients_60min: Amount | None = None
    trauma_60min: Amount | None = None
    """With patients_60min, this makes one trigger."""
    wait_hours_above: Amount | None = None
    """Met only above the figure."""
    wait_hours: Amount | None = None
    patients_4h: Amount | None = None
    admissions_over_capacity: Amount | None = None
    supply_hours: Amount | None = None
    """Met at or below the figure."""
    staff_shortage_percent: Amount | None = None
    horizontal_evacuation: Switch = False
    labor_pool: Switch = False


class Thresholds(Cited):
    triggers_needed: AtLeastOne
    hospitals: dict[Slug, tuple[Triggers, Triggers, Triggers]]
    """Levels 1, 2 and 3, by hospital id."""
    other_hospitals: tuple[Triggers, Triggers, Triggers] | None = None
    """For a hospital that is not named above. Left out, such a hospital meets no trigger."""


class Clocks(Cited):
    """Time at one level is a trigger of the next."""

    level_1_hours_above: Positive | None = None
    level_2_hours_at_least: Positive | None = None


class HospitalCount(Part):
    """So many of the county's hospitals at a level."""

    level: Level
    at_least: AtLeastOne | Literal["all"]
    at_most: AtLeastOne | None = None

    def is_met(self, levels: list[int]) -> bool:
        """`levels` has one entry for each of the county's own hospitals, zeros included."""
        count = sum(level >= self.level for level in levels)
        needed = max(len(levels), 1) if self.at_least == "all" else self.at_least
        return needed <= count <= (self.at_most or count)


class Saturated(Cited):
    when_any: tuple[HospitalCount, ...]


class Response(Cited):
    answer_minutes: Positive
    """For the duty officer to confirm or reject."""
    call_due_minutes: Positive
    call_overdue_minutes: Positive


class NotifyLine(HospitalCount):
    notify: tuple[Text, ...]


class Notify(Cited):
    groups: dict[Text, Text]
    """Each group's short name, and what it stands for."""
    lines: tuple[NotifyLine, ...]
    """Every line that applies is taken."""


class HealthOfficerCause(Cited):
    """Met when either of its tests is."""

    label: Text
    hospitals: HospitalCount | None = None
    rotation_hours_above: Positive | None = None


class SaturationRules(Part):
    thresholds: Thresholds
    clocks: Clocks
    saturated: Saturated
    response: Response
    notify: Notify
    health_officer: dict[Key, HealthOfficerCause]
