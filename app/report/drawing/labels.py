"""Which names are shown at which zoom, and on which side of their sites, as on a map."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.formats.phrases import printable
from earwitness.report.drawing.layout import WIDTH, Layout
from earwitness.report.drawing.prominence import by_prominence
from earwitness.report.drawing.scene import Drawable

_ZOOMS = [2 ** (step / 2) for step in range(15)]
_TRIED = 150  # names, for each canvas-sized part of the zoomed drawing
_ROOM = 40 + 28j
_USUAL = 28 + 7j  # half the extent of a name
_LONGEST = 26
_CELL = 48
_SIDES = [1, -1, -1j, 1j, 1 - 1j, 1 + 1j, -1 - 1j, -1 + 1j]
_RINGED = ["cut-site", "apart", "failing-site", "pair", "worst-site"]

Box = tuple[complex, complex]  # its middle, and half its extent


class Label(NamedTuple):
    """A name that is shown from a `zoom` on. `offset` leads from the site to its anchor."""

    site: int
    text: str
    zoom: float
    offset: complex
    anchor: str
    box: Box  # relative to the site


def font_size(sites: int) -> int:
    """Of the names in a drawing of so many sites."""
    return 13 if sites <= 60 else 11


def text_width(text: str, size: float) -> float:
    """An estimate, since the reader's font is not known."""
    wide = sum(unicodedata.east_asian_width(c) in "WF" or c in "MWmw" for c in text)
    return size * (0.56 * len(text) + 0.45 * wide + 0.1 * sum(map(str.isupper, text)))


def shortened(text: str, longest: int) -> str:
    """The text as it is printed, cut to a length."""
    text = printable(text)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def labels_of(scene: Drawable, layout: Layout, zooms: Sequence[float] = _ZOOMS) -> list[Label]:
    """Names are placed in order of importance, each where it covers no other name."""
    names, links = scene.network.sites, scene.network.links
    order, size = by_prominence(scene.network, scene.marks).tolist(), font_size(len(names))
    ringed = {
        site for style in _RINGED for site in scene.marks.get(style, links[:0])[:, 0].tolist()
    }
    sides = _clearest_sides(layout, np.vstack([links, scene.marks.get("kept", links[:0])]))
    placed: dict[int, Label] = {}
    for zoom in zooms:
        if len(placed) == len(names):
            break
        points = (layout.points * zoom).tolist()
        dots = _Boxes((point, 4 * layout.scale * (1 + 1j)) for point in points)
        taken = _Boxes(_at(points[label.site], label) for label in placed.values())
        # Where sites are crowded, names keep their distance, so that the links still show.
        room = _ROOM * max(0, 1 - layout.scale * zoom**0.5)
        for site in order[: round(_TRIED * zoom**2)]:
            if site in placed:
                continue
            text = shortened(names[site], _LONGEST)
            half = complex(text_width(text, size) + 2, size + 1) / 2
            gap = (9 if site in ringed else 4) + 6 * layout.scale
            choices = (_label(site, text, zoom, _SIDES[side], gap, half) for side in sides[site])
            if label := _fitting(choices, points[site], room, taken, dots):
                placed[site] = label
                taken.add(_at(points[site], label))
    return list(placed.values())


def _fitting(
    choices: Iterable[Label], point: complex, room: complex, taken: "_Boxes", dots: "_Boxes"
) -> Label | None:
    """The first that is on the canvas and clear of other names, and of all sites if one is."""
    fallback = None
    for label in choices:
        middle, half = _at(point, label)
        on_canvas = half.real <= middle.real <= label.zoom * WIDTH - half.real
        if on_canvas and not taken.meet((middle, half + room)):
            if not dots.meet((middle, half)):
                return label
            fallback = fallback or label
    return fallback


def _clearest_sides(layout: Layout, links: Ints) -> list[list[int]]:
    """Each site's sides, in the order of how little its links run through a name put there."""
    sites, others = np.vstack([links, links[:, ::-1]]).T
    heading = np.exp(1j * np.angle(layout.points[others] - layout.points[sites]))
    middles = np.array([_label(0, "", 1, side, 11, _USUAL).box[0] for side in _SIDES])
    crowding = np.tile(np.arange(len(_SIDES)) / 100, (len(layout.points), 1))
    for distance in range(10, 70, 6):
        apart = distance * heading[:, None] - middles
        inside = (abs(apart.real) < _USUAL.real + 2) & (abs(apart.imag) < _USUAL.imag + 2)
        np.add.at(crowding, sites, inside.astype(float))
    sides: list[list[int]] = crowding.argsort(axis=1).tolist()
    return sides


def _label(site: int, text: str, zoom: float, side: complex, gap: float, half: complex) -> Label:
    edge = gap * side / abs(side) + 1j * side.imag * half.imag * 0.85
    anchor = {1: "start", 0: "middle", -1: "end"}[round(side.real)]
    baseline = edge + 0.65j * half.imag
    return Label(site, text, zoom, baseline, anchor, (edge + side.real * half.real, half))


def _at(point: complex, label: Label) -> Box:
    return point + label.box[0], label.box[1]


class _Boxes:
    """Boxes, filed under the cells of a grid that they touch."""

    def __init__(self, boxes: Iterable[Box]) -> None:
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)
        for box in boxes:
            self.add(box)

    def add(self, box: Box) -> None:
        for cell in _cells(box):
            self._cells[cell].append(box)

    def meet(self, box: Box) -> bool:
        for cell in _cells(box):
            for middle, half in self._cells.get(cell, ()):
                apart, reach = middle - box[0], half + box[1]
                if abs(apart.real) < reach.real and abs(apart.imag) < reach.imag:
                    return True
        return False


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    low, high = (box[0] - box[1]) / _CELL, (box[0] + box[1]) / _CELL
    columns = range(int(low.real), int(high.real) + 1)
    return product(columns, range(int(low.imag), int(high.imag) + 1))
