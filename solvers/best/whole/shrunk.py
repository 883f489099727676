"""A graph with capacities, made small enough for many flows."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats
from earwitness.solvers.best.branch_cut.separation.adoption import adoptions
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.best.branch_cut.separation.min_cuts import CutFinder
from earwitness.solvers.best.whole.needs import Graph
from earwitness.solvers.traversal import adjacency, least_connected, preorder

_FILLED = 10  # times the least price of a cut's cables; a finer fill gives too many similar cuts
BATCH = 64  # scenarios that share one shrunk graph


class Shrunk:
    """A graph with capacities, in which the `tight` links are contracted."""

    def __init__(
        self, graph: Graph, capacity: Floats, tight: Mask, needy: Mask | None = None
    ) -> None:
        """If it is known which nodes are `needy`, any other without capacity joins a neighbour."""
        contracted = graph.ends[tight]
        if needy is not None:
            used = needy | (
                np.bincount(graph.ends[capacity > EPSILON].ravel(), None, len(needy)) > 0
            )
            pairs = adoptions(graph.nearby, used.nonzero()[0].data, (~used).nonzero()[0].data)
            contracted = np.vstack([contracted, np.array(list(pairs), np.int64).reshape(-1, 2)])
        label = least_connected(graph.hub + 1, contracted)
        self.node: Ints = (np.cumsum(label == np.arange(len(label))) - 1)[label]
        self._ends = self.node[graph.ends]
        self._order = np.argsort(self.node, kind="stable").tolist()
        self._first = [0, *np.cumsum(np.bincount(self.node)).tolist()]
        self._is_between = self._ends[:, 0] != self._ends[:, 1]
        self._used = np.flatnonzero((capacity > EPSILON) & self._is_between)
        self._held = self._used  # the links that the flows know
        self.arcs = 2 * len(self._used) + len(self._first)
        self._capacity = capacity

    @cached_property
    def flows(self) -> CutFinder:
        """Between its nodes."""
        return self.flows_with(self._capacity)

    def flows_with(self, capacity: Floats) -> CutFinder:
        """Likewise, if the links that have a capacity have this one."""
        return CutFinder(len(self._first) - 1, self._ends[self._held], capacity[self._held])

    def short_nodes(self, sites: Ints, need: int) -> list[int]:
        """Those of these sites whose own links have less capacity than is needed."""
        ends = self._ends[self._used].ravel()
        load = np.bincount(ends, self._capacity[self._used].repeat(2), minlength=len(self._first))
        nodes = np.unique(self.node[sites])
        short: list[int] = nodes[load[nodes] < need - TOLERANCE].tolist()
        return short if len(nodes) > 1 else []

    def sites(self, nodes: Sequence[int]) -> list[int]:
        """Those that these nodes stand for."""
        order, first = self._order, self._first
        return [site for node in nodes for site in order[first[node] : first[node + 1]]]

    def probes(self, sites: Ints) -> list[int]:
        """Their nodes, in the order of a search from the last."""
        nodes = np.unique(self.node[sites])
        start = int(self.node[sites[-1]])
        ordered: list[int] = nodes[np.argsort(self._rank[nodes])].tolist()
        position = ordered.index(start)
        return ordered[position:] + ordered[:position]

    def change(self, links: Sequence[int], amounts: Floats) -> None:
        """Add to their capacities."""
        positions = np.searchsorted(self._held, links).tolist()
        for link, position, amount in zip(links, positions, amounts.tolist(), strict=True):
            if self._is_between[link]:
                self.flows.widen(position, amount)

    def filler(self, missing: Floats, prices: Floats) -> Callable[[list[int]], bool]:
        """Gives the cheapest cables that leave a side what they are `missing`, if there are any.

        As in a dual ascent, their price is taken off the others. Call it before any flow.
        """
        ends = self._ends[: len(missing)]
        cables = np.flatnonzero((missing > EPSILON) & self._is_between[: len(missing)])
        self._held = np.union1d(self._used, cables)
        left = dict(zip(cables.tolist(), prices[cables].tolist(), strict=True))
        around = defaultdict(list)
        for cable, (u, v) in zip(left, ends[cables].tolist(), strict=True):
            around[u].append((cable, v))
            around[v].append((cable, u))

        def fill(side: list[int]) -> bool:
            inside = set(side)
            leaving = [c for u in side for c, v in around[u] if v not in inside and c in left]
            least = min(map(left.__getitem__, leaving), default=0)
            for cable in leaving:
                left[cable] -= least
            paid = [cable for cable in leaving if left[cable] <= least * _FILLED]
            self.change(paid, missing[paid])
            for cable in paid:
                del left[cable]
            return bool(paid)

        return fill

    @cached_property
    def _rank(self) -> Ints:
        size = len(self._first) - 1
        roots = [int(self.node[-1]), *range(size)]
        return np.argsort(preorder(adjacency(size, self._ends[self._used]), roots))
