"""A depth-first forest of a whole network, and the blocks that it shows (Hopcroft and Tarjan)."""

from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints, Mask


@dataclass(frozen=True, eq=False)
class Forest:
    """Blocks are numbered in the order in which the search enters them."""

    order: list[int]  # the sites in preorder
    parent: list[int]  # by site, or -1 for a root
    home: list[int]  # by site: the block of the link to its parent, or -1
    top: list[int]  # by block: the site from which it hangs
    block_of: Ints  # by link
    in_tree: Mask  # by link


def search_forest(size: int, links: Ints) -> Forest:
    """Search a graph of distinct links in linear time."""
    tails, heads = links.ravel(), links[:, ::-1].ravel()
    neighbours = np.sort(tails * size + heads) % max(size, 1)
    first = np.append(0, np.cumsum(np.bincount(tails, minlength=size)))
    order, parent = _preorder(size, neighbours, first.tolist())

    rank = np.empty(size, dtype=np.int64)
    rank[order] = np.arange(size)
    reach = rank.copy()
    np.minimum.at(reach, tails, rank[heads])
    low, ranks = reach.tolist(), rank.tolist()
    for site in reversed(order):
        if (above := parent[site]) >= 0 and low[site] < low[above]:
            low[above] = low[site]

    home = [-1] * size
    top: list[int] = []
    for site in order:
        if (above := parent[site]) < 0:
            continue
        if low[site] < ranks[above]:
            home[site] = home[above]
        else:
            home[site] = len(top)
            top.append(above)
    u, v = links.T
    lower = np.where(rank[u] > rank[v], u, v)
    in_tree = np.array(parent, dtype=np.int64)[lower] == u + v - lower
    return Forest(order, parent, home, top, np.array(home, dtype=np.int64)[lower], in_tree)


def _preorder(size: int, neighbours: Ints, first: list[int]) -> tuple[list[int], list[int]]:
    around = neighbours.data
    seen = bytearray(size)
    order: list[int] = []
    parent = [-1] * size
    following = first[:-1]
    for root in range(size):
        site = -1 if seen[root] else root
        while site >= 0:
            if not seen[site]:
                seen[site] = True
                order.append(site)
            for position in range(following[site], first[site + 1]):
                if not seen[child := around[position]]:
                    following[site] = position + 1
                    parent[child] = site
                    site = child
                    break
            else:
                site = parent[site]
    return order, parent
