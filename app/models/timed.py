"""What statuses and orders share: they hold from one instant until another."""

from datetime import datetime

from sqlalchemy import ColumnElement, and_, literal_column, or_
from sqlalchemy.orm import Mapped, mapped_column


class Timed:
    starts_at: Mapped[datetime]
    #: When it ended or will end. None: until someone ends it.
    ends_at: Mapped[datetime | None]
    #: What has been logged and announced: scheduled, active or ended. Whether it holds is read from the times alone.
    phase: Mapped[str] = mapped_column(default="active", index=True)
    started_by: Mapped[str]
    ended_by: Mapped[str | None]

    def holds(self, now: datetime) -> bool:
        return self.starts_at <= now and (self.ends_at is None or now < self.ends_at)

    @classmethod
    def unfinished(cls) -> ColumnElement[bool]:
        """Narrows a query to the few rows that can hold now or later, however long the history."""
        return cls.phase.in_((literal_column("'scheduled'"), literal_column("'active'")))

    @classmethod
    def holding(cls, now: datetime | ColumnElement[datetime]) -> ColumnElement[bool]:
        """For the present only: a row whose end has been announced never matches."""
        return and_(cls.unfinished(), cls.starts_at <= now, or_(cls.ends_at.is_(None), cls.ends_at > now))

    @classmethod
    def unannounced(cls, now: datetime | ColumnElement[datetime]) -> ColumnElement[bool]:
        started = and_(cls.phase == "scheduled", cls.starts_at <= now)
        return and_(cls.unfinished(), or_(started, cls.ends_at <= now))
