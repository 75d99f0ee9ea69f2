"""A server's time, which never runs backward and does not follow a brief jump of the machine's clock."""

import time
from collections.abc import Callable
from datetime import datetime, timedelta

#: The machine's clock may differ from the count of elapsed time by this much before it is taken to have stepped.
TOLERANCE = timedelta(seconds=2)
#: A step forward is followed once it has stood for this long. Until then a timed status can only last longer.
BELIEVED_AFTER = timedelta(minutes=10)
#: While it is ahead of the machine's clock, the server's time runs this much slower, so that the two meet again.
SLOWER = 0.05


def elapsed_seconds() -> float:
    """Counts the time that the machine is suspended too, where the system can."""
    return time.clock_gettime(time.CLOCK_BOOTTIME) if hasattr(time, "CLOCK_BOOTTIME") else time.monotonic()


class SteadyClock:
    def __init__(self, machine: Callable[[], datetime], elapsed: Callable[[], float] = elapsed_seconds) -> None:
        self._machine, self._elapsed = machine, elapsed
        self._now, self._counted = machine(), elapsed()
        self._ahead_since: datetime | None = None
        #: How far the machine's clock is ahead of this one, or with a minus behind it, as last read.
        self.error = timedelta()

    def __call__(self) -> datetime:
        machine, counted = self._machine(), self._elapsed()
        passed, self._counted = max(0, counted - self._counted), counted
        now = self._now + timedelta(0, passed)
        if machine <= now + TOLERANCE:
            self._ahead_since, now = None, max(machine, now - timedelta(0, passed * SLOWER))
        elif now - (since := self._ahead_since or now) >= BELIEVED_AFTER:
            self._ahead_since, now = None, machine
        else:
            self._ahead_since = since
        self._now, self.error = now, machine - now
        return now

    def not_before(self, at: datetime | None) -> None:
        """Catch up with a change that another server made, or that was made before a restart."""
        if at and at > self():
            self._now = at


def keep_up(clock: Callable[[], datetime], at: datetime | None) -> None:
    """As `not_before`. A drill's or a test's own clock is left alone."""
    if isinstance(clock, SteadyClock):
        clock.not_before(at)
