"""Finding the cuts that a design, or a fractional one, crosses too few times."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, combinations

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import EPSILON, NOTHING_FAILS, Floats, Scenario
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.best.whole.needs import Graph, Group, Need, Needs
from earwitness.solvers.best.whole.shrunk import BATCH, Shrunk
from earwitness.solvers.routing import Router

_PLENTY = 50  # cuts around single nodes, which spare the flows that would find larger ones


@dataclass(frozen=True, eq=False)
class Breach:
    """After the failures, too little is left across a cut for a demand of so many paths."""

    graph: Graph
    side: frozenset[int]  # its sites
    need: Need
    paths: int
    failed: Scenario = NOTHING_FAILS


Breaches = Iterator[Breach | None]  # None is a chance to stop


def meets(all_needs: Sequence[Needs], kept: Mask) -> bool:
    """Whether a design of these cables does."""
    return not any(any(Inspection(needs, kept.astype(np.float64)).exact()) for needs in all_needs)


class Inspection:
    """Of one point: by cable, how far it is a ring link, and how far it is `kept` at all.

    For a design, `exact` finds a breach unless it meets the needs.
    """

    def __init__(self, needs: Needs, kept: Floats, rings: Floats | None = None) -> None:
        self._needs, self._graph = needs, needs.graph
        self._kept, self._rings = kept, kept if rings is None else rings
        self.work = 0  # not yet accounted for

    def exact(self) -> Breaches:
        """Of every kind that a design can have."""
        return chain(self.quick(), self.site_cuts())

    def quick(self, prices: Floats | None = None) -> Breaches:
        """With `prices` by cable, each cut is filled as a program would, to find the next one."""
        return chain(self._plain_cuts(prices), self._parted_by_scenarios())

    def _plain_cuts(self, prices: Floats | None) -> Breaches:
        for paths, classes in self._needs.classes.items():
            capacity = self._capacity(paths, paths)
            tight = (capacity > paths - EPSILON) | self._needs.aside
            if paths == 2:  # no cut below 2 parts a cycle of whole links
                whole = self._graph.circulation(capacity[: len(self._kept)] > 1 - EPSILON)
                tight[[link for link, mark in whole.marks.items() if mark]] = True
            needy = None if prices is None else self._needs.paths_at >= paths
            shrunk = Shrunk(self._graph, capacity, tight, needy)
            self.work += estimates.shrinking(len(capacity), shrunk.arcs)
            lone = shrunk.short_nodes(np.concatenate(classes), paths)
            found = 0
            for node in lone:
                breach = self._breach(shrunk.sites([node]), paths, NOTHING_FAILS)
                found += breach is not None
                yield breach
            if found < _PLENTY:
                yield from self._by_flows(shrunk, paths, capacity, prices)

    def _by_flows(
        self, shrunk: Shrunk, paths: int, capacity: Floats, prices: Floats | None
    ) -> Breaches:
        fill = None
        if prices is not None:
            full = np.where(self._graph.sturdy, paths, 1) * np.isfinite(prices)
            fill = shrunk.filler(full - capacity[: len(full)], prices)
        for nodes in self._needs.classes[paths]:
            for side in shrunk.flows.weak_sides(shrunk.probes(nodes), paths, fill=fill):
                self.work += shrunk.flows.work
                yield self._breach(shrunk.sites(side), paths, NOTHING_FAILS) if side else None

    def _parted_by_scenarios(self) -> Breaches:
        if not self._heavy:
            return
        support = self._graph.circulation(self._capacity(2, 1)[: len(self._kept)] > EPSILON)
        self.work += estimates.circulation(len(support.order), len(support.marks))
        for scenario in self._heavy:
            self.work += estimates.split(len(scenario.cables))
            for side in support.split(scenario.cables).smaller_parts():
                yield self._breach(side, 2, scenario)
            yield None

    def thin_after_scenarios(self) -> Breaches:
        """Cuts between 0 and 1. Any that no plain cut shows parts the ends of what is taken."""
        graph, capacity = self._graph, self._capacity(2, 1)
        excusing = graph.scenarios.problem.demands.except_unavoidable
        for first in range(0, len(self._heavy), BATCH):
            batch = self._heavy[first : first + BATCH]
            tight = (capacity > 1 - EPSILON) | self._needs.aside
            tight[[cable for scenario in batch for cable in scenario.cables]] = False
            shrunk = Shrunk(graph, capacity, tight)
            self.work += estimates.shrinking(len(capacity), shrunk.arcs)
            for scenario in batch:
                taken = [cable for cable in scenario.cables if capacity[cable] > EPSILON]
                ends = defaultdict(list)
                for site in graph.ends[taken].ravel().tolist():
                    if site not in scenario.down or graph.to_sources:
                        ends[excusing and graph.left_by(scenario).label(site)].append(site)
                shrunk.change(taken, -capacity[taken])
                for sites in ends.values():
                    probes = list(dict.fromkeys(shrunk.node[sites].tolist()))
                    for side in shrunk.flows.weak_sides(probes, 1):
                        self.work += shrunk.flows.work
                        yield self._breach(shrunk.sites(side), 2, scenario) if side else None
                shrunk.change(taken, capacity[taken])
                self.work += estimates.split(len(taken))

    def site_cuts(self) -> Breaches:
        """For more than two paths. Each site must fan out to those before it (Even, 1975)."""
        problem = self._graph.scenarios.problem
        groups = [group for group in self._needs.groups if group.paths > 2]
        for paths in sorted({group.paths for group in groups if problem.failures.sites_fail}):
            unsafe, safe = self._by_link()
            router = Router(problem, np.minimum(unsafe, 1) + paths * safe)
            self.work += estimates.shrinking(len(unsafe), len(self._kept))
            doubled = unsafe > 1 + TOLERANCE
            fans = (self._fans(router, group) for group in groups if group.paths == paths)
            for near in chain.from_iterable(fans):
                yield self._site_cut(router, near, doubled, paths) if near else None

    def _fans(self, router: Router, group: Group) -> Iterator[set[int] | None]:
        problem, (sites, paths, _) = self._graph.scenarios.problem, group

        def short_side(site: int, partner: int | None) -> set[int] | None:
            sent, _, near = router.send(site, partner, paths)
            self.work += router.visits
            return near if sent < paths - TOLERANCE else None

        anchors, others = problem.sources, sites
        if not self._graph.to_sources:
            anchors, others = tuple(sites[:paths]), sites[paths:]
            yield from (short_side(u, v) for u, v in combinations(anchors, 2))
        router.drain(anchors, paths)
        for site in others:
            yield short_side(site, None)
            router.drain([site], paths)
        router.drain([*anchors, *others], 0)

    def _site_cut(self, router: Router, near: set[int], doubled: Mask, paths: int) -> Breach | None:
        sites, links = router.cut(near)
        failed = self._graph.scenarios.of(
            np.flatnonzero(links & doubled).tolist(), np.flatnonzero(sites).tolist()
        )
        return self._breach(router.side(near), paths, failed)

    def _breach(self, nodes: Sequence[int], paths: int, failed: Scenario) -> Breach | None:
        side = frozenset(nodes)
        self.work += estimates.reach_row(len(side))
        need = self._needs.lost(side, paths, failed)
        return need and Breach(self._graph, side - {self._graph.hub}, need, paths, failed)

    def _capacity(self, paths: int, right: int) -> Floats:
        """By link of the graph, in a row with this right side, whichever way its spurs point."""
        sturdy = self._graph.sturdy | (paths == 1)
        feeds = np.full(len(self._graph.ends) - len(self._kept), right)
        return np.append(np.where(sturdy, right * self._kept, self._rings), feeds)

    def _by_link(self) -> tuple[Floats, Floats]:
        """The values of each link's copies that are not safe, and of those that are."""
        scenarios = self._graph.scenarios
        link, is_safe = scenarios.problem.offer.cables.link, scenarios.is_safe
        unsafe, safe = (
            np.bincount(link, self._rings * ~is_safe),
            np.bincount(link, self._kept * is_safe),
        )
        return unsafe.astype(np.float64), safe.astype(np.float64)

    @cached_property
    def _heavy(self) -> list[Scenario]:
        if all(group.paths < 2 for group in self._needs.groups):
            return []
        return self._graph.scenarios.heavy(self._capacity(2, 2))
