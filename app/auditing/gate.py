"""Whether a design is within a given ratio of the optimum, decided in exact arithmetic."""

import re
import time
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from earwitness.certificates.errors import InputError
from earwitness.operations import Search
from earwitness.source import shown

# A first rough design or bound often decides a gate. A small network is still worth finishing.
LEAST_SECONDS = 1.0


def ratio_of(value: object) -> Fraction | None:
    """A ratio as it is written, so that the float 1.05 is exactly 21/20. None stays None."""
    if value is None:
        return None
    text = str(value).strip()
    with suppress(ValueError, ZeroDivisionError):
        if re.fullmatch(r"[0-9./]{1,50}", text) and (ratio := Fraction(text)) >= 1:
            return ratio
    raise InputError(f"the ratio must be 1 or more, such as 1.05 or 21/20, not {shown(value)}")


def until_decided(search: Search, max_ratio: Fraction, size: int) -> Search:
    """The search, made to stop once its figures decide the gate for a design of this size."""
    earliest = time.monotonic() + LEAST_SECONDS

    def progress(smallest: int, bound: int) -> None:
        search.progress(smallest, bound)
        still_open = max_ratio * bound < size <= max_ratio * smallest
        if not still_open and time.monotonic() >= earliest:
            search.interrupt.set()

    return replace(search, progress=progress)
