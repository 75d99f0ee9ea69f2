"""The days that a report covers, by the county's calendar."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property
from typing import Annotated

from pydantic import Field

from app.services.core.errors import Invalid
from app.services.core.inputs import Query

DEFAULT_DAYS = 30
#: A longer period's trend is by month.
MOST_DAYS_IN_A_TREND = 62

Day = Annotated[date, Field(ge=date(2000, 1, 1), le=date(2199, 12, 31))]


class Days(Query):
    """Both days are included. Left out: the 30 days that end today."""

    first_day: Day | None = None
    last_day: Day | None = None


@dataclass(frozen=True)
class Period:
    first_day: date
    last_day: date
    zone: tzinfo
    now: datetime

    @classmethod
    def of(cls, days: Days, zone: tzinfo, now: datetime) -> "Period":
        today = now.astimezone(zone).date()
        last_day = min(days.last_day or today, today)
        first_day = days.first_day or last_day - timedelta(days=DEFAULT_DAYS - 1)
        if first_day > last_day:
            raise Invalid.field("first_day", "is in the future" if first_day > today else "is after the last day")
        return cls(first_day, last_day, zone, now)

    @cached_property
    def start(self) -> datetime:
        return self._midnight(self.first_day)

    @cached_property
    def end(self) -> datetime:
        """The first instant after the period. What has not happened yet is in no report."""
        return min(self._midnight(self.last_day + timedelta(days=1)), self.now + timedelta(microseconds=1))

    @property
    def step(self) -> str:
        return "day" if (self.last_day - self.first_day).days < MOST_DAYS_IN_A_TREND else "month"

    @cached_property
    def steps(self) -> list[str]:
        """Each day as 2027-01-12, or each month as 2027-01."""
        return [day.isoformat()[: 10 if self.step == "day" else 7] for day in self._step_days]

    def step_of(self, at: datetime) -> str:
        return self.steps[bisect_right(self._step_starts, at) - 1]

    @cached_property
    def _step_days(self) -> list[date]:
        days = (self.first_day + timedelta(days=n) for n in range((self.last_day - self.first_day).days + 1))
        return [day for day in days if self.step == "day" or day.day == 1 or day == self.first_day]

    @cached_property
    def _step_starts(self) -> list[datetime]:
        return [self._midnight(day) for day in self._step_days]

    def _midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.zone).astimezone(UTC)
