"""`Result.routes`: which demands get routes, and how long those are."""

import pickle

import networkx as nx
import pytest

import earwitness
from earwitness import InputError, UndecidedError
from earwitness.jobs import routes as job
from earwitness.solvers.routes.finder import Finder


def ring(size, **options):
    return earwitness.solve(nx.cycle_graph(size), engines=[], formal=False, **options)


def test_any_pair_has_routes_in_the_callers_own_nodes():
    result = earwitness.solve(nx.lollipop_graph(3, 1), survive="site")
    working, backup = result.routes(3, 0)
    assert (working.sites, working.hops, working.measure) == ([3, 2, 0], 2, "hops")
    assert (backup.sites, backup.role, backup.partner) == ([3, 2, 1, 0], "backup", 0)
    assert [each.link or each.site for each in backup.unavoidable] == [(2, 3), 2]
    assert pickle.loads(pickle.dumps(result)).routes(3, 0) == [working, backup]


def test_all_pairs_get_routes_from_a_hub_of_linear_size(monkeypatch):
    assert len(ring(30).routes()) == 2 * 29
    monkeypatch.setattr(job, "HUB_HOPS_A_SITE", 5)
    with pytest.warns(UserWarning, match="23 demands are left out"):
        routes = ring(30, all_pairs=True, pairs=[(0, 9)]).routes()
    assert (sum(route.hops for route in routes), routes[0].sites[-1]) == (6 * 30, 9)


def test_few_critical_sites_get_every_pair_and_sites_to_connect_one_route():
    routes = ring(8, critical=[0, 2, 5], connect=[7]).routes()
    demands = [(route.site, route.partner) for route in routes]
    assert demands == [(0, 2), (0, 2), (0, 5), (0, 5), (2, 5), (2, 5), (7, 0)]
    assert len(ring(60, critical=range(job.MOST_CRITICAL + 1)).routes()) == 2 * job.MOST_CRITICAL


def test_a_site_has_routes_to_the_sources_and_a_pair_does_not_pass_between_them():
    result = earwitness.solve(nx.path_graph(4), sources=[0, 3])
    assert [route.sites for route in result.routes(1)] == [[1, 0], [1, 2, 3]]
    assert [route.sites for route in result.routes(1, 2)] == [[1, 2]]
    assert result.excused == []


def test_a_design_may_survive_each_group_with_no_two_routes_that_share_none():
    graph = nx.complete_bipartite_graph("st", "abc")
    risks = {pair: [("s", site) for site in pair] for pair in ("ab", "ac", "bc")}
    routes = earwitness.solve(graph, pairs=[("s", "t")], risks=risks).routes()
    assert [route.role for route in routes] == ["working", "detour", "detour"]
    for route in routes[1:]:
        (avoided,) = (each.risk for each in route.avoids if each.risk)
        assert routes[0].sites[1] in avoided
        assert route.sites[1] not in avoided


@pytest.mark.parametrize(
    ("built", "length", "measure"),
    [(("a", "b"), 1.5, "km"), (("a", "d", {"km": 0.5}), 0.5, "km"), (("a", "d"), 1, "hops")],
)
def test_an_existing_link_is_as_long_as_the_files_say(built, length, measure):
    graph = nx.Graph()
    graph.add_edges_from(["ab", "bc", "cd", "ac", "bd"], km=1.5)
    result = earwitness.solve(graph, cost="km", existing=nx.Graph([built]))
    working = result.routes(*built[:2])[0]
    assert (working.length, working.measure) == (length, measure)


def test_an_existing_link_that_is_not_listed_has_the_distance_of_its_ends():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (3, 0), 2: (3, 4)}, "pos")
    routes = earwitness.solve(graph, distance=True, existing=[(0, 2)]).routes(0, 2)
    assert [(route.length, route.measure) for route in routes] == [(5, "distance"), (7, "distance")]


def test_routes_and_the_graph_have_the_copies_that_the_design_keeps():
    graph = nx.MultiGraph()
    for cost, duct in (1, "north"), (2, "north"), (7, "south"):
        graph.add_edge("a", "b", cost=cost, duct=duct)
    result = earwitness.solve(graph, cost="cost", risk_by="duct", parallel_links=True)
    assert [(route.copies, route.length) for route in result.routes()] == [([0], 1), ([2], 7)]
    assert sorted(duct for *_, duct in result.graph.edges(data="duct")) == ["north", "south"]


@pytest.mark.parametrize(
    ("sites", "message"), [((0,), "no source"), ((1, 1), "given twice"), ((0, "x"), "no site 'x'")]
)
def test_sites_that_have_no_routes_are_refused(sites, message):
    with pytest.raises(InputError, match=message):
        ring(4).routes(*sites)


def test_only_checked_routes_of_a_verified_design_are_returned(monkeypatch):
    with pytest.raises(InputError, match="rejected has no routes"):
        earwitness.audit(nx.cycle_graph(4), nx.path_graph(4)).routes()
    found = Finder.routes
    monkeypatch.setattr(Finder, "routes", lambda *demand: found(*demand)[:1])
    with pytest.raises(UndecidedError, match="the checker rejected the routes"):
        ring(4).routes(0, 2)
