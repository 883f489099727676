"""Formulas for z3, in standard SMT-LIB only, so that any solver can read them."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import z3

Formula: TypeAlias = z3.BoolRef
Integer: TypeAlias = z3.ArithRef
Count: TypeAlias = z3.BitVecRef

TRUE, FALSE = z3.BoolVal(True), z3.BoolVal(False)
_COUNT_BITS = 16  # signed, and far more than the sums over any graph within reach


def all_of(formulas: Iterable[Formula]) -> Formula:
    """The conjunction."""
    return _join(z3.Z3_mk_and, formulas, neutral=TRUE, decisive=FALSE)


def any_of(formulas: Iterable[Formula]) -> Formula:
    """The disjunction."""
    return _join(z3.Z3_mk_or, formulas, neutral=FALSE, decisive=TRUE)


def both(*formulas: Formula) -> Formula:
    """The conjunction of the arguments."""
    return all_of(formulas)


def either(*formulas: Formula) -> Formula:
    """The disjunction of the arguments."""
    return any_of(formulas)


def implies(premise: Formula, consequence: Formula) -> Formula:
    """The implication."""
    return either(~premise, consequence)


def at_least(number: int, formulas: Iterable[Formula]) -> Formula:
    """That so many of the formulas hold, or more."""
    reached = [TRUE] + [FALSE] * number
    for formula in formulas:
        for k in range(number, 0, -1):
            reached[k] = either(reached[k], both(reached[k - 1], formula))
    return reached[number]


def count(formulas: Iterable[Formula]) -> Count:
    """How many of the formulas hold. Bit-vectors keep a question about graphs propositional."""
    zero, one = z3.BitVecVal(0, _COUNT_BITS), z3.BitVecVal(1, _COUNT_BITS)
    return sum((z3.If(formula, one, zero) for formula in formulas), zero)


def larger(first: Integer, second: Integer) -> Integer:
    """The maximum."""
    return z3.If(first >= second, first, second)


def _join(
    make: Callable[..., object], formulas: Iterable[Formula], neutral: Formula, decisive: Formula
) -> Formula:
    # z3.And and z3.Or coerce their arguments, which takes longer than solving most queries.
    parts = [formula for formula in formulas if formula is not neutral]
    if any(part is decisive for part in parts):
        return decisive
    if len(parts) < 2:
        return parts[0] if parts else neutral
    array = (z3.Ast * len(parts))(*(part.ast for part in parts))
    return z3.BoolRef(make(neutral.ctx_ref(), len(parts), array))
