"""The graph that is laid out, and distances in it and on the plane.

scipy takes longer to load than a small network takes to draw, so only large ones use it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints, Mask
from earwitness.report.drawing.coordinates import Points

Distances = NDArray[np.float64]

FEW_SITES = 200  # up to which it is quick to look at every pair


@dataclass(frozen=True, eq=False)
class Graph:
    """Each link is an arc in both directions. Arcs are distinct, and sorted."""

    size: int
    tails: Ints
    heads: Ints

    @classmethod
    def of(cls, size: int, links: Ints) -> Self:
        """The graph of links in any order, which may repeat."""
        u, v = links.T
        arcs = np.sort(np.append(u * size + v, v * size + u))
        tails, heads = np.divmod(arcs[np.diff(arcs, prepend=-1) > 0], size)
        return cls(size, tails, heads)

    @cached_property
    def degree(self) -> Ints:
        """By site."""
        return np.bincount(self.tails, minlength=self.size)

    def sum_around(self, points: Points) -> Points:
        """For each site, the sum of its neighbours' points."""
        total = np.zeros_like(points)
        np.add.at(total, self.tails, points[self.heads])
        return total

    def pieces(self) -> Ints:
        """For each site, a label of its connected piece. Labels rise with a piece's first site."""
        if self.size <= FEW_SITES:
            first_reached: Ints = np.isfinite(self.hops()).argmax(axis=1)
            return first_reached
        from scipy.sparse.csgraph import connected_components

        return np.asarray(connected_components(self._matrix)[1], dtype=np.int64)

    def split(self, groups: list[Ints]) -> Iterator["Graph"]:
        """The graph of each group. They part the sites, and no link leaves one."""
        position = np.argsort(np.concatenate(groups))
        whole = Graph.of(self.size, position[np.column_stack([self.tails, self.heads])])
        first = 0
        for sites in groups:
            arcs = slice(*np.searchsorted(whole.tails, [first, first + len(sites)]))
            yield Graph(len(sites), whole.tails[arcs] - first, whole.heads[arcs] - first)
            first += len(sites)

    def hops(self) -> Distances:
        """Between every two sites."""
        if self.size > FEW_SITES:
            return self.hops_from(np.arange(self.size))
        hops = np.full((self.size, self.size), np.inf)
        hops[self.tails, self.heads] = 1
        np.fill_diagonal(hops, 0)
        for via in range(self.size):  # Floyd and Warshall
            np.minimum(hops, hops[:, via, None] + hops[via], out=hops)
        return hops

    def hops_from(self, sites: Ints | int) -> Distances:
        """From one site to all, or a row for each of several."""
        from scipy.sparse.csgraph import dijkstra

        return np.asarray(dijkstra(self._matrix, indices=sites))

    def nearest_of(self, chosen: Mask) -> Ints:
        """For each site, a chosen one that is the fewest hops away. Each piece has one."""
        sites = np.flatnonzero(chosen)
        if chosen.all():
            return sites
        from scipy.sparse.csgraph import dijkstra

        found = dijkstra(self._matrix, indices=sites, min_only=True, return_predecessors=True)
        return np.asarray(found[2], dtype=np.int64)

    @cached_property
    def _matrix(self) -> Any:
        from scipy.sparse import csr_array

        arcs = self.tails.astype(np.int32), self.heads.astype(np.int32)
        return csr_array((np.ones(len(self.tails)), arcs), shape=(self.size, self.size))


def nearest_points(points: Points, count: int) -> tuple[Distances, Ints]:
    """The distances and numbers of each point's nearest others."""
    with_itself = min(count + 1, len(points))
    if len(points) <= FEW_SITES:
        apart: Distances = np.abs(points[:, None] - points)
        other: Ints = apart.argsort(axis=1, kind="stable")[:, :with_itself]
        distance = np.take_along_axis(apart, other, axis=1)
    else:
        from scipy.spatial import KDTree

        plane = np.column_stack([points.real, points.imag])
        distance, other = KDTree(plane).query(plane, k=range(1, with_itself + 1))
    return distance[:, 1:], other[:, 1:]
