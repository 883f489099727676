"""A block's workspace together with the code that works on it, plain or compiled."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.chance import MODULUS
from earwitness.solvers.best.cores.search import moves, workspace
from earwitness.solvers.best.cores.search.workspace import (
    CERTAIN,
    Arc,
    Site,
    Slot,
    Tally,
    Workspace,
)
from earwitness.solvers.best.native import Code
from earwitness.solvers.blocks import anchored

KERNELS = (workspace, moves)
SLICE = 32_000  # microseconds between two looks at the clock

_LIGHTEST = CERTAIN // 16  # the weight of a link that the relaxation does without
_LONGEST_TEST = 100_000  # microseconds to test every pair; past it, groups are treated as one


class Core:
    """The core of a design, which starts empty."""

    def __init__(self, block: Block, seed: int, code: Code) -> None:
        self.block, self.code = block, code
        self.values: NDArray[np.float64] | None = None
        self._pace = estimates.compiled_walk_pace(block.size)
        if not code.is_compiled:
            self._pace = estimates.PLAIN_WALK_PACE
        tails = block.links.ravel()
        order = np.argsort(tails, kind="stable")
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        degree = np.bincount(tails, minlength=block.size)
        end = np.cumsum(degree)
        longest = self.duration(sum(map(len, block.groups)) * block.size)
        pairs = _pairs(block) if len(block.groups) > 1 and longest <= _LONGEST_TEST else []
        tally = Tally(
            sites=block.size,
            links=len(block.links),
            pairs=len(pairs),
            by_site=int(block.failures.sites_fail),
            random=1 + (seed + 1) * 2654435761 % (MODULUS - 1),
        )
        self._space = Workspace(
            sites=code.table(
                Site, block.size, first=end - degree, end=end, terminal=block.terminal
            ),
            arcs=code.table(Arc, len(tails), tail=tails, slot=slot, weight=np.array(CERTAIN)),
            slots=code.table(Slot, len(tails), arc=order, head=tails[order ^ 1]),
            tally=code.record(tally),
            pairs=code.numbers(np.array(pairs, dtype=np.int64)),
            journal=code.zeros(moves.MAX_LOGGED + 4 * block.size),
            queue=code.zeros(block.size),
            path=code.zeros(block.size),
            frontier=code.zeros(len(tails)),
            active=code.zeros(moves.MAX_ACTIVE),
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
        self.code[workspace.load](self._space, self.code.numbers(design))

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
        self._space.tally.guided = 1
        self.code.write(self._space.arcs, "weight", weights)

    def improve(self, microseconds: int, excess: int, *, tested: bool = True) -> int:
        """Walk for about so long, or down to `excess`, and return how long it took.

        Unless `tested`, the walks heed only degrees, and the core may fall apart.
        """
        self._space.tally.tested = int(tested)
        return self._measure(moves.improve, 1 + 1000 * microseconds // self._pace, excess)

    def join(self, first: int, second: int) -> int:
        """Add an ear unless two sites of the core are protected, and return how long it took."""
        return self._measure(moves.join, first, second)

    def _measure(self, kernel: Callable[..., None], *arguments: int) -> int:
        before = self.work
        self.code[kernel](self._space, *arguments)
        return self.duration(self.work - before)

    def _span(self) -> Ints:
        design = self.code.zeros(len(self.block.links))
        self.code[workspace.span](self._space, design)
        return np.asarray(design)


def _pairs(block: Block) -> list[int]:
    """The ends of pairs whose protection is that of every group.

    Under link failure protection is transitive. Under site failure three sites that are protected
    in pairs lie in one block, so every site is paired with the first two of its group.
    """
    anchors = 2 if block.failures.sites_fail else 1
    return [end for group in block.groups for pair in anchored(group, anchors) for end in pair]
