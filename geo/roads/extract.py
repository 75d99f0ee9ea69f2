"""Reading the roads of one area from an OpenStreetMap file.

The file is streamed twice and only what lies in the area is kept, so a whole state takes longer but no more memory.
osmium's own location cache and id sets would grow with the file.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import osmium
import shapely
from shapely.geometry.base import BaseGeometry

from geo.roads import car
from geo.roads.plane import Array

Tick = Callable[[int], object]
"""Told how many more objects have been read."""

_UNITS_PER_DEGREE = 1e7
_BATCH = 50_000
_RIVERS = ("river", "canal", "tidal_channel")


class ExtractError(ValueError):
    """The extract cannot give road times. The message says why."""


class Restriction(NamedTuple):
    only: bool
    ways: list[int]
    """The way that is left, any that are passed along, and the way that is entered."""
    via_node: int | None


@dataclass
class Ways:
    """The nodes of many ways, end to end."""

    ids: "array[int]" = field(default_factory=lambda: array("q"))
    sizes: "array[int]" = field(default_factory=lambda: array("q"))
    nodes: "array[int]" = field(default_factory=lambda: array("q"))

    def add(self, way: int, nodes: list[int]) -> None:
        self.ids.append(way)
        self.sizes.append(len(nodes))
        self.nodes.extend(nodes)


@dataclass
class Extract:
    node_ids: Array
    """Ascending."""
    lon_lat: Array
    roads: Ways = field(default_factory=Ways)
    kinds: list[car.Road] = field(default_factory=list)
    rivers: Ways = field(default_factory=Ways)
    obstacles: dict[int, car.Obstacle] = field(default_factory=dict)
    restrictions: list[Restriction] = field(default_factory=list)

    def segments(self, ways: Ways) -> tuple[Array, Array]:
        """Each pair of neighboring nodes that lies in the area, as indexes of nodes, and the index of its way."""
        ids = np.asarray(ways.nodes)
        way = np.repeat(np.arange(len(ways.ids), dtype=np.int32), ways.sizes)
        node = self.node_ids.searchsorted(ids).clip(max=len(self.node_ids) - 1).astype(np.int32)
        known = self.node_ids[node] == ids
        keep = known[:-1] & known[1:] & (way[:-1] == way[1:]) & (node[:-1] != node[1:])
        return np.column_stack([node[:-1], node[1:]])[keep], way[:-1][keep]


def read_extract(path: Path, area: BaseGeometry, tick: Tick) -> Extract:
    try:
        extract = Extract(*_read_nodes(path, area, tick))
        _read_tagged(path, extract, tick)
    except (RuntimeError, UnicodeDecodeError, osmium.InvalidLocationError) as error:
        raise ExtractError(f"{path.name} cannot be read as an OpenStreetMap extract: {error}") from error
    if not extract.kinds:
        raise ExtractError(f"{path.name} has no roads in the area. Is it an extract of somewhere else?")
    return extract


def _open(path: Path, entities: Any) -> osmium.FileProcessor:
    """The format is told from the first bytes, since a download's name often says nothing."""
    with path.open("rb") as file:
        head = file.read(64)
    formats = {b"OSMHeader": "pbf", b"\x1f\x8b\x08": "osm.gz", b"BZh": "osm.bz2", b"<?xml": "osm", b"<osm": "osm"}
    kind = next((kind for mark, kind in formats.items() if mark in head[:16]), "")
    if not kind and path.suffix not in (".osm", ".xml", ".o5m", ".opl"):
        raise RuntimeError("it is not .osm.pbf, .osm, .osm.gz or .osm.bz2. Unpack a zip or xz file first.")
    # An absolute path, because osmium would run curl for a name that looks like a URL.
    return osmium.FileProcessor(osmium.io.File(str(path.resolve()), kind), entities)


def _read_nodes(path: Path, area: BaseGeometry, tick: Tick) -> tuple[Array, Array]:
    shapely.prepare(area)
    kept = [np.empty((0, 3), np.int64)]
    for batch in _node_batches(path):
        kept.append(batch[shapely.intersects_xy(area, batch[:, 1:] / _UNITS_PER_DEGREE)])
        tick(len(batch))
    nodes = np.concatenate(kept)
    kept.clear()
    order = nodes[:, 0].argsort()
    return nodes[order, 0], nodes[order, 1:] / _UNITS_PER_DEGREE


def _node_batches(path: Path) -> Iterator[Array]:
    batch: list[int] = []
    node: Any
    for node in _open(path, osmium.osm.NODE):
        location = node.location
        batch += (node.id, location.x, location.y)
        if len(batch) >= 3 * _BATCH:
            yield np.array(batch, np.int64).reshape(-1, 3)
            batch.clear()
    yield np.array(batch, np.int64).reshape(-1, 3)


def _read_tagged(path: Path, extract: Extract, tick: Tick) -> None:
    ids = extract.node_ids.data
    kinds: dict[car.Road, car.Road] = {}
    road_ids: set[int] = set()

    def inside(node: int) -> bool:
        index = bisect_left(ids, node)
        return index < len(ids) and ids[index] == node

    keys = osmium.filter.KeyFilter("highway", "barrier", "route", "waterway", "type")
    item: Any
    for count, item in enumerate(_open(path, osmium.osm.ALL).with_filter(keys), 1):
        if count % _BATCH == 0:
            tick(_BATCH)
        if item.is_way():
            nodes = [node.ref for node in item.nodes]
            if not any(map(inside, nodes)):
                continue
            tags = dict(item.tags)
            if kind := car.road(tags):
                extract.roads.add(item.id, nodes)
                extract.kinds.append(kinds.setdefault(kind, kind))
                road_ids.add(item.id)
            elif tags.get("waterway") in _RIVERS and tags.get("tunnel", "no") == "no":
                extract.rivers.add(item.id, nodes)
        elif item.is_node():
            if inside(item.id) and (obstacle := car.obstacle(dict(item.tags))):
                extract.obstacles[item.id] = obstacle
        elif item.is_relation() and (rule := car.turn_rule(dict(item.tags))):
            extract.restrictions += (found for found in _restrictions(item, rule) if road_ids.issuperset(found.ways))


def _restrictions(relation: Any, rule: str) -> Iterator[Restriction]:
    def members(role: str, kind: str) -> list[int]:
        return [member.ref for member in relation.members if member.role == role and member.type == kind]

    via_ways, via_nodes = members("via", "w"), members("via", "n")
    if via_ways or via_nodes:
        for source in members("from", "w"):
            for target in members("to", "w"):
                yield Restriction(rule == "only", [source, *via_ways, target], None if via_ways else via_nodes[0])
