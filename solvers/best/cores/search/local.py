"""Improve a design by local search: random walks, gluing, and windows solved exactly."""

import math
from collections.abc import Callable, Generator, Iterator

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.cores.search.chains import shorten
from earwitness.solvers.best.cores.search.core import KERNELS, SLICE, Core
from earwitness.solvers.best.cores.search.gluing import cover, glue
from earwitness.solvers.best.native import PLAIN, Code
from earwitness.solvers.best.scheduling import Accounts
from earwitness.solvers.interface import Options

# In links, once chains are shortened.
_SMALL = 300  # such a block never waits for numba or CP-SAT to load
_LARGE = 50_000  # past this, plain Python and windows are too slow to help

_PLAIN_EFFORT = 200  # before compiling; by then the prover loads numba for its flows anyway
_WINDOWS_AFTER = 1_000_000  # microseconds of walking
_FIRST_WINDOW, _LARGEST_WINDOW = 100, 1000  # links
_SHRINKING, _GROWING = 75, 102  # per cent, after a window that was too hard, or had no gain
_LEAST_DOUBT = 0.01  # so that a window may lie anywhere
_GAINED = 0.25  # the rate of a turn that saved a link; walking costs 1
_NOT_GAINED = 2  # of a window that saved none
_CYCLES_A_RATE = 4  # many short cycles show a network that does not suit gluing

_Method = Callable[[], Generator[int, None, float]]


class CoreSearch:
    """Local search from a feasible design. The same seed and calls give the same designs."""

    def __init__(self, block: Block, start: Ints, options: Options) -> None:
        self._compilation = Compilation(KERNELS, options)
        self.kept = start
        self._size, self._seed = block.size, options.seed
        self._short = shorten(block)
        links = len(self._short.block.links)
        self._plain_effort: float = _PLAIN_EFFORT if links <= _LARGE else 0
        if links < _SMALL:
            self._plain_effort = math.inf
        self._values: NDArray[np.float64] | None = None
        self._methods: _Methods | None = None

    def offer(self, kept: Ints) -> None:
        """Go on from a feasible design found elsewhere, if it is smaller."""
        if len(kept) < len(self.kept):
            self.kept = kept

    def guide(self, values: NDArray[np.float64]) -> None:
        """Steer by the value of each link in a relaxation."""
        self._values = np.clip(values[self._short.outer], 0, 1)

    def run(self, effort: int, target: int, expired: Callable[[], bool]) -> None:
        """Work for about `effort` milliseconds, or until `kept` has only `target` links."""
        goal = max(0, target - self._size)
        if len(self.kept) <= self._size + goal or expired():
            return
        if (code := self._code(expired)) is None:
            return
        self._plain_effort -= effort
        if self._methods is None or self._methods.core.code != code:
            self._methods = _Methods(self._short.block, self._seed, code)
            self._methods.core.load(self._short.contract(self.kept))
        core = self._methods.core
        if len(self.kept) < self._size + core.excess:
            core.load(self._short.contract(self.kept))
        if self._values is not None and self._values is not core.values:
            core.weigh(self._values)
        self._methods.run(1000 * effort, goal, expired)
        if self._size + core.excess < len(self.kept):
            self.kept = self._short.expand(core.design())

    def _code(self, expired: Callable[[], bool]) -> Code | None:
        if self._plain_effort > 0:
            return PLAIN
        code = self._compilation.wait(expired)
        if code is None and not expired() and len(self._short.block.links) <= _LARGE:
            return PLAIN  # until the compiler is done
        return code


class _Methods:
    """Methods that take turns on one core, which is always feasible and never gets worse.

    Each yields the microseconds of its steps, as reckoned from its work and never from a clock, and
    returns the rate at which they are charged.
    """

    def __init__(self, block: Block, seed: int, code: Code) -> None:
        self.core = Core(block, seed, code)
        self._draft: Core | None = None
        self._seed = seed
        self._random = np.random.default_rng(abs(seed))
        self._goal = self._allowed = self._spent = 0
        self._window = _FIRST_WINDOW
        self._steps = self._take_turns()

    def run(self, microseconds: int, goal: int, expired: Callable[[], bool]) -> None:
        self._goal = goal
        self._allowed += microseconds
        while self._spent < self._allowed and self.core.excess > goal and not expired():
            self._spent += next(self._steps)

    def _take_turns(self) -> Iterator[int]:
        accounts = Accounts[_Method]({self._walk: 0, self._glue: SLICE})
        if self.core.code.is_compiled and len(self.core.block.links) <= _LARGE:
            accounts.charged[self._solve_window] = _WINDOWS_AFTER
        while True:
            method, before = accounts.due(), self._spent
            rate = yield from method()
            accounts.charge(method, rate * (self._spent - before))

    def _walk(self) -> Generator[int, None, float]:
        yield self.core.improve(min(self._allowed - self._spent, SLICE), self._goal)
        return 1

    def _glue(self) -> Generator[int, None, float]:
        draft = self._copy()
        cycles = yield from cover(draft, self._goal)
        if (yield from glue(draft, cycles, self.core.excess)) and self._adopt(draft):
            return _GAINED
        return max(1, len(cycles) / _CYCLES_A_RATE)

    def _solve_window(self) -> Generator[int, None, float]:
        from earwitness.solvers.best.cores.search.windows import reoptimise, window_around

        draft, block = self._copy(), self.core.block
        # There is most to gain where the design and the relaxation disagree.
        values = 0.0 if self.core.values is None else self.core.values
        doubt = np.abs(draft.links() - values) + _LEAST_DOUBT
        centre = block.links[self._random.choice(len(doubt), p=doubt / doubt.sum()), 0]
        found = yield from reoptimise(draft, window_around(block, centre, self._window))
        if found is None:
            self._window = max(_FIRST_WINDOW, self._window * _SHRINKING // 100)
        elif not found:
            self._window = min(_LARGEST_WINDOW, self._window * _GROWING // 100)
        return _GAINED if found and self._adopt(draft) else _NOT_GAINED

    def _copy(self) -> Core:
        """A second core like the first, for a method that passes through infeasible ones."""
        if self._draft is None:
            self._draft = Core(self.core.block, self._seed + 1, self.core.code)
        self._draft.load(self.core.design())
        return self._draft

    def _adopt(self, draft: Core) -> bool:
        """Take a feasible draft that is no worse, and say whether it is better."""
        better = draft.excess < self.core.excess
        if draft.excess <= self.core.excess:
            self.core.load(draft.design())
        return better
