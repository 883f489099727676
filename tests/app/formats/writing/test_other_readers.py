"""networkx, igraph and Graphviz read a written design as the same design."""

import json
import shutil
import subprocess

import igraph
import networkx as nx
import pytest
from sources import given_network

from earwitness.certificates.errors import InputError
from earwitness.formats import check_design_format, design_bytes

NAMES = ["AT&T", "-1", "Total", "a,b", "x<y", "1", "node", "back\\", "a\\1", "=x", "(0,0)", 'q"r']
KEYS = [(0, 1), (0, 0), ("a", None), (None, None)]


def by_networkx(path):
    graph = {
        ".gml": nx.read_gml,
        ".graphml": nx.read_graphml,
        ".json": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"),
        ".txt": lambda path: nx.read_edgelist(path, create_using=nx.MultiGraph),
    }[path.suffix](path)
    return graph.edges(data="circuit")


def by_igraph(path):
    graph = igraph.Graph.Read(str(path), format=path.suffix[1:])
    names = graph.vs["label"]
    return [(names[edge.source], names[edge.target], edge["circuit"]) for edge in graph.es]


def by_graphviz(path):
    if not shutil.which("gvpr"):
        pytest.skip("Graphviz is not installed")
    script = r'E { printf("%s\t%s\t%s\n", tail.name, head.name, $.circuit) }'
    lines = subprocess.check_output(["gvpr", script, path], text=True).splitlines()
    return [line.split("\t") for line in lines]


@pytest.mark.parametrize("keys", KEYS)
@pytest.mark.parametrize(
    ("parse", "suffix"),
    [
        *((by_networkx, suffix) for suffix in ["gml", "graphml", "json", "txt"]),
        *((by_igraph, suffix) for suffix in ["gml", "graphml"]),
        (by_graphviz, "dot"),
    ],
)
def test_names_and_each_copys_attributes(tmp_path, parse, suffix, keys):
    graph = nx.MultiGraph()
    for u, v in nx.utils.pairwise(NAMES):
        for copy, key in enumerate(keys):
            data = {"circuit": f"L#{copy}  {len(graph.edges)}"} | (
                {} if key is None else {"key": key}
            )
            graph.add_edges_from([(u, v, data)])
    path = tmp_path / f"design.{suffix}"
    path.write_bytes(design_bytes(path, given_network(graph).source, list(graph.edges())))

    def normal(edges):
        return sorted((*sorted([u, v]), circuit) for u, v, circuit in edges)

    assert normal(parse(path)) == normal(graph.edges(data="circuit"))


def test_what_a_format_cannot_hold_is_said():
    source = given_network(nx.Graph([("New York", "a#b"), ("a#b", "<c\\")])).source
    [note] = check_design_format("out", "edgelist", source)
    assert "'New York', 'a#b'" in note
    with pytest.raises(InputError, match="DOT has no way"):
        design_bytes("a.dot", source, [])
