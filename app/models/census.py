"""An ED's census, as its own system last sent it."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class Census(Base):
    __tablename__ = "census"

    facility_id: Mapped[str] = mapped_column(ForeignKey("facility.id"), primary_key=True)
    figures: Mapped[dict[str, Any]]
    at: Mapped[datetime]
