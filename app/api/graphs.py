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
from earwitness.formats import read_network
from earwitness.formats.draft import unused_notes
from earwitness.formats.files import Path
from earwitness.formats.source import Source
from earwitness.jobs.values import is_truth, path_of

Graph: TypeAlias = "nx.Graph[Any]"


@dataclass(frozen=True, eq=False)
class Given:
    """The network that a caller passed. From a file, its nodes are the names of the sites."""

    source: Source
    graph: "Graph | None" = None
    names: Mapping[Hashable, str] | None = None  # by node of the graph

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

    def subgraph(self, links: Sequence[tuple[str, str]]) -> Graph:
        """An undirected graph of all the nodes and these links, with their attributes."""
        whole = self.graph if self.graph is not None else graph_of(self.source)
        wanted = Counter(map(frozenset, self.nodes(links)))
        multiple = whole.is_multigraph() or len(wanted) < len(links)
        design: Graph = nx.MultiGraph() if multiple else nx.Graph()
        design.graph.update(whole.graph)
        design.add_nodes_from(whole.nodes(data=True))
        edges: Any = whole.edges
        keyed = whole.is_multigraph() and not whole.is_directed()
        for edge in edges(keys=True, data=True) if keyed else edges(data=True):
            if wanted[ends := frozenset(edge[:2])] > 0:
                wanted[ends] -= 1
                design.add_edges_from([edge])
        return design

    @cached_property
    def _nodes(self) -> dict[str, Hashable]:
        return {name: node for node, name in (self.names or {}).items()}


def given(network: "Graph | Path") -> Given:
    """Take any networkx graph, or the path of a network file."""
    if isinstance(network, str | os.PathLike):
        return Given(read_network(path_of(network)))
    if not isinstance(network, nx.Graph):
        raise InputError(f"expected a networkx graph or a path, not {type(network).__name__}")
    names = _names(list(network))
    sites, number = list(names.values()), {node: site for site, node in enumerate(network)}
    ends = np.fromiter((number[node] for edge in network.edges() for node in edge), np.int64)
    keys = {key for _, _, data in network.edges(data=True) for key in data}
    source = Source(
        Network.build(sites, ends),
        notes=list(unused_notes(sites, ends.reshape(-1, 2), map(str, keys))),
        site_data={names[node]: data for node, data in network.nodes(data=True) if data},
    )
    return Given(source, network, names)


def graph_of(source: Source, *, parallel_links: bool = False) -> Graph:
    """The network with its attributes, as a multigraph if repeated links count."""
    network = source.network
    graph: Graph = nx.MultiGraph() if parallel_links else nx.Graph()
    graph.add_nodes_from((site, dict(source.site_data.get(site, {}))) for site in network.sites)
    links = network.links.repeat(network.copies, axis=0) if parallel_links else network.links
    graph.add_edges_from(
        (*ends, dict(source.link_data.get(ends, {}))) for ends in network.named(links)
    )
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
