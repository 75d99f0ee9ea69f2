"""The append-only event log, and the receipts that make a retry harmless."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey, Index, event
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base, BigId


class Event(Base):
    """Who did what, and when. Never a finding or a scene position: those must stay purgeable."""

    __tablename__ = "event"
    __table_args__ = (Index(None, "county_id", "at"), Index(None, "county_id", "kind", "at"))

    id: Mapped[int] = mapped_column(BigId, primary_key=True)
    #: None for what concerns the whole installation.
    county_id: Mapped[str | None] = mapped_column(ForeignKey("county.id"))
    at: Mapped[datetime]
    #: Noun, then past tense: status.set, order.ended.
    kind: Mapped[str]
    summary: Mapped[str]
    actor_id: Mapped[int | None]
    actor_name: Mapped[str]
    actor_role: Mapped[str]
    facility_id: Mapped[str | None]
    #: What the entry is about, such as status:12, so that its timeline can be read back.
    subject: Mapped[str | None] = mapped_column(index=True)
    data: Mapped[dict[str, Any]]
    drill: Mapped[bool] = mapped_column(default=False)


@event.listens_for(Event, "before_update")
@event.listens_for(Event, "before_delete")
def _refuse_rewriting(*_: object) -> None:
    raise RuntimeError("the event log is append-only")


class Receipt(Base):
    """The answer given to a write, kept under the id that its device made."""

    __tablename__ = "receipt"

    account_id: Mapped[int] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    fingerprint: Mapped[str]
    at: Mapped[datetime] = mapped_column(index=True)
    result: Mapped[dict[str, Any] | None]
