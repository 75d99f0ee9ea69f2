"""How long a county has used the system. Nothing is owed from before then."""

from datetime import datetime

from sqlalchemy import func, select

from app.models.base import db
from app.models.event import Event


def served_since(county_id: str, now: datetime) -> datetime:
    first = select(func.min(Event.at)).where(Event.county_id == county_id, Event.kind == "county.added")
    return db.session.scalar(first) or now
