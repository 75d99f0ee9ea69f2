"""No sequence of requests, made through the real services, breaks a limit on diversion."""

from datetime import timedelta
from itertools import count

from hypothesis import HealthCheck, given, settings
from sqlalchemy import select

from app.models.base import db
from app.models.status import Status
from app.policies import BundledHospital
from app.services import counties
from app.services.statuses import diversion, flags
from tests.support.diversion_limits import HOSPITALS, STEPS, assert_within_limits
from tests.support.world import CROWDED, START

_counties = count()


def new_county(world):
    county = f"county-{next(_counties)}"
    counties.add_county(world.system, county, policy_name="sacramento")
    same = {"name": "Test", "short_name": "Test", "county": county, "address": "", "lon": -121.4, "ed_beds": 20}
    listed = [
        BundledHospital(id=f"{county}-{id}", lat=lat, capabilities=able, **same)
        for id, (lat, able) in HOSPITALS.items()
    ]
    counties.add_hospitals(world.system, county, listed)
    return county


# Each example has a county of its own, so they can share one application.
@settings(
    max_examples=15,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(STEPS)
def test_no_sequence_of_requests_breaks_a_limit(world, steps):
    with world.services():
        county = new_county(world)
        for wait, id, action in [(0, "a", "divert"), *steps]:
            world.clock.advance(minutes=wait)
            if action == "reopen":
                flags.change_flags(world.system, f"{county}-{id}", flags.FlagChange(clear=["diversion"]))
            else:
                diversion.request_diversion(world.system, f"{county}-{id}", diversion.Request(**CROWDED))
        granted = db.session.scalars(select(Status).where(Status.county_id == county).order_by(Status.id)).all()

    def minute(time):
        return (time - START) / timedelta(minutes=1)

    assert granted
    assert_within_limits([(s.facility_id[-1], minute(s.starts_at), minute(s.ends_at)) for s in granted])
