"""The links that the search may use. A dense block has far more than a good design could want."""

from dataclasses import replace

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.rings.search.designs import cheapest_at_sites
from earwitness.solvers.paper.sparse import scan_first_forests

_NEAREST = 8  # links at each site
_NEAREST_IN_TREES = 50  # a search for spurs stops at the first link that is too dear
_NEAREST_OF_A_KIND = 4  # likewise among the required sites, and among the terminals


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
    order = np.argsort(block.costs, kind="stable")
    forests = scan_first_forests(block.size, block.links[order], np.ones_like(order), 2)
    chosen[order[forests > 0]] = True  # two forests protect whatever can be protected
    return chosen


def restricted(block: PricedBlock, links: Ints, costs: Ints) -> PricedBlock:
    """The block with only these links, at these costs."""
    return replace(block, links=block.links[links], costs=costs)
