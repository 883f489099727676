"""Tables with one site a row, and its coordinates or other attributes."""

import re
from dataclasses import replace
from itertools import islice

from earwitness.certificates.limits import MAX_SITES
from earwitness.formats.attributes import attributes_in
from earwitness.formats.maps import extra
from earwitness.formats.maps.drawing import Drawing
from earwitness.formats.maps.lines import GEOMETRY
from earwitness.formats.maps.places import placed
from earwitness.formats.maps.systems import System
from earwitness.formats.naming import Namer
from earwitness.formats.phrases import shown
from earwitness.formats.reading import headings
from earwitness.formats.reading.document import typed
from earwitness.formats.reading.draft import Data, Draft
from earwitness.formats.source import Source
from earwitness.formats.tables import coordinates
from earwitness.formats.tables.coordinates import Header, axis_of
from earwitness.formats.tables.header import usual_width
from earwitness.formats.tables.rows import (
    BLANKS,
    RULE,
    SAMPLE,
    TOTAL,
    Table,
    TableRow,
    is_numeric,
    name_in,
)
from earwitness.formats.tables.shapes import Shapes

_IDS = frozenset(["id", "code", "no", "nr", "number", "index"])


def read(table: Table, shapes: Shapes | None) -> Draft:
    """The sites, each with its other cells as attributes.

    Where the table is about a network's sites, any of them may lack coordinates, or all.
    """
    table = shapes.table if shapes else table
    document, header = table.document, coordinates.header_of(table)
    if document.columns is not None:
        raise document.error("--columns is for tables of links, and --candidates reads sites")
    if header or (document.about and not extra.has("shapely")):
        shapes = None
    if shapes and shapes.header:
        header = Header(shapes.header, {GEOMETRY: shapes.column})
    if header is None and document.about is None:
        flag = "--attach" if document.to_attach else "--candidates"
        raise document.error(
            f"{flag} needs a table of sites with a header such as name,lat,lon or name,x,y"
        )
    header = header or _plain_header(table)
    keys, rows = list(map(name_in, header.row.cells)), _site_rows(table, header)
    texts = [
        {
            key: cell
            for column, (key, cell) in enumerate(zip(keys, row.cells, strict=False))
            if key and cell and column not in header.axes.values()
        }
        for row in rows
    ]
    records: list[Data] = [
        {key: name_in(cell) if cell.startswith("'") else typed(cell) for key, cell in own.items()}
        for own in texts
    ]
    if shapes and GEOMETRY in header.axes:
        system = _add_shapes(shapes, rows, records)
    else:
        system = _add_coordinates(table, header, rows, records)
    if document.about is None:
        own, label = _name_columns(table, header, rows)
    else:
        own, label = _matching_column(table, header, rows, document.about), None
    numbers = [str(place + 1) for place in range(len(rows))]
    ids = numbers if own is None else _ids(table, header, rows, own)
    labels = [] if label is None else [row.at(label) for row in rows]
    lines = [row.line for row in rows]
    cells = replace(attributes_in(texts), line=lines.__getitem__, spelling=table.spelling)
    data = dict(enumerate(records))
    return Draft(ids, site_data=data, site_cells=cells, labels=labels, drawing=Drawing(system))


def _add_coordinates(
    table: Table, header: Header, rows: list[TableRow], records: list[Data]
) -> System | None:
    """Give each record its own. Returns the system, if the headings say which."""
    is_needed, columns = table.document.about is None, header.axes.values()
    sites = [site for site, row in enumerate(rows) if is_needed or any(map(row.at, columns))]
    for axis, column in header.axes.items():
        values = coordinates.read(table, [rows[site] for site in sites], axis, column)
        for site, value in zip(sites, values, strict=True):
            records[site][axis] = value
    return next((coordinates.system_in(header.row.cells[column]) for column in columns), None)


def _add_shapes(shapes: Shapes, rows: list[TableRow], records: list[Data]) -> System | None:
    """Likewise from well-known text."""
    document, (places, system) = shapes.table.document, shapes.places(rows)
    for site, place in enumerate(places):
        if place is not None:
            records[site] = placed(records[site], place, system)
        elif document.about is None:
            raise document.error("this site has no geometry", rows[site].line)
    return system


def _plain_header(table: Table) -> Header:
    rows = list(islice(table.rows(), SAMPLE))
    width = usual_width(rows)
    row = next((row for row in rows if len(row.cells) >= width), None)
    if row is None:
        raise table.document.error("expected a table of sites with a header such as name,lat,lon")
    return Header(row, {})


def _matching_column(table: Table, header: Header, rows: list[TableRow], source: Source) -> int:
    """The column that names most sites of the network; of equals, one with a fitting heading."""

    def merit(column: int) -> tuple[int, bool]:
        words = headings.words(cells[column])
        known = {source.find(row.at(column)) for row in rows} - {None}
        return len(known), bool(words) and headings.are_site_words({*words} - _IDS - {"i"})

    document, cells = table.document, header.row.cells
    columns = [
        column for column in range(len(cells))[:SAMPLE] if column not in header.axes.values()
    ]
    merits = dict(zip(columns, map(merit, columns), strict=True))
    column = max(merits, key=merits.__getitem__, default=0)
    if not merits or not merits[column][0]:
        raise document.error(f"none of its columns names a site of {source.label}")
    if source.find(header.row.at(column)) and not merits[column][1]:
        raise document.error("it needs a header, such as name,lat,lon", header.row.line)
    if sum(known > 0 for known, _ in merits.values()) > 1 or not merits[column][1]:
        document.note(f"the sites were matched by column {column + 1}, {shown(cells[column])}")
    return column


def _site_rows(table: Table, header: Header) -> list[TableRow]:
    document, width = table.document, len(header.row.cells)
    rows: list[TableRow] = []
    for row in table.rows():
        if row.start == header.row.start:
            continue
        below_header = not rows and not re.search(r"\d", "".join(row.cells))
        is_units = below_header and RULE.fullmatch(row.cells[0])
        if row.start < header.row.start or row.cells == header.row.cells or is_units:
            document.note(f"skipped {table.excerpt(row)}, which is not a site", row.line)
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


def _name_columns(
    table: Table, header: Header, rows: list[TableRow]
) -> tuple[int | None, int | None]:
    """The column that tells the sites apart, and another with labels, which may repeat."""
    cells = header.row.cells
    others = (k for k, cell in enumerate(cells) if not axis_of(cell))
    words = {k: {*headings.words(cells[k])} for k in others if k not in header.axes.values()}
    about_sites = [k for k in words if words[k] and headings.are_site_words(words[k] - _IDS)]
    ids = [k for k in about_sites if words[k] & _IDS]
    names = [k for k in about_sites if k not in ids]
    names.sort(key=lambda k: not words[k] & {"name", "label", "site", "node"})
    if ids or names:
        return (ids + names)[0], names[0] if ids and names else None
    for column in words:
        texts = [row.at(column) for row in rows]
        is_first = column < min(header.axes.values())
        if any(texts) and (is_first or not any(map(is_numeric, texts))):
            table.document.note(
                f"the sites' names were read from column {column + 1}; "
                "the heading 'name' picks another"
            )
            return column, None
    table.document.note("no column names the sites, so they are numbered from 1")
    return None, None


def _ids(table: Table, header: Header, rows: list[TableRow], column: int) -> list[str]:
    """Two places may have one name, unless that is to find a network's site, or is an id."""
    document = table.document
    is_id = document.about is not None or _IDS & {*headings.words(header.row.at(column))}
    lines, names = dict[tuple[str, ...], int](), {row.at(column) for row in rows}
    for row in rows:
        name = row.at(column)
        table.refuse_error(row, column)
        if not name:
            raise table.document.error(f"this site has no name in column {column + 1}", row.line)
        if TOTAL.fullmatch(name) and row is rows[-1]:
            raise table.document.error(f"{shown(name)} looks like a total; remove it", row.line)
        site = name, *(() if is_id else map(row.at, header.axes.values()))
        if lines.setdefault(site, row.line) != row.line:
            raise document.error(f"{shown(name)} is on line {lines[site]} too", row.line)
    namer = Namer(reserved=names)
    ids = [namer.distinct(row.at(column)) for row in rows]
    if renamed := [(row, own) for row, own in zip(rows, ids, strict=True) if own not in names]:
        others = f", like {len(renamed) - 1:,} more" if renamed[1:] else ""
        row, own = renamed[0]
        twin = f"another place has the name {shown(row.at(column))} too"
        document.warn(f"{twin}, so this site is called {shown(own)}{others}", row.line)
    return ids
