"""Rings and spurs, with a column for each site at stake, and perhaps a limit on what is spent."""

from collections.abc import Generator, Iterator, Sequence

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import Kind, Point, Tuning
from earwitness.solvers.best.branch_cut.rows import EPSILON, ONE, Floats, Row, vector_of
from earwitness.solvers.best.rings.ascent import Ascent
from earwitness.solvers.best.stakes.rows import StakeRows
from earwitness.solvers.best.stakes.separation import Separator
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.best.whole.formulation import WholeFormulation

_TUNING = Tuning(patience=30, keeps_trees=True, most_rounded=30, fewest_trials=4, is_knapsack=True)
_FINENESS = 2**7  # of a scale, over the limit; so its multiplier's rounding loses little


class StakeFormulation(WholeFormulation):
    """What costs nothing and spends nothing is always taken, and has no column.

    So a network that is mostly built leaves a program about its few weak parts.
    """

    rows: StakeRows

    def __init__(
        self,
        rows: StakeRows,
        standing: Standing,
        ascent: Ascent,
        separator: Separator,
        limit: Row | None,
        served: dict[Row, None],
        seed: int,
    ) -> None:
        """It starts from the rows that have `served` other searches, and adds its own to them."""
        self._separator, self._limit, self._served = separator, limit, served
        self._is_free = np.append(rows.costs, rows.stakes.worth)[rows.items] == 0
        self._spends = np.zeros(rows.variables, dtype=np.int64)
        if limit is not None:
            form = vector_of(limit.form)
            self._spends[form.variables] = -form.coefficients
        super().__init__(rows, standing, ascent, seed)
        self.column_of[self._is_free] = ONE
        self.tuning = _TUNING
        self.spare_rows = [row for row in served if row.grounds.terms]

    def first_rows(self) -> Iterator[Row]:
        yield from [] if self._limit is None else [self._limit]
        yield from super().first_rows()
        yield from [row for row in self._served if not row.grounds.terms]

    def values(self, point: Point) -> Floats:
        return np.where(self._is_free, 1.0, super().values(point))

    def violated(self, point: Point) -> Iterator[Kind]:
        self._served.update((row, None) for row in point.rows if row is not self._limit)
        return self._separator.kinds(self.values(point), self.has_column, self._reduced)

    def rounded(self, terms: dict[Row, int], divisor: int) -> Row | None:
        total = self.rows.combined(list(terms), np.array(list(terms.values())))
        odd = np.flatnonzero((total % divisor > 0) & self._is_free).tolist()
        limits = {self.rows.limit(variable): int(total[variable]) % divisor for variable in odd}
        return super().rounded(terms | limits, divisor)

    def pressure(self, point: Point) -> Floats:
        """What is spent weighs as much as the multiplier of the limit says."""
        price = point.multipliers[[row is self._limit for row in point.rows]].sum()
        weights: Floats = self._exact[self.leaders] + price * self._spends[self.leaders]
        return weights

    def scales(self, point: Point) -> Sequence[int]:
        *coarse, finest = super().scales(point)
        if self._limit is None or self._limit not in point.rows:
            return [*coarse, finest]
        most = self._finest_scale(point)
        return sorted({min(_FINENESS * (1 + self._limit.form[ONE]), most), most})

    def least(
        self, terms: dict[Row, int], scale: int, assumed: dict[int, int]
    ) -> tuple[dict[Row, int], int]:
        """The limit's share can outgrow 64 bits, and so is added in Python's integers."""
        if self._limit is None or self._limit not in terms:
            return super().least(terms, scale, assumed)
        price = terms[self._limit]
        reduced = self._reduced_costs(
            {r: n for r, n in terms.items() if r is not self._limit}, scale
        )
        least = -sum(times * row.form[ONE] for row, times in terms.items())
        variables = sorted({*np.flatnonzero(reduced < 0).tolist(), *assumed})
        for variable, own, spent in zip(
            variables, reduced[variables].tolist(), self._spends[variables].tolist(), strict=True
        ):
            cost = own + price * spent
            least += cost * assumed.get(variable, cost < 0)
        return terms, least

    def design_near(self, point: Point, incumbent: int) -> Generator[int, None, Ints | None]:
        """Round down what is limited, and all else up."""
        if self._limit is None:
            return None
        rows, values = self.rows, self.values(point)
        taken = values > np.where(self._spends > 0, 1 - EPSILON, EPSILON)
        if self._exact[taken].sum() >= incumbent:
            return None
        kept = rows.stakes.cables(rows.items[taken])
        items = rows.stakes.items(kept)
        yield 2 * estimates.losses(
            rows.block.size, rows.links, len(rows.stakes.graph.scenarios.single)
        )
        spent = self._spends[np.where(items < rows.links, items, items + 2 * rows.links)].sum()
        return items if spent <= self._limit.form[ONE] and self._separator.is_firm(kept) else None

    def _noise(self, seed: int) -> Floats:
        """None on what is limited, or the program would spend what is left on idle fractions."""
        return np.where(self._spends > 0, 0, super()._noise(seed))

    def _first_variables(self, costs: Ints, design: Ints) -> Ints:
        rows = self.rows
        wanted = np.zeros(rows.variables, dtype=np.bool_)
        wanted[rows.first_stake :] = self._separator.exposed
        if self._ascent.terms:
            wanted |= self._ascent.reduced_costs == 0
        wanted[self._separator.first_variables(design[design < rows.links])] = True
        return np.flatnonzero(wanted & rows.useful & ~self._is_free)
