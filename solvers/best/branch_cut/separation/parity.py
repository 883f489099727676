"""Rows that follow from parity: half a sum of rows whose right side is odd, rounded up.

Blossoms and combs are of this kind. A column is measured from its nearer bound. Rounding an odd
coefficient loses that distance, using a row loses its slack, and the result is violated if less
than 1 is lost in all. Such sums are found by elimination over GF(2), on the bits of integers.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import sqrt
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import Formulation, Point
from earwitness.solvers.best.branch_cut.rows import EPSILON, Row, RowBuilder, vector_of
from earwitness.solvers.best.branch_cut.separation.dominoes import Snug

_MOST_LOSS = 0.9
_LEAST_VIOLATION = 0.02
_MOST_LOSSES = 12  # in one sum
_MOST_EQUATIONS = 20_000  # elimination takes their square in memory
_MOST_USES = 3  # a sum must have an equation that fewer of the sums before it have
_SITES_A_SUM = 4  # so that a small block is not swamped with rounded rows
_MOST_KNOWN = 1_000_000  # entries in the cuts that are kept from one search to the next
_ODD = 1  # the bit for an odd right side


class _Equation(NamedTuple):
    """A row modulo 2."""

    row: Row | Snug
    odd: list[int]  # the columns with a value and an odd coefficient
    right: int
    slack: float
    # Of two sums that lose alike, the one of earlier rows is found. Short rows sum to the best.
    turn: tuple[int, int]  # one of the next three, and then how large the row is


_PLAIN, _DOMINO, _ROUNDED = range(3)


class KnownCuts:
    """The rows of sets of sites. Most sets are snug at many points, so their rows are kept."""

    def __init__(self, builder: RowBuilder) -> None:
        self._builder, self._entries = builder, 0
        self._rows: dict[frozenset[int], Row] = {}

    def __contains__(self, sites: frozenset[int]) -> bool:
        return sites in self._rows

    def __getitem__(self, sites: frozenset[int]) -> Row:
        """As `RowBuilder.row_of`."""
        if sites not in self._rows:
            if self._entries > _MOST_KNOWN:
                self._rows, self._entries = {}, 0
            row = self._rows[sites] = self._builder.row_of(sites)
            self._entries += len(sites) + row.size
        return self._rows[sites]


class Parity:
    """The search for such rows at one point."""

    def __init__(
        self, formulation: Formulation, point: Point, cuts: KnownCuts, random: np.random.Generator
    ) -> None:
        self._formulation, self._point, self._cuts, self._random = formulation, point, cuts, random
        self._values = formulation.values(point)
        self.work = 0  # not yet accounted for

    def rows(self, snug: Iterable[Snug]) -> Iterator[Row | None]:
        """Violated rows, the sparse ones first. None marks a chance to stop."""
        equations = sorted([*self._present(), *self._of_snug(snug)], key=attrgetter("turn"))
        yield None
        vectors, losses = self._in_bits(equations)
        found: dict[int, float] = {}  # the loss of each set of equations
        for sums in _sums(vectors):
            for total, members in sums:
                has_hope = total & _ODD and total.bit_count() <= 1 + _MOST_LOSSES
                if has_hope and (loss := _loss(total, losses)) < _MOST_LOSS:
                    found[members] = loss
            self.work += estimates.PARITY_ELIMINATION * len(sums)
            yield None
        uses, sites = Counter[int](), self._formulation.rows.block.size
        wanted = min(self._formulation.tuning.most_rounded, 1 + sites // _SITES_A_SUM)
        for members in sorted(found, key=lambda each: (found[each] - 1) / sqrt(each.bit_count())):
            positions = list(_bits(members))
            if min(map(uses.__getitem__, positions)) < _MOST_USES:
                uses.update(positions)
                yield self._rounded([equations[position] for position in positions])
                if not (wanted := wanted - 1):
                    return

    def _present(self) -> Iterator[_Equation]:
        """The rows of the linear program that have little slack."""
        matrix, columns = self._point.matrix, self._point.columns
        slacks = matrix.slacks(columns)
        useful = slacks < _MOST_LOSS
        entries = (matrix.coefficients & 1 == 1) & (columns > EPSILON)[matrix.columns]
        entries &= useful[matrix.owners]
        owners = matrix.owners[entries]
        odd = matrix.columns[entries][np.argsort(owners, kind="stable")].tolist()
        starts = [0, *np.bincount(owners, minlength=len(matrix)).cumsum().tolist()]
        self.work += 2 * estimates.matrix_pass(len(entries)) + len(matrix)
        rounds_again = self._formulation.tuning.rounds_again
        rights, slack = matrix.constants.tolist(), slacks.tolist()
        for at in useful.nonzero()[0].tolist():
            grounds = (row := matrix.rows[at]).grounds
            if not grounds.is_limit and (rounds_again or not grounds.terms):
                turn = (_ROUNDED, 0) if grounds.terms else (_PLAIN, grounds.size)
                yield _Equation(row, odd[starts[at] : starts[at + 1]], rights[at], slack[at], turn)

    def _of_snug(self, snug: Iterable[Snug]) -> Iterator[_Equation]:
        column_of = self._formulation.column_of.data
        for row in snug:
            self.work += estimates.SNUG_ROW
            odd = list(map(column_of.__getitem__, row.links))
            turn = _DOMINO if len(row.parts) > 1 else _PLAIN, sum(map(len, row.parts))
            yield _Equation(row, odd, 1 + len(row.parts), row.slack, turn)

    def _in_bits(self, equations: Sequence[_Equation]) -> tuple[list[int], list[float]]:
        """Each equation as an integer, and what each bit loses.

        A bit stands for a fraction or for a slack. The highest is eliminated first, so it goes to
        what loses most. An equation that says no more than an earlier one is 0.
        """
        columns = np.append(self._point.columns, 1)  # `ONE` is the last position
        distances = np.minimum(columns, 1 - columns)
        fractions = np.flatnonzero(distances > EPSILON)
        loose = [position for position, each in enumerate(equations) if each.slack > EPSILON]
        losses = np.append(distances[fractions], [equations[position].slack for position in loose])
        order = np.argsort(losses + EPSILON * self._random.random(len(losses)))
        ranks = (1 + np.argsort(order)).tolist()
        bits = np.where(columns > 0.5, _ODD, 0).tolist()
        for column, rank in zip(fractions.tolist(), ranks, strict=False):
            bits[column] |= 1 << rank
        slack_rank = dict(zip(loose, ranks[len(fractions) :], strict=True))
        vectors, least_slack = [], {0: -1.0}
        for position, (_, odd, right, slack, _) in enumerate(equations):
            vector = right & _ODD
            for column in odd:
                vector ^= bits[column]
            if slack < least_slack.get(vector, 1) - EPSILON and len(least_slack) < _MOST_EQUATIONS:
                least_slack[vector] = slack
                vectors.append(vector | 1 << slack_rank[position] if slack > EPSILON else vector)
            else:
                vectors.append(0)
        self.work += estimates.PARITY_EQUATION * len(equations)
        return vectors, [0, *losses[order].tolist()]

    def _rounded(self, equations: Sequence[_Equation]) -> Row | None:
        """A domino's three rows count half as much as the others, so all are doubled."""
        formulation, terms = self._formulation, Counter[Row]()
        for row in map(attrgetter("row"), equations):
            if isinstance(row, Row):
                terms[row] += 2
                continue
            for sites in map(frozenset, row.sets):
                self.work += 0 if sites in self._cuts else estimates.reach_row(len(sites))
                terms[self._cuts[sites]] += 1
        entries = Counter(chain.from_iterable(each.odd for each in equations))
        for column in sorted(column for column, times in entries.items() if times % 2):
            if column >= 0 and self._point.columns[column] > 0.5:
                terms[formulation.rows.limit(int(formulation.leaders[column]))] += 2
        self.work += estimates.rounding(
            formulation.rows.variables, (len(row.form) for row in terms)
        )
        common = 1 if any(times % 2 for times in terms.values()) else 2
        rounded = formulation.rounded({row: n // common for row, n in terms.items()}, 4 // common)
        # A snug row may have more slack than its links show.
        is_violated = rounded and vector_of(rounded.form).at(self._values) < -_LEAST_VIOLATION
        return rounded if is_violated else None


def _sums(vectors: Sequence[int]) -> Iterator[list[tuple[int, int]]]:
    """The sums that arise in Gauss-Jordan elimination, a few at a time, each with its members."""
    pivots: dict[int, tuple[int, int]] = {}  # by the length in bits
    for position, total in enumerate(vectors):
        sums, members = [], 1 << position
        while total:
            sums.append((total, members))
            if total == _ODD:
                break
            other, others = pivots.setdefault(total.bit_length(), (total, members))
            total, members = total ^ other, members ^ others
        if sums:
            yield sums
    lower = 0  # the bits of the pivots so far
    for length in sorted(pivots):
        sums, (total, members) = [], pivots[length]
        while shared := total & lower:
            other, others = pivots[shared.bit_length()]
            total, members = total ^ other, members ^ others
            sums.append((total, members))
        pivots[length], lower = (total, members), lower | 1 << length - 1
        yield sums


def _loss(total: int, losses: Sequence[float]) -> float:
    """That of a sum, or enough of it to tell that it is too large."""
    loss = 0.0
    while total and loss < _MOST_LOSS:
        top = total.bit_length() - 1
        loss, total = loss + losses[top], total ^ 1 << top
    return loss


def _bits(number: int) -> Iterator[int]:
    while number:
        top = number.bit_length() - 1
        yield top
        number ^= 1 << top
