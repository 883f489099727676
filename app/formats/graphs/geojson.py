"""GeoJSON (RFC 7946): a line is a link, and a point is a site."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from earwitness.formats.graphs.collectors import Declared
from earwitness.formats.graphs.json_text import end_keys, id_key, id_text
from earwitness.formats.maps.end_points import Point, point_name, warn_of_near_misses
from earwitness.formats.maps.places import LARGEST
from earwitness.formats.phrases import count, shown, shown_link, some
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Data, Draft

_KINDS = ("FeatureCollection", "Feature", "GeometryCollection", "LineString", "MultiLineString")
_DEGREES = re.compile(r"CRS:?8[34]\b|\b(?:4326|4258|4269|4283|4979)\b")

Line = list[Point]


@dataclass(frozen=True, eq=False)
class _Feature:
    number: int  # from 1
    data: Data
    kind: str  # of its geometry; empty if it has none
    parts: list[Line]  # a point is a line of one

    @property
    def is_line(self) -> bool:
        return self.kind.endswith("LineString")


def holds_features(content: object) -> bool:
    """Whether parsed JSON is GeoJSON, or a list of it."""
    first = content[0] if isinstance(content, list) and content else content
    return isinstance(first, dict) and first.get("type") in _KINDS


def read_features(document: Document, content: Any) -> Draft:
    document.pick(1)
    features = [_feature(document, *each) for each in enumerate(_listed(document, content), 1)]
    if skipped := [each.kind for each in features if each.kind and not each.parts]:
        document.note(f"skipped {count(len(skipped), 'feature')} of the type {some(skipped)}")
    usable = [each for each in features if each.parts or not each.kind]
    drawn = [each for each in usable if each.is_line]
    keys = _end_keys(document, drawn or usable) if drawn or not document.sites_only else None
    lines, points = list[_Feature](), list[_Feature]()
    for each in usable:  # a pump may be drawn as a point, and still has two ends
        has_ends = keys and each.data.get(keys[0]) is not None
        (lines if each.is_line or has_ends else points).append(each)
    is_design = isinstance(content, dict) and content.get("name") == "design"  # perhaps of no links
    if points and not (lines or is_design or document.sites_only):
        raise document.error("it has points and no lines; --candidates all links the points")
    if skipped and not (lines or points):
        raise document.error(f"it has no lines and no points, but only {some(skipped)}")
    graph, axes = Declared(document), _axes(document, content, features)
    if keys:
        _by_properties(graph, lines, points, keys, axes)
    else:
        _by_end_points(graph, lines, points, axes)
    return graph.draft()


def _listed(document: Document, content: Any) -> list[Any]:
    features: list[Any] = []
    for item in content if isinstance(content, list) else [content]:
        kind = item.get("type") if isinstance(item, dict) else None
        key = {"FeatureCollection": "features", "GeometryCollection": "geometries"}.get(str(kind))
        if key and not isinstance(item.get(key), list):
            raise document.error(f'a {kind} needs a list of "{key}"')
        features += item[key] if key else [item]
    return features


def _feature(document: Document, number: int, item: Any) -> _Feature:
    def point(position: Any) -> Point:
        x, y = position[:2]
        if not all(type(value) in (int, float) and abs(value) < LARGEST for value in (x, y)):
            raise ValueError
        return float(x), float(y)

    try:
        is_feature = "geometry" in item or item["type"] == "Feature"
        data = dict(item.get("properties") or {}) if is_feature else {}
        geometry = (item.get("geometry") if is_feature else item) or {"type": ""}
        kind = str(geometry["type"])
        positions: Any = geometry.get("coordinates")
        if kind == "MultiPoint" and len(positions) == 1:
            kind, positions = "Point", positions[0]
        shapes: dict[str, Any] = {
            "Point": [[positions]],
            "LineString": [positions],
            "MultiLineString": positions,
        }
        listed = shapes.get(kind, ()) if positions else ()
        parts = [list(map(point, part)) for part in listed]
        if kind.endswith("LineString") and any(len(part) < 2 for part in parts):
            raise ValueError
    except (TypeError, ValueError, KeyError, AttributeError):
        raise document.error(f"feature number {number} is not valid GeoJSON") from None
    if is_feature and "id" in item:
        data.setdefault("id", item["id"])
    return _Feature(number, data, "" if kind in shapes and not parts else kind, _joined(parts))


def _joined(parts: list[Line]) -> list[Line]:
    """Parts that each start where the last one ends are one line."""
    if parts[1:] and all(first[-1] == second[0] for first, second in pairwise(parts)):
        return [parts[0] + [point for part in parts[1:] for point in part[1:]]]
    return parts


def _axes(document: Document, content: Any, features: list[_Feature]) -> tuple[str, str]:
    """The standard has only degrees, but its draft had a `crs`, which programs still write."""
    points = (point for each in features for part in each.parts for point in part)
    is_other = isinstance(content, dict) and not _DEGREES.search(str(content.get("crs", "4326")))
    if not is_other and all(abs(x) <= 360 and abs(y) <= 90 for x, y in points):
        return "lon", "lat"
    document.note("its coordinates were read as lying on a plane, not as longitude and latitude")
    return "easting", "northing"


def _end_keys(document: Document, lines: list[_Feature]) -> tuple[str, str] | None:
    if document.columns == "geometry":
        return None
    return end_keys(document, dict.fromkeys(key for each in lines for key in each.data))


def _by_properties(
    graph: Declared,
    lines: list[_Feature],
    points: list[_Feature],
    keys: tuple[str, str],
    axes: tuple[str, str],
) -> None:
    """A site lies at its point; or else where most of its lines end, whichever way they run."""
    document, votes = graph.document, defaultdict[str, Counter[Point]](Counter)
    for line in lines:
        first, second = (id_text(line.data.pop(key, None)) for key in keys)
        if not (first and second):
            raise document.error(
                f"feature number {line.number} lacks {shown(keys[bool(first)])}, which names an "
                "end of the other lines; --columns geometry joins lines at equal end points"
            )
        tips = [line.parts[0][0], line.parts[-1][-1]] if line.is_line else []
        votes[first].update(tips)
        votes[second].update(tips[::-1])
        graph.link(first, second, _with_shape(line.data, line.parts))
    if graph.links:
        example = shown_link(graph.links[0][:2])
        document.note(
            f"the ends were read from the properties {shown(keys[0])} and {shown(keys[1])}, as in "
            f"{example}; --columns names others, or geometry for equal end points"
        )
        _check_meeting(document, votes)
    places = {site: max(tips, key=tips.__getitem__) for site, tips in votes.items() if tips}
    at = {place: site for site, place in places.items()}
    records = [point.data for point in points]
    key = id_key(records, votes) or _most_telling(records, {*votes})
    for point in points:
        place = point.parts[0][0] if point.parts else None
        if key and point.data.get(key) is not None:
            site = id_text(point.data.pop(key))
        else:
            site = at.pop(place, "") if place else ""
        if site:
            graph.site(site, point.data | dict(zip(axes, place or (), strict=False)))
    if skipped := len(points) - len(graph.place):
        document.note(f"skipped {count(skipped, 'point')} that no line names or ends at")
    for site in (site for site in votes if site not in graph.place):
        graph.site(site, dict(zip(axes, places.get(site, ()), strict=False)))


def _check_meeting(document: Document, tips: Mapping[str, Counter[Point]]) -> None:
    """Properties such as from and to may be house numbers, or kilometres along a route."""
    shared = [site for site, places in tips.items() if places.total() > 2]
    apart = [site for site in shared if max(tips[site].values()) == 1]
    if 2 * len(apart) > len(shared):
        document.warn(
            f"the lines of {count(len(apart), 'site')} do not touch, "
            f"as at {shown(apart[0])}; do those properties name their ends?"
        )


def _most_telling(records: list[Data], ends: set[str]) -> str | None:
    """The key of the points that names most ends, if that is over half of either."""
    named = defaultdict(set)
    for data in records:
        for key, value in data.items():
            named[key].add(id_text(value))
    distinct = [key for key in named if len(named[key]) == len(records)]
    best = max(distinct, key=lambda key: len(named[key] & ends), default=None)
    return best if best and 2 * len(named[best] & ends) > min(len(ends), len(records)) else None


def _by_end_points(
    graph: Declared, lines: list[_Feature], points: list[_Feature], axes: tuple[str, str]
) -> None:
    """A point names the site at its place. Each separate part of a line is a link."""
    document, sites = graph.document, dict[Point, str]()
    records, about = [point.data for point in points], document.about
    key = None
    if document.sites_only:
        known = _most_telling(records, {*about.network.sites, *about.aliases}) if about else None
        key = known or id_key(records, ())
    for point in (point for point in points if point.parts):
        place = point.parts[0][0]
        if place not in sites or key:
            sites[place] = id_text(point.data[key]) if key else point_name(place)
            graph.site(sites[place], point.data | dict(zip(axes, place, strict=True)))
    if repeats := len(points) - len(graph.place):
        document.note(f"skipped {count(repeats, 'feature')} with no place, or an earlier point's")
    parts = [(part, line.data) for line in lines for part in line.parts]
    for part, data in parts:
        for place in (place for place in (part[0], part[-1]) if place not in sites):
            sites[place] = point_name(place)
            graph.site(sites[place], dict(zip(axes, place, strict=True)))
        graph.link(sites[part[0]], sites[part[-1]], _with_shape(data, [part]))
    if split := sum(len(line.parts) > 1 for line in lines):
        document.note(
            f"each part of {count(split, 'MultiLineString')} is a link, with all its costs"
        )
    if parts:
        example = shown_link(graph.links[0][:2])
        document.note(
            f"lines were joined at equal end points, as in {example}; "
            "--columns names two properties that hold their ends"
        )
        warn_of_near_misses(document, [(part[0], part[-1]) for part, _ in parts], _inner(parts))


def _inner(parts: list[tuple[Line, Data]]) -> Iterator[Point]:
    for part, _ in parts:
        yield from (point for point in part[1:-1] if point not in (part[0], part[-1]))


def _with_shape(data: Data, parts: list[Line]) -> Data:
    """A line that bends keeps its route, as the well-known text that osmnx and PyPSA have too."""
    if len(parts) != 1 or len(parts[0]) < 3:
        return data
    return data | {"geometry": f"LINESTRING ({', '.join(f'{x} {y}' for x, y in parts[0])})"}
