"""Choosing the column to branch on."""

from collections.abc import Callable, Generator

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.cut_loop import Cutter
from earwitness.solvers.best.branch_cut.formulation import Fixing, Point
from earwitness.solvers.best.branch_cut.multipliers import level
from earwitness.solvers.best.branch_cut.relaxation import Relaxation
from earwitness.solvers.best.branch_cut.rows import Floats

_TRIALS = 12  # at the root; each level below has fewer
_COLUMNS_A_TRIAL = 16  # so that a small block has fewer
_LEAST_PRESSURE = 0.1  # so that a fraction counts even in no row
_NOTHING = 0.01  # of a grain; a smaller gain is noise


class Brancher:
    """Strong branching, on the columns whose pseudocosts promise most, and on some new ones.

    In a large block most fractions have no bearing on the value, so the new columns that are tried
    first are those in the rows that lift the bound.
    """

    def __init__(self, cutter: Cutter[Relaxation]) -> None:
        self._cutter = cutter
        # By column: how fast the value rose as it moved to 0, and to 1.
        self._pseudocosts: dict[int, Floats] = {}
        self._points: dict[frozenset[tuple[int, int]], Point] = {}  # of the cases that are to come

    def tried(self, fixed: Fixing) -> Point | None:
        """The point that a case had when its column was chosen."""
        return self._points.pop(frozenset(fixed.items()), None)

    def choose(
        self, point: Point, fixed: Fixing, goal: int, grain: int
    ) -> Generator[int, None, int]:
        """A fractional column of the point."""
        noise = _NOTHING * grain

        def merit(gains: Floats) -> float:
            return float(np.clip(gains, noise, max(goal - point.value, noise)).prod())

        merits: dict[int, float] = {}
        children: dict[int, list[Point]] = {}
        for column in self._candidates(point, len(fixed), merit):
            children[column] = []
            for value in 0, 1:
                self._cutter.relaxation.fix(fixed | {column: value})
                children[column].append((yield from self._cutter.relaxation.solve(is_trial=True)))
            gains = np.minimum([child.value for child in children[column]], goal) - point.value
            merits[column] = merit(gains)
            rates = gains / np.maximum(_moves(point, column), _NOTHING)
            self._pseudocosts[column] = (self._pseudocosts.get(column, rates) + rates) / 2
            if any(level(child.value) >= goal for child in children[column]):
                break
        else:
            column = max(merits, key=merits.__getitem__)
        for value, child in enumerate(children[column]):
            self._points[frozenset((fixed | {column: value}).items())] = child
        return column

    def _candidates(self, point: Point, depth: int, merit: Callable[[Floats], float]) -> list[int]:
        """As many that were tried before as new ones, while there are both."""
        trials = min(_TRIALS, len(point.columns) // _COLUMNS_A_TRIAL) // (1 + depth)
        trials = max(trials, self._cutter.formulation.tuning.fewest_trials)
        known = [column for column in point.undecided.tolist() if column in self._pseudocosts]
        known.sort(key=lambda column: -merit(self._pseudocosts[column] * _moves(point, column)))
        new = self._by_pressure(point, np.setdiff1d(point.undecided, known))
        return (known[: max(trials // 2, trials - len(new))] + new)[:trials]

    def _by_pressure(self, point: Point, columns: Ints) -> list[int]:
        weights = self._cutter.formulation.pressure(point)[columns] + _LEAST_PRESSURE
        distances = np.minimum(point.columns[columns], 1 - point.columns[columns])
        ordered: list[int] = columns[np.argsort(-distances * weights, kind="stable")].tolist()
        return ordered


def _moves(point: Point, column: int) -> Floats:
    """How far a column is from 0, and from 1."""
    return np.array([point.columns[column], 1 - point.columns[column]])
