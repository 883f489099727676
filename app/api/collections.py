"""Sites, pairs and designs, from the containers that people have them in.

Many containers iterate over something else than what they hold: a dict over its keys, a table over
its columns, a graph over its nodes. Each is taken for what it holds, or refused.
"""

import os
from collections.abc import Hashable, Mapping, Set
from dataclasses import dataclass, field
from functools import partial
from itertools import compress
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np
from networkx.classes.reportviews import NodeView, OutEdgeView

from earwitness.api.graphs import Given
from earwitness.api.result import Result, failure_model
from earwitness.certificates.errors import InputError
from earwitness.formats import read_design, read_pairs, read_sites
from earwitness.formats.attributes import attributes_in
from earwitness.formats.files import Path
from earwitness.formats.graphs.node_link import is_certificate
from earwitness.formats.link_list import LinkList, Stated
from earwitness.formats.listing import Listing, first_directions
from earwitness.formats.phrases import shown
from earwitness.formats.shaping.splits import split_like
from earwitness.jobs.declaring import FileList
from earwitness.jobs.values import is_truth, items_of, path_of

_ROUNDING = 0.01  # how far outside 0 to 1 a solver's value may lie


@dataclass(eq=False)
class Reader:
    """Reads the lists of one network, from files or from collections."""

    network: Given
    notes: list[str]
    encoding: str | None = None
    strangers: dict[Hashable, str] = field(default_factory=dict)  # ends of links that it lacks

    def sites(self, sites: Any, what: str, paths: object) -> list[str]:
        """The sites of the option `what`, of which every two are to have so many `paths`."""
        network, notes = self.network, self.notes
        if (files := files_of(sites)) is not None:
            read = partial(read_sites, source=network.source, encoding=self.encoding, notes=notes)
            return [site for path in files for site in read(path, option=what)]
        if is_table(sites):
            sites = [row[0] for row in _table_rows(sites, what, "one column", 1)]
        elif isinstance(sites, Mapping) and not isinstance(sites, NodeView):
            sites = _marked_sites(sites, paths, notes, what)
        names = [network.name(node, what) for node in items_of(sites, what)]
        if len(names) == len(network.source.network.sites) > 2 and {*names} <= {"0", "1"}:
            raise InputError(f"{what} looks like a mask of 0 and 1; list the sites")
        return names

    def pairs(self, pairs: Any) -> list[tuple[str, str, int | None]]:
        """The pairs, each with its number of paths if it has one."""
        network, notes = self.network, self.notes
        if (files := files_of(pairs)) is not None:
            read = partial(read_pairs, source=network.source, encoding=self.encoding, notes=notes)
            return [pair for path in files for pair in read(path)]
        pairs = pairs.edges if isinstance(pairs, nx.Graph) else pairs
        if is_table(pairs):
            width = 3 if list(pairs.columns)[2:] == ["paths"] else 2
            shape = "two columns, and perhaps a third named 'paths'"
            pairs = _table_rows(pairs, "pairs", shape, width)
        elif isinstance(pairs, OutEdgeView):  # a multigraph's third item is a key
            pairs = [(*edge[:2], data.get("paths")) for edge, data in pairs.items()]
        elif isinstance(pairs, Mapping):
            counts = (k.get("paths") if isinstance(k, Mapping) else k for k in pairs.values())
            keys = _rows(network, pairs, "pairs", "(u, v)", 3)
            pairs = [key if k is None else [*key, k] for key, k in zip(keys, counts, strict=True)]
        return [
            (network.name(u, "pairs"), network.name(v, "pairs"), count[0] if count else None)
            for u, v, *count in _rows(network, pairs, "pairs", "(u, v) or (u, v, paths)", 3)
        ]

    def links(self, design: Any, what: str) -> LinkList:
        """The links of a design, or the like. A site that the network lacks keeps its text."""
        files = [path_of(design)] if isinstance(design, str) else files_of(design)
        if files is not None:
            read = partial(read_design, encoding=self.encoding, notes=self.notes)
            source, every_link = self.network.source, what == "forbid"
            return LinkList.joined([read(path, source, every_link=every_link) for path in files])
        made_for = stated = None
        if isinstance(design, Result):
            if design.cost is None:
                raise InputError(f"a result that is {design.verdict} has no design")
            stated = Stated.of(design.certificate) if design.certificate else None
            design, made_for = design.edges, failure_model(design)
        elif is_certificate(design):
            advice = "verify it with check, or pass its 'design'"
            raise InputError(f"{what} is a certificate; {advice}")
        elif isinstance(design, nx.Graph):
            design = _edges(design)
        elif is_table(design):
            design = _table_rows(design, what, "two columns", 2)
        elif isinstance(design, Mapping) and not isinstance(design, OutEdgeView):
            design = _chosen_links(design, self.notes, what)
        rows = _rows(self.network, design, what, "(u, v)", 4)
        links = [(self._end(u, what), self._end(v, what)) for u, v, *_ in rows]
        records = [row[-1] if len(row) > 2 and isinstance(row[-1], Mapping) else {} for row in rows]
        attributes, source = attributes_in(records), self.network.source
        if source.drawing.splits:
            whole = Listing.of(links, attributes, None)
            pieces = split_like(source, whole, what, every_copy=what == "forbid")
            links, attributes = pieces.pairs(), pieces.attributes
        return LinkList(links, attributes, made_for, stated=stated)

    def _end(self, node: Hashable, what: str) -> str:
        try:
            return self.network.name(node, what)
        except InputError:
            if not isinstance(node, Hashable):
                return str(node)
            return self.strangers.setdefault(node, str(node))


def files_of(value: object) -> list[Path] | None:
    """The files that hold a list, of which there is none if it was not given; or else None."""
    if value is None or isinstance(value, FileList):
        return list(value or ())
    return [path_of(value)] if is_file(value) else None


def _edges(graph: "nx.Graph[Any]") -> list[tuple[Any, Any, Any]]:
    """In a directed graph, the two directions of a link are one."""
    edges = list(graph.edges(data=True))
    if not graph.is_directed():
        return edges
    number = {node: site for site, node in enumerate(graph)}
    ends = np.array([(number[u], number[v]) for u, v, _ in edges], dtype=np.int64).reshape(-1, 2)
    return list(compress(edges, first_directions(ends, np.ones(len(ends), dtype=np.bool_))))


def is_file(value: object) -> bool:
    """A string that names no file is more likely one site, and is refused as that."""
    return isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.isfile(value))


def is_table(value: object) -> bool:
    """Whether it is a data frame."""
    return hasattr(value, "columns") and hasattr(value, "shape")


def hides_its_ends(link: object) -> bool:
    """Whether it has no order that tells a link's two ends from its other items."""
    return isinstance(link, Mapping) or (isinstance(link, Set) and len(link) > 2)


def _table_rows(table: Any, what: str, shape: str, width: int) -> list[tuple[Any, ...]]:
    """The rows of a data frame, with each column's own type."""
    heads = list(table.columns)
    if len(heads) != width or not all(isinstance(head, str | int) for head in heads):
        raise InputError(f"as a table, {what} must have {shape}, not {shown(heads)}")
    return list(zip(*(table[head] for head in heads), strict=True))


def _marked_sites(
    marks: Mapping[Any, Any], paths: object, notes: list[str], what: str
) -> list[Any]:
    values = list(marks.values())
    if any(map(is_truth, values)) and all(v is None or is_truth(v) for v in values):
        return [site for site, marked in marks.items() if marked]
    if any(is_truth(v) or (isinstance(v, Real) and v != paths) for v in values):
        advice = "list the sites, or give pairs={(u, v): paths}"
        raise InputError(f"{what} maps sites to numbers, which have no one meaning; {advice}")
    if any(value is not None for value in values):
        notes.append(f"every key of {what} is taken as a site; its values are not used")
    return list(marks)


def _chosen_links(values: Mapping[Any, Any], notes: list[str], what: str) -> list[Any]:
    """Values of 0 and 1, as from an integer program, say which links are in the design."""
    numbers = [float(v) for v in values.values() if is_truth(v) or isinstance(v, Real)]
    if len(numbers) == len(values) and {*numbers} <= {0, 1}:
        return [link for link, chosen in values.items() if chosen]
    if numbers and (0 in numbers or all(-_ROUNDING < v < 1 + _ROUNDING for v in numbers)):
        raise InputError(f"{what} maps links to other values than 0 and 1; list its links")
    if any(value is not None for value in values.values()):
        notes.append(f"every key of {what} is taken as a link; its values are not used")
    return list(values)


def _rows(network: Given, collection: Any, what: str, shape: str, longest: int) -> list[list[Any]]:
    matrix = InputError(f"{what} looks like a matrix; list it as {shape}")
    if hasattr(collection, "nnz"):  # scipy's sparse ones
        raise matrix
    rows = []
    for item in items_of(collection, what):
        row = items_of(item, f"each item of {what}")
        if hides_its_ends(item) or not 2 <= len(row) <= longest:
            raise InputError(f"each item of {what} must be {shape}, not {shown(item)}")
        rows.append(row)
    if _is_matrix(rows, len(network.source.network.sites)):
        raise matrix
    return rows


def _is_matrix(rows: list[list[Any]], size: int) -> bool:
    """Whether the rows are a symmetric matrix over the sites. That of two sites is its own list."""
    if len(rows) != size or size < 3 or any(len(row) != size for row in rows):
        return False
    numeric = all(is_truth(cell) or isinstance(cell, Real) for row in rows for cell in row)
    return numeric and rows == list(map(list, zip(*rows, strict=True)))
