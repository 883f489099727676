"""Where sites lie, if all that is known is which two each line joins.

A line may be drawn from either end, and its ends may miss those of its neighbours by a little.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeVar

from earwitness.certificates.network import Link
from earwitness.formats.maps.lines import Course, Point, oriented, tips
from earwitness.formats.phrases import count, shown

_MOST_COMPARED = 8  # lines of a site, which are enough to tell where they meet

_Site = TypeVar("_Site", str, int)  # by its name or its number
Tips = tuple[Point, Point]
Drawn = Sequence[tuple[Link, Course]]


def located(
    lines: Sequence[tuple[tuple[_Site, _Site], Course]], known: Mapping[_Site, Point]
) -> dict[_Site, Point]:
    """Each site lies where it is `known` to, or else where most of its lines end."""
    anchors = _meeting_points(lines) | dict(known)
    votes = defaultdict[_Site, Counter[Point]](Counter)
    for (u, v), course in lines:
        first, last = tips(oriented(course, anchors.get(u), anchors.get(v)))
        if u not in anchors and v not in anchors:  # further lines between the two follow this one
            anchors[u] = first
        votes[u][first] += 1
        votes[v][last] += 1
    return {site: max(own, key=own.__getitem__) for site, own in votes.items()} | dict(known)


def belied(lines: Drawn, places: Mapping[str, Point]) -> str | None:
    """How most of the drawing contradicts the names of the ends, if it does."""
    uses = Counter(site for link, _ in lines for site in link)
    missed = dict.fromkeys(site for line in lines for site in _missed(*line, places))
    apart = [site for site in missed if uses[site] > 1]
    if 2 * len(apart) > sum(number > 1 for number in uses.values()):
        return f"the lines of {count(len(apart), 'site')} do not touch, as at {shown(apart[0])}"
    crowds = Counter(places[site] for site in uses)
    together = [site for site in uses if uses[site] == 1 and crowds[places[site]] > 1]
    if 2 * len(together) > len(uses):
        ends = count(len(together), "dead end")
        return f"{ends} lie where another line ends, such as {shown(together[0])}"
    return None


def _missed(link: Link, course: Course, places: Mapping[str, Point]) -> list[str]:
    """The ends that a line misses by over half the way between its tips."""
    own = tips(oriented(course, *map(places.get, link)))
    ends = zip(link, own, strict=True)
    return [site for site, tip in ends if 2 * math.dist(tip, places[site]) > math.dist(*own)]


def _meeting_points(lines: Sequence[tuple[tuple[_Site, _Site], Course]]) -> dict[_Site, Point]:
    """For each site with several neighbours, the tip that is nearest to a tip of each line."""
    by_neighbour = defaultdict[_Site, dict[_Site, Tips]](dict)
    for (u, v), course in lines:
        by_neighbour[u].setdefault(v, tips(course))
        by_neighbour[v].setdefault(u, tips(course))
    return {
        site: _meeting_point(list(own.values())[:_MOST_COMPARED])
        for site, own in by_neighbour.items()
        if len(own) > 1
    }


def _meeting_point(lines: Sequence[Tips]) -> Point:
    def spread(point: Point) -> float:
        return sum(min(math.dist(point, first), math.dist(point, last)) for first, last in lines)

    return min(lines[0], key=spread)
