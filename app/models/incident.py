"""Incidents with several patients, and what hospitals can take in them."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class Incident(Base):
    """It may hold an activation, an MCI, both or neither. With neither it is a local alert."""

    __tablename__ = "incident"
    __table_args__ = (Index(None, "county_id", "closed_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    name: Mapped[str]
    drill: Mapped[bool] = mapped_column(default=False)
    #: The scene, which is forgotten when the incident closes.
    lat: Mapped[float | None]
    lon: Mapped[float | None]
    opened_at: Mapped[datetime]
    opened_by: Mapped[str]
    #: None while a responder's request waits for the commander.
    authorized_at: Mapped[datetime | None]
    authorized_by: Mapped[str | None]
    closed_at: Mapped[datetime | None]
    closed_by: Mapped[str | None]

    #: The activation in force; once the incident has closed, its last.
    activation: Mapped[dict[str, Any] | None]
    activation_order_id: Mapped[int | None] = mapped_column(ForeignKey("county_order.id"))
    #: Likewise the MCI.
    mci_at: Mapped[datetime | None]
    mci_hospitals: Mapped[list[str]] = mapped_column(default=list)
    mci_order_id: Mapped[int | None] = mapped_column(ForeignKey("county_order.id"))


class Capacity(Base):
    """How many patients a hospital can take in one MCI in all, those already sent included."""

    __tablename__ = "casualty_capacity"

    incident_id: Mapped[int] = mapped_column(ForeignKey("incident.id"), primary_key=True)
    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    immediate: Mapped[int]
    delayed: Mapped[int]
    minor: Mapped[int]
    at: Mapped[datetime]
    by: Mapped[str]
    by_phone: Mapped[bool]
