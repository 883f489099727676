"""An attribute's value, whichever way a file or a program spells it."""

import math
from numbers import Real

from earwitness.formats.phrases import tidy

_TRUTHS = dict.fromkeys(["true", "t", "yes", "y", "1", "1.0", "wahr", "vrai"], True)
_TRUTHS |= dict.fromkeys(["false", "f", "no", "n", "0", "0.0", "falsch", "faux"], False)


def text_in(value: object) -> str:
    """The value as text, which is empty if it is missing."""
    is_missing = value is None or (isinstance(value, float) and math.isnan(value))
    return "" if is_missing else tidy(str(value))


def truth_in(value: object) -> bool | None:
    """What True, "yes", "t" or 1 means."""
    return _TRUTHS.get(text_in(value).lower())


def number_in(value: object) -> float | None:
    """A finite number, with either decimal mark."""
    try:
        number = float(value if isinstance(value, Real) else text_in(value).replace(",", "."))
    except (ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def equals(value: object, wanted: str) -> bool:
    """Whether it is the wanted value, or a list that holds it."""
    if isinstance(value, bool):
        return wanted.lower() in (("true", "1") if value else ("false", "0"))
    if isinstance(value, float):
        return value == number_in(wanted)
    if isinstance(value, list | tuple):
        return any(equals(item, wanted) for item in value)
    return tidy(str(value)) == wanted


def resembles(value: object, wanted: str) -> bool:
    """As `equals`, but for case, and for how a truth value or a decimal is written."""
    text, truth = text_in(value), truth_in(wanted)
    if text.casefold() == wanted.casefold() or (truth is not None and truth == truth_in(text)):
        return True
    if "." in text + wanted and (number := number_in(text)) is not None:
        return number == number_in(wanted)
    return value is not None and equals(value, wanted)
