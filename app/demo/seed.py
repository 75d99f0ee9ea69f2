"""Fills an empty demo database."""

from app.models.base import db
from app.models.county import County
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


def seed() -> None:
    add_counties(Context())
