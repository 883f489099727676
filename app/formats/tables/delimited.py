"""Tables with one link a row: CSV, TSV and edge lists."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS, MAX_SITES
from earwitness.certificates.network import Ints
from earwitness.formats.document import Document
from earwitness.formats.draft import Draft
from earwitness.formats.listing import Record
from earwitness.formats.phrases import count, shown
from earwitness.formats.source import Source
from earwitness.formats.tables import sites
from earwitness.formats.tables.attributes import attributes_of
from earwitness.formats.tables.counts import check_counts, count_line
from earwitness.formats.tables.layout import NO_HEADER, SETTLE, Layout, layout_of
from earwitness.formats.tables.numbering import Numbering
from earwitness.formats.tables.rows import (
    BLANKS,
    COMMENT,
    FORMULA,
    TOTAL,
    Row,
    Table,
    is_numeric,
    name_in,
    quoted,
)
from earwitness.formats.writing import flat, spelled

_HEADER = ("source", "target")
_NOT_A_CELL = re.compile(r'[,;|\t\n"#]|^[%/{]')
_NOT_A_WORD = re.compile(r"""[,;|\s"#]|^[%/{('<\u2013-\u201c\u2192\u2194]""")


def read(document: Document, separator: str | None = None) -> Draft:
    return read_table(Table.of(document, separator))


def read_table(table: Table) -> Draft:
    if table.document.sites_only:
        return sites.read(table)
    layout = _layout(table)
    counts = count_line(table, layout)
    if counts:
        below = list(itertools.islice(table.rows(counts.end, counts.line + 1), 1))
        layout = replace(layout, first=below[0], width=max(len(below[0].cells), 2))
    draft = _links(table, layout)
    check_counts(table, layout, counts, draft)
    _report_stray_rows(table, layout, draft)
    rows = partial(link_rows, table, layout)
    draft.attributes = attributes_of(table, layout, rows, len(draft.ends) // 2)
    return draft


def _layout(table: Table) -> Layout:
    """The layout of a table of links, which a table of sites must not pass for."""
    document = table.document
    header = None if document.columns or document.about else sites.header_of(table)
    advice = "if it lists sites with coordinates, --candidates all links them"
    try:
        layout = layout_of(table)
    except InputError as error:
        raise InputError(f"{error}; {advice}") if header else error from None
    if header and header.row.cells == layout.header and {*header.axes.values()} & {*layout.ends}:
        if "x" not in header.axes or {*header.axes.values()} != {*layout.ends}:
            raise document.error(f"a coordinate is no end of a link; {advice}", header.row.line)
        document.note(f"x and y were read as the ends of links; {advice}")
    return layout


def link_rows(table: Table, layout: Layout) -> Iterator[Row]:
    """The rows that hold links, each checked to have both ends."""
    rows = table.rows(layout.first.start, layout.first.line) if layout.first else ()
    return (_checked(table, layout, row) for row in rows if row.cells != layout.header)


def _links(table: Table, layout: Layout) -> Draft:
    """Runs of plain rows are split in bulk, and any other row by itself."""
    numbering = Numbering()
    position, line = (layout.first.start, layout.first.line) if layout.first else (0, 0)
    first, second = layout.ends
    while line and position < len(table.text):
        cells, end = table.plain_rows(position, layout.width)
        if cells and layout.width > max(layout.ends):
            line += len(cells) // layout.width
            if (layout.width, first, second) != (2, 0, 1):
                pairs = [""] * (2 * len(cells) // layout.width)
                pairs[::2], pairs[1::2] = (
                    cells[first :: layout.width],
                    cells[second :: layout.width],
                )
                cells = pairs
        elif row := next(table.rows(position, line), None):
            cells, end = _checked(table, layout, row).cells, row.end
            cells = [cells[first], cells[second]]
            line = row.line + table.text.count("\n", row.start, row.end)
        else:
            break
        numbering.add(cells)
        position = end
        if len(numbering.number) > MAX_SITES or numbering.added > 2 * MAX_LINKS:
            raise table.document.error(f"the limit is {MAX_SITES:,} sites and {MAX_LINKS:,} links")
    ends, cells = numbering.numbers(), list(numbering.number)
    is_tidy = table.separator == BLANKS and table.text.isascii() and "'" not in table.text
    names = cells if is_tidy else list(map(name_in, cells))
    headings = [layout.header[k] for k in layout.ends if layout.header[k:]]
    if "" in names or any(heading in names for heading in headings):
        return _links_row_by_row(table, layout, len(ends) // 2)
    return Draft(names, ends) if names == cells else _merged(names, ends)


def _links_row_by_row(table: Table, layout: Layout, rows: int) -> Draft:
    """The fast path sees neither an empty end, nor a header that comes again in joined files."""
    document, numbering = table.document, Numbering()
    for row in link_rows(table, layout):
        numbering.add([name_in(row.cells[k]) for k in layout.ends])
    draft = Draft([], numbering.numbers())
    draft.ids = list(numbering.number)
    if repeats := rows - len(draft.ends) // 2:
        document.note(f"skipped {count(repeats, 'repeat')} of the header")
    headings = tuple(layout.header[k] for k in layout.ends if layout.header[k:])
    names = [heading for heading in headings if heading in numbering.number]
    if names and document.columns is None:
        doubt = f"the header's {shown(names[0])} is also the name of a site: {SETTLE}"
        if len(names) == 2 and headings != _HEADER:
            raise document.error(doubt)
        document.note(doubt)
    return draft


def _merged(names: list[str], ends: Ints) -> Draft:
    """The draft in which equal names are one site."""
    place: dict[str, int] = defaultdict(itertools.count().__next__)
    moved = np.fromiter(map(place.__getitem__, names), np.int64, len(names))
    return Draft(list(place), moved[ends])


def _checked(table: Table, layout: Layout, row: Row) -> Row:
    cells, document = row.cells, table.document
    missing = [k for k in layout.ends if k >= len(cells) or not name_in(cells[k])]
    if missing:
        raise document.error(
            f"a link needs two ends, but column {missing[0] + 1} is empty in "
            f"{shown(table.text[row.start : row.end].strip())}",
            row.line,
        )
    if len(cells) == layout.width or layout.chosen:
        return row
    if table.separator != BLANKS and len(cells) < layout.width:
        return row
    # In an edge list, a weight or networkx's attributes may be on some lines only.
    optional = max(len(cells), layout.width) == 3 and layout.ends == (0, 1)
    if optional and all(is_numeric(cell) or cell.startswith("{") for cell in cells[2:]):
        return row
    first, second = (column + 1 for column in layout.ends)
    raise document.error(
        f"{len(cells)} cells where {layout.width} are expected: quote a name that holds "
        f"{'a space' if table.separator == BLANKS else repr(table.separator)}, "
        f"or say --columns {first},{second} to ignore the other cells",
        row.line,
    )


def _report_stray_rows(table: Table, layout: Layout, draft: Draft) -> None:
    """Report a last row that may be no whole link, and comments that may be links."""
    document, text, separator = table.document, table.text, table.separator
    end = len(text.rstrip())
    last = text[text.rfind("\n", 0, end) + 1 :]
    if len(draft.ends) > 2 and TOTAL.match(last) and document.columns is None:
        is_alone = not np.isin(draft.ends[:-2], draft.ends[-2:]).any()
        if is_alone and is_numeric(draft.ids[draft.ends[-1]]):
            cause = f"{shown(last.strip())} looks like a total; remove it, or say --columns 1,2"
            raise document.error(cause, document.line_at(end))
    if layout.first and not last.endswith("\n") and not COMMENT.match(last) and '"' not in last:
        cells = last.split(None if separator == BLANKS else separator)
        if len(cells) < layout.width:
            document.note("the last row is short of cells; is the file cut short?")
    gap = r" \t" if separator == BLANKS else re.escape(separator)
    if "#" in text or "%" in text:
        if comments := re.findall(rf"(?m)^[#%]\w[^\n{gap}]*[{gap}].*", text):
            document.note(
                f"skipped {count(len(comments), 'comment')} like {shown(comments[0])}; "
                "quote a name that starts with # or %"
            )
        inline = separator != BLANKS and re.search(r'(?m)^[^\n"#%]+ # ', text)
        if inline:
            line = text.count("\n", 0, inline.end()) + 1
            document.note("what follows ' # ' is a comment; quote a name that holds it", line)


def write(source: Source, links: Sequence[Link], records: Sequence[Record], separator: str) -> str:
    """CSV or TSV with a header, and a column for each attribute of the links."""
    data = [flat(record, _HEADER) for record in records]
    keys = list(dict.fromkeys(key for attributes in data for key in attributes))
    lines = [separator.join(map(_cell, [*_HEADER, *keys]))]
    for link, attributes in zip(links, data, strict=True):
        ends = link[::-1] if link == _HEADER else link  # which would read as the header again
        values = (attributes.get(key, "") for key in keys)
        lines.append(separator.join(map(_cell, [*ends, *values])))
    return "\n".join(lines) + "\n"


def write_edge_list(source: Source, links: Sequence[Link], records: Sequence[Record]) -> str:
    """Two names a line, and then the link's attributes as networkx writes them."""
    lines = [NO_HEADER]
    for link, data in zip(links, map(flat, records), strict=True):
        first, second = (_cell(end, _NOT_A_WORD) for end in link)
        lines.append(f"{first} {second} {data}\n" if data else f"{first} {second}\n")
    return "".join(lines)


def _cell(value: object, needs_quotes: re.Pattern[str] = _NOT_A_CELL) -> str:
    text = spelled(value)
    if isinstance(value, str):
        text = "'" + text if FORMULA.match(text.lstrip()) else text
    return quoted(text) if needs_quotes.search(text) or TOTAL.match(text) else text
