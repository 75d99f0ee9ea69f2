"""Larger extracts, made from the streets of a real one."""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, Self

import numpy as np
import osmium
from osmium.osm.mutable import Node, Way

from geo.roads.plane import Array

_COPIES_IN_A_ROW = 3
_LINKS = 12


@dataclass(frozen=True)
class Streets:
    lon_lat: Array
    #: The indexes of its nodes, and its tags.
    ways: list[tuple[list[int], dict[str, str]]]

    @classmethod
    def read(cls, path: Path) -> Self:
        index: dict[int, int] = {}
        positions, ways = [], []
        item: Any
        for item in osmium.FileProcessor(path):
            if item.is_node():
                index[item.id] = len(positions)
                positions.append((item.lon, item.lat))
            elif item.is_way():
                ways.append(([index[node.ref] for node in item.nodes], dict(item.tags)))
        return cls(np.array(positions), ways)

    def write(self, path: Path) -> Path:
        with osmium.SimpleWriter(path) as writer:
            for number, (lon, lat) in enumerate(self.lon_lat.tolist(), 1):
                writer.add_node(Node(id=number, location=(lon, lat)))
            for number, (nodes, tags) in enumerate(self.ways, 1):
                writer.add_way(Way(id=number, nodes=[node + 1 for node in nodes], tags=tags))
        return path

    def offset(self, copy: int) -> Array:
        """Degrees east and north of the original, in rows that go south."""
        return np.ptp(self.lon_lat, axis=0) * 1.02 * (copy % _COPIES_IN_A_ROW, -(copy // _COPIES_IN_A_ROW))

    def tiled(self, copies: int, *, joined: bool) -> "Streets":
        """Copies side by side. Joined, main roads lead from each to its neighbors; else all but one lie far off."""
        size, away = len(self.lon_lat), np.array([0 if joined else 5, 0])
        positions = np.concatenate([self.lon_lat + self.offset(copy) + away * bool(copy) for copy in range(copies)])
        ways = [([n + copy * size for n in nodes], tags) for copy in range(copies) for nodes, tags in self.ways]
        for copy in range(1, copies if joined else 0):
            by_east, by_north = self.lon_lat.argsort(axis=0).T[:, :: size // 200]
            beside = (copy - 1, by_east) if copy % _COPIES_IN_A_ROW else (copy - _COPIES_IN_A_ROW, by_north[::-1])
            neighbor, order = beside
            for theirs, ours in zip(order[-_LINKS:], order[:_LINKS], strict=True):
                ways.append(([int(theirs + neighbor * size), int(ours + copy * size)], {"highway": "primary"}))
        return Streets(positions, ways)

    def detailed(self, pieces: int) -> "Streets":
        """Each segment drawn in several pieces, as OpenStreetMap draws bends and driveways."""
        positions, count, ways = [self.lon_lat], len(self.lon_lat), []
        shares = np.arange(1, pieces)[:, None] / pieces
        for nodes, tags in self.ways:
            finer = nodes[:1]
            for start, end in pairwise(nodes):
                positions.append(self.lon_lat[start] * (1 - shares) + self.lon_lat[end] * shares)
                finer += [*range(count, count := count + pieces - 1), end]
            ways.append((finer, tags))
        return Streets(np.concatenate(positions), ways)
