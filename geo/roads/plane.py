"""Flat geometry in meters, which is exact enough across one county."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

METERS_PER_DEGREE = 111_195.0


@dataclass(frozen=True)
class Plane:
    """Meters east and north of an origin."""

    lat: float
    lon: float

    @property
    def scale(self) -> tuple[float, float]:
        return METERS_PER_DEGREE * math.cos(math.radians(self.lat)), METERS_PER_DEGREE

    def to_meters(self, lon_lat: Array) -> Array:
        return (lon_lat - (self.lon, self.lat)) * self.scale

    def to_degrees(self, xy: Array) -> Array:
        return np.add(xy / self.scale, (self.lon, self.lat))


def ranges(starts: Array, counts: Array) -> Array:
    """The runs `start, start + 1, …` of each count, end to end."""
    return np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())


def lengths(lines: Array) -> Array:
    """Of line segments given as rows of x1, y1, x2, y2."""
    return np.hypot(lines[:, 2] - lines[:, 0], lines[:, 3] - lines[:, 1])


def points_along(lines: Array, fractions: Array) -> Array:
    return lines[:, :2] + (lines[:, 2:] - lines[:, :2]) * fractions[:, None]


def spread(lines: Array, spacing: float) -> tuple[Array, Array]:
    """Points at most `spacing` apart on every segment: the segment of each, and the fraction along it."""
    counts = (lengths(lines) // spacing).astype(np.int64) + 1
    segments = np.repeat(np.arange(len(lines), dtype=np.int32), counts)
    return segments, ((ranges(np.zeros_like(counts), counts) + 0.5) / counts[segments]).astype(np.float32)


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
