"""The cutting-plane loop: solve, add violated rows, solve again."""

from collections.abc import Generator, Iterable
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block
from earwitness.solvers.best.parity import Parity
from earwitness.solvers.best.proof import level
from earwitness.solvers.best.relaxation import Point, Relaxation
from earwitness.solvers.best.rows import EPSILON, Floats, Formulation, Row
from earwitness.solvers.best.separation import Support
from earwitness.solvers.best.substitution import Substitution

_PROGRESS = 0.02
_STEP = 5000  # work between two chances to stop
_ROOM = 20  # entries for each link, in the rows of one kind that a round adds
_PARITY_ROOM = 5  # these rows are dense, and most of them repeat each other


@dataclass
class Stall:
    """Notices when `patience` rounds in a row have hardly raised the value."""

    patience: int
    _value: float = -1
    rounds: float = 0

    def reached(self, point: Point, weight: float = 1) -> bool:
        """Count one more round, or a part of one."""
        if point.value > self._value + _PROGRESS:
            self._value, self.rounds = point.value, 0
        else:
            self.rounds += weight
        return self.rounds >= self.patience


class Cutter:
    """A relaxation with its separators. Generators yield their work, as `Relaxation.solve` does."""

    def __init__(self, block: Block, seed: int) -> None:
        self.formulation = Formulation(block)
        self.substitution = Substitution(self.formulation)
        self.relaxation = Relaxation(self.formulation, self.substitution, seed)
        self.hub_rows = 0  # added in the latest round

    def values(self, point: Point) -> Floats:
        """The value of each variable."""
        values: Floats = np.append(point.columns, 1.0)[self.substitution.columns]
        return values

    def settle(self, fixed: dict[int, int], goal: int) -> Generator[int, None, Point]:
        """Cut until the value reaches `goal`, the point is a feasible core, or progress stalls."""
        self.relaxation.fix(fixed)
        stall = Stall(1)
        while True:
            point = yield from self.relaxation.solve()
            if level(point.value) >= goal or (stall.reached(point) and len(fractional(point))):
                return point
            if not (yield from self.separate(point)):
                return point

    def separate(self, point: Point, wanted: float = 0) -> Generator[int, None, int]:
        """Add rows that the latest point violates, and return how many.

        The dear kinds are tried only if the others give fewer than are `wanted`.
        """
        self.relaxation.tidy()
        support = Support(self.formulation, self.values(point))
        added = yield from self._collect(support.ends(), support)
        added += yield from self._collect(support.partitions(), support)
        added += yield from self._collect(support.cuts(), support)
        self.hub_rows = yield from self._collect(support.hub_partitions(), support)
        added += self.hub_rows
        if added < wanted and len(fractional(point)):
            added += yield from self._collect(support.site_cuts(), support)
            parity = Parity(self.formulation, self.substitution, point.columns)
            added += yield from self._collect(
                parity.rows(self.relaxation.rows()), parity, _PARITY_ROOM
            )
        return added

    def _collect(
        self, rows: Iterable[Row | None], source: Support | Parity, room: int = _ROOM
    ) -> Generator[int, None, int]:
        """Add rows until there are no more, or they would take more than their share of memory."""
        added, room = 0, room * (len(self.formulation.ends) + 100)
        for row in rows:
            if row is not None and self.relaxation.add(row):
                added += 1
                room -= row.size
                source.work += 20 + 2 * len(row.form)
                if room < 0:
                    break
            if source.work > _STEP:
                yield source.work
                source.work = 0
        yield source.work
        source.work = 0
        return added

    def design(self, point: Point) -> Ints:
        """The design around a feasible core. Cycles that reach no protected site are left out."""
        incident, in_core = self.formulation.incident, (self.values(point) > 0.5).tolist()
        sites = [self.formulation.block.groups[0][0]]
        reached, kept = set(sites), set()
        for core_only in True, False:
            for site in sites:
                for neighbour, link in incident[site].items():
                    if in_core[link] if core_only else neighbour not in reached:
                        kept.add(link)
                        if neighbour not in reached:
                            reached.add(neighbour)
                            sites.append(neighbour)
        return np.array(sorted(kept))


def fractional(point: Point) -> Ints:
    """The columns that are neither 0 nor 1."""
    return np.flatnonzero(np.abs(point.columns - 0.5) < 0.5 - EPSILON)
