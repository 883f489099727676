"""The links of a dense block that are too dear to matter. Rows leave them out, and stay short.

A row puts a *weight* on each site, so that no link has a larger coefficient than its two ends weigh
together. A site's *toll* is its weight in a sum of rows. So the sum cannot ask more of a link than
the tolls of its ends, and a link that costs as much has no negative reduced cost.
"""

from collections.abc import Sequence
from itertools import chain
from weakref import WeakKeyDictionary

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.rows import Floats, Reach, Rounded, Row
from earwitness.solvers.best.rings.rows import RingRows

_MARGIN = 1.5  # times the tolls; it spares the rows many small changes
_ROUNDING = 1 + 1e-9  # more than floats lose in a toll


class Outskirts:
    """Keeps the links that a `RingRows` heeds, and brings in more when a sum asks for them."""

    def __init__(self, rows: RingRows, near: Ints) -> None:
        self._rows = rows
        self._weights = WeakKeyDictionary[Row, tuple[Ints, Ints]]()
        self._far = np.argsort(rows.block.costs, kind="stable")  # the cheapest first
        self._heed(near)

    def overdraft(self, rows: Sequence[Row], multipliers: Floats) -> float:
        """At most so much do the far links take off the bound that this sum proves."""
        costs, tolls = self._asked(rows, multipliers, _ROUNDING)
        return 3 * float(np.maximum(tolls - costs, 0).sum())  # a link has three variables

    def bring_in(self, rows: Sequence[Row], multipliers: Floats) -> bool:
        """Heed more links, up to twice as many, if the sum may ask too much of any."""
        costs, tolls = self._asked(rows, multipliers, _MARGIN)
        if (costs >= tolls * _ROUNDING / _MARGIN).all():
            return False
        wanted = np.flatnonzero(costs < tolls)
        urgent = np.argsort(costs[wanted] / tolls[wanted], kind="stable")[: len(self._rows.near)]
        self._heed(np.append(self._rows.near, self._far[wanted[urgent]]))
        return True

    def _heed(self, near: Ints) -> None:
        self._rows.heed(np.unique(near))
        self._far = self._far[~np.isin(self._far, near)]
        block = self._rows.block
        self._costs, self._ends = block.costs[self._far], block.links[self._far].T.copy()

    def _asked(
        self, rows: Sequence[Row], multipliers: Floats, factor: float
    ) -> tuple[Ints, Floats]:
        """The costs of the far links that may be asked more, and so many times their tolls."""
        tolls = factor * self._by_site(rows, multipliers)
        count = np.searchsorted(self._costs, int(min(2 * tolls.max() + 1, 2**62)))
        return self._costs[:count], tolls[self._ends[0, :count]] + tolls[self._ends[1, :count]]

    def _by_site(self, rows: Sequence[Row], multipliers: Floats) -> Floats:
        if not rows:
            return np.zeros(self._rows.block.size)
        sites, weights = zip(*map(self._weights_of, rows), strict=True)
        amounts = np.concatenate(weights) * multipliers.repeat(list(map(len, sites)))
        return np.bincount(np.concatenate(sites), amounts, self._rows.block.size).astype(np.float64)

    def _weights_of(self, row: Row) -> tuple[Ints, Ints]:
        """The sites that weigh anything, and how much."""
        if (known := self._weights.get(row)) is not None:
            return known
        if isinstance(reason := row.reason, Rounded):
            total = self._by_site(list(reason.terms), np.array(list(reason.terms.values())))
            sites = total.nonzero()[0]
            weights = np.ceil(total[sites] / reason.divisor).astype(np.int64)
        else:
            sites = np.fromiter(chain.from_iterable(row.grounds.regions), np.int64)
            weights = np.full(len(sites), 2 if isinstance(reason, Reach) else 1)
        self._weights[row] = sites, weights
        return sites, weights
