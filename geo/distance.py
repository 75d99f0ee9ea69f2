"""Straight-line distance on the WGS-84 ellipsoid, in statute miles."""

from collections.abc import Sequence
from functools import lru_cache
from math import cos, dist, radians, sin, sqrt

from pyproj import Geod

Position = tuple[float, float]
"""Latitude and longitude, in degrees."""

METERS_PER_MILE = 1609.344
_WGS84 = Geod(ellps="WGS84")
#: Up to this far, a chord bent to the earth's curve is within a tenth of a millimeter of the geodesic.
_NEAR_MILES = 120
_Point = tuple[float, float, float]


def check_position(position: Position) -> None:
    """Raise ValueError for a position off the globe; NaN is off it too."""
    lat, lon = position
    if not -90 <= lat <= 90:
        raise ValueError(f"latitude must be between -90 and 90, not {lat}")
    if not -180 <= lon <= 180:
        raise ValueError(f"longitude must be between -180 and 180, not {lon}")


@lru_cache(maxsize=16384)
def miles(a: Position, b: Position) -> float:
    """The distance that policy limits are measured by. Cached, since it is asked of the same hospital pairs."""
    # geopy imports every geocoder and an HTTP client with it, which most commands never need.
    from geopy.distance import geodesic

    check_position(a)
    check_position(b)
    return float(geodesic(a, b, ellipsoid="WGS-84").miles)


def quick_miles(a: Position, b: Position) -> float:
    """The same geodesic as `miles`, computed in C: for ranking hospitals from a scene that is new each time."""
    check_position(a)
    check_position(b)
    return float(_WGS84.inv(a[1], a[0], b[1], b[0])[2]) / METERS_PER_MILE


def quick_miles_to_each(origin: Position, places: Sequence[Position]) -> list[float]:
    """`quick_miles` to each of the places, in one call to the library."""
    for position in (origin, *places):
        check_position(position)
    lats, lons, count = [lat for lat, _ in places], [lon for _, lon in places], len(places)
    meters = _WGS84.inv([origin[1]] * count, [origin[0]] * count, lons, lats)[2] if places else []
    return [each / METERS_PER_MILE for each in meters]


def _in_space(position: Position) -> tuple[_Point, _Point]:
    """Return a position as miles from the earth's center, and the direction that is up there."""
    check_position(position)
    lat, lon = map(radians, position)
    x, y, z = cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)
    radius = _WGS84.a / METERS_PER_MILE / sqrt(1 - _WGS84.es * z * z)
    return (radius * x, radius * y, radius * (1 - _WGS84.es) * z), (x, y, z)


class Destinations:
    """Places whose distances are asked from many origins, as a county's hospitals are by every pick."""

    def __init__(self, places: Sequence[Position]) -> None:
        self._places = [(place, *_in_space(place)) for place in places]

    def miles_from(self, origin: Position) -> list[float]:
        """`quick_miles` to each place. For a near one, the chord to it is lengthened to an arc that turns as far as
        the vertical does between the two, which takes a quarter of the library's time."""
        here, up = _in_space(origin)
        return [
            chord * (1.0 + (turn := dist(up, its_up)) * turn * (1 / 24 + turn * turn * (3 / 640)))
            if (chord := dist(here, there)) < _NEAR_MILES
            else quick_miles(origin, place)
            for place, there, its_up in self._places
        ]
