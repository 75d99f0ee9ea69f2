"""Main roads and rivers, simplified, for a map that has no tile server."""

import numpy as np
import shapely

from geo.roads.network import Network
from geo.roads.plane import Array, Plane

Outline = dict[str, list[list[list[float]]]]
"""Lines of latitude and longitude, by kind."""

_TOLERANCE_METERS = 25
_TRIPS = 300
_BUSY_TRIPS = 6


def count_trips(trips: Array, next_edge: Array) -> None:
    """Add, by segment, the routes to one hospital from a spread of streets."""
    edges = np.linspace(0, len(next_edge) - 1, _TRIPS).astype(np.int64)
    # A route through a turn restriction may seem to loop, as it passes one edge twice.
    for _ in range(20_000):
        if not len(edges := edges[edges >= 0]):
            return
        np.add.at(trips, edges // 2, 1)
        edges = next_edge[edges]


def outline(network: Network, plane: Plane, trips: Array) -> Outline:
    """Where the extract has no road classes, the roads that carry most routes stand in for the main ones."""
    rank = network.rank if network.rank.any() else np.digitize(-trips, [-25 * _BUSY_TRIPS, -_BUSY_TRIPS]) + 2
    kinds = {"freeway": 1, "primary": 2, "secondary": 3}
    found = {kind: network.lines[rank == number] for kind, number in kinds.items()} | {"river": network.rivers}
    return {kind: _simplified(lines, plane) for kind, lines in found.items()}


def _simplified(lines: Array, plane: Plane) -> list[list[list[float]]]:
    if not len(lines):
        return []
    merged = shapely.line_merge(shapely.multilinestrings(lines.reshape(-1, 2, 2)))
    parts = shapely.simplify(shapely.get_parts(merged), _TOLERANCE_METERS)
    return [plane.to_degrees(shapely.get_coordinates(part))[:, ::-1].round(4).tolist() for part in parts]
