"""The arithmetic of the reports."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

Span = tuple[datetime, datetime]
"""In UTC, so that its length is elapsed time whatever the clocks did."""


def percentile(ascending: Sequence[float], percent: float) -> float | None:
    """By nearest rank: the smallest value that at least this share of all are at or below. Always a real value."""
    return ascending[max(math.ceil(len(ascending) * percent / 100), 1) - 1] if ascending else None


def count_in_bins(ascending: Sequence[float], ends: Sequence[float]) -> list[int]:
    """A bin includes its end. One more bin holds what is above the last."""
    edges = [0, *(bisect_right(ascending, end) for end in ends), len(ascending)]
    return [after - before for before, after in pairwise(edges)]


def percent(part: float, whole: float) -> float | None:
    """None, not zero, when there is nothing to take a share of."""
    return round(100 * part / whole, 1) if whole else None


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with overlaps joined, so that no hour is counted twice."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def hours(spans: Iterable[Span]) -> float:
    return sum((end - start for start, end in merged(spans)), timedelta()) / timedelta(hours=1)


def hours_in_both(some: Sequence[Span], others: Sequence[Span]) -> float:
    return max(hours(some) + hours(others) - hours([*some, *others]), 0)
