"""Neighbour lists in flat arrays, and the depth-first search that the paper's solvers share."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints

NONE = -1  # no site, link, block or ear


@dataclass(frozen=True, eq=False)
class Adjacency:
    """Each link as two arcs. Those that leave a site are in the order of their links.

    The sequences are views of numpy arrays: compact, and quick to index from Python.
    """

    size: int
    ends: Sequence[int]  # link e joins ends[2 * e] and ends[2 * e + 1]
    start: Sequence[int]  # the arcs that leave site v are start[v] .. start[v + 1] - 1
    head: Sequence[int]  # the site that an arc leads to
    link: Sequence[int]  # the link that an arc runs along

    def arcs(self, site: int) -> range:
        """The arcs that leave a site."""
        return range(self.start[site], self.start[site + 1])

    def across(self, link: int, site: int) -> int:
        """The other end of a link."""
        return self.ends[2 * link] + self.ends[2 * link + 1] - site


@dataclass(frozen=True, eq=False)
class SearchTree:
    """A depth-first search tree. Every other link is a back link, from a site to an ancestor."""

    graph: Adjacency
    order: Sequence[int]  # the sites reached, in preorder
    parent: Sequence[int]  # NONE at the root
    parent_link: Sequence[int]
    depth: Sequence[int]  # NONE where the search did not reach
    low: Sequence[int]  # the least depth in a site's subtree or at a back link from it
    low_link: Sequence[int]  # the highest going back link that leaves the subtree, or NONE

    def lower_end(self, link: int) -> int:
        """The end of a link that is the other's descendant."""
        u, v = self.graph.ends[2 * link], self.graph.ends[2 * link + 1]
        return u if self.depth[u] > self.depth[v] else v


def adjacency(size: int, links: Ints) -> Adjacency:
    """The neighbour lists of sites 0 .. size - 1, for links in any order."""
    ends = links.ravel()
    arcs = ends << 32  # sorting these keys is several times faster than a stable argsort
    arcs += np.arange(len(ends))
    arcs.sort()
    start = arcs.searchsorted(np.arange(0, (size + 1) << 32, 1 << 32))
    arcs = arcs.astype(np.int32)  # the low half of each key
    head = ends.astype(np.int32).take(arcs ^ 1)
    return Adjacency(size, ends.data, start.data, head.data, (arcs >> 1).data)


def depth_first(graph: Adjacency, root: int = 0) -> SearchTree:
    """Search from `root`, trying each site's links in order. Linear time."""
    start, head, link = graph.start, graph.head, graph.link
    unset = array("i", [NONE]) * graph.size
    parent, parent_link, depth, low, low_link, resume = (unset[:] for _ in range(6))
    order = array("i", [root])
    depth[root], low[root], resume[root] = 0, 0, start[root]
    site = root
    while site != NONE:
        least = low[site]
        for arc in range(resume[site], start[site + 1]):
            level = depth[head[arc]]
            if level < least:
                if level == NONE:
                    child = head[arc]
                    order.append(child)
                    parent[child], parent_link[child] = site, link[arc]
                    depth[child] = low[child] = depth[site] + 1
                    resume[site], resume[child] = arc + 1, start[child]
                    site = child
                    break
                if link[arc] != parent_link[site]:
                    low[site] = least = level
                    low_link[site] = link[arc]
        else:
            child, site = site, parent[site]
            if site != NONE and least < low[site]:
                low[site], low_link[site] = least, low_link[child]
    return SearchTree(graph, order, parent, parent_link, depth, low, low_link)
