"""So many hours of diversion in any window: a sliding limit, in elapsed time."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from app.domain.board import Span


@dataclass(frozen=True)
class Allowance:
    used: timedelta
    """In the window that ends now."""
    longest: timedelta
    """The longest diversion from now that keeps every window within the limit."""
    returns_at: datetime | None
    """When there is none now, the first time that there will be some."""


def allowance(history: Iterable[Span], limit: timedelta, window: timedelta, now: datetime) -> Allowance:
    edge = now - window
    stretches = _stretches(history, edge, now)
    used = sum((end - start for start, end in stretches), timedelta())

    # As a diversion runs, the window's far edge moves through history. Where the edge crosses an old diversion, time
    # is freed as fast as it is used; only where it crosses open time is the slack spent.
    slack, reached = limit - used, edge
    for start, end in stretches:
        if start - reached > slack:
            break
        slack, reached = slack - (start - reached), end
    longest = max(reached + slack - edge, timedelta())
    if longest:
        return Allowance(used, longest, None)

    excess = used - limit
    for start, end in stretches:
        if excess < end - start:
            return Allowance(used, longest, start + excess + window)
        excess -= end - start
    return Allowance(used, longest, None)


def _stretches(history: Iterable[Span], since: datetime, until: datetime) -> list[tuple[datetime, datetime]]:
    """The parts of history between two times, in order, with no instant counted twice."""
    stretches = []
    for span in sorted(history, key=lambda span: span.starts_at):
        start, end = max(span.starts_at, since), min(span.ends_at or until, until)
        if start < end:
            stretches.append((start, end))
            since = end
    return stretches
