"""Between networkx graphs, with any objects as nodes, and networks of named sites."""

import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Costs
from earwitness.formats.attributes import attributes_in
from earwitness.formats.listing import Listing
from earwitness.formats.maps.drawing import about_of, drawing_of, with_lines
from earwitness.formats.shaping.copies import Copies, Match
from earwitness.formats.source import Source
from earwitness.formats.writing.design import copies_of
from earwitness.formats.writing.records import has_repeats
from earwitness.jobs.links import with_new_sites
from earwitness.jobs.options import Graph
from earwitness.jobs.values import is_truth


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
            return self.source.resolve(node_text(node), where)
        if is_truth(node) and not is_truth(self._nodes[name]):
            raise InputError(f"{where}: {node} is no site; list the sites, not a mask")
        return name

    def node(self, site: str) -> Any:
        """A site as the caller's own node."""
        return self._nodes.get(site, site)

    def nodes(self, links: Iterable[tuple[str, str]]) -> list[tuple[Any, Any]]:
        """Links as pairs of the caller's own nodes."""
        node = self._nodes
        return [(node.get(u, u), node.get(v, v)) for u, v in links]

    def with_sites_of(self, links: Sequence[tuple[str, str]]) -> "Given":
        """The network with any further sites that these existing links bring."""
        return replace(self, source=with_new_sites(self.source, links))

    def subgraph(
        self,
        links: Sequence[tuple[str, str]],
        costs: Costs | None = None,
        existing: Sequence[Match] = (),
        bought: Sequence[Match] = (),
    ) -> Graph:
        """An undirected graph of all the nodes and these links, with their attributes.

        Of a repeated link it has the existing copies, and then those `bought`, or the cheapest.
        """
        source = self.source
        whole = self.graph if self.graph is not None else _sites_of(source, nx.Graph())
        multiple = whole.is_multigraph() or has_repeats(links)
        design: Any = nx.MultiGraph() if multiple else nx.Graph()
        design.graph.update(whole.graph)
        design.add_nodes_from(whole.nodes(data=True))
        if source.is_shaped:  # and so may have further sites and attributes
            sites = _sites_of(source, nx.Graph()).nodes(data=True)
            design.add_nodes_from((self.node(site), data) for site, data in sites)
        keys = source.listing.keys if source.listing else ()
        copies = copies_of(Copies(source, costs), links, [*existing, *bought])
        for ends, (row, record) in zip(self.nodes(links), copies, strict=True):
            if keys and row is not None and not design.has_edge(*ends, keys[row]):
                design.add_edges_from([(*ends, keys[row], dict(record))])  # the caller's own key
            else:
                design.add_edges_from([(*ends, dict(record))])
        graph: Graph = design
        return graph

    @cached_property
    def _nodes(self) -> dict[str, Hashable]:
        return {name: node for node, name in (self.names or {}).items()}


def source_of(graph: Graph, names: Mapping[Hashable, str], label: str = "the network") -> Source:
    """Any networkx graph, whose nodes go by these names."""
    sites, number = [names[node] for node in graph], {node: k for k, node in enumerate(graph)}
    edges: Any = graph.edges
    ends = np.fromiter((number[node] for edge in edges() for node in edge), np.int64)
    is_keyed = graph.is_multigraph() and not graph.is_directed()
    listing = Listing(
        sites,
        ends.reshape(-1, 2),
        attributes_in([data for _, _, data in edges(data=True)]),
        np.ones(len(ends) // 2, dtype=np.bool_) if graph.is_directed() else None,
        [key for _, _, key in edges(keys=True)] if is_keyed else (),
    )
    return Source(
        listing.network(),
        label,
        notes=list(listing.notes()),
        site_data={names[node]: data for node, data in graph.nodes(data=True) if data},
        listing=listing,
        drawing=with_lines(drawing_of(graph.graph), listing.attributes),
    )


def graph_of(source: Source, *, parallel_links: bool = False) -> Graph:
    """The network with its attributes, as a multigraph if repeated links count."""
    network = source.network
    graph = _sites_of(source, nx.MultiGraph() if parallel_links else nx.Graph())
    pairs = network.links.repeat(network.copies, axis=0) if parallel_links else network.links
    links = network.named(pairs)
    records = (record for _, record in copies_of(Copies(source), links))
    graph.add_edges_from((*ends, dict(data)) for ends, data in zip(links, records, strict=True))
    return graph


def _sites_of(source: Source, graph: Graph) -> Graph:
    sites = source.network.sites
    graph.graph.update(about_of(source.drawing))
    graph.add_nodes_from((site, dict(source.site_data.get(site, {}))) for site in sites)
    return graph


def names_of(nodes: Sequence[Hashable]) -> dict[Hashable, str]:
    """A node goes by its text. Nodes that share one, such as 1 and "1", get their type too."""
    names = {node: node_text(node) for node in nodes}
    taken = Counter(names.values())
    if len(taken) == len(names):
        return names
    for node, text in names.items():
        if taken[text] > 1:
            name = f"{text} ({type(node).__name__})"
            while name in taken:
                name += "'"
            names[node], taken[name] = name, 1
    return names


def node_text(node: object) -> str:
    """The name of a node that shares its text with no other."""
    if isinstance(node, frozenset):  # whose own text differs from run to run
        return "{" + ", ".join(sorted(map(node_text, node))) + "}"
    text = str(node)
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.encode(errors="backslashreplace").decode())
