"""What every page has: a headline, its facts, and the drawing with its controls."""

import math
from base64 import b64encode
from collections.abc import Iterable, Sequence
from hashlib import sha256
from string import Template
from typing import Any, NamedTuple

from earwitness.formats.phrases import WARNING, printable
from earwitness.jobs.request import Request
from earwitness.report.drawing.labels import ZOOMS, Label, labels_of
from earwitness.report.drawing.layout import GROWTH, WIDTH, Layout
from earwitness.report.drawing.marks import Marks
from earwitness.report.drawing.prominence import by_prominence
from earwitness.report.drawing.scene import Drawable
from earwitness.report.drawing.strokes import Strokes, legend_of, listed, strokes_of
from earwitness.report.drawing.styles import STYLES
from earwitness.report.drawing.svg import (
    BATCH,
    by_place,
    drawing,
    legend_entries,
    swatch,
    too_large,
)
from earwitness.report.markup import Markup, asset, joined, script_data, tag
from earwitness.report.origin import byline, subject, without_folders
from earwitness.report.page.map_data import map_data
from earwitness.report.page.what_if import what_if_data

Facts = Iterable[tuple[str, str]]

_SCRIPTS = [
    f"page/{name}.js" for name in ("courses", "view", "pointer", "failure", "answers", "page")
]
_STYLES = "page/page.css", "drawing/drawing.css"


class Lead(NamedTuple):
    """What a page shows before its drawing, with a script of its own and the data for that."""

    markup: Markup
    script: str
    data: dict[str, Any]


def frame(
    scene: Drawable,
    *,
    tone: str,
    facts: Facts,
    evidence: Marks,
    sections: Iterable[tuple[str, Sequence[Markup]]],
    lead: Lead | None = None,
) -> Markup:
    """A whole HTML document, whose policy lets it run its one script and fetch nothing."""
    refusal = too_large(scene)
    if refusal is None:
        figure, scripts = _figure(scene, evidence, lead.data if lead else {}), _SCRIPTS
    else:
        figure, scripts = _in_place_of_figure(scene, refusal), []
    script = "".join(map(asset, [*scripts, *([lead.script] if lead else [])]))
    return _filled(
        "page.html",
        verdict=tone,
        subject=subject(scene.request),
        byline=byline(scene.request),
        headline=scene.headline,
        facts=fact_table(facts),
        figure=joined([lead.markup, figure]) if lead else figure,
        sections=joined(_section(*section) for section in sections),
        style=joined(map(asset, _STYLES)),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def fact_table(facts: Facts) -> Markup:
    """Titled sentences."""
    rows = (tag("tr", tag("th", key), tag("td", text)) for key, text in facts)
    return tag("table", *rows, class_="facts")


def note_facts(notes: Iterable[str], request: Request) -> tuple[Facts, Facts]:
    """The warnings, and the other notes."""
    texts = [without_folders(note, request) for note in notes]
    warnings = [("Warning", t.removeprefix(WARNING)) for t in texts if t.startswith(WARNING)]
    return warnings, [("Note", text) for text in texts if not text.startswith(WARNING)]


def _figure(scene: Drawable, evidence: Marks, data: dict[str, Any]) -> Markup:
    layout = scene.layout
    strokes = strokes_of(scene, layout, scene.marks | evidence)
    labels = labels_of(scene, layout)
    legend = (
        tag("li", tag("svg", swatch(name), viewBox="0 0 30 22"), words, data_style=name)
        for name, words in legend_entries(scene, strokes)
    )
    return _filled(
        "figure.html",
        box=f"0 0 {WIDTH} {layout.height}",
        drawing=drawing(strokes, layout, labels),
        legend=joined(legend),
        placement=_placement(layout),
        toggle="" if evidence else "hidden",
        data=script_data(
            _data(scene, strokes, labels) | map_data(layout) | what_if_data(scene) | data
        ),
    )


def _in_place_of_figure(scene: Drawable, refusal: str) -> Markup:
    counts = (tag("li", words) for words in legend_of(scene, scene.marks).values())
    notice = tag("p", f"{refusal} This report falls back to tables.", class_="notice")
    return joined([notice, tag("ul", *counts)])


def _data(scene: Drawable, strokes: Strokes, labels: Sequence[Label]) -> dict[str, Any]:
    """What the script needs."""
    layout = scene.layout
    return {
        "names": list(map(printable, scene.network.sites)),
        "x": layout.spots.real.round(3).tolist(),
        "y": layout.spots.imag.round(3).tolist(),
        "span": round(layout.span, 2),
        "scale": layout.scale,
        "growth": GROWTH,
        "leastZoom": ZOOMS[0],
        "prominent": by_prominence(scene.network, scene.marks).tolist(),
        "batch": BATCH,
        "links": scene.network.links.tolist(),
        "offered": scene.offered.tolist(),
        "kept": None if scene.kept is None else scene.kept.tolist(),
        "layers": {
            name: {
                "legend": style.legend,
                "of": style.of,
                "least": style.least,
                "marks": listed(by_place(strokes[name], layout)),
            }
            for name, style in STYLES.items()
            if name in strokes
        },
        "labels": list(map(_label_data, labels)),
    }


def _label_data(label: Label) -> dict[str, Any]:
    def pair(point: complex) -> list[float]:
        return [round(point.real, 1), round(point.imag, 1)]

    return {
        "spot": label.spot,
        "text": label.text,
        "offset": pair(label.offset),
        "anchor": label.anchor,
        "zoom": label.zoom,
        **({"until": label.until} if math.isfinite(label.until) else {}),
        **({"leader": pair(label.leader)} if label.leader else {}),
    }


def _placement(layout: Layout) -> str:
    others = len(layout.points) - layout.located
    if not layout.located:
        return "Positions are computed from the links; they are not a map."
    rest = f"; those without ({others:,}) are placed near their neighbours" if others else ""
    lines = " Links follow their drawn lines." if layout.courses.of_copies else ""
    return f"Sites are at the network's own coordinates{rest}.{lines}"


def _section(title: str, parts: Sequence[Markup]) -> Markup:
    return tag("section", tag("h2", title), *parts) if parts else Markup()


def _filled(template: str, **fields: str) -> Markup:
    escaped = {name: joined([value]) for name, value in fields.items()}
    return Markup(Template(asset(f"page/{template}")).substitute(escaped))
