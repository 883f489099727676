"""Finding the rows that a fractional core violates."""

from collections.abc import Iterator
from functools import cached_property
from heapq import nlargest
from itertools import chain

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats, Row, RowBuilder, Vector
from earwitness.solvers.best.branch_cut.separation.adoption import adoptions
from earwitness.solvers.best.branch_cut.separation.dominoes import Snug, snug_rows
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.best.branch_cut.separation.hubs import dense_parts
from earwitness.solvers.best.branch_cut.separation.min_cuts import CutFinder, Subtrees
from earwitness.solvers.flows import Capacities, capacities_of
from earwitness.solvers.traversal import least_connected

_NODES_A_LINK = 50  # a hub costs a pass over the support, which its links must be worth
_BUSIEST = 6


class Support:
    """The links with a positive value, as a graph in which each even path is a single node.

    `values` says how far each link, and then each site, is in the core. The methods yield None
    whenever the caller may stop. For a point with no fraction, `cuts` and `partitions` find a row
    unless the point protects every group.
    """

    def __init__(self, rows: RowBuilder, values: Floats) -> None:
        self._rows, self._array = rows, values
        self._node, self._links = _shrink(rows.block, values)
        self._ends = self._node[rows.block.links[self._links]]
        self._capacities, size = values[self._links], int(self._node.max()) + 1
        self._loads = np.bincount(self._ends.ravel(), self._capacities.repeat(2), size).tolist()
        self._groups = [
            list(dict.fromkeys(self._node[list(group)].tolist())) for group in rows.block.groups
        ]
        self._search = Subtrees(size, self._ends, list(chain.from_iterable(self._groups)))
        self._flows = CutFinder(size, self._ends, self._capacities)
        # Only at a site with more than two links can a failure break a row that no cut implies.
        failing = self._search.order if rows.block.failures.sites_fail else []
        self._hubs = [node for node in failing if self._loads[node] > 2 + TOLERANCE]
        self.work = estimates.support(len(self._groups))  # not yet accounted for

    def cuts(self) -> Iterator[Row | None]:
        """Cuts below 2."""
        for group in self._groups:
            probes = sorted(group, key=self._search.rank.__getitem__)
            for side in self._flows.weak_sides(probes, 2):
                self.work += self._flows.work
                yield self._rows.cut(self._sites(side)) if side else None

    def components(self) -> Iterator[Row | None]:
        """The partition into the components of the support."""
        order = self._search.order
        if len(self._search.components) > 1 and len(self._groups) > 1:
            yield self._partition([order[part] for part in self._search.components], None)

    def partitions(self) -> Iterator[Row | None]:
        """Partitions into the components that a site's failure leaves."""
        order = self._search.order
        for node in self._hubs:
            if parts := self._search.hanging.get(node):
                yield self._partition([order[part] for part in parts], node)

    def site_cuts(self) -> Iterator[Row | None]:
        """Cuts below 1 once a site has failed."""
        for node in self._hubs:
            for side in self._flows.weak_sides(list(self._around[node]), 1, node):
                self.work += self._flows.work
                yield self._partition([side], node) if side else None

    def hub_partitions(self, busy_from: int) -> Iterator[Row | None]:
        """Partitions into single sites and a few dense sets, without one of the busiest sites.

        Such a site has more than `busy_from` links.
        """
        rows = self._rows
        least = max(busy_from + TOLERANCE, len(self._search.order) / _NODES_A_LINK)
        busy = [node for node in self._hubs if self._loads[node] > least]
        if not busy:
            return
        first_sites = np.unique(self._node, return_index=True)[1]
        presence = self._array[-len(self._node) :][first_sites].tolist()
        protected = (np.bincount(self._node, rows.block.terminal) > 0).tolist()
        for hub in nlargest(_BUSIEST, busy, key=self._loads.__getitem__):
            parts = list(map(self._sites, dense_parts(self._around, presence, protected, hub)))
            removed = self._members[hub][0]
            single = sorted(set(range(len(self._node))).difference(*parts, [removed]))
            parts += ([site] for site in single if rows.terminal[site])
            optional = [site for site in single if not rows.terminal[site]]
            self.work += estimates.hub_partition(len(self._around), len(single))
            yield self._violated(rows.partition(parts, removed, optional))

    def snug_rows(self, random: np.random.Generator) -> Iterator[Snug]:
        """Cuts and dominoes with little slack.

        A stretch of ring through optional sites has no slack either, but no row asks for it.
        """
        order = random.random(len(self._members))
        found = snug_rows(self._members, self._ends, self._links, self._capacities, order)
        return (snug for snug in found if all(map(self._rows.has_row, snug.sets)))

    @cached_property
    def _around(self) -> Capacities:
        return capacities_of(len(self._loads), self._ends.tolist(), self._capacities.tolist())

    @cached_property
    def _members(self) -> list[list[int]]:
        """Each node's sites. Those outside the support join nodes inside it, other than hubs."""
        hubs, home = set(self._hubs), self._node.tolist()
        members: list[list[int]] = [[] for _ in self._loads]
        for site, node in enumerate(home):
            members[node].append(site)
        absent = np.flatnonzero(self._array[-len(home) :] < EPSILON).tolist()
        idle = [site for site in absent if not self._loads[home[site]]]
        used = (site for node in self._search.order if node not in hubs for site in members[node])
        for site, leader in list(adoptions(self._rows.nearby, used, idle)) if idle else ():
            members[home[site]].remove(site)
            members[home[leader]].append(site)
        return members

    def _partition(self, parts: list[list[int]], hub: int | None) -> Row | None:
        removed = None if hub is None else self._members[hub][0]
        return self._violated(self._rows.partition(list(map(self._sites, parts)), removed))

    def _violated(self, row: Row) -> Row | None:
        if isinstance(form := row.form, Vector):
            slack = form.at(self._array)
        else:
            slack = sum(c * self._values[v] for v, c in form.items())
        return row if slack < -TOLERANCE else None

    @cached_property
    def _values(self) -> list[float]:
        return [*self._array.tolist(), 1.0]  # `ONE` is the last position

    def _sites(self, nodes: list[int]) -> list[int]:
        sites = list(chain.from_iterable(map(self._members.__getitem__, nodes)))
        self.work += estimates.side_of_cut(len(sites), len(self._node))
        return sites


def _shrink(block: Block, values: Floats) -> tuple[Ints, Ints]:
    """Each site's node, and the links between nodes.

    A cut through a path of equal values can slide to either end of it. One site of each group
    stays a node of its own, so that one of the two ends still separates the group.
    """
    used = np.flatnonzero(values[: len(block.links)] > EPSILON)
    links, value = block.links[used], values[used]
    degree = np.bincount(links.ravel(), minlength=block.size)
    load = np.bincount(links.ravel(), value.repeat(2), minlength=block.size)
    degree[[group[0] for group in block.groups]] = 0
    is_even = np.abs(load[links] - 2 * value[:, None]) < EPSILON
    inner = ((degree[links] == 2) & is_even).all(axis=1)
    label = least_connected(block.size, links[inner])
    node = (np.cumsum(label == np.arange(block.size)) - 1)[label]
    return node, used[node[links[:, 0]] != node[links[:, 1]]]
