"""The page: the verdict and its facts, the drawing with its controls, the evidence, the tables."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from string import Template
from typing import Any

from earwitness.certificates.certificate import encode
from earwitness.formats.phrases import count, listing, printable
from earwitness.report.drawing import BATCH, by_place, drawing, legend_entries, swatch, too_large
from earwitness.report.evidence import evidence_marks, explanation
from earwitness.report.labels import Label, labels_of
from earwitness.report.layout import WIDTH, Layout
from earwitness.report.markup import Markup, asset, joined, script_data, tag
from earwitness.report.notes import all_notes
from earwitness.report.scene import Marks, Scene, sentence
from earwitness.report.scope_words import amount, bound_words
from earwitness.report.styles import STYLES
from earwitness.report.tables import audit_tables, design_tables
from earwitness.report.words import ENGINE_NAMES, checker_lines, price_words
from earwitness.version import __version__

_PACKAGES = {"networkx": "networkx", "z3": "z3-solver", "ortools": "ortools"}  # by engine


def page(scene: Scene, command: str) -> Markup:
    """A whole HTML document, whose policy lets it run its one script and fetch nothing."""
    refusal = too_large(scene)
    figure = _figure(scene) if refusal is None else _in_place_of_figure(scene, refusal)
    findings = scene.outcome.findings
    better = "cheaper" if scene.outcome.scope.costs else "smaller"
    sections = [
        _section("Findings", list(audit_tables(findings)) if findings else []),
        _section(f"Why no design is {better} than the bound", list(_explanation(scene))),
        _section("Details", list(design_tables(scene))),
    ]
    script = "" if refusal else "".join(map(asset, ["view.js", "failure.js", "page.js"]))
    return _filled(
        "page.html",
        verdict=scene.outcome.answer,
        network=scene.outcome.request.source.label,
        headline=scene.headline,
        facts=joined(tag("tr", tag("th", k), tag("td", v)) for k, v in _facts(scene, command)),
        figure=figure,
        sections=joined(sections),
        style=joined(map(asset, ["page.css", "drawing.css"])),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _facts(scene: Scene, command: str) -> Iterator[tuple[str, str]]:
    outcome, network = scene.outcome, scene.network
    verdict, findings, scope = outcome.verdict, outcome.findings, outcome.scope
    yield from scene.statements
    if verdict.lowered:
        yield "Lowered", f"{count(verdict.lowered, 'pair')} cannot have that even with every link."
    if verdict.kept is not None:
        kept = tag("strong", count(verdict.kept, "link"))
        bound = tag("strong", amount(scope, verdict.lower_bound or 0))
        proved = [f"no design {bound_words(scope)} ", bound]
        proved = proved if verdict.ratio else ["no bound is proved"]
        yield "Kept and bound", joined([kept, f" kept{price_words(outcome)}; ", *proved, "."])
    elif findings is not None and scene.kept is not None:
        yield "Design", f"{count(len(findings.design), 'link')}."
    if findings is not None and (change := findings.repair or findings.smaller):
        edits = {"drop": change.drop, "add": change.add}.items()
        steps = " and ".join(f"{verb} {count(len(some), 'link')}" for verb, some in edits if some)
        title = "Repair" if findings.repair else f"{'Cheaper' if scope.costs else 'Smaller'} design"
        cost = f" at a cost of {amount(scope, change.cost)}" if scope.costs else ""
        yield title, sentence(f"{steps}, for a checked design of {len(change.design):,}{cost}")
    size = f"{count(len(network.sites), 'site')} and {count(int(scene.offered.sum()), 'link')}"
    yield "Network", f"{size}."
    for note in all_notes(outcome):
        yield "Note", note
    yield "Digest", tag("code", outcome.request.source.network.digest(scene.parallel_links))
    versions = [f"Earwitness {__version__}"]
    versions += [f"{ENGINE_NAMES[e]} {_version(_PACKAGES[e])}" for e in verdict.engines]
    work = checker_lines(outcome) if verdict.certificate is not None else []
    yield "Checked by", " ".join([f"{listing(versions)}.", *work])
    yield "To re-check", joined([tag("code", command), " ", *_attachment(scene)])


def _attachment(scene: Scene) -> Iterator[Markup]:
    """The page carries its certificate, so that whoever holds the network can re-check it."""
    if scene.certificate is not None and not too_large(scene):
        address = f"data:application/json;base64,{b64encode(encode(scene.certificate)).decode()}"
        yield tag("a", "Save the certificate", download="certificate.json", href=address)


def _figure(scene: Scene) -> Markup:
    layout = scene.layout
    evidence = evidence_marks(scene.network, scene.certificate) if scene.certificate else {}
    marks = scene.marks | evidence
    labels = labels_of(scene, layout)
    legend = (
        tag("li", tag("svg", swatch(name), viewBox="0 0 30 22"), words, data_style=name)
        for name, words in legend_entries(marks)
    )
    return _filled(
        "figure.html",
        box=f"0 0 {WIDTH} {layout.height}",
        drawing=drawing(marks, layout, labels),
        legend=joined(legend),
        placement=_placement(layout),
        toggle="" if evidence else "hidden",
        data=script_data(_data(scene, layout, marks, labels)),
    )


def _in_place_of_figure(scene: Scene, refusal: str) -> Markup:
    counts = (
        tag("tr", tag("th", STYLES[name].legend), tag("td", f"{len(pairs):,}", class_="number"))
        for name, pairs in scene.marks.items()
    )
    notice = tag("p", f"{refusal} This report falls back to tables.", class_="notice")
    return joined([notice, tag("table", *counts, class_="counts")])


def _data(scene: Scene, layout: Layout, marks: Marks, labels: Sequence[Label]) -> dict[str, Any]:
    """What the script needs."""
    return {
        "names": list(map(printable, scene.network.sites)),
        "x": layout.points.real.round(3).tolist(),
        "y": layout.points.imag.round(3).tolist(),
        "scale": layout.scale,
        "batch": BATCH,
        "links": scene.network.links.tolist(),
        "offered": scene.offered.tolist(),
        "kept": None if scene.kept is None else scene.kept.tolist(),
        "layers": {
            name: {
                "legend": style.legend,
                "least": style.least,
                "marks": by_place(marks[name], layout).tolist(),
            }
            for name, style in STYLES.items()
            if name in marks
        },
        "labels": [
            [x.site, x.text, x.zoom, round(x.offset.real, 1), round(x.offset.imag, 1), x.anchor]
            for x in labels
        ],
    }


def _placement(layout: Layout) -> str:
    others = len(layout.points) - layout.located
    if not layout.located:
        return "Positions are computed from the links; they are not a map."
    rest = f"; those without ({others:,}) are placed near their neighbours" if others else ""
    return f"Sites are at the network's own coordinates{rest}."


def _explanation(scene: Scene) -> Iterator[Markup]:
    if scene.outcome.verdict.ratio is not None:
        for title, line in explanation(scene.outcome.verdict, drawn=not too_large(scene)):
            yield tag("p", tag("strong", f"{title}. "), line)


def _section(title: str, parts: Sequence[Markup]) -> Markup:
    return tag("section", tag("h2", title), *parts) if parts else Markup()


def _filled(template: str, **fields: str) -> Markup:
    escaped = {name: joined([value]) for name, value in fields.items()}
    return Markup(Template(asset(template)).substitute(escaped))


def _version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return "(version unknown)"
