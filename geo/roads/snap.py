"""Finding the road that a position belongs to."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from geo.roads.plane import Array, cross, points_along, spread

MAX_METERS = 1000
"""A position farther than this from every road is outside the extract."""
ON_THE_ROAD_METERS = 30
"""Half a carriageway and a GPS error. Any farther from a freeway or a bridge, and the position is beside it."""
_SAME_SPOT_METERS = 0.5
_CELL_METERS = 100
_ROW = 1 << 24


class Spot(NamedTuple):
    """Where a position meets the roads. At a junction that is on several segments at once."""

    segments: Array
    fractions: Array
    meters_away: float


@dataclass(frozen=True)
class Grid:
    """Line segments indexed by square cell. Being plain arrays, it loads with no rebuilding, unlike a tree."""

    lines: Array
    cells: Array
    members: Array

    @classmethod
    def of(cls, lines: Array) -> Self:
        lines = lines.astype(np.float32)
        members, fractions = spread(lines, _CELL_METERS)
        column, row = (points_along(lines[members], fractions) // _CELL_METERS).astype(np.int64).T
        cells = row * _ROW + column
        order = np.argsort(cells, kind="stable")
        return cls(lines, cells[order], members[order])

    def near(self, point: Array, meters: float) -> Array:
        """Every segment within a distance, and some beyond it; a segment may be repeated."""
        reach = meters + _CELL_METERS / 2
        west, south, east, north = (int((value + side) // _CELL_METERS) for side in (-reach, reach) for value in point)
        rows = np.arange(south, north + 1) * _ROW
        starts, ends = self.cells.searchsorted(rows + west), self.cells.searchsorted(rows + east + 1)
        return np.concatenate([self.members[start:end] for start, end in zip(starts, ends, strict=True)])


@dataclass(frozen=True)
class Snapper:
    roads: Grid
    fenced: Array
    rivers: Grid

    def snap(self, point: Array) -> Spot | None:
        """The nearest road that can be reached on foot: on this side of any river, and not behind a fence."""
        for meters in (50, 250, MAX_METERS):
            if spot := self._within(point, meters):
                return spot
        return None

    def _within(self, point: Array, meters: float) -> Spot | None:
        segments = self.roads.near(point, meters)
        lines = self.roads.lines[segments]
        start, along = lines[:, :2] - point, lines[:, 2:] - lines[:, :2]
        fractions = (-(start * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-9)).clip(0, 1)
        steps = start + along * fractions[:, None]
        away = np.hypot(steps[:, 0], steps[:, 1])
        usable = away <= meters
        beside = self.fenced[segments] & (away > ON_THE_ROAD_METERS)
        if usable.any() and len(self.rivers.lines):
            usable[usable] = ~self._over_water(point, steps[usable], meters)
        # In open country the freeway may be the only road there is.
        if meters < MAX_METERS or (usable & ~beside).any():
            usable &= ~beside
        if not usable.any():
            return None
        nearest = away[usable].min()
        chosen = usable & (away <= nearest + _SAME_SPOT_METERS)
        return Spot(segments[chosen], fractions[chosen], float(nearest))

    def _over_water(self, point: Array, steps: Array, meters: float) -> Array:
        water = self.rivers.lines[self.rivers.near(point, meters)]
        a, b, step = water[:, :2] - point, water[:, 2:] - point, steps[:, None]
        straddles = cross(step, a) * cross(step, b) <= 0
        return np.asarray((straddles & (cross(a, b) * cross(a - step, b - step) < 0)).any(axis=1))
