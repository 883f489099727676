"""One allowance pays for the whole check, whichever part of a certificate asks for the work."""

import json
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import oracle
import pytest
from forging import document_of, reason_for, verdict_of, with_design
from sample_blocks import block_of, theta

from earwitness.certificates import limits
from earwitness.certificates.block import PricedBlock
from earwitness.certificates.evidence import Branch, Degree, Dual, Leaf, Rings
from earwitness.certificates.problem import LINK_FAILURE
from earwitness.checkers.opinions.cases import BlockQuestion
from earwitness.checkers.rules import paths
from earwitness.checkers.rules.allowance import Allowance, OverAllowance
from earwitness.checkers.rules.dual import Proof, RingProof
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify

EMPTY_LEAF = [["leaf", [], 1]]


def ring(size, first=0):
    return list(pairwise(f"{site:03}" for site in [*range(first, first + size), first]))


def with_duals(problem, blocks, **proof):
    """Every link kept, and each of these blocks bounded by its size with the same proof."""
    document = with_design(problem, oracle.offered(problem))
    evidence = {"kind": "dual", "regions": [], "rows": [], "tree": EMPTY_LEAF, **proof}
    entries = [{"sites": sites, "bound": len(sites), "evidence": evidence} for sites in blocks]
    return document | {"blocks": entries, "lower_bound": document["lower_bound"] + len(blocks)}


@pytest.fixture
def allow(monkeypatch):
    monkeypatch.setattr(limits, "EARNED_STEPS", 0)
    return lambda steps: monkeypatch.setattr(limits, "MAX_STEPS", steps)


def test_blocks_share_the_allowance(allow):
    problem = oracle.problem_of(ring(10) + ring(10, first=10))
    blocks = [problem.network.sites[:10], problem.network.sites[10:]]
    rows = [["degree", 0]] * 100
    allow(10_000)
    for block in blocks:
        assert verdict_of(problem, with_duals(problem, [block], rows=rows)).verdict == "verified"
    assert reason_for(problem, with_duals(problem, blocks, rows=rows)).startswith("limit: ")


@pytest.mark.parametrize("row", [["cut", 0], ["partition", [0], 249]])
def test_the_walk_over_listed_pairs_is_charged_before_it_starts(row):
    sites = [f"{site:03}" for site in range(250)]
    problem = oracle.problem_of(ring(250), "site", pairs=list(combinations(sites, 2)))
    proof = {"regions": [[list(range(249)), []]], "rows": [row] * 40_000}
    assert reason_for(problem, with_duals(problem, [sites], **proof)).startswith("limit: ")


def test_the_sum_for_a_rounded_row_is_charged(allow):
    problem = oracle.problem_of(ring(10))
    rows = [["degree", 0], ["rounded", [[0, 1]] * 10_000, 10_000]]
    document = with_duals(problem, [problem.network.sites], rows=rows)
    assert verdict_of(problem, document).verdict == "verified"
    allow(10_000)
    assert reason_for(problem, document).startswith("limit: ")


def test_each_leaf_pays_for_the_variables_that_it_visits():
    block = block_of(nx.cycle_graph(50).edges)
    priced = PricedBlock(50, block.links, [], LINK_FAILURE, np.ones(50, int), block.terminal)
    tree = [*map(Branch, range(40)), *[Leaf([], 1)] * 41]
    with pytest.raises(OverAllowance):
        Proof(block, Dual([], [], tree), allowance=Allowance(4000)).bound()
    with pytest.raises(OverAllowance):
        RingProof(priced, Rings(0, [], [], tree), allowance=Allowance(800)).bound()


def test_each_leaf_pays_for_its_copy_of_a_row():
    block = block_of(theta(1, 1, 1))
    rows = [Degree(site) for site in range(5)]

    def spent(terms):
        allowance = Allowance()
        list(BlockQuestion("", block, 6, Dual([], rows, [Leaf(terms, 1)])).cases(allowance))
        return allowance.spent

    assert spent([(2, 1), (3, 1)]) - spent([(2, 1)]) >= 3 * limits.STORED_STEPS


def test_the_json_itself_is_charged_before_it_is_parsed(allow):
    problem = oracle.problem_of(ring(4))
    allow(10_000)
    assert verdict_of(problem, json.dumps(document_of(problem)).encode()).verdict == "verified"
    assert reason_for(problem, b"[" + b"[]," * 1000).startswith("limit: ")


def test_a_larger_network_earns_a_larger_allowance(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 1000)
    problem = oracle.problem_of(nx.ladder_graph(500).edges)
    assert verdict_of(problem, json.dumps(document_of(problem)).encode()).verdict == "verified"


def test_a_repeated_term_is_one_row_for_the_engines():
    problem = oracle.problem_of(theta(1, 1, 1), "site")
    rows = [["degree", site] for site in (2, 3, 4)]
    tree = [["leaf", [[0, 1], [1, 1], [2, 1]] * 1000, 1000]]
    document = with_duals(problem, [list("01234")], rows=rows, tree=tree) | {"lower_bound": 6}
    document["blocks"][0]["bound"] = 6
    cases = []
    found = verdict_of(problem, document, engines=None, on_case=cases.append)
    assert (found.optimal, found.remarks.engines) == (True, ["networkx", "z3", "ortools"])
    assert [len(case.rows) for case in cases] == [4]


def test_the_engines_cases_are_charged_too(allow):
    problem = oracle.problem_of(theta(1, 1, 1, 1))
    document = document_of(problem)
    allow(100)
    by_default = verdict_of(problem, document, engines=None)
    assert (by_default.verdict, by_default.remarks.engines) == ("verified", ["networkx"])
    assert set(by_default.remarks.skipped.values()) == {"not quick"}
    insisted = verdict_of(problem, document, engines=["z3"])
    assert (insisted.verdict, insisted.kept) == ("undecided", None)
    assert insisted.reason == "with the engines' cases, it takes over 100 steps to check"


def test_a_repeated_degree_entry_takes_one_flow(monkeypatch):
    problem = oracle.problem_of(combinations(range(5), 2), paths=3)
    document = document_of(problem, "sparse")
    flows, counter = [], paths.path_counter

    def counting(*arguments):
        count_paths = counter(*arguments)
        return lambda *pair: flows.append(pair) or count_paths(*pair)

    monkeypatch.setattr(paths, "path_counter", counting)
    assert verdict_of(problem, document).lower_bound == 8
    once = len(flows)
    assert verdict_of(problem, document | {"degrees": document["degrees"] * 500}).lower_bound == 8
    assert len(flows) == 2 * once > 0


@pytest.mark.parametrize("form", ["pairs", "critical", "degrees"])
def test_flows_that_only_the_certificate_asks_for_are_charged(form, allow):
    """Two cliques on a bridge, so that a lowered requirement is checked pair by pair."""
    links = nx.barbell_graph(6, 0).edges
    every = [(str(u), str(v), 3) for u, v in combinations(range(6), 2)]
    asked = {"pairs": {"pairs": every}, "critical": {"critical": range(12)}, "degrees": {}}[form]
    problem = oracle.problem_of(links, paths=3, where_possible=True, **asked)
    document = with_design(problem, oracle.offered(problem))
    if form == "degrees":
        document |= {"degrees": every, "lower_bound": 11}
    assert verdict_of(problem, document).verdict == "verified"
    allow(500)
    assert reason_for(problem, document).startswith("limit: ")
    given = verdict_of(problem, document, asked=problem)
    assert given.verdict == ("rejected" if form == "degrees" else "verified")


def test_the_solver_keeps_all_its_blocks_within_the_steps_that_it_is_given(monkeypatch):
    graph = nx.disjoint_union_all([nx.petersen_graph()] * 4)
    problem = oracle.problem_of(graph.edges, "site")
    allowance = Allowance()
    monkeypatch.setattr(Allowance, "of", lambda *_: allowance)

    def bound_and_cost(**options):
        allowance.spent = 0
        found = verdict_of(problem, certify(problem, "best", Options(**options)).certificate)
        return found.lower_bound, allowance.spent

    bound, cost = bound_and_cost()
    assert bound == 44
    fewer, cheaper = bound_and_cost(steps=cost // 2)
    assert 40 <= fewer < bound
    assert cheaper <= cost // 2
