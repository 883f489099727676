"""Rows that follow from parity: half a sum of rows whose right side is odd, rounded up.

Blossoms and combs are of this kind. They are found by elimination over GF(2), with each row and
each set of rows held in the bits of one integer.
"""

from collections.abc import Iterator

from earwitness.solvers.best.substitution import Substitution
from earwitness.solvers.best.rows import EPSILON, ONE, Floats, Form, Formulation, Row, halve

_MOST_LOSS = 0.9  # the rounded row is violated by (1 - loss) / 2
_MOST_ROWS = 200


def parity_rows(
    formulation: Formulation, substitution: Substitution, rows: list[tuple[Row, Form]], columns: Floats
) -> Iterator[Row]:
    """Violated rows, from `rows` with their forms over columns."""
    values = [*columns.tolist(), 1.0]
    # A column is measured from its nearer bound. An odd coefficient loses that distance, and a
    # row loses its slack, which is one more column.
    bit: dict[int, int] = {}
    losses = [0.0]  # bit 0 is the parity of the right side
    usable: list[tuple[float, int, int]] = []
    for position, (_, form) in enumerate(rows):
        slack = sum(c * values[column] for column, c in form.items())
        if slack > _MOST_LOSS:
            continue
        odd = 0
        for column, coefficient in form.items():
            if coefficient % 2:
                value = values[column]
                odd ^= value > 0.5
                if EPSILON < value < 1 - EPSILON:
                    if column not in bit:
                        bit[column] = len(losses)
                        losses.append(min(value, 1 - value))
                    odd ^= 1 << bit[column]
        if odd:
            if slack > EPSILON:
                odd |= 1 << len(losses)
                losses.append(slack)
            usable.append((len(form), position, odd))
    # Renumber the bits so that the highest is the one that loses most: it is eliminated first.
    ranking = sorted(range(len(losses)), key=lambda b: round(losses[b], 6))
    renumbered = {old: new for new, old in enumerate(ranking)}
    losses = [losses[old] for old in ranking]
    pivots: dict[int, tuple[int, int]] = {}
    found: dict[int, float] = {}
    for _, position, old_odd in sorted(usable):
        odd, members = sum(1 << renumbered[b] for b in _bits(old_odd)), 1 << position
        while True:
            if odd & 1 and odd.bit_count() < 8:
                loss = sum(losses[b] for b in _bits(odd))
                if loss < _MOST_LOSS:
                    found[members] = loss
            top = odd.bit_length()
            if top <= 1:
                break
            if top not in pivots:
                pivots[top] = odd, members
                break
            odd, members = odd ^ pivots[top][0], members ^ pivots[top][1]
    best = sorted(found, key=lambda members: (round(found[members], 1), members.bit_count()))
    for members in best[:_MOST_ROWS]:
        yield _rounded(formulation, substitution, [rows[position] for position in _bits(members)], values)


def _rounded(
    formulation: Formulation, substitution: Substitution, rows: list[tuple[Row, Form]], values: list[float]
) -> Row:
    terms = {row: 1 for row, _ in rows}
    odd: set[int] = set()
    for _, form in rows:
        odd ^= {column for column, coefficient in form.items() if coefficient % 2}
    for column in sorted(odd - {ONE}):
        if values[column] > 0.5:
            terms[formulation.limit(substitution.leaders[column])] = 1
    return halve(substitution.lift(terms, {})[0])


def _bits(number: int) -> Iterator[int]:
    while number:
        top = number.bit_length() - 1
        yield top
        number ^= 1 << top
