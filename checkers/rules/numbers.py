"""The numbers that a proof names, each taken only if it is in its range."""

from collections.abc import Sequence
from typing import TypeVar

from earwitness.certificates.errors import Rejection
from earwitness.certificates.limits import MAX_NUMBER

T = TypeVar("T")


def at(items: Sequence[T], position: int, what: str) -> T:
    """The item at a position, which may not count from the end."""
    if not 0 <= position < len(items):
        raise Rejection("range", f"there is no {what} {position}")
    return items[position]


def positive(number: int) -> int:
    """A multiplier, a divisor or a scale."""
    if not 0 < number <= MAX_NUMBER:
        raise Rejection("multiplier", f"{number} is not a positive number below 2^53")
    return number


def round_up(numerator: int, denominator: int) -> int:
    """The least integer that is at least numerator / denominator, for a positive denominator."""
    return (numerator + denominator - 1) // denominator
