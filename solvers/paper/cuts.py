"""Depth-first search with marked cuts (section 2.3.2): 3/2 of the optimum under link failure."""

from array import array
from collections.abc import Sequence

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import MarkedCuts
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.traversal import NONE, SearchTree, adjacency, depth_first


def cuts(block: Block, options: Options) -> Solution:
    """A spanning tree and one more link for each marked cut, and those cuts. Linear time."""
    search = depth_first(adjacency(block.size, block.links))
    marked = mark_cuts(search, separating_subtrees(search, block.groups))
    kept = [link for link in search.parent_link if link != NONE] + [*marked.values()]
    bound = max(block.size, 2 * len(marked))
    return Solution(np.array(kept, dtype=np.int64), bound, nest_cuts(search, marked))


def separating_subtrees(search: SearchTree, groups: Sequence[Sequence[int]]) -> list[bool]:
    """Whether each site's subtree holds exactly one site of some protected pair."""
    # A subtree is the interval rank .. last, and the partners of its sites lie in least .. most.
    size, rank = search.graph.size, search.rank
    last = array("i", rank)
    least, most = last[:], last[:]
    for group in groups:
        ranks = [rank[site] for site in group]
        lowest, highest = min(ranks), max(ranks)
        for site in group:
            if lowest < least[site]:
                least[site] = lowest
            if highest > most[site]:
                most[site] = highest
    separates = [False] * size
    for site in search.order[:0:-1]:
        separates[site] = least[site] < rank[site] or most[site] > last[site]
        parent = search.parent[site]
        if last[site] > last[parent]:
            last[parent] = last[site]
        if least[site] < least[parent]:
            least[parent] = least[site]
        if most[site] > most[parent]:
            most[parent] = most[site]
    return separates


def mark_cuts(search: SearchTree, separates: Sequence[bool]) -> dict[int, int]:
    """The top site of each marked subtree, with the highest going back link that covers it."""
    size = search.graph.size
    reach = array("i", [size]) * size  # the least rank that a subtree's chosen links reach
    marked = {}
    for site in search.order[:0:-1]:
        arrives, parent = reach[site], search.parent[site]
        if arrives >= search.rank[site] and separates[site]:
            marked[site], arrives = search.low_link[site], search.low[site]
        if arrives < reach[parent]:
            reach[parent] = arrives
    return marked


def nest_cuts(search: SearchTree, marked: dict[int, int]) -> MarkedCuts:
    """The marked subtrees as a tree of cuts."""
    parent: list[int] = []
    innermost = [NONE] * search.graph.size
    for site in search.order[1:]:
        innermost[site] = innermost[search.parent[site]]
        if site in marked:
            parent.append(innermost[site])
            innermost[site] = len(parent) - 1
    return MarkedCuts(parent, innermost)
