"""Where each site goes on the canvas."""

import math
from dataclasses import dataclass, field

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.formats.source import Source
from earwitness.report.drawing.coordinates import Points, coordinates
from earwitness.report.drawing.courses import Courses
from earwitness.report.drawing.graph import Graph, nearest_points
from earwitness.report.drawing.stress import stress_layout

WIDTH = 1000
GROWTH = 0.8  # the power of the zoom by which crowded marks grow
TANGLE = 150_000  # a length of links that would cover much of the canvas
_HEIGHTS = 320, 760
_MARGIN = 56 + 36j
_BESIDE = 80  # the room for names on each side of a network that does not fill the canvas
_LEAST_SPAN = 560
_LEAST_LOCATED = 0.1  # the share of sites below which coordinates say too little
_ROOMY = 20  # the spacing of sites at which marks have their full size
_WIDEST = 130  # the spacing of a handful of sites
_LARGE = 1_000  # sites in a piece, beyond which hop counts alone leave it in clumps
_ROUNDS = 60


@dataclass(frozen=True, eq=False)
class Layout:
    """Positions on a canvas that is `WIDTH` wide."""

    points: Points
    height: int
    located: int  # the sites that are drawn at the file's coordinates
    scale: float  # of the marks: 1, or less where sites are crowded
    courses: Courses = field(default_factory=Courses)

    @property
    def spots(self) -> Points:
        """What can have a label: the sites, and after them the middle of each trench."""
        return np.append(self.points, [band.middle for band in self.courses.bands])

    @property
    def span(self) -> float:
        """The width of all that is drawn, names included. It lies in the middle of the canvas."""
        right = np.append(self.points, self.courses.vertices.points).real.max(initial=WIDTH / 2)
        return float(np.clip(2 * (right + _BESIDE) - WIDTH, _LEAST_SPAN, WIDTH))

    def scale_at(self, zoom: float) -> float:
        """That of the marks, which grow to their full size as there is room for them."""
        return min(1, self.scale * math.pow(zoom, GROWTH))


def layout_of(
    source: Source, design: Ints | None = None, traced: tuple[Points, Courses] | None = None
) -> Layout:
    """The map that was `traced`, or the file's coordinates, or else a layout of its links.

    If those are a tangle wherever the sites go, it lays out the `design` alone.
    """
    links, (given, courses) = source.network.links, traced or (coordinates(source), Courses())
    layout = _arranged(given.copy(), links, courses)
    if design is not None and not layout.located and ink(layout.points[links]) > TANGLE:
        return _arranged(given, design, courses)
    return layout


def ink(lines: Points) -> float:
    """The total length of lines, each a row of its two ends."""
    return float(abs(lines[:, 0] - lines[:, 1]).sum())


def _arranged(points: Points, links: Ints, courses: Courses) -> Layout:
    size = len(points)
    if not size:
        return Layout(np.zeros(0, dtype=np.complex128), _HEIGHTS[0], 0, 1)
    graph = Graph.of(size, links)
    known = ~np.isnan(points)
    if len(np.unique(points[known])) < max(2, _LEAST_LOCATED * size):
        known[:] = False
    # Two corners of a frame round the lines go wherever the map goes, and the lines follow them.
    drawn = courses.vertices.points
    frame = corners = drawn[:0]
    if known.any():
        origin, unit = _origin_and_unit(points[known])
        points[known] = (points[known] - origin) / unit
        if len(drawn):
            frame = _corner(drawn) + np.array([0, _extent(drawn) or unit])
            corners = (frame - origin) / unit

    piece = graph.pieces()
    piece[np.isin(piece, piece[known])] = -1  # all pieces with a known site share one map
    order = np.argsort(piece, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(piece[order])) + 1)
    for sites, part in zip(groups, graph.split(groups), strict=True):
        if known[sites].any():
            points[sites] = _completed(part, points[sites], known[sites])
        else:
            points[sites] = _computed(part)
    groups[0] = np.append(groups[0], size + np.arange(len(corners)))
    points = np.append(points, corners)
    _pack(points, groups)
    points, height = _fitted(points, has_lines=len(corners) > 0)
    points, corners = points[:size], points[size:]
    scale = min(1, max(_spacing(points) / _ROOMY, 8 / math.sqrt(size)))
    if not len(corners):
        return Layout(points, height, int(known.sum()), scale)
    growth = abs(_extent(corners)) / abs(_extent(frame))
    courses = courses.moved(growth, corners[0] - frame[0] * growth, points)
    return Layout(points, height, int(known.sum()), scale, courses)


def _origin_and_unit(known: Points) -> tuple[complex, float]:
    """One of the places, and the length of a short link."""
    places = np.unique(known)
    extent = abs(_extent(places))
    return places[0], min(max(1.5 * _spacing(places), extent / 200), extent / 10)


def _completed(graph: Graph, points: Points, known: Mask) -> Points:
    """The map, on which a short link is 1 long, with unknown sites near their neighbours."""
    placed: Points = points[graph.nearest_of(known)]
    _, place, sharing = np.unique(placed[known], return_inverse=True, return_counts=True)
    shared = np.flatnonzero(known)[sharing[place] > 1]
    placed += np.where(known, 0, _noise(len(placed)))
    degree = graph.degree.clip(1)
    for _ in range(0 if known.all() else _ROUNDS):
        pull = graph.sum_around(placed) / degree - placed
        placed += np.where(known, 0, 0.2 * pull + _push(placed, 0.9))
    placed[shared] += _noise(len(shared)) / 10  # or one of them would hide the others
    for _ in range(_ROUNDS if len(shared) else 0):
        placed[shared] += _push(placed[shared], 0.4)
    return placed


def _computed(graph: Graph) -> Points:
    """A layout in which no sites cover each other, not even the leaves of one hub."""
    if graph.size < 3:
        return np.arange(graph.size, dtype=np.complex128)
    points = stress_layout(graph)
    if len(points) > _LARGE:
        from earwitness.report.drawing.forces import opened  # which loads scipy

        points = opened(graph, points)
    for _ in range(_ROUNDS // 3):
        push = _push(points, 0.45)
        if not push.any():
            break
        points = points + push
    turned = points * np.exp(1j * np.radians(np.arange(0, 180, 2)))[:, None]
    need = np.maximum(
        np.ptp(turned.real, axis=1) / WIDTH, np.ptp(turned.imag, axis=1) / _HEIGHTS[1]
    )
    best_fitting: Points = turned[need.argmin()]
    return best_fitting


def _push(points: Points, room: float) -> Points:
    """The step that takes each site away from the nearest few that are within `room` of it."""
    distance, other = nearest_points(points, 6)
    away = (points[:, None] - points[other]) / distance.clip(1e-9)
    push: Points = (away * (room - distance).clip(0)).sum(axis=1) / 2
    return push


def _pack(points: Points, groups: list[Ints]) -> None:
    """Move the groups onto shelves, the tallest first."""
    gap = max(1.0, max(abs(_extent(points[sites])) for sites in groups) / 40) * (1 + 1j)
    boxes = [(_extent(points[sites]) + gap, sites) for sites in groups]
    area = sum(box.real * box.imag for box, _ in boxes)
    width = max(math.sqrt(2.2 * area), *(box.real for box, _ in boxes))
    left = top = bottom = 0.0
    for box, sites in sorted(boxes, key=lambda entry: -entry[0].imag):
        if left + box.real > width:
            left, top = 0.0, bottom
        points[sites] += complex(left, top) - _corner(points[sites])
        left, bottom = left + box.real, max(bottom, top + box.imag)


def _fitted(points: Points, *, has_lines: bool) -> tuple[Points, int]:
    extent, room = _extent(points), complex(WIDTH, _HEIGHTS[1]) - 2 * _MARGIN
    scale = min(room.real / max(extent.real, 1), room.imag / max(extent.imag, 1))
    if not has_lines:
        scale = min(scale, _WIDEST / _spacing(points))  # a handful of sites stay together
    height = max(_HEIGHTS[0], round(scale * extent.imag + 2 * _MARGIN.imag))
    return (points - _corner(points) - extent / 2) * scale + complex(WIDTH, height) / 2, height


def _spacing(points: Points) -> float:
    """From a typical point to the nearest other one."""
    return float(np.median(nearest_points(points, 1)[0])) if len(points) > 1 else WIDTH


def _noise(count: int) -> Points:
    return np.random.default_rng(0).normal(0, 0.3, 2 * count).view(np.complex128)


def _corner(points: Points) -> complex:
    return complex(points.real.min(), points.imag.min())


def _extent(points: Points) -> complex:
    return complex(np.ptp(points.real), np.ptp(points.imag))
