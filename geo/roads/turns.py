"""Which edge may follow which, and the delay between them. Routing over turns is what lets a junction cost time."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geo.roads import car
from geo.roads.extract import Restriction
from geo.roads.network import Network
from geo.roads.plane import Array, ranges

Path = tuple[int, ...]


@dataclass(frozen=True)
class Turns:
    """Moves between states. A state is an edge, or a copy of one that remembers how the car came onto it."""

    source: Array
    target: Array
    seconds: Array
    edge_of: Array
    """By state. The first states are the edges themselves."""


def build_turns(network: Network) -> Turns:
    return _restrict(_possible_turns(network), network)


def _possible_turns(network: Network) -> Turns:
    """In order of source."""
    _, tail, roads_at = np.unique(network.tail, return_inverse=True, return_counts=True)
    head = tail.reshape(-1, 2)[:, ::-1].ravel()
    edges = np.flatnonzero(np.isfinite(network.seconds)).astype(np.int32)
    leaving = edges[tail[edges].argsort(kind="stable")]
    exits = np.bincount(tail[edges], minlength=len(roads_at))
    counts = exits[head[edges]]
    source, target = edges.repeat(counts), leaving[ranges((exits.cumsum() - exits)[head[edges]], counts)]

    u_turn, blocked, roads = source == target ^ 1, network.blocked_at_end[source], roads_at[head[source]]
    # A car turns round only where it cannot go on.
    allowed = np.where(u_turn, blocked | (exits[head[source]] == 1), ~blocked)
    source, target, u_turn, roads = source[allowed], target[allowed], u_turn[allowed], roads[allowed]

    east, north = (network.lines[:, 2:] - network.lines[:, :2]).T
    bearing = (np.degrees(np.arctan2(east, north))[:, None] + (0, 180)).ravel().astype(np.float32)
    angle = (bearing[target] - bearing[source] + 180) % 360 - 180
    turning = np.interp(angle, list(car.TURN_SECONDS), list(car.TURN_SECONDS.values())) * (roads > 2)
    seconds = np.where(u_turn, car.U_TURN_SECONDS, turning) + network.wait_at_end[source]
    return Turns(source, target, seconds.astype(np.float32), np.arange(len(tail), dtype=np.int32))


def _restrict(turns: Turns, network: Network) -> Turns:
    """Take out forbidden turns.

    A restriction that runs along a way (no U-turn through a median) binds only those who came from its first road.
    They are led onto copies of the edges in between, and the forbidden turn is left out of the copies.
    """
    forbidden: set[Path] = set()
    required: dict[Path, set[int]] = defaultdict(set)
    for restriction, path in _restricted_paths(network):
        if restriction.only:
            for end in range(1, len(path)):
                required[path[:end]].add(path[end])
        else:
            forbidden.add(path)
    histories = {path[:end] for path in forbidden for end in range(1, len(path))} | set(required)
    copies = sorted(history for history in histories if len(history) > 1)
    states: dict[Path, int] = {history: history[0] for history in histories if len(history) == 1}
    states |= {history: len(turns.edge_of) + index for index, history in enumerate(copies)}

    keep = np.ones(len(turns.source), bool)
    moves: list[tuple[int, int, float]] = []
    for history, state in states.items():
        first, last = turns.source.searchsorted(np.array([history[-1], history[-1] + 1], turns.source.dtype))
        if len(history) == 1:
            keep[first:last] = False
        for edge, seconds in zip(turns.target[first:last].tolist(), turns.seconds[first:last], strict=True):
            endings = [(*history[start:], edge) for start in range(len(history))]
            if not any(path in forbidden or edge not in required.get(path[:-1], {edge}) for path in endings):
                moves.append((state, next((states[path] for path in endings if path in states), edge), seconds))

    def extended(values: Array, more: list[int] | Array) -> Array:
        return np.concatenate([values, np.asarray(more, values.dtype)])

    source, target, delay = np.array(moves).reshape(-1, 3).T
    return Turns(
        extended(turns.source[keep], source),
        extended(turns.target[keep], target),
        extended(turns.seconds[keep], delay),
        extended(turns.edge_of, [history[-1] for history in copies]),
    )


def _restricted_paths(network: Network) -> Iterator[tuple[Restriction, Path]]:
    """The edges of each restriction. One whose members do not join up is a mapping error, and gives none."""
    edges_of: dict[int, list[int]] = defaultdict(list)
    named = np.isin(network.way_ids, [way for restriction in network.restrictions for way in restriction.ways])
    for edge in np.flatnonzero(named.repeat(2) & np.isfinite(network.seconds)).tolist():
        edges_of[network.way_ids[edge // 2]].append(edge)

    def onward(path: Path, way: int) -> list[Path]:
        return [(*path, edge) for edge in edges_of[way] if network.tail[edge] == network.head[path[-1]]]

    for restriction in network.restrictions:
        first, *via, last = restriction.ways
        paths: list[Path] = [(edge,) for edge in edges_of[first] if restriction.via_node in (None, network.head[edge])]
        for way in via:
            growing = [longer for path in paths for longer in onward(path, way)]
            paths = []
            while growing:
                paths += growing
                growing = [longer for path in growing for longer in onward(path, way) if _is_simple(longer)]
        for path in [longer for start in paths for longer in onward(start, last)]:
            # From a way onto itself means turning round, not driving on.
            if via or first != last or restriction.only or all(a == b ^ 1 for a, b in pairwise(path)):
                yield restriction, path


def _is_simple(path: Path) -> bool:
    return len({edge // 2 for edge in path}) == len(path)
