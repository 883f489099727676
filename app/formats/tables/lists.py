"""Files that name the sites of a network: critical sites, pairs and designs."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from earwitness.certificates.errors import InputError
from earwitness.formats.phrases import shown
from earwitness.formats.reading import headings
from earwitness.formats.reading.document import Document, typed
from earwitness.formats.source import Source
from earwitness.formats.tables import xlsx
from earwitness.formats.tables.delimited import checked_layout, link_rows
from earwitness.formats.tables.layout import Layout
from earwitness.formats.tables.marks import Role, check_marks
from earwitness.formats.tables.rows import BLANKS, ERROR, Table, TableRow, cell_at, name_in
from earwitness.formats.tables.strays import note_comments

_COLUMNS_ADVICE = re.compile(r"(?:, or say|;|:) --columns .*")
_PAIRS_ADVICE = "; a header such as from,to,paths names the columns"
_TITLE_WORDS = {"sites", "nodes", "cities", "critical", "pairs", "list", "terminals"}
_PATHS = re.compile(r"(?i).*\bpaths?\b.*|k|r|requirement|connectivity")


def names_in(document: Document, names: list[str], ids: list[str], source: Source) -> list[str]:
    """The network's name for each site of a design, which has names and ids of its own."""
    by_name, by_id = matched(names, source), matched(ids, source)
    # Ids are often mere positions, so they count only where the names mean nothing at all.
    if any(name in by_name for name, own in zip(names, ids, strict=True) if name != own):
        by_id = {}
    if len(by_id) > len(by_name):
        document.note(f"its labels are unknown to {source.label}, so sites were matched by id")
        return [by_id.get(own, name) for name, own in zip(names, ids, strict=True)]
    for name, own in zip(names, ids, strict=True):
        site = None if name in by_name else source.find(own)
        if site and name in source.site_data.get(site, {}).values():
            by_name[name] = site  # a label that repeats in the network, but not in the design
    return [by_name.get(name, name) for name in names]


def sites_in(document: Document, source: Source, role: Role) -> list[str]:
    """A site a line. A line may also be a row of a table, which has the sites in one column."""
    rows = list(_site_rows(table_in(document), source))
    if not rows:
        raise document.error("it lists no sites")
    known = ([k for k, cell in enumerate(cells) if source.find(cell)] for _, cells in rows)
    start, columns = next(((place, hits) for place, hits in enumerate(known) if hits), (0, [0]))
    heads = [place + 1 for place in range(start) if _heads(rows[place][1], columns)]
    header = rows[heads[-1] - 1][1] if heads else []
    titled = [k for k in columns if header[k:] and _is_title(header[k])]
    column = min(titled or columns, key=lambda k: rows[start][1][k].isdecimal())
    if heads:
        for line, cells in rows[: heads[-1]]:
            document.note(f"skipped {shown(' '.join(cells))}, which is not a site", line)
        rows = rows[heads[-1] :]
    names = [(line, cell_at(cells, column)) for line, cells in rows]
    site = matched({name for _, name in names}, source)
    sites = [site.get(name) or source.resolve(name, document.where(line)) for line, name in names]
    if wide := [(line, cells) for line, cells in rows if len(cells) > 1]:
        for line, cells in wide if not titled or headings.pairs_in(header) else ():
            if len({None, *map(source.find, cells)}) > 2:
                raise document.error("expected one site a line, or a column headed 'site'", line)
        for other in sorted({k for _, cells in wide for k in range(len(cells))} - {column}):
            marks = [(line, cell_at(cells, other)) for line, cells in wide]
            check_marks(document, role, cell_at(header, other) or f"column {other + 1}", marks)
        document.note(f"the sites were read from column {column + 1}, and no other was used")
    return list(dict.fromkeys(sites))


def pairs_in(document: Document, source: Source) -> list[tuple[str, str, int | None]]:
    """Two sites a row, and perhaps the number of paths that they need."""
    table = table_in(document)
    if table.separator == BLANKS:
        table = _with_names_quoted(table, source)
    try:
        layout = checked_layout(table)
        rows = list(link_rows(table, layout))
    except InputError as error:  # --columns is about the network's file, and settles nothing here
        raise InputError(_COLUMNS_ADVICE.sub(_PAIRS_ADVICE, str(error))) from None
    document.notes[:] = [_COLUMNS_ADVICE.sub(_PAIRS_ADVICE, note) for note in document.notes]
    for row in layout.skipped[-1:]:
        if not headings.pairs_in(row.cells) and not _is_title(" ".join(row.cells)):
            source.resolve(name_in(row.cells[0]), document.where(row.line))  # a misspelt pair
    if layout.first and not layout.header and layout.width > 3:
        raise document.error("expected two sites, and perhaps their paths", layout.first.line)
    if not rows:
        raise document.error("it lists no pairs")
    note_comments(table, layout, [])
    site = matched({name_in(row.cells[k]) for row in rows for k in layout.ends}, source)
    column = _paths_column(document, layout)
    pairs = []
    for row in rows:
        first, second = (
            site.get(name) or source.resolve(name, document.where(row.line))
            for name in (name_in(row.cells[k]) for k in layout.ends)
        )
        if first == second:
            raise document.error(f"{shown(first)} is paired with itself", row.line)
        pairs.append((first, second, _paths(document, row, column)))
    return pairs


def table_in(document: Document, topics: Sequence[str] = ()) -> Table:
    """Text, or a workbook's sheet, whose title may have to start with one of the `topics`."""
    return xlsx.table(document, topics) if xlsx.recognise(document) else Table.of(document)


def matched(names: Collection[str], source: Source) -> dict[str, str]:
    """The site that each known name stands for.

    One site's id may be another's name, so whichever explains more of the file comes first.
    """
    by_name = sum(name in source.network.number for name in names)
    by_id = source.aliases if sum(name in source.aliases for name in names) > by_name else {}
    return {name: site for name in names if (site := by_id.get(name) or source.find(name))}


def _site_rows(table: Table, source: Source) -> Iterator[tuple[int, list[str]]]:
    """Each line's names: the whole line if that is a site, whatever it holds, or else its cells."""
    table = replace(table, separator="\t") if table.separator == BLANKS else table
    for line, content in enumerate(table.text.split("\n"), 1):
        whole = content.strip().rstrip(",;")
        head, _, comment = whole.rpartition(" # ")
        is_number = comment.isdecimal() and not head.endswith(" ")  # as in "Unit # 1"
        names = map(name_in, [content, whole, "" if is_number else head])
        if name := next(filter(source.find, names), None):
            yield line, [name]
        elif not table.is_comment(content) or ERROR.fullmatch(whole):
            cells = [content]
            with suppress(InputError):  # a stray quote makes it an unknown site
                cells, _ = replace(table, text=content).split(0, len(content), 1)
            if cells:
                yield line, list(map(name_in, cells))
        elif re.fullmatch(r"# ?\w*\d\w*", whole[:20]):
            table.document.note(f"skipped the comment {shown(whole)}, which is no site", line)


def _heads(cells: list[str], columns: list[int]) -> bool:
    """Whether a line is a title, or has a heading above one of these columns."""
    return any(_is_title(cell) for k, cell in enumerate(cells) if k in columns or len(cells) == 1)


def _is_title(text: str) -> bool:
    """Whether a line above the first known site is surely no misspelt one."""
    is_worded = not _TITLE_WORDS.isdisjoint(headings.words(text))
    return is_worded or headings.is_heading(text) or text.endswith(":")


def _with_names_quoted(table: Table, source: Source) -> Table:
    """Put in the quotes of "New York Boston", where there is only one way to make two sites."""
    lines = table.text.split("\n")
    for place, line in enumerate(lines):
        without_comment = line.rpartition(" # ")[0]
        texts = [] if '"' in line else [line, without_comment]
        ways = next(filter(None, (two_sites(text.split(), source) for text in texts)), [])
        if len(ways) > 1:
            raise table.document.error("this can be split in two ways; quote the names", place + 1)
        if ways:
            lines[place] = " ".join(f'"{cell}"' for cell in ways[0])
    return Table(table.document, "\n".join(lines), BLANKS)


def two_sites(words: list[str], source: Source) -> list[list[str]]:
    """The ways to make two sites of more than two words, and perhaps a number of paths."""
    if not 2 < len(words) < 20:
        return []
    ends = [len(words), len(words) - 1] if words[-1].isdecimal() else [len(words)]
    cuts = (
        [" ".join(words[:cut]), " ".join(words[cut:end]), *words[end:]]
        for end in ends
        for cut in range(1, end)
    )
    return [cells for cells in cuts if source.find(cells[0]) and source.find(cells[1])]


def _paths_column(document: Document, layout: Layout) -> int | None:
    if not layout.header:
        return 2
    others = [k for k in range(layout.width) if k not in layout.ends]
    named = [k for k in others if _PATHS.fullmatch(" ".join(headings.words(layout.header[k])))]
    if others and not named:
        document.note("no column is headed 'paths', so only the two sites of each row were used")
    return next(iter(named), None)


def _paths(document: Document, row: TableRow, column: int | None) -> int | None:
    if column is None or not row.cells[column:] or not row.cells[column]:
        return None
    number = str(typed(row.cells[column])).removesuffix(".0")
    paths = document.count(number, "paths", row.line)
    if not paths:
        raise document.error("a pair needs at least 1 path", row.line)
    return paths
