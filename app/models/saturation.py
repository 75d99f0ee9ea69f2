"""Hospitals' surge reports, and the course of a system saturation."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class SurgeReport(Base):
    __tablename__ = "surge_report"
    __table_args__ = (Index(None, "county_id", "latest"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"))
    at: Mapped[datetime]
    by: Mapped[str]
    measures: Mapped[dict[str, Any]]
    level_1_since: Mapped[datetime | None]
    level_2_since: Mapped[datetime | None]
    #: The level when it was made, and the last one logged. The level now is worked out from the times.
    level: Mapped[int]
    announced_level: Mapped[int]
    raised_at: Mapped[datetime | None]
    latest: Mapped[bool] = mapped_column(default=True)


class Saturation(Base):
    """From when the criteria are met until it is over. A county has at most one that has not ended."""

    __tablename__ = "saturation"
    __table_args__ = (Index(None, "county_id", "ended_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    alerted_at: Mapped[datetime]
    #: awaiting, confirmed or rejected
    state: Mapped[str] = mapped_column(default="awaiting")
    decided_at: Mapped[datetime | None]
    decided_by: Mapped[str | None]
    reason: Mapped[str | None]
    #: By hospital, when it was decided.
    levels: Mapped[dict[str, Any]] = mapped_column(default=dict)
    ended_at: Mapped[datetime | None]


class ConferenceCall(Base):
    __tablename__ = "conference_call"

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    saturation_id: Mapped[int] = mapped_column(ForeignKey("saturation.id"), index=True)
    at: Mapped[datetime]
    number: Mapped[str]
    pin: Mapped[str]
    provider_emails: Mapped[list[str]]
    #: The message that told crews and hospitals.
    message_id: Mapped[int | None]
    recorded_at: Mapped[datetime | None]
    recorded_by: Mapped[str | None]
    #: By hospital.
    updates: Mapped[dict[str, Any]] = mapped_column(default=dict)
    #: none, start, continue or end
    rotation: Mapped[str | None]
    forecast: Mapped[str | None]


class SaturationNotice(Base):
    """Someone who must be told, for as long as the cause lasts, and whether they were."""

    __tablename__ = "saturation_notice"
    __table_args__ = (Index(None, "county_id", "lapsed_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: group or health_officer
    kind: Mapped[str]
    #: The group's short name, or the cause's key in the policy.
    key: Mapped[str]
    title: Mapped[str]
    cite: Mapped[str]
    needed_at: Mapped[datetime]
    due_at: Mapped[datetime]
    lapsed_at: Mapped[datetime | None]
    told_at: Mapped[datetime | None]
    told_by: Mapped[str | None]
    spoke_with: Mapped[str | None]
    note: Mapped[str | None]


class Center(Base):
    """A center, officer or facility that takes part in disaster operations. Never a destination."""

    __tablename__ = "center"
    __table_args__ = (Index(None, "county_id", "ended_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    facility_id: Mapped[str | None] = mapped_column(ForeignKey("facility.id"))
    kind: Mapped[str]
    name: Mapped[str]
    contact: Mapped[str | None]
    #: None while it has only been asked to take part.
    activated_at: Mapped[datetime | None]
    beds: Mapped[int | None]
    beds_at: Mapped[datetime | None]
    #: Set until the beds are given.
    beds_asked_at: Mapped[datetime | None]
    ended_at: Mapped[datetime | None]
