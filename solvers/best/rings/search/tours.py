"""Designs whose one ring is a tour of the protected sites. Where links abound, these are good."""

from collections.abc import Iterator

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.search.workspace import MODULUS
from earwitness.solvers.best.native import Code
from earwitness.solvers.best.rings.search import kicks
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.traversal import NONE, adjacency, preorder

_STOPS = range(50, 3001)  # the prover needs no help with fewer, and more take too large a table
_LINKS_A_STOP = 3  # with fewer there is rarely a tour
_SLICE = 15_000  # microseconds between two chances to stop


def suits_tours(block: PricedBlock) -> bool:
    """Whether a search for tours is worth its time."""
    stops = int(block.terminal.sum())
    return stops in _STOPS and block.terminal[block.links].all(axis=1).sum() > _LINKS_A_STOP * stops


class Tour:
    """One tour, which starts in the order of the incumbent. It may lack links at first."""

    def __init__(self, block: PricedBlock, standing: Standing, code: Code, seed: int) -> None:
        self._block, self._code = block, code
        stops = np.flatnonzero(block.terminal)
        size, self._number = len(stops), np.cumsum(block.terminal) - 1
        own = np.flatnonzero(block.terminal[block.links].all(axis=1))
        self._own = own[np.diff(block.links[own], axis=0, prepend=NONE).any(axis=1)]  # first copies
        self._link = np.full((size, size), NONE)
        u, v = self._number[block.links[self._own]].T
        self._link[u, v] = self._link[v, u] = self._own
        cost = np.append(np.minimum(block.costs, standing.cost), standing.cost + 1)[self._link]
        nearest = np.argsort(cost + np.diag(np.full(size, standing.cost + 1)), kind="stable")
        self._nearest = nearest[:, : kicks.NEIGHBOURS].copy()
        walk = preorder(adjacency(block.size, block.links[standing.incumbent]), stops[:1])
        tour = self._number[np.asarray(walk)[block.terminal[walk]]]
        self._mean = standing.cost / len(standing.incumbent)
        self._route = kicks.Route(
            place=code.numbers(np.argsort(tour)),
            tour=code.numbers(tour),
            cost=code.numbers(cost.ravel()),
            near=code.numbers(self._nearest.ravel()),
            journal=code.zeros(2 * kicks.MOST_REVERSALS + 2),
            trail=code.zeros(2 * kicks.DEPTH + 2),
            stack=code.numbers(np.append(tour, np.ones_like(tour))),
            tally=code.record(kicks.Tally(size, waiting=size, random=1 + seed % (MODULUS - 1))),
        )

    @property
    def links(self) -> Ints | None:
        """Those of the tour, unless the block lacks one."""
        tour = np.asarray(self._route.tour)
        links = np.sort(self._link[tour, np.roll(tour, 1)])
        return None if NONE in links else links

    def favour(self, wanted: Mask) -> None:
        """Have moves try these links of the block first."""
        pairs = self._number[self._block.links[self._own[wanted[self._own]]]]
        self._route.near[:] = self._code.numbers(np.ravel(_favouring(self._nearest, pairs)))

    def shorten(self, duration: int, heat: float) -> Iterator[int]:
        """As `Draft.anneal`."""
        pace = estimates.COMPILED_KICK_PACE if self._code.is_compiled else estimates.PLAIN_KICK_PACE
        for left in range(duration, 0, -_SLICE):
            loss = int(heat * self._mean * left / duration)
            self._code[kicks.shorten](self._route, 1000 * _SLICE // pace, loss)
            yield _SLICE


def _favouring(nearest: Ints, pairs: Ints) -> list[list[int]]:
    """Each stop's neighbours, first those of these pairs. A relaxation's lead out of clusters."""
    favoured: list[list[int]] = [[] for _ in nearest]
    for u, v in pairs.tolist():
        favoured[u].append(v)
        favoured[v].append(u)
    lists = zip(favoured, nearest.tolist(), strict=True)
    return [list(dict.fromkeys(first + then))[: kicks.NEIGHBOURS] for first, then in lists]
