import math
import random

import pytest

from geo.distance import METERS_PER_MILE, Destinations, miles, quick_miles, quick_miles_to_each


def test_a_degree_of_the_equator_is_as_long_as_wgs84_defines_it():
    assert miles((0, 0), (0, 1)) * METERS_PER_MILE == pytest.approx(6378137 * math.pi / 180, abs=1e-6)


@pytest.mark.parametrize("spread", [0, 0.01, 1, 170])
def test_the_quick_distance_is_within_a_millimeter_of_geopy(spread):
    rng = random.Random(spread)
    for _ in range(200):
        a = (rng.uniform(-89, 89), rng.uniform(-9, 9))
        b = (max(-90, min(90, a[0] + rng.uniform(-spread, spread))), a[1] + rng.uniform(-spread, spread))
        assert abs(quick_miles(a, b) - miles(a, b)) * METERS_PER_MILE < 0.001


@pytest.mark.parametrize("measure", [miles, quick_miles])
@pytest.mark.parametrize(
    ("position", "field"), [((91, 0), "latitude"), ((0, 181), "longitude"), ((math.nan, 0), "latitude")]
)
def test_a_position_off_the_globe_is_refused_by_name(measure, position, field):
    with pytest.raises(ValueError, match=field):
        measure((38, -121), position)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_many_places_at_once_are_as_far_as_each_alone(count):
    origin, places = (38.5, -121.5), [(38.6, -121.4), (38.5, -121.5), (35.4, -119.0)][:count]
    assert quick_miles_to_each(origin, places) == [quick_miles(origin, place) for place in places]


@pytest.mark.parametrize("spread", [0, 0.01, 1, 2, 170])
def test_prepared_destinations_are_within_a_tenth_of_a_millimeter_of_the_geodesic(spread):
    rng = random.Random(spread)
    for lat, lon in [(0, 0), (90, 0), (-89.5, 10), (52, 180), (34, -118), (71, -157), (-14, -171)]:
        lats = (max(-90, min(90, lat + rng.uniform(-spread, spread))) for _ in range(300))
        places = [(each, (lon + rng.uniform(-spread, spread) + 180) % 360 - 180) for each in lats]
        exact = pytest.approx(quick_miles_to_each((lat, lon), places), rel=0, abs=0.0001 / METERS_PER_MILE)
        assert Destinations(places).miles_from((lat, lon)) == exact
    assert Destinations([]).miles_from((0, 0)) == []
    with pytest.raises(ValueError, match="latitude"):
        Destinations([(0, 0)]).miles_from((math.nan, 0))
