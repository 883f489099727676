"""A design as GeoJSON: a point for each site, and a line for each link."""

import json
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from earwitness.certificates.certificate import Link
from earwitness.formats.attributes import Record
from earwitness.formats.maps.places import LARGEST, places_of
from earwitness.formats.source import Source
from earwitness.formats.values import number_in
from earwitness.formats.writing.records import nested, renamed, sites_of

_ENDS = ("source", "target")
_ROUTE = re.compile(r"(?i)(?:SRID=\d+;)?LINESTRING ?Z? ?\(([^()]+)\)")


def write(source: Source, links: Sequence[Link], records: Sequence[Record]) -> str:
    """A site with no place, and its links, get no geometry."""
    names, places = list(source.network.sites), places_of(source)
    points = zip(names, places.points.tolist(), strict=True)
    place = {name: [point.real, point.imag] for name, point in points if not np.isnan(point)}
    features = [
        _feature("Point", place.get(name), {"id": name} | renamed(data, ["id", *_ENDS]))
        for name, data in zip(names, sites_of(source, names), strict=True)
    ]
    for link, record in zip(links, records, strict=True):
        data = dict(zip(_ENDS, link, strict=True)) | renamed(record, _ENDS)
        straight = [place[end] for end in link if end in place]
        route = _take_route(data, straight) if straight[1:] else None
        features.append(_feature("LineString", route, data))
    plane = "" if places.kind == "degrees" else '"crs": null, '  # "no system can be assumed"
    lines = ",\n".join(json.dumps(feature, ensure_ascii=False) for feature in features)
    return f'{{"type": "FeatureCollection", "name": "design", {plane}"features": [\n{lines}\n]}}\n'


def _feature(kind: str, coordinates: object, data: Record) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates} if coordinates else None
    return {"type": "Feature", "geometry": geometry, "properties": nested(data)}


def _take_route(data: dict[str, Any], straight: list[list[float]]) -> list[list[float]]:
    """The route in one of a link's attributes, if it runs between the places of the link's ends."""
    first, second = (complex(*end) for end in straight)
    for key, value in data.items():
        if key not in _ENDS and isinstance(value, str) and (found := _ROUTE.fullmatch(value)):
            pairs = [[*map(number_in, point.split()), None][:2] for point in found[1].split(",")]
            route = [[x for x in pair if x is not None and abs(x) < LARGEST] for pair in pairs]
            if route[1:] and all(point[1:] for point in route):
                if abs(complex(*route[0]) - first) > abs(complex(*route[-1]) - first):
                    route.reverse()
                gap = abs(complex(*route[0]) - first) + abs(complex(*route[-1]) - second)
                if gap <= abs(first - second):
                    del data[key]
                    return route
    return straight
