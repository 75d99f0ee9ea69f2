"""How long a county or a facility has used the system. Nothing is owed from before then."""

from datetime import datetime

from sqlalchemy import func, select

from app.models.base import db
from app.models.county import County
from app.models.event import Event
from app.models.facility import Facility


def served_since(county_id: str, now: datetime) -> datetime:
    first = select(func.min(Event.at)).where(Event.county_id == county_id, Event.kind == "county.added")
    return db.session.scalar(first) or now


def listed_since(county_id: str) -> dict[str | None, datetime]:
    """When each of the county's facilities was added, or last restored. A neighbor may have added it."""
    own = Event.facility_id.in_(select(Facility.id).where(Facility.county_id == county_id))
    added = Event.county_id.in_(select(County.id)) & Event.kind.in_(("facility.added", "facility.restored"))
    rows = db.session.execute(select(Event.facility_id, Event.at).where(added, own).order_by(Event.at))
    return {row.facility_id: row.at for row in rows}
