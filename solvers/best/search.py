"""Improve a design by local search."""

from collections.abc import Callable
from dataclasses import astuple
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Block
from earwitness.solvers.best import moves, native, workspace
from earwitness.solvers.best.chains import shorten
from earwitness.solvers.best.workspace import CERTAIN, Arc, Site, Slot, Tally, Workspace

PLAIN = SimpleNamespace(load=workspace.load, span=workspace.span, improve=moves.improve)
PLAIN_WORK, NATIVE_WORK = 3_000, 150_000
SLICE = 20


class Search:
    """Local search from a feasible design. The same seed and calls give the same designs."""

    def __init__(self, block: Block, start: Ints, seed: int) -> None:
        self.kept = start
        self._size = block.size
        self._short = shorten(block)
        self._seed = seed
        self._plain_effort = 2000 if self._short.block.size < 300 else 0
        self._code = PLAIN
        self._space = None
        self._weights = None
        self._loaded = False

    def offer(self, kept: Ints) -> None:
        """Go on from a feasible design found elsewhere, if it is better."""
        if len(kept) < len(self.kept):
            self.kept, self._loaded = kept, False

    def guide(self, values: ArrayLike) -> None:
        """Steer by the value of each link in a relaxation."""
        values = np.clip(np.asarray(values)[self._short.outer], 0, 1)
        self._weights = np.repeat(16 + values * (CERTAIN - 16), 2).astype(np.int64)

    def run(self, effort: int, target: int, expired: Callable[[], bool]) -> None:
        """Work for about `effort` milliseconds, or until `target` links are left."""
        if len(self.kept) <= target:
            return
        block = self._short.block
        plain = self._plain_effort > 0
        self._plain_effort -= effort
        if not plain and self._code is PLAIN:
            code = native.compile_search(expired)
            if code is None:
                return
            self._code, self._space, self._loaded = code, None, False
        if self._space is None:
            self._space = _workspace(block, self._seed, plain)
        space = self._space
        design = self._short.contract(self.kept).astype(np.int64)
        if not self._loaded:
            self._code.load(space, design.tolist() if plain else design)
            self._loaded = True
        if self._weights is not None:
            space.tally.guided = 1
            if plain:
                for arc, weight in zip(space.arcs, self._weights.tolist()):
                    arc.weight = weight
            else:
                space.arcs["weight"] = self._weights
        while effort > 0 and space.tally.excess > target - self._size and not expired():
            work = min(effort, SLICE) * (PLAIN_WORK if plain else NATIVE_WORK)
            self._code.improve(space, work, target - self._size)
            effort -= SLICE
        if self._size + space.tally.excess < len(self.kept):
            self._code.span(space, design)
            self.kept = self._short.expand(design > 0)


def _workspace(block, seed, plain):
    tails = block.links.ravel()
    order = np.argsort(tails, kind="stable")
    slot = np.empty_like(order)
    slot[order] = np.arange(len(order))
    degree = np.bincount(tails, minlength=block.size)
    end = np.cumsum(degree)
    zero = np.zeros_like(end)

    def table(kind, *columns):
        if plain:
            return list(map(kind, *(column.tolist() for column in columns)))
        return np.column_stack(columns).astype(np.int64).view(native.record(kind)).ravel()

    def numbers(values):
        return values if plain else np.array(values, dtype=np.int64)

    def room(size):
        return [0] * size if plain else np.zeros(size, dtype=np.int64)

    tally = Tally(int(block.survive == "site"), 1 + (seed * 2654435761 + 12345) % 2147483646)
    pairs = []
    if len(block.groups) > 1:
        for group in block.groups:
            for anchor in range(1 + tally.by_site):
                for site in group[anchor + 1 :]:
                    pairs += group[anchor], site
        if len(pairs) * block.size > 4_000_000:
            pairs = []
    return Workspace(
        table(Site, end - degree, end, zero, block.terminal, zero, zero, zero),
        table(Arc, tails, slot, np.full_like(tails, CERTAIN)),
        table(Slot, order, tails[order ^ 1]),
        tally if plain else np.rec.array([astuple(tally)], dtype=native.record(Tally))[0],
        numbers(pairs),
        room(8 * block.size + 1000),
        room(block.size),
        room(block.size),
        room(len(tails)),
        room(moves.MAX_ACTIVE),
    )
