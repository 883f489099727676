"""A linear program that is solved roughly, by steps that each take one pass over its matrix.

They are primal-dual hybrid gradient steps, with the diagonal step sizes of Pock and Chambolle.
Each is reflected, and then drawn back a little to where the run began, as in Halpern's iteration.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints, Mask

Rough = NDArray[np.float32]  # which halves the memory that a step goes through

_BALANCE = 1.5  # between primal and dual steps


@dataclass(eq=False)
class Program:
    """Minimise `costs @ values`, with `matrix @ values >= right` and values from 0 to 1."""

    costs: Rough  # for `least`, these three must hold integers
    matrix: Any  # a `csr_array`
    right: Rough
    fixed: Mask  # the variables that are 1
    values: Rough
    multipliers: Rough  # by row

    def steps(self, count: int) -> Iterator[None]:
        """Bring the values and the multipliers nearer to the best. Yields after each step."""
        matrix, least = self.matrix, self.fixed.astype(np.float32)
        sizes = abs(matrix)
        value_stride = _BALANCE / np.maximum(sizes.sum(axis=0), 1)
        multiplier_stride = 1 / (_BALANCE * np.maximum(sizes @ (1 - least), 1))
        values = first_values = self.values
        multipliers = first_multipliers = self.multipliers
        for step in range(count):
            reduced_costs = self.costs - matrix.T @ multipliers
            self.values = np.clip(values - value_stride * reduced_costs, least, 1)
            values = 2 * self.values - values
            shortfall = self.right - matrix @ values
            self.multipliers = np.maximum(multipliers + multiplier_stride * shortfall, 0)
            multipliers = 2 * self.multipliers - multipliers
            values += (first_values - values) / (step + 2)
            multipliers += (first_multipliers - multipliers) / (step + 2)
            yield

    def slack(self) -> Rough:
        """By row."""
        slack: Rough = self.matrix @ self.values - self.right
        return slack

    def least(self, multipliers: Ints, scale: int) -> int:
        """`scale` times the bound that multipliers over this scale prove, in exact arithmetic."""
        combined = self.matrix.astype(np.int64).T @ multipliers
        reduced_costs = scale * self.costs.astype(np.int64) - combined
        by_variables = reduced_costs[self.fixed | (reduced_costs < 0)].sum()
        return int(multipliers @ self.right.astype(np.int64) + by_variables)
