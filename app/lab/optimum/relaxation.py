"""The textbook cut relaxation, solved exactly and checked by its dual.

Each link has a share from 0 to 1, and costs that share of its price. Let a demand of k paths face
j < k failures. Then in each cut between its ends, the links that are spared have shares of k - j in
all. A safe link counts k - j times, since it is enough by itself.

With two paths and link failure, these are the rows x(cut) >= 2, and >= 1 for sites that need only
be connected. Site failure adds x(cut) >= 1 in the graph without any one site.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from earwitness.certificates.errors import UndecidedError
from earwitness.lab.optimum.definition import Cut, Pair
from earwitness.lab.optimum.flows import Flow, flows_of, narrow_side
from earwitness.lab.optimum.simplex import Inequality, Simplex
from earwitness.lab.optimum.wide import WideNeeds


class Bound(NamedTuple):
    """The row that keeps a link's share from going below 0, or above 1."""

    link: int
    is_upper: bool


class Crossing(NamedTuple):
    """The row that lets a flow out of a set of sites."""

    flow: Flow
    side: int


Row = Bound | Crossing


class Optimum(NamedTuple):
    """A share for each link, and the multipliers of rows which show that none are cheaper."""

    shares: Sequence[Fraction]
    dual: Mapping[Row, Fraction]


@dataclass(frozen=True)
class Relaxation:
    """The linear program of one instance."""

    prices: Mapping[Pair, int]
    needs: WideNeeds
    flows: Sequence[Flow]

    def solve(self) -> Optimum:
        """Enforce the row that is broken most. Cuts are sought only when no known row is broken."""
        links = range(len(self.prices))
        simplex = Simplex[Row](list(self.prices.values()), [Bound(link, False) for link in links])
        bounds = (Bound(link, is_upper) for link in links for is_upper in (False, True))
        known: dict[Row, Inequality] = {row: self._inequality(row) for row in bounds}
        while True:
            worst = min(known, key=lambda row: simplex.slack(known[row]), default=None)
            if worst is not None and simplex.slack(known[worst]) < 0:
                simplex.enforce(worst, known[worst])
            elif broken := list(self._broken_cuts(simplex.numerators, simplex.denominator)):
                known |= {row: self._inequality(row) for row in broken}
            else:
                shares = [Fraction(each, simplex.denominator) for each in simplex.numerators]
                return Optimum(shares, simplex.dual)

    def checked_value(self, optimum: Optimum) -> Fraction:
        """The cost of the shares. Raises `UndecidedError` unless they are proved to be optimal."""
        shares, dual = optimum
        scale = lcm(*(share.denominator for share in shares))
        _require(all(0 <= share <= 1 for share in shares), "a share is not between 0 and 1")
        broken = self._broken_cuts([int(share * scale) for share in shares], scale)
        _require(not any(broken), "the shares break a cut")

        # The rows, each times its multiplier, add up to: the cost of any shares is `bound` or more.
        unpaid, bound = list(map(Fraction, self.prices.values())), Fraction(0)
        for row, multiplier in dual.items():
            _require(multiplier >= 0, "a multiplier is negative")
            _require(self._has(row), "a multiplier belongs to no row")
            weights, least = self._inequality(row)
            bound += multiplier * least
            for link, weight in weights.items():
                unpaid[link] -= multiplier * weight
        _require(not any(unpaid), "the rows do not add up to the costs")
        cost = sum(price * share for price, share in zip(self.prices.values(), shares, strict=True))
        _require(cost == bound, "the dual has another value")
        return bound

    def _has(self, row: Row) -> bool:
        if isinstance(row, Bound):
            return row.link in range(len(self.prices))
        return row.flow in self.flows and row.flow.must_leave(row.side)

    def _inequality(self, row: Row) -> Inequality:
        if isinstance(row, Bound):
            return Inequality({row.link: -1}, -1) if row.is_upper else Inequality({row.link: 1}, 0)
        failure, amount = row.flow.failure, row.flow.amount
        rest = ~(row.side | failure.sites)
        cut = Cut(row.side, rest, amount, failure.links, self.needs.safe.links)
        weights = enumerate(map(cut.weight, self.prices))
        return Inequality({link: weight for link, weight in weights if weight}, amount)

    def _broken_cuts(self, numerators: Sequence[int], denominator: int) -> Iterator[Crossing]:
        """One for each flow that these shares do not carry. There is none only if no cut is."""
        shares = {link: share for link, share in zip(self.prices, numerators, strict=True) if share}
        for flow in self.flows:
            if side := narrow_side(flow, shares, denominator, self.needs.safe.links):
                yield Crossing(flow, side)


def relaxation_of(prices: Mapping[Pair, int], needs: WideNeeds) -> Relaxation:
    """The program for links with these prices."""
    return Relaxation(prices, needs, list(flows_of(needs)))


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise UndecidedError(f"internal error: in the cut relaxation, {fault}")
