"""Bed polls, their answers, and each hospital's latest counts."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import ForeignKey, Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class Poll(Base):
    """A regional poll has one row in each county, since each MHOAC follows up its own."""

    __tablename__ = "poll"
    __table_args__ = (UniqueConstraint("county_id", "day"), Index(None, "county_id", "closes_at"))

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: county, regional or daily
    kind: Mapped[str]
    #: The id of the first row of a regional poll.
    regional_id: Mapped[int | None] = mapped_column(index=True)
    #: The local date, on the one poll that is that day's scheduled poll.
    day: Mapped[date | None]
    cause: Mapped[str | None]
    title: Mapped[str]
    message: Mapped[str | None]
    cite: Mapped[str]
    #: As the policy had them when it opened. A list, since not every database keeps the order of keys.
    categories: Mapped[list[dict[str, Any]]]
    opened_at: Mapped[datetime]
    opened_by: Mapped[str]
    closes_at: Mapped[datetime]
    close_announced: Mapped[bool] = mapped_column(default=False, index=True)

    @property
    def drill(self) -> bool:
        return self.cause == "drill"


class PollAnswer(Base):
    """One for each hospital that is asked, empty until it answers."""

    __tablename__ = "poll_answer"

    poll_id: Mapped[int] = mapped_column(ForeignKey("poll.id"), primary_key=True)
    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    beds: Mapped[dict[str, Any]] = mapped_column(default=dict)
    #: The first answer, which decides whether it was late.
    answered_at: Mapped[datetime | None]
    corrected_at: Mapped[datetime | None]
    by: Mapped[str | None]
    #: Set on an answer that the county took by phone.
    spoke_with: Mapped[str | None]


class PollRecipient(Base):
    __tablename__ = "poll_recipient"

    id: Mapped[int] = mapped_column(primary_key=True)
    poll_id: Mapped[int] = mapped_column(ForeignKey("poll.id"), index=True)
    to: Mapped[str]
    at: Mapped[datetime]
    by: Mapped[str]


class BedCount(Base):
    """The latest word on one category, from a poll or from the hospital's own system. Never from a drill."""

    __tablename__ = "bed_count"

    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    category: Mapped[str] = mapped_column(primary_key=True)
    count: Mapped[int | None]
    choice: Mapped[str | None]
    at: Mapped[datetime]
