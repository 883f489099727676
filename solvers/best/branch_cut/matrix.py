"""Many rows at once, over the columns of a linear program."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Self

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import ONE, Floats, Row, RowBuilder, vector_of

NO_COLUMN = -2  # for a variable that is 0 for now; one that is always 1 has `ONE`

_NOTHING = np.zeros(0, dtype=np.int64)
_MIXER = 0x2545F4914F6CDD1D  # any large odd number
_LONG = 500  # entries; a longer form is quicker to project by itself


@dataclass(frozen=True, eq=False)
class Matrix:
    """Its entries are in no particular order, and none is 0."""

    rows: list[Row]
    constants: Ints  # by row: minus its right side
    fingerprints: Ints  # by row: a hash of its entries, whatever their order
    owners: Ints  # by entry: the position of its row
    columns: Ints
    coefficients: Ints

    @classmethod
    def empty(cls) -> Self:
        """One with no row."""
        return cls([], _NOTHING, _NOTHING, _NOTHING, _NOTHING, _NOTHING)

    @classmethod
    def of(cls, rows: Sequence[Row], builder: RowBuilder, column_of: Ints) -> Self:
        """The rows, where each variable has this column. Some may share one."""
        if not rows:
            return cls.empty()
        builder.renew(rows)
        forms = [vector_of(row.form) for row in rows]
        variables = [form.variables for form in forms]
        coefficients = [form.coefficients for form in forms]
        has_column = column_of != NO_COLUMN
        for position, own in enumerate(variables):
            if len(own) > _LONG:
                kept = has_column[own].nonzero()[0]
                variables[position] = own[kept]
                coefficients[position] = coefficients[position][kept]
        owners = np.arange(len(rows)).repeat(list(map(len, variables)))
        columns, values = column_of[np.concatenate(variables)], np.concatenate(coefficients)
        constants = np.array([form.constant for form in forms], dtype=np.int64)
        is_one, present = columns == ONE, columns >= 0
        np.add.at(constants, owners[is_one], values[is_one])
        merged = _merged(owners[present], columns[present], values[present])
        return cls(list(rows), constants, constants + _hashes(len(rows), *merged), *merged)

    def __len__(self) -> int:
        return len(self.rows)

    def __add__(self, below: Self) -> Self:
        if not self.rows:
            return below
        return type(self)(
            self.rows + below.rows,
            np.append(self.constants, below.constants),
            np.append(self.fingerprints, below.fingerprints),
            np.append(self.owners, below.owners + len(self)),
            np.append(self.columns, below.columns),
            np.append(self.coefficients, below.coefficients),
        )

    def beside(self, other: Self) -> Self:
        """With the entries that the same rows have in other columns."""
        return type(self)(
            self.rows,
            self.constants,
            self.fingerprints + other.fingerprints - other.constants,
            np.append(self.owners, other.owners),
            np.append(self.columns, other.columns),
            np.append(self.coefficients, other.coefficients),
        )

    def only(self, kept: Mask) -> Self:
        """Some of the rows."""
        if kept.all():
            return self
        entries = kept[self.owners].nonzero()[0]
        return type(self)(
            list(compress(self.rows, kept.tolist())),
            self.constants[kept],
            self.fingerprints[kept],
            (np.cumsum(kept) - 1)[self.owners[entries]],
            self.columns[entries],
            self.coefficients[entries],
        )

    def unlike(self, others: Self) -> Mask:
        """By row: whether it differs from all the others, and from the rows above it."""
        is_new = np.zeros(len(self), dtype=np.bool_)
        known = set(others.fingerprints.tolist())
        for position, fingerprint in enumerate(self.fingerprints.tolist()):
            is_new[position] = fingerprint not in known
            known.add(fingerprint)
        return is_new

    def by_row(self, amounts: Floats | Ints | Mask) -> Floats:
        """The sum of an amount for each entry."""
        return np.bincount(self.owners, amounts, len(self)).astype(np.float64, copy=False)

    def slacks(self, values: Floats) -> Floats:
        """By how much these values of the columns exceed each right side."""
        return self.by_row(self.coefficients * values[self.columns]) + self.constants

    def combined(self, multipliers: Floats, columns: int) -> Floats:
        """By column: its coefficient in the sum of multiplier * row."""
        products = self.coefficients * multipliers[self.owners]
        return np.bincount(self.columns, products, columns).astype(np.float64, copy=False)


def _hashes(rows: int, owners: Ints, columns: Ints, coefficients: Ints) -> Ints:
    """By row: the sum of a hash for each entry. All of it wraps round at 64 bits."""
    mixed = (columns + 1) * _MIXER
    mixed = (mixed ^ mixed >> 29) * _MIXER
    sums = np.zeros(rows, dtype=np.int64)
    np.add.at(sums, owners, (mixed ^ mixed >> 32) * coefficients)
    return sums


def _merged(owners: Ints, columns: Ints, coefficients: Ints) -> tuple[Ints, Ints, Ints]:
    """One entry for each place, in the order of rows."""
    if not len(owners):
        return owners, columns, coefficients
    places = owners << 32 | columns
    order = np.argsort(places, kind="stable")
    places = places[order]
    firsts = np.concatenate([[True], places[1:] != places[:-1]]).nonzero()[0]
    sums = np.add.reduceat(coefficients[order], firsts)
    kept = order[firsts[sums != 0]]
    return owners[kept], columns[kept], sums[sums != 0]
