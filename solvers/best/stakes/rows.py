"""The rows of a whole network, with a variable for each site that may be given up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.evidence import Climb
from earwitness.certificates.limits import MAX_COEFFICIENT, MAX_NUMBER
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.multipliers import steps_to_build
from earwitness.solvers.best.branch_cut.rows import (
    NOTHING_FAILS,
    Reach,
    Rounded,
    Row,
    Serve,
    Spared,
    Spend,
    Vector,
    vector_of,
)
from earwitness.solvers.best.stakes.losses import Stakes
from earwitness.solvers.best.whole.breaches import Breach
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.best.whole.rows import WholeRows


def common_step(amounts: Ints) -> int:
    """Of which each is a multiple."""
    return max(1, int(np.gcd.reduce(amounts)))


class StakeRows(WholeRows):
    """With m cables, variable 3m + v says that site v is given up. `firm` cannot be."""

    def __init__(self, stakes: Stakes, firm: Sequence[Needs]) -> None:
        super().__init__(stakes.problem, firm, more_variables=len(stakes.worth))
        self.stakes, self.first_stake = stakes, 3 * self.links
        self.items = np.append(self.items, self.links + np.arange(self.block.size))
        self.waivable = np.flatnonzero(stakes.loose & stakes.fed & (stakes.worth > 0)).tolist()
        self.most_paths = max(self.most_paths, int(stakes.paths.max()))

    @property
    def useful(self) -> Mask:
        return np.append(super().useful, self.stakes.worth > 0)

    def of_single_sites(self) -> Iterator[Row]:
        """Also those of the sites at stake, and those that say that a site has no source."""
        yield from super().of_single_sites()
        yield from (self.serving(site, [site]) for site in self.waivable)
        stakes = self.stakes
        unfed = np.flatnonzero(~stakes.fed).tolist()
        if sites := [site for site in unfed if stakes.paths[site]]:
            breach = Breach(stakes.graph, frozenset(unfed), (sites[0], None), 1, NOTHING_FAILS)
            row = self.spared(breach)
            yield from (self.unless_given_up(row, site) for site in sites)

    def serving(self, site: int, sites: Iterable[int]) -> Row:
        row = self.leading_to(sites)
        return self.unless_given_up(row, site) if self.stakes.loose[site] else row

    def unless_given_up(self, row: Row, site: int) -> Row:
        """The row of a cut, for one of the sites at stake beyond it."""
        form, reason = vector_of(row.form), row.reason
        variables = np.append(form.variables, self.first_stake + site)
        widened = Vector(variables, np.append(form.coefficients, -form.constant), form.constant)
        if isinstance(reason, Spared):
            return Row(replace(reason, site=site), widened)
        assert isinstance(reason, Reach)
        return Row(Serve(reason.inside, site), widened)

    def condensed(self, terms: dict[Row, int]) -> dict[Row, int]:
        """An ascent on real lengths raises hundreds of sets around a site. They are one climb."""
        by_site = defaultdict[int, dict[Row, int]](dict)
        for row, multiplier in terms.items():
            if isinstance(row.reason, Serve):
                by_site[row.reason.site][row] = multiplier
        terms = dict(terms)
        for site, own in by_site.items():
            steps = sum(steps_to_build(row, self) for row in own)
            climb = self._climb(site, own) if steps > len(self.tails) else None
            if climb is not None and steps_to_build(climb, self) < steps:
                terms = {row: n for row, n in terms.items() if row not in own} | {climb: 1}
        return terms

    def _climb(self, site: int, terms: dict[Row, int]) -> Row | None:
        """A site is as high as the multipliers of its sets add up to. None if that is too high."""
        if 4 * (top := sum(terms.values())) > MAX_NUMBER:
            return None
        height = np.zeros(self.block.size, dtype=np.int64)
        for row, multiplier in terms.items():
            (inside,) = row.grounds.regions
            height[list(inside)] += multiplier if site in inside else -multiplier
        height -= height[self.root]
        rises = height[self.heads] - height[self.tails]
        arcs = np.flatnonzero(rises > 0)
        if 3 * sum(rises[arcs].tolist()) + 4 * top > MAX_NUMBER:
            return None
        variables = np.concatenate(
            [arcs % self.links, arcs + self.links, [self.first_stake + site]]
        )
        form = Vector(
            variables, np.concatenate([rises[arcs], 2 * rises[arcs], [2 * top]]), -2 * top
        )
        raised = np.flatnonzero(height)
        return Row(
            Climb(site, list(zip(raised.tolist(), height[raised].tolist(), strict=True))), form
        )

    def spend(self, prices: Ints, most: int) -> Row:
        """Items at these prices add up to no more than this, or than whole steps of them can."""
        variables, step = np.flatnonzero(prices[self.items]), common_step(prices)
        own = -prices[self.items[variables]]
        row = Row(Spend(), Vector(variables, own, most))
        if most % step == 0 or prices.max() // step > MAX_COEFFICIENT:
            return row
        return Row(Rounded({row: 1}, step), Vector(variables, own // step, most // step))
