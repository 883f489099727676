"""Feasibility by its definition: let each link or site fail, and see what is still connected.

It shares nothing with the solvers or the checker. A set of sites is the bits of an integer, and a
graph is the set of each site's neighbours.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from earwitness.certificates.problem import Failures

Pair = tuple[int, int]
Neighbours = Sequence[int]


@dataclass(frozen=True)
class Cut:
    """Every design has at least `links` links between these two sets of sites."""

    side: int
    rest: int
    links: int
    failed: frozenset[Pair] = frozenset()  # links that do not count
    safe: frozenset[Pair] = frozenset()  # links of which one is enough

    def weight(self, link: Pair) -> int:
        """How much a link (u, v), u < v, counts."""
        ends = 1 << link[0] | 1 << link[1]
        if not (self.side & ends and self.rest & ends) or link in self.failed:
            return 0
        return self.links if link in self.safe else 1

    def crossing(self, graph: Neighbours) -> list[Pair]:
        """The graph's links that count, each from the first set."""
        links = [(u, v) for u in members(self.side) for v in members(graph[u] & self.rest)]
        return [e for e in links if (min(e), max(e)) not in self.failed] if self.failed else links


@dataclass(frozen=True)
class Needs:
    """For each site, the sites that it must reach: always, and after any one failure."""

    joined: Sequence[int]
    partners: Sequence[int]
    failures: Failures

    @property
    def roots(self) -> set[int]:
        """Sites of which each required site must reach one."""
        return {next(members(sites)) for sites in self.joined if sites}

    def protected(self) -> list[Pair]:
        """The pairs that must survive."""
        return links_of(self.partners)

    def broken_cuts(self, graph: Neighbours) -> Iterator[Cut]:
        """Cuts that the graph has too few links in. There is none if it meets every demand."""
        everyone = (1 << len(graph)) - 1
        for side in pieces(graph, everyone):
            if union(self.joined, side) & ~side:
                yield Cut(side, everyone ^ side, 2 if union(self.partners, side) & ~side else 1)
        for alive, side in after_failures(graph, self.failures):
            if side != alive and union(self.partners, side) & alive & ~side:
                yield Cut(side, alive ^ side, 2 if alive == everyone else 1)


def needs_of(
    size: int, links: Iterable[Pair], asked: Iterable[Pair], failures: Failures, required: int
) -> Needs:
    """To connect the required sites and protect the asked pairs, as far as the network does."""
    network, partners = neighbours_of(size, links), neighbours_of(size, asked)
    joined = [0] * size
    for piece in pieces(network, (1 << size) - 1):
        for site in members(piece & required):
            joined[site] = piece & required
            partners[site] &= piece
    for alive, side in after_failures(network, failures):
        for site in members(side) if side != alive else ():
            partners[site] &= side | ~alive
    return Needs(joined, partners, failures)


def after_failures(graph: Neighbours, failures: Failures) -> Iterator[tuple[int, int]]:
    """The sites left alive by each failure, with each piece into which they fall.

    Links fail under site failure too, since protected neighbours must share a cycle.
    """
    everyone = (1 << len(graph)) - 1
    for site in range(len(graph)) if failures.sites_fail else ():
        alive = everyone ^ 1 << site
        yield from ((alive, side) for side in pieces(graph, alive))
    for link in links_of(graph):
        yield from ((everyone, side) for side in pieces(toggled(graph, link), everyone))


def pieces(graph: Neighbours, sites: int) -> Iterator[int]:
    """The connected components of the graph on these sites."""
    while sites:
        piece = waiting = sites & -sites
        while waiting and piece != sites:
            last = waiting.bit_length() - 1
            found = graph[last] & sites & ~piece
            piece |= found
            waiting ^= found | 1 << last
        sites ^= piece
        yield piece


def neighbours_of(size: int, links: Iterable[Pair]) -> list[int]:
    """The graph with these links."""
    graph = [0] * size
    for u, v in links:
        graph[u] |= 1 << v
        graph[v] |= 1 << u
    return graph


def links_of(graph: Neighbours) -> list[Pair]:
    """The links (u, v), u < v, in order."""
    return [(u, v) for u, others in enumerate(graph) for v in members(others >> u << u)]


def toggled(graph: Neighbours, link: Pair) -> list[int]:
    """A copy of the graph that has the link if the graph lacks it, and the reverse."""
    (u, v), copy = link, list(graph)
    copy[u] ^= 1 << v
    copy[v] ^= 1 << u
    return copy


def members(sites: int) -> Iterator[int]:
    """The sites of a set, in ascending order."""
    while sites:
        lowest = sites & -sites
        yield lowest.bit_length() - 1
        sites ^= lowest


def union(sets: Sequence[int], sites: int) -> int:
    """The union of these sites' sets."""
    total = 0
    for site in members(sites):
        total |= sets[site]
    return total
