"""The formats by name, and how a file's format is told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.formats.attributes import Record
from earwitness.formats.graphs import (
    dimacs,
    dot,
    epanet,
    gexf,
    gml,
    graph6,
    graphml,
    json_text,
    matpower,
    matrix_market,
    metis,
    node_link,
    pajek,
    sndlib,
    stp,
    tsplib,
)
from earwitness.formats.maps.drawing import with_lines
from earwitness.formats.maps.layers import archive, gdal, kml
from earwitness.formats.maps.output import geojson, geopackage
from earwitness.formats.maps.output import kml as kml_output
from earwitness.formats.maps.output.sheet import Sheet
from earwitness.formats.phrases import shown
from earwitness.formats.reading import foreign
from earwitness.formats.reading.document import Document
from earwitness.formats.reading.draft import Draft
from earwitness.formats.source import Source
from earwitness.formats.tables import delimited, matrices, output, xlsx
from earwitness.formats.tables.rows import BLANKS, NO_HEADER
from earwitness.memory import no_collection


@dataclass(frozen=True)
class Format:
    suffixes: str
    read: Callable[[Document], Draft]
    recognise: Callable[[Document], bool] | None = None  # whether the content is of it
    write: Callable[[Source, Sequence[Link], Sequence[Record]], str] | None = None
    write_map: Callable[[Sheet], bytes] | None = None  # in its place, for links and for routes
    is_table: bool = False
    is_map: bool = False
    has_keys: bool = False  # whether --columns applies, though it is no table
    has_many: bool = False  # whether --graph applies
    is_faint: bool = False  # whether its content shows so little that a suffix counts for more


def _map(
    suffixes: str,
    read: Callable[[Document], Draft],
    recognise: Callable[[Document], bool] | None,
    write: Callable[[Sheet], bytes] | None = None,
) -> Format:
    return Format(suffixes, read, recognise, write_map=write, is_map=True, has_keys=True)


def _by_gdal(suffix: str) -> Format:
    return _map(suffix, partial(gdal.read, suffix), partial(gdal.recognise, suffix))


# Formats are recognised in this order.
FORMATS = {
    "shapefile": _by_gdal(gdal.SHAPEFILE),
    "gpkg": replace(_by_gdal(gdal.GEOPACKAGE), write_map=geopackage.write),
    "flatgeobuf": _by_gdal(gdal.FLATGEOBUF),
    "kmz": _map(".kmz .zip", archive.read, archive.recognise, kml_output.write_packed),
    "xlsx": Format(".xlsx .xlsm", xlsx.read, xlsx.recognise, is_table=True, has_many=True),
    "edgelist": Format(
        ".txt .edges .edgelist .el",
        partial(delimited.read, separator=BLANKS),
        lambda document: document.text.startswith(NO_HEADER),
        output.write_edge_list,
        is_table=True,
    ),
    "csv": Format(
        ".csv", delimited.read, None, partial(output.write, separator=","), is_table=True
    ),
    "tsv": Format(
        ".tsv .tab",
        partial(delimited.read, separator="\t"),
        None,
        partial(output.write, separator="\t"),
        is_table=True,
    ),
    "kml": _map(".kml", kml.read, kml.recognise, kml_output.write),
    "gml": Format(".gml", gml.read, gml.recognise, gml.write, has_many=True),
    "sndlib": Format("", sndlib.read, sndlib.recognise),
    "gexf": Format(".gexf", gexf.read, gexf.recognise, has_many=True),
    "graphml": Format(
        ".graphml .xml", graphml.read, graphml.recognise, graphml.write, has_many=True
    ),
    "epanet": Format(".inp", epanet.read, epanet.recognise),
    "json": Format(
        ".json .cyjs",
        node_link.read,
        json_text.recognise,
        node_link.write,
        has_keys=True,
        has_many=True,
    ),
    "geojson": _map(".geojson", node_link.read, None, geojson.write),
    "dot": Format(".dot .gv", dot.read, dot.recognise, dot.write, has_many=True),
    "mtx": Format(".mtx .mm", matrix_market.read, matrix_market.recognise),
    "pajek": Format(".net .paj", pajek.read, pajek.recognise, has_many=True),
    "stp": Format(".stp", stp.read, stp.recognise),
    "tsplib": Format(".hcp .tour .tsp", tsplib.read, tsplib.recognise, has_many=True),
    "dimacs": Format(".col .clq .gr .dimacs", dimacs.read, dimacs.recognise),
    "matpower": Format(".m", matpower.read, matpower.recognise),
    "matrix": Format("", matrices.read),
    "graph6": Format(".g6 .s6 .d6", graph6.read, graph6.recognise, has_many=True, is_faint=True),
    "metis": Format(".graph .mgraph .metis", metis.read, metis.recognise, is_faint=True),
}
_BINARY = "xlsx", "shapefile", "gpkg", "flatgeobuf", "kmz"
_OTHER_NAMES = {"pace": "dimacs", "sparse6": "graph6", "matrix-market": "mtx", "node-link": "json"}


def named(name: str) -> Format:
    """The format with this name, or with this as a suffix."""
    key = name.lower().removeprefix(".")
    found = FORMATS.get(_OTHER_NAMES.get(key, key)) or FORMATS.get(by_suffix(f".{key}") or "")
    if not found:
        raise InputError(f"--format {shown(name)} is not one of {', '.join(FORMATS)}")
    return found


def by_suffix(suffix: str) -> str | None:
    return next((name for name, entry in FORMATS.items() if suffix in entry.suffixes.split()), None)


def is_table(document: Document) -> bool:
    """Whether its suffix is a table's, or no format's at all."""
    return FORMATS[by_suffix(document.suffix) or "csv"].is_table


def is_map(document: Document) -> bool:
    """Whether its suffix is a map's."""
    return FORMATS[by_suffix(document.suffix) or "csv"].is_map


def read(document: Document, name: str | None) -> Draft:
    """Read in the format that the user names; else that of the content; else that of the suffix."""
    suffixed = by_suffix(document.suffix) or "csv"
    if name:
        return _read(document, named(name))
    foreign.refuse_binary(document)
    for entry in FORMATS.values():
        if (
            entry.recognise
            and (is_table(document) or not entry.is_faint)
            and entry.recognise(document)
        ):
            return _read(document, entry)
    if suffixed not in _BINARY:
        foreign.refuse_text(document)
    if is_table(document):  # people put any separator under these suffixes; "csv" finds out which
        return _read(document, FORMATS["xlsx" if suffixed == "xlsx" else "csv"])
    try:
        return _read(document, FORMATS[suffixed])
    except InputError as error:
        raise InputError(f"{error} (read as {suffixed}; --format names another format)") from None


def _read(document: Document, entry: Format) -> Draft:
    if document.columns is not None and not (entry.is_table or entry.has_keys):
        raise document.error("--columns is for tables, and this file is not read as one")
    if not entry.has_many:
        document.pick(1)
    with no_collection():
        draft = entry.read(document)
    return replace(draft, drawing=with_lines(draft.drawing, draft.attributes))
