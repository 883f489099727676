"""The page of a curve. Choosing a point shows its design in the one drawing."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from earwitness.certificates.network import Ints, Mask, Network
from earwitness.certificates.problem import Problem
from earwitness.formats.maps.drawing import Trench
from earwitness.formats.phrases import count
from earwitness.jobs.curve.points import Points
from earwitness.jobs.findings import PointOfFailure, WeakPoint
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request
from earwitness.report.curve_files import certificate_name
from earwitness.report.drawing import chart
from earwitness.report.drawing.layout import Layout
from earwitness.report.drawing.marks import Marks
from earwitness.report.drawing.scene import Scene, sentence
from earwitness.report.drawing.strokes import legend_of, listed, strokes_of
from earwitness.report.drawing.svg import by_place, card, too_large
from earwitness.report.markup import Markup, joined, tag
from earwitness.report.page.folds import Figure, table, table_row
from earwitness.report.page.frame import Facts, Lead, fact_table, frame, note_facts
from earwitness.report.page.tables import marked_list, model_tables, stake_tables, trench_table
from earwitness.report.page.verdict import result_facts
from earwitness.report.page.what_if import what_if_data
from earwitness.report.words import curve as words
from earwitness.report.words.amounts import budget_words, unit_words
from earwitness.report.words.points import as_clause
from earwitness.report.words.recheck import recheck_command

# The styles that change from point to point.
_VARYING = "kept", "new", "doubled", "existing-doubled", "bridge", "cut-site", "given-up"


@dataclass(frozen=True, eq=False)
class CurveScene:
    """A curve as a `Drawable`: its last point, with a layer for whatever any other has."""

    curve: Points

    @cached_property
    def scenes(self) -> list[Scene]:
        """Those of the points that have a design."""
        return [Scene(each) for each in self.curve.outcomes if each.verdict.design is not None]

    @cached_property
    def shown(self) -> Scene:
        """That which is drawn until the reader chooses."""
        return self.scenes[-1] if self.scenes else Scene(self.curve.outcomes[-1])

    @property
    def request(self) -> Request:
        return self.curve.request

    @property
    def network(self) -> Network:
        return self.shown.network

    @property
    def offered(self) -> Ints:
        return self.shown.offered

    @property
    def kept(self) -> Ints | None:
        return self.shown.kept

    @property
    def problem(self) -> Problem | None:
        return self.shown.problem

    @property
    def cables(self) -> Mask | None:
        return self.shown.cables

    @property
    def points(self) -> Sequence[WeakPoint | PointOfFailure]:
        return self.shown.points

    @property
    def trenches(self) -> Sequence[Trench]:
        return self.shown.trenches

    @property
    def failing_trenches(self) -> Collection[str]:
        return self.shown.failing_trenches

    @property
    def layout(self) -> Layout:
        return self.shown.layout

    @cached_property
    def marks(self) -> Marks:
        styles = [style for scene in self.scenes for style in scene.marks]
        if self.scenes and not too_large(self) and self.layout.courses.forked:
            styles.append("dropped")  # as a copy may be, of a link that every point keeps
        return dict.fromkeys(styles, self.network.links[:0]) | self.shown.marks

    @property
    def headline(self) -> str:
        if not self.scenes:
            return self.shown.headline
        optimal = sum(scene.outcome.verdict.optimal for scene in self.scenes)
        designs = f"{count(len(self.scenes), 'budget')} with a verified design"
        quality = "all" if optimal == len(self.scenes) > 1 else f"{optimal:,}"
        start = "What each budget buys" if self.curve.answer == "verified" else "Unfinished"
        return f"{start}: {designs}, {quality} proved optimal."

    @property
    def statements(self) -> list[tuple[str, str]]:
        clauses = words.curve_clauses(self.curve).items()
        stated = [(title, sentence(as_clause(*clause))) for title, clause in clauses]
        stopped = words.stopped_words(self.curve)
        return stated + ([] if stopped is None else [("Stopped", sentence(stopped))])


def curve_picture(scene: CurveScene) -> Markup:
    """A whole SVG document with the curve."""
    outcomes = [each.outcome for each in scene.scenes]
    return card(
        scene, (chart.chart(outcomes, chart.LARGE), chart.LARGE.height) if outcomes else None
    )


def curve_page(scene: CurveScene) -> Markup:
    """A whole HTML document."""
    curve, request = scene.curve, scene.request
    notes = [*request.source.notes, *request.notes, *words.curve_notes(curve)]
    warnings, others = note_facts(notes, request)
    digest = request.source.network.digest(scene.shown.outcome.offer.parallel_links)
    record = [*others, ("Digest", tag("code", digest))]
    record += [("Checked", line) for line in words.checked_words(curve)]
    drawn = [] if too_large(scene) else [_point_data(scene, each) for each in scene.scenes]
    summaries = _by_point(scene, [[fact_table(_facts(each))] for each in scene.scenes])
    details = [
        [*marked_list(each, "new"), *marked_list(each, "kept"), *stake_tables(each)]
        for each in scene.scenes
    ]
    return frame(
        scene,
        tone=curve.answer,
        facts=[*scene.statements, *warnings],
        evidence={},
        lead=Lead(joined([_overview(scene), *summaries]), "page/curve.js", {"points": drawn}),
        sections=[
            ("The chosen design", _by_point(scene, details)),
            ("Shared trenches", list(trench_table(scene))),
            ("What was checked", [fact_table(record)]),
            ("Details", list(model_tables(scene))),
        ],
    )


def _overview(scene: CurveScene) -> Markup:
    """The curve, beside its table."""
    outcomes = [each.outcome for each in scene.scenes]
    rows = [_row(each, outcomes) for each in scene.curve.outcomes]
    figures = table(words.HEADS, [*[0] * (len(words.HEADS) - 1), ""], rows, None)
    reading = tag("p", f"{words.reading_words(scene.curve)}.", class_="quiet")
    charts = [
        tag(
            "svg",
            chart.chart(outcomes, size),
            viewBox=f"0 0 {size.width} {size.height}",
            class_=screen,
            role="img",
            aria_label="The weight that is given up, against the budget",
        )
        for screen, size in {"on-desk": chart.LARGE, "on-phone": chart.SMALL}.items()
        if outcomes
    ]
    return tag("div", *charts, tag("div", figures, reading), id="curve", class_="earwitness")


def _row(outcome: Outcome, drawn: Sequence[Outcome]) -> Markup:
    budget, *figures, proved = words.table_row(outcome)
    number = drawn.index(outcome) if outcome in drawn else None
    first = Figure(budget) if number is None else tag("button", budget, title="Show this design")
    return table_row(words.HEADS, [first, *map(Figure, figures), proved], data_point=number)


def _facts(scene: Scene) -> Facts:
    outcome = scene.outcome
    budget = budget_words(outcome.request.problem) + unit_words(outcome.offer)
    yield "Chosen budget", tag("strong", budget)
    yield from result_facts(outcome)
    saved = replace(outcome.request, certificate_file=certificate_name(outcome))
    yield "To re-check", tag("code", recheck_command(replace(outcome, request=saved)))


def _by_point(scene: CurveScene, contents: Sequence[Sequence[Markup]]) -> list[Markup]:
    """Of which only the chosen point's is seen."""
    return [
        tag("div", *parts, data_of_point=number, hidden=None if own is scene.shown else "")
        for number, (own, parts) in enumerate(zip(scene.scenes, contents, strict=True))
    ]


def _point_data(whole: CurveScene, scene: Scene) -> dict[str, Any]:
    """What the script puts in place of the last point's. It finds the dropped links by itself."""
    assert scene.kept is not None
    strokes, own = strokes_of(scene, whole.layout, scene.marks), what_if_data(whole, scene.cables)
    return {
        "kept": scene.kept.tolist(),
        "marks": {
            style: listed(by_place(strokes[style], whole.layout)) if style in strokes else []
            for style in _VARYING
        },
        "legend": legend_of(scene, strokes),
        "keptInRisks": [[kept for _, kept, _ in risk["links"]] for risk in own["risks"]],
        "safeLinks": own["safeLinks"],
    }
