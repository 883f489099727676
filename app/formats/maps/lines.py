"""Points and lines as plain lists, and as the text in which a link's attributes keep them."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate, chain, pairwise
from typing import Any

from earwitness.formats.values import number_in, text_in

Point = tuple[float, float]
Line = list[Point]
Course = list[Line]  # what a link follows: one line, or several with gaps between them

GEOMETRY = "geometry"  # the attribute with a link's course, as osmnx and PyPSA have it too
SHARE = "share_of_line"  # the attribute by which a part of a split line bears a part of its cost
OWN_COST = "cost_of_link"  # the attribute in which a written link has what that part comes to
LARGEST = 1e100  # of a coordinate, so that no distance overflows

_SHARE_STEPS = 10**6
_PLAIN = int, float, bool  # the values that are surely no line
_WKT_LINE = re.compile(r"(?is)(?:SRID=\d+;)?\s*(?:MULTI)?LINESTRING\s*Z?M?\s*(\(.*\))\s*")
_WKT_PART = re.compile(r"\(([^()]*)\)")


def point_name(point: Point) -> str:
    """`4.3/52.1`, which needs no quotes in any table."""
    return f"{point[0] + 0.0}/{point[1] + 0.0}".replace(".0/", "/").removesuffix(".0")


def point_in(name: str) -> Point | None:
    """The point that a name such as `4.3/52.1` stands for."""
    east, _, north = name.partition("/")
    try:
        x, y = float(east), float(north)
    except ValueError:
        return None
    return (x, y) if abs(x) < LARGEST and abs(y) < LARGEST else None


def wkt_of(course: Course) -> str:
    """As well-known text, with every digit."""
    parts = [f"({', '.join([f'{x} {y}' for x, y in line])})" for line in course]
    return f"MULTILINESTRING ({', '.join(parts)})" if parts[1:] else f"LINESTRING {parts[0]}"


def course_in(value: object) -> Course | None:
    """That of well-known text or of a shapely line; None for any other value."""
    text = value if isinstance(value, str) else getattr(value, "wkt", None)
    if not (isinstance(text, str) and (found := _WKT_LINE.fullmatch(text))):
        return None
    course = []
    for part in _WKT_PART.findall(found[1]):
        try:
            line = [(float(at[0]), float(at[1])) for at in map(str.split, part.split(","))]
        except (ValueError, IndexError):
            return None
        if len(line) < 2 or not sum(map(abs, chain(*line))) < LARGEST:
            return None
        course.append(line)
    return course or None


def srid_in(value: object) -> str | None:
    """The number of the coordinate system that PostGIS puts before well-known text."""
    found = isinstance(value, str) and re.match(r"(?i)SRID=([1-9]\d{0,8});", value)
    return found[1] if found else None


def drawn_in(
    record: Mapping[str, Any], parsed: dict[str, Course] | None = None
) -> tuple[str, Course | None]:
    """The attribute that holds a link's course, and that course, if it has one.

    `parsed` keeps the course of each text, so that none is parsed twice.
    """
    for key in (GEOMETRY, *record) if GEOMETRY in record else record:
        if type(value := record[key]) in _PLAIN:
            continue
        if parsed is None or not isinstance(value, str):
            course = course_in(value)
        elif (course := parsed.get(value)) is None and (course := course_in(value)):
            parsed[value] = course
        if course:
            return key, course
    return GEOMETRY, None


def tips(course: Course) -> tuple[Point, Point]:
    """Where it starts and ends."""
    return course[0][0], course[-1][-1]


def backwards(course: Course) -> Course:
    """The same, from its other end."""
    return [line[::-1] for line in reversed(course)]


def oriented(course: Course, start: Point | None, end: Point | None) -> Course:
    """In the direction that fits these places best. Without any, it stays as it is drawn."""

    first, last = tips(course)
    if first == start and last == end:  # as most are
        return course

    def misfit(first: Point, last: Point) -> float:
        return sum(math.dist(a, b) for a, b in ((first, start), (last, end)) if b is not None)

    return backwards(course) if misfit(last, first) < misfit(first, last) else course


def joined(course: Course) -> Course:
    """Parts that each start where the last one ends are one line, also across the date line."""

    def meet(end: Point, start: Point) -> bool:
        return end == start or (abs(end[0]) == 180 and start == (-end[0], end[1]))

    if course[1:] and all(meet(first[-1], second[0]) for first, second in pairwise(course)):
        return [course[0] + [point for line in course[1:] for point in line[1:]]]
    return course


def cut_at_date_line(course: Course) -> Course:
    """In degrees. A program would draw a step from 179 to -179 round the world."""
    parts: Course = []
    for line in course:
        parts.append([line[0]])
        for (x0, y0), (x1, y1) in pairwise(line):
            if abs(x1 - x0) > 180 >= max(abs(x0), abs(x1)):
                edge = math.copysign(180, x0)
                before, after = abs(edge - x0), abs(x1 + edge)
                latitude = y0 + (y1 - y0) * before / (before + after or 1)
                parts[-1] += [(edge, latitude)] if before else []
                parts.append([(-edge, latitude)] if after else [])
            parts[-1].append((x1, y1))
    return [line for line in parts if line[1:]] or course


def is_of_whole_line(cost: str | None) -> bool:
    """Whether a piece of a split line has the whole line's amount under this name of a cost."""
    return (cost or "").casefold() != OWN_COST


def share_in(value: object) -> Fraction | None:
    """That of an attribute, exactly: 1 if it is missing, and None if it is no share."""
    if not text_in(value):
        return Fraction(1)
    number = number_in(value)
    return Fraction(repr(number)) if number is not None and 0 <= number <= 1 else None


def shares(lengths: list[float], whole: float = 1) -> list[float]:
    """Decimals that are as these lengths are to each other, and add up to the `whole`."""
    ends = list(accumulate(lengths if any(lengths) else [1.0] * len(lengths)))
    steps = [0, *(round(end / ends[-1] * whole * _SHARE_STEPS) for end in ends)]
    return [(end - start) / _SHARE_STEPS for start, end in pairwise(steps)]
