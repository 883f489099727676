"""`earwitness.audit`, and repairs of networks too large for brute force."""

import random
import runpy
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from folders import EXAMPLES
from oracle import both_models

import earwitness
from earwitness.jobs import audit
from earwitness.jobs.request import Watch
from earwitness.solvers.repair import Repair


def test_findings_are_in_the_callers_own_nodes():
    network = nx.grid_2d_graph(2, 3)
    design = [((0, 0), (0, 1)), ((0, 1), (0, 2)), ((1, 0), (1, 1)), ((0, 0), (1, 2))]
    result = earwitness.audit(network, design, survive="site")
    assert (bool(result), result.holds, result.certificate, result.edges) == (
        False,
        False,
        None,
        [],
    )
    assert result.foreign_links == [((0, 0), (1, 2))]
    assert (result.left_out, result.cut_off) == ([(1, 2)], [[(1, 0), (1, 1)]])
    sites = [(point.site, point.pair) for point in result.points_of_failure if point.link is None]
    assert sites == [((0, 1), ((0, 0), (0, 2)))]
    assert nx.is_biconnected(network.edge_subgraph(result.repair.design))


def test_a_missed_ratio_is_false_but_keeps_its_certificate(tmp_path):
    network = nx.complete_graph(5)
    result = earwitness.audit(network, network, max_ratio=1.9)
    assert (bool(result), result.verdict, result.holds) == (False, "rejected", True)
    assert "more than 1.9 times" in result.reason
    result.save(tmp_path / "own.json")
    assert earwitness.check(network, tmp_path / "own.json").kept == 10
    assert earwitness.audit(network, network, max_ratio=2)


def test_a_float_means_what_it_says():
    network = nx.cycle_graph(20)
    network.add_edges_from([(0, 5), (0, 10), (0, 15)])
    assert Fraction(1.15) < Fraction(23, 20)
    assert earwitness.audit(network, network, max_ratio=1.15)


@pytest.mark.parametrize(
    ("smallest", "bound", "stops"), [(11, 9, False), (11, 10, True), (9, 8, True)]
)
def test_the_search_stops_once_the_gate_is_decided(smallest, bound, stops, monkeypatch):
    monkeypatch.setattr(audit, "LEAST_SECONDS", 0)
    watch = audit._until_decided(Watch(), Fraction(11, 10), 11)
    watch.progress(smallest, bound)
    assert watch.interrupt.is_set() == stops


@pytest.mark.parametrize("size", [0, 1, 2])
def test_tiny_networks(size):
    network = nx.path_graph(size)
    assert earwitness.audit(network, network, max_ratio=1).optimal
    assert earwitness.audit(network, []).holds == (size < 2)
    assert earwitness.audit(network, [("x", "y")]).foreign_links == [("x", "y")]


def test_an_infeasible_requirement_raises():
    with pytest.raises(earwitness.InfeasibleError) as error:
        earwitness.audit(nx.path_graph(3), [(0, 1)], critical=[0, 2])
    assert earwitness.check(nx.path_graph(3), error.value.result).verdict == "infeasible"


def test_a_wrong_repair_is_never_offered(monkeypatch):
    monkeypatch.setattr(audit, "repair", lambda _, kept, options: Repair(np.zeros_like(kept)))
    with pytest.raises(earwitness.UndecidedError, match="internal error"):
        earwitness.audit(nx.cycle_graph(4), nx.path_graph(4))


def test_counts_on_a_long_path_have_a_closed_form():
    size = 6000
    critical = range(0, size, 3)
    result = earwitness.audit(nx.cycle_graph(size), nx.path_graph(size), "site", critical)
    counts = {point.site: point.affected for point in result.points_of_failure if not point.link}
    sides = {site: ((site + 2) // 3, len(critical) - 1 - site // 3) for site in range(1, size - 3)}
    assert counts == {site: before * after for site, (before, after) in sides.items()}
    assert result.repair.add == [(0, size - 1)]


@both_models
def test_unpruned_repairs_hold_on_larger_networks(survive):
    for seed in range(25):
        generator = random.Random(seed)
        network = nx.barabasi_albert_graph(60, 2, seed)
        design = generator.sample(list(network.edges), generator.randrange(70))
        pairs = [generator.sample(range(60), 2) for _ in range(generator.randint(1, 20))]
        result = earwitness.audit(network, design, survive, None, pairs, 0, where_possible=True)
        paths = nx.node_connectivity if survive == "site" else nx.edge_connectivity
        repaired = nx.Graph(result.repair.design)
        assert all(paths(repaired, *pair) > 1 or paths(network, *pair) == 1 for pair in pairs[:2])


def test_a_repair_may_pass_sites_that_no_pair_names():
    fan = nx.wheel_graph(12)
    fan.remove_edge(1, 11)
    result = earwitness.audit(fan, nx.star_graph(11), "site", pairs=[(3, 7)], time_limit=0)
    assert result.repair.add == [(3, 4), (4, 5), (5, 6), (6, 7)]


def test_the_networkx_example(capsys):
    runpy.run_path(str(EXAMPLES / "audit_networkx.py"))
    before, after = capsys.readouterr().out.split("\n\n")
    assert "19 single points of failure" in before
    assert "Verified by" in after
    assert "an optimal design has 20 links" in after
