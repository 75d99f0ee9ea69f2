"""The finished table: seconds from any position to each hospital."""

import io
from dataclasses import dataclass
from typing import Self

import numpy as np

from geo.distance import Position
from geo.roads.plane import Array, Plane
from geo.roads.snap import Grid, Snapper

FORMAT = 1
NO_ROUTE = np.iinfo(np.uint16).max
OFF_ROAD_METERS_PER_SECOND = 7.0
"""Between a position and its road, on driveways and tracks that the map does not have."""


@dataclass(frozen=True)
class RoadTable:
    hospitals: tuple[str, ...]
    plane: Plane
    snapper: Snapper
    drive: Array
    """Seconds to drive each segment, forward and backward; infinite against a one-way street."""
    onward: Array
    """Seconds to each hospital from the end of each segment, forward and backward."""
    doors: Array
    """Rows of hospital, segment, fraction along it, and seconds from there to the hospital."""

    def seconds_from(self, position: Position) -> dict[str, float]:
        """Leaves out a hospital with no route, and all of them outside the extract."""
        spot = self.snapper.snap(self.plane.to_meters(np.array([position[1], position[0]])))
        if spot is None:
            return {}
        seconds = self.along(spot.segments, spot.fractions).min(axis=0) + spot.meters_away / OFF_ROAD_METERS_PER_SECOND
        return {name: value for name, value in zip(self.hospitals, seconds.tolist(), strict=True) if value < NO_ROUTE}

    def along(self, segments: Array, fractions: Array) -> Array:
        """Seconds to each hospital from points on segments, setting off whichever way is quicker."""
        drive = self.drive[segments]
        # Never quite zero, so that a closed direction stays infinite.
        ahead = np.maximum(np.column_stack([1 - fractions, fractions]), 1e-9)
        seconds = (self.onward[segments] + (drive * ahead)[:, :, None]).min(axis=1)
        for point, door in zip(*np.nonzero(segments[:, None] == self.doors[:, 1]), strict=True):
            hospital, _, fraction, walk = self.doors[door]
            gap = fraction - fractions[point]
            direct = walk + (abs(gap) * drive[point, int(gap < 0)] if abs(gap) > 1e-3 else 0)
            seconds[point, int(hospital)] = min(seconds[point, int(hospital)], direct)
        return seconds

    def to_bytes(self) -> bytes:
        grids = {"roads": self.snapper.roads, "rivers": self.snapper.rivers}
        file = io.BytesIO()
        np.savez_compressed(
            file,
            hospitals=np.array(self.hospitals),
            origin=np.array([self.plane.lat, self.plane.lon]),
            fenced=self.snapper.fenced,
            drive=self.drive,
            onward=self.onward,
            doors=self.doors,
            **{f"{name}_{part}": values for name, grid in grids.items() for part, values in vars(grid).items()},
        )
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data), allow_pickle=False) as saved:
            roads, rivers = (
                Grid(saved[f"{name}_lines"], saved[f"{name}_cells"], saved[f"{name}_members"])
                for name in ("roads", "rivers")
            )
            return cls(
                tuple(saved["hospitals"].tolist()),
                Plane(*saved["origin"].tolist()),
                Snapper(roads, saved["fenced"], rivers),
                saved["drive"],
                saved["onward"],
                saved["doors"],
            )
