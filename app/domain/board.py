"""A county's board: hospitals, status spells and orders, and what they come to at a given time."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache, cached_property
from typing import Any

from pydantic import TypeAdapter

from app.domain.catchment import Area
from app.domain.vocabulary import SUSPENDABLE, Capability, Effect, Flag
from geo.distance import Destinations


def facts_of(
    capabilities: Collection[str], stays_open_for: Collection[str], levels: Mapping[str, str]
) -> dict[str, object]:
    """What a condition can read of a hospital's record."""
    has = [f"hospital.{name}" for name in capabilities] + [f"stays_open_for.{name}" for name in stays_open_for]
    return dict.fromkeys(has, True) | {f"level.{name}": level for name, level in levels.items() if name in capabilities}


@dataclass(frozen=True, kw_only=True)
class Hospital:
    id: str
    county: str
    lat: float
    lon: float
    name: str = ""
    short_name: str = ""
    ed_beds: int | None = None
    capabilities: tuple[Capability, ...] = ()
    stays_open_for: tuple[Capability, ...] = ()
    levels: Mapping[Capability, str] = field(default_factory=dict, hash=False)
    area: Area | None = field(default=None, hash=False)

    @cached_property
    def facts(self) -> Mapping[str, object]:
        return facts_of(self.capabilities, self.stays_open_for, self.levels)

    @property
    def label(self) -> str:
        return self.short_name or self.name or self.id

    @property
    def is_trauma_center(self) -> bool:
        return "trauma" in self.capabilities


@dataclass(frozen=True, kw_only=True)
class Span:
    starts_at: datetime
    ends_at: datetime | None = None

    def holds_at(self, now: datetime) -> bool:
        """It is over at its last instant."""
        return self.starts_at <= now and (self.ends_at is None or now < self.ends_at)


@dataclass(frozen=True, kw_only=True)
class Spell(Span):
    """One stretch of one flag at one hospital."""

    hospital: str
    flag: Flag
    source: str = "hospital"
    update_due_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Order(Span):
    """Anything with effects: a standard order, a large activation, rotation, an automatic suspension."""

    county: str
    title: str = ""
    effects: tuple[Effect, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Confirmation:
    due_at: datetime | None = None


@dataclass(frozen=True)
class Moment:
    """What a board says for as long as nothing on it starts, ends or falls due."""

    flags: Mapping[str, Mapping[Flag, datetime]]
    """By id, for each hospital that has a status."""
    unconfirmed: frozenset[str]
    standings: dict[object, Any] = field(default_factory=dict)
    """What `app.domain.case` has worked out from these, by the plan that it was for."""


@dataclass(frozen=True, kw_only=True)
class Board:
    county: str = ""
    hospitals: tuple[Hospital, ...] = ()
    statuses: tuple[Spell, ...] = ()
    orders: tuple[Order, ...] = ()
    confirmations: Mapping[str, Confirmation] = field(default_factory=dict)
    elsewhere: "Board | None" = None
    """Hospitals that this county does not list, with their statuses and orders. Only a fallback looks there."""

    @staticmethod
    def from_json(board: Mapping[str, Any]) -> "Board":
        """Read the board as the API gives it. Times may be text or datetimes; other sections are ignored."""
        return _reader().validate_python(board)

    def hospital(self, hospital_id: str) -> Hospital:
        return self.by_id[hospital_id]

    @cached_property
    def by_id(self) -> Mapping[str, Hospital]:
        return {hospital.id: hospital for hospital in self.hospitals}

    @cached_property
    def facts(self) -> Mapping[str, Mapping[str, object]]:
        """By id, what a condition can read of each hospital's record."""
        return {hospital.id: hospital.facts for hospital in self.hospitals}

    @cached_property
    def destinations(self) -> Destinations:
        """Where the hospitals are, in the order of `by_id`."""
        return Destinations([(hospital.lat, hospital.lon) for hospital in self.by_id.values()])

    def spells_at(self, hospital_id: str, now: datetime) -> list[Spell]:
        """What the hospital has set and has not ended, suspended or not."""
        return [spell for spell in self.statuses if spell.hospital == hospital_id and spell.holds_at(now)]

    def orders_at(self, now: datetime, effect: Effect, county: str) -> list[Order]:
        return [o for o in self.orders if o.county == county and effect in o.effects and o.holds_at(now)]

    def effects_at(self, now: datetime) -> frozenset[Effect]:
        """What this county's own orders do. "Closest only" is void while the county routes patients."""
        effects = {e for o in self.orders if o.county == self.county and o.holds_at(now) for e in o.effects}
        if "county_routing" in effects:
            effects.discard("closest_only")
        return frozenset(effects)

    def flags_at(self, hospital: Hospital, now: datetime) -> dict[Flag, datetime]:
        """The flags in force, each with its start. An order of the hospital's own county can suspend a diversion."""
        if not (spells := self.spells_at(hospital.id, now)):
            return {}
        suspended = SUSPENDABLE if self.orders_at(now, "suspend_diversion", hospital.county) else frozenset()
        latest_first = sorted(spells, key=lambda spell: spell.starts_at, reverse=True)
        return {spell.flag: spell.starts_at for spell in latest_first if spell.flag not in suspended}

    def is_unconfirmed(self, hospital_id: str, now: datetime) -> bool:
        """It has missed an update. That neither adds a reason to turn a patient away nor removes one."""
        for spell in self.statuses:
            late = spell.update_due_at is not None and spell.update_due_at < now
            if late and spell.hospital == hospital_id and spell.holds_at(now):
                return True
        owed = self.confirmations.get(hospital_id)
        return owed is not None and owed.due_at is not None and owed.due_at < now

    def moment(self, now: datetime) -> Moment:
        """The flags in force and the unconfirmed hospitals. The latest is kept, since many calls share it."""
        key, kept = (bisect_left(self._edges, now), bisect_right(self._edges, now)), self._kept
        if (moment := kept.get(key)) is None:
            flagged = {spell.hospital for spell in self.statuses}
            flags = {each.id: self.flags_at(each, now) for each in self.hospitals if each.id in flagged}
            late = frozenset(id for id in flagged.union(self.confirmations) if self.is_unconfirmed(id, now))
            kept.clear()
            moment = kept[key] = Moment(flags, late)
        return moment

    @cached_property
    def _edges(self) -> list[datetime]:
        times = [at for span in (*self.statuses, *self.orders) for at in (span.starts_at, span.ends_at)]
        times += [spell.update_due_at for spell in self.statuses]
        times += [owed.due_at for owed in self.confirmations.values()]
        return sorted(at.astimezone(UTC) for at in times if at)  # times in one zone compare much sooner

    @cached_property
    def _kept(self) -> dict[tuple[int, int], Moment]:
        return {}


@cache
def _reader() -> TypeAdapter[Board]:
    return TypeAdapter(Board)
