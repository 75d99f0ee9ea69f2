"""A duty with a deadline, and the arithmetic of a deadline that comes each day at a local time."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo


@dataclass(frozen=True)
class Duty:
    #: The same on every reading, and unique in the county, such as poll:4:mercy-general.
    key: str
    #: What compliance is counted by, such as critique or poll.
    kind: str
    #: What to do, as an instruction. It goes out by email, so it holds no patient detail.
    title: str
    due_at: datetime
    #: Who owes it. None: the agency.
    facility_id: str | None = None
    #: Where it is done on the owner's screen: a tab's id and what follows it, such as polls/4.
    link: str = ""
    cite: str = ""
    detail: str = ""
    #: False where the feature raises its own alert when the time runs out.
    alerts: bool = True


def deadline_on(day: date, before: str, zone: tzinfo) -> datetime:
    """`before` is a local time such as 08:00, so a day is 23 or 25 hours long when the clocks change."""
    return datetime.combine(day, time.fromisoformat(before), zone).astimezone(UTC)


def last_deadline(now: datetime, before: str, zone: tzinfo) -> datetime:
    """The latest that has passed."""
    today = now.astimezone(zone).date()
    todays = deadline_on(today, before, zone)
    return todays if todays < now else deadline_on(today - timedelta(days=1), before, zone)


def next_deadline(confirmed_at: datetime, before: str, zone: tzinfo) -> datetime:
    """A confirmation stands for the local day on which it is made."""
    return deadline_on(confirmed_at.astimezone(zone).date() + timedelta(days=1), before, zone)
