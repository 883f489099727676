"""The formulation that counts links: a design's sites, plus its core's links, less its sites."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import Degree
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import (
    MOST_COEFFICIENT,
    NOISE,
    SCALES,
    Kind,
    Point,
    Tuning,
)
from earwitness.solvers.best.branch_cut.rows import ONE, Floats, Row, rounded, vector_of
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.best.branch_cut.separation.support import Support
from earwitness.solvers.best.cores.rows import CoreRows
from earwitness.solvers.best.cores.substitution import Substitution

_BUSY = 3  # links at a site; up to here, cuts and parity do nearly as well
_HUB_PACE = 1 / 8  # a hub gives one row a round
_NOTHING = 0.01  # a smaller multiplier is noise
_SITES_A_RETREAT = 80  # in a small block, a new dive costs little more
_TUNING = Tuning(patience=6, keeps_trees=False)  # each link is proved afresh


def violated_rows(rows: CoreRows, values: Floats) -> Iterator[Kind]:
    """As `Formulation.violated`, for these values."""
    support = Support(rows, values)
    support.work += len(values)
    yield Kind(_ends(rows, values), support)
    yield Kind(support.components(), support)
    yield Kind(support.partitions(), support)
    yield Kind(support.cuts(), support, snug=support.snug_rows)
    yield Kind(support.hub_partitions(_BUSY), support, _HUB_PACE)
    yield Kind(support.site_cuts(), support, dear=True)


def _ends(rows: CoreRows, values: Floats) -> Iterator[Row]:
    """Links that are in the core more than one of their ends is."""
    links = rows.block.links
    over = values[: len(links), None] - values[len(links) + links] > TOLERANCE
    pairs = zip(np.nonzero(over)[0].tolist(), links[over].tolist(), strict=True)
    return (rows.end(link, site) for link, site in pairs)


class CoreFormulation:
    """A `Formulation` in which every variable has a column from the start."""

    spare_rows: Sequence[Row] = ()

    def __init__(self, block: Block, seed: int) -> None:
        self.rows, self._links = CoreRows(block), block.links
        self.tuning = replace(_TUNING, retreats=block.size // _SITES_A_RETREAT)
        self._substitution = Substitution(self.rows)
        self.column_of = self._substitution.columns
        self.leaders = np.array(self._substitution.leaders, dtype=np.int64)
        objective = vector_of(self.rows.objective)
        columns = self.column_of[objective.variables]
        *costs, constant = np.bincount(
            columns % (len(self.leaders) + 1), objective.coefficients, len(self.leaders) + 1
        )
        noise = np.random.default_rng(seed).random(len(self.leaders)) * NOISE / len(block.links)
        self.costs = np.array(costs) + noise
        # The noise is taken off again, so that the value stays a lower bound.
        self.offset = float(objective.constant + constant - noise.sum())
        self.beyond_reach = float(len(block.links) + 1)
        self.unit = 1.0

    def grain(self, gap: int) -> int:
        """One link."""
        return 1

    def enough(self, goal: int, incumbent: int) -> int:
        return goal

    def first_rows(self) -> list[Row]:
        return self.rows.degrees

    def add_columns(self, point: Point) -> Generator[int, None, bool]:
        yield from ()
        return False

    def values(self, point: Point) -> Floats:
        values: Floats = np.append(point.columns, 1.0)[self._substitution.columns]
        return values

    def violated(self, point: Point) -> Iterator[Kind]:
        return violated_rows(self.rows, self.values(point))

    def rounded(self, terms: dict[Row, int], divisor: int) -> Row | None:
        row = rounded(self._substitution.lift(terms, {})[0], divisor)
        small = all(abs(c) <= MOST_COEFFICIENT for v, c in row.form.items() if v != ONE)
        return row if small else None

    def pressure(self, point: Point) -> Floats:
        """The rows that count are those that differ from the proof of a mere cycle."""
        matrix = point.matrix
        of_cycle = np.array([isinstance(row.reason, Degree) for row in matrix.rows]) / 2
        counts = (point.duals > 0) & (np.abs(point.duals - of_cycle) > _NOTHING)
        return np.bincount(matrix.columns, counts[matrix.owners], len(self.leaders)).astype(
            np.float64
        )

    def scales(self, point: Point) -> Sequence[int]:
        return SCALES

    def least(
        self, terms: dict[Row, int], scale: int, assumed: dict[int, int]
    ) -> tuple[dict[Row, int], int]:
        target = {variable: scale * cost for variable, cost in self.rows.objective.items()}
        lifted, reduced_costs = self._substitution.lift(terms, target)
        known = assumed | {ONE: 1}
        return lifted, sum(
            c * known[v] if v in known else min(c, 0) for v, c in reduced_costs.items()
        )

    def design(self, point: Point) -> Ints:
        """The design around a feasible core. Cycles that reach no protected site are left out."""
        incident, in_core = self.rows.incident, (self.values(point) > 0.5).tolist()
        sites = [self.rows.block.groups[0][0]]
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

    def design_near(self, point: Point, incumbent: int) -> Generator[int, None, Ints | None]:
        yield from ()
        return None

    def work_to_argue(self, terms: dict[Row, int]) -> int:
        return estimates.core_argument(len(self._links), len(terms))
