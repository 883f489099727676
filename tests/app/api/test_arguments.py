"""What people really pass to the Python functions is understood or refused, and never dropped."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from folders import BACKBONE

import earwitness
from earwitness import InputError
from earwitness.cli import main

K5 = nx.complete_graph(5)
RING = list(nx.cycle_graph(5).edges)


def required(graph=K5, **arguments):
    return earwitness.solve(graph, engines=[], **arguments).certificate["requirement"]


@pytest.mark.parametrize(
    "pairs",
    [
        {(0, 1): 3},
        {frozenset([0, 1]): np.int8(3)},
        {(0, 1): {"paths": 3}},
        {(0, 1, 3)},
        np.array([[1, 0, 3]]),
        pd.DataFrame({"from": [0], "to": [1], "paths": [3]}),
        nx.Graph([(0, 1, {"paths": 3})]),
        nx.MultiGraph([(0, 1, 1, {"paths": 3})]).edges,
    ],
    ids=lambda pairs: type(pairs).__name__,
)
def test_a_pair_keeps_its_number_of_paths(pairs):
    assert required(pairs=pairs)["pairs"] == [["0", "1", 3]]
    assert not earwitness.check(K5, earwitness.solve(K5), pairs=pairs)
    assert not earwitness.audit(K5, RING, pairs=pairs)


@pytest.mark.parametrize(
    "pairs",
    [
        {(2, 4): None},
        [{2, 4}],
        zip([2], [4], strict=True),
        pd.DataFrame([[2, 4]]),
        pd.Series([(2, 4)]),
        nx.Graph([(2, 4)]).edges,
        nx.MultiGraph([(2, 4, 1, {})]).edges,
    ],
    ids=lambda pairs: type(pairs).__name__,
)
def test_pairs_without_a_number(pairs):
    assert required(pairs=pairs)["pairs"] == [["2", "4", 2]]


@pytest.mark.parametrize(
    "critical",
    [
        {2, 4},
        np.array([2, 4]),
        (site for site in (2, 4)),
        pd.Series([2, 4]),
        pd.DataFrame([2, 4]),
        {0: False, 2: True, 3: np.False_, 4: True},
        dict.fromkeys([2, 4]),
        {2: 2, 4: 2},
        K5.subgraph([2, 4]),
        K5.subgraph([2, 4]).nodes,
    ],
    ids=lambda critical: type(critical).__name__,
)
def test_critical_sites(critical):
    assert required(critical=critical)["critical"] == ["2", "4"]


@pytest.mark.parametrize(
    "design",
    [
        np.array(RING),
        pd.DataFrame(RING, columns=["a", "b"]),
        {link: float(link in RING) for link in K5.edges},
        dict.fromkeys(RING, 12.5),
        nx.MultiGraph(RING).edges,
        nx.Graph(RING).edges(data=True),
        earwitness.solve(nx.Graph(RING), engines=[]),
    ],
    ids=lambda design: type(design).__name__,
)
def test_designs(design):
    assert earwitness.audit(K5, design, engines=[]).edges == sorted(RING)
    assert earwitness.solve(K5, solver="j-opt", start=design, engines=[]).edges == sorted(RING)


@pytest.mark.parametrize("form", [str, Path])
def test_a_requirement_in_files(form, tmp_path):
    (tmp_path / "sites.txt").write_text("2\n4\n")
    (tmp_path / "pairs.csv").write_text("from,to,paths\n0,1,3\n")
    found = required(critical=form(tmp_path / "sites.txt"), pairs=form(tmp_path / "pairs.csv"))
    assert (found["critical"], found["pairs"]) == (["2", "4"], [["0", "1", 3]])


@pytest.mark.parametrize("condition", ["core=true", ["core=1"], {"core": True}])
def test_critical_where(condition):
    graph = K5.copy()
    nx.set_node_attributes(graph, {0: {"core": False, 7: 7}, 2: {"core": True}, 4: {"core": True}})
    assert required(graph, critical_where=condition)["critical"] == ["2", "4"]
    assert not earwitness.check(graph, earwitness.solve(graph, pairs=[]), critical_where=condition)
    assert not earwitness.audit(graph, nx.path_graph(5), critical_where=condition)


@pytest.mark.parametrize(
    ("keyword", "text"),
    [
        (
            "terminals",
            "33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 3\nE 1 2 1\nE 2 3 1\nE 1 3 1\nEND\n"
            "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\nEOF\n",
        ),
        (
            "demands",
            "?SNDlib native format; type: network; version: 1.0\nNODES (\n1\n2\n3\n)\n"
            "LINKS (\na ( 1 2 )\nb ( 2 3 )\nc ( 1 3 )\n)\nDEMANDS (\nd ( 1 3 ) 1 1 UNLIMITED\n)\n",
        ),
    ],
)
def test_a_requirement_from_the_networks_own_file(keyword, text, tmp_path):
    (path := tmp_path / "network").write_text(text)
    asked = {keyword: True}
    found = required(path, **asked)
    assert [*found["critical"], *(site for pair in found["pairs"] for site in pair[:2])] == [*"13"]
    assert not earwitness.check(path, earwitness.solve(path, pairs=[]), **asked)
    assert not earwitness.audit(path, [(1, 2), (2, 3)], **asked)
    with pytest.raises(InputError, match="pass its file's path"):
        earwitness.solve(earwitness.read(path), **asked)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"critical": np.arange(5) > 2}, "not a mask"),
        ({"critical": pd.Series([True, False, True])}, "not a mask"),
        ({"critical": [0, 0, 1, 0, 1]}, "looks like a mask"),
        ({"critical": {2: 3, 4: 3}}, "maps sites to numbers"),
        ({"critical": {2: 1, 3: 0, 4: 1}}, "maps sites to numbers"),
        ({"critical": pd.DataFrame([[2, 4]])}, "one column"),
        ({"critical": np.array(2)}, "must be a collection"),
        ({"critical": Path("no such file")}, "cannot read"),
        ({"critical_where": {"a": 1, "b": 2}}, "one key"),
        ({"critical_where": [("a", 1)]}, "must be a string"),
        ({"critical_where": len}, "must be a collection"),
        ({"pairs": {(0, 1): True}}, "must be a number"),
        ({"pairs": {(0, 1): "gold"}}, "number of paths"),
        ({"pairs": {(0, 1, 2): 3}}, "each item of pairs"),
        ({"pairs": {0: 1}}, "must be a collection"),
        ({"pairs": [{0, 1, 3}]}, "each item of pairs"),
        ({"pairs": [{0: "a", 1: "b"}]}, "each item of pairs"),
        ({"pairs": pd.DataFrame({"a": [0], "b": [1], "traffic": [1]})}, "third named 'paths'"),
        ({"pairs": nx.to_scipy_sparse_array(K5, format="dok")}, "looks like a matrix"),
        ({"start": dict.fromkeys(RING, 0.9999)}, "other values than 0 and 1"),
        ({"start": pd.DataFrame([(0, 1, 0)])}, "two columns"),
        ({"start": earwitness.check(K5, {})}, "rejected has no design"),
        ({"all_pairs": "no"}, "True or False"),
        ({"terminals": [2, 4]}, "True or False"),
        ({"paths": True}, "must be a number"),
        ({"time_limit": False}, "time limit"),
        ({"solver": ["dfs"]}, "must be a string"),
        ({"survive": np.array(["link", "site"])}, "must be a string"),
        ({"engines": {"z3": False}}, "list of names"),
        ({"engines": False}, "list of names"),
    ],
)
def test_what_has_no_one_meaning_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        earwitness.solve(K5, **arguments)


@pytest.mark.parametrize("size", [3, 4, 5])
def test_an_adjacency_matrix_is_not_a_list_of_links(size):
    graph = nx.complete_graph(size)
    with pytest.raises(InputError, match=r"\(u, v\)"):
        earwitness.audit(graph, nx.to_numpy_array(graph))


@pytest.mark.parametrize(
    "call",
    [
        lambda: earwitness.read(K5),
        lambda: earwitness.read("a\0b"),
        lambda: earwitness.read(BACKBONE, columns=("from", "to")),
        lambda: earwitness.read(BACKBONE, format=1),
        lambda: earwitness.read(BACKBONE, graph="1"),
        lambda: earwitness.read(BACKBONE, encoding=1252),
        lambda: earwitness.read(BACKBONE, parallel_links="no"),
        lambda: earwitness.solve(pd.DataFrame(RING)),
        lambda: earwitness.solve(K5).save(None),
        lambda: earwitness.solve(K5).report(3),
        lambda: earwitness.audit(K5, None),
    ],
)
def test_other_arguments_of_a_wrong_type(call):
    with pytest.raises(InputError):
        call()


def test_a_graph_gets_the_notes_that_its_file_gets(tmp_path, capsys):
    graph = nx.Graph([*RING, (3, 3)])
    nx.set_edge_attributes(graph, 7, "weight")
    nx.write_gml(graph, path := tmp_path / "ring.gml")
    main(["solve", str(path), "--json"])
    printed = [line.rpartition(".gml: ")[2] for line in capsys.readouterr().err.splitlines()]
    assert [note.removeprefix("the network: ") for note in earwitness.solve(graph).notes] == printed
    assert printed[-1].startswith("lengths and costs ('weight') are not used: every link counts 1")


@pytest.mark.parametrize(
    ("arguments", "note"),
    [
        ({"j": 2}, "j is not used"),
        ({"critical": [2]}, "names no pair"),
        ({"critical": {2: "core", 4: "edge"}}, "its values are not used"),
        ({"start": dict.fromkeys(RING, 12.5)}, "its values are not used"),
    ],
)
def test_what_is_not_used_gets_a_note(arguments, note):
    (said,) = earwitness.solve(K5, **arguments).notes
    assert note in said


def test_a_bound_for_a_stronger_requirement_gets_a_note():
    graph = nx.complete_bipartite_graph(2, 4)
    solved = earwitness.solve(graph, all_pairs=True)
    assert earwitness.check(graph, solved, all_pairs=True).notes == []
    (note,) = earwitness.check(graph, solved, critical=[0, 1]).notes
    assert note.endswith("finds a bound for your requirement")
