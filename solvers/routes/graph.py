"""A design as a graph to search, in which the sources may be taken as one more site."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.forest import search_forest

FEED = -1  # in place of a cable, for the edge from a source to the root
GOALS_KEPT = 8  # whose distances stay in memory

# A weight is length * _PER_LENGTH + 1. So the fewest hops decide a tie, and no cycle is free.
_PER_LENGTH = 1 << 40


class Edge(NamedTuple):
    """A kept cable, or a feed."""

    u: int
    v: int
    cable: int
    weight: int
    is_safe: bool

    def across(self, site: int) -> int:
        """Its other end."""
        return self.u + self.v - site


Path = tuple[Edge, ...]


class Crossing(NamedTuple):
    """A block that every path of some demand passes, and the sites where it enters and leaves."""

    block: int
    entry: int
    exit: int


def weight_of(*paths: Path) -> int:
    """That of these paths together."""
    return sum(edge.weight for path in paths for edge in path)


class Graph:
    """The kept cables. If it is `fed`, an edge joins each source to a further site, the root."""

    def __init__(self, problem: Problem, kept: Mask, lengths: Ints, *, fed: bool) -> None:
        self.problem, self.root = problem, len(problem.network.sites)
        safe, cables = set(problem.safe.cables), np.flatnonzero(kept)
        ends = problem.offer.cables.ends[cables].tolist()
        self.edges = [
            Edge(u, v, cable, length * _PER_LENGTH + 1, cable in safe)
            for (u, v), cable, length in zip(
                ends, cables.tolist(), lengths[cables].tolist(), strict=True
            )
        ]
        if fed:
            self.edges += (Edge(source, self.root, FEED, 1, True) for source in problem.sources)
        pairs = np.array([edge[:2] for edge in self.edges], dtype=np.int64).reshape(-1, 2)
        links, link_of = np.unique(pairs, axis=0, return_inverse=True)
        self._forest = search_forest(self.root + 1, links)
        self.blocks: list[list[Edge]] = [[] for _ in self._forest.top]
        block_of = self._forest.block_of[link_of.ravel()].tolist()
        for edge, block in zip(self.edges, block_of, strict=True):
            self.blocks[block].append(edge)
        self.steps = 0  # the sites that `shortest` has visited
        self._distances = lru_cache(GOALS_KEPT)(self._distances_to)

    def crossings(self, start: int, goal: int) -> list[Crossing] | None:
        """The blocks from one site to another, or None if nothing connects them."""
        piece, home, top = self._forest.piece, self._forest.home, self._forest.top
        if piece[start] != piece[goal]:
            return None
        up, down = list[Crossing](), list[Crossing]()
        while start != goal:  # a block has a greater number than the one that it hangs from
            if home[start] == home[goal]:
                up.append(Crossing(home[start], start, goal))
                break
            if home[start] > home[goal]:
                up.append(Crossing(home[start], start, start := top[home[start]]))
            else:
                down.append(Crossing(home[goal], top[home[goal]], goal))
                goal = top[home[goal]]
        return up + down[::-1]

    def shortest(
        self, start: int, goal: int, cables: Collection[int] = (), sites: Collection[int] = ()
    ) -> Path | None:
        """The shortest path that avoids these cables and sites, by A*."""
        ahead, around = self._distances(goal), self._around
        distance, came_by = {start: 0}, dict[int, Edge]()
        heap = [(ahead[start], ahead[start], start)]
        while heap:
            estimate, left, site = heappop(heap)
            if site == goal:
                return tuple(_backwards(came_by, goal, start))[::-1]
            if (so_far := estimate - left) > distance[site]:
                continue
            self.steps += 1
            for other, cable, weight, edge in around[site]:
                further = so_far + weight
                is_nearer = other not in distance or further < distance[other]
                if is_nearer and cable not in cables and other not in sites:
                    distance[other], came_by[other] = further, edge
                    heappush(heap, (further + ahead[other], ahead[other], other))
        return None

    @cached_property
    def _around(self) -> list[list[tuple[int, int, int, Edge]]]:
        around: list[list[tuple[int, int, int, Edge]]] = [[] for _ in range(self.root + 1)]
        for edge in self.edges:
            around[edge.u].append((edge.v, edge.cable, edge.weight, edge))
            around[edge.v].append((edge.u, edge.cable, edge.weight, edge))
        return around

    def _distances_to(self, goal: int) -> dict[int, int]:
        distance: dict[int, int] = {}
        heap = [(0, goal)]
        while heap:
            so_far, site = heappop(heap)
            if site not in distance:
                distance[site] = so_far
                for other, _, weight, _ in self._around[site]:
                    if other not in distance:
                        heappush(heap, (so_far + weight, other))
        return distance


def inner_sites(path: Sequence[Edge], start: int) -> Iterator[int]:
    """The sites between the ends of a path."""
    for edge in path[:-1]:
        yield (start := edge.across(start))


def _backwards(came_by: dict[int, Edge], site: int, start: int) -> Iterator[Edge]:
    while site != start:
        yield came_by[site]
        site = came_by[site].across(site)
