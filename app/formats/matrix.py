"""Adjacency and distance matrices, wherever they are written."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from earwitness.certificates.limits import MAX_LINKS
from earwitness.formats.amounts import AmountError, amount_in
from earwitness.formats.attributes import Attributes, Record, Spelling
from earwitness.formats.document import Document, typed
from earwitness.formats.draft import Draft
from earwitness.formats.phrases import count, shown, some
from earwitness.formats.values import number_in, truth_in

_BLANK = re.compile(r"(?i)|[-.\u2013\u2014]+|n/?a|nan|none|null")
_INFINITE = re.compile(r"(?i)\+?inf(inity)?|\u221e|-1(\.0+)?")
_ROUND = re.compile(r"(9{2,}|10{3,}|32767|65535|2147483647)(\.0+)?|1(\.0+)?[eE]\+?\d+")
_APART = 5  # times every other entry, from which a round number stands for no link
_FAR_APART = 100  # and from which any other number may


def is_entry(cell: str) -> bool:
    """Whether a matrix could hold this."""
    return _is_blank(cell) or bool(_INFINITE.fullmatch(cell)) or _size(cell) is not None


def matrix_draft(
    document: Document,
    names: list[str],
    rows: Iterable[tuple[int, int | None, Sequence[str]]],
    spelling: Spelling = "point",
) -> Draft:
    """The links in rows that each have a site's place in `names`, a line and the entries."""
    ends, entries, lines = array("q"), list[str](), dict[int, int | None]()
    diagonal = set()
    for site, line, cells in rows:
        lines[site] = line
        for other, cell in enumerate(cells):
            if cell and other != site:
                ends.extend((site, other))
                entries.append(cell)
        diagonal.add(cells[site] if cells[site:] else "")
        if len(entries) > 2 * MAX_LINKS:
            raise document.error(f"the limit is {2 * MAX_LINKS:,} entries", line)
    values = Counter(entries)
    for value in values:
        if not is_entry(value):
            line = lines[ends[2 * entries.index(value)]]
            raise document.error(f"expected a number in the matrix, found {shown(value)}", line)
    nothing = _no_link(document, values, diagonal)
    meaning = f"{some(nothing)} and blanks stand" if nothing else "only a blank stands"
    size = count(len(names), "site")
    document.note(f"read as a matrix of {size}, in which {meaning} for no link")
    kept = [place for place, entry in enumerate(entries) if entry not in nothing]
    forth, back = (
        {(ends[2 * k + end], ends[2 * k + 1 - end]): entries[k] for k in kept} for end in (0, 1)
    )
    if is_symmetric := forth == back:
        kept = [place for place in kept if ends[2 * place] < ends[2 * place + 1]]
    weights = [entries[place] for place in kept]
    attributes = Attributes(
        ["weight"], partial(_records, weights), partial(_column, weights), spelling=spelling
    )
    links = array("q", (ends[2 * place + end] for place in kept for end in (0, 1)))
    return Draft(names, links, attributes=attributes, directed=not is_symmetric)


def _no_link(document: Document, values: Counter[str], diagonal: set[str]) -> set[str]:
    """Infinity, or a round number far above the rest. Without either, 0."""
    nothing = {value for value in values if _INFINITE.fullmatch(value)}
    blanks = set(filter(_is_blank, values))
    sizes = {value: _size(value) or 0 for value in values.keys() - nothing - blanks}
    if not nothing and (most := max(sizes.values(), default=0)):
        largest = {value for value in sizes if sizes[value] == most}
        below = max((size for size in sizes.values() if size < most), default=0)
        is_round = all(map(_ROUND.fullmatch, largest))
        if is_round and below and (most > _APART * below or diagonal <= largest):
            nothing = largest
        elif most > _FAR_APART * below > 0:
            doubt = f"{some(largest)} is far above every other entry, but is read as a link"
            document.note(f"{doubt}; write inf where there is none")
    return blanks | (nothing or {value for value in sizes if not sizes[value]})


def _is_blank(cell: str) -> bool:
    return bool(_BLANK.fullmatch(cell))


def _size(cell: str) -> float | None:
    if (number := number_in(cell)) is not None:
        return number
    if (truth := True if cell in ("x", "X") else truth_in(cell)) is not None:
        return float(truth)
    try:
        amount = amount_in(cell)
    except AmountError:
        return None
    return None if amount is None else float(amount)


def _records(weights: Sequence[str]) -> Iterator[Record]:
    return ({"weight": typed(weight)} for weight in weights)


def _column(weights: Sequence[str], key: str) -> Sequence[object]:
    return weights if key == "weight" else [None] * len(weights)
