"""The bound that degrees alone give, by a first-order method that suits blocks of any size.

The linear program has only the degree rows: it is a fractional 2-edge cover. Some best
multipliers are 0, 1/2 or 1, so rough ones can be rounded to those with no loss on average.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import Degree, Dual, Leaf
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.standing import Standing

_ROUNDS, _STEPS = 5, 25  # the bound settles within these at any size
_THRESHOLDS = 0.1, 0.25, 0.4  # of a multiplier's distance from 1/2
_BALANCE = 2.0  # between primal and dual steps


def cover_steps(block: Block, standing: Standing) -> Iterator[int]:
    """Raise the bound as far as degrees go. Yields the work of each step."""
    cover = _Cover(block)
    for _ in range(_ROUNDS):
        for _ in range(_STEPS):
            cover.step()
            yield estimates.cover_step(len(block.links))
        halves = cover.halves()
        standing.prove(cover.bound(halves), partial(_evidence, halves))
    standing.values = cover.x


class _Cover:
    """Primal-dual hybrid gradient steps, with the diagonal step sizes of Pock and Chambolle."""

    def __init__(self, block: Block) -> None:
        self._block = block
        self._u, self._v = np.ascontiguousarray(block.links.T)
        self._least = block.terminal.astype(np.float64)
        degree = np.bincount(block.links.ravel())
        self._stride = 1 / (_BALANCE * (np.where(block.terminal, degree, degree + 2)))
        self.x = 1 / degree[self._u] + 1 / degree[self._v]
        self._y = np.ones(block.size)
        self._multipliers = np.full(block.size, 0.5)

    def step(self) -> None:
        """One pass over the links."""
        price, size = self._multipliers, self._block.size
        x = np.clip(self.x + _BALANCE / 2 * (price[self._u] + price[self._v] - 1), 0, 1)
        y = np.clip(self._y + _BALANCE / 2 * (1 - 2 * price), self._least, 1)
        ahead = 2 * x - self.x
        degree = np.bincount(self._u, ahead, size) + np.bincount(self._v, ahead, size)
        self._multipliers = np.clip(price + self._stride * (4 * y - 2 * self._y - degree), 0, 1)
        self.x, self._y = x, y

    def halves(self) -> Ints:
        """The multipliers in halves, rounded at the best of a few thresholds."""
        offset = self._multipliers - 0.5
        rounded = (1 + (offset > t).astype(np.int64) - (offset < -t) for t in _THRESHOLDS)
        best: Ints = max(rounded, key=self.bound)
        return best

    def bound(self, halves: Ints) -> int:
        """What `_evidence` proves."""
        by_links = np.minimum(2 - halves[self._u] - halves[self._v], 0).sum()
        by_sites = 2 * np.where(self._block.terminal, halves - 1, np.minimum(halves - 1, 0)).sum()
        return self._block.size + int(by_links + by_sites + 1) // 2


def _evidence(halves: Ints) -> Dual:
    """The degree rows with these multipliers."""
    sites = np.flatnonzero(halves)
    terms = list(enumerate(halves[sites].tolist()))
    return Dual([], [Degree(site) for site in sites.tolist()], [Leaf(terms, 2)])
