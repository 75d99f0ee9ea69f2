"""The phone's table: a few points, each standing for the streets that are nearer to it than to any other.

Points are added wherever the times within one point's streets differ too much, so they gather along rivers and
freeways and thin out in open country. app/static/js/geo/road-table.js reads the result.
"""

from itertools import count
from typing import Any

import numpy as np
from scipy.spatial import KDTree
from tqdm import tqdm

from geo.roads.plane import Array, points_along, spread
from geo.roads.snap import MAX_METERS
from geo.roads.table import NO_ROUTE, OFF_ROAD_METERS_PER_SECOND, RoadTable

FORMAT = 1
STEP_SECONDS = 20
STEP_METERS = 4
REACH_METERS = 400
"""No street is farther than this from its point."""
_TOLERANCE_SECONDS = 54
"""Short of the promised minute, for the streets between the samples."""
_SAMPLE_METERS = 30
_MISSES = 0.001
_ROUNDS = 40
_CHUNK = 50_000


def compact(table: RoadTable, *, progress: bool = False) -> dict[str, Any]:
    """The table as JSON values. Each number is the difference from the point before, which compresses well."""
    xy, seconds = _samples(table)
    _, first = np.unique((xy // (1.5 * REACH_METERS)).astype(np.int64) @ (1, 1 << 24), return_index=True)
    points = _on_grid(xy[first])
    for round_number in tqdm(count(1), "Fitting the phone's table", unit=" rounds", disable=not progress):
        points, steps, more, missed = _fit(points, xy, seconds)
        if missed <= _MISSES or round_number == _ROUNDS:
            break
        points = _on_grid(np.concatenate([points * STEP_METERS, more]))
    order = _hilbert_order(points)
    steps = np.where(steps * STEP_SECONDS >= NO_ROUTE - STEP_SECONDS, -1, steps)
    return {
        "format": FORMAT,
        "hospitals": list(table.hospitals),
        "origin": [table.plane.lat, table.plane.lon],
        "steps_per_degree": [scale / STEP_METERS for scale in table.plane.scale[::-1]],
        "step_meters": STEP_METERS,
        "step_seconds": STEP_SECONDS,
        "reach_meters": REACH_METERS,
        "max_meters": MAX_METERS + REACH_METERS // 4,
        "off_road_speed": OFF_ROAD_METERS_PER_SECOND,
        "east": np.diff(points[order, 0], prepend=0).tolist(),
        "north": np.diff(points[order, 1], prepend=0).tolist(),
        "times": np.diff(steps[order], axis=0, prepend=0).ravel().tolist(),
    }


def _samples(table: RoadTable) -> tuple[Array, Array]:
    lines = table.snapper.roads.lines
    segments, fractions = spread(lines, _SAMPLE_METERS)
    seconds = np.empty((len(segments), len(table.hospitals)), np.uint16)
    for start in range(0, len(segments), _CHUNK):
        part = slice(start, start + _CHUNK)
        seconds[part] = np.minimum(table.along(segments[part], fractions[part]), NO_ROUTE).round()
    return points_along(lines[segments], fractions), seconds


def _on_grid(xy: Array) -> Array:
    return np.unique((xy / STEP_METERS).round().astype(np.int64), axis=0)


def _fit(points: Array, xy: Array, seconds: Array) -> tuple[Array, Array, Array, float]:
    """The points in use, their times in steps, where to add points, and the share of samples that are too far off."""
    away, owner = KDTree(points * STEP_METERS).query(xy)
    order = owner.argsort(kind="stable")
    used, starts, counts = np.unique(owner[order], return_index=True, return_counts=True)
    steps = np.empty((len(used), seconds.shape[1]), np.int64)
    error = np.zeros(len(order), np.int64)
    unlike = np.zeros(len(order), np.int64)
    nearest = _best_of_each(-away[order], starts, counts)
    for hospital in range(seconds.shape[1]):
        times = seconds[order, hospital].astype(np.int64)
        middle = (np.minimum.reduceat(times, starts) + np.maximum.reduceat(times, starts)) / 2
        steps[:, hospital] = (middle / STEP_SECONDS).round()
        np.maximum(error, abs(times - steps[:, hospital].repeat(counts) * STEP_SECONDS), out=error)
        np.maximum(unlike, abs(times - times[nearest].repeat(counts)), out=unlike)
    missed = (error > _TOLERANCE_SECONDS) | (away[order] > REACH_METERS)
    split = np.logical_or.reduceat(missed, starts)
    worst = _best_of_each(unlike + away[order] * (away[order] > REACH_METERS), starts, counts)
    return points[used], steps, xy[order[worst[split]]], float(missed.mean())


def _best_of_each(scores: Array, starts: Array, counts: Array) -> Array:
    """The index of the highest score in each run."""
    best = np.flatnonzero(scores == np.maximum.reduceat(scores, starts).repeat(counts))
    return best[best.searchsorted(starts)]


def _hilbert_order(points: Array) -> Array:
    """Along a Hilbert curve, neighbors in the list are neighbors on the ground, with much the same times."""
    x, y = (points - points.min(axis=0)).T
    distance = np.zeros(len(points), np.int64)
    for bit in reversed(range(int(max(x.max(), y.max())).bit_length())):
        right, up = (x >> bit) & 1, (y >> bit) & 1
        distance = distance * 4 + ((3 * right) ^ up)
        x, y = np.where(up, x, np.where(right, ~y, y)), np.where(up, y, np.where(right, ~x, x))
    return distance.argsort()
