"""The linear program, kept in HiGHS from one solve to the next."""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace

import numpy as np
from highspy import Highs
from highspy import HighsModelStatus as Status
from numpy.typing import NDArray

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import Fixing, Formulation, Point
from earwitness.solvers.best.branch_cut.matrix import NO_COLUMN, Matrix
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats, Row

_PIVOTS = 1000  # between two chances to stop
_LEAST_MULTIPLIER = 1e-9
_FEWEST_LOOSE, _LOOSE_SHARE = 100, 5  # entries, and one in so many: fewer are not worth dropping
_LARGEST_SHARE = 2**12  # of a limit; whatever takes more than this is taken to take this
_OPTIONS: dict[str, str | int | float] = {
    "output_flag": False,
    "presolve": "off",
    "simplex_scale_strategy": 0,  # coefficients are small integers
    "dual_simplex_cost_perturbation_multiplier": 0.0,  # the costs have noise of their own
    "simplex_iteration_limit": _PIVOTS,
}


class NumericalError(ArithmeticError):
    """HiGHS gave up on a linear program."""


class Relaxation:
    """Minimises a formulation's objective over a changing set of rows and fixed columns."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation = formulation
        self._highs = Highs()
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._matrix, self._width = Matrix.empty(), 0
        self._limit = Matrix.empty()  # the row that limits what is spent, if there is one
        self._fixed: Fixing = {}
        # By row:
        self._idle = np.zeros(0, dtype=np.int64)  # solves since it had a multiplier
        self._has_served = np.zeros(0, dtype=np.bool_)
        self._is_limit = np.zeros(0, dtype=np.bool_)
        self.widen()

    def add(self, rows: Sequence[Row]) -> int:
        """Returns how many of the rows say anything new."""
        new = Matrix.of(rows, self._formulation.rows, self._formulation.column_of)
        least = new.constants + new.by_row(np.minimum(new.coefficients, 0))
        is_limit = np.array([row.grounds.is_limit for row in rows], dtype=np.bool_)
        wanted = ((least < 0) | is_limit) & new.unlike(self._matrix)
        new, is_limit = new.only(wanted), is_limit[wanted]
        units = _units(new, is_limit)
        entries = _packed(new.owners, range(len(new)), new.columns, _shares(new, units))
        self._highs.addRows(len(new), -new.constants / units, np.full(len(new), math.inf), *entries)
        self._matrix += new
        if is_limit.any():
            self._limit += new.only(is_limit)
        self._idle = np.append(self._idle, np.zeros(len(new), dtype=np.int64))
        self._has_served = np.append(self._has_served, np.zeros_like(is_limit))
        self._is_limit = np.append(self._is_limit, is_limit)
        return len(new)

    def widen(self) -> int:
        """Add the columns that the formulation has gained, and return the work."""
        column_of, costs = self._formulation.column_of, self._formulation.costs[self._width :]
        added = range(self._width, self._width + len(costs))
        new_column_of = np.where(column_of < added.start, NO_COLUMN, column_of)
        gained = Matrix.of(self._matrix.rows, self._formulation.rows, new_column_of)
        shares = _shares(gained, _units(self._matrix, self._is_limit))
        entries = _packed(gained.columns, added, gained.owners, shares)
        self._highs.addCols(len(added), costs, np.zeros_like(costs), np.ones_like(costs), *entries)
        self._matrix, self._width = self._matrix.beside(gained), added.stop
        if self._limit:
            self._limit = self._matrix.only(self._is_limit)
        return estimates.adding_rows(len(column_of), (len(row.form) for row in gained.rows))

    def tidy(self) -> Matrix:
        """Drop rows that have long been idle, and return those of them that were ever of use."""
        matrix = self._matrix
        loose = (self._idle > self._formulation.tuning.patience) & ~self._is_limit
        if not loose.any():
            return Matrix.empty()
        for position in loose.nonzero()[0].tolist():
            loose[position] = not matrix.rows[position].grounds.at_one_site
        if loose[matrix.owners].sum() < _FEWEST_LOOSE + len(matrix.owners) // _LOOSE_SHARE:
            return Matrix.empty()
        basic = self._highs.getBasicVariables()[1]  # in which row r is -1 - r
        loose &= np.isin(-1 - np.arange(len(matrix)), basic)  # so that the rest keep their basis
        self._highs.deleteRows(int(loose.sum()), loose.nonzero()[0].astype(np.int32))
        served, self._matrix = matrix.only(loose & self._has_served), matrix.only(~loose)
        self._idle, self._has_served, self._is_limit = (
            self._idle[~loose],
            self._has_served[~loose],
            self._is_limit[~loose],
        )
        return served

    def fix(self, fixed: Fixing) -> None:
        """Give these columns these values, and free all others."""
        for column in self._fixed.keys() - fixed.keys():
            self._highs.changeColBounds(column, 0, 1)
        for column, value in fixed.items() - self._fixed.items():
            self._highs.changeColBounds(column, value, value)
        self._fixed = dict(fixed)

    def solve(self, *, is_trial: bool = False) -> Generator[int, None, Point]:
        """Yields the work done, in about microseconds. A trial makes no row older."""
        if self._exceeds_limit([column for column, value in self._fixed.items() if value]):
            yield estimates.simplex(0, 0, 0)
            point = self._impossible(self._is_limit.astype(np.float64))
        else:
            point = self._outcome((yield from self._run()))
        self._idle = np.where(point.duals > 0, 0, self._idle + (not is_trial))
        self._has_served |= point.duals > 0
        return point

    def _run(self) -> Generator[int, None, Status]:
        highs, status = self._highs, Status.kIterationLimit
        while status == Status.kIterationLimit:
            highs.run()
            status, info = highs.getModelStatus(), highs.getInfo()
            pivots = info.simplex_iteration_count if info.valid else 0
            size = self._width + len(self._matrix.owners)
            yield estimates.simplex(len(self._matrix), size, pivots)
        return status

    def _outcome(self, status: Status) -> Point:
        units = _units(self._matrix, self._is_limit)
        if status == Status.kModelEmpty:  # there is no column
            unmet = (self._matrix.constants < 0).astype(np.float64)
            return self._impossible(unmet) if unmet.any() else self._point(0, np.zeros(0), unmet)
        if status == Status.kInfeasible:
            return self._impossible(np.maximum(self._highs.getDualRay()[2], 0) / units)
        solution = self._highs.getSolution()
        if not (status == Status.kOptimal or self._is_nearly_optimal(status)):
            raise NumericalError
        duals = np.array(solution.row_dual)
        duals[duals < _LEAST_MULTIPLIER] = 0
        value = self._highs.getObjectiveValue()
        return self._point(value, np.array(solution.col_value), duals / units)

    def _is_nearly_optimal(self, status: Status) -> bool:
        """Such a point will do, since no bound rests on its value."""
        info = self._highs.getInfo()
        return bool(
            status == Status.kUnknown and info.valid and not info.num_primal_infeasibilities
        )

    def _point(self, value: float, columns: Floats, duals: Floats) -> Point:
        unit, value = self._formulation.unit, value + self._formulation.offset
        return Point(unit * value, columns, self._undecided(columns), self._matrix, unit * duals)

    def _impossible(self, ray: Floats) -> Point:
        """In place of an optimum, where no values of the columns meet this sum of the rows.

        A multiple of the sum then proves any bound, so such a case needs no rule of its own.
        """
        ray[ray < _LEAST_MULTIPLIER * ray.max(initial=0)] = 0
        total = self._matrix.combined(ray, self._width)
        best = total > 0
        best[list(self._fixed)] = list(self._fixed.values())
        shortfall = -float((self._matrix.constants * ray).sum() + total[best].sum())
        if not shortfall > 0:
            raise NumericalError
        value = 2 * self._formulation.beyond_reach  # with room for rounding
        point = self._point(value, np.zeros(self._width), value / shortfall * ray)
        return replace(point, is_possible=False)

    def _undecided(self, columns: Floats) -> Ints:
        """The fractions. Without any, a large limit can still be exceeded within the tolerance."""
        fractions = np.flatnonzero(np.abs(columns - 0.5) < 0.5 - EPSILON)
        if len(fractions) or not self._exceeds_limit(taken := np.flatnonzero(columns > 0.5)):
            return fractions
        limited = np.intersect1d(taken, self._limit.columns)
        return limited[~np.isin(limited, list(self._fixed))]

    def _exceeds_limit(self, taken: Sequence[int] | Ints) -> bool:
        """Whether these columns do, exactly."""
        if not (limit := self._limit):
            return False
        spent = -limit.coefficients[np.isin(limit.columns, taken)].sum()
        return bool(spent > limit.constants[0])


def _units(matrix: Matrix, is_limit: Mask) -> Floats:
    """By row: HiGHS has it divided by this, since its tolerances are absolute."""
    return np.where(is_limit, np.maximum(matrix.constants, 1.0), 1.0)


def _shares(matrix: Matrix, units: Floats) -> Floats:
    """By entry: its coefficient as HiGHS has it."""
    return np.maximum(matrix.coefficients / units[matrix.owners], -_LARGEST_SHARE)


def _packed(
    lines: Ints, numbers: range, places: Ints, values: Floats
) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Floats]:
    """Entries as HiGHS takes them: in the order of their lines, which are rows or columns."""
    order = np.argsort(lines, kind="stable")
    starts = np.searchsorted(lines[order], np.arange(numbers.start, numbers.stop))
    return len(order), starts.astype(np.int32), places[order].astype(np.int32), values[order]
