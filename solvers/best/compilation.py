"""What a task does while its kernels are not yet in numba's cache, as on a first run.

A child process compiles them. If the time limit allows, the task waits and is charged nothing, so
the run gives the same result as any later one. If not, the other tasks go on, and the user is told.
"""

import math
import time
from collections.abc import Callable, Generator
from pathlib import Path
from types import ModuleType

from earwitness.solvers.best import background
from earwitness.solvers.best.native import Code, compile_kernels
from earwitness.solvers.interface import Options

# Seconds.
_TIME_TO_WAIT = 50  # the least that must be left; the search with costs takes some 20 to compile
_LONGEST_WAIT = 300  # after which the other process is taken to be stuck
_BETWEEN_LOOKS = 0.1  # into the cache, each of which holds the GIL for some milliseconds
_NAP = 0.005

_PASSED_WORK = 100_000  # microseconds for each nap of a task that lets the others go on

_NOTE = (
    "the search was still being compiled, as happens once after installing; "
    "the next run may give a different answer, and often a better one"
)


class Compilation:
    """The kernels of some modules, on their way into this process. If numba fails, `PLAIN`."""

    def __init__(self, modules: tuple[ModuleType, ...], options: Options) -> None:
        self._modules, self._options = modules, options
        self._is_awaited = options.deadline - time.monotonic() >= _TIME_TO_WAIT
        self._codes: dict[tuple[ModuleType, ...], Code] = {}
        self._next_look = -math.inf
        self._stuck_from = math.inf
        self._is_delegated = self._has_told = False

    def poll(self) -> Code | None:
        """The code if it is there by now, for a task to which only the speed differs."""
        return self._look(self._modules, self._options.expired)

    def steps(self, *needed: ModuleType) -> Generator[int, None, Code]:
        """Sleep until there is code for these of the modules, by default for all. Yields the work.

        It is for the scheduler to stop this when time is up.
        """
        while (code := self._look(needed or self._modules, self._options.expired)) is None:
            yield 0 if self._nap() else _PASSED_WORK
        return code

    def wait(self, expired: Callable[[], bool]) -> Code | None:
        """The code, or None if the task has expired, or there is no time to wait."""
        while (code := self._look(self._modules, expired)) is None:
            if expired() or not self._nap():
                break
        return code

    def _look(self, needed: tuple[ModuleType, ...], expired: Callable[[], bool]) -> Code | None:
        if needed not in self._codes and time.monotonic() >= self._next_look:
            code = compile_kernels(needed, expired, self._options.note, self._delegate)
            if code is None:
                self._next_look = time.monotonic() + _BETWEEN_LOOKS
            else:
                self._codes[needed] = code
        return self._codes.get(needed)

    def _nap(self) -> bool:
        """Sleep a moment, and say whether the other tasks should go on waiting."""
        time.sleep(_NAP)
        if not self._is_awaited and self._is_delegated and not self._has_told:
            self._has_told = True
            self._options.note(_NOTE)
        return self._is_awaited

    def _delegate(self, folder: Path) -> bool:
        now = time.monotonic()
        self._stuck_from = min(self._stuck_from, now + _LONGEST_WAIT)
        self._is_delegated = now < self._stuck_from and background.delegate(self._modules, folder)
        return self._is_delegated
