"""Tolls, by which the proved checker leaves out most links of a dense block (Duals.v).

A row puts a *weight* on each site, so that no link has a larger coefficient than its two ends
weigh together. A site's toll is the most weight that any leaf puts on it. No leaf then asks more of
a link than the tolls of its ends, so one that costs at least those changes no bound.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
from earwitness.certificates.limits import MAX_NUMBER
from earwitness.checkers.hints.linear import Regions
from earwitness.checkers.rules.dual import round_up

DENSE = 6  # links a site, past which the links that are left out make up for the weights
MOST_ADDED = 100_000_000  # weights, which take the proved checker minutes

Weights = Mapping[int, int]  # by site


def is_dense(sites: int, links: int) -> bool:
    """Whether a block should have tolls."""
    return links > DENSE * sites


@dataclass(frozen=True)
class Tolls:
    """With none, no link is left out."""

    by_site: dict[int, int]  # where it is above 0
    added: int = 0  # the weights in all sums of rows


def tolls_for(rings: Rings) -> Tolls:
    """There are none if the weights get out of hand, as they can where coefficients cancel."""
    regions, weights, added = Regions(rings.regions).sites, list[Weights](), 0
    for row in rings.rows:
        added += _count(row.terms, weights) if isinstance(row, Rounded) else 0
        weights.append(_weights(row, regions, weights))
        if added > MOST_ADDED or max(weights[-1].values(), default=0) > MAX_NUMBER:
            return Tolls({})
    leaves = [node for node in rings.tree if isinstance(node, Leaf)]
    added += sum(_count(leaf.terms, weights) for leaf in leaves)
    if added > MOST_ADDED:
        return Tolls({})
    by_site: dict[int, int] = {}
    for leaf in leaves:
        for site, toll in _divided_sum(leaf.terms, leaf.scale, weights).items():
            by_site[site] = max(toll, by_site.get(site, 0))
    return Tolls(by_site, added)


def _count(terms: Terms, weights: Sequence[Weights]) -> int:
    return sum(len(weights[row]) for row, _ in terms)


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
