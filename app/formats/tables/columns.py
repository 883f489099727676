"""The option `--columns`."""

from earwitness.formats.phrases import shown, tidy
from earwitness.formats.reading.document import Document, is_count
from earwitness.formats.tables.rows import TableRow, name_in

Columns = tuple[int, int]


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


def by_position(document: Document, columns: list[str], rows: list[TableRow]) -> Columns | None:
    if not columns or not all(map(is_count, columns)):
        return None
    first, second = map(int, columns)
    width = max(len(row.cells) for row in rows)
    if first == second or not 1 <= min(first, second) <= max(first, second) <= width:
        raise document.error(f"--columns {first},{second}: its columns are 1 to {width}")
    return first - 1, second - 1


def by_name(document: Document, columns: list[str], rows: list[TableRow]) -> tuple[int, Columns]:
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
