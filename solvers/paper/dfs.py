"""The two-phase depth-first search of section 2.2: at most 3/2 times the optimum (Theorem 1).

Its design survives a site failure, and so a link failure too (2.3.1). What the paper calls the
blocks of the search tree are *parts* here, since a block is the whole subproblem.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import IndependentSet
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.traversal import NONE, SearchTree, adjacency, depth_first


@dataclass(frozen=True, eq=False)
class ShrunkTree:
    """The tree T: a search tree whose leaves were contracted until each has requirement 2."""

    search: SearchTree
    terminal: Sequence[bool]
    sites: Sequence[int]  # those of T, in preorder
    host: Sequence[int]  # the site of T that a site was contracted into; itself if it is in T
    children: Sequence[int]  # how many children a site has in T


@dataclass(frozen=True, eq=False)
class PhaseOne:
    """T in parts. A part goes by its top site; the parent of that site is its parent vertex."""

    tree: ShrunkTree
    part: Sequence[int]  # of each site; a contracted site is in its host's part
    back_link: dict[int, int]  # the highest going one of each part but the root's, bottom up


@dataclass(frozen=True, eq=False)
class PhaseTwo:
    """For each part but the root's, a marked site or a deleted link pays for its back link."""

    back_link: dict[int, int]  # of each part, as its parent part decided
    marked: dict[int, int]  # the site that each MARKED part adds to the independent set I
    deleted: dict[int, int]  # the tree link that each FREE part gives up


def dfs(block: Block, options: Options) -> Solution:
    """A design of size - 1 + |I| links, and the independent set I. Linear time."""
    search = depth_first(adjacency(block.size, block.links))
    second = phase_two(phase_one(shrink_leaves(search, block.terminal.tolist())))
    kept = np.array(design(search, second), dtype=np.int64)
    marked = sorted(second.marked.values())
    return Solution(kept, max(block.size, 2 * len(marked)), IndependentSet(marked))


def shrink_leaves(search: SearchTree, terminal: Sequence[bool]) -> ShrunkTree:
    """Step 2 of 2.2.1. A contracted leaf hands its back links to its parent."""
    parent, size = search.parent, search.graph.size
    children = array("i", [0]) * size
    for site in search.order[:0:-1]:
        if terminal[site] or children[site]:
            children[parent[site]] += 1
    sites, host = array("i"), array("i", [NONE]) * size
    for site in search.order:
        if terminal[site] or children[site]:
            sites.append(site)
            host[site] = site
        else:
            host[site] = host[parent[site]]
    return ShrunkTree(search, terminal, sites, host, children)


def phase_one(tree: ShrunkTree) -> PhaseOne:
    """Steps 3 and 4 of 2.2.1: the back links that make T 2-connected, and its parts."""
    search = tree.search
    parent, rank, size = search.parent, search.rank, search.graph.size
    reach = array("i", [size]) * size  # the least rank that a subtree's chosen links reach
    back_link = {}
    for site in tree.sites[:0:-1]:
        # The parent threatens to be a cut site unless a link passes it. None can pass the root,
        # so there it is enough to arrive.
        arrives, above = reach[site], parent[site]
        if arrives > 0 and arrives >= rank[above]:
            back_link[site], arrives = search.low_link[site], search.low[site]
        if arrives < reach[above]:
            reach[above] = arrives
    part = array("i", [search.order[0]]) * size
    for site in search.order[1:]:
        part[site] = site if site in back_link else part[parent[site]]
    return PhaseOne(tree, part, back_link)


def phase_two(first: PhaseOne) -> PhaseTwo:
    """Section 2.2.2: from the top down, each part marks a site or deletes a tree link."""
    tree, search = first.tree, first.tree.search
    back_link, marked, deleted = dict(first.back_link), {}, {}
    for part in reversed(first.back_link):
        if not tree.children[part]:
            marked[part] = part
            continue
        fork = _highest_fork(tree, part, tree.host[search.lower_end(back_link[part])])
        # Climb [q, w''). The paper includes w'', which has a link from below and so must not
        # be marked. By Lemma 9 the parent vertex has such a link, and that one is chosen already.
        site = search.parent[fork]
        while site != search.parent[part] and (link := _link_from_child(first, site)) == NONE:
            if tree.terminal[site]:
                marked[part] = site
                break
            site = search.parent[site]
        else:
            deleted[part] = search.parent_link[fork]
            if site != search.parent[part]:
                back_link[first.part[search.lower_end(link)]] = link
    return PhaseTwo(back_link, marked, deleted)


def design(search: SearchTree, second: PhaseTwo) -> list[int]:
    """The tree links that were not deleted, and each part's back link."""
    gone = {NONE, *second.deleted.values()}
    return [link for link in search.parent_link if link not in gone] + [*second.back_link.values()]


def _highest_fork(tree: ShrunkTree, part: int, start: int) -> int:
    """The paper's w': the highest site from `start` up to the part's top at which T branches."""
    fork = site = start
    while site != part:
        site = tree.search.parent[site]
        if tree.children[site] > 1:
            fork = site
    return fork


def _link_from_child(first: PhaseOne, site: int) -> int:
    """A link to this site from a child of its part, or NONE."""
    graph, parent, part = first.tree.search.graph, first.tree.search.parent, first.part
    for arc in graph.arcs(site):
        above = parent[part[graph.head[arc]]]
        if above != NONE and part[above] == part[site]:
            return graph.link[arc]
    return NONE
