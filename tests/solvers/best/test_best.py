"""`best` against brute force, and its promises about time, starts and seeds."""

import random
import time
from itertools import count
from threading import Event

import networkx as nx
import numpy as np
import oracle
import pytest
from highspy import Highs, HighsModelStatus
from hypothesis import given, settings
from oracle import both_models

from earwitness.certificates.certificate import encode
from earwitness.checkers.checking import verify
from earwitness.solvers.best.driver import best
from earwitness.solvers.blocks import decompose
from earwitness.solvers.interface import Options
from earwitness.solvers.paper.dfs import dfs
from earwitness.solvers.pipeline import certify


def solved(problem, engines=(), **options):
    certified = certify(problem, "best", Options(**options))
    verdict = verify(problem.network, certified.certificate, engines=engines)
    assert verdict.verdict in ("verified", "infeasible"), verdict.reason
    return certified, verdict


def thinned_grid(side, survive, **requirement):
    chance = random.Random(side)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    links = [link for link in grid.edges if chance.random() < 0.85]
    return oracle.problem_of(links, survive, **requirement)


def largest_block(problem):
    return max((part.block for part in decompose(problem).blocks), key=lambda block: block.size)


@settings(max_examples=200)
@given(oracle.problems(max_sites=8, max_links=12))
def test_it_proves_the_optimum_of_brute_force(problem):
    certified, verdict = solved(problem)
    assert certified.finished
    assert verdict.kept == verdict.lower_bound == oracle.optimum(problem)


@both_models
@pytest.mark.parametrize("ring", [5, 11])
def test_cubic_networks_with_no_hamiltonian_cycle_need_one_more_link(survive, ring):
    graph = nx.generalized_petersen_graph(ring, 2)
    _, verdict = solved(oracle.problem_of(graph.edges, survive), engines=["z3", "ortools"])
    assert verdict.kept == verdict.lower_bound == 2 * ring + 1


@both_models
def test_a_deadline_in_the_past_still_gives_three_halves(survive):
    certified, verdict = solved(thinned_grid(12, survive), deadline=time.monotonic() - 1)
    assert not certified.finished
    assert verdict.lower_bound < verdict.kept <= 1.5 * verdict.lower_bound


def test_an_interrupt_returns_the_figures_last_shown():
    block = largest_block(thinned_grid(16, "site"))
    interrupt, shown = Event(), []

    def progress(kept, bound):
        shown.append((kept, bound))
        if len(shown) == 2:
            interrupt.set()

    solution = best(block, Options(interrupt=interrupt, progress=progress))
    assert len(shown) == 2
    assert (len(solution.kept), solution.bound) == shown[-1]
    assert not solution.finished


def test_progress_only_improves_and_ends_where_the_two_meet():
    shown = []
    best(
        largest_block(thinned_grid(12, "link")), Options(progress=lambda *pair: shown.append(pair))
    )
    kept, bounds = map(list, zip(*shown, strict=True))
    assert kept == sorted(kept, reverse=True)
    assert bounds == sorted(bounds)
    assert [k == b for k, b in shown] == [False] * (len(shown) - 1) + [True]


def test_the_smaller_of_the_start_and_the_papers_design_is_kept():
    block = largest_block(thinned_grid(10, "link"))
    optimal, papers = best(block, Options()).kept, dfs(block, Options()).kept
    assert len(optimal) < len(papers)
    for start, expected in (optimal, optimal), (np.arange(len(block.links)), papers):
        assert best(block, Options(start=start, deadline=0)).kept.tolist() == expected.tolist()


@both_models
def test_a_seed_gives_the_same_bytes_however_the_threads_run(survive):
    problem = thinned_grid(14, survive)
    steady, _ = solved(problem, seed=3)

    class Dawdling(Event):
        def is_set(self):
            time.sleep(random.random() / 5000)
            return False

    uneven, _ = solved(problem, seed=3, interrupt=Dawdling())
    assert encode(steady.certificate) == encode(uneven.certificate)


def test_a_failure_of_highs_costs_only_a_fresh_start(monkeypatch):
    status, calls = Highs.getModelStatus, count()

    def fails_once(solver):
        return HighsModelStatus.kSolveError if next(calls) == 3 else status(solver)

    monkeypatch.setattr(Highs, "getModelStatus", fails_once)
    _, verdict = solved(oracle.problem_of(nx.petersen_graph().edges))
    assert next(calls) > 4
    assert verdict.kept == verdict.lower_bound == 11
