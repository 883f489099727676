"""Node-link JSON, as networkx, D3, TopoHub, vis.js and Cytoscape write it."""

import json
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from earwitness.certificates.certificate import Link
from earwitness.formats.document import Document
from earwitness.formats.draft import Data, Draft
from earwitness.formats.graphs.collectors import Declared
from earwitness.formats.listing import Record
from earwitness.formats.phrases import shown
from earwitness.formats.source import Source, tidy
from earwitness.formats.writing import has_repeats, nested, renamed, sites_of

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))
_LINK_LISTS = ("links", "edges", "design")  # the last is a certificate's


def recognise(document: Document) -> bool:
    return bool(re.match(r'\{\s*["}]|\[\s*[\[{\]]', document.opening))


def read(document: Document) -> Draft:
    content = _parse(document)
    if isinstance(content, list):
        is_sites = document.sites_only and all(map(_is_site, content))
        content = {"nodes" if is_sites else "links": content}
    for wrapper in ("elements", "graph"):
        if isinstance(content, dict) and not content.keys() & {"nodes", *_LINK_LISTS}:
            content = content.get(wrapper)
    if document.sites_only and isinstance(content, dict) and content.keys().isdisjoint(_LINK_LISTS):
        content["links"] = []
    keys = [key for key in _LINK_LISTS if isinstance(content, dict) and key in content]
    if len(keys) != 1 or not isinstance(content[keys[0]], list):
        raise document.error('expected "nodes" and one list of "links" or "edges"')
    links = [_link(document, item, place) for place, item in enumerate(content[keys[0]], 1)]
    ends = [end for link in links for end in link[:2]]
    graph = Declared(document)
    nodes = content.get("nodes", list(dict.fromkeys(map(_text, ends))))
    if isinstance(nodes, dict) and all(isinstance(data, dict) for data in nodes.values()):
        nodes = [data | {"id": key} for key, data in nodes.items()]
    if not isinstance(nodes, list):
        raise document.error('"nodes" is not a list')
    sites = [_site(item, place, ends) for place, item in enumerate(nodes)]
    for identifier, data in sites:
        graph.site(_text(identifier), data)
    ids = list(graph.place)
    by_position = _ends_are_positions(graph, [identifier for identifier, _ in sites], ends)
    for first, second, data in links:
        if by_position:
            first, second = ids[first], ids[second]
        graph.link(_text(first), _text(second), data)
    return graph.draft()


def _parse(document: Document) -> Any:
    def without_repeats(items: list[tuple[str, Any]]) -> Data:
        data = dict(items)
        if len(data) < len(items):
            seen: dict[str, int] = {}
            key = next(k for place, (k, _) in enumerate(items) if seen.setdefault(k, place) < place)
            raise document.error(f"an object has the key {shown(key)} twice")
        return data

    def integer(digits: str) -> int | str:
        return int(digits) if len(digits) < 100 else digits

    document.check_depth(_depth(document.text))
    try:
        return json.loads(
            document.text, object_pairs_hook=without_repeats, parse_int=integer, strict=False
        )
    except json.JSONDecodeError as error:
        cut = "" if re.search(r"[]}]", document.text[error.pos :]) else "; is the file cut short?"
        cause = f"malformed JSON at column {error.colno}: {error.msg.removesuffix(' at')}{cut}"
        raise document.error(cause, error.lineno) from None


def _depth(text: str) -> int:
    """How deep the brackets outside strings nest."""
    marks = text.encode("utf-8", "replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = marks.translate(None, bytes(set(range(256)) - set(b'"[]{}')))
    codes = np.frombuffer(marks, np.uint8)
    quotes = codes == ord('"')
    brackets = codes[~(np.logical_xor.accumulate(quotes) | quotes)]
    steps = np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1))
    return int(steps.cumsum(dtype=np.int32).max(initial=0))


def _text(identifier: object) -> str:
    """networkx writes a tuple, such as a site of a grid, as a list."""
    if isinstance(identifier, list):
        return str(tuple(identifier))
    if isinstance(identifier, dict):  # D3 replaces the ends of a link by their sites
        return _text(identifier.get("id", identifier.get("name")))
    if isinstance(identifier, float) and identifier.is_integer():
        identifier = int(identifier)
    return "" if identifier is None else tidy(str(identifier))


def _unwrapped(item: Data) -> Data:
    """Cytoscape puts everything under "data", and the coordinates beside it."""
    inner, position = item.get("data"), item.get("position")
    if not isinstance(inner, dict) or item.keys() & {"id", "source", "from", "src"}:
        return item
    return inner | position if isinstance(position, dict) else inner


def _is_site(item: object) -> bool:
    return isinstance(item, dict) and not any(item.keys() >= {*ends} for ends in _ENDS)


def _site(item: object, place: int, ends: list[Any]) -> tuple[object, Data]:
    if not isinstance(item, dict):
        return item, {}
    data = _unwrapped(item)
    if "id" in data:
        return data.pop("id"), data
    if ends and isinstance(ends[0], int):
        return place, data
    return next((data[key] for key in ("key", "name", "label") if key in data), place), data


def _link(document: Document, item: object, place: int) -> tuple[Any, Any, Data]:
    if isinstance(item, list) and len(item) in (2, 3):
        data = item[2] if item[2:] else {}
        return item[0], item[1], data if isinstance(data, dict) else {"weight": data}
    data = _unwrapped(item) if isinstance(item, dict) else {}
    for first, second in _ENDS:
        if first in data and second in data:
            return data.pop(first), data.pop(second), data
    raise document.error(f'link number {place} has no "source" and "target": {shown(item)}')


def _ends_are_positions(graph: Declared, ids: list[object], ends: list[Any]) -> bool:
    """Ends are ids where that explains them all; else places in the list of sites, from 0."""
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return False
    places = {end: graph.place.get(str(end)) for end in ends}
    if all(place is not None and type(ids[place]) is int for place in places.values()):
        return False
    if any(place not in (None, end) for end, place in places.items()):
        graph.document.note('the ends of links were read as positions in "nodes", not as ids')
    return True


def write(source: Source, links: Sequence[Link], records: Sequence[Record]) -> str:
    """The links go under "edges", where networkx looks for them."""
    names = list(source.network.sites)
    sites = zip(names, sites_of(source, names), strict=True)
    nodes = [{"id": name} | renamed(data, ["id"]) for name, data in sites]
    edges = [
        dict(zip(_ENDS[0], link, strict=True)) | renamed(record, _ENDS[0])
        for link, record in zip(links, records, strict=True)
    ]
    site_lines, link_lines = (
        ",\n".join(json.dumps(nested(item), ensure_ascii=False) for item in items)
        for items in (nodes, edges)
    )
    return (
        f'{{"directed": false, "multigraph": {json.dumps(has_repeats(links))}, "graph": {{}},\n'
        f'"nodes": [\n{site_lines}\n],\n"edges": [\n{link_lines}\n]}}\n'
    )
