"""Look for one ring through all terminals, with CP-SAT's circuit constraint.

With a tree for the other sites, such a ring has as many links as the block has sites, and no design
has fewer. On a sparse block with few such rings, CP-SAT learns from dead ends where walks cannot.
"""

from collections.abc import Callable
from concurrent.futures import Executor, wait
from typing import Any

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.spanning import cheapest_forest

_MOST_LINKS = 20_000

# Efforts, in about milliseconds of work.
_PATIENCE = 400  # of the others, which close most blocks before CP-SAT would have loaded
_FIRST_ATTEMPT = 2_000
_GROWTH = 3  # from one attempt to the next
_LEAD = 2  # an attempt's effort, over that of the rounds beside it
_SITES_A_SLOWDOWN = 1_000  # each makes CP-SAT's own reckoning of its work too low once more
_POLL_SECONDS = 0.02


class CircuitSearch:
    """Attempts that run beside the rounds, for as long as the bound allows a ring.

    An attempt ends after a fixed amount of work, and is awaited after a fixed number of rounds. Its
    ring goes before any that those rounds find, so the faster thread makes no difference.
    """

    def __init__(self, block: Block, standing: Standing, seed: int, pool: Executor) -> None:
        self._block, self._standing, self._seed, self._pool = block, standing, seed, pool
        self._attempt: _Attempt | None = None
        self._attempts, self._due = 0, _PATIENCE
        self._has_hope = len(block.links) <= _MOST_LINKS

    @property
    def found(self) -> bool:
        """Whether an attempt has a ring, so that a round may end early."""
        return (attempt := self._attempt) is not None and attempt.ring is not None

    def after_round(self, effort: int, expired: Callable[[], bool]) -> None:
        """Await the attempt if it is due, and start the next."""
        standing = self._standing
        self._due -= effort
        if max(standing.bound, standing.reached) > self._block.size:
            self.stop()
        if not (self._due <= 0 or standing.closed or self.found):
            return
        if (attempt := self._attempt) is not None:
            attempt.finish(expired)
            self._has_hope = not attempt.is_refuted
            if attempt.ring is not None:
                standing.incumbent, standing.cost = attempt.ring, len(attempt.ring)
        self._attempt = None
        if self._has_hope and not standing.closed and not expired():
            work = _FIRST_ATTEMPT * _GROWTH**self._attempts
            self._attempt = _Attempt(self._block, self._seed + self._attempts, work, self._pool)
            self._attempts, self._due = self._attempts + 1, work // _LEAD

    def stop(self) -> None:
        """End the attempt that is under way, and start no other."""
        attempt, self._attempt, self._has_hope = self._attempt, None, False
        if attempt is not None:
            attempt.finish(lambda: True)


class _Attempt:
    """One run of CP-SAT, on a thread of the pool."""

    def __init__(self, block: Block, seed: int, effort: int, pool: Executor) -> None:
        from ortools.sat.python import cp_model

        from earwitness.solvers.best.cores.cp_sat import lean_solver

        self.ring: Ints | None = None  # with its tree
        self.is_refuted = False  # which is CP-SAT's word, and no evidence
        seconds = effort / 1000 / (1 + block.size / _SITES_A_SLOWDOWN)
        self._solver = lean_solver(seconds, relaxed=False)  # since there is no objective
        self._solver.parameters.random_seed = seed % 2**31
        self._running = pool.submit(self._solve, block, cp_model)

    def finish(self, expired: Callable[[], bool]) -> None:
        """Wait for its end. A request to stop is repeated, since one before the start is lost."""
        while not self._running.done():
            if expired():
                self._solver.stop_search()
            wait([self._running], _POLL_SECONDS)
        self._running.result()

    def _solve(self, block: Block, cp_model: Any) -> None:
        model = cp_model.CpModel()
        ways = [(model.new_bool_var(""), model.new_bool_var("")) for _ in block.links]
        arcs = [(site, site, model.new_bool_var("")) for site in np.flatnonzero(~block.terminal)]
        for (u, v), (forth, back) in zip(block.links.tolist(), ways, strict=True):
            arcs += (u, v, forth), (v, u, back)
        model.add_circuit(arcs)
        for both in ways if block.terminal.sum() <= 2 else ():  # there and back is no ring
            model.add_at_most_one(both)
        status = self._solver.solve(model)
        self.is_refuted = status == cp_model.INFEASIBLE
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            used = np.array([any(map(self._solver.boolean_value, both)) for both in ways])
            tree = cheapest_forest(block.size, block.links, (~used).astype(np.int64))
            self.ring = np.union1d(tree, np.flatnonzero(used))
