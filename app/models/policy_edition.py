"""Editions of a county's policy that an admin has loaded."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class PolicyEdition(Base):
    """The one in force is the last to have taken effect; before any, the county's bundled policy is."""

    __tablename__ = "policy_edition"
    __table_args__ = (Index(None, "county_id", "effective_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: The file as it was loaded, comments and all.
    source: Mapped[str]
    #: The same with its inherited parts written out, so that an upgrade of RightDoor cannot change it.
    resolved: Mapped[str]
    loaded_at: Mapped[datetime]
    loaded_by: Mapped[str]
    #: None for a draft.
    effective_at: Mapped[datetime | None]
    #: Whether screens have been told that it took effect.
    announced: Mapped[bool] = mapped_column(default=False)
    drills_passed: Mapped[bool | None]
    drills_report: Mapped[str | None]
