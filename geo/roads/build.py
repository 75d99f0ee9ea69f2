"""From an extract and a list of hospitals to a table of driving times."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from tqdm import tqdm

from geo.distance import Position
from geo.roads.extract import ExtractError, read_extract
from geo.roads.network import Network, build_network
from geo.roads.outline import Outline, count_trips, outline
from geo.roads.plane import Array, Plane
from geo.roads.routes import Router
from geo.roads.snap import Grid, Snapper, Spot
from geo.roads.table import NO_ROUTE, OFF_ROAD_METERS_PER_SECOND, RoadTable

MARGIN_METERS = 8000
"""The best route may leave the county, to reach a bridge or a freeway."""


@dataclass(frozen=True)
class Built:
    table: RoadTable
    outline: Outline


def area_around(positions: Iterable[Position], boundary: BaseGeometry | None = None) -> BaseGeometry:
    """The area to keep of an extract: everything between the positions and the boundary, with a margin."""
    points = shapely.MultiPoint([(lon, lat) for lat, lon in positions])
    hull = shapely.GeometryCollection([points, boundary] if boundary else [points]).convex_hull
    plane = _plane_of(*hull.bounds)
    return shapely.transform(shapely.transform(hull, plane.to_meters).buffer(MARGIN_METERS), plane.to_degrees)


def build(extract: Path, area: BaseGeometry, hospitals: Mapping[str, Position], *, progress: bool = False) -> Built:
    """A hospital with no road near it is left out of the table. Raises ExtractError if that is all of them."""
    network, plane = _read(extract, area, progress)
    router = Router(network)
    reachable, leavable = router.connected_segments()
    rivers = Grid.of(network.rivers)
    doors = _doors(hospitals, plane, network, np.flatnonzero(reachable), rivers)
    if not doors:
        raise ExtractError(f"{extract.name} has no road near any of the hospitals. Is it an extract of somewhere else?")

    kept = np.flatnonzero(leavable)
    onward = np.empty((len(kept), 2, len(doors)), np.uint16)
    trips = np.zeros(len(network.lines), np.int64)
    door_rows: list[tuple[int, int, float, float]] = []
    for column, door in enumerate(tqdm(doors.values(), "Routing", unit=" hospitals", disable=not progress)):
        tree = router.tree_to(door)
        walk = door.meters_away / OFF_ROAD_METERS_PER_SECOND
        onward[:, :, column] = np.minimum(tree.seconds.reshape(-1, 2)[kept] + walk, NO_ROUTE).round()
        door_rows += (
            (column, s, f, walk) for s, f in zip(kept.searchsorted(door.segments), door.fractions, strict=True)
        )
        if not network.rank.any():
            count_trips(trips, tree.next_edge)
    drive = network.seconds.reshape(-1, 2)[kept].astype(np.float32)
    table = RoadTable(tuple(doors), plane, _snapper(network, kept, rivers), drive, onward, np.array(door_rows))
    return Built(table, outline(network, plane, trips))


def _read(path: Path, area: BaseGeometry, progress: bool) -> tuple[Network, Plane]:
    with tqdm(desc="Reading the extract", unit=" objects", unit_scale=True, disable=not progress) as bar:
        extract = read_extract(path, area, bar.update)
    plane = _plane_of(*extract.lon_lat.min(axis=0).tolist(), *extract.lon_lat.max(axis=0).tolist())
    return build_network(extract, plane), plane


def _plane_of(west: float, south: float, east: float, north: float) -> Plane:
    return Plane(round((south + north) / 2, 4), round((west + east) / 2, 4))


def _snapper(network: Network, segments: Array, rivers: Grid) -> Snapper:
    return Snapper(Grid.of(network.lines[segments]), network.fenced[segments], rivers)


def _doors(
    hospitals: Mapping[str, Position], plane: Plane, network: Network, segments: Array, rivers: Grid
) -> dict[str, Spot]:
    snapper = _snapper(network, segments, rivers)
    spots = {name: snapper.snap(plane.to_meters(np.array([lon, lat]))) for name, (lat, lon) in hospitals.items()}
    return {name: spot._replace(segments=segments[spot.segments]) for name, spot in spots.items() if spot}
