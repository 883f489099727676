"""The sites that a map gives to `--attach`: its points, and the middle of each building."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from earwitness.formats.maps.drawing import Drawing
from earwitness.formats.maps.layers.features import (
    AREA,
    LINE,
    POINT,
    POINTS,
    Feature,
    Layer,
    chosen,
    in_one_system,
)
from earwitness.formats.maps.lines import Point, point_name
from earwitness.formats.maps.places import placed
from earwitness.formats.maps.systems import System
from earwitness.formats.naming import Namer
from earwitness.formats.phrases import count
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Data, Draft
from earwitness.formats.reading.headings import words
from earwitness.formats.reading.keys import ID_WORDS, id_text, is_id_key


def buildings_in(document: Document, layers: Sequence[Layer]) -> Draft:
    """A site goes by its name; or else by an id that all have; or else by its place."""
    useful = [replace(layer, features=layer.only(POINT, POINTS, AREA)) for layer in layers]
    useful, system = in_one_system(document, chosen(document, useful))
    features = [each for layer in useful for each in layer.features if each.parts]
    if not features:
        raise document.error("it has no points and no buildings to attach")
    if unplaced := sum(not f.parts for layer in layers for f in layer.features if f.kind != LINE):
        document.warn(f"skipped {count(unplaced, 'feature')} with no place")
    areas = [each for each in features if each.kind == AREA]
    sites = list(zip(middles(_outlines(areas), system), areas, strict=True))
    sites += ((part[0], each) for each in features if each.kind != AREA for part in each.parts)
    records = [each.data for _, each in sites]
    key, namer = _id_key(records), Namer()
    ids = [namer.distinct(id_text(each.data[key]) if key else point_name(at)) for at, each in sites]
    site_data = {k: placed(each.data, place, system) for k, (place, each) in enumerate(sites)}
    return Draft(ids, site_data=site_data, drawing=Drawing(system))


def middles(geometries: Sequence[Any], system: System) -> list[Point]:
    """The centroid of each of shapely's geometries, to about a centimetre."""
    import shapely

    points = system.rounded(shapely.get_coordinates(shapely.centroid(geometries)))
    return list(zip(*points.T.tolist(), strict=True))


def _outlines(areas: Sequence[Feature]) -> Any:
    import shapely

    if not areas:
        return []
    rings = [ring if ring[3:] else 4 * ring for area in areas for ring in area.parts]
    ring_of = np.arange(len(rings)).repeat(list(map(len, rings)))
    area_of = np.arange(len(areas)).repeat([len(area.parts) for area in areas])
    outlines = shapely.linearrings(list(chain.from_iterable(rings)), indices=ring_of)
    return shapely.multipolygons(shapely.polygons(outlines), indices=area_of)


def _id_key(records: Sequence[Data]) -> str | None:
    """One such as `id`, `fid` or `osm_id`, which tells all apart."""
    for key in records[0]:
        is_id = is_id_key(key) or not {"fid", "gid", *ID_WORDS}.isdisjoint(words(key)[-1:])
        if is_id and len({id_text(data.get(key)) for data in records} - {""}) == len(records):
            return key
    return None
