"""Between networkx graphs, with any objects as nodes, and networks of named sites."""

import os
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.scope import Candidates, Costs
from earwitness.formats import read_network, with_candidates
from earwitness.formats.design import records_at, rows_of
from earwitness.formats.draft import loop_notes
from earwitness.formats.files import Path
from earwitness.formats.listing import Listing, attributes_in
from earwitness.formats.source import Source
from earwitness.formats.writing import has_repeats
from earwitness.jobs.values import is_truth, path_of

Graph: TypeAlias = "nx.Graph[Any]"


@dataclass(frozen=True, eq=False)
class Given:
    """The network that a caller passed. From a file, its nodes are the names of the sites."""

    source: Source
    graph: "Graph | None" = None
    names: Mapping[Hashable, str] | None = None  # by node of the graph
    keys: Sequence[Hashable] = ()  # of an undirected multigraph's edges, by row of the listing

    def name(self, node: Hashable, where: str) -> str:
        """The site that the caller means by a node, or by its name or id."""
        try:
            name = (self.names or {})[node]
        except (KeyError, TypeError):
            return self.source.resolve(_text(node), where)
        if is_truth(node) and not is_truth(self._nodes[name]):
            raise InputError(f"{where}: {node} is no site; list the sites, not a mask")
        return name

    def nodes(self, links: Iterable[tuple[str, str]]) -> list[tuple[Any, Any]]:
        """Links as pairs of the caller's own nodes."""
        node = self._nodes
        return [(node.get(u, u), node.get(v, v)) for u, v in links]

    def subgraph(self, links: Sequence[tuple[str, str]], costs: Costs | None = None) -> Graph:
        """An undirected graph of all the nodes and these links, with their attributes.

        Of a repeated link it has the cheapest copies, or without `costs` the first.
        """
        source = self.source
        whole = self.graph if self.graph is not None else _sites_of(source, nx.Graph())
        multiple = whole.is_multigraph() or has_repeats(links)
        design: Any = nx.MultiGraph() if multiple else nx.Graph()
        design.graph.update(whole.graph)
        design.add_nodes_from(whole.nodes(data=True))
        rows = rows_of(source, links, costs)
        edges = zip(self.nodes(links), rows, records_at(source, rows), strict=True)
        for ends, row, record in edges:
            key = [self.keys[row]] if self.keys and row is not None else []
            is_free = key and not design.has_edge(*ends, *key)
            design.add_edges_from([(*ends, *(key if is_free else ()), dict(record))])
        graph: Graph = design
        return graph

    @cached_property
    def _nodes(self) -> dict[str, Hashable]:
        return {name: node for node, name in (self.names or {}).items()}


def given(
    network: "Graph | Path", candidates: Candidates | None = None, *, stated: bool = False
) -> Given:
    """Take any networkx graph, or the path of a network file."""
    if isinstance(network, str | os.PathLike):
        return Given(read_network(path_of(network), candidates=candidates, stated=stated))
    if not isinstance(network, nx.Graph):
        raise InputError(f"expected a networkx graph or a path, not {type(network).__name__}")
    names = _names(list(network))
    sites, number = list(names.values()), {node: site for site, node in enumerate(network)}
    ends = np.fromiter((number[node] for edge in network.edges() for node in edge), np.int64)
    pairs = ends.reshape(-1, 2)
    records = [data for _, _, data in network.edges(data=True)]
    source = Source(
        Network.build(sites, ends),
        notes=list(loop_notes(sites, pairs)),
        site_data={names[node]: data for node, data in network.nodes(data=True) if data},
        listing=Listing(sites, pairs, attributes_in(records)),
    )
    if candidates is not None:
        return Given(with_candidates(source, candidates, stated=stated), network, names)
    edges: Any = network.edges
    keyed = network.is_multigraph() and not network.is_directed()
    return Given(source, network, names, [key for _, _, key in edges(keys=True)] if keyed else ())


def graph_of(source: Source, *, parallel_links: bool = False) -> Graph:
    """The network with its attributes, as a multigraph if repeated links count."""
    network = source.network
    graph = _sites_of(source, nx.MultiGraph() if parallel_links else nx.Graph())
    pairs = network.links.repeat(network.copies, axis=0) if parallel_links else network.links
    links = network.named(pairs)
    records = records_at(source, rows_of(source, links, None))
    graph.add_edges_from((*ends, dict(data)) for ends, data in zip(links, records, strict=True))
    return graph


def _sites_of(source: Source, graph: Graph) -> Graph:
    sites = source.network.sites
    graph.add_nodes_from((site, dict(source.site_data.get(site, {}))) for site in sites)
    return graph


def _names(nodes: Sequence[Hashable]) -> dict[Hashable, str]:
    """A node goes by its text. Nodes that share one, such as 1 and "1", get their type too."""
    names = {node: _text(node) for node in nodes}
    taken = Counter(names.values())
    for node, text in names.items() if len(taken) < len(names) else ():
        if taken[text] > 1:
            name = f"{text} ({type(node).__name__})"
            while name in taken:
                name += "'"
            names[node], taken[name] = name, 1
    return names


def _text(node: object) -> str:
    if isinstance(node, frozenset):  # whose own text differs from run to run
        return "{" + ", ".join(sorted(map(_text, node))) + "}"
    text = str(node)
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.encode(errors="backslashreplace").decode())
