"""The formulation that adds up costs, over ring links and spurs."""

import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.limits import MAX_NUMBER
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import (
    MOST_COEFFICIENT,
    NOISE,
    SCALES,
    Kind,
    Point,
    Tuning,
)
from earwitness.solvers.best.branch_cut.matrix import NO_COLUMN
from earwitness.solvers.best.branch_cut.rows import ONE, Floats, Row, vector_of
from earwitness.solvers.best.branch_cut.separation.support import Support
from earwitness.solvers.best.rings.ascent import Ascent
from earwitness.solvers.best.rings.outskirts import Outskirts
from earwitness.solvers.best.rings.reaching import Reacher
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.rings.search.designs import cheapest_at_sites
from earwitness.solvers.best.standing import Standing

CUT_PACE = 1 / 2  # a point can dodge a cut many times, by a link that costs little more
SPARSE = 3  # links a site, up to which all have columns from the start
NEAREST = 5  # beyond that, so many at each site do
_BUSY = 4  # ring links at a site; up to here, its partitions cost more than they gain
_CROWDED = 16  # links a site, past which rows leave out the dear ones
_HEEDED = 12  # links at each site that they start with
_LARGEST_VALUE = 2**27  # HiGHS's tolerances are absolute, so larger costs are scaled down
_WORTH_A_COLUMN = 1e-7  # in HiGHS's units; it leaves smaller errors itself
_HEADROOM = 2**8  # what a 64-bit integer safely holds, over `MAX_NUMBER`
_SITES_A_ROW = 100  # for a round to want a row; cuts alone close most small blocks
_FEWEST_NEW = 50  # columns that one round may add, or one for each site
# The bound rises in many strides. Rounded rows shrink a tree, but their own sums are too dense.
_TUNING = Tuning(
    patience=6, keeps_trees=True, few_rows_in_tree=3, most_rounded=50, rounds_again=False
)


def violated_rows(rows: RingRows, values: Floats, offered: Mask) -> Iterator[Kind]:
    """As `Formulation.violated`, for these values. The variables `offered` have columns."""
    if len(rows.home) < len(rows.required):
        reacher = Reacher(rows, values, offered)
        yield Kind(reacher.cuts(), reacher, CUT_PACE)
    if rows.block.groups:
        support = _ring_support(rows, values)
        yield Kind(support.partitions(), support)
        yield Kind(support.cuts(), support, CUT_PACE, snug=support.snug_rows)
        yield Kind(support.hub_partitions(_BUSY), support)
        yield Kind(support.site_cuts(), support, dear=True)


def _ring_support(rows: RingRows, values: Floats) -> Support:
    rings = values[: rows.links]
    used = np.flatnonzero(rings > 0)
    load = np.bincount(rows.block.links[used].ravel(), rings[used].repeat(2), rows.block.size)
    presence = np.maximum(np.minimum(load / 2, 1), rows.block.terminal)
    support = Support(rows, np.append(rings, presence))
    support.work += estimates.ring_support(rows.block.size, rows.links)
    return support


class RingFormulation:
    """A `Formulation` that starts with few columns, and generates the others."""

    _most_coefficient = MOST_COEFFICIENT  # of any row
    spare_rows: Sequence[Row] = ()

    def __init__(self, rows: RingRows, standing: Standing, ascent: Ascent, seed: int) -> None:
        assert standing.costs is not None
        self.rows, self._ascent = rows, ascent
        self.tuning = replace(
            _TUNING, few_rows=min(_TUNING.few_rows, rows.block.size / _SITES_A_ROW)
        )
        # No better design has a link that costs more than this one, so a lower cost loses nothing.
        self._ceiling = standing.cost + 1
        self._exact = np.minimum(standing.costs, self._ceiling)[rows.items]
        self._noisy = self._exact - self._noise(seed)
        self._reduced = self._noisy  # of the heeded variables, as they were last priced
        self.unit = max(1.0, self._ceiling / _LARGEST_VALUE)
        self.offset, self.beyond_reach = 0.0, self._ceiling / self.unit
        self.leaders, self.costs = np.zeros(0, dtype=np.int64), np.zeros(0)
        self.column_of = np.full(rows.variables, NO_COLUMN)
        self._admit(self._first_variables(standing.costs, standing.incumbent))
        self._outskirts = self._narrowed()

    @property
    def has_column(self) -> Mask:
        """By variable."""
        has_column: Mask = self.column_of != NO_COLUMN
        return has_column

    def grain(self, gap: int) -> int:
        """The gap itself, since costs have no natural step."""
        return max(1, gap)

    def enough(self, goal: int, incumbent: int) -> int:
        """A leaf that is proved beyond the goal serves the next tree too."""
        return incumbent

    def first_rows(self) -> Iterator[Row]:
        yield from self.rows.of_single_sites()
        yield from (row for row in self._ascent.terms if not row.grounds.at_one_site)

    def add_columns(self, point: Point) -> Generator[int, None, bool]:
        rows = self.rows
        while True:
            heeded = rows.heeded
            costs = self._noisy[heeded]
            reduced = self._reduced = costs - rows.combined(point.rows, point.multipliers)
            yield estimates.reduced_costs(len(heeded), (len(row.form) for row in point.rows))
            # A variable with no cost and no multiplier has only its noise to offer.
            wanted = reduced < np.minimum(costs, 0) - _WORTH_A_COLUMN * self.unit
            found = np.flatnonzero(wanted & (self.column_of[heeded] == NO_COLUMN))
            if len(found):
                most = max(_FEWEST_NEW, rows.block.size)
                self._admit(heeded[found[np.argsort(reduced[found], kind="stable")[:most]]])
                return True
            if not (self._outskirts and self._outskirts.bring_in(point.rows, point.multipliers)):
                return False

    def values(self, point: Point) -> Floats:
        values = np.zeros(self.rows.variables)
        values[self.leaders[: len(point.columns)]] = point.columns
        return values

    def violated(self, point: Point) -> Iterator[Kind]:
        return violated_rows(self.rows, self.values(point), self.has_column)

    def rounded(self, terms: dict[Row, int], divisor: int) -> Row | None:
        row = self.rows.rounded(terms, divisor)
        largest = np.abs(vector_of(row.form).coefficients).max(initial=0)
        return row if largest <= MOST_COEFFICIENT else None

    def pressure(self, point: Point) -> Floats:
        """A dear link has more bearing on the value than many rows have."""
        return self._exact[self.leaders].astype(np.float64)

    def scales(self, point: Point) -> Sequence[int]:
        finest = self._finest_scale(point)
        return sorted({min(scale, finest) for scale in SCALES})

    def least(
        self, terms: dict[Row, int], scale: int, assumed: dict[int, int]
    ) -> tuple[dict[Row, int], int]:
        reduced = self._reduced_costs(terms, scale)
        used = reduced < 0
        used[self.rows.position_of(np.fromiter(assumed, np.int64))] = list(assumed.values())
        right = -sum(times * row.form[ONE] for row, times in terms.items())
        if self._outskirts:
            multipliers = np.array(list(terms.values())) / scale
            right -= math.ceil(scale * self._outskirts.overdraft(list(terms), multipliers))
        return terms, right + sum(reduced[used].tolist())

    def design(self, point: Point) -> Ints:
        return np.unique(self.rows.items[self.values(point) > 0.5])

    def design_near(self, point: Point, incumbent: int) -> Generator[int, None, Ints | None]:
        yield from ()
        return None

    def work_to_argue(self, terms: dict[Row, int]) -> int:
        return estimates.ring_argument(len(self.rows.heeded), (len(row.form) for row in terms))

    def _narrowed(self) -> Outskirts | None:
        """On a dense block, have the rows heed only the links with a column, and the cheapest."""
        rows, block = self.rows, self.rows.block
        if rows.links <= _CROWDED * block.size:
            return None
        near = np.append(rows.items[self.leaders], cheapest_at_sites(block, block.costs, _HEEDED))
        return Outskirts(rows, near)

    def _noise(self, seed: int) -> Floats:
        """Taken off the costs, it keeps the value a lower bound, and has free links used."""
        rows = self.rows
        return np.random.default_rng(seed).random(rows.variables) * NOISE / rows.block.size

    def _finest_scale(self, point: Point) -> int:
        """Multipliers must stay below 2^53, and their sums within 64 bits."""
        sums = max(self._most_coefficient * point.multipliers.sum(), self._ceiling)
        largest = max(point.multipliers.max(initial=0), sums / _HEADROOM)
        return max(1, min(MAX_NUMBER, int(MAX_NUMBER / largest)))

    def _reduced_costs(self, terms: dict[Row, int], scale: int) -> Ints:
        """Of the heeded variables, exactly, and `scale` times over."""
        multipliers = np.array(list(terms.values()), dtype=np.int64)
        reduced: Ints = scale * self._exact[self.rows.heeded]
        reduced -= self.rows.combined(list(terms), multipliers)
        return reduced

    def _first_variables(self, costs: Ints, design: Ints) -> Ints:
        """Those that the ascent paid for, a design's, and the cheapest ring links at each site."""
        rows, block = self.rows, self.rows.block
        near = np.full(rows.links, rows.links <= SPARSE * block.size and bool(block.groups))
        near[design] = True
        rings = near.copy()
        if block.groups:
            rings[cheapest_at_sites(block, costs, NEAREST)] = True
        wanted = np.concatenate([rings, near, near]) | (self._ascent.reduced_costs == 0)
        return np.flatnonzero(wanted & rows.useful)

    def _admit(self, variables: Ints) -> None:
        self.column_of[variables] = len(self.leaders) + np.arange(len(variables))
        self.leaders = np.append(self.leaders, variables)
        self.costs = self._noisy[self.leaders] / self.unit
