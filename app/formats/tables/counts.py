"""Counts above an edge list: a line "n m", a lone number, or a comment as SNAP writes it."""

import re

from earwitness.formats.reading.document import is_count
from earwitness.formats.reading.draft import Draft
from earwitness.formats.tables.header import SETTLE, counted_in
from earwitness.formats.tables.layout import Layout
from earwitness.formats.tables.rows import NO_HEADER, Table, TableRow

_COUNT = re.compile("0|[1-9][0-9]{0,30}")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")
_COMMENT = re.compile(r"^[#%].{0,80}?\b(?:edges|links): ?([0-9]{1,12})\b", re.I | re.M)


def count_line(table: Table, layout: Layout) -> TableRow | None:
    """The first row, if it gives the numbers of sites and links and is no link itself."""
    row, document = layout.first, table.document
    settled = "header" in (document.columns or "") or table.text.startswith(NO_HEADER)
    announced = " ".join(layout.header).lower() in ("", "n m", "nodes edges", "sites links")
    if not row or not announced or settled or not all(map(_COUNT.fullmatch, row.cells)):
        return None
    if document.about and len({None, *map(document.about.find, row.cells[:2])}) == 3:
        return None
    numbers = list(map(int, row.cells))
    if len(numbers) != 2 and (len(numbers) != 3 or numbers[0] != numbers[1]):
        return None
    sites, links = numbers[0], numbers[-1]
    names: set[str] = set()
    rows = 0
    wider = True
    for other in table.rows(row.end, row.line + 1):
        if any(is_count(cell) and int(cell) > sites for cell in other.cells[:2]):
            return None
        names.update(other.cells[:2])
        wider &= len(other.cells) != len(row.cells)
        rows += 1
    numbered = any(map(is_count, names))
    if not rows or (numbered and {"0", str(sites)} <= names):
        return None
    counts = f"the counts of {sites:,} sites and {links:,} links"
    if rows == links and (links >= sites or wider or not numbered):
        document.note(f"read as {counts}; --columns no-header reads it as a link", row.line)
        return row
    if rows == links:
        raise document.error(f"this may be {counts}: {SETTLE}", row.line)
    if rows > 1 and links >= sites:
        doubt = f"if these are {counts}, the file is cut short or wrong, as {rows:,} links follow"
        if not numbered or links > sites + 1:
            raise document.error(f"{doubt}; {SETTLE}", row.line)
        document.note(f"read as a link; {doubt}", row.line)
    return None


def check_counts(table: Table, layout: Layout, counts: TableRow | None, draft: Draft) -> None:
    """Hold the links against the counts, and add the sites that only a count tells of."""
    document, links = table.document, len(draft.ends) // 2
    if counts:
        sites = document.count(counts.cells[0], "sites", counts.line)
        start = 0 if "0" in draft.ids else 1
        numbers = dict.fromkeys(map(str, range(start, start + sites)))
        if numbers.keys() >= set(draft.ids):
            draft.ids = list(dict.fromkeys(draft.ids) | numbers)
        document.check_count(sites, len(draft.ids), "sites", counts.line)
    for title in layout.skipped if document.columns is None else ():
        number = title.cells[-1].split()[-1]
        if _YEAR.fullmatch(number):
            continue
        is_stated = re.search(r"(?i)[:=]|number", " ".join(title.cells))  # unlike "Links 380"
        if counted_in(title) in ("edges", "links", "arcs") and is_stated:
            document.check_count(int(number), links, "links", title.line)
        elif counted_in(title) in ("edges", "links", "arcs") and int(number) > links:
            document.note(f"if this counts links, the file's {links:,} are cut short", title.line)
        lone = len(title.cells) == 1 and is_count(title.cells[0])
        if lone and int(title.cells[0]) not in (links, len(draft.ids)):
            raise document.error(
                f"{title.cells[0]} counts neither the {len(draft.ids):,} sites nor the {links:,} "
                "links that follow; is the file cut short? If not, --columns 1,2 skips this line",
                title.line,
            )
    comment = _COMMENT.search(table.text, 0, layout.first.start if layout.first else 2**12)
    # Such counts are often wrong, so this is no error.
    if comment and int(comment[1]) > links and not _YEAR.fullmatch(comment[1]):
        document.note(
            f"a comment announces {int(comment[1]):,} links, but the file has {links:,}; "
            "is it cut short?"
        )
