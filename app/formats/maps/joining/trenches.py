"""`--risk-within`: the stretches on which lines run so close that one accident would cut them all.

Lines that leave one site are close there, whatever their way. So near a site that two lines share,
they must be far closer than elsewhere; and right at the site, nothing counts.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem.failures import check_risk_limits
from earwitness.formats.maps.chart import Chart
from earwitness.formats.maps.distances.trigonometry import Floats
from earwitness.formats.maps.drawing import TOUCHING, Trench
from earwitness.formats.maps.joining.segments import DECIMALS, Segments, straight
from earwitness.formats.maps.lines import Point, point_name
from earwitness.formats.naming import Namer

FAN = 10  # within so many times the distance from a shared site, lines must be so many times closer
_CROSSING = 4  # distances, up to which a stretch is only that: lines at 30 degrees give as much
_CENTIMETRES = 100
_NAME_DECIMALS = 5, 0  # of the place in a name, in degrees and on a plane: about a metre


class _Stretch(NamedTuple):
    start: int  # centimetres along a row
    end: int
    cables: frozenset[int]  # that run there, its own included


def trenches_in(chart: Chart, cables: Ints, metres: float) -> list[Trench]:
    """Each set of cables that run together somewhere. A row is one of the `cables`, or -1."""
    segments, within = Segments(chart), max(metres, TOUCHING)
    closeness = _Closeness(chart, segments, cables, within)
    events, size = defaultdict[int, list[tuple[int, int, int]]](list), 0
    for rows, others, starts, ends in closeness.intervals():
        check_risk_limits(0, (size := size + len(rows)) // 2)
        first, last = (np.rint(each * _CENTIMETRES).astype(np.int64) for each in (starts, ends))
        columns = rows, cables[others], first, np.maximum(last, first + 1)
        for row, cable, start, end in zip(*(each.tolist() for each in columns), strict=True):
            events[row] += (start, 1, cable), (end, -1, cable)
    views = defaultdict[frozenset[int], list[tuple[int, list[tuple[int, int]]]]](list)
    for row, own in events.items():
        stretches = list(_stretches(int(cables[row]), own))
        for group in _groups(stretches, _CROSSING * within * _CENTIMETRES):
            views[group].append((row, _runs([s for s in stretches if s.cables >= group])))
        check_risk_limits(len(views), 0)
    return _named([_longest(segments, *each) for each in views.items()], chart, within)


@dataclass(frozen=True, eq=False)
class _Closeness:
    chart: Chart
    segments: Segments
    cables: Ints
    within: float

    def intervals(self) -> Iterator[tuple[Ints, Ints, Floats, Floats]]:
        """Rows, other rows, and the metres along the first between which the other is close."""
        segments, cables, ends, knots = self.segments, self.cables, self.chart.ends, self._knots()
        for step, other, scale in segments.pairs(self.within):
            own, theirs = cables[segments.row[step]], cables[segments.row[other]]
            counts = (own != theirs) & (np.minimum(own, theirs) >= 0)
            step, other, scale = step[counts], other[counts], scale[counts]
            row, other_row = segments.row[step], segments.row[other]
            shared = [self._shares(ends[row, k], ends[other_row], knots) for k in (0, 1)]
            # Two short copies of a link would be at a shared site all their way.
            is_twin = (np.sort(ends[row]) == np.sort(ends[other_row])).all(axis=1)
            is_short = is_twin & (segments.lengths[row] <= 2 * self.within + TOUCHING)
            at_start, at_end = shared[0] & ~is_short, shared[1] & ~is_short
            for gap, clear in (self.within, FAN * self.within), (self.within / FAN, self.within):
                low, high = at_start * clear, segments.lengths[row] - at_end * clear
                pair, start, end = self._close(step, other, scale, gap, low, high)
                # What is close up to there stays so, since both run into that site.
                start[start <= low[pair] + 0.1**DECIMALS] = 0
                is_open = end >= high[pair] - 0.1**DECIMALS
                end[is_open] = segments.lengths[row[pair[is_open]]]
                yield row[pair], other_row[pair], start, end

    def _knots(self) -> Ints:
        """By site: its group of those that links no longer than the distance join."""
        size = len(self.chart.names)
        short = self.chart.ends[(self.segments.lengths <= self.within) & (self.cables >= 0)]
        graph = coo_array((np.ones(len(short)), tuple(short.T)), shape=(size, size))
        knots: Ints = connected_components(graph, directed=False)[1]
        return knots

    def _shares(self, sites: Ints, others: Ints, knots: Ints) -> Mask:
        """Whether each site is one of two others, or tied to one that is within the distance."""
        is_shared = others == sites[:, None]
        pair, side = np.nonzero((knots[others] == knots[sites, None]) & ~is_shared)
        points = self.chart.points
        gaps = self.chart.ground.between(points[sites[pair]], points[others[pair, side]])
        is_shared[pair, side] = gaps.round(DECIMALS) <= self.within + TOUCHING
        found: Mask = is_shared.any(axis=1)
        return found

    def _close(
        self, step: Ints, other: Ints, scale: Floats, gap: float, low: Floats, high: Floats
    ) -> tuple[Ints, Floats, Floats]:
        """The pairs in which the step is within `gap` of the other, from `low` to `high` metres."""
        segments = self.segments
        before, metres = segments.before[step], segments.metres[step]
        first, last = np.maximum(low, before), np.minimum(high, before + metres)
        pair = np.flatnonzero(last > first)
        step, other = step[pair], other[pair]
        scale, first, last = scale[pair], first[pair], last[pair]
        origin = segments.start[step]
        way = (segments.end[step] - origin) * scale / metres[pair, None]
        part = straight(*(way * (at - before[pair])[:, None] for at in (first, last)))
        line = straight(*((at[other] - origin) * scale for at in (segments.start, segments.end)))
        near = np.flatnonzero(shapely.distance(part, line).round(DECIMALS) <= gap)
        inside = shapely.intersection(part[near], shapely.buffer(line[near], gap + 0.1**DECIMALS))
        corners, found = shapely.get_coordinates(inside, return_index=True)
        found = near[found]
        share = shapely.line_locate_point(part[found], shapely.points(corners), normalized=True)
        along = first[found] + share * (last - first)[found]
        found, runs = np.unique(found, return_index=True)
        return pair[found], np.minimum.reduceat(along, runs), np.maximum.reduceat(along, runs)


def _stretches(cable: int, events: list[tuple[int, int, int]]) -> Iterator[_Stretch]:
    """Along one cable, from where each other one comes (1) and goes (-1)."""
    present, start, cables = Counter([cable]), 0, frozenset([cable])
    for at, changes in groupby(sorted(events), key=lambda event: event[0]):
        for _, change, other in changes:
            present[other] += change
        present = +present
        if present.keys() != cables:
            yield _Stretch(start, at, cables)
            start, cables = at, frozenset(present)


def _groups(stretches: Sequence[_Stretch], shortest: float) -> set[frozenset[int]]:
    """Those of each stretch, unless it is just the short fringe of a larger group.

    A long one counts beside the larger, since a design may have to accept that, and yet avoid this.
    """
    fringes = set[_Stretch]()
    for first, second in pairwise(stretches):
        fringes.update(a for a, b in ((first, second), (second, first)) if a.cables < b.cables)
    kept = (s for s in stretches if s not in fringes or s.end - s.start > shortest)
    return {stretch.cables for stretch in kept if len(stretch.cables) > 1}


def _runs(stretches: Sequence[_Stretch]) -> list[tuple[int, int]]:
    """With those that follow each other as one."""
    runs: list[tuple[int, int]] = []
    for start, end, _ in stretches:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    return runs


def _longest(
    segments: Segments, cables: frozenset[int], views: Sequence[tuple[int, list[tuple[int, int]]]]
) -> tuple[Point, Trench]:
    """A group as the line sees it that runs in it longest, and the middle of its longest run."""

    def view(row: int, runs: list[tuple[int, int]]) -> tuple[Point, Trench]:
        spans = [(start / _CENTIMETRES, end / _CENTIMETRES) for start, end in runs]
        middle = sum(max(spans, key=lambda span: span[1] - span[0])) / 2
        course = [segments.stretch(row, *span) for span in spans]
        metres = sum(end - start for start, end in runs) / _CENTIMETRES
        return segments.stretch(row, middle, middle)[0], Trench("", cables, metres, course)

    return min((view(*each) for each in views), key=lambda v: (-round(v[1].metres), _coarse(v[0])))


def _coarse(point: Point) -> Point:
    return round(point[0], 6), round(point[1], 6)


def _named(found: Sequence[tuple[Point, Trench]], chart: Chart, within: float) -> list[Trench]:
    """By their places, so that a name outlasts a change elsewhere on the map."""
    decimals, trenches, namer = _NAME_DECIMALS[not chart.ground.system.is_degrees], [], Namer()
    for (x, y), trench in sorted(
        found, key=lambda each: (_coarse(each[0]), sorted(each[1].cables))
    ):
        kind = "trench" if trench.metres > _CROSSING * within * len(trench.course) else "crossing"
        name = namer.distinct(f"{kind} at {point_name((round(x, decimals), round(y, decimals)))}")
        trenches.append(trench._replace(name=name))
    return trenches
