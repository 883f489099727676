"""Where a table's links start, and which columns hold their ends.

A row above the links is skipped only on evidence, and with a note. Without evidence either way the
table is refused, and `--columns` settles it.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from earwitness.formats.document import is_count
from earwitness.formats.phrases import shown
from earwitness.formats.tables import headers
from earwitness.formats.tables.columns import (
    by_name,
    by_position,
    choose_ends,
    first_columns,
    parse_option,
)
from earwitness.formats.tables.rows import BLANKS, COMMENT, SAMPLE, Row, Table, is_numeric, name_in

NO_HEADER = "# one link a line, no header\n"  # the first line of our own edge lists
SETTLE = "--columns header skips it, --columns no-header reads it as a link"

_MOST_TITLES = 20
_COUNTS = re.compile(r"(?i)(?:number of )?(nodes|vertices|sites|edges|links|arcs)[ :=]* \d{1,30}")
_RULE = re.compile(r"[-=]*")  # a line that is drawn under a title or a header


@dataclass(frozen=True)
class Layout:
    skipped: list[Row]  # titles, and the header
    first: Row | None  # the first link
    header: list[str]  # empty if there is none
    ends: tuple[int, int]
    width: int  # of the header, or else of most rows
    chosen: bool  # whether the user named the columns


def layout_of(table: Table) -> Layout:
    """Follow `--columns` as far as it goes, and tell the rest from the table's first rows."""
    document = table.document
    columns, has_header = parse_option(document)
    if table.text.startswith(NO_HEADER) and has_header is None:
        has_header = False
    rows = list(islice(table.rows(), SAMPLE))
    if not rows:
        return Layout([], None, [], (0, 1), 2, False)
    ends = by_position(document, columns, rows)
    if columns and not ends:
        start, ends = by_name(document, columns, rows)
    elif has_header is False:
        start = 0
    else:
        start = _first_link(table, rows, ends, has_header)
    above, body = rows[:start], rows[start:]
    width = _usual_width(body)
    header = above[-1].cells if above and not counted_in(above[-1]) else []
    if not (columns and not is_count(columns[0])) and not _spans(table, header, body, width):
        header = []
    for row in above[:-1] if header else above:
        document.note(f"skipped {_quote(table, row)}, which is not a link", row.line)
    if header and document.columns is None and not headers.end_columns(header, certain=True):
        row = above[-1]
        document.note(f"{_quote(table, row)} was read as a header, not as a link", row.line)
    if not header and body and has_header is None:
        header = _commented_header(table, body[0], width)
    ends = ends or choose_ends(table, header, body, len(header) or width)
    if header and body[1:] and _is_units(body[0], ends):
        document.note(f"skipped {_quote(table, body[0])}, which is not a link", body[0].line)
        del body[0]
    return Layout(above, next(iter(body), None), header, ends, len(header) or width, bool(columns))


def _is_units(row: Row, ends: tuple[int, int]) -> bool:
    """Whether a row below the header has neither end, and no number: "-,-,km"."""
    return all(map(_RULE.fullmatch, _at(row, ends))) and not any(map(is_numeric, row.cells))


def _spans(table: Table, cells: list[str], body: list[Row], width: int) -> bool:
    """Whether a row's cells line up with the columns, as those of a title do not."""
    named = headers.end_columns(cells)
    if table.separator == BLANKS:
        return len(cells) == width or named[:1] == [(0, 1)]
    return bool(named) or (len(cells) >= width and bool(body))


def _quote(table: Table, row: Row) -> str:
    return shown(table.text[row.start : row.end].strip())


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in reversed(rows) if len(row.cells) > 1)
    return widths.most_common(1)[0][0] if widths else 2


def _first_link(
    table: Table, rows: list[Row], ends: tuple[int, int] | None, has_header: bool | None
) -> int:
    """How many rows lie above the first link."""
    width = _usual_width(rows[-SAMPLE // 2 :])
    for place, row in enumerate(rows[:_MOST_TITLES]):
        above, below = rows[:place], rows[place + 1 :]
        named = headers.end_columns(row.cells)
        columns = ends or (named[0] if named else first_columns(below))
        if headers.end_columns(row.cells, certain=True):
            is_header = table.separator != BLANKS or len(row.cells) <= width + 1 or not below
        else:  # a less usual header still shows that the row above it is a title
            worded = named or all(map(headers.is_heading, row.cells))
            placed = above and below and len(row.cells) == width
            is_header = bool(worded and placed) and _is_unusual_header(table, row, below, columns)
        if is_header:
            names = {cell for other in below for cell in _at(other, columns)}
            titles = (title.cells for title in above if not counted_in(title))
            if all(len(cells) == 1 or names.isdisjoint(cells) for cells in titles):
                return place + 1
    if has_header:
        return next((place for place, row in enumerate(rows) if len(row.cells) >= width), 0) + 1
    for place, row in enumerate(rows[:_MOST_TITLES]):
        if _is_link(table, row, rows[place + 1 :], ends or first_columns(rows[-SAMPLE // 2 :])):
            return place
        if len(row.cells) == width and headers.end_columns(row.cells):
            return place + 1
    if len(rows) > _MOST_TITLES or len(rows[-1].cells) < 2:
        raise table.document.error(
            "found no links: expected two sites a line, or a format that --format names",
            rows[0].line,
        )
    return len(rows)


def _is_unusual_header(table: Table, row: Row, below: list[Row], columns: tuple[int, int]) -> bool:
    """Whether headings such as "Node A" and "Node B" are neither sites nor like any."""
    ends = list(map(name_in, _at(row, columns)))
    about = table.document.about
    schemes = {_scheme(name_in(cell)) for other in below for cell in _at(other, columns)}
    alike = schemes.issuperset(map(_scheme, ends)) and ends != ["u", "v"]
    return not (alike or (about and any(map(about.find, ends))) or _recurs(table, row, ends))


def counted_in(row: Row) -> str | None:
    """What a row such as "Edges: 12" counts."""
    counts = _COUNTS.fullmatch(" ".join(row.cells))
    return counts[1].lower() if counts else None


def _at(row: Row, columns: tuple[int, int]) -> list[str]:
    return [row.cells[column] for column in columns if column < len(row.cells)]


def _scheme(name: str) -> str:
    """What names of one scheme have in common: "n7" with "n12", and "a" with "b"."""
    if len(name) == 1 and name.isalpha():
        return "a" if name.islower() else "A"
    return "0" if is_numeric(name) else re.sub(r"\d+", "0", name)


def _pattern(name: str) -> str:
    """What codes of one kind have in common: "LON1" with "PAR12"."""
    return re.sub(r"[^\W\d_]+", "a", _scheme(name)) if re.search(r"\d", name) else name


def _is_link(table: Table, row: Row, below: list[Row], columns: tuple[int, int]) -> bool:
    """Whether a row with only titles above it is a link. A broken link counts, to be reported."""
    document, cells = table.document, row.cells
    ends = [name_in(cell) for cell in _at(row, columns) if cell]
    if counted_in(row) and not _recurs(table, row, cells[:1]):
        return False
    if document.about and len(ends) == 2 and any(map(document.about.find, ends)):
        return True
    if all(map(is_numeric, cells)):
        return len(cells) > 1  # a lone number is a count, checked once the links are read
    width = _usual_width(below or [row])
    seen = {name_in(cell) for other in below for cell in _at(other, columns)}
    has_weight = len(cells) <= 3 and all(is_numeric(c) or c.startswith("{") for c in cells[2:])
    if len(ends) < 2 or not (len(cells) == width or has_weight):
        # A title, unless it is a link that lost an end, or whose name a separator has split.
        outer = {name_in(cell) for cell in (*ends[:1], cells[-1]) if not is_numeric(cell)}
        return seen.issuperset(ends or [""]) or (len(cells) <= width + 2 and bool(outer & seen))
    if seen.issuperset(ends):
        return True
    if below and all(map(_RULE.fullmatch, below[0].cells)):
        return False
    verdict = _judge(table, row, ends, below, seen)
    if verdict is None:
        raise document.error(f"{_quote(table, row)} may be a header or a link: {SETTLE}", row.line)
    return verdict


def _judge(
    table: Table, row: Row, ends: list[str], below: list[Row], seen: set[str]
) -> bool | None:
    """Whether a row that has the shape of a link is one, or None if nothing tells."""
    cells = row.cells
    if _heads_numbers(cells, below, _usual_width(below)):
        words = [end for end in ends if not is_numeric(end)]
        if _recurs(table, row, words or ends):
            return True
        return None if seen.intersection(ends) else False  # "Network 1", above links of site 1
    named = any(headers.names_sites(cells[u]) for u, _ in headers.end_columns(cells))
    alike = {*map(_scheme, ends)} <= {*map(_scheme, seen)}
    if (alike and not named) or _recurs(table, row, ends):
        return True
    # Neither name comes again, so this is a header, or a piece of the network with two sites.
    is_u_v = [end.lower() for end in ends] == ["u", "v"] and below and seen.isdisjoint("twTW")
    coded = alike or {*map(_pattern, ends)} <= {*map(_pattern, seen)}
    if is_u_v or all(map(headers.is_heading, ends)) or (named and below and not coded):
        return False
    if not named and (coded or not below):
        return True
    if alike or table.document.about or len(seen) == 2 * len(below):  # which is then no surprise
        table.document.note(f"{_quote(table, row)} was read as a link, not as a header", row.line)
        return True
    return None


def _heads_numbers(cells: list[str], below: list[Row], width: int) -> bool:
    """Whether the row has a word in a column that holds only numbers below it."""
    full = [other.cells for other in below if len(other.cells) >= width]
    return len(full) > (0 if headers.end_columns(cells) else 1) and any(
        cell and not is_numeric(cell) and all(is_numeric(other[column]) for other in full)
        for column, cell in enumerate(cells[:width])
    )


def _recurs(table: Table, row: Row, ends: list[str]) -> bool:
    """Whether one of these names comes again anywhere below the row."""
    names = set(ends)
    if table.text.isascii() and all(table.text.find(name, row.end) < 0 for name in names):
        return False  # without splitting every row of a large file
    below = table.rows(row.end, row.line + 1)
    return any(
        other.cells != row.cells and not names.isdisjoint(map(name_in, other.cells))
        for other in below
    )


def _commented_header(table: Table, first: Row, width: int) -> list[str]:
    """The headings in a comment just above the first link, as in "# id,from,to"."""
    start = table.text.rfind("\n", 0, max(first.start - 1, 0)) + 1
    mark = COMMENT.match(table.text, start, first.start)
    if not mark or '"' in table.text[start : first.start]:
        return []
    cells, _ = table.split(mark.end(), first.start, first.line - 1)
    is_header = len(cells) == width and headers.end_columns(cells, certain=True)
    return cells if is_header and all(map(headers.is_heading, cells[:2])) else []
