"""Adjacency and distance matrices, wherever they are written."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints, Mask
from earwitness.formats.attributes import Attributes, Record, Spelling
from earwitness.formats.costs.amounts import AmountError, amount_in
from earwitness.formats.phrases import count, shown, some
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.reading.draft import Draft
from earwitness.formats.values import number_in, truth_in

_BLANK = re.compile(r"(?i)|[-.\u2013\u2014]+|n/?a|nan|none|null")
_INFINITE = re.compile(r"(?i)\+?inf(inity)?|\u221e|-1(\.0+)?")
_ROUND = re.compile(r"(9{2,}|10{3,}|32767|65535|2147483647)(\.0+)?|1(\.0+)?[eE]\+?\d+")
_APART = 5  # times every other entry, from which a round number stands for no link
_FAR_APART = 100  # and from which any other number may

_Codes = NDArray[np.int32]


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
    code: dict[str, int] = defaultdict(itertools.count().__next__)  # of each distinct entry
    blank, coded, diagonal = code[""], [], set()
    for site, line, cells in rows:
        known = len(code)
        row = np.fromiter(map(code.__getitem__, cells), np.int32, len(cells))
        for value in itertools.islice(reversed(code), len(code) - known):
            if not is_entry(value):
                raise document.error(f"expected a number in the matrix, found {shown(value)}", line)
        diagonal.add("".join(cells[site : site + 1]))
        row[site : site + 1] = blank
        coded.append((site, row))
    values = list(code)
    used = np.unique(np.concatenate([[blank], *(np.unique(row) for _, row in coded)]))
    nothing = _no_link(document, {values[k] for k in used.tolist()}, diagonal)
    marks, size = some(nothing - {""}), count(len(names), "site")
    meaning = f"{marks} and blanks stand" if marks else "only a blank stands"
    document.note(f"read as a matrix of {size}, in which {meaning} for no link")
    is_link = np.array([value not in nothing for value in values])
    document.count(str(sum(int(is_link[row].sum()) for _, row in coded) // 2), "links")
    ends, entries, is_symmetric = _arcs(coded, is_link, len(names))
    attributes = Attributes(
        ["weight"],
        partial(_records, values, entries),
        partial(_column, values, entries),
        spelling=spelling,
    )
    return Draft(names, ends.ravel(), attributes=attributes, directed=not is_symmetric)


def _arcs(coded: list[tuple[int, _Codes]], is_link: Mask, size: int) -> tuple[Ints, _Codes, bool]:
    """Their ends and entries, and whether each has an equal back; then only half are given."""
    coded.sort(key=lambda each: each[0])
    entries = np.concatenate([np.empty(0, np.int32), *(row[is_link[row]] for _, row in coded)])
    forth = np.concatenate(
        [
            np.empty(0, np.int64),
            *(site * size + np.flatnonzero(is_link[row]) for site, row in coded),
        ]
    )
    back = forth % size * size + forth // size
    order = np.argsort(back)
    is_symmetric = np.array_equal(forth, back[order]) and np.array_equal(entries, entries[order])
    kept = forth < back if is_symmetric else np.ones(len(forth), dtype=np.bool_)
    return np.column_stack(np.divmod(forth[kept], size)), entries[kept], is_symmetric


def _no_link(document: Document, values: set[str], diagonal: set[str]) -> set[str]:
    """Infinity, or a round number far above the rest. Without either, 0."""
    nothing = {value for value in values if _INFINITE.fullmatch(value)}
    blanks = set(filter(_is_blank, values))
    sizes = {value: _size(value) or 0 for value in values - nothing - blanks}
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


def _records(values: Sequence[str], entries: _Codes) -> Iterator[Record]:
    return ({"weight": typed(values[entry])} for entry in entries)


def _column(values: Sequence[str], entries: _Codes, key: str) -> Sequence[object]:
    return [values[entry] if key == "weight" else None for entry in entries.tolist()]
