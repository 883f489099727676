"""Designs whose one ring is a tour of the protected sites. Where links abound, these are good."""

from collections.abc import Callable, Iterator

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.search.workspace import MODULUS
from earwitness.solvers.best.native import compile_kernels
from earwitness.solvers.best.rings.search import kicks
from earwitness.solvers.best.rings.search.designs import add_spurs
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options
from earwitness.solvers.traversal import NONE, adjacency, preorder

_STOPS = range(50, 3001)  # the prover needs no help with fewer, and more take too large a table
_LINKS_A_STOP = 3  # with fewer there is rarely a tour
_SLICE = 30_000  # microseconds between two chances to stop
_STOPS_A_SLICE = 60  # for the length of a turn


def suits_tours(block: PricedBlock) -> bool:
    """Whether a search for tours is worth its time."""
    stops = int(block.terminal.sum())
    return stops in _STOPS and block.terminal[block.links].all(axis=1).sum() > _LINKS_A_STOP * stops


class TourSearch:
    """Keeps one tour, and offers its design to the standing. It may lack links at first."""

    def __init__(self, block: PricedBlock, standing: Standing, options: Options) -> None:
        self._block, self._standing, self._options = block, standing, options
        self._stops = np.flatnonzero(block.terminal)
        self._steps = self._search()

    def turn(self) -> Iterator[int]:
        """Yields the work."""
        for _ in range(1 + len(self._stops) // _STOPS_A_SLICE):
            yield next(self._steps, _SLICE)

    def _search(self) -> Iterator[int]:
        block, standing, size = self._block, self._standing, len(self._stops)
        code = compile_kernels((kicks,), self._options.expired, self._options.note)
        if code is None:
            return
        number = np.cumsum(block.terminal) - 1
        own = np.flatnonzero(block.terminal[block.links].all(axis=1))
        own = own[np.diff(block.links[own], axis=0, prepend=NONE).any(axis=1)]  # first copies
        link = np.full((size, size), NONE)
        u, v = number[block.links[own]].T
        link[u, v] = link[v, u] = own
        cost = np.append(np.minimum(block.costs, standing.cost), standing.cost + 1)[link]
        nearest = np.argsort(cost + np.diag(np.full(size, standing.cost + 1)), kind="stable")
        nearest = nearest[:, : kicks.NEIGHBOURS].copy()
        near, heeded = nearest.copy(), None
        walk = preorder(adjacency(block.size, block.links[standing.incumbent]), self._stops[:1])
        tour = number[np.asarray(walk)[block.terminal[walk]]]
        journal, trail = (
            np.zeros(2 * n + 2, np.int64) for n in (kicks.MOST_REVERSALS, kicks.DEPTH)
        )
        stack = np.append(tour, np.ones_like(tour))
        state = np.zeros(kicks.WORK + 1, dtype=np.int64)
        state[[kicks.SIZE, kicks.WAITING]] = size
        state[kicks.RANDOM] = 1 + self._options.seed % (MODULUS - 1)
        arrays = tour, np.argsort(tour), cost.ravel(), near.ravel(), journal, trail, stack, state
        compiled, offered = code.is_compiled, -1
        passed = arrays if compiled else [array.data for array in arrays]
        shorten: Callable[..., None] = code[kicks.shorten]
        while True:
            if standing.values is not None and standing.values is not heeded:
                heeded = standing.values
                near[:] = _favouring(nearest, number[block.links[own[heeded[own] > 0]]])
            pace = estimates.COMPILED_KICK_PACE if compiled else estimates.PLAIN_KICK_PACE
            shorten(*passed, 1000 * _SLICE // pace)
            yield _SLICE
            rings = link[tour, np.roll(tour, 1)]
            if state[kicks.SAVED] > offered and NONE not in rings:
                offered = state[kicks.SAVED]
                standing.offer(add_spurs(block, np.sort(rings), block.costs.astype(np.float64)))


def _favouring(nearest: Ints, pairs: Ints) -> list[list[int]]:
    """Each stop's neighbours, first those of these pairs. A relaxation's lead out of clusters."""
    favoured: list[list[int]] = [[] for _ in nearest]
    for u, v in pairs.tolist():
        favoured[u].append(v)
        favoured[v].append(u)
    lists = zip(favoured, nearest.tolist(), strict=True)
    return [list(dict.fromkeys(first + then))[: kicks.NEIGHBOURS] for first, then in lists]
