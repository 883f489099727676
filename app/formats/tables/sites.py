"""Tables with one site a row, and its coordinates."""

import re
from dataclasses import dataclass
from itertools import islice

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_SITES
from earwitness.formats.amounts import AmountError, amounts_in
from earwitness.formats.document import typed
from earwitness.formats.draft import Data, Draft
from earwitness.formats.geometry.places import LARGEST, LATITUDES, LONGITUDES
from earwitness.formats.phrases import shown
from earwitness.formats.tables import headers
from earwitness.formats.tables.rows import BLANKS, TOTAL, Row, Table, is_numeric, name_in

_MOST_TITLES = 20
_AXES = {
    "lon": (*LONGITUDES, "l\xe4ngengrad", "longitud", "longitudine"),
    "lat": (*LATITUDES, "breitengrad", "latitud", "latitudine"),
    "easting": ("easting",),
    "northing": ("northing",),
    "x": ("x", "xcoord"),
    "y": ("y", "ycoord"),
}
_SYSTEMS = (("lon", "lat"), ("easting", "northing"), ("x", "y"))
_BESIDE_AXIS = """
    coord coords coordinate pos position stop geo gps utm wgs 84 in m km ft deg
    degree degrees decimal dd n e north east
"""
_IDS = frozenset(["id", "code", "no", "nr", "number", "index"])
_RULE = re.compile(r"[-=]*")
_DEGREES = re.compile(r"([-+\u2212]?)([0-9]{1,3}(?:[.,][0-9]{1,30})?) ?\xb0? ?([NSEW]?)")


@dataclass(frozen=True)
class Header:
    """The row that heads a table of sites."""

    row: Row
    axes: dict[str, int]  # the columns of the two coordinates, by the key that they get


def header_of(table: Table) -> Header | None:
    """The first row that heads a column for each of two coordinates, and only one."""
    for row in islice(table.rows(), _MOST_TITLES):
        found = [_axis(cell) for cell in row.cells[:200]]
        for system in _SYSTEMS:
            if all(found.count(axis) == 1 for axis in system):
                return Header(row, {axis: found.index(axis) for axis in system})
    return None


def read(table: Table) -> Draft:
    """The sites, each with its coordinates and other cells as attributes."""
    document, header = table.document, header_of(table)
    if document.columns is not None:
        raise document.error("--columns is for tables of links, and --candidates reads sites")
    if header is None:
        raise document.error(
            "--candidates needs a table of sites with a header such as name,lat,lon or name,x,y"
        )
    headings = list(map(name_in, header.row.cells))
    rows = _site_rows(table, header)
    records: list[Data] = [
        {
            heading: name_in(cell) if cell.startswith("'") else typed(cell)
            for column, (heading, cell) in enumerate(zip(headings, row.cells, strict=False))
            if heading and cell and column not in header.axes.values()
        }
        for row in rows
    ]
    for axis, column in header.axes.items():
        for record, value in zip(records, _coordinates(table, rows, axis, column), strict=True):
            record[axis] = value
    own, label = _name_columns(table, header, rows)
    ids = [str(place + 1) for place in range(len(rows))] if own is None else _ids(table, rows, own)
    labels = [] if label is None else [_at(row, label) for row in rows]
    return Draft(ids, site_data=dict(enumerate(records)), labels=labels)


def _axis(heading: str) -> str | None:
    words = headers.words(heading)
    named = [axis for axis, names in _AXES.items() if {*words} & {*names}]
    if len(named) != 1:
        return None
    others = {*words} - {*_BESIDE_AXIS.split(), *_AXES[named[0]]}
    return named[0] if headers.are_site_words(others) else None


def _at(row: Row, column: int) -> str:
    return name_in(row.cells[column]) if column < len(row.cells) else ""


def _site_rows(table: Table, header: Header) -> list[Row]:
    document, width = table.document, len(header.row.cells)
    rows: list[Row] = []
    for row in table.rows():
        if row.start == header.row.start:
            continue
        below_header = not rows and not re.search(r"\d", "".join(row.cells))
        is_units = below_header and _RULE.fullmatch(row.cells[0])
        if row.start < header.row.start or row.cells == header.row.cells or is_units:
            text = shown(table.text[row.start : row.end].strip())
            document.note(f"skipped {text}, which is not a site", row.line)
        elif len(row.cells) > width or (table.separator == BLANKS and len(row.cells) < width):
            raise document.error(
                f"{len(row.cells)} cells where {width} are expected: quote a name or a number "
                f"that holds {'a space' if table.separator == BLANKS else repr(table.separator)}",
                row.line,
            )
        elif len(rows) == MAX_SITES:
            raise document.error(f"the limit is {MAX_SITES:,} sites")
        else:
            rows.append(row)
    return rows


def _coordinates(table: Table, rows: list[Row], axis: str, column: int) -> list[float]:
    document, cells = table.document, [_at(row, column) for row in rows]

    def refusal(place: int, cause: str) -> InputError:
        if not cells[place]:
            return document.error(f"this site has no {axis}", rows[place].line)
        return document.error(f"the {axis} {shown(cells[place])} {cause}", rows[place].line)

    values = [_degrees(cell, axis) if axis in ("lon", "lat") else cell for cell in cells]
    remarks: list[str] = []
    try:
        amounts = amounts_in(values, table.spelling, remarks)
    except AmountError as error:
        raise refusal(error.place, error.cause) from None
    for remark in remarks:
        document.note(f"{axis}: {remark}")
    coordinates = []
    for place, amount in enumerate(amounts):
        is_text = isinstance(values[place], str)
        has_letters = is_text and (axis in ("lon", "lat") or not cells[place][-1:].isdecimal())
        if amount is None or abs(float(amount)) >= LARGEST or has_letters:
            raise refusal(place, "is not a coordinate in decimals")
        coordinates.append(float(amount))
    return coordinates


def _degrees(cell: str, axis: str) -> float | str:
    """Degrees have no thousands, so either mark is a decimal one. "33.9 S" is negative."""
    found = _DEGREES.fullmatch(cell)
    if found and (not found[3] or (not found[1] and found[3] in ("NS" if axis == "lat" else "EW"))):
        is_negative = found[1].strip("+") or found[3] in ("S", "W")
        return float(found[2].replace(",", ".")) * (-1 if is_negative else 1)
    number = typed(cell.replace(",", "."))
    return cell if isinstance(number, str) else float(number)


def _name_columns(table: Table, header: Header, rows: list[Row]) -> tuple[int | None, int | None]:
    """The column that tells the sites apart, and another with labels, which may repeat."""
    cells = header.row.cells
    words = {k: {*headers.words(cell)} for k, cell in enumerate(cells) if not _axis(cell)}
    about_sites = [k for k in words if words[k] and headers.are_site_words(words[k] - _IDS)]
    ids = [k for k in about_sites if words[k] & _IDS]
    names = [k for k in about_sites if k not in ids]
    names.sort(key=lambda k: not words[k] & {"name", "label", "site", "node"})
    if ids or names:
        return (ids + names)[0], names[0] if ids and names else None
    for column in words:
        texts = [_at(row, column) for row in rows]
        is_first = column < min(header.axes.values())
        if any(texts) and (is_first or not any(map(is_numeric, texts))):
            table.document.note(
                f"the sites' names were read from column {column + 1}; "
                "the heading 'name' picks another"
            )
            return column, None
    table.document.note("no column names the sites, so they are numbered from 1")
    return None, None


def _ids(table: Table, rows: list[Row], column: int) -> list[str]:
    lines: dict[str, int] = {}
    for row in rows:
        name = _at(row, column)
        if not name:
            raise table.document.error(f"this site has no name in column {column + 1}", row.line)
        if TOTAL.fullmatch(name) and row is rows[-1]:
            raise table.document.error(f"{shown(name)} looks like a total; remove it", row.line)
        if lines.setdefault(name, row.line) != row.line:
            raise table.document.error(f"{shown(name)} is on line {lines[name]} too", row.line)
    return list(lines)
