"""`--attach`: each further site gets a link to the nearest point of the nearest line."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Ints
from earwitness.formats.maps.chart import Chart, as_points
from earwitness.formats.maps.joining.cutting import Cut, cut, cuts_at
from earwitness.formats.maps.joining.segments import Hits, Segments
from earwitness.formats.maps.lines import Point
from earwitness.formats.naming import Namer


@dataclass(frozen=True, eq=False)
class Attached:
    """A chart with the new sites. Their links come last, and have no origin."""

    chart: Chart
    sites: list[int]  # for each that was to be attached
    splits: int  # the new sites on lines
    gaps: Mapping[int, float]  # by site with a new link: its metres


def attached(
    chart: Chart, names: Sequence[str], places: Sequence[Point], reach: float, live: Ints
) -> Attached:
    """One that lies within `reach` of a `live` site is that site, and so with a spot on a line."""
    segments = Segments(chart)
    if not len(segments.row):
        raise InputError(f"{chart.ground.label}: --attach needs lines, and it has none on a map")
    site_of = _known_sites(chart, names, places, reach, live)
    loose = [k for k in range(len(names)) if k not in site_of or not chart.degrees[site_of[k]]]
    starts = [(chart.places[site_of[k]] if k in site_of else None) or places[k] for k in loose]
    hits = segments.nearest(as_points(starts))
    before = len(chart.names)
    chart, feet, cuts = _with_feet(chart, segments, hits, reach)
    splits, claimed = len(chart.names) - before, set(site_of.values())
    for k, foot, gap in zip(loose, feet, hits.gap.tolist(), strict=True):
        if k not in site_of and gap <= reach and foot >= before and foot not in claimed:
            site_of[k] = foot
            claimed.add(foot)
    chart = _renamed(chart, {site: names[k] for k, site in site_of.items()})
    new = [k for k in loose if k not in site_of]
    site_of |= {k: site for site, k in enumerate(new, len(chart.names))}
    chart = cut(chart.with_sites([places[k] for k in new], [names[k] for k in new]), cuts)
    links = [(site_of[k], foot) for k, foot in zip(loose, feet, strict=True) if site_of[k] != foot]
    ends = np.array(links, dtype=np.int64).reshape(-1, 2)
    gaps = chart.ground.between(*chart.points[ends.T]).tolist()
    chart = replace(
        chart,
        ends=np.vstack([chart.ends, ends]),
        courses=[
            *chart.courses,
            *([[(x, y) for x, y in two]] for two in chart.points[ends].tolist()),
        ],
        origin=np.append(chart.origin, np.full(len(ends), -1)),
    )
    sites = [site_of[k] for k in range(len(names))]
    return Attached(chart, sites, splits, dict(zip(ends[:, 0].tolist(), gaps, strict=True)))


def _known_sites(
    chart: Chart, names: Sequence[str], places: Sequence[Point], reach: float, live: Ints
) -> dict[int, int]:
    """The sites that the chart has already. No two are one, or a weight would be lost."""
    live = live[~np.isnan(chart.points[live]).any(axis=1)]
    tree = KDTree(chart.ground.in_space(chart.points[live]))
    gaps, nearest = tree.query(chart.ground.in_space(as_points(places)))
    close = [(k, int(live[nearest[k]])) for k in np.flatnonzero(gaps <= reach).tolist()]
    close.sort(key=lambda pair: (names[pair[0]] != chart.names[pair[1]], gaps[pair[0]].round(3)))
    return {k: site for site, k in {site: k for k, site in reversed(close)}.items()}


def _with_feet(
    chart: Chart, segments: Segments, hits: Hits, reach: float
) -> tuple[Chart, list[int], list[Cut]]:
    """The site at which each link is to end: one that is within reach along the line, or new."""
    feet, places, rows = [0] * len(hits.row), list[Point](), list[int]()
    numbers: dict[tuple[frozenset[int], Point], int] = {}
    rounded, ends = chart.ground.system.rounded(hits.foot).tolist(), chart.ends.tolist()
    last = defaultdict[int, tuple[float, int] | None](lambda: None)  # by row
    for hit in np.lexsort((hits.along, hits.row)).tolist():
        row, along, (x, y) = int(hits.row[hit]), float(hits.along[hit]), rounded[hit]
        stops = [last[row] or (0, ends[row][0]), (float(segments.lengths[row]), ends[row][1])]
        gap, site = min((abs(along - at), site) for at, site in stops)
        if gap > reach:
            site = numbers.setdefault(
                (frozenset(ends[row]), (x, y)), len(chart.names) + len(places)
            )
            if site == len(chart.names) + len(places):
                places.append((x, y))
                rows.append(row)
            last[row] = along, site
        feet[hit] = site
    # A line may be listed twice: in both directions, or among the existing ones too.
    passing, links = segments.near(as_points(places), reach), np.sort(chart.ends, axis=1)
    is_same = (links[passing.row] == links[np.array(rows, np.int64)[passing.point]]).all(axis=1)
    found = passing.only(is_same).nearest(of_each_row=True)
    cuts = cuts_at(found._replace(point=found.point + len(chart.names)))
    return chart.with_sites(places), feet, cuts


def _renamed(chart: Chart, wanted: Mapping[int, str]) -> Chart:
    """A site that has no name but its place takes that of the one that it is."""
    names, namer = list(chart.names), Namer(chart.names)
    for site, name in wanted.items():
        if chart.is_anonymous(site) and name != names[site]:
            names[site] = namer.distinct(name)
    return replace(chart, names=names)
