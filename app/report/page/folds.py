"""Lists and tables under a heading that folds them, and the buttons by which rows show a mark."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import TypeVar

from earwitness.certificates.network import Link
from earwitness.jobs.findings import PointOfFailure, WeakPoint
from earwitness.report.drawing.scene import Drawable
from earwitness.report.drawing.svg import too_large
from earwitness.report.markup import Markup, tag
from earwitness.report.words.routes import hazard_text

MOST_ROWS = 10_000
DASH = "\N{EN DASH}"
# More than these start folded, and are printed only if the reader unfolds them.
_OPEN_ITEMS = 200
_OPEN_ROWS = 60
_OPEN_FINDINGS = 100  # rows

Row = Sequence[str | int]
_Item = TypeVar("_Item")


class Figure(str):
    """A number that is already written out."""


@dataclass(frozen=True, eq=False)
class Buttons:
    """Makes the buttons of a page. What the drawing lacks stays plain text."""

    scene: Drawable

    def of(self, item: str | Link, text: str | None = None) -> str:
        """For a site or a link."""
        network, text = self.scene.network, item_words(item) if text is None else text
        if isinstance(item, str):
            ends, is_drawn = (item, item), item in network.number
        else:
            ends, is_drawn = item, network.positions([item])[0] >= 0
        return (
            self.at(*sorted(network.number[end] for end in ends), text=text) if is_drawn else text
        )

    def at(self, u: int, v: int, *, text: str) -> str:
        """For the mark between these sites."""
        return self.showing(text, data_mark=f"{u},{v}")

    def of_point(self, point: WeakPoint | PointOfFailure) -> str:
        """For what fails."""
        text = hazard_text(point, DASH)
        if point.risk is not None:
            return self.showing(text, data_risk=point.risk)
        return self.of(point.link or str(point.site), text)

    def showing(self, text: str, **what: object) -> str:
        """For what the script finds by these attributes."""
        return text if too_large(self.scene) else tag("button", text, class_="show", **what)


def item_words(item: str | Link) -> str:
    """A site or a link, without quotes."""
    return item if isinstance(item, str) else f" {DASH} ".join(item)


def folded_list(
    title: str,
    items: Sequence[_Item],
    entry: Callable[[_Item], str],
    *,
    total: int | None = None,
    is_finding: bool = False,
    style: str | None = None,
) -> Iterator[Markup]:
    """`total` is the number in the heading, if it is not that of the items.

    The start of a finding is never folded. The items may be those that are drawn in a `style`.
    """

    def content(some: Sequence[_Item]) -> Markup:
        return tag("ul", *(tag("li", entry(item)) for item in some), data_style=style)

    return _folded(title, items, content, _OPEN_ITEMS, total, is_finding)


def folded_table(
    title: str,
    heads: Sequence[str],
    items: Sequence[_Item],
    row: Callable[[_Item], Row],
    *,
    is_finding: bool = False,
    kind: str | None = None,
) -> Iterator[Markup]:
    """Likewise, with a row for each item, and only the columns that say anything."""

    def content(some: Sequence[_Item]) -> Markup:
        rows = list(map(row, some))
        is_used = [any(column) for column in zip(*rows, strict=True)]
        used, rows = list(compress(heads, is_used)), [list(compress(r, is_used)) for r in rows]
        return table(used, rows[0], [table_row(used, each) for each in rows], kind)

    most_open = _OPEN_FINDINGS if is_finding else _OPEN_ROWS
    return _folded(title, items, content, most_open, None, is_finding)


def table(heads: Sequence[str], sample: Row, rows: Sequence[Markup], kind: str | None) -> Markup:
    """Each head stands as the cell of a `sample` row does. On a phone, a wide table is stacked."""
    pairs = zip(heads, sample, strict=True)
    head = tag("tr", *(tag("th", text, class_=_class_of(cell)) for text, cell in pairs))
    classes = filter(None, ["rows", "wide" if len(heads) > 2 else None, kind])
    return tag("table", tag("thead", head), tag("tbody", *rows), class_=" ".join(classes))


def table_row(heads: Sequence[str], cells: Row, **attributes: object) -> Markup:
    """Each cell carries its head, for a screen that has no room for columns."""

    def cell(head: str, value: str | int) -> Markup:
        text = f"{value:,}" if isinstance(value, int) else value
        return tag("td", text, class_=_class_of(value), data_head=head or None)

    return tag("tr", *map(cell, heads, cells), **attributes)


def _class_of(value: str | int) -> str | None:
    return "number" if isinstance(value, int | Figure) else None


def _folded(
    title: str,
    items: Sequence[_Item],
    content: Callable[[Sequence[_Item]], Markup],
    most_open: int,
    total: int | None,
    is_finding: bool,
) -> Iterator[Markup]:
    def fold(heading: str, size: str, some: Sequence[_Item], *, is_open: bool) -> Markup:
        summary = tag("summary", f"{heading} ", tag("span", f"({size})", class_="quiet"))
        return tag("details", summary, content(some), open="" if is_open else None)

    shown, size = items[:MOST_ROWS], f"{len(items) if total is None else total:,}"
    if is_finding and len(shown) > most_open:
        first, rest = shown[:most_open], shown[most_open:]
        yield fold(title, f"the first {most_open:,} of {size}", first, is_open=True)
        yield fold(f"{title}, continued", f"{len(rest):,} more", rest, is_open=False)
    elif shown:
        size = size if len(shown) == len(items) else f"the first {len(shown):,} of {size}"
        yield fold(title, size, shown, is_open=len(shown) <= most_open)
