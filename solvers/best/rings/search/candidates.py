"""A block as the search sees it: fewer links if it is dense, and other numbers if it is large."""

from dataclasses import replace

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.rings.search.designs import cheapest_at_sites
from earwitness.solvers.paper.sparse import scan_first_forests
from earwitness.solvers.spanning import cheapest_forest
from earwitness.solvers.traversal import NONE, adjacency, preorder

_NEAREST = 10  # links at each site
_NEAREST_IN_TREES = 50  # a search for spurs stops at the first link that is too dear
_NEAREST_OF_A_KIND = 8  # likewise among the required sites, and among the terminals
_DIRECTIONS = 5
_DENSE = 8  # sites squared over links, up to which a table of all pairs is affordable


def candidates(block: PricedBlock) -> Mask:
    """The cheapest links at each site, and enough others for a design."""
    count = _NEAREST if block.groups else _NEAREST_IN_TREES
    if np.bincount(block.links.ravel())[block.links].min(axis=1).max() <= count:
        return np.ones(len(block.links), dtype=np.bool_)
    chosen = np.zeros(len(block.links), dtype=np.bool_)
    chosen[cheapest_at_sites(block, block.costs, count)] = True
    for kind in block.required, block.terminal:
        among = np.flatnonzero(kind[block.links].all(axis=1))
        if 0 < len(among) < len(block.links):
            costs = block.costs[among]
            part = restricted(block, among, costs)
            chosen[among[cheapest_at_sites(part, costs, _NEAREST_OF_A_KIND)]] = True
    if block.size**2 <= _DENSE * len(block.links):
        table = link_table(block, np.ones(block.size, dtype=np.bool_))
        around = all_around(block, table)
        chosen[np.take_along_axis(table, around, axis=1)[around != NONE]] = True
    order = np.argsort(block.costs, kind="stable")
    forests = scan_first_forests(block.size, block.links[order], np.ones_like(order), 2)
    chosen[order[forests > 0]] = True  # two forests protect whatever can be protected
    return chosen


def link_table(block: PricedBlock, sites: Mask) -> Ints:
    """By two of these sites, in their order: the cheapest link between them, or NONE."""
    number, size = np.cumsum(sites) - 1, int(sites.sum())
    own = np.flatnonzero(sites[block.links].all(axis=1))
    own = own[np.diff(block.links[own], axis=0, prepend=NONE).any(axis=1)]  # first copies
    table = np.full((size, size), NONE)
    u, v = number[block.links[own]].T
    table[u, v] = table[v, u] = own
    return table


def all_around(block: PricedBlock, table: Ints) -> Ints:
    """By row of a `link_table`: a few columns in different directions, and then NONE.

    Each is the nearest site that is no nearer to an earlier one. So some lead out of a cluster,
    as the cheapest links would not.
    """
    costs = np.append(block.costs, np.inf).astype(np.float32)[table]
    open_costs, rows, picks = costs.copy(), np.arange(len(table)), []
    for _ in range(_DIRECTIONS):
        nearest = open_costs.argmin(axis=1)
        picks.append(np.where(open_costs[rows, nearest] < np.inf, nearest, NONE))
        open_costs[costs[nearest] < costs] = np.inf
        open_costs[rows, nearest] = np.inf
    return np.column_stack(picks)


def renumbered(block: PricedBlock) -> PricedBlock:
    """The same links, with near sites given near numbers, which suits the processor's caches."""
    tree = cheapest_forest(block.size, block.links, block.costs)
    order = np.asarray(preorder(adjacency(block.size, block.links[tree])))
    number = np.argsort(order)
    groups = [sorted(number[group].tolist()) for group in map(list, block.groups)]
    return replace(block, links=number[block.links], groups=groups, required=block.required[order])


def restricted(block: PricedBlock, links: Ints, costs: Ints) -> PricedBlock:
    """The block with only these links, at these costs."""
    return replace(block, links=block.links[links], costs=costs)
