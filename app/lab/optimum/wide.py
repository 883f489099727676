"""Feasibility by its definition, with risk groups, safe parts, sources and any number of paths.

Let each list of fewer failures than paths happen, and see what is still connected. Sets of sites
and graphs are as in `definition`.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from earwitness.lab.optimum.definition import (
    Cut,
    Neighbours,
    Pair,
    links_of,
    members,
    pieces,
    union,
)


class Failure(NamedTuple):
    """The sites and the links that it takes."""

    sites: int = 0
    links: frozenset[Pair] = frozenset()

    def left_of(self, graph: Neighbours) -> list[int]:
        """The pieces into which it leaves the graph."""
        left = list(graph)
        for u, v in self.links:
            left[u] &= ~(1 << v)
            left[v] &= ~(1 << u)
        return list(pieces(left, (1 << len(graph)) - 1 & ~self.sites))


class Demand(NamedTuple):
    """For each site, the sites that it must reach; and the sites that must reach a source."""

    partners: Sequence[int]
    supply: int

    def within(self, parts: Sequence[int], sources: int) -> "Demand":
        """What is left of it if it asks no more than these pieces give. A dead site is in none."""
        partners, supply, alive = list(self.partners), self.supply, sum(parts)
        for part in parts:
            supply &= ~(0 if part & sources else part)
            for site in members(part) if part != alive else ():
                partners[site] &= part | ~alive
        return Demand(partners, supply)

    def is_cut_by(self, part: int, alive: int, sources: int) -> bool:
        """Whether it fails if this is one piece of the sites that are alive."""
        is_unsupplied = self.supply & part and not sources & part
        return bool(is_unsupplied or (part != alive and union(self.partners, part) & alive & ~part))


@dataclass(frozen=True)
class WideNeeds:
    """What is asked, as far as the network gives it: as a whole, or with `one_by_one` per failure.

    Each `required` site needs one path: to a source, or else to the others in its piece.
    """

    network: Neighbours
    asked: Demand
    paths: int
    required: int
    sources: int
    sites_fail: bool
    risks: Sequence[Failure]
    safe: Failure  # all that never fails by itself
    one_by_one: bool

    @cached_property
    def levels(self) -> list[Demand]:
        """By number of failures: what the network keeps up after any list of so many, or fewer."""
        levels, demand = [], self.asked
        for count in range(self.paths):
            for failure in self.lists(self.network, count) if _asks(demand) else ():
                demand = demand.within(failure.left_of(self.network), self.sources)
            levels.append(demand)
        return levels

    @property
    def partners(self) -> Sequence[int]:
        """For each site, the sites that it must reach after any one failure."""
        return self.levels[1].partners if self.paths > 1 else [0] * len(self.network)

    @property
    def is_lowered(self) -> bool:
        """Whether the network gives less than was asked."""
        return self.levels[-1] != self.asked

    @cached_property
    def joined(self) -> Sequence[int]:
        """For each required site, the required sites of its piece of the network."""
        joined = [0] * len(self.network)
        for part in Failure().left_of(self.network):
            for site in members(part & self.required):
                joined[site] = part & self.required
        return joined

    @property
    def roots(self) -> set[int]:
        """Sites of which each required site must reach one."""
        apart = (p & self.required for p in Failure().left_of(self.network) if not p & self.sources)
        return {*members(self.sources), *(next(members(sites)) for sites in apart if sites)}

    def protected(self) -> list[Pair]:
        """The pairs that must survive any one failure."""
        return links_of(self.partners)

    def broken_cuts(self, graph: Neighbours) -> Iterator[Cut]:
        """Cuts that the graph has too few links in, after as few failures as show any."""
        for count, level in enumerate(self.levels):
            cuts = []
            if count == 0 or self.one_by_one or _asks(level):
                lists = self.lists(graph, count)
                cuts = [cut for failure in lists for cut in self._cuts_after(graph, failure, count)]
            if cuts:
                yield from cuts
                return

    def _cuts_after(self, graph: Neighbours, failure: Failure, count: int) -> Iterator[Cut]:
        """What must survive further failures needs a link for each, or one that is safe."""
        parts, due = failure.left_of(graph), [self.levels[count]]
        alive = sum(parts)
        if count == 0:
            due.append(self.connection)
        elif self.one_by_one and parts[1:]:
            due = [self.asked.within(failure.left_of(self.network), self.sources)]
        for part in parts:
            if any(demand.is_cut_by(part, alive, self.sources) for demand in due):
                further = self.levels[count + 1 :]
                links = 1 + sum(level.is_cut_by(part, alive, self.sources) for level in further)
                yield Cut(part, alive ^ part, links, failure.links, self.safe.links)

    @cached_property
    def connection(self) -> Demand:
        """What the required sites need while nothing has failed."""
        fed = sum(part for part in Failure().left_of(self.network) if part & self.sources)
        return Demand([sites & ~fed for sites in self.joined], self.required & fed)

    def lists(self, graph: Neighbours, count: int) -> Iterator[Failure]:
        """Each list of so many failures, as one. A link that the graph lacks is no loss to it."""
        links = (link for link in links_of(graph) if link not in self.safe.links)
        singles = [Failure(links=frozenset([link])) for link in links]
        if self.sites_fail:
            everyone = (1 << len(graph)) - 1
            singles += (Failure(1 << site) for site in members(everyone & ~self.safe.sites))
        return map(_together, combinations([*singles, *self.risks], count))


def _together(failures: Iterable[Failure]) -> Failure:
    sites, links = 0, frozenset[Pair]()
    for failure in failures:
        sites, links = sites | failure.sites, links | failure.links
    return Failure(sites, links)


def _asks(demand: Demand) -> bool:
    return bool(demand.supply) or any(demand.partners)
