"""A design as CSV, TSV or an edge list."""

import re
from collections.abc import Sequence

from earwitness.certificates.certificate import Link
from earwitness.formats.attributes import Record
from earwitness.formats.source import Source
from earwitness.formats.tables.rows import FORMULA, NO_HEADER, TOTAL, quoted
from earwitness.formats.tables.strays import OWN_HEADER
from earwitness.formats.writing.records import flat, spelled

_NOT_A_CELL = re.compile(r"""[,;|\t\n"#]|^[%/{']""")
_NOT_A_WORD = re.compile(r"""\s|^(?:["#%'\u201c]|//|\{[}'"]|\([^)]*$)""")
_NEGATIVE = re.compile(r"-[0-9]+(?:\.[0-9]+)?")  # which a spreadsheet does not run


def write(source: Source, links: Sequence[Link], records: Sequence[Record], separator: str) -> str:
    """CSV or TSV with a header, and a column for each attribute of the links."""
    data = [flat(record, OWN_HEADER) for record in records]
    keys = list(dict.fromkeys(key for attributes in data for key in attributes))
    lines = [separator.join(map(cell, [*OWN_HEADER, *keys]))]
    for link, attributes in zip(links, data, strict=True):
        ends = link[::-1] if link == OWN_HEADER else link  # which would read as the header again
        values = (attributes.get(key, "") for key in keys)
        lines.append(separator.join(map(cell, [*ends, *values])))
    return "\n".join(lines) + "\n"


def write_edge_list(source: Source, links: Sequence[Link], records: Sequence[Record]) -> str:
    """Two names a line, and then the link's attributes as networkx writes them."""
    lines = [NO_HEADER]
    for link, data in zip(links, map(flat, records), strict=True):
        # networkx cuts a line at "#", and closes up runs of blanks.
        attributes = repr(data).replace("#", r"\x23").replace("  ", r" \x20")
        lines.append(" ".join([*map(_word, link), attributes][: 3 if data else 2]) + "\n")
    return "".join(lines)


def is_bare_word(name: str) -> bool:
    """Whether other programs read this name in an edge list."""
    return _word(name) == name and "#" not in name


def _word(name: str) -> str:
    text = f"'{name}" if name[:1] in "'#" and FORMULA.match(name) else name
    return quoted(text) if _NOT_A_WORD.search(text) else text


def cell(value: object) -> str:
    """A value as a cell of CSV or TSV, which no spreadsheet will run."""
    text = spelled(value)
    if isinstance(value, str) and FORMULA.match(text.lstrip()) and not _NEGATIVE.fullmatch(text):
        text = "'" + text
    return quoted(text) if _NOT_A_CELL.search(text) or TOTAL.match(text) else text
