"""Which names are shown at which zoom, and on which side of their sites, as on a map."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.report.layout import WIDTH, Layout
from earwitness.report.scene import Scene
from earwitness.summary import printable

_ZOOMS = [2 ** (step / 2) for step in range(15)]
_ALL_AT_ONCE = 120  # a network of so many sites shows every name that fits
_AT_ONCE = 45  # a larger one shows about so many in view
_LONGEST = 26
_CELL = 48
_SIDES = [1, -1, -1j, 1j, 1 - 1j, 1 + 1j, -1 - 1j, -1 + 1j]
_NOTABLE = ["listed", "critical", "apart", "failing-link", "failing-site", "pair"]  # last is first

Box = tuple[complex, complex]  # its middle, and half its extent


@dataclass(frozen=True)
class Label:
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


def labels_of(scene: Scene, layout: Layout, zooms: Sequence[float] = _ZOOMS) -> list[Label]:
    """Notable and well-linked sites are named first, each where it covers no other name."""
    names, links = scene.network.sites, scene.network.links
    size = font_size(len(names))
    notable = np.zeros(len(names), dtype=np.int64)
    for rank, style in enumerate(_NOTABLE, 1):
        notable[scene.marks.get(style, links[:0]).ravel()] = rank
    order = np.lexsort((-np.bincount(links.ravel(), minlength=len(names)), -notable)).tolist()
    sides = _clearest_sides(layout, np.vstack([links, scene.marks.get("kept", links[:0])]))
    gap = 4 + 7 * layout.scale
    placed: dict[int, Label] = {}
    for zoom in zooms:
        if len(placed) == len(names):
            break
        points = (layout.points * zoom).tolist()
        dots, taken = _Boxes(), _Boxes()
        for point in points:
            dots.add((point, 4 * layout.scale * (1 + 1j)))
        for label in placed.values():
            taken.add(_at(points[label.site], label))
        room = _ALL_AT_ONCE if len(names) <= _ALL_AT_ONCE else _AT_ONCE
        for site in order[: round(room * zoom**2)]:
            if site in placed:
                continue
            text, best = shortened(names[site], _LONGEST), None
            half = complex(text_width(text, size) + 2, size + 1) / 2
            for side in sides[site]:
                label = _label(site, text, zoom, _SIDES[side], gap, half)
                box = _at(points[site], label)
                if abs(box[0].real - zoom * WIDTH / 2) + half.real > zoom * WIDTH / 2:
                    continue
                if not taken.meet(box):
                    best = best or label
                    if not dots.meet(box):
                        best = label
                        break
            if best is not None:
                placed[site] = best
                taken.add(_at(points[site], best))
    return list(placed.values())


def _clearest_sides(layout: Layout, links: Ints) -> list[list[int]]:
    """Each site's sides, those that its links keep away from first."""
    sites, others = np.vstack([links, links[:, ::-1]]).T
    heading = np.angle(layout.points[others] - layout.points[sites])
    crowding = np.tile(np.arange(len(_SIDES)) / 200, (len(layout.points), 1))
    np.add.at(crowding, sites, np.exp(4 * np.cos(heading[:, None] - np.angle(_SIDES)) - 4))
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

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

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
