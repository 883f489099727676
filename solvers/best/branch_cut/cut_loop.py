"""The cutting-plane loop: solve, add violated rows, solve again."""

import math
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import tee
from typing import Generic, Protocol, TypeVar

import numpy as np

from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import Fixing, Formulation, Point, Source
from earwitness.solvers.best.branch_cut.matrix import Matrix
from earwitness.solvers.best.branch_cut.multipliers import level
from earwitness.solvers.best.branch_cut.pool import Pool
from earwitness.solvers.best.branch_cut.relaxation import Relaxation
from earwitness.solvers.best.branch_cut.rows import Row
from earwitness.solvers.best.branch_cut.separation.parity import KnownCuts, Parity

_PROGRESS = 0.02  # of a grain
_ENOUGH_KNOWN = 5  # rows from the pool, which spare the search for new ones
_ROWS_A_KNOWN = 100  # and one for so many rows of the program
_ROOM = 20  # entries for each link, in the rows of one kind that a round adds
_SPARE_LINKS = 100  # so that a small block has room too
_PARITY_ROOM = 5  # these rows are dense, and most of them repeat each other


class Changeable(Protocol):
    """What the loop asks of a linear program. `Relaxation` describes these."""

    def add(self, rows: Sequence[Row]) -> int: ...
    def widen(self) -> int: ...
    def tidy(self) -> Matrix: ...


Relaxed = TypeVar("Relaxed", bound=Changeable)


@dataclass
class Stall:
    """Notices when `patience` rounds in a row have hardly raised the value."""

    patience: int
    grain: int  # as in `Formulation.grain`
    _value: float = -math.inf
    rounds: float = 0

    def reached(self, point: Point, weight: float = 1) -> bool:
        """Count one more round, or a part of one."""
        if point.value > self._value + _PROGRESS * self.grain:
            self._value, self.rounds = point.value, 0
        else:
            self.rounds += weight
        return self.rounds >= self.patience


class Cutter(Generic[Relaxed]):
    """A relaxation with its separators. Generators yield their work, as `Relaxation.solve` does."""

    def __init__(
        self, formulation: Formulation, relaxation: Relaxed, random: np.random.Generator
    ) -> None:
        self._random = random
        self.formulation = formulation
        self.relaxation = relaxation
        self.pace = 1.0  # the least of the kinds that the latest round added
        self._pool = Pool(
            Matrix.of(formulation.spare_rows, formulation.rows, formulation.column_of)
        )
        self._known_cuts = KnownCuts(formulation.rows)
        self._fruitless = self._rested = 0  # rounds in a row that found nothing, or were left out

    def start(self) -> Iterator[int]:
        """Add the formulation's first rows."""
        building, built = tee(self.formulation.first_rows())
        yield from estimates.in_steps(estimates.first_row(len(row.form)) for row in building)
        self.relaxation.add(list(built))

    def price(self, point: Point) -> Generator[int, None, bool]:
        """Add columns that would lower the point's value, and return whether there are any."""
        if gained := (yield from self.formulation.add_columns(point)):
            yield self.relaxation.widen()
        return gained

    def solve(self: "Cutter[Relaxation]") -> Generator[int, None, Point]:
        """The optimum over all variables, those without a column included."""
        while True:
            point = yield from self.relaxation.solve()
            if not (yield from self.price(point)):
                return point

    def settle(
        self: "Cutter[Relaxation]", fixed: Fixing, goal: int, grain: int, wanted: float = 0
    ) -> Generator[int, None, Point]:
        """Cut until the value reaches `goal`, the point is feasible, or progress stalls.

        Variables without a column stay 0.
        """
        self.relaxation.fix(fixed)
        stall = Stall(1, grain)
        while True:
            point = yield from self.relaxation.solve()
            if level(point.value) >= goal or (stall.reached(point) and len(point.undecided)):
                return point
            if (len(point.undecided) and self.rests()) or not (
                yield from self.separate(point, wanted)
            ):
                return point

    def rests(self) -> bool:
        """Whether to leave out a round. In a knapsack, ever more are while they find nothing."""
        if not self.formulation.tuning.is_knapsack or self._rested >= self._fruitless**2:
            return False
        self._rested += 1
        return True

    def separate(self, point: Point, wanted: float = 0) -> Generator[int, None, int]:
        """Add rows that the latest point violates, and return how many.

        The dear kinds are tried only if the others give fewer than are `wanted`.
        """
        if len(dropped := self.relaxation.tidy()):
            self._pool.keep(dropped)
        self.pace = 1
        added = yield from self._collect(self._pool.take_violated(point.columns), self._pool)
        if added >= max(_ENOUGH_KNOWN, len(point.matrix) / _ROWS_A_KNOWN):
            return added
        kinds = []
        for kind in self.formulation.violated(point):
            kinds.append(kind)
            if not kind.dear or (added < wanted and len(point.undecided)):
                found = yield from self._collect(kind.rows, kind.source)
                added += found
                if found:
                    self.pace = min(self.pace, kind.pace)
                if kind.dear:  # one dear kind does not spare the next
                    wanted += found
        if added < wanted and len(point.undecided):
            snug = (row for kind in kinds for row in kind.snug(self._random))
            parity = Parity(self.formulation, point, self._known_cuts, self._random)
            added += yield from self._collect(parity.rows(snug), parity, _PARITY_ROOM)
        self._fruitless, self._rested = 0 if added else self._fruitless + 1, 0
        return added

    def _collect(
        self, rows: Iterable[Row | None], source: Source, entries_a_link: int = _ROOM
    ) -> Generator[int, None, int]:
        """Add rows until there are no more, or they would take more than their share of memory."""
        found, variables = [], self.formulation.rows.variables
        room = entries_a_link * (len(self.formulation.rows.block.links) + _SPARE_LINKS)
        for row in rows:
            if row is not None:
                found.append(row)
                room -= row.size
                source.work += estimates.FOUND_ROW
                if room < 0:
                    break
            if source.work > estimates.STEP:
                yield source.work
                source.work = 0
        added = self.relaxation.add(found) if found else 0
        if found:
            source.work += estimates.adding_rows(variables, (len(row.form) for row in found))
        yield source.work
        source.work = 0
        return added
