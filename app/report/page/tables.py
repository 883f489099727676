"""The page's tables and lists: what the drawing shows, in words."""

import heapq
from collections.abc import Callable, Iterator, Sequence

from earwitness.certificates.certificate import Link
from earwitness.certificates.network import Ints
from earwitness.formats.phrases import count, listing
from earwitness.jobs.findings import Findings, PointOfFailure, WeakPoint
from earwitness.report.drawing.prominence import by_prominence
from earwitness.report.drawing.scene import Scene
from earwitness.report.markup import Markup, tag
from earwitness.report.page.evidence import by_degrees, kind_name
from earwitness.report.words.offer import amount

MOST_ROWS = 10_000
_OPEN_ITEMS = 200  # more start folded, and are printed only if the reader unfolds them
_OPEN_ROWS = 60
_NAMING = 3  # sites, by which a block goes

_LISTED = {
    "critical": "Critical sites",
    "connect": "Sites to connect",
    "bridge": "Bridges that no design can protect",
    "cut-site": "Sites whose failure splits every design",
    "existing": "Existing links",
    "kept": "Kept links",
    "new": "New links",
    "doubled": "Links kept in several copies",
    "dropped": "Dropped links",
}
_PRICED = "kept", "new", "dropped"


class _Figure(str):
    """A number that is already written out."""


def audit_tables(findings: Findings) -> Iterator[Markup]:
    """What is wrong with an audited design, and what to change."""
    faults = findings.faults
    yield from _list("Links that the network lacks", faults.foreign)
    yield from _list("Sites left out", faults.left_out)
    yield from _list("Sites cut off", [site for part in faults.cut_off for site in part])
    points = [(_failure(p), " and ".join(p.pair), p.affected) for p in faults.points]
    heads = "Failure of", "Separates, for example", "Pairs affected"
    yield from _table("Single points of failure", heads, points)
    if (cut := faults.cut) is not None and not points:
        title = "Failures that together separate {} and {}".format(*cut.pair)
        yield from _list(title, [*cut.sites, *cut.links])
    if findings.repair is not None:
        yield from _list("Links to add, which repair it", findings.repair.add)
    if findings.smaller is not None:
        yield from _list("Links to drop for the smaller design", findings.smaller.drop)
        yield from _list("Links to add for the smaller design", findings.smaller.add)


def weak_point_table(points: Sequence[WeakPoint]) -> Iterator[Markup]:
    """Bridges and cut sites, in their order."""
    rows = [(_failure(point), point.strands) for point in points]
    return _table("Worst first", ("Failure of", "Sites stranded"), rows)


def design_tables(scene: Scene) -> Iterator[Markup]:
    """The bound block by block, the requirement's sites, and the links by their fate."""
    problem, objective = scene.outcome.problem, scene.outcome.objective
    verdict = scene.outcome.verdict
    if (
        scene.certificate is not None
        and verdict.lower_bound is not None
        and not by_degrees(verdict)
    ):
        blocks = sorted(scene.certificate.blocks, key=lambda entry: -len(entry.sites))
        rank = by_prominence(scene.network, scene.marks, names_first=True).argsort().tolist()
        rows = [
            (
                _block_name(b.sites, lambda site: rank[scene.network.number[site]]),
                kind_name(b),
                len(b.sites),
                _Figure(amount(objective, b.bound)),
            )
            for b in blocks
        ]
        need = "Least cost" if problem and problem.priced else "Links needed"
        yield from _table("Blocks", ("Block", "Evidence", "Sites", need), rows)
    yield from _list("Forbidden links", scene.outcome.offer.forbidden)
    if problem is not None:
        yield from _table("Listed pairs", ("Site", "Site", "Paths"), problem.demands.pairs)
    for style, title in _LISTED.items():
        if style in scene.marks and style in _PRICED and objective.is_cost:
            yield from _list(f"{title}, with their costs", _with_costs(scene, scene.marks[style]))
        elif style in scene.marks:
            marks = scene.network.named(scene.marks[style])
            yield from _list(title, [u if u == v else (u, v) for u, v in marks])


def _with_costs(scene: Scene, links: Ints) -> list[str]:
    """Each with the cost of its kept copies, or of its cheapest if it is dropped."""
    offer, network = scene.outcome.offer, scene.network
    positions = network.find(links)
    assert scene.kept is not None
    copies = zip(offer.first[positions], scene.kept[positions].clip(1), strict=True)
    costs = (int(offer.costs[first : first + kept].sum()) for first, kept in copies)
    return [
        f"{_words(link)}: {amount(scene.outcome.objective, cost)}"
        for link, cost in zip(network.named(links), costs, strict=True)
    ]


def _block_name(sites: Sequence[str], rank: Callable[[str], int]) -> str:
    """Its best-known sites. Numbers name it only if nothing else does."""
    first = heapq.nsmallest(_NAMING + (len(sites) == _NAMING + 1), sites, key=rank)
    named = [site for site in first if not site.isdigit()] or first
    if others := len(sites) - len(named):
        named.append(count(others, "other site"))
    return listing(named)


def _list(title: str, items: Sequence[str | Link]) -> Iterator[Markup]:
    if items:
        shown = (tag("li", _words(item)) for item in items[:MOST_ROWS])
        yield _folded(title, len(items), tag("ul", *shown), _OPEN_ITEMS)


def _table(
    title: str, heads: Sequence[str], rows: Sequence[Sequence[str | int]]
) -> Iterator[Markup]:
    if rows:
        kinds = ["number" if isinstance(cell, int | _Figure) else None for cell in rows[0]]
        head = (tag("th", text, class_=kind) for text, kind in zip(heads, kinds, strict=True))
        body = (tag("tr", *map(_cell, row)) for row in rows[:MOST_ROWS])
        table = tag("table", tag("thead", tag("tr", *head)), tag("tbody", *body))
        yield _folded(title, len(rows), table, _OPEN_ROWS)


def _cell(value: str | int) -> Markup:
    text = _Figure(f"{value:,}") if isinstance(value, int) else value
    return tag("td", text, class_="number" if isinstance(text, _Figure) else None)


def _folded(title: str, size: int, content: Markup, most_open: int) -> Markup:
    shown = f"{size:,}" if size <= MOST_ROWS else f"the first {MOST_ROWS:,} of {size:,}"
    heading = tag("summary", f"{title} ", tag("span", f"({shown})", class_="quiet"))
    return tag("details", heading, content, open="" if size <= most_open else None)


def _failure(point: PointOfFailure | WeakPoint) -> str:
    return f"link {_words(point.link)}" if point.link else f"site {point.site}"


def _words(item: str | Link) -> str:
    return item if isinstance(item, str) else " \N{EN DASH} ".join(item)
