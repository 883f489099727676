"""Improve a design by local search."""

from collections.abc import Callable, Generator, Iterator

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Block
from earwitness.solvers.best.chains import shorten
from earwitness.solvers.best.core import PLAIN, Code, Core
from earwitness.solvers.best.gluing import regrow

_SLICE = 16  # effort between two looks at the clock


class Search:
    """Local search from a feasible design. The same seed and calls give the same designs."""

    def __init__(self, block: Block, start: Ints, seed: int) -> None:
        self.kept = start
        self._size = block.size
        self._short = shorten(block)
        self._seed = seed
        links = len(self._short.block.links)
        self._plain_effort = 10**12 if links < 300 else 1500 if links < 2000 else 0
        self._team: _Team | None = None
        self._values: NDArray[np.float64] | None = None

    def offer(self, kept: Ints) -> None:
        """Go on from a feasible design found elsewhere, if it is better."""
        if len(kept) < len(self.kept):
            self.kept = kept

    def guide(self, values: NDArray[np.float64]) -> None:
        """Steer by the value of each link in a relaxation."""
        self._values = np.clip(values[self._short.outer], 0, 1)

    def run(self, effort: int, target: int, expired: Callable[[], bool]) -> None:
        """Work for about `effort` milliseconds, or until `target` links are left."""
        if len(self.kept) <= target:
            return
        code: Code | None = PLAIN
        if self._plain_effort <= 0:
            from earwitness.solvers.best import native

            code = native.compile_search(expired)
        if code is None:
            return
        self._plain_effort -= effort
        team = self._team
        if team is None or team.core.code != code:
            team = self._team = _Team(self._short.block, self._seed, code)
        if team.core.work == 0 or len(self.kept) < self._size + team.core.excess:
            team.core.load(self._short.contract(self.kept))
        if self._values is not None:
            team.core.weigh(self._values)
            team.values = self._values
            self._values = None
        team.run(effort, target - self._size, expired)
        if self._size + team.core.excess < len(self.kept):
            self.kept = self._short.expand(team.core.design())

import os,time
def log(*a):
    if os.environ.get("DLOG"): print("%.2f"%time.process_time(),*a)

class _Team:
    """The methods, which take turns on one core that is always feasible and never gets worse."""

    def __init__(self, block: Block, seed: int, code: Code) -> None:
        self.core = Core(block, seed, code)
        self._seed = seed
        self.values = None
        self._rate = 1500 if code is PLAIN else 50_000 * 60_000 // (60_000 + block.size)
        self._goal = 0
        self._credit = 0
        self._spent: dict[Iterator[int], int] = {self._walk(): 0, self._glue(): self._rate * 4}

    def run(self, effort: int, goal: int, expired: Callable[[], bool]) -> None:
        self._goal = goal
        self._credit += effort * self._rate
        while self._credit > 0 and self.core.excess > goal and not expired():
            method = min(self._spent, key=self._spent.__getitem__)
            work, price = next(method)
            self._credit -= work
            self._spent[method] += work * price

    def _walk(self):
        while True:
            yield self.core.improve(min(self._credit, _SLICE * self._rate), self._goal), 1

    def _glue(self):
        spare = Core(self.core.block, self._seed + 1, self.core.code)
        price = 1 / 4
        while True:
            spare.load(self.core.design())
            steps = regrow(spare, self._goal, _SLICE * self._rate)
            try:
                while True:
                    yield next(steps), price
            except StopIteration as stop:
                good = stop.value
            near = spare.excess < self.core.excess
            if good and spare.excess <= self.core.excess:
                log("glued", self.core.excess, spare.excess)
                self.core.load(spare.design())
                price = 1 / 4
            else:
                price = min(price * 2, 2 if self.core.excess - self._goal < 3 else 32)
