"""Which two columns of a table hold the ends of its links."""

import re
from itertools import combinations, pairwise

from earwitness.formats.document import Document, is_count
from earwitness.formats.phrases import shown
from earwitness.formats.source import tidy
from earwitness.formats.tables import headers
from earwitness.formats.tables.rows import BLANKS, SAMPLE, Row, Table, is_numeric, name_in

Columns = tuple[int, int]

_MOST_COMPARED = 50  # columns


def parse_option(document: Document) -> tuple[list[str], bool | None]:
    """The two columns that `--columns` gives, if any, and whether it says there is a header."""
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


def by_position(document: Document, columns: list[str], rows: list[Row]) -> Columns | None:
    if not columns or not all(map(is_count, columns)):
        return None
    first, second = map(int, columns)
    width = max(len(row.cells) for row in rows)
    if first == second or not 1 <= min(first, second) <= max(first, second) <= width:
        raise document.error(f"--columns {first},{second}: its columns are 1 to {width}")
    return first - 1, second - 1


def by_name(document: Document, columns: list[str], rows: list[Row]) -> tuple[int, Columns]:
    """The row after the header that has both names, and their columns."""
    for fold in (name_in, lambda cell: name_in(cell).casefold()):
        first, second = map(fold, columns)
        for place, row in enumerate(rows):
            cells = list(map(fold, row.cells))
            if cells.count(first) == cells.count(second) == 1 and first != second:
                return place + 1, (cells.index(first), cells.index(second))
    row = max(rows, key=lambda row: len(row.cells))
    raise document.error(
        f"--columns: no header has {shown(columns[0])} and {shown(columns[1])}, once each; "
        f"this line has {', '.join(map(shown, row.cells[:12]))}",
        row.line,
    )


def first_columns(rows: list[Row]) -> Columns:
    """The first two columns, but for an empty margin."""
    margins = (next(k for k, cell in enumerate(row.cells) if cell) for row in rows)
    margin = min(margins, default=0)
    return margin, margin + 1


def choose_ends(table: Table, header: list[str], body: list[Row], width: int) -> Columns:
    """The columns that the header names; else the first two, unless the values speak against it."""
    document, (first, second) = table.document, first_columns(body)
    named = headers.end_columns(header)
    heading = header[named[0][0]] if named else ""
    about_sites = headers.names_sites(heading) and heading.lower() != "x"  # not a coordinate
    if named and (about_sites or {*named[0]} == {first, second}):
        if len(named) > 1:
            both = " and ".join(shown(header[column]) for column in named[0])
            document.note(f"the ends were read from {both}; --columns picks others")
        return named[0]
    others = (cell for row in body for cell in row.cells[second + 1 :])
    if width <= second + 1 or all(cell.startswith("{") for cell in others):
        return first, second
    if _is_matrix(body, width):
        raise document.error(
            "this looks like an adjacency matrix, but a table must list one link a row; "
            "if it does, say --columns 1,2"
        )
    is_id = bool(header[first:]) and headers.is_link_id(header[first])
    known = document.about and not header and all(map(document.about.find, body[0].cells[:2]))
    if known:
        return first, second
    if rival := _rival(body, first, width) or (is_id and (second, second + 1)):
        first, second = named[0] if named else rival
        raise document.error(
            f"cannot tell which of the {width} columns are the two ends of a link; name them, "
            f"as in --columns {first + 1},{second + 1}",
            body[0].line,
        )
    if table.separator == BLANKS and not header and _splits_names(body):
        raise document.error(
            f"{width} words where a link has two ends: quote a name that holds a space, "
            "or say --columns 1,2 to ignore the other words",
            body[0].line,
        )
    columns = f"columns {first + 1} and {second + 1}"
    document.note(f"the ends were read from {columns}; --columns picks others")
    return first, second


def _splits_names(body: list[Row]) -> bool:
    """Whether the words after the second may be part of a name, as in "New York Boston"."""
    first, second = ({row.cells[k] for row in body if row.cells[k:]} for k in (0, 1))
    words = {cell for row in body for cell in row.cells[2:] if not is_numeric(cell)}
    if not words or all(re.search(r"\d", name) for name in second):
        return False
    return not first & second or bool(words & (first | second))


def _is_matrix(body: list[Row], width: int) -> bool:
    rows = [row.cells for row in body if len(row.cells) == width]
    return len(rows) == min(width, SAMPLE) and (
        all({*cells} <= {"0", "1"} for cells in rows)
        or all(rows[i][j] == rows[j][i] for i, j in combinations(range(len(rows)), 2))
    )


def _rival(body: list[Row], first: int, width: int) -> Columns | None:
    """Two columns that look more like ends than the first two do: these share sites."""
    columns = range(first, min(width, first + _MOST_COMPARED))
    cells = {k: [row.cells[k] for row in body if row.cells[k:] and row.cells[k]] for k in columns}
    values = {k: set(cells[k]) for k in columns}
    if values[first] & values[first + 1]:
        return None
    numeric = {k: all(map(is_numeric, values[k])) for k in columns}
    is_key = len(values[first]) == len(body) > 1
    numbers = [int(cell) for cell in cells[first] if is_count(cell)]
    counts_rows = len(numbers) > 2 and all(b == a + 1 for a, b in pairwise(numbers))
    mixed = numeric[first] != numeric[first + 1]
    for u, v in combinations(columns, 2):
        # Weights share values with numbered sites, and the ports at two ends with each other.
        telling = (counts_rows and u > first) if numeric[u] else (is_key or u <= first + 1)
        if (telling or mixed) and values[u] & values[v]:
            return u, v
    return (first + 1, first + 2) if mixed else None
