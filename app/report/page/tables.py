"""The page's tables and lists: what the drawing shows, in words."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from earwitness.certificates.certificate import BlockBound, Link
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import NamedCopy, Risk
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.maps.joining.loose import metres_text
from earwitness.formats.phrases import count, listing
from earwitness.jobs.diagnosis import exposures
from earwitness.jobs.findings import Findings, PointOfFailure, WeakPoint
from earwitness.jobs.routes import Route, RouteSet
from earwitness.report.drawing.prominence import by_prominence
from earwitness.report.drawing.scene import Drawable, Scene, sentence
from earwitness.report.drawing.strokes import copies_by_style
from earwitness.report.markup import Markup, tag
from earwitness.report.page.evidence import by_degrees, kind_name
from earwitness.report.page.folds import (
    DASH,
    Buttons,
    Figure,
    Row,
    folded_list,
    folded_table,
    item_words,
)
from earwitness.report.words.amounts import amount, plain_amount
from earwitness.report.words.audit import better_word
from earwitness.report.words.routes import hazard_text, route_clauses

_NAMED = 6  # of a list in a cell
_NAMED_LOST = 20  # of the sites that a failure cuts off
_NAMING = 3  # sites, by which a block goes

_LISTED = {
    "critical": "Critical sites",
    "connect": "Sites to connect",
    "bridge": "Bridges that no design can protect",
    "cut-site": "Sites whose failure splits every design",
    "existing": "Existing links",
    "kept": "Kept links",
    "new": "New links",
    "dropped": "Dropped links",
}


def audit_tables(scene: Scene, findings: Findings) -> Iterator[Markup]:
    """What is wrong with an audited design, and what to change."""
    faults, listed = findings.faults, partial(_marks, scene, is_finding=True)
    yield from listed("Links that the network lacks", faults.foreign)
    yield from listed("Sites left out", faults.left_out)
    yield from listed("Sites cut off", [site for part in faults.cut_off for site in part])
    yield from listed("Sites with no path to a source", faults.unsupplied)
    groups = [point for point in faults.points if point.risk is not None]
    yield from point_table(scene, "Risk groups that break it", groups)
    singles = [point for point in faults.points if point.risk is None]
    yield from point_table(scene, "Single points of failure", singles)
    if (cut := faults.cut) is not None and not faults.points:
        first, second = cut.pair
        title = f"Failures that together separate {first} and {second or 'the sources'}"
        yield from listed(title, [*cut.sites, *cut.links])
    if findings.repair is not None:
        yield from listed("Links to add, which repair it", findings.repair.add)
        if findings.repair.drop != faults.foreign:
            yield from listed("Links to drop for the repair", findings.repair.drop)
    if findings.smaller is not None:
        better = better_word(scene.outcome)
        yield from listed(f"Links to drop for the {better} design", findings.smaller.drop)
        yield from listed(f"Links to add for the {better} design", findings.smaller.add)


def point_table(
    scene: Drawable, title: str, points: Sequence[WeakPoint | PointOfFailure]
) -> Iterator[Markup]:
    """Failures and what they do, in their order."""
    lost = partial(_some, most=_NAMED_LOST)
    columns: dict[str, Callable[[Any], str | int]] = {
        "Weight": lambda point: Figure("" if point.weight is None else plain_amount(point.weight)),
        "Sites without supply": lambda point: point.unsupplied,
        "Without supply": lambda point: lost(point.unsupplied_sites, point.unsupplied),
    }
    if all(isinstance(point, WeakPoint) for point in points):
        columns["Sites stranded"] = lambda point: point.strands
        columns["Stranded"] = lambda point: lost(point.cut_off, point.strands)
    else:
        columns["Cuts off"] = lambda point: lost(point.cut_off)
        columns["Pairs separated"] = lambda point: point.affected
        columns["For example"] = lambda point: " and ".join(point.pair or ())

    def row(point: WeakPoint | PointOfFailure) -> Row:
        return [Buttons(scene).of_point(point), *(value(point) for value in columns.values())]

    return folded_table(title, ["Failure of", *columns], points, row, is_finding=True)


def model_tables(scene: Drawable) -> Iterator[Markup]:
    """The sources, the safe parts, and what each risk group holds."""
    if (problem := scene.problem) is None or problem.is_plain:
        return
    network, safe, listed = problem.network, problem.safe, partial(_marks, scene)
    yield from listed("Sources", [network.sites[site] for site in problem.sources])
    if len(problem.supply) + len(problem.sources) < len(network.sites):
        yield from listed("Sites to supply", [network.sites[site] for site in problem.supply])
    yield from listed("Safe links", network.named(problem.offer.cables.ends[list(safe.cables)]))
    yield from listed("Safe sites", [network.sites[site] for site in safe.sites])

    offered = _offered(scene)

    def row(risk: Risk) -> Row:
        return (
            Buttons(scene).showing(risk.name, data_risk=risk.name),
            _members(risk.links, offered),
            _some(risk.sites, len(risk.sites)),
        )

    yield from folded_table("Risk groups", ("Group", "Links", "Sites"), problem.failures.risks, row)


def trench_table(scene: Drawable) -> Iterator[Markup]:
    """Each trench and crossing with its length: the points of failure first, then the longest."""
    if scene.problem is None or not scene.trenches:
        return
    failing = scene.failing_trenches
    links = {risk.name: risk.links for risk in scene.problem.failures.risks}
    offered = _offered(scene)

    def row(trench: Trench) -> Row:
        return (
            Buttons(scene).showing(trench.name, data_risk=trench.name),
            Figure(metres_text(trench.metres)),
            _members(links[trench.name], offered),
            tag("strong", "Point of failure") if trench.name in failing else "",
        )

    ranked = sorted(scene.trenches, key=lambda each: (each.name not in failing, -each.metres))
    title, heads = "Trenches and crossings", ("Risk group", "Length", "Links", "")
    yield from folded_table(title, heads, ranked, row, is_finding=True, kind="trenches")


def route_table(scene: Scene, found: RouteSet) -> Iterator[Markup]:
    """What there is to say of the routes, and then each, with its sites' numbers for the script."""

    def row(route: Route) -> Row:
        remarks = {"Avoids": route.avoids, "Cannot avoid": route.unavoidable}
        listed = (
            f"{verb} {_some([hazard_text(each, DASH) for each in own[:_NAMED]], len(own))}."
            for verb, own in remarks.items()
            if own
        )
        numbers = ",".join(str(scene.network.number[site]) for site in route.sites)
        copies = ",".join(map(str, route.copies)) if route.copies and any(route.copies) else None
        return (
            route.site,
            route.sites[-1],
            Buttons(scene).showing(route.role, data_route=numbers, data_copies=copies),
            route.hops,
            Figure(f"{route.length:,}"),
            ", ".join(route.sites[1:-1]),
            " ".join(listed),
        )

    clauses = list(route_clauses(found))
    clauses += ["--routes FILE has room for more"] if found.omitted else []
    yield tag("p", sentence("; ".join(clauses)))
    heads = "From", "To", "Route", "Hops", "Length", "Through", ""
    yield from folded_table("Routes", heads, found.routes, row, kind="routes")


def design_tables(scene: Scene) -> Iterator[Markup]:
    """The bound block by block, the requirement's sites, and the links by their fate."""
    yield from _block_table(scene)
    yield from _marks(scene, "Forbidden links", scene.outcome.offer.forbidden)
    if (problem := scene.problem) is not None:
        heads = "Site", "Site", "Paths"
        yield from folded_table("Listed pairs", heads, problem.demands.pairs, lambda pair: pair)
        if not problem.is_plain:
            excused = scene.outcome.feasible.unavoidable
            yield from point_table(scene, "Failures that no design survives", excused)
    yield from stake_tables(scene)
    yield from model_tables(scene)
    for style in _LISTED:
        yield from marked_list(scene, style)


def marked_list(scene: Scene, style: str) -> Iterator[Markup]:
    """The sites or links that are drawn in a style, if any are."""
    if (copies := copies_by_style(scene).get(style)) is not None:
        yield from _copy_list(scene, style, copies)
    elif style in scene.marks:
        marks = scene.network.named(scene.marks[style])
        yield from _marks(scene, _LISTED[style], [u if u == v else (u, v) for u, v in marks])


def stake_tables(scene: Scene) -> Iterator[Markup]:
    """The sites that are given up, heaviest first, and the failures that take their supply."""
    problem, given_up = scene.outcome.verdict.problem, scene.outcome.verdict.given_up
    if problem is None or scene.cables is None or not given_up:
        return
    worth = {name: problem.stakes[problem.network.number[name]] for name in given_up}

    def row(name: str) -> Row:
        return Buttons(scene).of(name), Figure(amount(problem.unit, worth[name]))

    heaviest = sorted(worth, key=lambda name: -worth[name])
    heads = "Site", "Weight" if problem.objective.penalties is None else "Penalty"
    yield from folded_table("Sites that are given up", heads, heaviest, row, is_finding=True)
    points = exposures(problem, scene.cables, scene.outcome.weights)
    yield from point_table(scene, "Failures that take their supply", points)


def _block_table(scene: Scene) -> Iterator[Markup]:
    verdict, problem = scene.outcome.verdict, scene.problem
    if scene.certificate is None or verdict.lower_bound is None or by_degrees(verdict):
        return
    rank = by_prominence(scene.network, scene.marks, names_first=True).argsort().tolist()

    def row(block: BlockBound) -> Row:
        name = _block_name(block.sites, lambda site: rank[scene.network.number[site]])
        bound = Figure(amount(scene.outcome.offer.unit, block.bound))
        return name, kind_name(block), len(block.sites), bound

    blocks = sorted(scene.certificate.blocks, key=lambda block: -len(block.sites))
    need = "Least cost" if problem and problem.priced else "Links needed"
    yield from folded_table("Blocks", ("Block", "Evidence", "Sites", need), blocks, row)


def _copy_list(scene: Scene, style: str, copies: Ints) -> Iterator[Markup]:
    """The links that have these copies, which count one by one as they do in the verdict."""
    offer, network = scene.outcome.offer, scene.network
    is_priced = offer.unit.is_cost and style != "existing"
    costs = np.zeros(len(copies), dtype=np.int64)
    if is_priced:
        assert scene.cables is not None
        own = ~scene.cables if style == "dropped" else scene.cables
        np.add.at(costs, offer.cables.link[own], offer.cables.costs[own])

    def entry(position: int) -> str:
        u, v = network.links[position].tolist()
        text = item_words((network.sites[u], network.sites[v])) + _copies_words(copies[position])
        cost = f": {amount(offer.unit, int(costs[position]))}" if is_priced else ""
        return Buttons(scene).at(u, v, text=text + cost)

    title = _LISTED[style] + (", with their costs" if is_priced else "")
    positions = np.flatnonzero(copies).tolist()
    return folded_list(title, positions, entry, total=int(copies.sum()), style=style)


def _marks(
    scene: Drawable, title: str, items: Sequence[str | Link], *, is_finding: bool = False
) -> Iterator[Markup]:
    return folded_list(title, items, Buttons(scene).of, is_finding=is_finding)


def _members(members: Sequence[NamedCopy], offered: Mapping[Link, int]) -> str:
    """The first links of a risk group, each with its copies there."""
    copies = Counter[Link]()
    for u, v, copy in members:
        copies[u, v] += offered[min(u, v), max(u, v)] if copy is None else 1
    named = [item_words(link) + _copies_words(number) for link, number in copies.items()]
    return _some(named, len(named))


def _offered(scene: Drawable) -> dict[Link, int]:
    return dict(zip(scene.network.named(scene.network.links), scene.offered.tolist(), strict=True))


def _copies_words(number: int) -> str:
    return f" ({number:,} copies)" if number > 1 else ""


def _block_name(sites: Sequence[str], rank: Callable[[str], int]) -> str:
    """Its best-known sites. Numbers name it only if nothing else does."""
    first = heapq.nsmallest(_NAMING + (len(sites) == _NAMING + 1), sites, key=rank)
    named = [site for site in first if not site.isdigit()] or first
    if others := len(sites) - len(named):
        named.append(count(others, "other site"))
    return listing(named)


def _some(names: Sequence[str], number: int | None = None, most: int = _NAMED) -> str:
    """The first few of so many names. Their number may be unknown."""
    rest = (len(names) if number is None else number) - len(names[:most])
    more = " and others" if number is None else f" and {rest:,} more"
    return ", ".join(names[:most]) + (more if rest and names else "")
