"""Each format: its dialects, what it must refuse, and agreement with networkx's writers."""

import bz2
import gzip
import io
import json
import lzma
import sys

import networkx as nx
import pytest
import scipy.io
from fuzzing import GRAPHML, PATHS

from earwitness.formats import read_network

PATH = "1-2 2-3"


@pytest.mark.parametrize("name", PATHS)
def test_dialects_by_suffix_and_by_content_alone(read, links, name):
    content = PATHS[name]
    assert list(read(content, name).network.sites) == ["1", "2", "3"]
    assert links(content, name) == links(content, "unknown") == links(content, "a.csv") == PATH
    assert links(("\n" + content + "\n\n").replace("\n", "\r\n").encode("utf-16"), name) == PATH


@pytest.mark.parametrize(
    "name", sorted(PATHS.keys() - {"a.net", "lists.net"})
)  # Pajek has no count
def test_a_file_that_is_cut_short_never_loses_links_in_silence(read, name):
    content = PATHS[name]
    for end in range(1, len(content)):
        try:
            source = read(content[:end], name)
        except ValueError:
            continue
        assert len(source.network.links) == 2 or source.notes, content[:end]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.col", "p edge 3 1\ne 1 2\ne 2 3", "line 1: the header announces 1 links"),
        ("a.col", "p edge 2 1\ne 1 3", "line 2: expected a site from 1 to 2"),
        ("a.col", "p edge 2 1\ne 0 1", "line 2: expected a site from 1 to 2"),
        ("a.graph", "3 1\n2\n3\n\n", "only one of its ends"),
        ("a.graph", "2 1\n2\n1\n1\n", "line 4: the header announces only 2 sites"),
        ("a.mtx", "%%MatrixMarket matrix coordinate real general\n2 3 0", "not square"),
        ("a.tsp", "NAME: a\nTYPE: TSP\nDIMENSION: 1\nNODE_COORD_SECTION\n1 0 0", "lists no links"),
        ("a.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two sites have the id '1'"),
        ("a.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: the site '2'"),
        ("a.gml", "graph [ node [ id 1 ]\nedge [ source 1 ] ]", "line 2: a link lacks"),
        ("a.gml", "a b\nb c\n", "no graph"),
        ("a.graphml", GRAPHML % "<graph>\n<hyperedge/></graph>", "line 2: a hyperedge"),
        ("a.txt", '<?xml version="1.0"?>\n<plan a="1">\n</plan>', "not GraphML"),
        ("a.json", '{"links": [], "links": [[1, 2]]}', "'links' twice"),
        ("a.json", '{"links": [], "edges": [[1, 2]]}', "one list"),
        ("a.json", '{"nodes": [{"id": "a"}], "links": [["a", "b"]]}', "'b' is used but not"),
        ("a.json", '{"links": [["a", "\\ud800"]]}', "not a character"),
        ("a.dot", "graph {\na -- ; }", "line 2: expected a name"),
        ("a.dot", "graph { leaf-1 -- spine }", "needs quotes"),
        ("a.csv", "version https://git-lfs.github.com/spec/v1\nsize 9\n", "Git LFS"),
        ("a.g6", "I?h]@eO", "cut short"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\r", "not text"),
    ],
)
def test_refusals(refusal, name, content, expected):
    assert expected in refusal(content, name)


def test_sites_that_only_a_count_tells_of(read):
    for content in ("p edge 4 1\ne 1 2", "4 1\n2\n1\n\n\n", "*Vertices 4\n*Edges\n1 2"):
        assert len(read(content).network.sites) == 4


def test_terminals_demands_and_coordinates(read):
    assert read(PATHS["a.stp"]).terminals == ["3", "1"]
    assert read(PATHS["native.txt"]).demands == read(PATHS["sndlib.xml"]).demands == [("1", "3")]
    for name in ("a.stp", "native.txt", "sndlib.xml", "a.net"):
        assert read(PATHS[name]).site_data["1"].items() >= {("x", 0), ("y", 1)}


def test_labels_name_the_sites_that_they_tell_apart(read):
    labels = ['label "None"', 'label "R&amp;D &#233;"', 'label "None"', 'label ""', ""]
    nodes = "".join(f"node [ id {place} {label} ]" for place, label in enumerate(labels))
    source = read(f"graph [ {nodes} ]")
    assert list(source.network.sites) == ["0", "2", "3", "4", "R&D é"]
    assert source.aliases["1"] == "R&D é"
    clash = read('graph [ node [ id 0 label "1" ] node [ id 1 ] node [ id 2 label "x" ] ]')
    assert list(clash.network.sites) == ["0", "1", "2"]
    assert clash.resolve("x", "here") == "2"


def test_an_xml_file_may_declare_its_encoding(read):
    content = (
        '<?xml version="1.0" encoding="ISO-8859-2"?>' + GRAPHML % '<graph><node id="Łódź"/></graph>'
    )
    assert list(read(content.encode("iso-8859-2")).network.sites) == ["Łódź"]


def written(write, graph):
    stream = io.BytesIO()
    write(graph, stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_graphml,
        nx.write_pajek,
        nx.write_edgelist,
        nx.write_graph6,
        nx.write_sparse6,
        lambda graph, stream: nx.write_graph6(graph, stream, header=False),
        lambda graph, stream: nx.write_sparse6(graph, stream, header=False),
        lambda graph, stream: stream.write(json.dumps(nx.node_link_data(graph)).encode()),
        lambda graph, stream: stream.write(json.dumps(nx.cytoscape_data(graph)).encode()),
    ],
)
def test_what_networkx_writes(read, write):
    for size in (2, 3, 4, 8, 16, 17, 63, 70):
        graph = nx.gnm_random_graph(size, 2 * size, seed=size)
        network = read(written(write, graph), "unknown").network
        found = [(int(u), int(v)) for u, v in network.named(network.links)]
        assert nx.utils.edges_equal(found, graph.edges)
        assert set(network.copies) == {1}


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("matrix", [nx.to_numpy_array, nx.to_scipy_sparse_array])
def test_what_scipy_writes(links, matrix, symmetry):
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, matrix(nx.path_graph(3)), symmetry=symmetry)
    assert links(stream.getvalue()) == PATH


def test_one_graph_of_many(read, links, refusal):
    assert "the first of its 2 graphs" in read("A_\nBw\n").notes[0]
    assert links("A_\nBw\n", graph=2) == "0-1 0-2 1-2"
    assert links("graph { a -- b } graph { c -- d }", graph=2) == "c-d"
    assert "it holds 2 graphs" in refusal("A_\nBw\n", graph=3)
    assert "it holds 1 graph" in refusal("a b\n", graph=2)


def test_format_overrides(links, refusal):
    assert links("a,b c\n", format="edgelist") == "a,b-c"
    assert links("3 2\n2 1\n", "a.graph", format="edgelist") == PATH
    assert "is not one of" in refusal("a b\n", format="visio")
    assert "--columns is for tables" in refusal(PATHS["a.col"], columns="1,2")


@pytest.mark.parametrize("codec", [gzip, bz2, lzma])
def test_compression(links, refusal, codec):
    packed = codec.compress(PATHS["a.gml"].encode())
    assert links(packed, "unknown") == PATH
    assert "cut short" in refusal(packed[:-10])
    assert "network.txt" in refusal(packed[:20] + bytes(20) + packed[40:])


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a b\n"))))
    source = read_network("-")
    assert (source.label, list(source.network.sites)) == ("standard input", ["a", "b"])
