"""The search for cheap designs: take what the prover values, mend it, and prune it."""

from collections.abc import Iterator, Sequence

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Cables
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.best.whole.mending import mend
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.best.whole.pruning import prune

_LEAST_WEIGHT = 0.02  # of its cost, for a cable that the relaxation takes whole
_JITTER = 0.2  # the most by which a weight is raised at random
_TAKEN = 0.2, 0.8  # a design starts from the cables whose values are above a point in this range


class WholeSearch:
    """Offers designs to the standing. Its generators yield their work."""

    def __init__(
        self, cables: Cables, needs: Sequence[Needs], standing: Standing, seed: int
    ) -> None:
        self._cables, self._needs, self._standing = cables, needs, standing
        self._random = np.random.default_rng(abs(seed))
        self._latest: Mask | None = None  # a design that is being pruned

    def turn(self) -> Iterator[int]:
        """Build one design, in which a cable is the cheaper the larger its value."""
        cables, values = self._cables, self._standing.values
        weights = cables.costs * (1 + _JITTER * self._random.random(len(cables)))
        start = cables.exists.copy()
        if values is not None:
            shares = values.reshape(3, -1).sum(axis=0)
            weights *= np.maximum(1 - shares, _LEAST_WEIGHT)
            start |= shares > self._random.uniform(*_TAKEN)
        yield from self.thin((yield from mend(self._needs, start, weights)), weights)

    def thin(self, kept: Mask, weights: Floats, among: Mask | None = None) -> Iterator[int]:
        """Prune a design in place, from its heaviest cable on."""
        self._latest = kept
        doubtful = np.flatnonzero(kept & ~self._cables.exists & (True if among is None else among))
        yield from prune(self._needs, kept, doubtful[np.argsort(-weights[doubtful])].tolist())
        self.save()

    def save(self) -> None:
        """Offer the design that was being pruned."""
        if self._latest is not None:
            self._standing.offer(np.flatnonzero(self._latest))
