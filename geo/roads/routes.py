"""The best route from every edge to a hospital: one backward search per hospital."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from geo.roads.network import Network
from geo.roads.plane import Array
from geo.roads.snap import Spot
from geo.roads.turns import build_turns

_SHORT_CUT_SECONDS = 3600
"""What entering a private road seems to cost. It decides the route, and is no part of the time."""
_TOWN_EDGES = 2000
"""A network of this many edges that is cut off from the largest is a town of its own, not a mapping error."""


class Tree(NamedTuple):
    seconds: Array
    """By edge, from its end to the hospital; infinite where there is no route."""
    next_edge: Array
    """By edge; negative at the hospital and where there is no route."""


class Router:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.turns = turns = build_turns(network)
        source, self._entered = turns.edge_of[turns.source], turns.edge_of[turns.target]
        trespass = network.local_only[self._entered // 2] & ~network.local_only[source // 2]
        # scipy takes a cost of zero for no edge at all.
        self._turn_cost = turns.seconds + trespass * _SHORT_CUT_SECONDS + 1e-6
        cost = self._turn_cost + (network.seconds * network.reluctance)[self._entered]
        self._backward = csr_array((cost, (turns.target, turns.source)), shape=(len(turns.edge_of),) * 2)

    def connected_segments(self) -> tuple[Array, Array]:
        """Masks of the segments that can be driven both to and from, and of those that can at least be left."""
        _, component = connected_components(self._backward, connection="strong")
        sizes = np.bincount(component)
        core = sizes[component] >= min(sizes.max(), _TOWN_EDGES)
        if sizes.max() == 1:
            # Nothing but one-way roads with no way round: each is as good as another.
            core = np.isfinite(self.network.seconds)[self.turns.edge_of]
        leads_out = np.isfinite(dijkstra(self._backward, indices=np.flatnonzero(core), min_only=True))
        edges = len(self.network.seconds)
        return core[:edges].reshape(-1, 2).any(axis=1), leads_out[:edges].reshape(-1, 2).any(axis=1)

    def tree_to(self, door: Spot) -> Tree:
        network, turns, states = self.network, self.turns, len(self.turns.edge_of)
        share = np.full(len(network.seconds), np.nan)
        share[2 * door.segments], share[2 * door.segments + 1] = door.fractions, 1 - door.fractions

        # The hospital is one more state, entered by driving part of the way along an edge that passes its door.
        last = np.flatnonzero(np.isfinite(share)[self._entered])
        edge = self._entered[last]
        drive = network.seconds[edge] * share[edge]
        cost = self._turn_cost[last] + drive * network.reluctance[edge]
        order = cost.argsort()
        cheapest = order[np.unique(turns.source[last][order], return_index=True)[1]]
        arriving = turns.source[last[cheapest]]
        graph = self._backward
        rows = np.append(graph.indptr, graph.nnz + len(arriving)).astype(np.int32)
        graph = csr_array(
            (np.append(graph.data, cost[cheapest]), np.append(graph.indices, arriving), rows), shape=(states + 1,) * 2
        )
        costs, following = dijkstra(graph, indices=states, return_predecessors=True)

        seconds = np.full(states + 1, np.inf)
        seconds[states] = 0
        seconds[arriving] = (turns.seconds[last] + drive)[cheapest]
        taken = np.flatnonzero(following[turns.source] == turns.target)
        seconds[turns.source[taken]] = turns.seconds[taken] + network.seconds[self._entered[taken]]
        following[following < 0] = states
        edges = len(network.seconds)
        seconds = _sum_to_root(seconds, following)[:edges]
        # Setting off the way that leads only through a private road would be a short cut too.
        seconds[costs[:edges] > costs[np.arange(edges) ^ 1] + _SHORT_CUT_SECONDS / 2] = np.inf
        return Tree(seconds, np.append(turns.edge_of, -1)[following[:edges]])


def _sum_to_root(steps: Array, parent: Array) -> Array:
    """Add up each path of a tree whose root is last, doubling the stride so that numpy needs few rounds."""
    while (parent != len(parent) - 1).any():
        steps, parent = steps + steps[parent], parent[parent]
    return steps
