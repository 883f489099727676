"""What a link means: directions, dead links, circuits, and networks in several files."""

import io
import json
import pickle
import random
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import earwitness
from earwitness import InputError

GRID = "name,bus0,bus1,km,in_service,circuits\n1,a,b,1,True,1\n2,b,c,2,TRUE,1\n3,c,a,3,False,1\n"
GRID += "4,c,d,4,true,2\n"
TWO_WAY = nx.DiGraph(nx.Graph([(1, 2), (2, 3), (3, 1), (3, 4)]))


def save(**files):
    for name, content in files.items():
        Path(name.replace("_", ".")).write_text(content)


def written(write):
    write(TWO_WAY, stream := io.BytesIO())
    return stream.getvalue().decode()


@pytest.mark.parametrize(
    "content",
    [
        *map(written, [nx.write_graphml, nx.write_gml, nx.write_gexf, nx.write_pajek]),
        json.dumps(nx.node_link_data(TWO_WAY, edges="edges")),
        json.dumps(nx.cytoscape_data(TWO_WAY)),
        "digraph { 1 -> 2 -> 3 -> 1 -> 3 -> 2 -> 1; 3 -> 4 -> 3 }",
        "p sp 4 5\na 1 2 1\na 2 3 1\na 3 1 1\na 3 4 1\na 4 3 1\n",
        "SECTION Graph\nNodes 4\nEdges 3\nArcs 2\nE 1 2\nE 2 3\nE 3 1\nA 3 4\nA 4 3\nEND\nEOF",
        "%%MatrixMarket matrix coordinate pattern general\n4 4 5\n1 2\n2 3\n3 1\n3 4\n4 3\n",
        "&COhG\n",
    ],
    ids=lambda content: content[:30],
)
def test_a_two_way_street_does_not_protect_itself(run, content):
    save(streets=content)
    assert "two directions are one link" in run("solve streets --all-pairs --parallel-links", 3)[1]
    assert run("audit streets streets --parallel-links --json")[0]["kept"] == 4


def test_directed_graphs_in_python():
    with pytest.raises(earwitness.InfeasibleError):
        earwitness.solve(TWO_WAY, all_pairs=True, parallel_links=True)
    assert earwitness.audit(TWO_WAY, TWO_WAY, parallel_links=True).kept == 4
    arcs = [(0, 1, 3), (0, 1, 10), (1, 0, 11), (1, 0, 4), (1, 0, 20)]
    for seed in range(10):
        random.Random(seed).shuffle(arcs)
        graph = nx.MultiDiGraph([(u, v, {"km": km}) for u, v, km in arcs])
        result = earwitness.solve(graph, cost="km", all_pairs=True, parallel_links=True)
        assert sorted(km for *_, km in result.graph.edges(data="km")) == [3, 10]
        assert any("takes the lower" in note for note in result.notes)
    bare = nx.DiGraph([(0, 1), (1, 0), (1, 2, {"km": 5})])
    assert earwitness.solve(bare, cost="km", existing=[(0, 1)]).cost == 5


def test_a_table_that_lists_every_link_both_ways(run):
    save(lldp_csv="a,b\nb,a\nb,c\nc,b\n", twice_csv="a,b\na,b\nb,c\n")
    for command in "info", "solve":
        notes = run(f"{command} lldp.csv")[1]
        assert "every link is listed both ways" in notes
        assert "--parallel-links" not in notes
        assert run(f"{command} lldp.csv --parallel-links")[1].startswith("warning: ")
        assert "--parallel-links counts repeats" in run(f"{command} twice.csv")[1]


@pytest.mark.parametrize(
    ("key", "live", "dead"),
    [
        ("in_service", "True", "False"),
        ("isUp", "1", "0"),
        ("BR_STATUS", "1", "0"),
        ("status", "Connected", "Decommissioning"),
        ("Status", "Open", "Closed"),
        ("under_construction", "f", "t"),
    ],
)
def test_a_dead_link_gets_a_warning_whose_flag_works(run, key, live, dead):
    save(
        a_csv=f"from,to,{key}\na,b,{live}\nb,c,{live}\nc,a,{dead}\n",
        b_csv=f"from,to,{key}\na,b,{live}\n",
    )
    found, warning = run("info a.csv --json")
    assert (found["bridges"], warning[:9]) == (0, "warning: ")
    found, notes = run(
        f"info a.csv --json --links-where {warning.split('--links-where ')[1].split()[0]}"
    )
    assert (found["bridges"], "warning" in notes) == (2, False)
    assert run("info b.csv")[1] == ""
    assert "warning: a.csv" in run("solve b.csv --existing a.csv")[1]


def test_conditions_and_circuits(run):
    save(grid_csv=GRID)
    assert "--copies circuits" in run("info grid.csv")[1]
    for flags, bridges in {
        "": 1,
        "--copies circuits": 0,
        "--links-where in_service=true": 3,
        "--links-where IN_SERVICE=yes --copies circuits": 2,
        "--links-where km=1 --links-where km=2.0": 2,
        "--links-where km=1 --links-where km=3 --links-where in_service=true": 1,
    }.items():
        assert run(f"info grid.csv --json {flags}")[0]["bridges"] == bridges
    assert "leaves 2 sites with no link" in run("info grid.csv --links-where km=1")[1]
    for flags, cause in {
        "--links-where in_servce=true": "did you mean 'in_service'",
        "--links-where km=9": "the values are '1', '2'",
        "--links-where km": "ATTRIBUTE=VALUE",
        "--links-where km=3 --links-where in_service=true": "no link has all of",
        "--copies n": "no link has the attribute 'n'",
        "--copies in_service": "line 2: 'True' as a link's 'in_service' is no number",
        "--copies circuits --candidates all": "",
    }.items():
        assert cause in run(f"info grid.csv {flags}", 2)[1]


def test_odd_numbers_of_circuits(run):
    save(
        a_csv="from,to,n\na,b,0\nb,c,0.5\nc,d,1.9\nd,e,\ne,f,3.0\n",
        b_csv="from,to,n\na,b,2e7\na,c,2e7\n",
    )
    found, notes = run("info a.csv --copies n --json")
    assert (found["links"], found["bridges"]) == (4, 3)
    assert all(words in notes for words in ["missing for 1", "fraction for 2", "is 0 for 1"])
    assert "more than the limit" in run("info b.csv --copies n", 2)[1]


def test_a_design_of_circuits_is_written_checked_and_audited(run):
    save(grid_csv=GRID, core_txt="c\nd\n")
    flags = "--copies circuits --links-where in_service=true"
    solved = run(
        f"solve grid.csv {flags} --critical core.txt --cost km -o c.json --links d.csv --json"
    )
    assert solved[0]["cost"] == 11
    assert list(pd.read_csv("d.csv")["circuits"]) == [1] * 4
    assert run(f"check grid.csv c.json {flags} --json")[0]["cost"] == 11
    assert "another network" in run("check grid.csv c.json", 1)[0]
    for design in "d.csv", "grid.csv":
        assert run(f"audit grid.csv {design} {flags} --critical core.txt --json")[0]["kept"] == 4
    run(f"report grid.csv c.json {flags} -o r.html")
    assert "--links-where in_service=true --copies circuits" in Path("r.html").read_text()


def test_several_files_are_one_network(run):
    save(
        lines_csv="name,bus0,bus1,km\n1,a,b,1\n2,b,c,2\n",
        links_gml='graph [ node [ id 1 label "c" x 5 ] node [ id 2 label "a" ] '
        "edge [ source 1 target 2 km 4 ] ]",
        trafos_csv="from;to;km\nc;D;\nc;d;1\n",
        whole_csv="a,b\nb,c\nc,a\n",
    )
    found = run("info lines.csv --add links.gml --json")[0]
    assert found["digest"] == run("info whole.csv --json")[0]["digest"]
    assert run("solve lines.csv --add links.gml --cost km --json")[0]["cost"] == 7
    joined = "lines.csv --columns bus0,bus1 --add links.gml --add trafos.csv"
    assert (
        "trafos.csv, line 2: the link 'D' - 'c' has no 'km'"
        in run(f"solve {joined} --cost km", 2)[1]
    )
    assert run(f"info {joined}")[1].count("differ only in case") == 1
    assert "already in use" in run(f"solve {joined} --links trafos.csv", 2)[1]
    assert "shares no site" in run("info backbone.gml --add whole.csv")[1]


def test_a_table_of_sites_brings_coordinates_and_attributes(run):
    save(
        net_csv="1,2\n2,3\n3,1\n3,4\n",
        xy_csv="zone,bus,x,y,role\n1,4,6,4,edge\n1,1,0,0,core\n2,2,3,0,core\n2,3,3,4,\n2,9,,,\n",
        roles_csv="Bus;critical\n1;TRUE\n2;TRUE\n",
        others_csv="name,x,y\np,0,0\n",
    )
    found, notes = run(
        "solve net.csv --sites-file xy.csv --distance --critical-where role=core --json"
    )
    assert found["cost"] == 15
    assert "it has 1 site that net.csv lacks" in notes
    notes = run("solve net.csv --sites-file roles.csv --critical-where critical=true -o c.json")[1]
    assert "it lacks 2 sites" in notes
    run("check net.csv c.json")
    assert run("info net.csv --sites-file xy.csv --candidates all --json")[0]["links"] == 6
    assert "none of its columns names a site" in run("info net.csv --sites-file others.csv", 2)[1]


def test_the_keywords_in_python(run):
    save(grid_csv=GRID, more_csv="from,to,km,in_service\nd,a,9,true\n")
    shape = {"links_where": {"in_service": True}, "copies": "circuits", "add": "more.csv"}
    result = earwitness.solve("grid.csv", cost="km", **shape)
    assert result.cost == 16
    assert earwitness.check("grid.csv", result, **shape)
    assert earwitness.audit("grid.csv", result, **shape)
    assert earwitness.read("grid.csv", **shape).number_of_edges() == 5
    assert pickle.loads(pickle.dumps(result)).graph.edges["a", "d"]["km"] == 9

    graph = nx.MultiGraph([(0, 1, "x", {"up": False}), (0, 1, "y", {"up": True})])
    assert any("'up' marks 1 link as dead" in note for note in earwitness.solve(graph).notes)
    places = {0: {"x": 0, "y": 0}, 1: {"x": 3, "y": 0}, 2: {"x": 3, "y": 4}}
    for add in [(1, 2, {"up": 1})], nx.Graph([(1, 2, {"up": 1})]):
        for sites in places, pd.DataFrame.from_dict(places, orient="index").set_axis([0, 1, 2]):
            asked = {"add": add, "sites_file": sites, "links_where": "up=true", "distance": True}
            result = earwitness.solve(graph, **asked)
            assert (result.cost, result.graph.nodes[2]) == (7, places[2])
            assert list(result.graph[0][1]) == ["y"]


@pytest.mark.parametrize(
    "arguments",
    [
        {"add": {(0, 1): 1}},
        {"add": [(0, 1, 2)]},
        {"add": [(0,)]},
        {"add": 3},
        {"sites_file": [0, 1]},
        {"sites_file": pd.DataFrame({"x": [1]})},
        {"sites_file": {"p": {}}},
        {"links_where": [1]},
        {"copies": 2},
    ],
)
def test_wrong_keywords(arguments):
    with pytest.raises(InputError):
        earwitness.info(nx.path_graph(3), **arguments)


def test_a_site_that_only_the_existing_links_add_has_its_row_of_the_table(run):
    flags = "--sites-file towns.csv --existing built.csv --no-formal --engines networkx"
    notes = run(f"solve candidates.csv {flags} --distance --links plan.gml --routes routes.csv")[1]
    assert nx.get_node_attributes(earwitness.read("plan.gml"), "lat")["Oslo"] == 59.91
    assert "a length is the sum of the links' distances" in notes
    assert "passed over" not in notes
    assert "makes no link to those" in run(f"solve candidates.csv {flags} --candidates 2")[1]
