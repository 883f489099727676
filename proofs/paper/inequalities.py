"""The rows that the checker builds, as formulas over a design's variables."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from earwitness.checkers.rules.rows import Inequality
from earwitness.proofs.paper.logic import Formula, all_of, any_of, at_least, implies

RowIf = tuple[Formula, Inequality]  # a condition, and the row that the checker then builds


def obey(values: Sequence[Formula], row: Inequality) -> Formula:
    """Whether the row holds. A negative term counts its variable's opposite."""
    terms, right = list[Formula](), row.right
    for variable, coefficient in row.coefficients.items():
        terms += [values[variable] if coefficient > 0 else ~values[variable]] * abs(coefficient)
        right -= min(coefficient, 0)
    return at_least(max(right, 0), terms)


def obey_all(values: Sequence[Formula], rows: Iterable[RowIf]) -> Formula:
    """Whether each row holds where its condition does."""
    return all_of(implies(condition, obey(values, row)) for condition, row in rows)


def merged(rows: Iterable[RowIf]) -> list[RowIf]:
    """Each distinct row once, which keeps a query short."""
    conditions = defaultdict(list)
    for condition, row in rows:
        conditions[tuple(sorted(row.coefficients.items())), row.right].append(condition)
    return [
        (any_of(each), Inequality(dict(terms), right))
        for (terms, right), each in conditions.items()
    ]
