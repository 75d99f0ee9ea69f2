"""Fills an empty demo database."""

from datetime import timedelta

from sqlalchemy import select

from app.demo import history
from app.models.base import db
from app.models.county import County
from app.models.facility import Facility
from app.policies import bundled_hospitals, bundled_names
from app.services import counties
from app.services.core.action import Action, command
from app.services.core.actor import Context

REGION = "Demo region"


def demo_counties() -> list[str]:
    """Those with both a policy and hospitals bundled."""
    return [name for name in bundled_names() if bundled_hospitals(name)]


@command
def add_counties(act: Action) -> None:
    for county_id in demo_counties():
        if db.session.get(County, county_id) is None:
            counties.add_county(act, county_id, region=REGION)
            counties.add_hospitals(act, county_id)


@command
def _add_phone_numbers(act: Action) -> None:
    """From 555-0100 to 555-0199, the range that is kept for fiction."""
    for number, hospital in enumerate(db.session.scalars(select(Facility).order_by(Facility.id)).all()):
        hospital.phone, hospital.supervisor_phone = f"555-01{number % 50:02}", f"555-01{50 + number % 50}"
        act.facility_changed(hospital, sections=["hospitals"])


def seed() -> None:
    if all(db.session.get(County, county_id) for county_id in demo_counties()):
        return
    now = Context().now
    long_ago = Context(clock=lambda: now - timedelta(days=history.DAYS))
    add_counties(long_ago)
    _add_phone_numbers(long_ago)
    history.simulate(demo_counties(), now)
