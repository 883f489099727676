"""Where a network is weak, what no design avoids, and what a smaller design gives up."""

import re
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from oracle import both_models

import earwitness

CHOKE = "from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\nf,g\n"


def failures(graph, kinds=("link", "site")):
    """Each failure, as its site and its link, with the graph that it leaves."""
    for site in graph if "site" in kinds else ():
        yield site, None, nx.restricted_view(graph, [site], [])
    for u, v, key in graph.edges(keys=True) if "link" in kinds else ():
        yield None, frozenset((u, v)), nx.restricted_view(graph, [], [(u, v, key)])


def sparse(seed):
    graph = nx.MultiGraph(nx.gnm_random_graph(9, 6 + seed % 7, seed=seed))
    graph.add_edges_from(list(graph.edges())[:: 4 + seed % 3])
    return graph


@pytest.mark.parametrize("parallel", [False, True])
def test_strands_are_the_sites_outside_the_largest_part(parallel):
    for seed in range(60):
        graph = sparse(seed) if parallel else nx.MultiGraph(nx.Graph(sparse(seed)))
        expected = {}
        for site, link, rest in failures(graph):
            piece = nx.node_connected_component(graph, min(link) if link else site) - {site}
            parts = nx.connected_components(rest.subgraph(piece))
            if strands := len(piece) - max(map(len, parts), default=0):
                expected[site, link] = strands
        points = earwitness.info(sparse(seed), parallel_links=parallel).points_of_failure
        assert {(p.site, p.link and frozenset(p.link)): p.strands for p in points} == expected
        assert [p.strands for p in points] == sorted(expected.values(), reverse=True)


def test_info_ranks_and_draws_them(run):
    Path("choke.csv").write_text(CHOKE)
    Path("more.csv").write_text("g,a\n")
    points = run("info choke.csv --json")[0]["points_of_failure"]
    assert points[:2] == [
        {"site": "d", "link": None, "strands": 3},
        {"site": None, "link": ["c", "d"], "strands": 3},
    ]
    assert [point["strands"] for point in points] == [3, 3, 2, 1, 1]
    printed = run("info choke.csv --report weak.html")[0]
    assert "worst first:\n  site 'd' strands 3 sites\n" in printed
    assert printed == f"{earwitness.info('choke.csv')}\n"
    page = Path("weak.html").read_text()
    assert "2 bridges and 3 cut sites; the worst strands 3 sites" in page
    assert 'data-style="worst-site"' in page
    earwitness.info("choke.csv", existing="more.csv").report("weak.svg")
    assert "No failure of one link or site strands" in Path("weak.svg").read_text()
    assert run("info choke.csv --existing more.csv --json")[0]["bridges"] == 0
    Path("more.csv").write_text("a,b\n")
    assert run("info choke.csv --forbid more.csv --json")[0]["bridges"] == 4


def test_python_has_the_keys_of_the_json(run):
    found, info = run("info backbone.gml --json")[0], earwitness.info("backbone.gml")
    assert found.pop("bridge_list") == list(map(list, info.bridge_list))
    assert len(found.pop("points_of_failure")) == len(info.points_of_failure)
    assert found == {key: getattr(info, key) for key in found}


@both_models
def test_a_lowered_requirement_names_what_no_design_avoids(survive):
    kinds, named = ("link", survive), 0
    for seed in range(30):
        graph = nx.MultiGraph(nx.Graph(sparse(seed)))
        for asked in {"critical": [0, 1, 2]}, {"pairs": [(0, 5), (3, 4)]}, {"all_pairs": True}:
            pairs = asked.get("pairs") or combinations(asked.get("critical", graph), 2)
            pairs = [pair for pair in pairs if nx.has_path(graph, *pair)]
            expected = {
                f"site '{site}'" if link is None else "link '{}' - '{}'".format(*sorted(link))
                for site, link, rest in failures(graph, kinds)
                if any(site not in pair and not nx.has_path(rest, *pair) for pair in pairs)
            }
            quick = {"solver": "dfs", "engines": [], "formal": False, "where_possible": True}
            text = str(earwitness.solve(graph, survive, **asked, **quick))
            found = re.findall(r"(?m)^ +(.*) (?:strands|separates) ", text)
            assert {*found} <= expected
            assert len(found) == min(len(expected), 3)
            assert (f"avoid {len(expected)} single point" in text) == bool(expected)
            named += len(found)
    assert named > 50


def test_audit_and_its_report_name_them_too(run):
    Path("chain.csv").write_text("a,b\nb,c\nc,d\n")
    assert "link 'b' - 'c' strands 2 sites" in run("audit chain.csv chain.csv --report r.html")[0]
    assert "No design can avoid 3 single points of failure" in Path("r.html").read_text()


@both_models
def test_a_smaller_design_says_what_it_gives_up(survive):
    def served(graph, kind):
        pairs = {pair for pair in combinations(graph, 2) if nx.has_path(graph, *pair)}
        for site, _, rest in failures(graph, [kind]):
            pairs = {pair for pair in pairs if site in pair or nx.has_path(rest, *pair)}
        return pairs - set(nx.bridges(nx.Graph(graph))) if kind == "site" else pairs

    losses = 0
    for seed in range(25):
        graph = sparse(seed)
        asked = {"critical": [0, 1], "where_possible": True, "optional_sites": seed % 2}
        result = earwitness.audit(graph, graph, survive, parallel_links=True, formal=False, **asked)
        smaller = nx.empty_graph(9, nx.MultiGraph)
        smaller.add_edges_from(result.smaller.design if result.smaller else graph.edges())
        expected = [len(served(graph, k) - served(smaller, k)) for k in ("link", "site", None)]
        lost = result.smaller and result.smaller.gives_up
        assert ([lost.link, lost.site, lost.connection] if lost else [0, 0, 0]) == expected
        losses += any(expected)
    assert losses > 10


def test_an_uplink_is_not_dropped_in_silence(run):
    Path("leaf.csv").write_text("l1,s1\nl1,s2\nl2,s1\nl2,s2\nl3,s2\nl3,s2\n")
    command = "audit leaf.csv leaf.csv --survive site --parallel-links"
    printed = run(f"{command} --report r.html")[0]
    assert "4 pairs would no longer survive every link failure" in printed
    assert "link 'l3' - 's2' strands 1 site" in printed
    assert "4 pairs would no longer survive" in Path("r.html").read_text()
    points = [{"site": None, "link": ["l3", "s2"], "strands": 1}]
    lost = {"link": 4, "site": 0, "connection": 0, "points": points}
    assert run(f"{command} --json")[0]["smaller"]["gives_up"] == lost
    full = nx.complete_graph(4)
    assert "Gives up: no protection against any one" in str(earwitness.audit(full, full, "site"))


def test_an_unknown_site_comes_before_the_damage(run):
    Path("net.csv").write_text("Paris,Lyon\nLyon,Nice\nNice,Paris\n")
    Path("design.csv").write_text("Paris,Lyon\nLyon,Nice\nNice,Pariss\nNice,Qux\n")
    lines = run("audit net.csv design.csv --report r.html", 1)[0].splitlines()
    assert lines[1:3] == [
        "Unknown:  the network has no site 'Pariss'; did you mean 'Paris'?",
        "Unknown:  the network has no site 'Qux'.",
    ]
    assert "did you mean" in Path("r.html").read_text()
    found = run("audit net.csv design.csv --json", 1)[0]["unknown_sites"]
    assert found == [{"site": "Pariss", "nearest": "Paris"}, {"site": "Qux", "nearest": None}]
    assert earwitness.audit("net.csv", "design.csv").unknown_sites == {
        "Pariss": "Paris",
        "Qux": None,
    }
