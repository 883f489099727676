"""The drawing as SVG: its marks, its names, and the picture that stands alone."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.formats.maps.joining.loose import metres_text
from earwitness.report.drawing.courses import STRAIGHT, Polyline
from earwitness.report.drawing.labels import Label, labels_of
from earwitness.report.drawing.layout import TANGLE, WIDTH, Layout, ink
from earwitness.report.drawing.lettering import font_size, shortened, text_width
from earwitness.report.drawing.scene import Drawable
from earwitness.report.drawing.strokes import Strokes, legend_of, strokes_of
from earwitness.report.drawing.styles import COVERED_BY, DOTS, STYLES, Style
from earwitness.report.markup import Markup, asset, joined, tag
from earwitness.report.origin import byline

MOST_SITES = 10_000
MOST_LINKS = 50_000
BATCH = 25  # marks in a path; browsers paint many small paths much faster than one large one

_GRAIN = 1  # pixels, below which a line's bends are left out
_STRIP = 80
_EDGE = 28
_LINE = 22
_SWATCH = 18  # the widest stroke in the legend
_FONT = 13
_FIRST = "candidate", "existing", "kept", "new", "site"  # of their kind, in the legend


def too_large(scene: Drawable) -> str | None:
    """Why the network is not drawn, if it is not."""
    sites, links = len(scene.network.sites), len(scene.network.links)
    if sites <= MOST_SITES and links <= MOST_LINKS:
        return None
    return (
        f"With {sites:,} sites and {links:,} links this network is too large to draw: "
        f"the limit is {MOST_SITES:,} sites and {MOST_LINKS:,} links."
    )


def picture(scene: Drawable) -> Markup:
    """A whole SVG document: the verdict, the drawing and its legend, and what they are of."""
    if (refusal := too_large(scene)) is not None:
        return card(scene, None, refusal)
    layout = scene.layout
    strokes = strokes_of(scene, layout, scene.marks)
    drawn = drawing(strokes, layout, labels_of(scene, layout, zooms=[1]))
    legend, rows = _legend(legend_entries(scene, strokes))
    figure = joined([drawn, *_tooltips(layout), _moved(legend, 0, layout.height)])
    return card(scene, (figure, layout.height + _LINE * rows))


def card(scene: Drawable, figure: tuple[Markup, int] | None, remark: str | None = None) -> Markup:
    """A whole SVG document: a scene's words, above a figure of some height."""
    notes = [*map(": ".join, scene.statements), remark]
    lines = [line for note in filter(None, notes) for line in _wrapped(note)]
    parts, height = [], 14
    for line in textwrap.wrap(scene.headline, 82):
        height += _LINE + 2
        parts.append(_text(line, _EDGE, height, font_size=18, font_weight=600))
    for line in lines:
        height += _LINE
        parts.append(_text(line, _EDGE, height, "quiet"))
    height += 8
    if figure is not None:
        parts.append(_moved(figure[0], 0, height))
        height += figure[1]
    for line in _wrapped(byline(scene.request)):
        height += _LINE
        parts.append(_text(line, _EDGE, height, "quiet", font_size=11))
    height += 16
    return tag(
        "svg",
        tag("title", scene.headline),
        tag("style", asset("drawing/drawing.css")),
        tag("rect", class_="card", x=0.5, y=0.5, width=WIDTH - 1, height=height - 1, rx=8),
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        class_="earwitness",
        role="img",
        viewBox=f"0 0 {WIDTH} {height}",
        width=WIDTH,
        height=height,
        font_size=_FONT,
    )


def drawing(strokes: Strokes, layout: Layout, labels: Sequence[Label]) -> Markup:
    """One group for each style, and one for the names that show without zooming."""
    points, spots = layout.points, layout.spots
    outlines = list(map(_outline, layout.courses.simplified(_GRAIN)))
    layers = [
        _layer(name, by_place(strokes[name], layout), layout, outlines)
        for name in STYLES
        if name in strokes
    ]
    labels = [label for label in labels if label.zoom == 1]
    shown = [(label, spots[label.spot] + label.offset) for label in labels]
    leads = [[spots[x.spot], spots[x.spot] + x.leader] for x in labels if x.leader]
    dotted = {"stroke_width": 1.3, "stroke_dasharray": "0.1 2.6", "stroke_linecap": "round"}
    leaders = tag("path", d=_outline(leads), class_="leaders ink", **dotted)
    # Halos are elements of their own, since not every viewer knows `paint-order`.
    names = [
        tag(
            "text",
            label.text,
            x=f"{at.real:.1f}",
            y=f"{at.imag:.1f}",
            text_anchor=label.anchor,
            class_="length" if label.spot >= len(points) else None,
        )
        for label, at in shown
    ]
    size = font_size(len(points))
    lettering = [tag("g", *names, class_=part, font_size=size) for part in ("halos", "names")]
    return tag("g", *layers, leaders, *lettering, class_="drawing")


def by_place(strokes: Ints, layout: Layout) -> Ints:
    """Strokes in an order that keeps those of a batch close together."""
    first = layout.points[strokes[:, 0]]
    return strokes[np.lexsort((first.real, first.imag // _STRIP))]


def swatch(name: str) -> Markup:
    """A sample of a style, in a box of 30 by 22."""
    style = STYLES[name]
    reach = 0 if style.of == "site" or name == "crossing" else 6 if style.width > 11 else 10
    outline = _outline([[15 - reach + 11j, 15 + reach + 11j]])
    sample = _painted(style, [outline], min(0.85, _SWATCH / style.width))
    if style.of == "site" and name not in DOTS:
        sample += _painted(STYLES["site"], [outline], 0.85)
    elif name == "bridge":
        sample += _painted(STYLES["candidate"], [outline], 0.85)
    return tag("g", *sample)


def legend_entries(scene: Drawable, strokes: Strokes) -> list[tuple[str, str]]:
    """Each style that can be seen or is empty, with its words: links, sites, trenches, evidence."""

    def is_seen(name: str) -> bool:
        above = (strokes[other].tolist() for other in COVERED_BY.get(name, ()) if other in strokes)
        hidden = set(map(tuple, chain.from_iterable(above)))
        return not len(strokes[name]) or not hidden.issuperset(map(tuple, strokes[name].tolist()))

    words = legend_of(scene, strokes)
    names = [name for name in STYLES if name in words and is_seen(name)]
    names.sort(key=lambda name: ("evidence" in name, STYLES[name].of, name not in _FIRST))
    return [(name, words[name]) for name in names]


def _layer(name: str, strokes: Ints, layout: Layout, outlines: Sequence[str]) -> Markup:
    """The `outlines` are those of the layout's courses."""
    style, opacity, ends = STYLES[name], None, layout.points[strokes[:, :2]]
    if name in ("dropped", "candidate") and ink(ends) > TANGLE / 2:
        # So many would hide the rest, and their dashes would be slow to paint.
        style, opacity = replace(style, dashes=None), 0.35
    steps = [
        _outline([line]) if course == STRAIGHT else outlines[course]
        for line, course in zip(ends.tolist(), strokes[:, 2].tolist(), strict=True)
    ]
    painted = _painted(style, steps, max(layout.scale, style.least))
    return tag("g", *painted, opacity=opacity, data_style=name)


def _outline(lines: Sequence[Polyline]) -> str:
    """As the data of a path. A line of no length gets a little, so that its caps show."""
    vertices = ([f"{point.real:.1f} {point.imag:.1f}" for point in line] for line in lines)
    return "".join(
        f"M{own[0]}h.01" if len({*own}) == 1 else f"M{'L'.join(own)}" for own in vertices
    )


def _tooltips(layout: Layout) -> list[Markup]:
    """For each trench, a band that cannot be seen and that names it. The shortest lie on top."""
    lines = layout.courses.simplified(_GRAIN) if layout.courses.bands else []
    return [
        tag(
            "path",
            tag("title", f"{band.trench.name}: {metres_text(band.trench.metres)}"),
            d=_outline(lines[band.course]),
            stroke_width=STYLES["trench"].width,
            stroke_linecap="round",
            pointer_events="stroke",
        )
        for band in layout.courses.bands
    ]


def _painted(style: Style, steps: Sequence[str], scale: float) -> list[Markup]:
    paths = [tag("path", d="".join(steps[i : i + BATCH])) for i in range(0, len(steps), BATCH)]
    return [
        tag(
            "g",
            *paths,
            class_=colour,
            stroke_width=f"{width * scale:.2f}",
            stroke_linecap=style.cap,
            stroke_dasharray=style.dashes,
        )
        for colour, width in style.strokes.items()
    ]


def _legend(named: Sequence[tuple[str, str]]) -> tuple[Markup, int]:
    """The legend, and the number of its rows."""
    entries, left, row = [], float(_EDGE), 0
    for name, words in named:
        width = 44 + text_width(words, _FONT) * 0.95
        if left + width > WIDTH - _EDGE:
            left, row = _EDGE, row + 1
        entry = tag("g", swatch(name), _text(words, 34, 15.5))
        entries.append(_moved(entry, round(left), _LINE * row))
        left += width
    return tag("g", *entries), row + 1


def _wrapped(note: str) -> list[str]:
    return textwrap.wrap(shortened(note, 500), 125)


def _text(text: str, x: float, y: float, class_: str | None = None, **font: int) -> Markup:
    return tag("text", text, x=x, y=y, class_=class_, **font)


def _moved(element: Markup, x: int, y: int) -> Markup:
    return tag("g", element, transform=f"translate({x} {y})")
