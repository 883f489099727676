"""Add links to a connected design until given pairs survive any one failure, in near-linear time.

The design is hung up as a depth-first forest, and sites go by their rank in its preorder. A link or
a pair stands for the tree path between its sites, and has that path's *height*: 2a if it turns at
site a, and 2a + 1 if it ends there. So less is higher, and a path that starts under a child c of
site s uses the link above c if its height is less than 2c, and passes s if it is at most 2s.

From the leaves upwards, a branch that a pair must leave gets the link that climbs highest from it,
as in Khuller and Thurimella's augmentation of trees.
"""

from collections import defaultdict

import networkx as nx
import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.forest import search_forest
from earwitness.solvers.spanning import leader_of
from earwitness.solvers.traversal import degrees_of

_ABOVE = -1  # stands for every site outside the subtree at hand


def augment(problem: Problem, kept: Ints, offered: Ints, pairs: Ints) -> Ints:
    """The links to add one copy of. The network must protect the pairs, and `kept` span it."""
    size, links = len(problem.network.sites), problem.network.links
    design, spare = np.flatnonzero(kept), np.flatnonzero(kept < offered)
    forest = search_forest(size, links[design])
    rank = np.argsort(forest.order)
    parent = np.append(rank, -1)[np.array(forest.parent, dtype=np.int64)[forest.order]]
    cycles = design[~forest.in_tree | (np.minimum(kept, offered)[design] > 1)]
    climb = _Climb(parent, rank[links[spare]], rank[pairs], rank[links[cycles]])

    is_leaf = degrees_of(problem.network, kept)[forest.order] == 1
    climb.pair_up(np.intersect1d(np.flatnonzero(is_leaf), rank[pairs]))
    for site in reversed(range(size)):
        if problem.failures.sites_fail:
            climb.bypass(site)
        climb.leave(site)
    return spare[sorted(climb.chosen)]


class _Climb:
    """The state of the pass. A site that it has left holds the figures of its whole subtree."""

    def __init__(self, parent: Ints, candidates: Ints, pairs: Ints, cycles: Ints) -> None:
        size = len(parent)
        heights = _heights(parent, candidates)
        by_height = np.argsort(heights, kind="stable")
        # Candidates go by their place in `by_height`, so that the least is the highest.
        self._original: list[int] = by_height.tolist()
        self._ends, self._heights = candidates[by_height], heights[by_height]
        self._height: list[int] = [*self._heights.tolist(), 2 * size]
        self._best = _least(size, self._ends, np.arange(len(heights)), len(heights))
        self._need = _least(size, pairs, _heights(parent, pairs), 2 * size)
        self._reach = _least(size, cycles, _heights(parent, cycles), 2 * size)
        self._children: defaultdict[int, list[int]] = defaultdict(list)
        for site, above in enumerate(parent.tolist()):
            self._children[above].append(site)
        self._merged = list(range(size))
        self.chosen: set[int] = set()

    def pair_up(self, leaves: Ints) -> None:
        """Each of these sites needs another link, so one between two of them serves both."""
        free = set(leaves.tolist())
        for link in np.flatnonzero(np.isin(self._ends, leaves).all(axis=1)).tolist():
            if free.issuperset(ends := self._ends[link].tolist()):
                free.difference_update(ends)
                self._choose(link)

    def bypass(self, site: int) -> None:
        """Join, without the site, those of its branches that a pair leaves through it."""
        needy = [child for child in self._children[site] if self._need[child] <= 2 * site]
        if all(self._reach[child] < 2 * site for child in needy):
            return
        branches = self._branches_without(site)
        if any(self._need[child] < 2 * site for child in needy):
            needy.insert(0, _ABOVE)
        joined: set[int] = set()
        before: dict[int, list[int]] = {}
        for branch in needy:
            if branch not in before:
                before |= nx.dijkstra_predecessor_and_distance(branches, branch)[0]
                joined.add(branch)
            while branch not in joined:
                joined.add(branch)
                step = branches.edges[branch, before[branch][0]]
                if step["weight"]:
                    self._choose(step["link"])
                branch = before[branch][0]

    def leave(self, site: int) -> None:
        """Cover the links to the site's children where a pair needs it, and take their figures."""
        children = self._children.pop(site, ())
        for child in children:
            if self._need[child] < 2 * child <= self._reach[child]:
                self._choose(self._best[child])
        for child in children:
            self._merged[child] = site
            for figures in self._need, self._reach, self._best:
                figures[site] = min(figures[site], figures[child])

    def _branches_without(self, site: int) -> "nx.Graph[int]":
        """The parts into which the site splits the tree. A link costs 1, or 0 if it is in use."""
        graph: nx.Graph[int] = nx.empty_graph([_ABOVE, *self._children[site]])
        for child in self._children[site]:
            if self._height[best := self._best[child]] < 2 * site:
                graph.add_edge(child, _ABOVE, link=best, weight=1)
            if self._reach[child] < 2 * site:
                graph.add_edge(child, _ABOVE, weight=0)
        for link in range(*self._heights.searchsorted([2 * site, 2 * site + 1])):
            u, v = map(self._branch, self._ends[link].tolist())
            if (in_use := self._original[link] in self.chosen) or not graph.has_edge(u, v):
                graph.add_edge(u, v, link=link, weight=0 if in_use else 1)
        return graph

    def _choose(self, link: int) -> None:
        self.chosen.add(self._original[link])
        for branch in map(self._branch, self._ends[link].tolist()):
            self._reach[branch] = min(self._reach[branch], self._height[link])

    def _branch(self, site: int) -> int:
        """The site that now holds this one's figures."""
        return leader_of(self._merged, site)


def _heights(parent: Ints, pairs: Ints) -> Ints:
    """In preorder, two sites meet at the least parent of the ranks after one, up to the other."""
    first, last = pairs.min(axis=1), pairs.max(axis=1)
    meet = np.empty_like(first)
    least, width = parent, 1  # the least parent of `width` ranks, from each rank on
    while (wide := last - first >= width).any():
        meet[wide] = np.minimum(least[first[wide] + 1], least[last[wide] + 1 - width])
        least, width = np.minimum(least[:-width], least[width:]), 2 * width
    heights: Ints = 2 * meet + (meet == first)
    return heights


def _least(size: int, pairs: Ints, values: Ints, default: int) -> list[int]:
    """For each site, the least value of a pair that it is in."""
    least = np.full(size, default)
    np.minimum.at(least, pairs.ravel(), values.repeat(2))
    return list(least.tolist())
