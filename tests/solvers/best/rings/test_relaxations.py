"""The linear programs about rings and spurs, each held against the checker's rules."""

import math
from dataclasses import replace
from itertools import combinations, islice

import networkx as nx
import numpy as np
import pytest

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.evidence import Branch, Rounded
from earwitness.certificates.problem import FAILURES
from earwitness.checkers.rules.dual import RingProof
from earwitness.solvers.best.branch_cut import prover
from earwitness.solvers.best.branch_cut.cut_loop import Cutter
from earwitness.solvers.best.branch_cut.multipliers import Argument, argue, write
from earwitness.solvers.best.branch_cut.prover import Prover
from earwitness.solvers.best.branch_cut.relaxation import Relaxation
from earwitness.solvers.best.branch_cut.rough import approximate
from earwitness.solvers.best.rings import formulation
from earwitness.solvers.best.rings.ascent import Ascent
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.standing import Standing


def towns(count, critical, survive="link"):
    """A complete block, with distances as costs."""
    x, y = np.random.default_rng(count).random((2, count))
    places = 1000 * (x + 1j * y)
    links = np.array(list(combinations(range(count), 2)))
    costs = np.abs(np.diff(places[links])).ravel().astype(np.int64)
    everyone = np.ones(count, dtype=bool)
    return PricedBlock(count, links, [list(range(critical))], FAILURES[survive], costs, everyone)


def formulated(block, design=None):
    """From a first design, which by default is one ring through the sites in their order."""
    if design is None:
        design = np.flatnonzero(np.isin(np.diff(block.links).ravel(), [1, block.size - 1]))
    standing = Standing(design, 0, None, costs=block.costs)
    ascent = Ascent(2 * np.tile(block.costs, 3), {})
    return formulation.RingFormulation(RingRows(block), standing, ascent, 0), standing


def result_of(steps):
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        return stop.value


@pytest.fixture
def few_near_links(monkeypatch):
    for name, value in ("_CROWDED", 0), ("_HEEDED", 1), ("NEAREST", 1):
        monkeypatch.setattr(formulation, name, value)


@pytest.mark.parametrize(("critical", "survive"), [(36, "link"), (12, "link"), (20, "site")])
def test_far_links_are_brought_in_until_the_proof_holds_for_all(critical, survive, few_near_links):
    block = towns(36, critical, survive)
    rings, standing = formulated(block)
    at_first = len(rings.rows.near)
    list(Prover(rings, standing, 0).steps())
    assert at_first < len(rings.rows.near) < len(block.links)
    assert RingProof(block, standing.evidence()).bound() >= standing.bound == standing.cost


def test_a_case_is_proved_if_the_links_that_it_brings_in_need_no_column(monkeypatch):
    monkeypatch.setattr(formulation, "_CROWDED", 0)
    monkeypatch.setattr(formulation, "_HEEDED", 1)
    monkeypatch.setattr(Prover, "_tighten", lambda _: iter([math.inf]))  # so only the tree prices
    for count, critical in (13, 6), (14, 14), (17, 8):
        rings, standing = formulated(towns(count, critical))
        list(islice(Prover(rings, standing, 0).steps(), 3000))
        assert standing.closed


def test_a_tree_that_is_too_slow_for_its_goal_proves_a_lower_one(monkeypatch):
    monkeypatch.setattr(prover, "_FEWEST_CASES", 3)
    monkeypatch.setattr(Prover, "_dive", lambda _: iter([math.inf]))  # so the gap stays wide
    cube = nx.convert_node_labels_to_integers(nx.hypercube_graph(6))
    links = np.array(sorted(cube.edges))
    costs = np.random.default_rng(0).integers(100, 111, len(links))
    is_even = np.array([site.bit_count() % 2 == 0 for site in cube])
    block = PricedBlock(len(cube), links, [], FAILURES["link"], costs, is_even)
    rings, standing = formulated(block, design=np.arange(len(links)))
    list(islice(Prover(rings, standing, 0).steps(), 1500))
    evidence = standing.evidence()
    assert any(isinstance(node, Branch) for node in evidence.tree)
    assert RingProof(block, evidence).bound() >= standing.bound


def test_a_hub_with_cheap_links_needs_no_long_search_under_site_failure():
    block = towns(30, 30, "site")
    costs = np.where(block.links[:, 0] == 0, 1 + block.costs // 20, block.costs)
    rings, standing = formulated(replace(block, costs=costs))
    list(islice(Prover(rings, standing, 0).steps(), 3000))
    assert standing.closed


def test_a_sum_that_asks_too_much_of_far_links_claims_no_more_than_it_proves(few_near_links):
    block = towns(20, 8)
    rings, _ = formulated(block)
    terms = dict.fromkeys(rings.rows.of_single_sites(), 200)
    _, claimed = rings.least(terms, 1, {})
    proved = RingProof(block, write([Argument(terms, 1, 0)], rings.rows)).bound()
    assert claimed <= proved < 2 * sum(terms.values())


def test_an_impossible_case_is_proved_by_a_ray():
    block = towns(3, 3)
    rings, standing = formulated(block)
    cutter = Cutter(rings, Relaxation(rings), np.random.default_rng(0))
    list(cutter.start())
    tree = [Branch(int(rings.leaders[0]))]
    for value in 0, 1:
        cutter.relaxation.fix({0: value})
        point = result_of(cutter.solve())
        assert point.is_possible == bool(value)
        tree.append(argue(rings, point, {0: value}, standing.cost))
    assert RingProof(block, write(tree, rings.rows)).bound() == standing.cost


def test_combs_are_sums_of_cuts_that_the_checker_follows():
    block = towns(50, 50)
    rings, standing = formulated(block)
    list(Prover(rings, standing, 0).steps())
    evidence = standing.evidence()
    assert any(isinstance(row, Rounded) and row.divisor == 4 for row in evidence.rows)
    assert RingProof(block, evidence).bound() == standing.cost


@pytest.mark.parametrize("critical", [30, 10])
def test_rough_solves_prove_nearly_the_optimum(critical):
    block = towns(30, critical)
    (rings, exact), (roughly, rough) = formulated(block), formulated(block)
    list(Prover(rings, exact, 0).steps())
    list(islice(approximate(roughly, rough, 0), 4000))
    assert 0.97 * exact.cost < rough.bound <= RingProof(block, rough.evidence()).bound()
