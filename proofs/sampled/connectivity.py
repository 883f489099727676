"""Proposition 1: what it is to be 2-connected, held against the solvers' search and ears."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import networkx as nx

from earwitness.certificates.problem import LINK_FAILURE, SITE_FAILURE, Failures
from earwitness.proofs.sampled.samples import Property, Sample, connected_graphs, tested
from earwitness.solvers.paper import ears
from earwitness.solvers.paper.ears import Ear


def is_decomposition(sample: Sample, paths: Sequence[Ear], failures: Failures) -> bool:
    """Whether these are the ears of a spanning subgraph; open ones, for site failure."""
    unused = set(sample.links)
    built = {path[0] for path in paths[:1]}
    for position, (first, *inner, last) in enumerate(paths):
        if not (built >= {first, last} and built.isdisjoint(inner)):
            return False
        if len(set(inner)) < len(inner) or (failures.sites_fail and position and first == last):
            return False
        for u, v in pairwise(paths[position]):
            if (link := (min(u, v), max(u, v))) not in unused:
                return False
            unused.remove(link)
        built.update(inner)
    return len(built) == sample.size


@dataclass(frozen=True, eq=False)
class _Readings:
    """Three readings of "2-connected" on a connected graph, each worked out by itself."""

    sample: Sample

    @cached_property
    def by_paths(self) -> dict[Failures, bool]:
        """Whether flows find two disjoint paths between every two sites."""
        graph = self.sample.graph()
        return {
            LINK_FAILURE: nx.edge_connectivity(graph) > 1,
            SITE_FAILURE: nx.node_connectivity(graph) > 1,
        }

    def by_search(self, failures: Failures) -> bool:
        """Whether the solvers' search finds no bridge, or no cut site."""
        search = self.sample.search
        low, rank, parent = search.low, search.rank, search.parent
        if not failures.sites_fail:
            return all(low[site] < rank[site] for site in search.order[1:])
        return all(low[site] < rank[parent[site]] for site in search.order[2:])

    def by_ears(self, failures: Failures) -> bool:
        """Whether the chains of a search are an ear decomposition. Links left over are 1-ears."""
        chains = nx.chain_decomposition(self.sample.graph())
        paths = [[chain[0][0], *(head for _, head in chain)] for chain in chains]
        return is_decomposition(self.sample, paths, failures)


def _characterised(failures: Failures, other: Failures) -> list[Property[_Readings]]:
    return [
        Property(
            f"{failures.name} failure, by what separates",
            lambda graph: graph.by_paths[failures] == graph.by_search(failures),
            {
                "bridges and cut sites are interchangeable": lambda graph: (
                    graph.by_paths[failures] == graph.by_search(other)
                )
            },
            says_something=lambda graph: graph.by_paths[failures],
        ),
        Property(
            f"{failures.name} failure, by ears",
            lambda graph: graph.by_paths[failures] == graph.by_ears(failures),
            {
                "open and closed ears are interchangeable": lambda graph: (
                    graph.by_paths[failures] == graph.by_ears(other)
                )
            },
            says_something=lambda graph: graph.by_paths[failures],
        ),
    ]


def _solver_finds_ears(graph: _Readings, *, links_spare: bool = True) -> bool:
    if not graph.by_paths[SITE_FAILURE]:
        return True
    paths = ears.open_ears(graph.sample.search)
    used = sum(len(path) - 1 for path in paths)
    return is_decomposition(graph.sample, paths, SITE_FAILURE) and (
        links_spare or used == len(graph.sample.links)
    )


CLAIMS = (
    tested(
        "proposition-1",
        "Two disjoint paths everywhere, no bridge or cut site, and an ear decomposition are the "
        "same thing.",
        connected_graphs,
        _Readings,
        *_characterised(LINK_FAILURE, SITE_FAILURE),
        *_characterised(SITE_FAILURE, LINK_FAILURE),
        Property(
            "the solvers' open ears",
            _solver_finds_ears,
            {"they hold every link": lambda graph: _solver_finds_ears(graph, links_spare=False)},
            says_something=lambda graph: graph.by_paths[SITE_FAILURE],
        ),
    ),
)
