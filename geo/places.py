"""Towns and ZIP codes, for choosing a scene without GPS."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files


@dataclass(frozen=True)
class Place:
    name: str
    """The town's name, or the five digits of a ZIP code."""
    lat: float
    lon: float
    town: str = ""
    """For a ZIP code, the town in its postal address."""
    population: int = 0


@cache
def _places(county: str, kind: str) -> tuple[Place, ...]:
    with files("geo").joinpath("data/places.csv").open(encoding="utf-8") as lines:
        return tuple(
            Place(row["name"], float(row["lat"]), float(row["lon"]), row["town"], int(row["population"] or 0))
            for row in csv.DictReader(lines)
            if row["county"] == county and row["kind"] == kind
        )


def towns(county: str) -> list[Place]:
    """The county's towns, largest first; none for an unknown county."""
    return sorted(_places(county, "town"), key=lambda town: -town.population)


def zip_codes(county: str) -> list[Place]:
    """The county's ZIP codes in order; none for an unknown county."""
    return list(_places(county, "zip"))
