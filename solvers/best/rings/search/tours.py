"""Designs whose one ring is a tour of the protected sites. Where links abound, these are good."""

from collections.abc import Iterator

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.chance import MODULUS
from earwitness.solvers.best.native import Code
from earwitness.solvers.best.rings.search import kicks
from earwitness.solvers.best.rings.search.candidates import all_around, link_table
from earwitness.solvers.traversal import NONE, adjacency, preorder

_STOPS = range(50, 3001)  # the prover needs no help with fewer, and more take too large a table
_LINKS_A_STOP = 3  # with fewer there is rarely a tour
_SLICE = 15_000  # microseconds between two chances to stop


def suits_tours(block: PricedBlock) -> bool:
    """Whether a search for tours is worth its time."""
    stops = int(block.terminal.sum())
    return stops in _STOPS and block.terminal[block.links].all(axis=1).sum() > _LINKS_A_STOP * stops


class Tour:
    """One tour of the terminals, which are its *stops*. It may lack links at first."""

    def __init__(self, block: PricedBlock, ceiling: int, code: Code, seed: int) -> None:
        """A missing link costs more than the `ceiling`, which is the cost of some design."""
        self._block, self._code = block, code
        self._number, self._link = np.cumsum(block.terminal) - 1, link_table(block, block.terminal)
        size = len(self._link)
        self._cost = np.append(np.minimum(block.costs, ceiling), ceiling + 1)[self._link]
        ranked = np.argsort(self._cost + (ceiling + 1) * np.eye(size, dtype=int), kind="stable")
        self._nearest = np.hstack([all_around(block, self._link), ranked[:, : kicks.NEIGHBOURS]])
        self._route = kicks.Route(
            tour=code.zeros(size),
            place=code.zeros(size),
            cost=code.numbers(self._cost.ravel()),
            near=code.zeros(size * kicks.NEIGHBOURS),
            journal=code.zeros(2 * kicks.MOST_REVERSALS + 2),
            trail=code.zeros(2 * kicks.DEPTH + 2),
            stack=code.zeros(2 * size),
            tally=code.record(kicks.Tally(size, random=1 + seed % (MODULUS - 1))),
        )
        self.favour(np.arange(0))
        self.is_stuck = True  # until it follows a design, and when a turn has not shortened it

    def follow(self, kept: Ints) -> None:
        """Start again, in the order of a walk through a design."""
        block, route, numbers = self._block, self._route, self._code.numbers
        walk = preorder(adjacency(block.size, block.links[kept]), [int(block.terminal.argmax())])
        tour = self._number[np.asarray(walk)[block.terminal[walk]]]
        route.tour[:], route.place[:] = numbers(tour), numbers(np.argsort(tour))
        route.stack[:] = numbers(np.append(tour, np.ones_like(tour)))
        route.tally.waiting = len(tour)

    @property
    def links(self) -> Ints | None:
        """Those of the tour, unless the block lacks one."""
        tour = np.asarray(self._route.tour)
        links = np.sort(self._link[tour, np.roll(tour, 1)])
        return None if NONE in links else links

    def favour(self, links: Ints) -> None:
        """Have moves try these links of the block, before the cheapest."""
        ends = self._block.links[links]
        favoured: list[list[int]] = [[] for _ in self._nearest]
        for u, v in self._number[ends[self._block.terminal[ends].all(axis=1)]].tolist():
            favoured[u].append(v)
            favoured[v].append(u)
        near = [
            [stop for stop in dict.fromkeys(first + then) if stop != NONE][: kicks.NEIGHBOURS]
            for first, then in zip(favoured, self._nearest.tolist(), strict=True)
        ]
        self._route.near[:] = self._code.numbers(np.ravel(near))

    def shorten(self, duration: int, heat: float) -> Iterator[int]:
        """As `Draft.anneal`."""
        pace = estimates.COMPILED_KICK_PACE if self._code.is_compiled else estimates.PLAIN_KICK_PACE
        tour, saved = np.asarray(self._route.tour), self._route.tally.saved
        typical = np.median(self._cost[tour, np.roll(tour, 1)])
        for left in range(duration, 0, -_SLICE):
            loss = int(heat * typical * left / duration)
            self._code[kicks.shorten](self._route, 1000 * _SLICE // pace, loss)
            yield _SLICE
        self.is_stuck = self._route.tally.saved <= saved
