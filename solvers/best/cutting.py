"""The cutting-plane loop: solve, add violated rows, solve again."""

from collections.abc import Generator, Iterable
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block
from earwitness.solvers.best.parity import parity_rows
from earwitness.solvers.best.proof import level
from earwitness.solvers.best.relaxation import Point, Relaxation
from earwitness.solvers.best.rows import EPSILON, Floats, Formulation, Row
from earwitness.solvers.best.separation import Support
from earwitness.solvers.best.substitution import Substitution

_PROGRESS = 0.02
_FEW = 5  # with fewer new rows than this, the dearer kinds are tried too


@dataclass
class Stall:
    """Notices when `patience` rounds in a row have hardly raised the value."""

    patience: int
    _value: float = -1
    _rounds: int = 0

    def reached(self, point: Point) -> bool:
        """Count one more round."""
        if point.value > self._value + _PROGRESS:
            self._value, self._rounds = point.value, 0
        else:
            self._rounds += 1
        return self._rounds >= self.patience


class Cutter:
    """A relaxation with its separators. Generators yield their work, as `Relaxation.solve` does."""

    def __init__(self, block: Block) -> None:
        self.formulation = Formulation(block)
        self.substitution = Substitution(self.formulation)
        self.relaxation = Relaxation(self.formulation, self.substitution)

    def values(self, point: Point) -> Floats:
        """The value of each variable."""
        values: Floats = np.append(point.columns, 1.0)[self.substitution.columns]
        return values

    def settle(self, fixed: dict[int, int], goal: int) -> Generator[int, None, Point]:
        """Cut until the bound reaches `goal`, the point is a feasible core, or a fraction stalls."""
        self.relaxation.fix(fixed)
        stall = Stall(1)
        while True:
            point = yield from self.relaxation.solve()
            if level(point.value) >= goal or (stall.reached(point) and len(fractional(point))):
                return point
            if not (yield from self.separate(point, thorough=False)):
                return point

    def separate(self, point: Point, *, thorough: bool) -> Generator[int, None, int]:
        """Add rows that the latest point violates. Returns how many."""
        self.relaxation.tidy()
        support = Support(self.formulation, self.values(point))
        reported = 0

        def collect(rows: Iterable[Row | None]) -> Generator[int, None, int]:
            nonlocal reported
            added = 0
            for row in rows:
                if row is not None:
                    added += self.relaxation.add([row])
                if support.work > reported + 5000:
                    yield -reported + (reported := support.work)
            return added

        added = self.relaxation.add(support.ends())
        added += yield from collect(support.partitions())
        added += yield from collect(support.cuts())
        if thorough and added < _FEW and len(fractional(point)):
            added += yield from collect(support.site_cuts())
            rows = self.relaxation.rows()
            yield sum(len(form) for _, form in rows) // 2
            for row in parity_rows(self.formulation, self.substitution, rows, point.columns):
                added += self.relaxation.add([row])
                yield 4 * len(row.form) + 10 * len(row.reason.terms)
        yield support.work - reported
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
