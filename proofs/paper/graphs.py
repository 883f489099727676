"""Graphs whose links are formulas, and feasibility by its definition.

Nothing here knows of degrees, cuts or blocks: a pair is protected if a path joins it whichever
one thing fails.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, pairwise

import z3

from earwitness.certificates.problem import SITE_FAILURE, Failures
from earwitness.proofs.paper.logic import (
    FALSE,
    TRUE,
    Count,
    Formula,
    all_of,
    any_of,
    at_least,
    both,
    count,
    either,
    implies,
)


@dataclass(frozen=True, eq=False)
class Graph:
    """A formula for each pair (u, v), u < v, of the sites: any symmetric relation."""

    sites: Sequence[int]
    pairs: Mapping[tuple[int, int], Formula]

    @classmethod
    def of(cls, sites: Sequence[int], holds: Callable[[int, int], Formula]) -> "Graph":
        """The graph of the pairs for which a formula holds."""
        return cls(sites, {(u, v): holds(u, v) for u, v in combinations(sites, 2)})

    @classmethod
    def unknown(cls, name: str, sites: Sequence[int]) -> "Graph":
        """Any graph on the sites."""
        return cls.of(sites, lambda u, v: z3.Bool(f"{name}.{u}-{v}"))

    def has(self, u: int, v: int) -> Formula:
        """Whether the pair is in the graph. A site counts as related to itself."""
        return TRUE if u == v else self.pairs[min(u, v), max(u, v)]

    def at(self, site: int) -> list[Formula]:
        """The links at a site."""
        return self.leaving({site})

    def leaving(self, inside: Collection[int]) -> list[Formula]:
        """The links with one end inside."""
        return [link for (u, v), link in self.pairs.items() if (u in inside) != (v in inside)]

    def within(self, other: "Graph") -> Formula:
        """Whether all pairs of this graph are in the other."""
        return all_of(implies(link, other.pairs[pair]) for pair, link in self.pairs.items())

    def among(self, sites: Iterable[int]) -> "Graph":
        """The graph that some of the sites induce."""
        return Graph.of(sorted(sites), self.has)

    def without(self, *pairs: tuple[int, int]) -> "Graph":
        """The graph without these links."""
        return Graph(self.sites, {**self.pairs, **dict.fromkeys(pairs, FALSE)})

    @cached_property
    def size(self) -> Count:
        """The number of links."""
        return count(self.pairs.values())

    @cached_property
    def complete(self) -> Formula:
        """Whether every pair is in the graph."""
        return all_of(self.pairs.values())

    @cached_property
    def paths(self) -> "Graph":
        """The pairs that a path joins, by Warshall's algorithm."""
        known = self
        for via in self.sites:
            known = known._through(via)
        return known

    def protects(self, failures: Failures) -> "Graph":
        """The pairs that a path joins after any one failure.

        A link may fail under site failure too, which is why neighbours must share a cycle.
        """
        return self._survives_site if failures.sites_fail else self._survives_link

    def in_order(self, start: int = 0, stop: int | None = None) -> Formula:
        """That no swap of two consecutive sites in this range gives a greater graph.

        Every graph has such a numbering: the one whose list of pairs is greatest. A statement that
        treats those sites alike may therefore assume it, which spares z3 most of the renamings.
        """
        conditions = []
        for first, second in pairwise(self.sites[start:stop]):
            equal = TRUE
            for other in self.sites:
                if other not in (first, second):
                    own, swapped = self.has(first, other), self.has(second, other)
                    conditions.append(implies(both(equal, swapped), own))
                    equal = both(equal, own == swapped)
        return all_of(conditions)

    def _through(self, via: int) -> "Graph":
        def joined(u: int, v: int) -> Formula:
            detour = FALSE if via in (u, v) else both(self.has(u, via), self.has(via, v))
            return either(self.has(u, v), detour)

        return Graph.of(self.sites, joined)

    @cached_property
    def _survives_link(self) -> "Graph":
        left = [self.without(pair).paths for pair in self.pairs]
        return Graph.of(self.sites, lambda u, v: all_of(paths.has(u, v) for paths in left))

    @cached_property
    def _survives_site(self) -> "Graph":
        left = {site: self.among(set(self.sites) - {site}).paths for site in self.sites}

        def survives(u: int, v: int) -> Formula:
            others = (paths.has(u, v) for site, paths in left.items() if site not in (u, v))
            return both(self._survives_link.has(u, v), *others)

        return Graph.of(self.sites, survives)


@dataclass(frozen=True, eq=False)
class Instance:
    """A network, the pairs that must be protected, and a design."""

    network: Graph
    protected: Graph
    design: Graph

    @property
    def sites(self) -> Sequence[int]:
        """The network's sites."""
        return self.network.sites

    def terminal(self, site: int) -> Formula:
        """Whether the site has requirement 2."""
        return any_of(self.protected.at(site))

    def separates(self, inside: Collection[int]) -> Formula:
        """Whether exactly one site of some protected pair is inside."""
        return any_of(self.protected.leaving(inside))

    def feasible(self, failures: Failures) -> Formula:
        """The design is part of the network, connects what that connects, and protects."""
        return both(
            self.design.within(self.network),
            self.network.within(self.design.paths),
            self.protected.within(self.design.protects(failures)),
        )

    def in_block(self, failures: Failures) -> dict[str, Formula]:
        """The hypotheses of every bound: a feasible design of a block with a protected pair.

        The statement must treat all sites alike.
        """
        return {
            "block": self.network.protects(SITE_FAILURE).complete,
            "protected pair": any_of(self.protected.pairs.values()),
            "feasible": self.feasible(failures),
            "numbering": self.design.in_order(),
        }


@cache
def any_instance(size: int) -> Instance:
    """Every network, requirement and design on so many sites at once."""
    return Instance(*(Graph.unknown(name, range(size)) for name in ("links", "protected", "kept")))


def unknown_sites(name: str, sites: Iterable[int]) -> dict[int, Formula]:
    """Any set of the sites."""
    return {site: z3.Bool(f"{name}.{site}") for site in sites}


def sides(sites: Sequence[int]) -> list[tuple[int, ...]]:
    """One side of each cut: the sets without the first site."""
    return [side for k in range(1, len(sites)) for side in combinations(sites[1:], k)]


def is_trail(graph: Graph, start: int, end: int) -> Formula:
    """Whether the links form one simple path between two sites, or one cycle through one."""

    def fits(site: int) -> Formula:
        links = graph.at(site)
        degree = 1 if start != end and site in (start, end) else 2
        passed = both(at_least(degree, links), ~at_least(degree + 1, links))
        on_trail = TRUE if site == start else any_of(links)
        return implies(on_trail, both(passed, graph.paths.has(start, site)))

    return all_of(map(fits, graph.sites))
