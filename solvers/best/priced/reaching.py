"""Finding the required sites that a fractional design does not reach from the root."""

from collections.abc import Iterator

import numpy as np

from earwitness.solvers.best.priced.rows import RingRows
from earwitness.solvers.best.rows import EPSILON, Floats, Row
from earwitness.solvers.best.weak_cuts import CutFinder
from earwitness.solvers.flows import Capacities
from earwitness.solvers.traversal import adjacency, preorder


class Reacher:
    """The search for cuts that less than a spur, or two ring links, enter."""

    def __init__(self, rows: RingRows, values: Floats) -> None:
        self._rows, self._values = rows, values
        self.work = 0  # not yet accounted for

    def cuts(self) -> Iterator[Row | None]:
        """Flows run backwards, from each site to the root's group. None is a chance to stop."""
        rows, links, size = self._rows, self._rows.links, self._rows.block.size
        capacity = np.tile(self._values[:links], 2) + 2 * self._values[links:]
        arcs = np.flatnonzero(capacity > EPSILON)
        node = np.arange(size)
        node[list(rows.home)] = rows.root
        ends = np.column_stack([node[rows.tails[arcs]], node[rows.heads[arcs]]])
        backwards: Capacities = [{} for _ in range(size)]
        for (tail, head), room in zip(ends.tolist(), capacity[arcs].tolist(), strict=True):
            backwards[head][tail] = backwards[head].get(tail, 0) + room
            backwards[tail].setdefault(head, 0)
        wanted = set(node[rows.required].tolist())
        order = preorder(adjacency(size, ends), [rows.root, *sorted(wanted)])
        flows = CutFinder(backwards)
        self.work += 100 + size + 2 * len(arcs) + links // 100
        for side in flows.weak_sides([site for site in order if site in wanted], 2):
            self.work += flows.visits + (0 if side is None else 30 + len(side))
            yield rows.leading_to(side) if side else None
