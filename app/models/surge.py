"""A mass casualty surge: its notices, what each facility did and asked for, and the reviews that follow."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class OverloadScore(Base):
    __tablename__ = "overload_score"
    __table_args__ = (Index(None, "county_id", "at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: None: the county as a whole.
    facility_id: Mapped[str | None] = mapped_column(ForeignKey("facility.id"))
    score: Mapped[float]
    at: Mapped[datetime]
    by: Mapped[str]


class Surge(Base):
    """One activation or drill, from its first notice until every facility is stood down."""

    __tablename__ = "surge"
    __table_args__ = (Index(None, "county_id", "ended_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    title: Mapped[str]
    drill: Mapped[bool]
    started_at: Mapped[datetime]
    ended_at: Mapped[datetime | None]
    #: By facility: its level now, and its highest. One that was never activated is in neither.
    levels: Mapped[dict[str, Any]] = mapped_column(default=dict)
    peaks: Mapped[dict[str, Any]] = mapped_column(default=dict)

    @property
    def level(self) -> int:
        return max(self.levels.values(), default=0)


class OfSurge:
    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    surge_id: Mapped[int] = mapped_column(ForeignKey("surge.id"), index=True)
    at: Mapped[datetime]
    by: Mapped[str]


class OfFacility(OfSurge):
    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"))


class MedAlert(OfFacility, Base):
    """One facility's copy of the notice that set its level."""

    __tablename__ = "med_alert"

    level: Mapped[int]
    message: Mapped[str | None]
    acknowledged_at: Mapped[datetime | None]
    acknowledged_by: Mapped[str | None]
    #: False once a later notice to the facility replaces it.
    latest: Mapped[bool] = mapped_column(default=True, index=True)


class ChecklistMark(OfFacility, Base):
    __tablename__ = "checklist_mark"

    item: Mapped[str]


class SituationReport(OfFacility, Base):
    __tablename__ = "situation_report"

    staging_area_id: Mapped[int | None] = mapped_column(ForeignKey("staging_area.id"))
    summary: Mapped[str]
    figures: Mapped[dict[str, Any]]


class ResourceRequest(OfFacility, Base):
    __tablename__ = "resource_request"

    staging_area_id: Mapped[int | None] = mapped_column(ForeignKey("staging_area.id"))
    item: Mapped[str]
    quantity: Mapped[int]
    urgent: Mapped[bool]
    #: open, filled, declined, received or withdrawn
    state: Mapped[str] = mapped_column(default="open")
    quantity_sent: Mapped[int | None]
    answer: Mapped[str | None]
    changed_at: Mapped[datetime | None]


class HospitalZone(OfSurge, Base):
    __tablename__ = "hospital_zone"

    name: Mapped[str]
    area: Mapped[str]
    facilities: Mapped[list[str]]
    closed_at: Mapped[datetime | None]


class StagingArea(OfSurge, Base):
    __tablename__ = "staging_area"

    name: Mapped[str]
    location: Mapped[str]
    contact: Mapped[str | None]
    facilities: Mapped[list[str]]
    closed_at: Mapped[datetime | None]


class StrikeTeam(OfFacility, Base):
    __tablename__ = "strike_team"

    name: Mapped[str]
    members: Mapped[str]
    assignment: Mapped[str | None]
    closed_at: Mapped[datetime | None]


class Movement(OfFacility, Base):
    """Counts of patients going between a facility and its staging area, or on to another place. No one is named."""

    __tablename__ = "surge_movement"

    triage: Mapped[str]
    patients: Mapped[int]
    #: Set on a referral, whose direction follows from the triage color.
    staging_area_id: Mapped[int | None] = mapped_column(ForeignKey("staging_area.id"))
    #: Set on a transfer.
    destination: Mapped[str | None]
    out_of_county: Mapped[bool] = mapped_column(default=False)
    mode: Mapped[str | None]
    planned_for: Mapped[datetime | None]
    #: planned, departed, arrived or cancelled
    state: Mapped[str]
    changed_at: Mapped[datetime | None]


class AfterActionReport(Base):
    """Opened when a surge ends: one for each facility that took part, and one for the agency."""

    __tablename__ = "after_action_report"
    __table_args__ = (Index(None, "county_id", "submitted_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    surge_id: Mapped[int] = mapped_column(ForeignKey("surge.id"))
    facility_id: Mapped[str | None] = mapped_column(ForeignKey("facility.id"))
    #: None where the policy sets no deadline.
    due_at: Mapped[datetime | None]
    content: Mapped[dict[str, Any]]
    saved_at: Mapped[datetime | None]
    submitted_at: Mapped[datetime | None]


class Evaluation(Base):
    __tablename__ = "surge_evaluation"

    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    year: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), index=True)
    content: Mapped[dict[str, Any]]
    at: Mapped[datetime]
