"""A county's units, and the people and offices that it phones."""

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class Unit(Base):
    """Accounts and transports hold the call sign itself, so history outlives this row."""

    __tablename__ = "unit"
    __table_args__ = (UniqueConstraint("county_id", "call_sign"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    call_sign: Mapped[str]
    provider: Mapped[str | None]
    #: als, bls, cct, air or supervisor
    level: Mapped[str]


class Contact(Base):
    __tablename__ = "contact"

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"), index=True)
    name: Mapped[str]
    organization: Mapped[str | None]
    phone: Mapped[str | None]
    email: Mapped[str | None]
    note: Mapped[str | None]
