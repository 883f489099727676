"""Small cuts and cut sites in a graph with capacities."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.best.branch_cut.separation import flows
from earwitness.solvers.best.branch_cut.separation.flows import Flow, Tally
from earwitness.solvers.best.native import ready
from earwitness.solvers.traversal import NONE, adjacency, depth_first

_MOST_VISITS = 50_000  # between two chances to stop


class Subtrees:
    """What a depth-first search reaches from some roots. Each subtree is a slice of `order`."""

    def __init__(self, size: int, links: Ints, roots: Sequence[int]) -> None:
        search = depth_first(adjacency(size, links[::-1]), [*roots, *range(size)])
        parent, low, self.rank = search.parent, search.low, search.rank
        end = [rank + 1 for rank in self.rank]  # of each node's subtree
        for node in search.order[::-1]:
            if parent[node] != NONE and end[node] > end[parent[node]]:
                end[parent[node]] = end[node]
        self.order = list(search.order[: max(end[root] for root in roots)])
        self.components: list[slice] = []
        self.hanging: dict[int, list[slice]] = {}  # the subtrees that each cut node cuts off
        for rank, node in enumerate(self.order):
            if (above := parent[node]) == NONE:
                self.components.append(slice(rank, end[node]))
            elif low[node] >= self.rank[above]:
                self.hanging.setdefault(above, []).append(slice(rank, end[node]))
        for root in (self.order[component.start] for component in self.components):
            if len(self.hanging.get(root, ())) == 1:
                del self.hanging[root]


class CutFinder:
    """Finds cuts by augmenting paths. Its generators yield None as a chance to stop."""

    def __init__(self, size: int, ends: Ints, forth: Floats, back: Floats | None = None) -> None:
        """By link: its capacity from its first end to its second, and back if that differs."""
        code = self._code = ready(flows)
        tails = ends.ravel()
        leaving = tails.argsort(kind="stable")
        capacity = forth.repeat(2).astype(np.float64)
        if back is not None:
            capacity[1::2] = back
        self._flow = Flow(
            start=code.numbers(tails[leaving].searchsorted(np.arange(size + 1))),
            leaving=code.numbers(leaving),
            head=code.numbers(ends[:, ::-1].ravel()),
            capacity=code.numbers(capacity),
            room=code.numbers(capacity),
            is_moved=code.zeros(len(ends)),
            journal=code.zeros(len(ends)),
            is_sink=code.zeros(size),
            seen=code.zeros(size),
            came_by=code.zeros(size),
            queue=code.zeros(size),
            tally=code.record(Tally()),
        )
        self.work = 0  # for the latest answer

    def widen(self, link: int, amount: float) -> None:
        """Change its capacity in both directions."""
        for arc in 2 * link, 2 * link + 1:
            self._flow.capacity[arc] += amount
            self._flow.room[arc] += amount

    def weak_sides(
        self,
        probes: Sequence[int] | Ints,
        need: float,
        removed: int = NONE,
        fill: Callable[[list[int]], bool] | None = None,
    ) -> Iterator[list[int] | None]:
        """For each probe, the nodes that it reaches if it cannot send `need` to earlier probes.

        Some probe fails if any cut between probes is below `need`. The flow of one probe is left
        in place, since to the next it is a circulation through the sinks. If probes follow each
        other along the graph, paths then stay short: the way back along that flow is free.

        If `fill` widens the cut of a side, the probe goes on, and may find a larger one.
        """
        flow, code = self._flow, self._code
        nodes = code.numbers(np.asarray(probes))
        needs = code.numbers(np.full(len(probes), float(need)))
        flow.tally.removed, flow.is_sink[probes[0]], position = removed, 1, 0
        while position < len(nodes):
            position, side = self._next_side(nodes, needs, position)
            yield side
            if side and not (fill and fill(side)):
                needs[position] = 0
        code[flows.drain](flow, nodes)
        flow.tally.removed = NONE

    def short_sides(
        self, needs: Mapping[int, float], sinks: set[int]
    ) -> Iterator[list[int] | None]:
        """Likewise where needs differ, largest first. Only a probe that passes joins the sinks."""
        flow, code = self._flow, self._code
        probes = [*sinks, *needs]
        nodes = code.numbers(np.array(probes))
        missing = code.numbers(np.array([0.0] * len(sinks) + list(needs.values())))
        position, no_nodes = 0, code.zeros(0)
        while position < len(nodes):
            first, (position, side) = position, self._next_side(nodes, missing, position)
            sinks.update(probes[first:position])
            if side:  # what it sent is no circulation
                code[flows.drain](flow, no_nodes)
                position += 1
            yield side
        code[flows.drain](flow, nodes)

    def _next_side(
        self, probes: list[int], needs: list[float], first: int
    ) -> tuple[int, list[int] | None]:
        flow, tally = self._flow, self._flow.tally
        position = self._code[flows.supply](flow, probes, needs, first, _MOST_VISITS)
        self.work = estimates.flow(int(tally.visits))
        return position, np.asarray(flow.queue[: tally.reached]).tolist() or None
