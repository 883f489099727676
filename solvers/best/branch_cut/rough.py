"""Cuts without the simplex method, for a block that is too large for it.

Any multipliers prove some bound, so the linear program need only be solved roughly.
"""

from collections.abc import Generator, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array

from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.cut_loop import Cutter
from earwitness.solvers.best.branch_cut.formulation import Formulation, Point
from earwitness.solvers.best.branch_cut.matrix import Matrix
from earwitness.solvers.best.branch_cut.multipliers import argue, level, publish
from earwitness.solvers.best.branch_cut.rows import Row
from earwitness.solvers.best.gradient import Program
from earwitness.solvers.best.standing import Standing

_FIRST_STEPS, _MOST_STEPS = 100, 250  # in a round
_GROWTH = 1.15
_GRID = 16  # values are rounded up to these parts, so that only a clear violation gives a row
_LEAST_VALUE = 0.02  # below which it is noise
_LOST = 1e-4  # the share of a bound that is given up for shorter multipliers


def approximate(formulation: Formulation, standing: Standing, seed: int) -> Iterator[int]:
    """Add rows with nothing fixed, and offer each bound. Yields the work."""
    relaxation = RoughRelaxation(formulation)
    cutter = Cutter(formulation, relaxation, np.random.default_rng(seed))
    yield from cutter.start()
    while not standing.closed:
        point = yield from relaxation.solve()
        standing.values = formulation.values(point)
        if (wanted := level(point.value * (1 - _LOST))) > standing.bound:
            leaf = argue(formulation, point, {}, wanted)
            publish([leaf], formulation.rows, standing)
            yield formulation.work_to_argue(leaf.terms)
        yield from cutter.separate(point)
        yield from cutter.price(point)


class RoughRelaxation:
    """As `Relaxation`, with no column fixed. A solve goes on from the one before."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, self._matrix = formulation, Matrix.empty()
        self._values, self._multipliers = np.zeros(0, np.float32), np.zeros(0, np.float32)
        self._idle = np.zeros(0, dtype=np.int64)  # by row: solves since it had a multiplier
        self._steps: float = _FIRST_STEPS
        # Steps are balanced for costs of about 1.
        self._unit = float(np.median(np.append(formulation.costs[formulation.costs > 0], 1)))

    def add(self, rows: Sequence[Row]) -> int:
        """Returns how many of the rows say anything new."""
        new = Matrix.of(rows, self._formulation.rows, self._formulation.column_of)
        new = new.only(new.unlike(self._matrix))
        self._matrix += new
        self._multipliers = np.append(self._multipliers, np.zeros(len(new), np.float32))
        self._idle = np.append(self._idle, np.zeros(len(new), np.int64))
        return len(new)

    def widen(self) -> int:
        """Take in the columns that the formulation has gained, and return the work."""
        rows, builder = self._matrix.rows, self._formulation.rows
        self._matrix = Matrix.of(rows, builder, self._formulation.column_of)
        return estimates.adding_rows(builder.variables, (len(row.form) for row in rows))

    def tidy(self) -> Matrix:
        """Drop the rows that are idle, and return them."""
        loose = self._idle > 1
        loose[loose] = [not row.grounds.at_one_site for row in self._matrix.only(loose).rows]
        dropped, self._matrix = self._matrix.only(loose), self._matrix.only(~loose)
        self._multipliers, self._idle = self._multipliers[~loose], self._idle[~loose]
        return dropped

    def solve(self) -> Generator[int, None, Point]:
        """A point whose value is what its multipliers prove. Yields the work."""
        formulation, matrix, width = self._formulation, self._matrix, len(self._formulation.costs)
        places = matrix.owners.astype(np.int32), matrix.columns.astype(np.int32)
        program = Program(
            costs=(formulation.costs / self._unit).astype(np.float32),
            matrix=csr_array(
                (matrix.coefficients.astype(np.float32), places), shape=(len(matrix), width)
            ),
            right=-matrix.constants.astype(np.float32),
            fixed=np.zeros(width, dtype=np.bool_),
            values=np.append(self._values, np.zeros(width - len(self._values), np.float32)),
            multipliers=self._multipliers,
        )
        for _ in program.steps(int(self._steps)):
            yield estimates.gradient_step(len(matrix) + width, len(matrix.owners))
        self._values, self._multipliers = program.values, program.multipliers
        self._idle = np.where(self._multipliers > 0, 0, self._idle + 1)
        self._steps = min(self._steps * _GROWTH, _MOST_STEPS)
        duals = self._unit * self._multipliers.astype(np.float64)
        reduced_costs = formulation.costs - matrix.combined(duals, width)
        value = np.minimum(reduced_costs, 0).sum() - (duals * matrix.constants).sum()
        columns = np.ceil((self._values.astype(np.float64) - _LEAST_VALUE) * _GRID).clip(0) / _GRID
        unit, undecided = formulation.unit, np.flatnonzero((columns > 0) & (columns < 1))
        return Point(unit * (value + formulation.offset), columns, undecided, matrix, unit * duals)
