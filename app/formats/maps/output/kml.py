"""A map as KML, with a folder for each layer."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace

from earwitness.certificates.errors import InputError
from earwitness.formats.maps.layers.features import Feature
from earwitness.formats.maps.lines import point_in
from earwitness.formats.maps.output.sheet import Sheet
from earwitness.formats.phrases import printable, shown
from earwitness.formats.source import LABEL_KEYS
from earwitness.formats.writing.records import flat, spelled

_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLE = '<Style id="line"><LineStyle><color>ffb27200</color><width>3</width></LineStyle></Style>'


def write(sheet: Sheet) -> bytes:
    sheet = sheet.in_degrees()
    for name in (site.data["id"] for site in sheet.points[1] if _NOT_XML.search(site.data["id"])):
        raise InputError(f"KML cannot hold the name {shown(name)}; write a GeoPackage")
    rows = ['<?xml version="1.0" encoding="UTF-8"?>']
    rows.append(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{sheet.name}</name>')
    rows.append(_STYLE)
    for name, features in sheet.lines, (sheet.points[0], _labelled(sheet.points[1])):
        marks = ["".join(_placemark(sheet, each)) for each in features]
        rows += [f"<Folder><name>{name}</name>", *marks, "</Folder>"] if marks else []
    text = "\n".join([*rows, "</Document></kml>\n"])
    return _NOT_XML.sub(lambda found: printable(found[0]), text).encode()


def write_packed(sheet: Sheet) -> bytes:
    """KMZ, with no date in it, so that the same map gives the same bytes."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo("doc.kml"), write(sheet), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _labelled(sites: Sequence[Feature]) -> Sequence[Feature]:
    """A viewer shows only a `name`. If no site has a label, each gets its id, unless a place."""
    if any(key in site.data for site in sites for key in LABEL_KEYS):
        return sites
    return [
        site if point_in(name) else replace(site, data={"name": name} | site.data)
        for site in sites
        for name in [site.data["id"]]
    ]


def _placemark(sheet: Sheet, feature: Feature) -> Iterator[str]:
    """A description stays data, since a viewer would show it as a web page."""
    from xml.sax.saxutils import escape, quoteattr  # which loads all of urllib

    data = {key: spelled(value) for key, value in flat(feature.data).items()}
    yield "<Placemark>"
    if "name" in data:
        yield f"<name>{escape(data.pop('name'))}</name>"
    yield "<styleUrl>#line</styleUrl><ExtendedData>"
    for key, value in data.items():
        yield f"<Data name={quoteattr(key)}><value>{escape(value)}</value></Data>"
    yield "</ExtendedData>"
    tag, parts = feature.kind, sheet.parts(feature)
    on_ground = "<tessellate>1</tessellate>" if tag == "LineString" else ""
    positions = (" ".join(f"{x},{y}" for x, y in part) for part in parts)
    shapes = "".join(f"<{tag}>{on_ground}<coordinates>{p}</coordinates></{tag}>" for p in positions)
    yield f"<MultiGeometry>{shapes}</MultiGeometry>" if parts[1:] else shapes
    yield "</Placemark>"
