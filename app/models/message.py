"""Messages from the county, and who has acknowledged a message or an order."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.models.base import Base


class Message(Base):
    __tablename__ = "county_message"
    __table_args__ = (Index(None, "county_id", "ends_at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    county_id: Mapped[str] = mapped_column(ForeignKey("county.id"))
    #: crews, hospitals or both
    to: Mapped[str]
    text: Mapped[str]
    drill: Mapped[bool]
    sent_at: Mapped[datetime]
    sent_by: Mapped[str]
    ends_at: Mapped[datetime]


class Acknowledgement(Base):
    __tablename__ = "acknowledgement"

    #: order:ID or message:ID
    subject: Mapped[str] = mapped_column(primary_key=True)
    #: unit:CALL SIGN, facility:ID or officer:ACCOUNT
    party: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    at: Mapped[datetime]
