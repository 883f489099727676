"""Flows, dominoes and the sides that idle sites take."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.problem import FAILURES
from earwitness.solvers.best.branch_cut.separation import flows, min_cuts
from earwitness.solvers.best.branch_cut.separation.adoption import adoptions, along_cheapest_tree
from earwitness.solvers.best.branch_cut.separation.dominoes import snug_rows
from earwitness.solvers.best.branch_cut.separation.min_cuts import CutFinder
from earwitness.solvers.best.branch_cut.separation.support import Support
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.cores.rows import CoreRows
from earwitness.solvers.best.native import PLAIN
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.interface import Options


def weighted(seed):
    """A graph with capacities in quarters, and a finder for it."""
    chance = random.Random(seed)
    graph = nx.gnm_random_graph(9, chance.randint(12, 26), seed)
    for link in graph.edges:
        graph.edges[link]["capacity"] = chance.randint(1, 4) / 4
    capacities = np.array([capacity for *_, capacity in graph.edges(data="capacity")])
    return graph, CutFinder(len(graph), np.array(graph.edges), capacities)


@pytest.mark.parametrize("removed", [-1, 8])
def test_there_is_a_weak_side_just_if_a_cut_between_probes_is_too_small(removed):
    verdicts = set()
    for seed in range(40):
        graph, finder = weighted(seed)
        graph.remove_nodes_from([removed])
        least = min(nx.minimum_cut_value(graph, 0, probe) for probe in range(1, 5))
        for need in 1, 2:  # on one finder, which must forget the first flows
            sides = list(filter(None, finder.weak_sides(range(5), need, removed)))
            assert bool(sides) == (least < need)
            assert all(nx.cut_size(graph, side, weight="capacity") < need for side in sides)
            verdicts.add(bool(sides))
    assert verdicts == {False, True}


def test_only_a_probe_that_gets_its_need_becomes_a_sink():
    needs = {1: 2.0, 2: 1.5, 3: 1.5, 4: 1.0}
    for seed in range(40):
        (graph, finder), sinks = weighted(seed), {0}
        sides = list(filter(None, finder.short_sides(needs, sinks)))
        served = {s for s, need in needs.items() if nx.minimum_cut_value(graph, 0, s) >= need}
        assert sinks == {0} | served
        assert [side[0] for side in sides] == sorted(needs.keys() - served)


def test_compiled_flows_find_the_same_sides_for_the_same_work(monkeypatch):
    def found():
        finders = [weighted(seed)[1] for seed in range(20)]
        return [(side, each.work) for each in finders for side in each.weak_sides(range(9), 2)]

    compiled = Compilation((flows,), Options()).wait(lambda: False)
    monkeypatch.setattr(min_cuts, "ready", lambda _: compiled)
    quickly = found()
    monkeypatch.setattr(min_cuts, "ready", lambda _: PLAIN)
    assert found() == quickly


def prism():
    """The links of a prism, and values: five whole rungs, between two rings of halves."""
    links = np.array(nx.circular_ladder_graph(5).edges)
    return links, np.where(np.abs(links[:, 0] - links[:, 1]) == 5, 1, 0.5)


def test_snug_rows_have_the_links_and_the_slack_of_their_sets():
    links, values = prism()
    members, order = [[site] for site in range(10)], np.random.default_rng(0).random(10)
    rows = list(snug_rows(members, links, np.arange(len(links)), values, order))
    for parts, own, slack in rows:
        label = np.zeros(10)
        for number, part in enumerate(parts, 1):
            label[part] = number
        between = np.flatnonzero(label[links[:, 0]] != label[links[:, 1]])
        assert own == set(between.tolist())
        assert slack == pytest.approx(values[between].sum() - 1 - len(parts))
    assert any(sorted(map(len, row.parts)) == [2, 2] for row in rows)


@pytest.mark.parametrize(
    ("builder", "required", "asked"),
    [
        (CoreRows, range(10), {0, 1, 2}),  # a core need not pass the other sites
        (RingRows, [0, 1, 2], {0, 1, 2}),
        (RingRows, [0, 1, 2, 8], {0, 1, 2, 8}),  # a ring or a spur must reach site 8
    ],
)
def test_parity_gets_no_set_that_a_design_may_pass_by(builder, required, asked):
    links, values = prism()
    costs, required = np.ones(len(links), dtype=np.int64), np.isin(np.arange(10), required)
    block = PricedBlock(10, links, [[0, 1, 2]], FAILURES["link"], costs, required)
    support = Support(builder(block), np.append(values, np.ones(10)))
    rows = support.snug_rows(np.random.default_rng(0))
    sets = {frozenset(sites) for row in rows for sites in row.sets}
    assert all(set() < sites & asked < asked for sites in sets)
    rungs = {frozenset([site, site + 5]) for site in range(5)}
    assert sets & rungs == {rung for rung in rungs if rung & asked}


def test_an_idle_site_follows_the_side_that_keeps_the_dearest_link_in_the_cut():
    places = np.array([0, 1, 2, 3, 4, 9, 10])
    links = np.array(list(combinations(range(7), 2)))
    nearby = along_cheapest_tree(7, links, np.diff(places[links]).ravel())
    assert dict(adoptions(nearby, [0, 6], range(1, 6))) == {1: 0, 2: 0, 3: 0, 4: 0, 5: 6}


def test_where_links_cost_alike_the_cut_runs_midway():
    nearby = [[(0, other) for other in around] for around in nx.path_graph(6).adj.values()]
    assert dict(adoptions(nearby, [0, 5], range(1, 5))) == {1: 0, 2: 0, 3: 5, 4: 5}
