"""How long each link of a design is. An existing link is free, but as long as any other."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_TOTAL_COST
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Costs, Unit
from earwitness.formats.costs.amounts import AmountError, amounts_in
from earwitness.formats.maps.chart import chart_of
from earwitness.formats.maps.distances.sites import metric_of
from earwitness.formats.maps.lines import SHARE, is_of_whole_line, share_in
from earwitness.formats.shaping.copies import Copies, Match
from earwitness.formats.shaping.selection import key_in
from earwitness.jobs.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Lengths:
    """The links' own costs; or, unless each link has one, 1 for each."""

    values: Ints  # by cable
    costs: Costs | None = None  # from which they come
    unmeasured: int = 0  # the existing links that have no cost

    @property
    def measure(self) -> str:
        """What a length is, in a word."""
        if self.costs is None:
            return "hops"
        own = self.costs.name if self.costs.source == "attribute" else None
        return own or {"distance": "distance", "length": "km"}.get(self.costs.source, "cost")

    def amount(self, length: int) -> int | float:
        """In the unit of the costs."""
        return Unit("cost", self.costs.decimals if self.costs else 0).amount(length)


def lengths_in(outcome: Outcome) -> Lengths:
    """Those of the cables on offer."""
    cables, costs = outcome.offer.cables, outcome.offer.listed_costs
    hops = np.ones(len(cables), dtype=np.int64)
    if costs is None:
        return Lengths(hops)
    own = list(_own_costs(outcome, costs, outcome.existing_cables))
    if unmeasured := own.count(None):
        return Lengths(hops, unmeasured=unmeasured)
    values = cables.costs.copy()
    values[cables.exists] = np.array(own, dtype=np.int64)
    return Lengths(values, costs)


def _own_costs(outcome: Outcome, costs: Costs, built: Sequence[Match]) -> Iterator[int | None]:
    """What the network's file says; or else the file of existing links, or the sites' places."""
    copies = Copies(outcome.request.source, costs)
    for match, amount in zip(built, _further_costs(outcome, costs, built), strict=True):
        is_listed = match.copy is not None and not copies.lacks_cost(match.copy)
        listed = copies.cost(match.copy) if match.copy is not None and is_listed else None
        scaled = None if amount is None else round(amount * 10**costs.decimals)
        is_usable = scaled is not None and 0 <= scaled < MAX_TOTAL_COST
        yield scaled if is_usable and not listed else listed


def _further_costs(
    outcome: Outcome, costs: Costs, built: Sequence[Match]
) -> Sequence[Fraction | None]:
    """Nothing is refused here, since the problem itself never reads these."""
    source = outcome.request.source
    with suppress(AmountError, InputError):
        if costs.source == "distance" and built:
            if source.metric is None:  # or else only the file's own sites have distances
                source = source.with_sites(site for match in built for site in match.link)
            ends = [[source.network.number.get(site, -1) for site in m.link] for m in built]
            lengths = metric_of(source).lengths(np.array(ends, dtype=np.int64))
            known = np.isfinite(lengths) & (np.min(ends, axis=1) >= 0)
            pairs = zip(lengths.tolist(), known.tolist(), strict=True)
            return [Fraction(length) if is_known else None for length, is_known in pairs]
        if costs.source == "length" and built:
            chart = chart_of(source, [m.link for m in built], [m.record for m in built])
            return [None if math.isnan(km) else Fraction(km) for km in chart.kilometres.tolist()]
        if costs.name is not None:
            cells = [m.record.get(key_in(list(map(str, m.record)), costs.name)) for m in built]
            amounts = amounts_in(cells, outcome.request.lists.existing.attributes.spelling, [])
            exact = [None if amount is None else Fraction(amount) for amount in amounts]
            if costs.source == "score":
                exact = [None if score is None else 1 - score for score in exact]
            if not is_of_whole_line(costs.name):
                return exact
            shares = (share_in(match.record.get(SHARE)) for match in built)
            return [
                None if amount is None or share is None else amount * share
                for amount, share in zip(exact, shares, strict=True)
            ]
    return [None] * len(built)
