"""Split a priced problem into one for each block that lies between required sites."""

from dataclasses import dataclass

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.blocks import Decomposition, PlacedBlock, sites_and_links
from earwitness.solvers.forest import leads
from earwitness.solvers.spanning import cheapest_forest


@dataclass(frozen=True, eq=False)
class PricedDecomposition:
    """The optimum is the sum of the blocks' optima and the cost of `trees`."""

    blocks: list[PlacedBlock]  # each a `PricedBlock`
    bounds: list[int]  # by block: its cheapest tree if all its sites are required, or else 0
    trees: Ints  # the best design of the blocks that need no search; a link once for each copy


def price_blocks(problem: Problem, split: Decomposition) -> PricedDecomposition:
    """Add costs and required sites to the blocks, of which `split` has those with a group."""
    network, offer, forest = problem.network, problem.offer, split.forest
    groups = {int(forest.block_of[each.links[0]]): each.block.groups for each in split.blocks}
    lead, cheapest = leads(forest, problem.required), offer.costs[offer.first]
    sizes = np.bincount(forest.block_of[forest.in_tree], minlength=len(forest.top)) + 1
    spanned = lead.count == sizes
    protected = np.isin(np.arange(len(sizes)), list(groups))
    searched = (lead.count > 1) & (sizes > 2) & (protected | ~spanned)

    links = np.flatnonzero(spanned[forest.block_of])
    weights = 2 * cheapest[links] + (offer.built[links] == 0)  # of free links, the existing first
    tree = links[cheapest_forest(len(network.sites), network.links[links], weights)]
    tree_costs = np.zeros(len(sizes), dtype=np.int64)
    np.add.at(tree_costs, forest.block_of[tree], cheapest[tree])
    tree = tree[~searched[forest.block_of[tree]]]

    blocks, number = [], np.empty(len(network.sites), dtype=np.int64)
    for block, (sites, own) in enumerate(sites_and_links(forest)):
        if searched[block]:
            number[sites] = np.arange(len(sites))
            own = own.repeat(np.minimum(network.copies[own], 2 if problem.copies_protect else 1))
            local = PricedBlock(
                len(sites),
                number[network.links[own]],
                groups.get(block, []),
                problem.failures,
                offer.costs[offer.first[own] + _copy_number(own)],
                np.where(sites == forest.top[block], lead.above[block], lead.below[sites]),
            )
            blocks.append(PlacedBlock(local, sites, own, positions_of(offer.built, own)))
    trees = tree.repeat(np.where(protected[forest.block_of[tree]], 2, 1))  # two copies protect
    return PricedDecomposition(blocks, tree_costs[searched].tolist(), trees)


def positions_of(copies: Ints, links: Ints) -> Ints:
    """Where so many copies of each link of the network are among a block's `links`."""
    return np.flatnonzero(copies[links] > _copy_number(links))


def _copy_number(links: Ints) -> Ints:
    return np.where(np.diff(links, prepend=-1) == 0, 1, 0)
