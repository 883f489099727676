"""A depth-first forest of a whole network, and the blocks that it shows (Hopcroft and Tarjan)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.traversal import adjacency, depth_first


@dataclass(frozen=True, eq=False)
class Forest:
    """Blocks are numbered in the order in which the search enters them."""

    order: Sequence[int]  # the sites in preorder
    parent: Sequence[int]  # by site, or -1 for a root
    piece: list[int]  # by site: its root
    home: list[int]  # by site: the block of the link to its parent, or -1
    top: list[int]  # by block: the site from which it hangs
    block_of: Ints  # by link
    in_tree: Mask  # by link


def search_forest(size: int, links: Ints) -> Forest:
    """Search a graph of distinct links in linear time."""
    search = depth_first(adjacency(size, links[::-1]), range(size))  # first links first
    parent, low, rank = search.parent, search.low, search.rank
    home, piece, top = [-1] * size, list(range(size)), list[int]()
    for site in search.order:
        if (above := parent[site]) < 0:
            continue
        piece[site] = piece[above]
        if low[site] < rank[above]:
            home[site] = home[above]
        else:
            home[site] = len(top)
            top.append(above)
    u, v = links.T
    lower = np.where(np.asarray(rank)[u] > np.asarray(rank)[v], u, v)
    in_tree = np.asarray(parent)[lower] == u + v - lower
    block_of = np.array(home, dtype=np.int64)[lower]
    return Forest(search.order, parent, piece, home, top, block_of, in_tree)
