"""Where a table's links start, and which columns hold their ends.

A row above the links is skipped only on evidence, and with a note. Without evidence either way the
table is refused, and `--columns` settles it.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import combinations, islice

from earwitness.formats import headers
from earwitness.formats.document import Document, is_count
from earwitness.formats.rows import BLANKS, COMMENT, SAMPLE, Row, Table, name_in
from earwitness.source import shown, tidy

NO_HEADER = "# one link a line, no header\n"  # the first line of our own edge lists
SETTLE = "--columns header skips it, --columns no-header reads it as a link"

_MOST_TITLES = 20
_NUMERIC = re.compile(r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?")


@dataclass(frozen=True)
class Layout:
    first: Row | None  # the first link
    header: list[str]  # empty if there is none
    ends: tuple[int, int]
    width: int  # of the header, or else of most rows
    chosen: bool  # whether the user named the columns
    titles: list[Row]  # the skipped rows, but for the header


def is_numeric(cell: str) -> bool:
    return bool(_NUMERIC.fullmatch(cell))


def layout_of(table: Table) -> Layout:
    """Follow `--columns` as far as it goes, and tell the rest from the table's first rows."""
    document = table.document
    columns, has_header = _parse_option(document)
    if table.text.startswith(NO_HEADER) and has_header is None:
        has_header = False
    rows = list(islice(table.rows(), SAMPLE))
    if not rows:
        return Layout(None, [], (0, 1), 2, False, [])
    ends = _positions(document, columns, rows)
    if columns and not ends:
        start, ends = _named(document, columns, rows)
    elif has_header is False:
        start = 0
    else:
        start = _first_link(table, rows, ends, has_header)
    body, titles, header = rows[start:], rows[:start], []
    width = _usual_width(body)
    if titles and (_end_columns(titles[-1].cells) or len(titles[-1].cells) >= width or columns):
        header = titles[-1].cells if len(titles[-1].cells) > 1 else []
    if header:
        row = titles.pop()
        if not columns and not headers.end_columns(header, certain=True):
            document.note(f"{_quote(table, row)} was read as a header, not as a link", row.line)
    elif body and has_header is None:
        header = _commented_header(table, body[0], width)
    for row in titles:
        document.note(f"skipped {_quote(table, row)}, which is not a link", row.line)
    ends = ends or _choose_ends(document, header, body)
    return Layout(next(iter(body), None), header, ends, len(header) or width, bool(columns), titles)


def _quote(table: Table, row: Row) -> str:
    return shown(table.text[row.start : row.end].strip())


def _parse_option(document: Document) -> tuple[list[str], bool | None]:
    """The two columns, if any, and whether there is a header, if the option says."""
    if document.columns is None:
        return [], None
    parts = [tidy(part) for part in document.columns.split(",")]
    has_header = None
    if len(parts) % 2:
        has_header = {"header": True, "no-header": False}.get(parts[-1].lower())
    columns = parts if has_header is None else parts[:-1]
    if len(columns) not in (0, 2) or not all(columns) or len(set(columns)) == 1:
        raise document.error(
            f"--columns {shown(document.columns)} should be two different columns, by name or by "
            "position from 1, as in from,to or 2,3; header or no-header may follow, or stand alone"
        )
    return columns, has_header


def _positions(document: Document, columns: list[str], rows: list[Row]) -> tuple[int, int] | None:
    if not columns or not all(map(is_count, columns)):
        return None
    first, second = map(int, columns)
    width = max(len(row.cells) for row in rows)
    if first == second or not 1 <= min(first, second) <= max(first, second) <= width:
        raise document.error(f"--columns {first},{second}: its columns are 1 to {width}")
    return first - 1, second - 1


def _named(document: Document, columns: list[str], rows: list[Row]) -> tuple[int, tuple[int, int]]:
    """The row after the header that has both names, and their columns."""
    for fold in (name_in, lambda cell: name_in(cell).casefold()):
        first, second = map(fold, columns)
        for place, row in enumerate(rows):
            cells = list(map(fold, row.cells))
            if cells.count(first) == cells.count(second) == 1 and first != second:
                return place + 1, (cells.index(first), cells.index(second))
    row = max(rows[:_MOST_TITLES], key=lambda row: len(row.cells))
    raise document.error(
        f"--columns: no header has {shown(columns[0])} and {shown(columns[1])}, once each; "
        f"this line has {', '.join(map(shown, row.cells[:12]))}",
        row.line,
    )


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in reversed(rows) if len(row.cells) > 1)
    return widths.most_common(1)[0][0] if widths else 2


def _end_columns(cells: list[str]) -> list[tuple[int, int]]:
    return headers.end_columns(cells, certain=True) or headers.end_columns(cells, certain=False)


def _first_link(
    table: Table, rows: list[Row], ends: tuple[int, int] | None, has_header: bool | None
) -> int:
    """How many rows lie above the first link."""
    width = _usual_width(rows[-SAMPLE // 2 :])
    for place, row in enumerate(rows[:_MOST_TITLES]):
        is_prose = table.separator == BLANKS and len(row.cells) > width + 1 and rows[place + 1 :]
        if headers.end_columns(row.cells, certain=True) and not is_prose:
            below = rows[place + 1 :]
            columns = ends or _end_columns(row.cells)[0]
            names = {cell for other in below for cell in _at(other, columns)}
            if not any(len(above.cells) > 1 and names & {*above.cells} for above in rows[:place]):
                return place + 1
    if has_header:
        return next((place for place, row in enumerate(rows) if len(row.cells) >= width), 0) + 1
    for place, row in enumerate(rows[:_MOST_TITLES]):
        if _is_link(table, row, rows[place + 1 :], ends or (0, 1)):
            return place
        if len(row.cells) == width and _end_columns(row.cells):
            return place + 1
    if len(rows) > _MOST_TITLES or len(rows[-1].cells) < 2:
        raise table.document.error(
            "found no links: expected two sites a line, or a format that --format names",
            rows[0].line,
        )
    return len(rows)


def _at(row: Row, columns: tuple[int, int]) -> list[str]:
    return [row.cells[column] for column in columns if column < len(row.cells)]


def _shape(cell: str) -> str:
    """What names of one scheme have in common: "n7" with "n12", and "a" with "b"."""
    if is_numeric(cell):
        return "0"
    return re.sub(r"\d+", "0", re.sub(r"(?<![^\W\d_])[^\W\d_](?![^\W\d_])", "a", cell))


def _is_link(table: Table, row: Row, below: list[Row], columns: tuple[int, int]) -> bool:
    """Whether a row with only titles above it is a link. A broken link counts, to be reported."""
    cells, ends = row.cells, [cell for cell in _at(row, columns) if cell]
    about = table.document.about
    if about and any(about.find(name_in(cell)) for cell in ends) and len(ends) == 2:
        return True
    if len(cells) == 1 and is_count(cells[0]):
        return False  # a count, which is checked once the links are read
    width = _usual_width(below or [row])
    if all(map(is_numeric, cells)):
        return True
    others = [other for other in below if len(other.cells) >= width]
    labels_numbers = any(
        not is_numeric(cell) and others and all(is_numeric(other.cells[column]) for other in others)
        for column, cell in enumerate(cells[:width])
        if cell
    )
    fits = len(cells) == width or (len(cells) <= 3 and all(map(is_numeric, cells[2:])))
    seen = {name_in(cell) for other in below for cell in _at(other, columns)}
    recurring = [name_in(cell) in seen for cell in ends]
    if any(recurring) and (
        all(recurring)
        or (fits and not _end_columns(cells[:width]))
        or (fits and not labels_numbers)
    ):
        return True
    if len(ends) < 2 or not fits:
        return False
    if not below:
        return not (about and _end_columns(cells))
    if (
        labels_numbers
        and (len(others) > 1 or _end_columns(cells))
        and not _recurs(table, row, ends)
    ):
        return False
    if {_shape(cell) for cell in ends} <= set(map(_shape, seen)) or _recurs(table, row, ends):
        return True
    named = [pair for pair in _end_columns(cells) if headers.names_sites(cells[pair[0]])]
    if named or all(map(headers.is_heading, ends)):
        return False
    if about or len(seen) == 2 * len(below):  # in so loose a network, a lone link is no surprise
        table.document.note(f"{_quote(table, row)} was read as a link, not as a header", row.line)
        return True
    raise table.document.error(
        f"{_quote(table, row)} may be a header, since neither name comes again: {SETTLE}",
        row.line,
    )


def _recurs(table: Table, row: Row, cells: list[str]) -> bool:
    """Whether one of these cells comes again anywhere below the row."""
    names = set(map(name_in, cells))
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


def _choose_ends(document: Document, header: list[str], body: list[Row]) -> tuple[int, int]:
    """The columns that the header names; else the first two, unless the values speak against it."""
    width = len(header) or _usual_width(body)
    values = [{row.cells[k] for row in body if row.cells[k:]} for k in range(min(width, 50))]
    named = _end_columns(header)
    if named and (headers.names_sites(header[named[0][0]]) or set(named[0]) == {0, 1}):
        if len(named) > 1:
            both = " and ".join(shown(header[column]) for column in named[0])
            document.note(f"the ends were read from {both}; --columns picks others")
        return named[0]
    if width == 2 or not body:
        return 0, 1
    numeric = [all(map(is_numeric, column)) for column in values]
    sharing = [
        (first, second)
        for first, second in combinations(range(len(values)), 2)
        if values[first] & values[second] and not (numeric[first] and not any(numeric[:2]))
    ]
    doubtful = (0, 1) not in sharing and (sharing or numeric[0] != numeric[1])
    if doubtful or (header and headers.is_link_id(header[0])):
        first, second = next((pair for pair in [*named, *sharing] if pair[0]), (1, 2))
        raise document.error(
            f"cannot tell which of the {width} columns are the two ends of a link; name them, "
            f"as in --columns {first + 1},{second + 1}",
            body[0].line,
        )
    if width > 3 and len(body) == width and set[str]().union(*values) <= {"0", "1"}:
        raise document.error(
            "this looks like an adjacency matrix, but a table must list one link a row; "
            "if it does, say --columns 1,2"
        )
    if not all(cell.startswith("{") for cell in values[2]):
        document.note("the ends were read from columns 1 and 2; --columns picks others")
    return 0, 1
