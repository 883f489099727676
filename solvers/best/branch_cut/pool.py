"""Rows that once lifted the bound. To look one up is far quicker than to find it again."""

from collections.abc import Iterator

import numpy as np

from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.matrix import Matrix
from earwitness.solvers.best.branch_cut.rows import Floats, Row
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE

_MOST_ENTRIES = 300_000  # beyond which the older half is forgotten
_MOST_ROWS = 50  # for one point, or as many as one for so many columns:
_COLUMNS_A_ROW = 50


class Pool:
    """Each row is held over the columns that there were when it came."""

    def __init__(self, matrix: Matrix) -> None:
        self._matrix = matrix
        self._is_held = np.ones(len(matrix), dtype=np.bool_)
        self.work = 0  # not yet accounted for

    def keep(self, dropped: Matrix) -> None:
        """Hold these rows too."""
        if len(self._matrix.owners) > _MOST_ENTRIES:
            self._is_held[: len(self._is_held) // 2] = False
        self._matrix = self._matrix.only(self._is_held) + dropped
        self._is_held = np.ones(len(self._matrix), dtype=np.bool_)
        self.work += 3 * estimates.matrix_pass(len(self._matrix.owners))

    def take_violated(self, columns: Floats) -> Iterator[Row]:
        """Those that these values break most. A row that has gained columns may only seem to."""
        if not self._is_held.any():
            return
        slacks = self._matrix.slacks(columns)
        self.work += estimates.matrix_pass(len(self._matrix.owners))
        broken = np.flatnonzero((slacks < -TOLERANCE) & self._is_held)
        most = max(_MOST_ROWS, len(columns) // _COLUMNS_A_ROW)
        for position in broken[np.argsort(slacks[broken], kind="stable")[:most]].tolist():
            self._is_held[position] = False
            yield self._matrix.rows[position]
