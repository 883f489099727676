"""Which names and lengths are shown at which zoom, and on which side, as on a map.

A name stands beside its site only if every other site is further from it. That stays true at any
greater zoom, which moves the others straight away from the site. Or else a line leads to it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.formats.maps.joining.loose import metres_text
from earwitness.report.drawing.coordinates import Points
from earwitness.report.drawing.layout import WIDTH, Layout
from earwitness.report.drawing.lettering import font_size, short_names, text_width
from earwitness.report.drawing.prominence import by_prominence, is_code, notability
from earwitness.report.drawing.scene import Drawable
from earwitness.report.drawing.styles import STYLES

# Those below 1 are for a screen that is smaller than the canvas.
ZOOMS = [2 ** (step / 4) for step in range(-8, 0)] + [2 ** (step / 2) for step in range(15)]

_TRIED = 150  # names, for each canvas-sized part of the zoomed drawing
_TRIED_LENGTHS = 40  # of trenches, likewise
_LED = 12  # the names that may have a leading line, likewise
_COVERING = 6  # those of them that may cover other sites, as those of marked sites may
_LEADS = 20, 32, 48  # the lengths of such a line
_STEP = 8  # along it, which is less than the height of a name
_APART = 10  # from the name at its end to any site
_CODES_FROM = 2  # the zoom from which a site is named that has only a code for a name
_CLEARANCE = 4  # between a mark and its name; and by which other sites must be further from it
_BESIDE_BAND = 20
_ROOM = 40 + 28j
_USUAL = 28 + 7j  # half the extent of a name
_CELL = 48
_SIDES: list[complex] = [1, -1, -1j, 1j, 1 - 1j, 1 + 1j, -1 - 1j, -1 + 1j]

Box = tuple[complex, complex]  # its middle, and half its extent


class Label(NamedTuple):
    """A name that is shown from one `zoom` on, `until` another. Positions are from its spot."""

    spot: int  # as in `Layout.spots`
    text: str
    offset: complex  # of its anchor
    anchor: str
    box: Box
    leader: complex = 0  # the end of the line that leads to it, if it has one
    zoom: float = 1
    until: float = math.inf


def labels_of(scene: Drawable, layout: Layout, zooms: Sequence[float] = ZOOMS) -> list[Label]:
    """Labels are placed in order of importance, each where it covers no other.

    One that is on a small screen, or at the end of a line, is placed anew at the next zoom.
    """
    placer, lasting, passing = _Placer(scene, layout), list[Label](), list[Label]()
    for zoom, following in zip(zooms, [*zooms[1:], math.inf], strict=True):
        if len(lasting) == len(layout.spots):
            break
        for label in placer.further(lasting, zoom):
            if zoom < 1 or label.leader:
                passing.append(label._replace(zoom=zoom, until=following))
            else:
                lasting.append(label._replace(zoom=zoom))
    return lasting + passing


class _Placer:
    """Finds room for the labels of one drawing."""

    def __init__(self, scene: Drawable, layout: Layout) -> None:
        names, links, bands = scene.network.sites, scene.network.links, layout.courses.bands
        self._layout, self._size = layout, font_size(len(names))
        self._texts = [*short_names(names), *(metres_text(band.trench.metres) for band in bands)]
        self._sites = by_prominence(scene.network, scene.marks).tolist()
        self._marked = set(np.flatnonzero(notability(scene.network, scene.marks)).tolist())
        self._codes = {site for site, name in enumerate(names) if is_code(name)} - self._marked
        is_sound = [band.trench.name not in scene.failing_trenches for band in bands]
        self._lengths = (len(names) + np.argsort(is_sound, kind="stable")).tolist()
        self._marks = [(STYLES[name], own[:, 0]) for name, own in scene.marks.items()]
        drawn = np.vstack([links, scene.marks.get("kept", links[:0])])
        is_straight = ~np.isin(scene.network.find(drawn), list(layout.courses.of_copies))
        self._sides = _clearest_sides(layout, drawn[is_straight])

    def further(self, placed: Sequence[Label], zoom: float) -> list[Label]:
        """Those for which this zoom has room, beside the ones that are `placed`."""
        layout, area = self._layout, max(zoom, zoom**2)
        points, gaps = (layout.spots * zoom).tolist(), self._gaps(zoom)
        dots = _Boxes((point, 0j) for point in points)
        taken = _Boxes(_at(points[label.spot], label) for label in placed)
        # Where sites are crowded, names keep their distance, so that the links still show.
        room = _ROOM * max(0, 1 - layout.scale * max(zoom, 1) ** 0.5)
        left, right = (zoom * (WIDTH + side * layout.span) / 2 for side in (-1, 1))

        def has_room(label: Label) -> bool:
            middle, half = _at(points[label.spot], label)
            is_inside = left + half.real <= middle.real <= right - half.real
            boxes = [(middle, half + room), *_along_leader(points[label.spot], label)]
            return is_inside and not any(map(taken.meet, boxes))

        def is_clear(label: Label, reach: float) -> bool:
            """Whether no other spot lies within this reach of it."""
            point = points[label.spot]
            middle, half = box = _at(point, label)
            near = dots.within((middle, half + reach * (1 + 1j)))
            return all(other == point or _distance(other, box) >= reach for other, _ in near)

        lengths = self._lengths[: round(_TRIED_LENGTHS * area)]
        tried = lengths + self._sites[: round(_TRIED * area)]
        may_be_led = {*lengths, *self._sites[: round(_LED * area)]}
        may_cover = {*self._marked, *self._sites[: round(_COVERING * area)]}
        skipped = {label.spot for label in placed} | (self._codes if zoom < _CODES_FROM else set())
        found = []
        for spot in (spot for spot in tried if spot not in skipped):
            beside = filter(has_room, self._around(spot, gaps[spot]))
            label = next((x for x in beside if is_clear(x, _distance(0, x.box) + _CLEARANCE)), None)
            if label is None and spot in may_be_led:
                led = list(filter(has_room, self._led(spot, gaps[spot])))
                label = next((x for x in led if is_clear(x, _APART)), None)
                if label is None and led and spot in may_cover:
                    label = led[0]
            if label is not None:
                found.append(label)
                for box in _at(points[spot], label), *_along_leader(points[spot], label):
                    taken.add(box)
        return found

    def _gaps(self, zoom: float) -> list[float]:
        """By spot, from its middle to its label. From a zoom of 1 on, its mark may grow."""
        radii = np.zeros(len(self._layout.points))
        for style, sites in self._marks:
            if style.of == "site":
                scale = max(style.least, self._layout.scale_at(zoom)) if zoom < 1 else 1
                radii[sites] = np.maximum(radii[sites], scale * style.width / 2)
        return [*(radii + _CLEARANCE).tolist(), *[_BESIDE_BAND] * len(self._lengths)]

    def _around(self, spot: int, gap: float) -> Iterator[Label]:
        text = self._texts[spot]
        half = complex(text_width(text, self._size) + 2, self._size + 1) / 2
        return (_label(spot, text, _SIDES[side], gap, half) for side in self._sides[spot])

    def _led(self, spot: int, gap: float) -> Iterator[Label]:
        for lead in _LEADS:
            for side, label in zip(self._sides[spot], self._around(spot, gap + lead), strict=True):
                direction = _SIDES[side] / abs(_SIDES[side])
                yield label._replace(leader=direction * (gap + lead - 2))


def _clearest_sides(layout: Layout, links: Ints) -> list[list[int]]:
    """Each spot's sides, in the order of how little its lines run through a label put there."""
    spots, towards = _headings(layout, links)
    heading = np.exp(1j * np.angle(towards))
    middles = np.array([_label(0, "", side, 11, _USUAL).box[0] for side in _SIDES])
    crowding = np.tile(np.arange(len(_SIDES)) / 100, (len(layout.spots), 1))
    for distance in range(10, 70, 6):
        apart = distance * heading[:, None] - middles
        inside = (abs(apart.real) < _USUAL.real + 2) & (abs(apart.imag) < _USUAL.imag + 2)
        np.add.at(crowding, spots, inside.astype(float))
    sides: list[list[int]] = crowding.argsort(axis=1).tolist()
    return sides


def _headings(layout: Layout, links: Ints) -> tuple[Ints, Points]:
    """Spots, each with a direction in which one of these links, or a course, leaves it."""
    points, course, starts_line, site = layout.courses.vertices
    at_site = np.flatnonzero(site >= 0)
    inwards = np.where(starts_line[at_site], at_site + 1, at_site - 1)
    ends = np.vstack([links, links[:, ::-1]])
    spots = [ends[:, 0], site[at_site]]
    towards = [np.diff(layout.points[ends]).ravel(), points[inwards] - points[at_site]]
    for spot, band in enumerate(layout.courses.bands, len(layout.points)):
        first, end = np.searchsorted(course, [band.course, band.course + 1])
        spots.append(np.array([spot, spot]))
        towards.append(points[[first, end - 1]] - band.middle)
    return np.concatenate(spots), np.concatenate(towards)


def _label(spot: int, text: str, side: complex, gap: float, half: complex) -> Label:
    edge = gap * side / abs(side) + 1j * side.imag * half.imag * 0.85
    anchor = {1: "start", 0: "middle", -1: "end"}[round(side.real)]
    baseline = edge + 0.65j * half.imag
    return Label(spot, text, baseline, anchor, (edge + side.real * half.real, half))


def _at(point: complex, label: Label) -> Box:
    return point + label.box[0], label.box[1]


def _along_leader(point: complex, label: Label) -> Iterator[Box]:
    """Points on the line that leads to it, which no other name may cover."""
    length = abs(label.leader)
    return ((point + label.leader * at / length, 0j) for at in range(_STEP, int(length), _STEP))


def _distance(point: complex, box: Box) -> float:
    apart, half = point - box[0], box[1]
    return math.hypot(max(0, abs(apart.real) - half.real), max(0, abs(apart.imag) - half.imag))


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
        return any(self.within(box))

    def within(self, box: Box) -> Iterator[Box]:
        """Those that overlap it, some of them more than once."""
        for cell in _cells(box):
            for middle, half in self._cells.get(cell, ()):
                apart, reach = middle - box[0], half + box[1]
                if abs(apart.real) < reach.real and abs(apart.imag) < reach.imag:
                    yield middle, half


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    low, high = (box[0] - box[1]) / _CELL, (box[0] + box[1]) / _CELL
    columns = range(int(low.real), int(high.real) + 1)
    return product(columns, range(int(low.imag), int(high.imag) + 1))
