"""What is owed by a deadline, and what was handed in."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class DutyRecord(Base):
    """A duty that was done, or that went past its deadline. What is owed now is read from its source, not from here."""

    __tablename__ = "duty_record"
    __table_args__ = (UniqueConstraint("county_id", "key"), Index(None, "county_id", "due_at"))

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    key: Mapped[str]
    kind: Mapped[str]
    title: Mapped[str]
    facility_id: Mapped[str | None] = mapped_column(ForeignKey("facility.id"))
    due_at: Mapped[datetime]
    done_at: Mapped[datetime | None]
    done_by: Mapped[str | None]
    #: Reported as overdue, and still owed.
    outstanding: Mapped[bool] = mapped_column(default=False, index=True)


class Confirmation(Base):
    """When a hospital last said that its status is right, and any request to say so again."""

    __tablename__ = "confirmation"

    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    confirmed_at: Mapped[datetime | None]
    asked_due_at: Mapped[datetime | None]
    asked_why: Mapped[str | None]


class DisasterUpdate(Base):
    __tablename__ = "disaster_update"

    id: Mapped[int] = mapped_column(primary_key=True)
    status_id: Mapped[int] = mapped_column(ForeignKey("status.id"), index=True)
    at: Mapped[datetime]
    by: Mapped[str]
    needs: Mapped[str]
    expected_end_at: Mapped[datetime | None]


class OutageNotice(Base):
    """The agency was emailed of a planned or long outage, and must be phoned as well."""

    __tablename__ = "outage_notice"

    status_id: Mapped[int] = mapped_column(ForeignKey("status.id"), primary_key=True)
    at: Mapped[datetime]
    call_due_at: Mapped[datetime]
    called_at: Mapped[datetime | None] = mapped_column(index=True)
    called_by: Mapped[str | None]
    spoke_with: Mapped[str | None]
    cite: Mapped[str]


class Critique(Base):
    """Opened when a diversion ends. It is a draft, seen only by its hospital, until it is submitted."""

    __tablename__ = "critique"
    __table_args__ = (Index(None, "county_id", "submitted_at"),)

    #: The status that it is about.
    id: Mapped[int] = mapped_column(ForeignKey("status.id"), primary_key=True, autoincrement=False)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), index=True)
    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"))
    due_at: Mapped[datetime]
    cite: Mapped[str]
    reason: Mapped[str]
    authorized_by: Mapped[str]
    mitigation: Mapped[str] = mapped_column(default="")
    problems: Mapped[str] = mapped_column(default="")
    written_by: Mapped[str] = mapped_column(default="")
    saved_at: Mapped[datetime | None]
    submitted_at: Mapped[datetime | None]
