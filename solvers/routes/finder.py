"""The routes of any demand within one design."""

from functools import cache, cached_property, lru_cache
from itertools import chain

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.routes.disjoint import BlockFlows
from earwitness.solvers.routes.graph import FEED, Crossing, Graph, Path
from earwitness.solvers.routes.risks import Hazards, RiskSearch

_CROSSINGS_KEPT = 4096  # whose paths stay in memory, since many demands pass them alike


class Finder:
    """Routes over the `kept` cables, as short as it finds by their `lengths`."""

    def __init__(self, problem: Problem, kept: Mask, lengths: Ints) -> None:
        self._router = cache(lambda fed: _Router(Graph(problem, kept, lengths, fed=fed)))

    def routes(self, site: int, partner: int | None, paths: int) -> list[list[int]]:
        """Each route's cables from the site to its partner, or with None to a source.

        There are fewer than `paths` if the design has no more, and there may be more where they
        are ways round the risk groups on the first.
        """
        router: _Router = self._router(partner is None)
        found = router.routes(site, router.graph.root if partner is None else partner, paths)
        return [[edge.cable for edge in path if edge.cable != FEED] for path in found]


class _Router:
    """Every path of a demand passes the same blocks, so each block is routed by itself."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self._sites_fail = graph, graph.problem.failures.sites_fail
        self._safe = {*graph.problem.safe.sites, graph.root}
        self._flows = cache(self._flows_in)
        self._paths = lru_cache(_CROSSINGS_KEPT)(self._paths_across)

    def routes(self, start: int, goal: int, wanted: int) -> list[Path]:
        if not (crossings := self.graph.crossings(start, goal)):
            return []
        number = self._number(crossings, wanted) if wanted > 2 else wanted
        stretches = [self._paths(crossing, number) for crossing in crossings]
        # A bridge has one path, which all routes then share.
        routes = [
            tuple(chain.from_iterable(paths[route % len(paths)] for paths in stretches))
            for route in range(number)
        ]
        if number == 2 and self.graph.problem.risks:
            routes = RiskSearch(self._hazards, start, goal, routes).routes()
        return list(dict.fromkeys(routes))

    def _number(self, crossings: list[Crossing], wanted: int) -> int:
        """As many as are disjoint; or two, if one failure cuts every route anyway."""
        if self._sites_fail and not self._safe.issuperset(each.entry for each in crossings[1:]):
            return 2
        wanted = min(wanted, len(self.graph.edges))  # only what is safe could carry more
        return max(2, min(len(self._paths(crossing, wanted)) for crossing in crossings))

    def _paths_across(self, crossing: Crossing, wanted: int) -> list[Path]:
        if len(edges := self.graph.blocks[crossing.block]) == 1:
            return [tuple(edges)] * (wanted if edges[0].is_safe else 1)
        return self._flows(crossing.block).paths(crossing.entry, crossing.exit, wanted)

    def _flows_in(self, block: int) -> BlockFlows:
        return BlockFlows(self.graph.blocks[block], self._safe, sites_fail=self._sites_fail)

    @cached_property
    def _hazards(self) -> Hazards:
        return Hazards(self.graph)
