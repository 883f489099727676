"""How large a text is drawn, and how a long one is cut."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence

from earwitness.formats.phrases import printable

_LONGEST_NAME = 26
_CONTEXT = 4  # characters that are kept before the place where names first differ


def font_size(sites: int) -> int:
    """Of the names in a drawing of so many sites."""
    return 13 if sites <= 60 else 12


def text_width(text: str, size: float) -> float:
    """An estimate, since the reader's font is not known."""
    wide = sum(unicodedata.east_asian_width(c) in "WF" or c in "MWmw" for c in text)
    return size * (0.56 * len(text) + 0.45 * wide + 0.1 * sum(map(str.isupper, text)))


def shortened(text: str, longest: int) -> str:
    """The text as it is printed, cut to a length."""
    text = printable(text)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def short_names(names: Sequence[str]) -> list[str]:
    """A long name loses its middle; or another part, or none, if two would then read alike."""
    whole = list(map(printable, names))
    short = list(map(_without_middle, whole))
    for alike in _repeats(short):
        start = _first_difference([whole[site] for site in alike]) - _CONTEXT
        for site in alike:
            short[site] = shortened("…" + whole[site][start:], _LONGEST_NAME)
    for alike in _repeats(short):
        for site in alike:
            short[site] = whole[site]
    return short


def _without_middle(name: str) -> str:
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"


def _first_difference(texts: Sequence[str]) -> int:
    letters = enumerate(zip(*texts, strict=False))
    return next((at for at, own in letters if len(set(own)) > 1), min(map(len, texts)))


def _repeats(texts: Sequence[str]) -> list[list[int]]:
    """The positions of each text that occurs more than once."""
    positions = defaultdict(list)
    for position, text in enumerate(texts):
        positions[text].append(position)
    return [own for own in positions.values() if len(own) > 1]
