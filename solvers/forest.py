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


@dataclass(frozen=True, eq=False)
class Leads:
    """The sites of each block that are marked, or by which a path leaves it for a marked site."""

    below: Mask  # by site, for its home block
    above: Mask  # by block, for its top
    count: Ints  # by block


def leads(forest: Forest, marked: Mask) -> Leads:
    """A path between two marked sites passes just the blocks with two leads or more."""
    home, top = np.array(forest.home, dtype=np.int64), np.array(forest.top, dtype=np.int64)
    behind, under = marked.astype(np.int64).tolist(), [0] * len(top)  # by site, and by block
    for site in forest.order[::-1]:
        if (block := forest.home[site]) >= 0:
            under[block] += behind[site]
            behind[forest.top[block]] += behind[site]
    in_piece = np.array(behind, dtype=np.int64)[np.array(forest.piece, dtype=np.int64)[top]]
    below, above = (np.array(behind) > 0) & (home >= 0), np.array(under) < in_piece
    return Leads(below, above, np.bincount(home[below], minlength=len(top)) + above)
