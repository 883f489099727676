"""Rounds of gradient steps, each of which ends in an exact bound.

The linear program starts with the degree rows alone: it is a fractional 2-edge cover. Some best
multipliers are then 0, 1/2 or 1, so rough ones can be rounded to those with little loss.
Later rounds may add the rows that are quick to find: ends of links, and cuts round a few sites.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import ceil_div
from earwitness.solvers.best.cores.cover.rows import CoverRows, Cuts
from earwitness.solvers.best.cores.cover.separation import violated_cuts, violated_ends
from earwitness.solvers.best.gradient import Program
from earwitness.solvers.best.native import Code
from earwitness.solvers.best.standing import Standing

_STEPS = 30  # in a round
_DEGREE_ROUNDS = 2  # the bound of the degree rows settles within these at any size
_SEPARATING_ROUNDS = 8
_LEAST_GAIN = 1e-4  # of the bound, in one of those; after less, the search need not wait for more
_SCALES = 2, 1024  # of the multipliers; halves drop the noise where they are enough
_IDLE_SLACK = 0.1  # from which a row with no multiplier is dropped


class Cover:
    """The relaxation of a block. Its methods yield the work of each step."""

    def __init__(self, block: Block, standing: Standing, seed: int) -> None:
        self._block, self._standing = block, standing
        self._random = np.random.default_rng(seed)
        self._rows = CoverRows.of_degrees(block)
        links, size = len(block.links), block.size
        shares = (1 / np.bincount(block.links.ravel()))[block.links].sum(axis=1)
        self._program = Program(
            costs=np.repeat([1, -1], [links, size]).astype(np.float32),
            matrix=self._rows.matrix(),
            right=self._rows.right(),
            fixed=np.append(np.zeros(links, dtype=np.bool_), block.terminal),
            values=np.append(shares, np.ones(size)).astype(np.float32),
            multipliers=np.full(size, 0.5, dtype=np.float32),
        )

    def by_degrees(self) -> Iterator[int]:
        """Raise the bound as far as degrees go."""
        yield estimates.cover_rows(self._program.matrix.nnz)
        for _ in range(_DEGREE_ROUNDS):
            yield from self._round()

    def by_more_rows(self, code: Code) -> Iterator[int]:
        """Raise it with ends and cuts, while that gains. `code` has the kernels that find them."""
        block, program, standing = self._block, self._program, self._standing
        for _ in range(_SEPARATING_ROUNDS):
            before = max(standing.bound, standing.reached)
            cuts = yield from violated_cuts(block, program.values, code, self._random)
            self._add(violated_ends(block, program.values), cuts)
            yield estimates.cover_rows(program.matrix.nnz)
            yield from self._round()
            if standing.reached < before * (1 + _LEAST_GAIN):
                return

    def _round(self) -> Iterator[int]:
        program, rows = self._program, self._rows
        for _ in program.steps(_STEPS):
            yield estimates.cover_step(program.matrix.nnz)
        for scale in _SCALES:
            multipliers = np.rint(program.multipliers * scale).astype(np.int64)
            bound = self._block.size + ceil_div(program.least(multipliers, scale), scale)
            evidence = partial(rows.evidence, multipliers, scale)
            self._standing.prove(bound, evidence, rows.steps_to_check(multipliers))
        self._standing.values = program.values.astype(np.float64)
        yield estimates.cover_rows(program.matrix.nnz)

    def _add(self, ends: Ints, cuts: Cuts) -> None:
        """Add rows, and drop the idle ones that were added earlier."""
        program, old = self._program, self._rows
        stays = (program.multipliers > 0) | (program.slack() < _IDLE_SLACK)
        _, ends_stay, cuts_stay = old.by_kind(stays)
        of_degrees, of_ends, of_cuts = old.by_kind(program.multipliers)
        of_ends = np.pad(of_ends[ends_stay], (0, len(ends)))
        of_cuts = np.pad(of_cuts[cuts_stay], (0, len(cuts.hinges)))
        self._rows = old.changed(stays, ends, cuts)
        program.matrix, program.right = self._rows.matrix(), self._rows.right()
        program.multipliers = np.concatenate([of_degrees, of_ends, of_cuts])
