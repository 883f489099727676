"""A block's workspace together with the code that works on it, plain or compiled."""

from collections.abc import Callable, Mapping
from dataclasses import astuple, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.search import moves, workspace
from earwitness.solvers.best.cores.search.workspace import (
    CERTAIN,
    Arc,
    Site,
    Slot,
    Tally,
    Workspace,
)
from earwitness.solvers.blocks import anchored

Code = Mapping[str, Callable[..., None]]
PLAIN: Code = {
    "load": workspace.load,
    "span": workspace.span,
    "improve": moves.improve,
    "join": moves.join,
}

SLICE = 32_000  # microseconds between two looks at the clock

_LIGHTEST = CERTAIN // 16  # the weight of a link that the relaxation does without
_LONGEST_TEST = 100_000  # microseconds to test every pair; past it, groups are treated as one


def record(kind: type) -> np.dtype[np.void]:
    """The record type with the fields of a data class."""
    return np.dtype([(field.name, np.int64) for field in fields(kind)], align=True)


class Core:
    """The core of a design, which starts empty."""

    def __init__(self, block: Block, seed: int, code: Code) -> None:
        self.block, self.code = block, code
        self.values: NDArray[np.float64] | None = None
        self._pace = estimates.compiled_walk_pace(block.size)
        if code is PLAIN:
            self._pace = estimates.PLAIN_WALK_PACE
        tails = block.links.ravel()
        order = np.argsort(tails, kind="stable")
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        degree = np.bincount(tails, minlength=block.size)
        end, zero = np.cumsum(degree), np.zeros_like(degree)
        longest = self.duration(sum(map(len, block.groups)) * block.size)
        pairs = _pairs(block) if len(block.groups) > 1 and longest <= _LONGEST_TEST else []
        tally: Any = Tally(
            sites=block.size,
            links=len(block.links),
            pairs=len(pairs),
            by_site=int(block.failures.sites_fail),
            random=1 + (seed + 1) * 2654435761 % (workspace.MODULUS - 1),
        )
        if code is not PLAIN:
            tally = np.rec.array([astuple(tally)], dtype=record(Tally))[0]
        self._space = Workspace(
            sites=self._table(Site, end - degree, end, zero, block.terminal, zero, zero, zero),
            arcs=self._table(Arc, tails, slot, np.full_like(tails, CERTAIN)),
            slots=self._table(Slot, order, tails[order ^ 1]),
            tally=tally,
            pairs=self._numbers(np.array(pairs)),
            journal=self._numbers(np.zeros(moves.MAX_LOGGED + 4 * block.size)),
            queue=self._numbers(zero),
            path=self._numbers(zero),
            frontier=self._numbers(np.zeros(len(tails))),
            active=self._numbers(np.zeros(moves.MAX_ACTIVE)),
        )

    @property
    def excess(self) -> int:
        """The design's links less the block's sites."""
        return int(self._space.tally.excess)

    @property
    def work(self) -> int:
        """The work done so far, about one for each site visited."""
        return int(self._space.tally.work)

    def duration(self, work: int) -> int:
        """The microseconds that so much work is reckoned to take."""
        return 1 + work * self._pace // 1000

    def load(self, design: Mask) -> None:
        """Become the core of a design."""
        self.code["load"](self._space, self._numbers(design))

    def design(self) -> Mask:
        """The core, and a link by which each other site hangs from it."""
        return self._span() > 0

    def links(self) -> Mask:
        """Which links are in the core."""
        return np.equal(self._span(), 1)

    def weigh(self, values: NDArray[np.float64]) -> None:
        """Favour each link by its value, from 0 to 1."""
        self.values = values
        weights = np.repeat(_LIGHTEST + (CERTAIN - _LIGHTEST) * values, 2).astype(np.int64)
        arcs: Any = self._space.arcs
        self._space.tally.guided = 1
        if self.code is PLAIN:
            for arc, weight in zip(arcs, weights.tolist(), strict=True):
                arc.weight = weight
        else:
            arcs["weight"] = weights

    def improve(self, microseconds: int, excess: int, *, tested: bool = True) -> int:
        """Walk for about so long, or down to `excess`, and return how long it took.

        Unless `tested`, the walks heed only degrees, and the core may fall apart.
        """
        self._space.tally.tested = int(tested)
        return self._measure("improve", 1 + 1000 * microseconds // self._pace, excess)

    def join(self, first: int, second: int) -> int:
        """Add an ear unless two sites of the core are protected, and return how long it took."""
        return self._measure("join", first, second)

    def _measure(self, name: str, *arguments: int) -> int:
        before = self.work
        self.code[name](self._space, *arguments)
        return self.duration(self.work - before)

    def _span(self) -> Ints:
        design = self._numbers(np.zeros(len(self.block.links)))
        self.code["span"](self._space, design)
        return np.asarray(design)

    def _numbers(self, values: NDArray[Any]) -> Any:
        numbers = values.astype(np.int64)
        return numbers.tolist() if self.code is PLAIN else numbers

    def _table(self, kind: type, *columns: Ints | Mask) -> Any:
        if self.code is PLAIN:
            return list(map(kind, *map(self._numbers, columns)))
        return np.column_stack(columns).astype(np.int64, copy=False).view(record(kind)).ravel()


def _pairs(block: Block) -> list[int]:
    """The ends of pairs whose protection is that of every group.

    Under link failure protection is transitive. Under site failure three sites that are protected
    in pairs lie in one block, so every site is paired with the first two of its group.
    """
    anchors = 2 if block.failures.sites_fail else 1
    return [end for group in block.groups for pair in anchored(group, anchors) for end in pair]
