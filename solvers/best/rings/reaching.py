"""Finding the required sites that a fractional design does not reach from the root."""

from collections.abc import Iterator, Mapping

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats, Row
from earwitness.solvers.best.branch_cut.separation.min_cuts import CutFinder
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.traversal import adjacency, preorder

_GROWTH = 2  # a widened set has so many times the sites,
_MORE = 10  # and so many more


class Reacher:
    """The search for cuts that less than a spur, or two ring links, enter."""

    def __init__(self, rows: RingRows, values: Floats, offered: Mask) -> None:
        """`offered` marks the variables that the next point may use."""
        self._rows, self._values, self._offered = rows, values, offered
        self._node = np.arange(rows.block.size)
        self._node[list(rows.home)] = rows.root
        self.work = 0  # not yet accounted for

    def cuts(self) -> Iterator[Row | None]:
        """Flows run backwards, from each site to the root's group. None is a chance to stop."""
        rows = self._rows
        flows, ends, idle_behind = self._graph()
        wanted = set(self._node[rows.required].tolist())
        order = preorder(adjacency(rows.block.size, ends), [rows.root, *sorted(wanted)])
        sides = flows.weak_sides([site for site in order if site in wanted], 2)
        for side in self._with_wider(sides, flows, idle_behind):
            yield rows.leading_to(side) if side else None

    def short_sides(self, needs: Mapping[int, float]) -> Iterator[list[int] | None]:
        """The sets around these sites that less enters than they need."""
        flows, _, idle_behind = self._graph()
        home = self._rows.reached
        ordered = sorted((site for site in needs if site not in home), key=lambda s: -needs[s])
        sides = flows.short_sides({site: needs[site] for site in ordered}, {self._rows.root})
        return self._with_wider(sides, flows, idle_behind)

    def _graph(self) -> tuple[CutFinder, Ints, dict[int, list[int]]]:
        """The arcs that have a value, backwards and by their ends; and the idle ones."""
        rows, links, size = self._rows, self._rows.links, self._rows.block.size
        rings, forth, back = self._values[: 3 * links].reshape(3, -1)
        used = np.unique(np.flatnonzero(self._values[: 3 * links] > EPSILON) % links)
        forth, back = rings[used] + 2 * forth[used], rings[used] + 2 * back[used]
        unreached = np.ones(size, dtype=np.bool_)
        unreached[rows.heads[used[forth > EPSILON]]] = False
        unreached[rows.tails[used[back > EPSILON]]] = False
        ends = self._node[rows.block.links[used]]
        self.work += estimates.reach_graph(size, len(used), links)
        return CutFinder(size, ends, back, forth), ends, self._idle_behind(unreached)

    def _with_wider(
        self, sides: Iterator[list[int] | None], flows: CutFinder, idle_behind: dict[int, list[int]]
    ) -> Iterator[list[int] | None]:
        for side in sides:
            self.work += flows.work + (0 if side is None else estimates.reach_row(len(side)))
            yield side
            if side and len(wider := _widened(side, idle_behind)) > len(side):
                self.work += estimates.wider_reach_row(len(wider))
                yield wider

    def _idle_behind(self, unreached: Mask) -> dict[int, list[int]]:
        """For each site, the unreached optional sites from which a spur may enter it."""
        rows = self._rows
        idle = unreached.copy()
        idle[rows.required] = False
        if not idle.any():
            return {}
        arcs = np.flatnonzero(self._offered[rows.links :])
        arcs = arcs[idle[rows.tails[arcs]]]
        behind: dict[int, list[int]] = {}
        for tail, head in zip(rows.tails[arcs].tolist(), rows.heads[arcs].tolist(), strict=True):
            behind.setdefault(head, []).append(tail)
        self.work += estimates.idle_arcs(len(arcs))
        return behind


def _widened(side: list[int], idle_behind: dict[int, list[int]]) -> list[int]:
    """A set that is entered no more. The next point cannot dodge its row by a spur from nowhere."""
    sites, seen = list(side), set(side)
    for site in sites:
        if len(sites) > _GROWTH * len(side) + _MORE:
            break
        new = [tail for tail in dict.fromkeys(idle_behind.get(site, ())) if tail not in seen]
        sites += new
        seen.update(new)
    return sites
