"""Tolls, by which the proved checker leaves out most links of a dense block (Duals.v).

A row puts a *weight* on each site, so that no link has a larger coefficient than its two ends
weigh together. A site's toll is the most weight that any leaf puts on it. No leaf then asks more of
a link than the tolls of its ends, so one that costs at least those changes no bound.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import assert_never

from earwitness.certificates.evidence import (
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
from earwitness.checkers.hints.linear import Regions
from earwitness.checkers.rules.dual import round_up

DENSE = 6  # links a site, past which the links that are left out make up for the weights

Weights = Mapping[int, int]  # by site


def is_dense(sites: int, links: int) -> bool:
    """Whether a block should have tolls."""
    return links > DENSE * sites


def tolls_for(rings: Rings) -> dict[int, int]:
    """By site, where it is above 0."""
    regions, weights = Regions(rings.regions).sites, list[Weights]()
    for row in rings.rows:
        weights.append(_weights(row, regions, weights))
    tolls: dict[int, int] = {}
    for node in rings.tree:
        if isinstance(node, Leaf):
            for site, toll in _divided_sum(node.terms, node.scale, weights).items():
                tolls[site] = max(toll, tolls.get(site, 0))
    return tolls


def _weights(row: RingRow, regions: Sequence[set[int]], earlier: Sequence[Weights]) -> Weights:
    """As `with_far` gives them in Rows.v."""
    match row:
        case Limit():
            return {}
        case Cut():
            return dict.fromkeys(regions[row.region], 1)
        case Reach():
            return dict.fromkeys(regions[row.region], 2)
        case Partition():
            return {site: 1 for region in row.regions for site in regions[region]}
        case Rounded():
            return _divided_sum(row.terms, row.divisor, earlier)
        case _:
            assert_never(row)


def _divided_sum(terms: Terms, divisor: int, weights: Sequence[Weights]) -> Weights:
    total = defaultdict[int, int](int)
    for row, multiplier in terms:
        for site, weight in weights[row].items():
            total[site] += multiplier * weight
    return {site: round_up(weight, divisor) for site, weight in total.items()}
