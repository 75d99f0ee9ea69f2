"""County boundaries. A county is known by its slug, such as `san-luis-obispo`."""

import json
import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import shapely
from shapely.geometry.base import BaseGeometry

from geo.distance import quick_miles


@dataclass(frozen=True)
class _Atlas:
    names: dict[str, str]
    boundaries: dict[str, BaseGeometry]
    slugs: tuple[str, ...]
    tree: shapely.STRtree


@cache
def _atlas() -> _Atlas:
    features = json.loads(files("geo").joinpath("data/counties.geojson").read_bytes())["features"]
    boundaries = {feature["id"]: shapely.geometry.shape(feature["geometry"]) for feature in features}
    shapely.prepare(list(boundaries.values()))
    names = {feature["id"]: feature["properties"]["name"] for feature in features}
    return _Atlas(names, boundaries, tuple(boundaries), shapely.STRtree(list(boundaries.values())))


def county_slugs() -> tuple[str, ...]:
    """Every county with a bundled boundary, alphabetically."""
    return _atlas().slugs


def county_name(slug: str) -> str:
    """The name without the word "County". Raises KeyError for an unknown slug."""
    return _atlas().names[slug]


def find_county(name: str) -> str | None:
    """The slug for a name as people type it: any letter case, with or without "County"."""
    slug = "-".join(name.lower().replace("_", " ").split()).removesuffix("-county").removeprefix("county-of-")
    return slug if slug in _atlas().names else None


def boundary(slug: str) -> BaseGeometry:
    """The county's polygons, with x as longitude and y as latitude. Raises KeyError for an unknown slug."""
    return _atlas().boundaries[slug]


def county_at(lat: float, lon: float) -> str | None:
    """The county that holds a position. On a shared line it is the first alphabetically."""
    atlas = _atlas()
    for index in sorted(atlas.tree.query(shapely.Point(lon, lat))):
        slug = atlas.slugs[index]
        if shapely.intersects_xy(atlas.boundaries[slug], lon, lat):
            return slug
    return None


def miles_to_county_line(slug: str, lat: float, lon: float) -> float:
    """How far a position is from the county's edge, whether it lies inside or outside."""
    # A degree of longitude is shorter than one of latitude; without this the wrong point of the line is nearest.
    squeeze = max(math.cos(math.radians(lat)), 1e-6)
    line = shapely.transform(boundary(slug).boundary, lambda xy: xy * (squeeze, 1))
    x, y = shapely.shortest_line(line, shapely.Point(lon * squeeze, lat)).coords[0]
    return quick_miles((lat, lon), (y, x / squeeze))
