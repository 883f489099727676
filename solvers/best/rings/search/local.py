"""The search for cheap designs: build one by the prover's values, and improve it."""

from collections.abc import Callable, Generator, Iterator

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.best.rings.search.designs import (
    add_spurs,
    cheapest_at_sites,
    grow_rings,
    trim,
)
from earwitness.solvers.best.rings.search.detours import Detours
from earwitness.solvers.best.rings.search.exchange import Exchange
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.paper.sparse import scan_first_forests

_NEAREST = 8  # links at each site that rings may use, beside those that the prover does
_LEAST_WEIGHT = 0.02  # of its cost, for a link that the relaxation takes whole
_TREE_WEIGHT = 0.05  # likewise, for a link of the cheapest tree while there is no relaxation
_TRUSTED = 0.99  # a ring link with a larger value is not exchanged
_PASSES_A_SAVE = 4  # of work, after which unfinished exchanges are offered
_JITTER = 0.2  # the most by which a weight is raised at random


class RingSearch:
    """Offers designs to the standing. Its generators yield their work."""

    def __init__(self, block: PricedBlock, seed: int) -> None:
        self._block, self._random = block, np.random.default_rng(abs(seed))
        self._detours = Detours(block)
        self._improved: Ints | None = None  # the best design, as of the latest turn
        self._pass = estimates.linear_pass(block.size, len(block.links))
        if block.groups:
            self._detours.admit(near := cheapest_at_sites(block, block.costs, _NEAREST))
            if len(near) < len(block.links):  # two forests protect whatever can be protected
                order = np.argsort(block.costs, kind="stable")
                forests = scan_first_forests(block.size, block.links[order], np.ones_like(order), 2)
                self._detours.admit(order[forests > 0])

    def first(self) -> Ints:
        """A design in near-linear time."""
        building = self._build(self._block.costs.astype(np.float64), None)
        while True:
            try:
                next(building)
            except StopIteration as stop:
                kept: Ints = stop.value
                return kept

    def turn(self, standing: Standing) -> Iterator[int]:
        """Build and improve one design, in which a link is the cheaper the larger its value."""
        costs = self._block.costs
        weights = costs * (1 + _JITTER * self._random.random(len(costs)))
        if standing.values is None:
            fresh, shares = self._improved is not standing.incumbent, None
        else:
            fresh, shares = False, standing.values.reshape(3, -1)
            self._detours.admit(np.flatnonzero(shares[0] > 0))
        kept = standing.incumbent if fresh else (yield from self._build(weights, shares))
        yield from self._improve(kept, standing)
        self._improved = standing.incumbent

    def _improve(self, kept: Ints, standing: Standing) -> Iterator[int]:
        """Exchange rings and trim spurs, for as long as that saves anything."""
        block = self._block
        while True:
            standing.offer(kept)
            before = block.costs[kept].sum(), len(kept)
            if block.groups:
                exchange = Exchange(block, self._detours, kept)
                rings = () if standing.values is None else standing.values[: len(block.links)]
                unsaved = 0
                for work in exchange.steps(np.flatnonzero(np.greater(rings, _TRUSTED)).tolist()):
                    if (unsaved := unsaved + work) > _PASSES_A_SAVE * self._pass:
                        standing.offer(exchange.kept)
                        unsaved = 0
                    yield work
                kept = exchange.kept
            kept = trim(block, kept)
            yield self._pass
            if (block.costs[kept].sum(), len(kept)) >= before:
                return

    def without_idle_links(self, kept: Ints, doubtful: Ints, expired: Callable[[], bool]) -> Ints:
        """One round of exchanges, which drops those of some ring links that protect nothing."""
        exchange = Exchange(self._block, self._detours, kept)
        for _ in exchange.steps(np.setdiff1d(kept, doubtful).tolist()):
            if expired():
                break
        return exchange.kept

    def _build(self, weights: Floats, shares: Floats | None) -> Generator[int, None, Ints]:
        block, for_rings, for_spurs = self._block, weights.copy(), weights
        if shares is not None:
            for_rings *= np.maximum(1 - shares[0], _LEAST_WEIGHT)
            for_spurs = weights * np.maximum(1 - shares.sum(axis=0), _LEAST_WEIGHT)
        elif block.groups:  # most of a tree is bought anyway, so rings should follow it
            self._detours.admit(tree := add_spurs(block, np.arange(0), weights))
            for_rings[tree] *= _TREE_WEIGHT
        rings = yield from grow_rings(self._block, self._detours, for_rings, self._random)
        yield self._pass
        return add_spurs(self._block, rings, for_spurs)
