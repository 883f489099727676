"""The requirement and the designs that a Python caller passes, in terms of site names."""

import os
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import networkx as nx

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Problem
from earwitness.files import Path
from earwitness.formats import read_design
from earwitness.graphs import Given, Graph
from earwitness.settings import problem_of

Sites: TypeAlias = Iterable[Hashable]
Pairs: TypeAlias = Iterable[Sequence[Any]]
Design: TypeAlias = "Graph | Pairs | Path"


def problem_from(
    network: Given,
    survive: str | None,
    critical: Sites | None,
    pairs: Pairs | None,
    all_pairs: bool,
    where_possible: bool,
    parallel_links: bool,
    paths: int | None,
) -> Problem:
    """The problem that these arguments of `solve`, `check` or `audit` describe."""
    sites = listed = None
    if critical is not None:
        sites = [network.name(node, "critical") for node in _items(critical, "critical")]
    if pairs is not None:
        listed = [
            (network.name(u, "pairs"), network.name(v, "pairs"), count[0] if count else None)
            for u, v, *count in _rows(pairs, "pairs", "(u, v) or (u, v, paths)", 3)
        ]
    return problem_of(
        network.source.network,
        survive,
        sites,
        listed,
        all_pairs=all_pairs,
        where_possible=where_possible,
        parallel_links=parallel_links,
        paths=paths,
    )


def design_from(network: Given, design: Design) -> list[tuple[str, str]]:
    """The links of a graph, a list or a file. A site that the network lacks keeps its text."""
    if isinstance(design, str | os.PathLike):
        return read_design(design, network.source)[0]
    rows = (
        design.edges() if isinstance(design, nx.Graph) else _rows(design, "a design", "(u, v)", 4)
    )

    def name(node: Hashable) -> str:
        try:
            return network.name(node, "the design")
        except InputError:
            return str(node)

    return [(name(u), name(v)) for u, v, *_ in rows]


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
