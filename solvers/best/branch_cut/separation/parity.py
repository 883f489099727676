"""Rows that follow from parity: half a sum of rows whose right side is odd, rounded up.

Blossoms and combs are of this kind. A column is measured from its nearer bound. Rounding an odd
coefficient loses that distance, using a row loses its slack, and the result is violated if less
than 1 is lost in all. Such sums are found by elimination over GF(2), on the bits of integers.
"""

from collections.abc import Iterator

from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import Formulation
from earwitness.solvers.best.branch_cut.rows import EPSILON, ONE, Floats, Form, Row

_MOST_LOSS = 0.9
_MOST_LOSSES = 7  # in one sum
_MOST_EQUATIONS = 20_000  # elimination takes their square in memory


class Parity:
    """The search for such rows at one point."""

    def __init__(self, formulation: Formulation, columns: Floats) -> None:
        self._formulation = formulation
        self._values: list[float] = [*columns.tolist(), 1.0]  # `ONE` is the last position
        # By column, or by a number past the columns for a slack. `ONE` marks an odd right side.
        self._loss: dict[int, float] = {ONE: 0}
        self.work = 0  # not yet accounted for

    def rows(self, present: list[tuple[Row, Form]]) -> Iterator[Row | None]:
        """Violated rows, from those present with their forms over columns.

        None marks a chance to stop.
        """
        equations = []
        for row, form in sorted(present, key=lambda pair: len(pair[1])):
            if odd := self._odd(form):
                equations.append((row, form, odd))
            self.work += estimates.parity_equation(len(form))
            yield None
        # The highest bit is eliminated first, so it goes to what loses most.
        ranking = sorted(self._loss, key=lambda key: round(self._loss[key], 6))
        bit = {key: position for position, key in enumerate(ranking)}
        pivots: dict[int, tuple[int, int]] = {}
        found: dict[int, float] = {}  # the loss of each set of equations
        for position, (_, _, odd) in enumerate(equations[:_MOST_EQUATIONS]):
            total, members = sum(1 << bit[key] for key in odd), 1 << position
            while total:
                self.work += estimates.PARITY_ELIMINATION
                if total & 1 and total.bit_count() <= 1 + _MOST_LOSSES:
                    loss = sum(self._loss[ranking[each]] for each in _bits(total))
                    if loss < _MOST_LOSS:
                        found[members] = loss
                if total == 1:
                    break
                other, others = pivots.setdefault(total.bit_length(), (total, members))
                total, members = total ^ other, members ^ others
            yield None
        best = sorted(found, key=lambda members: (round(found[members], 1), members.bit_count()))
        for members in best[: self._formulation.tuning.most_rounded]:
            yield self._rounded([equations[position][:2] for position in _bits(members)])

    def _odd(self, form: Form) -> list[int]:
        """What using this row loses, with `ONE` if it turns the parity. Empty if it is no use."""
        values = self._values
        slack = sum(c * values[column] for column, c in form.items())
        if slack > _MOST_LOSS:
            return []
        odd, turned = [], False
        for column, coefficient in form.items():
            if coefficient % 2:
                value = values[column]
                turned ^= value > 0.5
                if EPSILON < value < 1 - EPSILON:
                    self._loss[column] = min(value, 1 - value)
                    odd.append(column)
        if turned:
            odd.append(ONE)
        if odd and slack > EPSILON:
            odd.append(len(values) + len(self._loss))
            self._loss[odd[-1]] = slack
        return odd

    def _rounded(self, rows: list[tuple[Row, Form]]) -> Row | None:
        terms = {row: 1 for row, _ in rows}
        odd: set[int] = set()
        for _, form in rows:
            odd ^= {column for column, coefficient in form.items() if coefficient % 2}
            self.work += estimates.parity_term(len(form))
        for column in sorted(odd - {ONE}):
            if self._values[column] > 0.5:
                terms[self._formulation.rows.limit(self._formulation.leaders[column])] = 1
        return self._formulation.rounded(terms)


def _bits(number: int) -> Iterator[int]:
    while number:
        top = number.bit_length() - 1
        yield top
        number ^= 1 << top
