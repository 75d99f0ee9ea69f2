from datetime import UTC, datetime

import pytest

from app.factory import create_app
from app.models.alert import Alert
from app.models.base import db

#: Each is in the small hours before California's clocks change, or on an ordinary day.
STARTS = {
    "ordinary day": datetime(2027, 1, 12, 18, 0, tzinfo=UTC),
    "clocks go forward": datetime(2027, 3, 14, 9, 0, tzinfo=UTC),
    "clocks go back": datetime(2027, 11, 7, 8, 0, tzinfo=UTC),
}


@pytest.fixture(params=STARTS)
def any_day(request, world):
    world.clock.now = STARTS[request.param]
    return world.clock.now


@pytest.fixture
def down_for(world, world_settings):
    """The server stops, time passes with no sweep, and a new one starts on the same database."""

    def restart(**span):
        with world.services():
            db.engine.dispose()
        world.clock.advance(**span)
        world.app = create_app(world_settings, world.clock, async_mode="threading")

    yield restart
    with world.services():
        db.engine.dispose()


@pytest.fixture
def due(world):
    """The agency's list, of one kind, as (hospital, deadline)."""

    def read(kind, county="sacramento"):
        duties = world.api("coordinator", county).get(f"/counties/{county}/duties")["duties"]
        return [(each["facility"], datetime.fromisoformat(each["due_at"])) for each in duties if each["kind"] == kind]

    return read


@pytest.fixture
def alerts(world):
    """The titles of the agency's alerts on a subject."""

    def read(subject, county="sacramento", **where):
        with world.services():
            query = db.select(Alert.title).filter_by(subject=subject, county_id=county, facility_id=None, **where)
            return db.session.scalars(query.order_by(Alert.id)).all()

    return read
