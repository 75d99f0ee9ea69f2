import pytest

from app.models.alert import Alert
from app.models.base import db
from tests.services.duties.conftest import alerts, any_day, down_for, due  # noqa: F401


@pytest.fixture
def told(world):
    """A facility's alerts that still wait, as (title, body)."""

    def read(facility):
        with world.services():
            query = db.select(Alert.title, Alert.body).filter_by(facility_id=facility, acknowledged_at=None)
            return [
                tuple(row)
                for row in db.session.execute(query.where(Alert.subject != "overdue_duty").order_by(Alert.id))
            ]

    return read
