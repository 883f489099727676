"""A network as it lies on the ground: a place for each site, and a course for each listed link."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Self

import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints, Link
from earwitness.formats.attributes import Record
from earwitness.formats.maps.distances.ground import Ground
from earwitness.formats.maps.distances.trigonometry import Floats
from earwitness.formats.maps.layers.locating import located
from earwitness.formats.maps.lines import (
    Course,
    Point,
    drawn_in,
    oriented,
    point_in,
    point_name,
    tips,
)
from earwitness.formats.maps.places import Places, readings
from earwitness.formats.maps.systems import DEGREES, PLANE, fit_degrees
from earwitness.formats.naming import Namer
from earwitness.formats.phrases import shown_link
from earwitness.formats.source import Source

_SAMPLE = 100  # lines, by which to tell under which keys the sites lie as the lines do


@dataclass(frozen=True, eq=False)
class Chart:
    """A link that is not drawn runs straight. One with an end that has no place has no course."""

    ground: Ground
    names: Sequence[str]
    places: Sequence[Point | None]  # by site
    ends: Ints  # by row: two sites
    courses: Sequence[Course]  # by row, from its first end to its second
    origin: Ints  # by row: the listed link that it is, or is a piece of; -1 for a new one
    drawn: Sequence[tuple[str, Course | None]]  # by listed link, as `drawn_in` gives it

    @cached_property
    def points(self) -> Floats:
        """The places, with NaN for none."""
        return as_points(self.places)

    @cached_property
    def placed(self) -> Ints:
        """The sites that have a place."""
        return np.flatnonzero(~np.isnan(self.points).any(axis=1))

    @cached_property
    def degrees(self) -> Ints:
        """By site: how many rows end there."""
        return np.bincount(self.ends.ravel(), minlength=len(self.names))

    @cached_property
    def kilometres(self) -> Floats:
        """By row: the length of its course, or NaN if it has none."""
        is_placed = np.fromiter(map(bool, self.courses), np.bool_, len(self.courses))
        return np.where(is_placed, self.ground.lengths(self.courses) / 1000, np.nan)

    def is_anonymous(self, site: int) -> bool:
        """Whether a site has no name but its place."""
        place = self.places[site]
        return place is not None and point_in(self.names[site]) == place

    def with_sites(self, places: Sequence[Point], names: Sequence[str] = ()) -> Self:
        """With further sites, which go by their places unless they have names, and are distinct."""
        further = map(Namer(self.names).distinct, names or map(point_name, places))
        return replace(self, names=[*self.names, *further], places=[*self.places, *places])

    def link(self, row: int) -> Link:
        """The names of a row's ends."""
        first, second = self.ends[row].tolist()
        return self.names[first], self.names[second]

    def refuse_unplaced(self, flag: str) -> None:
        """Raises `InputError` unless every link has a course."""
        for row in (row for row, course in enumerate(self.courses) if not course):
            raise InputError(
                f"{self.ground.label}: {flag} needs a map, but the link "
                f"{shown_link(self.link(row))} has no line, and no coordinates at both ends"
            )

    def unit_notes(self, flag: str) -> list[str]:
        """What is assumed of coordinates that are to be measured."""
        if self.ground.system != PLANE:
            return []
        guess = f"no coordinate system is declared, so {flag} takes a unit for a metre"
        return [f"{guess}; --crs names the system"]


def chart_of(
    source: Source, links: Sequence[Link] | None = None, records: Iterable[Record] = ()
) -> Chart:
    """The source's listed links; or these, which may end at further sites, with these records."""
    if links is None:
        links, records = source.listed.pairs(), source.listed.attributes.records()
    keyed = [drawn_in(record, source.parsed_lines) for record in records]
    drawn = [course for _, course in keyed]
    source = source.with_sites(site for link in links for site in link)
    names, ends = source.network.sites, source.network.numbered(links)
    found = _places_at(source, ends, drawn)
    places, courses = _with_line_ends(found.each, ends, drawn), list[Course]()
    for (u, v), course in zip(ends.tolist(), drawn, strict=True):
        courses.append([] if course is None else oriented(course, places[u], places[v]))
    for row, (u, v) in enumerate(ends.tolist()):
        if not courses[row] and (start := places[u]) and (end := places[v]):
            courses[row] = [[start, end]]
    points, system = as_points(places), found.system
    if not len(found.known):
        system = source.drawing.system or (DEGREES if fit_degrees(points) else PLANE)
    ground = Ground.under(points, system, source.label)
    return Chart(ground, names, places, ends, courses, np.arange(len(ends)), keyed)


def as_points(places: Sequence[Point | None]) -> Floats:
    """A row for each place, with NaN for none."""
    nowhere = math.nan, math.nan
    return np.array([place or nowhere for place in places], dtype=np.float64).reshape(-1, 2)


def _with_line_ends(
    places: list[Point | None], ends: Ints, drawn: Sequence[Course | None]
) -> list[Point | None]:
    """A site that has no place lies where its lines meet."""
    rows = zip(ends.tolist(), drawn, strict=True)
    lines = [
        ((u, v), course) for (u, v), course in rows if course and not (places[u] and places[v])
    ]
    known = {site: place for link, _ in lines for site in link if (place := places[site])}
    found = located(lines, known)
    return [found.get(site, place) for site, place in enumerate(places)]


def _places_at(source: Source, ends: Ints, drawn: Sequence[Course | None]) -> Places:
    """Sites may have both degrees and a projection, as osmnx's do. The lines are in only one."""
    sample = list(islice(((row, course) for row, course in enumerate(drawn) if course), _SAMPLE))

    def misfit(places: Places) -> float:
        gaps = [
            min(abs(places.points[ends[row, 0]] - complex(*tip)) for tip in tips(course))
            for row, course in sample
        ]
        return float(np.median(np.nan_to_num(gaps, nan=math.inf))) if gaps else 0

    every = readings(source)
    best = next(every)
    while not len(best.known) or misfit(best) > 0:
        if (other := next(every, None)) is None:
            break
        if len(other.known) and (not len(best.known) or misfit(other) < misfit(best)):
            best = other
    return best


def too_close(label: str, metres: float) -> InputError:
    """The refusal of a distance at which nearly everything touches."""
    things = f"more than {MAX_LINKS:,} pairs of points and lines lie within {metres:g} m"
    return InputError(f"{label}: {things}, which is the limit; give a smaller distance")
