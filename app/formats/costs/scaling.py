"""From exact or measured costs to integers, with the fewest decimals that hold them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_TOTAL_COST
from earwitness.certificates.network import Ints
from earwitness.formats.costs.amounts import Amount
from earwitness.formats.maps.trigonometry import Floats

MOST_DECIMALS = 6


class Scaled(NamedTuple):
    """As in `Costs`."""

    values: Ints
    decimals: int
    rounded: bool


def scaled_amounts(amounts: Sequence[Amount], label: str) -> Scaled:
    """Of amounts from 0 to below the limit, in a decimal context that multiplies them exactly."""

    def at(scale: int) -> tuple[list[int], bool]:
        exact = [amount * scale for amount in amounts]
        whole = list(map(round, exact))
        return whole, whole != exact

    return _scaled(at, MOST_DECIMALS, label)


def scaled_lengths(lengths: Floats, decimals: int, label: str) -> Scaled:
    """Of lengths that count to so many decimals at most."""

    def at(scale: int) -> tuple[list[int], bool]:
        whole = np.rint(np.minimum(lengths * scale, MAX_TOTAL_COST))
        return whole.astype(np.int64).tolist(), bool((whole / scale != lengths).any())

    return _scaled(at, decimals, label)


def _scaled(at: Callable[[int], tuple[list[int], bool]], most: int, label: str) -> Scaled:
    """Each try rounds the costs themselves, since rounding twice can be off by one."""
    for decimals in range(most, -1, -1):
        whole, rounded = at(10**decimals)
        if sum(whole) < MAX_TOTAL_COST:
            values = np.array(whole, dtype=np.int64)
            while decimals and not (values % 10).any():
                values, decimals = values // 10, decimals - 1
            return Scaled(values, decimals, rounded)
    raise InputError(f"{label}: the costs have more than 15 digits together; use a larger unit")
