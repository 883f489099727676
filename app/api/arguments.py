"""From the arguments of a Python function to a request."""

import os
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import networkx as nx

from earwitness.api.graphs import Given, Graph, given
from earwitness.certificates.certificate import Link
from earwitness.certificates.errors import InputError
from earwitness.formats import read_design
from earwitness.formats.files import Path
from earwitness.jobs.request import Request
from earwitness.jobs.values import engines_of, ratio_of

Sites: TypeAlias = Iterable[Hashable]
Pairs: TypeAlias = Iterable[Sequence[Any]]
Design: TypeAlias = "Graph | Pairs | Path"


def request_of(graph: "Graph | Path", **arguments: Any) -> tuple[Given, Request]:
    """The network, and the request that the arguments of `solve`, `check` or `audit` make."""
    network, notes = given(graph), list[str]()
    arguments.pop("certificate", None)
    arguments["engines"] = engines_of(arguments["engines"])
    arguments["max_ratio"] = ratio_of(arguments.get("max_ratio"))
    if (critical := arguments["critical"]) is not None:
        arguments["critical"] = [network.name(n, "critical") for n in _items(critical, "critical")]
    if (pairs := arguments["pairs"]) is not None:
        arguments["pairs"] = [
            (network.name(u, "pairs"), network.name(v, "pairs"), count[0] if count else None)
            for u, v, *count in _rows(pairs, "pairs", "(u, v) or (u, v, paths)", 3)
        ]
    if (start := arguments.pop("start", None)) is not None or "design" in arguments:
        arguments["design"], notes = _design(network, arguments.get("design", start))
    return network, Request(network.source, notes=notes, **arguments)


def _design(network: Given, design: Design) -> tuple[list[Link], list[str]]:
    """The links of a graph, a list or a file, and notes. A site that is unknown keeps its text."""
    if isinstance(design, str | os.PathLike):
        return read_design(design, network.source)
    rows = (
        design.edges() if isinstance(design, nx.Graph) else _rows(design, "a design", "(u, v)", 4)
    )

    def name(node: Hashable) -> str:
        try:
            return network.name(node, "the design")
        except InputError:
            return str(node)

    return [(name(u), name(v)) for u, v, *_ in rows], []


def _items(collection: object, what: str) -> list[Any]:
    if isinstance(collection, str | bytes) or not isinstance(collection, Iterable):
        raise InputError(f"{what} must be a collection, such as a list, not {collection!r}")
    return list(collection)


def _rows(collection: object, what: str, shape: str, longest: int) -> list[list[Any]]:
    rows = [_items(row, f"each item of {what}") for row in _items(collection, what)]
    for row in rows:
        if not 2 <= len(row) <= longest:
            raise InputError(f"each item of {what} must be {shape}, not {tuple(row)!r}")
    return rows
