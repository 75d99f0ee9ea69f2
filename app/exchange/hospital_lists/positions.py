"""Where a row's hospital is. A slip is put right only where the county's boundary shows what was meant."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.exchange.hospital_lists.area import Area, in_the_united_states
from app.exchange.hospital_lists.coordinates import Pair, is_degrees, parsed_pairs, written_pairs
from app.exchange.hospital_lists.projections import Projection
from app.exchange.hospital_lists.records import Record
from geo.distance import quick_miles

_SAME_CAMPUS_MILES = 0.5


@dataclass(frozen=True)
class Position:
    lat: float
    lon: float
    miles_outside: float
    warning: str | None = None


def find_position(record: Record, area: Area, projection: Projection | None) -> Position | None:
    """The reading of the row's coordinates that is nearest the county; None when none is in the country."""
    readings = [
        Position(round(lat, 7), round(lon, 7), area.miles_outside(lat, lon), warning)
        for pair in parsed_pairs(record)
        for (lat, lon), warning in _readings(pair, projection)
        if in_the_united_states(lat, lon)
    ]
    if not readings:
        return None
    best = next((reading for reading in readings if area.holds(reading.lat, reading.lon)), readings[0])
    warning = best.warning or _doubt(record, best, readings)
    return Position(best.lat, best.lon, best.miles_outside, warning)


def why_no_position(record: Record) -> str:
    written, parsed = written_pairs(record), parsed_pairs(record)
    if not written:
        return "its latitude and longitude are missing"
    lat, lon = (text[:40] for text in written[0])
    if not (lat and lon):
        return f"its {'longitude' if lat else 'latitude'} is missing"
    if not parsed:
        return f"latitude {lat!r} and longitude {lon!r} are not a position"
    if not is_degrees(parsed[0]):
        return (
            f"latitude {lat} and longitude {lon} are not degrees. If the coordinates are projected, name their "
            "coordinate system or export them as WGS-84; if not, a decimal point was lost"
        )
    return f"latitude {lat} and longitude {lon} are nowhere near the county"


def _readings(pair: Pair, projection: Projection | None) -> Iterator[tuple[Pair, str | None]]:
    if not is_degrees(pair):
        if projection and (position := projection.to_degrees(pair)):
            yield position, f"Projected coordinates were converted from {projection.name}."
        return
    first, second = pair
    yield (first, second), None
    yield (second, first), "Latitude and longitude were swapped, and have been put right."
    if second > 0:
        yield (first, -second), "The longitude had no minus sign, and has been put right."
    if first > 0:
        yield (second, -first), "Latitude and longitude were swapped and had no minus sign, and have been put right."


def _doubt(record: Record, best: Position, readings: list[Position]) -> str | None:
    apart = max(quick_miles((best.lat, best.lon), (other.lat, other.lon)) for other in readings)
    if apart > _SAME_CAMPUS_MILES:
        return f"The row gives two positions {apart:.1f} miles apart. {best.lat}, {best.lon} was used: check it."
    if "lat" in record.cells and not (record["lat"] and record["lon"]):
        return "Latitude or longitude was missing, so the row's other coordinates were used."
    if round(best.lat, 2) == best.lat and round(best.lon, 2) == best.lon:
        return "The position has two decimals or fewer, so it may be half a mile or more off: check it."
    return None
