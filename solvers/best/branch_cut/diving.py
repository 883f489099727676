"""Which columns a dive fixes next. It rounds large values up, a few at a time."""

from itertools import islice

import numpy as np

from earwitness.solvers.best.branch_cut.formulation import Fixing, Point, Tuning

_FRACTIONS_A_CHOICE = 40
_NOISE = 0.2  # added to each value, so that dives differ
_LEAST_BLAME = 0.05  # a smaller change in a reduced cost is noise


class Dive:
    """Is told how each of its cases has fared."""

    def __init__(self, tuning: Tuning, random: np.random.Generator) -> None:
        self._is_knapsack, self._retreats = tuning.is_knapsack, tuning.retreats
        self._random = random
        self._fixed: Fixing = {}
        self._tried: Fixing = {}  # the latest choices, which are not yet known to leave hope
        self._may_flip = False
        self._hopeful: Point | None = None  # the latest such point

    @property
    def case(self) -> Fixing:
        """The one to solve next."""
        return self._fixed | self._tried

    def descend(self, point: Point) -> None:
        """The case has this point, which leaves hope of a better design."""
        self._fixed, self._tried = self.case, self._rounding(point)
        self._may_flip, self._hopeful = True, point

    def step_back(self, point: Point) -> bool:
        """The case has this point, which leaves none. Returns whether there is another to try.

        That has half as many choices, or else the other value of a single one. At last the dive
        *retreats*: it frees the earlier choices that are to blame, and keeps all others.
        """
        if len(self._tried) > 1:
            self._tried = dict(islice(self._tried.items(), len(self._tried) // 2))
            return True
        if self._may_flip:
            self._tried = {column: 1 - value for column, value in self._tried.items()}
            self._may_flip = False
            return True
        if not self._retreats or self._hopeful is None:
            return False
        blameless = _blameless(self._fixed, self._hopeful, point)
        is_local = len(self._fixed) / 2 < len(blameless) < len(self._fixed)
        self._fixed, self._retreats = blameless, self._retreats - 1
        return is_local

    def _rounding(self, point: Point) -> Fixing:
        """A few of the columns that are nearest to 1, or in a knapsack to 0 or 1."""
        choices = point.undecided
        score = point.columns[choices] + _NOISE * self._random.random(len(choices))
        values = np.ones(len(choices), dtype=np.int64)
        if self._is_knapsack:
            score -= (1 + _NOISE) / 2
            values[score < 0] = 0
        nearest = np.argsort(-np.abs(score))[: 1 + len(choices) // _FRACTIONS_A_CHOICE]
        return dict(zip(choices[nearest].tolist(), values[nearest].tolist(), strict=True))


def _blameless(fixed: Fixing, before: Point, after: Point) -> Fixing:
    """The choices whose reduced costs stayed as they were, or that have no part in a ray."""
    width = len(after.columns)
    change = after.matrix.combined(after.duals, width)
    if after.is_possible:
        change -= before.matrix.combined(before.duals, width)
    return {column: value for column, value in fixed.items() if abs(change[column]) < _LEAST_BLAME}
