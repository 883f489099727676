"""Neighbour lists in flat arrays, and the one depth-first search with low points.

The sequences here are mostly views of numpy arrays: compact, and quick to index from Python.
"""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints, Network

NONE = -1  # no site, link, part or ear

# Two numbers are packed into one key, high * _HIGH + low, to sort or compare them together.
_HIGH = 1 << 32


@dataclass(frozen=True, eq=False)
class Adjacency:
    """Each link as two arcs. Those that leave a site are in the order of their links."""

    size: int
    ends: Sequence[int]  # link e joins ends[2 * e] and ends[2 * e + 1]
    start: Sequence[int]  # the arcs that leave site v are start[v] .. start[v + 1] - 1
    head: "array[int]"  # the site that an arc leads to
    link: Sequence[int]  # the link that an arc runs along

    def arcs(self, site: int) -> range:
        """The arcs that leave a site."""
        return range(self.start[site], self.start[site + 1])

    def across(self, link: int, site: int) -> int:
        """The other end of a link."""
        return self.ends[2 * link] + self.ends[2 * link + 1] - site


@dataclass(frozen=True, eq=False)
class SearchTree:
    """A depth-first tree or forest. Each other link is a back link, from a site to an ancestor."""

    graph: Adjacency
    order: Sequence[int]  # the sites in preorder
    rank: Sequence[int]  # each site's position in `order`; an ancestor's is less
    parent: Sequence[int]  # NONE at a root
    parent_link: Sequence[int]
    low: Sequence[int]  # the least rank in a site's subtree or at a back link from it
    low_link: Sequence[int]  # the highest going back link that leaves the subtree, or NONE

    def lower_end(self, link: int) -> int:
        """The end of a link that is the other's descendant."""
        u, v = self.graph.ends[2 * link], self.graph.ends[2 * link + 1]
        return u if self.rank[u] > self.rank[v] else v


def adjacency(size: int, links: Ints) -> Adjacency:
    """The neighbour lists of sites 0 .. size - 1, for links in any order."""
    ends = links.ravel()
    arcs = ends * _HIGH  # sorting keys is several times faster than a stable argsort
    arcs += np.arange(len(ends))
    arcs.sort()
    start = arcs.searchsorted(np.arange(0, (size + 1) * _HIGH, _HIGH))
    arcs = arcs.astype(np.intc)  # the low half of each key
    head = array("i", ends.astype(np.intc).take(arcs ^ 1).tobytes())
    return Adjacency(size, ends.data, start.data, head, (arcs >> 1).data)


def depth_first(graph: Adjacency, roots: Iterable[int] = (0,)) -> SearchTree:
    """The search from these roots in turn, which must reach every site. Linear time."""
    return search_tree(graph, preorder(graph, roots))


def preorder(graph: Adjacency, roots: Iterable[int] = (0,)) -> Sequence[int]:
    """The sites that a depth-first search reaches, in order. It tries a site's last link first."""
    start, head = graph.start, graph.head
    seen = bytearray(graph.size)
    order, waiting = array("i"), array("i", roots)[::-1]
    while waiting:
        site = waiting.pop()
        if not seen[site]:
            seen[site] = True
            order.append(site)
            waiting += head[start[site] : start[site + 1]]
    return order


def search_tree(graph: Adjacency, order: Sequence[int]) -> SearchTree:
    """The tree of the depth-first search that visits all sites in this order."""
    sites = np.asarray(order)
    rank = np.empty(graph.size, dtype=np.int64)
    rank[sites] = np.arange(graph.size)
    ends = np.asarray(graph.ends)
    of_u, of_v = rank[ends[::2]], rank[ends[1::2]]
    lower = np.where(of_u > of_v, ends[::2], ends[1::2])
    # A link's key is the rank of its upper end, then its position + 1, so that 0 stands for NONE.
    key = np.minimum(of_u, of_v, out=of_u)
    key *= _HIGH
    key += np.arange(1, len(key) + 1)
    # Of the links that lead up from a site, the one that goes least high is its tree link.
    tree = np.zeros(graph.size, dtype=np.int64)
    np.maximum.at(tree, lower, key)
    parent, parent_link = sites[tree // _HIGH], tree % _HIGH - 1
    parent[parent_link == NONE] = NONE
    key[parent_link[parent_link != NONE]] = graph.size * _HIGH
    low = rank * _HIGH
    np.minimum.at(low, lower, key)
    least, above = low.data, parent.data
    for site in order[::-1]:
        if least[site] < least[above[site]] and above[site] != NONE:
            least[above[site]] = least[site]
    low, low_link = low // _HIGH, low % _HIGH - 1
    return SearchTree(graph, order, rank.data, above, parent_link.data, low.data, low_link.data)


def degrees_of(network: Network, copies: Ints) -> Ints:
    """How many links each site has, with so many copies of each link."""
    return np.bincount(network.links.repeat(copies, axis=0).ravel(), minlength=len(network.sites))


def least_connected(size: int, links: Ints) -> Ints:
    """For each site, the least site that the links connect it to."""
    label = np.arange(size)
    u, v = links.T
    while (label[u] != label[v]).any():  # hook the larger label on the smaller, then compress
        np.minimum.at(label, np.maximum(label[u], label[v]), np.minimum(label[u], label[v]))
        while (label != (shorter := label[label])).any():
            label = shorter
    return label
