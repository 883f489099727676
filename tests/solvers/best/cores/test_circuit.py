"""CP-SAT's search for one ring, beside the rounds of `best`."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given, settings

from earwitness.certificates.block import Block
from earwitness.certificates.certificate import encode
from earwitness.certificates.evidence import Cycle
from earwitness.certificates.problem import SITE_FAILURE
from earwitness.checkers.checking import verify
from earwitness.solvers.best.cores import circuit
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def searched(graph, terminals, bound=None, expired=lambda: False):
    """The links that are kept after two rounds, of which the second awaits the first attempt."""
    links = np.array(sorted(map(sorted, graph.edges)))
    block = Block(len(graph), links, [list(terminals)], SITE_FAILURE)
    standing = Standing(np.arange(len(links)), bound or block.size, Cycle)
    with ThreadPoolExecutor(1) as pool:
        search = circuit.CircuitSearch(block, standing, 0, pool)
        for _ in range(2):
            search.after_round(math.inf, expired)
        search.stop()
    return nx.Graph(links[standing.incumbent].tolist())


@pytest.mark.parametrize("count", [2, 3, 5])
def test_it_finds_a_ring_just_where_there_is_one(count):
    graph = nx.Graph([(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4), (0, 1)])
    for terminals in combinations(sorted(graph), count):
        design = searched(graph, terminals)
        has_ring = any({*terminals} <= {*ring} for ring in nx.simple_cycles(graph))
        assert len(design.edges) == (5 if has_ring else 7)
        assert {*terminals} <= {*nx.k_core(design, 2)}
        assert nx.is_connected(design)


def test_it_stands_back_once_the_bound_rules_a_ring_out_or_time_is_up():
    graph = nx.complete_graph(5)
    assert len(searched(graph, range(5)).edges) == 5
    assert len(searched(graph, range(5), bound=6).edges) == 10
    assert len(searched(graph, range(5), expired=lambda: True).edges) == 10


@settings(max_examples=60)
@given(oracle.problems(max_sites=8, max_links=14))
def test_best_stays_optimal_with_it_from_the_first_round(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(circuit, "_PATIENCE", 0)
        certificate = certify(problem, "best", Options()).certificate
    verdict = verify(problem.network, certificate, engines=())
    assert verdict.kept == verdict.lower_bound == oracle.optimum(problem)


def test_the_same_ring_is_kept_whichever_thread_is_first(monkeypatch):
    problem = oracle.problem_of(nx.random_regular_graph(3, 120, seed=1).edges, "site")
    monkeypatch.setattr(circuit, "_PATIENCE", 0)
    prompt = certify(problem, "best", Options()).certificate
    monkeypatch.setattr(circuit.CircuitSearch, "found", False)  # as if it were the slower
    assert encode(certify(problem, "best", Options()).certificate) == encode(prompt)
    monkeypatch.setattr(circuit, "_PATIENCE", math.inf)
    assert certify(problem, "best", Options()).certificate.design != prompt.design
