"""Excel workbooks. A sheet is read as a table; formulas are never run."""

import io
import re
import zipfile
from collections.abc import Iterable
from itertools import islice, pairwise

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.formats.document import Document
from earwitness.formats.draft import Draft
from earwitness.formats.files import check_unpacked
from earwitness.formats.phrases import shown
from earwitness.formats.tables import delimited, headers, sites
from earwitness.formats.tables.quiet import quietly
from earwitness.formats.tables.rows import Table, quoted

_MOST_ROWS = 2**20  # of an Excel sheet
_MOST_COLUMNS = 2**14
_FREE_TAGS = 2**20  # in a workbook's XML
_TAGS_A_BYTE = 10  # of the packed file, on top; real workbooks have about one
_ROW = re.compile(rb"<(?:\w+:)?row[\s>]")
_CELL = re.compile(rb"<(?:\w+:)?c[\s>/]")
_CERTAIN = 4
_MOST_SHEETS = 100
_LINK_SHEETS = ("links", "edges", "connections", "edge list", "edgelist")


def recognise(document: Document) -> bool:
    if document.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise document.error("an old or encrypted Excel workbook; save it as .xlsx or as CSV")
    return document.data.startswith(b"PK\x03\x04")


def read(document: Document) -> Draft:
    return delimited.read_table(table(document))


def table(document: Document) -> Table:
    """The sheet that `--graph` picks, or else the first that looks most like links."""
    try:
        with quietly():  # of styles and extensions
            return Table(document, _sheet(document), ",", is_sheet=True)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parts raise
        cause = shown(error.__cause__ or error)
        raise document.error(f"not a readable .xlsx workbook; is it cut short? ({cause})") from None


def _sheet(document: Document) -> str:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(document.data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_unpacked(document.name, len(document.data), unpacked)
        if "[Content_Types].xml" not in archive.namelist():
            raise document.error("a zip archive, but no .xlsx workbook; unpack it or save as CSV")
        _check_xml(document, archive)
    book = load_workbook(
        io.BytesIO(document.data), read_only=True, data_only=True, keep_links=False
    )
    sheets = book.worksheets
    if document.graph is not None:
        sheets = [sheets[document.pick(len(sheets))]]
    if len(sheets) > _MOST_SHEETS:
        raise document.error(f"it has {len(sheets):,} sheets; pick one with --graph N")
    best, title, text = -1, "", ""
    for sheet in sorted(sheets, key=lambda sheet: sheet.title.strip().lower() not in _LINK_SHEETS):
        sheet.reset_dimensions()  # the size that a sheet claims may be wrong either way
        content = _text(document, sheet.iter_rows(values_only=True))
        promise = _promise(Table(document, content, ","), sheet.title)
        if promise > best:
            best, title, text = promise, sheet.title, content
        if best == _CERTAIN:
            break
    if len(sheets) > 1:
        document.note(f"the sheet {shown(title)} was read; --graph N picks another")
    return text


def _check_xml(document: Document, archive: zipfile.ZipFile) -> None:
    """openpyxl builds a whole row, or a whole list of styles, before anyone can refuse it."""
    tags = 0
    for name in archive.namelist():
        if not name.lower().endswith((".xml", ".rels")):
            continue
        content = archive.read(name)
        tags += content.count(b"<")
        starts = [row.start() for row in islice(_ROW.finditer(content), _MOST_ROWS + 1)]
        for start, end in pairwise([*starts, len(content)]):
            cells = _CELL.finditer(content, start, end) if end - start > _MOST_COLUMNS else ()
            if len(starts) <= _MOST_ROWS and any(islice(cells, _MOST_COLUMNS, None)):
                raise document.error(f"a row has more than the limit of {_MOST_COLUMNS:,} columns")
    if tags > (limit := _FREE_TAGS + _TAGS_A_BYTE * len(document.data)):
        raise document.error(f"it has more XML tags than the limit of {limit:,} for its size")


def _promise(sheet: Table, title: str) -> int:
    """How much a sheet looks like the one with the links, or with the sites if those are wanted."""
    if sheet.document.sites_only:
        return _CERTAIN if sites.header_of(sheet) else 0
    rows = [row.cells for row in islice(sheet.rows(), 20)]
    if rows and title.strip().lower() in _LINK_SHEETS:
        return _CERTAIN
    if any(headers.end_columns(cells, certain=True) for cells in rows):
        return _CERTAIN
    return bool(rows) + any(len(cells) > 1 for cells in rows) + any(map(headers.end_columns, rows))


def _text(document: Document, rows: Iterable[tuple[object, ...]]) -> str:
    lines: list[str] = []
    cells = size = 0
    for row in rows:
        cells += len(row)
        if len(lines) == _MOST_ROWS or cells > MAX_LINKS:
            raise document.error(f"the limit is {_MOST_ROWS:,} rows and {MAX_LINKS:,} cells")
        size += sum(len(cell) for cell in row if isinstance(cell, str))  # one text, in many cells
        check_unpacked(document.name, len(document.data), size)
        lines.append(",".join(map(_cell, row)) + "\n")
    return "".join(lines)


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    is_plain = re.fullmatch(r'[\w. -]*|# [^\n"]*', text)  # a comment stays one
    return text if is_plain else quoted(text)
