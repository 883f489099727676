"""The sets of sites that a proof's rows are about."""

from collections.abc import Sequence

from earwitness.certificates.evidence import Region
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.numbers import at


def sites_of(regions: Sequence[Region], size: int, allowance: Allowance) -> list[set[int]]:
    """Those of each region, in a block of this size."""
    found: list[set[int]] = []
    for region in regions:
        inner = [at(found, each, "earlier region") for each in region.includes]
        allowance.store(len(region.sites) + sum(map(len, inner)))
        found.append({at(range(size), site, "site") for site in region.sites}.union(*inner))
    return found
