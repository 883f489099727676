"""What the branch-and-cut asks of a formulation. It never asks which one it has."""

from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.matrix import Matrix
from earwitness.solvers.best.branch_cut.rows import Floats, Row, RowBuilder
from earwitness.solvers.best.branch_cut.separation.dominoes import Snug

# Equal costs make a vast optimal face, on which cuts would chase the point for ever. Tiny
# differences pin it down. This is about twice what they take off the value.
NOISE = 0.04
HUGE = 20_000  # sites, past which the simplex method is of no use
MOST_COEFFICIENT = 16  # of a rounded row
SCALES = 2, 24, 5040, 2**22  # of multipliers; small ones drop more rows and take fewer digits

Fixing = dict[int, int]  # the value of each fixed column


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """How the branch-and-cut spends its work on a formulation."""

    patience: int  # solves in a row for which a row may be idle before it is dropped
    keeps_trees: bool  # whether a branch tree grows on for the next bound
    few_rows: float = 5  # in a round, below which the dear kinds are searched for too
    few_rows_in_tree: float = 0  # likewise, in a case of a branch tree
    most_rounded: int = 40  # rows that one search for parity builds
    rounds_again: bool = True  # whether their sums may have rounded rows
    fewest_trials: int = 2  # of strong branching, however deep the case is
    retreats: int = 0  # that one dive may make; they pay where most choices cost nothing
    # Under a limit, rounding up is no safer than rounding down, and a case seldom gains rows.
    is_knapsack: bool = False


@dataclass(frozen=True, eq=False)
class Point:
    """An optimal solution of the linear program."""

    value: float
    columns: Floats
    undecided: Ints  # the columns that keep it from being a design; nearly always, the fractions
    matrix: Matrix  # the rows that the program had
    duals: Floats  # by row of the matrix
    is_possible: bool = True  # if not, the duals show that, and the columns mean nothing

    @cached_property
    def rows(self) -> list[Row]:
        """Those with a positive multiplier."""
        return list(map(self.matrix.rows.__getitem__, self.duals.nonzero()[0].tolist()))

    @cached_property
    def multipliers(self) -> Floats:
        """Of those rows."""
        return self.duals[self.duals.nonzero()[0]]


class Source(Protocol):
    """Whatever searches for rows."""

    work: int  # not yet accounted for


class Kind(NamedTuple):
    """The violated rows of one kind, found as they are asked for. None is a chance to stop."""

    rows: Iterable[Row | None]
    source: Source
    pace: float = 1  # the part of a round that they count for; less, if they take many to tell
    dear: bool = False  # whether they are worth a search only when other rows run short
    # Rows of this kind that have little slack, for sums that are to be rounded.
    snug: Callable[[np.random.Generator], Iterable[Snug]] = lambda random: ()


class Formulation(Protocol):
    """A block as an integer program. Each column stands for one variable, or for equal ones.

    Work is in about microseconds, reckoned with no clock.
    """

    column_of: Ints  # by variable, as in `Matrix.of`
    leaders: Ints  # by column: a variable
    costs: Floats  # by column
    offset: float  # of the objective
    beyond_reach: float  # a value above any bound that is to be proved
    unit: float  # of these three
    tuning: Tuning
    spare_rows: Sequence[Row]  # known to hold, and to be added only once they are violated

    @property
    def rows(self) -> RowBuilder:
        """Builds the rows."""

    def grain(self, gap: int) -> int:
        """What a rise in value is measured by, while the bound is this far below the incumbent."""

    def enough(self, goal: int, incumbent: int) -> int:
        """The bound past which a leaf needs no more work, in a tree that is to prove `goal`."""

    def first_rows(self) -> Iterable[Row]:
        """Those to start from."""

    def add_columns(self, point: Point) -> Generator[int, None, bool]:
        """Give columns to variables that would lower the value, and return whether any do."""

    def values(self, point: Point) -> Floats:
        """The value of each variable."""

    def violated(self, point: Point) -> Iterable[Kind]:
        """For a point with no fraction, a kind that is not dear has a row, or it is feasible."""

    def rounded(self, terms: dict[Row, int], divisor: int) -> Row | None:
        """A sum of rows, divided and rounded, unless it has a coefficient that is too large."""

    def pressure(self, point: Point) -> Floats:
        """For each column, how many of the rows that lift the bound hold it."""

    def scales(self, point: Point) -> Sequence[int]:
        """The denominators to try for the point's multipliers, in ascending order."""

    def least(
        self, terms: dict[Row, int], scale: int, assumed: dict[int, int]
    ) -> tuple[dict[Row, int], int]:
        """The terms of a leaf, and `scale` times what they prove if variables have these values."""

    def design(self, point: Point) -> Ints:
        """The design of a feasible point with no fraction."""

    def design_near(self, point: Point, incumbent: int) -> Generator[int, None, Ints | None]:
        """One below the incumbent, if simple rounding of a point with fractions gives any."""

    def work_to_argue(self, terms: dict[Row, int]) -> int:
        """That of rounding the multipliers which gave these terms."""
