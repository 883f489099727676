"""Rings and spurs for a whole network, with one row for every failure."""

from collections.abc import Iterator

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.formulation import MOST_COEFFICIENT, Kind, Point, Tuning
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats, Row
from earwitness.solvers.best.rings.ascent import Ascent
from earwitness.solvers.best.rings.formulation import CUT_PACE, NEAREST, SPARSE, RingFormulation
from earwitness.solvers.best.rings.reaching import Reacher
from earwitness.solvers.best.rings.search.designs import cheapest_at_sites
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.best.whole.breaches import Breaches, Inspection
from earwitness.solvers.best.whole.rows import WholeRows

# An odd number of paths leaves fractions that only rounded rows remove, also deep in a tree. Such
# rows are dense, so they are soon dropped, and the pool brings them back.
_TUNING = Tuning(patience=5, keeps_trees=True, few_rows_in_tree=3, most_rounded=12, fewest_trials=8)
_GRAINS = 8  # in the gap


def violated_rows(rows: WholeRows, values: Floats, offered: Mask, costs: Floats) -> Iterator[Kind]:
    """As `Formulation.violated`. The variables `offered` have columns, and these reduced costs."""

    def rows_of(breaches: Breaches) -> Iterator[Row | None]:
        return (None if breach is None else rows.spared(breach) for breach in breaches)

    if len(rows.home) < len(rows.required):
        reacher = Reacher(rows, values, offered)
        yield Kind(reacher.cuts(), reacher, CUT_PACE)
    shares = values.reshape(3, -1)
    inspections = [Inspection(needs, shares.sum(axis=0), shares[0]) for needs in rows.needs]
    prices = np.where(offered, np.maximum(costs, 0), np.inf)[: rows.links]
    for inspection in inspections:
        yield Kind(rows_of(inspection.quick(prices)), inspection, CUT_PACE)
    has_fractions = bool((np.minimum(values, 1 - values) > EPSILON).any())
    for inspection in inspections:
        yield Kind(rows_of(inspection.site_cuts()), inspection, dear=has_fractions)
        yield Kind(rows_of(inspection.thin_after_scenarios()), inspection, dear=True)


class WholeFormulation(RingFormulation):
    """A `Formulation` with the columns of `RingFormulation`, and other rows."""

    rows: WholeRows

    def __init__(self, rows: WholeRows, standing: Standing, ascent: Ascent, seed: int) -> None:
        super().__init__(rows, standing, ascent, seed)
        self.tuning = _TUNING
        self._most_coefficient = max(MOST_COEFFICIENT, rows.most_paths)

    def grain(self, gap: int) -> int:
        """A small part of the gap, most of which is the design's until late."""
        return max(1, gap // _GRAINS)

    def violated(self, point: Point) -> Iterator[Kind]:
        return violated_rows(self.rows, self.values(point), self.has_column, self._reduced)

    def _narrowed(self) -> None:
        """Its rows heed every cable."""

    def _first_variables(self, costs: Ints, design: Ints) -> Ints:
        """A design's, the cheapest ring links at each site, and what the ascent paid for."""
        rows, block = self.rows, self.rows.block
        near = np.full(rows.links, rows.links <= SPARSE * block.size and rows.most_paths > 1)
        near[design] = True
        rings = near.copy()
        if rows.most_paths > 1:
            rings[cheapest_at_sites(block, costs, NEAREST + rows.most_paths - 2)] = True
        paid = self._ascent.reduced_costs == 0
        return np.flatnonzero((np.concatenate([rings, near, near]) | paid) & rows.useful)
