"""A row of a proof. A long one keeps its coefficients in arrays."""

from collections.abc import ItemsView, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints


@dataclass(frozen=True, eq=False)
class Packed(Mapping[int, int]):
    """Coefficients by variable, in a tenth of a dictionary's memory. Looking one up is slow."""

    variables: NDArray[np.signedinteger]
    coefficients: NDArray[np.signedinteger]

    @classmethod
    def of(cls, variables: Ints, coefficients: Ints) -> Self:
        """In the narrowest integers that hold them."""
        return cls(_narrowed(variables), _narrowed(coefficients))

    def __len__(self) -> int:
        return len(self.variables)

    def __iter__(self) -> Iterator[int]:
        variables: list[int] = self.variables.tolist()
        return iter(variables)

    def __getitem__(self, variable: int) -> int:
        return self._unpacked()[variable]

    def items(self) -> ItemsView[int, int]:
        return self._unpacked().items()

    def _unpacked(self) -> dict[int, int]:
        return dict(zip(self, self.coefficients.tolist(), strict=True))


@dataclass(frozen=True)
class Inequality:
    """sum(coefficient * variable) >= right, with variables numbered as in `evidence`."""

    coefficients: Mapping[int, int]
    right: int

    @cached_property
    def magnitude(self) -> int:
        """No coefficient is further from 0."""
        if isinstance(self.coefficients, Packed):
            values = self.coefficients.coefficients
            return max(int(values.max(initial=0)), -int(values.min(initial=0)))
        return max(map(abs, self.coefficients.values()), default=0)

    @cached_property
    def packed(self) -> Packed:
        """Its coefficients. numpy raises an error for one that does not fit in 64 bits."""
        if isinstance(terms := self.coefficients, Packed):
            return terms
        return Packed.of(np.fromiter(terms, np.int64), np.fromiter(terms.values(), np.int64))


def _narrowed(values: Ints) -> NDArray[np.signedinteger]:
    least, most = int(values.min(initial=0)), int(values.max(initial=0))
    for kind in np.int8, np.int32:
        if np.iinfo(kind).min <= least and most <= np.iinfo(kind).max:
            return values.astype(kind)
    return values
