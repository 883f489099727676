"""What the readers of water and power networks say of a site, in the same words."""

from collections.abc import Iterable
from decimal import Decimal


def role_of(demand: object, *, is_source: bool = False) -> str:
    """A negative demand is a fixed inflow, which need not be able to stand in for a source."""
    if is_source:
        return "source"
    if not isinstance(demand, int | float) or not demand:
        return "junction"
    return "load" if demand > 0 else "inflow"


def total(amounts: Iterable[int | float]) -> int | float:
    """As they are written: 0.1 and 0.2 make 0.3."""
    exact = sum(map(Decimal, map(str, amounts)), Decimal())
    return int(exact) if exact == exact.to_integral_value() else float(exact)
