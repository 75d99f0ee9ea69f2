"""What a county has directed."""

from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base
from app.models.timed import Timed


class Order(Timed, Base):
    """Everything that changes how the whole county works is an order, so the picker has one list to read."""

    __tablename__ = "county_order"
    __table_args__ = (Index(None, "county_id", "ends_at"), Index(None, "county_id", "phase"))

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: standard, health_officer, suspension, activation, mci, rotation, dcf or automatic
    kind: Mapped[str]
    code: Mapped[str | None]
    title: Mapped[str]
    instruction: Mapped[str]
    citation: Mapped[str | None]
    effects: Mapped[list[str]] = mapped_column(default=list)
    #: The hospitals that an MCI names.
    hospitals: Mapped[list[str]] = mapped_column(default=list)
    #: Shown to everyone in the county.
    details: Mapped[dict[str, Any]] = mapped_column(default=dict)
