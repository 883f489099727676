"""Sums of rows with their multipliers: in Python's integers, or in bulk where that is exact too."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.limits import BULK_COEFFICIENTS, BULK_VARIABLES
from earwitness.certificates.network import Ints
from earwitness.checkers.rules.inequality import Inequality, Packed
from earwitness.checkers.rules.numbers import round_up

# A sum in bulk has overheads, which are worth so many coefficients added one by one:
ROW_OVERHEAD = 40  # for each row
VARIABLES_A_COEFFICIENT = 32  # and one for so many variables of the proof

_LARGEST = int(np.iinfo(np.int64).max)


@dataclass(frozen=True, eq=False)
class Addition:
    """Rows with positive multipliers, whose variables are all below `width`."""

    terms: Sequence[tuple[Inequality, int]]
    width: int

    @cached_property
    def coefficients(self) -> int:
        """How many there are to add."""
        return sum(len(row.coefficients) for row, _ in self.terms)

    @cached_property
    def is_bulky(self) -> bool:
        """Whether arrays are quicker, and no partial sum can overflow in them."""
        overhead = ROW_OVERHEAD * len(self.terms) + self.width // VARIABLES_A_COEFFICIENT
        if self.coefficients <= overhead:
            return False
        return sum(multiplier * row.magnitude for row, multiplier in self.terms) <= _LARGEST

    @property
    def steps(self) -> int:
        """What the sum costs."""
        if self.is_bulky:
            return self.coefficients // BULK_COEFFICIENTS + self.width // BULK_VARIABLES
        return self.coefficients

    @property
    def right(self) -> int:
        """The right side of the sum."""
        return sum(multiplier * row.right for row, multiplier in self.terms)

    def total(self) -> Inequality:
        """The sum. A coefficient of 0 may be left out."""
        if self.is_bulky:
            left = self.by_variable()
            return self.restricted(left, np.flatnonzero(left).tolist())
        total: dict[int, int] = {}
        for row, multiplier in self.terms:
            for variable, coefficient in row.coefficients.items():
                total[variable] = total.get(variable, 0) + multiplier * coefficient
        return Inequality(total, self.right)

    def divided(self, divisor: int) -> Mapping[int, int]:
        """The left side of the sum, divided and rounded up, without the coefficients of 0."""
        if self.is_bulky:
            left = self.by_variable()
            variables = np.flatnonzero(left)
            rounded = -(-left[variables] // divisor)  # as `round_up`, which could overflow here
            return Packed.of(variables[rounded != 0], rounded[rounded != 0])
        total = self.total().coefficients.items()
        return {variable: c for variable, value in total if (c := round_up(value, divisor))}

    def by_variable(self) -> Ints:
        """The left side of a sum that is bulky."""
        left = np.zeros(self.width, dtype=np.int64)
        for row, multiplier in self.terms:
            coefficients = row.packed.coefficients.astype(np.int64)
            np.add.at(left, row.packed.variables, multiplier * coefficients)
        return left

    def restricted(self, left: Ints, variables: list[int]) -> Inequality:
        """The sum whose left side this is, with only these variables."""
        return Inequality(dict(zip(variables, left[variables].tolist(), strict=True)), self.right)
