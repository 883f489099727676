"""The cells of a table of links beyond the two ends."""

import ast
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from earwitness.formats.attributes import Attributes
from earwitness.formats.costs.amounts import AmountError, amount_in
from earwitness.formats.phrases import shown
from earwitness.formats.reading.document import typed
from earwitness.formats.reading.draft import Data
from earwitness.formats.tables.layout import Layout
from earwitness.formats.tables.quiet import quietly
from earwitness.formats.tables.rows import BLANKS, SAMPLE, Table, TableRow, name_in

Rows = Callable[[], Iterator[TableRow]]  # those that hold links


def attributes_of(table: Table, layout: Layout, rows: Rows, links: int) -> Attributes:
    """The attributes of so many links."""
    keys = set[str]().union(*islice(_records(layout, rows), SAMPLE))
    return Attributes(
        keys | {*_headings(layout)} - {""},
        partial(_records, layout, rows),
        partial(_column, table, layout, rows, links),
        partial(_line, rows),
        table.spelling,
    )


def _headings(layout: Layout) -> list[str]:
    return ["" if k in layout.ends else name_in(cell) for k, cell in enumerate(layout.header)]


def _line(rows: Rows, place: int) -> int:
    return next(islice(rows(), place, None)).line


def _records(layout: Layout, rows: Rows) -> Iterator[Data]:
    return (_record(layout, row) for row in rows())


def _record(layout: Layout, row: TableRow) -> Data:
    data: Data = {}
    for column, cell in enumerate(row.cells):
        if column in layout.ends or not cell:
            continue
        value = typed(cell) if not cell.startswith("'") else name_in(cell)
        if layout.header[column:] and layout.header[column]:
            data[name_in(layout.header[column])] = value
        elif cell.startswith("{"):
            data.update(_dictionary(cell))
        else:
            is_weight = column == max(layout.ends) + 1 and _is_amount(value)
            data["weight" if is_weight else f"column{column + 1}"] = value
    return data


def _is_amount(value: object) -> bool:
    try:
        return not isinstance(value, str) or amount_in(value) is not None
    except AmountError:
        return False


def _dictionary(cell: str) -> Data:
    """Attributes as networkx writes them. They are parsed as a literal, and never run."""
    with suppress(ValueError, SyntaxError, TypeError, AttributeError, MemoryError, RecursionError):
        if len(cell) < 100_000:
            with quietly():
                data = {str(key): value for key, value in ast.literal_eval(cell).items()}
            repr(data)  # which fails now, and not in a writer, for an integer too long to print
            return data
    return {"attributes": cell}


def _column(table: Table, layout: Layout, rows: Rows, links: int, key: str) -> list[object]:
    """Each link's cell under a key, as text: "1.200" may be more than 1.2."""
    headings = _headings(layout)
    if headings.count(key) > 1:
        raise table.document.error(f"two columns have the heading {shown(key)}")
    unnamed = {f"column{k + 1}": k for k in range(layout.width)} | {"weight": max(layout.ends) + 1}
    column = headings.index(key) if key in headings else unnamed.get(key, -1)
    if column in layout.ends or (key not in headings and any(headings[column : column + 1])):
        column = -1
    is_bulk = 0 <= column < layout.width and (key in headings or "{" not in table.text)
    if is_bulk and len(cells := _in_bulk(table, layout, column)) == links:
        return cells
    cells = []  # the header comes again, or the key is one of networkx's
    for row in rows():
        cell = _cell(table, layout, row, column) if column >= 0 else None
        is_own = cell and (key in headings or not cell.startswith("{"))
        cells.append(cell if is_own else _record(layout, row).get(key))
    return cells


def _in_bulk(table: Table, layout: Layout, column: int) -> list[object]:
    cells: list[object] = []
    for run in table.runs(layout.first, layout.width) if layout.first else ():
        if isinstance(run, TableRow):
            cells.append(_cell(table, layout, run, column))
        else:
            cells += (cell.strip() or None for cell in run[column :: layout.width])
    return cells


def _cell(table: Table, layout: Layout, row: TableRow, column: int) -> str | None:
    """`--columns` lets other cells go unchecked, but "1,5" without quotes is not a cost of 1."""
    cells = row.cells
    is_shifted = table.separator == BLANKS and column < len(cells) < layout.width
    if is_shifted or len(cells) > max(layout.width, 3):
        raise table.document.error(
            f"{len(cells)} cells where {layout.width} are expected, so its values are in doubt; "
            "quote a number that holds the separator",
            row.line,
        )
    return name_in(cells[column]) or None if column < len(cells) else None
