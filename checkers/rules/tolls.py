"""Tolls, by which most links of a dense block need no place in the rows (Duals.v).

A row puts a *weight* on each site, so that no link has a larger coefficient than its two ends
weigh together. A site's toll is the most weight that any leaf puts on it. No leaf then asks more of
a link than the tolls of its ends, so one that costs at least those changes no bound.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import assert_never

import numpy as np

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.evidence import (
    Branch,
    Cut,
    Leaf,
    Limit,
    Partition,
    Reach,
    RingRow,
    Rings,
    Rounded,
    Terms,
)
from earwitness.certificates.limits import DENSE, MAX_COEFFICIENT, MAX_NUMBER
from earwitness.certificates.network import Mask
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.numbers import at, positive, round_up
from earwitness.checkers.rules.regions import sites_of

Weights = Mapping[int, int]  # by site


def near_links(block: PricedBlock, rings: Rings, allowance: Allowance) -> Mask | None:
    """By link: whether the rows need it. None, if they take all."""
    if (tolls := tolls_for(block, rings, allowance)) is None:
        return None
    toll = np.zeros(block.size, dtype=np.int64)
    toll[list(tolls)] = list(tolls.values())
    near: Mask = block.costs < toll[block.links].sum(axis=1)
    near[named_links(block, rings)] = True
    allowance.left_out += int((~near).sum())
    return near


def named_links(block: Block, rings: Rings) -> list[int]:
    """Those of branches and of limit rows, which stay however dear they are.

    A link that a branch keeps lowers a bound even if it costs more than it is asked. A limit's
    coefficient could grow too large, if the rows that offset it left the link out.
    """
    named = [each for each in (*rings.tree, *rings.rows) if isinstance(each, Branch | Limit)]
    return sorted({each.variable % len(block.links) for each in named})


def tolls_for(block: Block, rings: Rings, allowance: Allowance) -> Weights | None:
    """Those above 0. None if the block is sparse, or the weights get out of hand."""
    if len(block.links) <= DENSE * block.size:
        return None
    regions, weights = sites_of(rings.regions, block.size, allowance), list[Weights]()
    for row in rings.rows:
        weights.append(_weights(row, regions, weights, allowance))
        allowance.store(len(weights[-1]))
        # A coefficient that may be over the limit must be seen, so no link can be left out.
        if 2 * max(weights[-1].values(), default=0) > MAX_COEFFICIENT:
            return None
    tolls: dict[int, int] = {}
    for leaf in (node for node in rings.tree if isinstance(node, Leaf)):
        for site, toll in _divided_sum(leaf.terms, leaf.scale, weights, allowance).items():
            tolls[site] = max(toll, tolls.get(site, 0))
    return tolls if max(tolls.values(), default=0) <= MAX_NUMBER else None


def _weights(
    row: RingRow, regions: Sequence[set[int]], earlier: Sequence[Weights], allowance: Allowance
) -> Weights:
    """As `with_far` gives them in Rows.v."""
    match row:
        case Limit():
            return {}
        case Cut():
            return dict.fromkeys(at(regions, row.region, "region"), 1)
        case Reach():
            return dict.fromkeys(at(regions, row.region, "region"), 2)
        case Partition():
            parts = [at(regions, region, "region") for region in row.regions]
            allowance.spend(sum(map(len, parts)))
            return {site: 1 for part in parts for site in part}
        case Rounded():
            return _divided_sum(row.terms, row.divisor, earlier, allowance)
        case _:
            assert_never(row)


def _divided_sum(
    terms: Terms, divisor: int, weights: Sequence[Weights], allowance: Allowance
) -> Weights:
    summands = [(at(weights, row, "earlier row"), positive(times)) for row, times in terms]
    added = sum(len(own) for own, _ in summands)
    allowance.spend(added)
    allowance.added += added
    total = defaultdict[int, int](int)
    for own, times in summands:
        for site, weight in own.items():
            total[site] += times * weight
    divisor = positive(divisor)
    return {site: round_up(weight, divisor) for site, weight in total.items()}
