"""The demands between pairs, or those to the sources, with the graph in which they are met."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import Scenario
from earwitness.solvers.best.branch_cut.separation.adoption import Nearby, along_cheapest_tree
from earwitness.solvers.best.whole.circulation import Circulation, Split
from earwitness.solvers.best.whole.scenarios import Scenarios
from earwitness.solvers.forest import leads, search_forest
from earwitness.solvers.traversal import least_connected

Need = tuple[int, int | None]  # two sites, or a site and the sources


class Group(NamedTuple):
    """Sites that need so many paths to each other, or to the sources."""

    sites: Sequence[int]
    paths: int
    is_asked: bool = True  # False for sites that need their one path only since they are required


@dataclass(frozen=True, eq=False)
class Graph:
    """The cables. For supply there is one more node, the hub, with a link to each source."""

    scenarios: Scenarios
    to_sources: bool

    @property
    def hub(self) -> int:
        """The node after the last site."""
        return len(self.scenarios.problem.network.sites)

    @cached_property
    def ends(self) -> Ints:
        """By link: the cables first."""
        problem = self.scenarios.problem
        feeds = [(source, self.hub) for source in problem.sources if self.to_sources]
        return np.concatenate([problem.offer.cables.ends, np.array(feeds, np.int64).reshape(-1, 2)])

    @cached_property
    def network(self) -> Circulation:
        """That of all links."""
        return self.circulation(np.ones(len(self.scenarios.is_safe), dtype=np.bool_))

    @cached_property
    def sturdy(self) -> Mask:
        """By cable: whether a demand need not survive its own failure."""
        problem, sturdy = self.scenarios.problem, self.scenarios.is_safe
        if not problem.demands.except_unavoidable:
            return sturdy
        cables, graph = problem.offer.cables, self.network
        if problem.failures.copies_fail_together and cables.copy.any():
            graph = self.circulation(cables.copy == 0)
        bridges = [link for link in graph.bridges() if link < len(cables)]
        return sturdy | np.isin(cables.link, cables.link[bridges])

    @cached_property
    def nearby(self) -> Nearby:
        """Enough cables to find what is nearest to a site."""
        cables = self.scenarios.problem.offer.cables
        return along_cheapest_tree(self.hub + 1, cables.ends, cables.costs)

    def circulation(self, cables: Mask) -> Circulation:
        """That of these cables, and of the hub's links."""
        links = np.append(np.flatnonzero(cables), np.arange(len(cables), len(self.ends)))
        return Circulation(self.hub + 1, self.ends, links, self._most_taken)

    def left_by(self, scenario: Scenario) -> Split:
        """The network after a failure."""
        if scenario not in self._splits:
            self._splits[scenario] = self.network.split(scenario.cables)
        return self._splits[scenario]

    @cached_property
    def _splits(self) -> dict[Scenario, Split]:
        return {}

    @cached_property
    def _most_taken(self) -> int:
        return max((len(scenario.cables) for scenario in self.scenarios.single), default=0)


@dataclass(frozen=True, eq=False)
class Needs:
    """What a design must meet. Nothing is left to lower, but failures may be excused."""

    graph: Graph
    groups: Sequence[Group]

    @cached_property
    def groups_at(self) -> dict[int, list[int]]:
        """By site, in the order of `groups`."""
        groups_at = defaultdict(list)
        for position, group in enumerate(self.groups):
            for site in group.sites:
                groups_at[site].append(position)
        return dict(groups_at)

    @cached_property
    def paths_at(self) -> Ints:
        """By node: the most paths that it needs."""
        paths = np.zeros(self.graph.hub + 1, dtype=np.int64)
        for group in sorted(self.groups, key=lambda group: group.paths):
            paths[list(group.sites)] = group.paths
        paths[self.graph.hub] = paths.max() if self.graph.to_sources else 0
        return paths

    @cached_property
    def classes(self) -> dict[int, list[Ints]]:
        """By number of paths: sets of nodes, any cut of which parts a group that needs so many."""
        stars = defaultdict[int, list[tuple[int, int]]](list)
        for sites, paths, _ in self.groups:
            centre = self.graph.hub if self.graph.to_sources else sites[0]
            stars[paths] += ((centre, site) for site in sites)
        classes = {}
        for paths, links in sorted(stars.items()):
            label = least_connected(self.graph.hub + 1, np.array(links))
            nodes = np.unique(links)
            nodes = nodes[np.argsort(label[nodes], kind="stable")]
            classes[paths] = np.split(nodes, np.flatnonzero(np.diff(label[nodes])) + 1)
        return classes

    @cached_property
    def aside(self) -> Mask:
        """By link: whether it lies in a block that no path of a demand passes."""
        forest = search_forest(self.graph.hub + 1, self.graph.ends)
        aside: Mask = leads(forest, self.paths_at > 0).count[forest.block_of] < 2
        return aside

    def asked(self) -> "Needs":
        """Without the groups that are only required."""
        return Needs(self.graph, [group for group in self.groups if group.is_asked])

    def lost(self, side: Set[int], paths: int, failed: Scenario) -> Need | None:
        """A demand of so many paths or more that must survive the failure, and leaves the side."""
        graph, split = self.graph, None
        if failed.cables and graph.scenarios.problem.demands.except_unavoidable:
            split = graph.left_by(failed)
            if split.size_of(next(iter(side))) == len(side):  # even the network leaves it apart
                return None

        def part(node: int) -> object:
            return None if split is None else split.label(node)

        if graph.to_sources:
            far = (s for s in self.groups_at if s not in side) if graph.hub in side else side
            needy = (s for s in far if self.paths_at[s] >= paths and s not in failed.down)
            return next(((site, None) for site in needy if part(site) == part(graph.hub)), None)
        tried = set()
        for site in sorted(side - failed.down):
            for group in self.groups_at.get(site, ()):
                if self.groups[group].paths >= paths and (group, part(site)) not in tried:
                    tried.add((group, part(site)))
                    # After a failure the checker looks for a way to the partner, so it is near.
                    near = () if split is None else self._neighbours(side, group)
                    for other in chain(near, self.groups[group].sites):
                        if (
                            other not in side
                            and other not in failed.down
                            and part(other) == part(site)
                        ):
                            return site, other
        return None

    def _neighbours(self, sites: Iterable[int], group: int) -> Iterator[int]:
        for site in sites:
            for other in self.graph.ends[self.graph.scenarios.at_site[site]].ravel().tolist():
                if group in self.groups_at.get(other, ()):
                    yield other
