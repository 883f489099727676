"""Which columns of a table hold the risk groups, the links and the sites."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from earwitness.formats.failures.members import Catalogue
from earwitness.formats.failures.names import is_nothing, name_of, outline
from earwitness.formats.phrases import nearest, shown
from earwitness.formats.reading import headings
from earwitness.formats.reading.document import Document
from earwitness.formats.source import Source
from earwitness.formats.tables.rows import RULE, SAMPLE, TableRow

_RISKS = """
    risk srlg srng srg group duct subduct conduit trench hazard disaster event scenario failure
    contingency corridor risiko gruppe risque groupe
"""
_RISK_WORDS = frozenset(_RISKS.split())
_NAME_WORDS = frozenset(["id", "name", "label", "code", "no", "nr", "number", "shared", "link"])
_LINK_WORDS = frozenset(["link", "edge", "line", "pipe", "branch", "cable", "span", "fibre"])
_AMOUNT_WORDS = frozenset(["cost", "price", "weight", "length", "distance", "km", "capacity"])
_REMARK_WORDS = frozenset(["note", "comment", "remark", "description", "probability"])
_TOP = 20  # rows that may stand above the header


@dataclass(frozen=True)
class Layout:
    """Columns are counted from 0. A row that fills only the first of the `ends` names a site."""

    ends: tuple[int, int] | None
    site: int | None = None
    name: int | None = None  # -1 for each row's last cell
    header: Sequence[str] = ()

    @property
    def unused(self) -> list[int]:
        """The other columns that have a heading."""
        used = {*(self.ends or ()), self.site, self.name}
        return [k for k, heading in enumerate(self.header) if heading and k not in used]

    @property
    def site_columns(self) -> list[int]:
        """Those that are headed like sites, read or not, but for the ends."""
        unused = [k for k in self.unused if _heads_sites(self.header[k])]
        return unused if self.site is None else [self.site, *unused]

    def may_hold_groups(self, column: int, rows: Sequence[TableRow]) -> bool:
        """Any column may, unless it is blank, or holds amounts, remarks or each link's own id."""
        heading, words = self.header[column], _words(self.header[column])
        filled = [row for row in rows if outline(row.at(column))]
        if words & _AMOUNT_WORDS or words & _REMARK_WORDS:
            return False
        if _heads_names(heading) or _heads_links(heading):
            members = {(row.at(column), frozenset(self.parts(row))) for row in filled}
            return len(members) > len(dict(members))
        return bool(filled)

    @property
    def width(self) -> int:
        """The most cells that a row may have."""
        return len(self.header) or (2 if self.name is None else 3)

    def group(self, row: TableRow) -> str:
        """The cell that names the row's groups."""
        assert self.name is not None
        return row.at(self.name if self.name >= 0 else len(row.cells) - 1)

    def parts(self, row: TableRow) -> tuple[str, str, str]:
        """The cells of the two ends and of the site, which may be empty."""
        cells = row._replace(cells=row.cells[:-1]) if self.name == -1 else row
        first, second = ("", "") if self.ends is None else map(cells.at, self.ends)
        return first, second, "" if self.site is None else cells.at(self.site)


def site_called(source: Source, cell: str) -> str | None:
    """A column with blanks makes some programs write the site 7 as 7.0."""
    return source.find(cell) or source.find(name_of(cell)) if cell else None


def layout_of(
    document: Document, rows: Sequence[TableRow], catalogue: Catalogue, *, named: bool
) -> tuple[Layout, Sequence[TableRow]]:
    """The layout of a table whose rows are `named` for a group or not, and the rows that count."""
    bare = [Layout((1, 2), name=0), Layout((0, 1), name=-1)] if named else [Layout((0, 1))]
    for place, row in enumerate(rows[:_TOP]):
        is_own = any(_fits(layout, row, catalogue) for layout in bare)
        if headings.names_ends(row.cells) or (not is_own and _is_header(row, catalogue, named)):
            _skip(document, rows[:place], catalogue.source)
            body = [r for r in rows[place + 1 :] if r.cells != row.cells and not _is_rule(r)]
            return _by_headings(document, row, body, catalogue.source, named), body
        if is_own:
            break
    top = 0
    while top < len(rows) - 1 and _is_title(rows[top], catalogue.source, named):
        top += 1
    _skip(document, rows[:top], catalogue.source)
    rows = rows[top:]
    if named and rows[1:] and _heads_in_other_words(rows, catalogue.source):
        taken = f"{shown(', '.join(rows[0].cells))} names no site, and was taken for a header"
        document.warn(taken, rows[0].line)
        rows = rows[1:]
    fitting = [sum(_fits(layout, row, catalogue) for row in rows[:SAMPLE]) for layout in bare]
    if named and fitting[0] <= fitting[1] > 0:
        column = "first" if fitting[0] == fitting[1] else "last"
        document.note(f"it has no header, so the {column} column was taken to name the groups")
    if named and rows and all(_is_bare_link(row, catalogue) for row in rows):
        advice = "add a column of groups, or the header risk,site if that is what it holds"
        raise document.error(f"it seems to be a list of links; {advice}")
    return bare[fitting.index(max(fitting))], rows


def _is_bare_link(row: TableRow, catalogue: Catalogue) -> bool:
    u, v = (site_called(catalogue.source, row.at(column)) for column in (0, 1))
    return len(row.cells) == 2 and u is not None and v is not None and catalogue.has(u, v)


def _fits(layout: Layout, row: TableRow, catalogue: Catalogue) -> bool:
    """Whether the row names a site or a link, if it is read so."""
    first, second, _ = layout.parts(row)
    u, v = (site_called(catalogue.source, cell) for cell in (first, second))
    if u is None or len(row.cells) > layout.width:
        return False
    return is_nothing(second) if v is None else catalogue.has(u, v)


def _is_rule(row: TableRow) -> bool:
    return all(map(RULE.fullmatch, row.cells))


def _words(cell: str) -> set[str]:
    return {word.removesuffix("s") if word != "bus" else word for word in headings.words(cell)}


def _heads_groups(cell: str) -> bool:
    words = _words(cell)
    return bool(words & _RISK_WORDS) and words <= _RISK_WORDS | _NAME_WORDS


def _heads_sites(cell: str) -> bool:
    words = _words(cell) - _NAME_WORDS - {"safe"}
    return bool(words) and headings.are_site_words(words - {"member", "element", "asset"})


def _heads_names(cell: str) -> bool:
    return _words(cell) in ({"name"}, {"id"}, {"label"})


def _heads_links(cell: str) -> bool:
    words = _words(cell)
    return bool(words & _LINK_WORDS) and words <= _LINK_WORDS | _NAME_WORDS


def _is_header(row: TableRow, catalogue: Catalogue, named: bool) -> bool:
    """Headings such as "node1" and "node2" may just as well be sites."""
    cells = row.cells
    if named and len(cells) < 2:
        return False
    unknown = [cell for cell in cells if not catalogue.source.find(cell)]
    if any(_heads_sites(c) or _heads_links(c) or (_heads_names(c) and not named) for c in unknown):
        return True
    if any(map(_heads_groups, unknown)) and any(map(_heads_names, unknown)):
        return True
    if not headings.pairs_in(cells):
        return False
    if not any(map(catalogue.source.find, cells)):
        return all(not cell.isdecimal() for cell in cells)
    return any(cell.casefold() in ("risk", "group", "srlg") for cell in cells) and len(cells) > 3


def _is_title(row: TableRow, source: Source, named: bool) -> bool:
    text = row.cells[0]
    if row.cells[1:] or site_called(source, text):
        return False
    is_worded = text.endswith(":") or headings.is_heading(text) or "safe" in _words(text)
    return named or is_worded


def _heads_in_other_words(rows: Sequence[TableRow], source: Source) -> bool:
    """Whether the first row is like none of the others, and so no misspelt one."""
    cells, below = rows[0].cells, {cell for row in rows[1:SAMPLE] for cell in row.cells}
    if len(cells) < 3 or re.search(r"\d", "".join(cells)) or below.intersection(cells):
        return False
    return not any(source.find(cell) or nearest(cell, source.network.sites) for cell in cells)


def _skip(document: Document, rows: Sequence[TableRow], source: Source) -> None:
    for row in rows:
        text = shown(" ".join(row.cells))
        if any(source.find(cell) for cell in row.cells if not cell.isdecimal()):
            raise document.error(f"{text} names a site, but stands above the header", row.line)
        document.note(f"skipped {text}, which names no site", row.line)


def _by_headings(
    document: Document, header: TableRow, body: Sequence[TableRow], source: Source, named: bool
) -> Layout:
    cells = header.cells
    pairs = [pair for pair in headings.pairs_in(cells) if not pair.is_axes or len(cells) < 4]

    def known(*columns: int) -> int:
        return sum(bool(site_called(source, row.at(k))) for row in body[:SAMPLE] for k in columns)

    pairs = [pair for pair in pairs if known(*pair.columns)] or pairs
    ends = pairs[0].columns if pairs else None
    others = [k for k in range(len(cells)) if k not in (ends or ())]
    sites = [k for k in others if _heads_sites(cells[k])]
    may_be_sites = not any(map(_heads_links, cells)) and (
        not named or any(map(_heads_groups, cells))
    )
    if ends is None and not sites and may_be_sites:
        sites = [k for k in others if _heads_names(cells[k])]
    if ends is not None:  # beside links, such a column may only say where they lie
        without_link = [row for row in body if is_nothing(row.at(ends[0]))]
        sites = [
            k
            for k in sites
            if any(row.at(k) for row in without_link)
            or (named and any(site_called(source, row.at(k)) for row in body))
        ]
    site = max(sites, key=known, default=None)
    if ends is None and site is None:
        cause = "a link is named by its two ends, in columns such as from,to"
        raise document.error(f"no column is headed 'site', and {cause}", header.line)
    if site is not None and ends is None and any(_heads_links(cells[k]) for k in others):
        document.warn("only its sites were read; a link is named by its two ends, as from,to")
    others = [k for k in others if k != site]
    return Layout(ends, site, _name_column(document, header, others) if named else None, cells)


def _name_column(document: Document, header: TableRow, columns: list[int]) -> int:
    cells = header.cells
    if groups := [k for k in columns if _heads_groups(cells[k])]:
        return groups[0]
    columns = [k for k in columns if _AMOUNT_WORDS.isdisjoint(_words(cells[k]))]
    columns = [k for k in columns if cells[k]] or columns
    if columns[1:]:
        columns = [k for k in columns if _heads_names(cells[k])]
    if len(columns) != 1:
        cause = "it is not clear which column names the groups; head it 'risk', as in risk,from,to"
        raise document.error(cause, header.line)
    document.note(f"the groups were read from column {columns[0] + 1}, {shown(cells[columns[0]])}")
    return columns[0]
