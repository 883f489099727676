"""`best` against brute force, with all parts of the model mixed."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import oracle
import pytest
from wide import Oracle, random_problem

from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import InputError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Costs, Demands, Failures, Offer, Problem, Risk
from earwitness.checkers.checking import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.registry import SOLVERS


def verdict_on(problem, **options):
    document = encode(certify(problem, None, Options(**options)).certificate)
    verdict = verify(problem.offer.listed, document, asked=problem, formal=True, engines=[])
    assert verdict.reason is None
    return verdict


def offer_of(links, **keywords):
    """From (u, v, cost) in the order of their ends, and of a link's copies the cheapest first."""
    costs = Costs(np.array([cost for _, _, cost in links]), "attribute", "cost")
    return Offer(Network.of(link[:2] for link in links), listed_costs=costs, **keywords)


@pytest.mark.parametrize("first", range(0, 500, 100))
def test_the_design_is_optimal_or_none_exists(first):
    for seed in range(first, first + 100):
        problem = random_problem(seed)
        truth, verdict = Oracle(problem), verdict_on(problem)
        optimum = truth.optimum()
        assert verdict.verdict == ("infeasible" if optimum is None else "verified"), seed
        if optimum is not None:
            assert truth.holds(truth.design_of(verdict.design, verdict.copies)), seed
            assert verdict.cost == verdict.lower_bound == optimum, seed


@pytest.mark.parametrize("steps", [0, 3, 12, 40])
def test_a_search_that_is_cut_short_has_a_design_and_a_true_bound(steps):
    class Impatient:
        def __init__(self):
            self.asked = 0

        def is_set(self):
            self.asked += 1
            return self.asked > steps

    for seed in range(500, 560):
        problem = random_problem(seed)
        truth, verdict = Oracle(problem), verdict_on(problem, interrupt=Impatient())
        if (optimum := truth.optimum()) is not None:
            assert truth.holds(truth.design_of(verdict.design, verdict.copies)), seed
            assert verdict.lower_bound <= optimum <= verdict.cost, seed


def test_larger_problems_are_proved_optimal():
    verdicts = [
        verdict_on(random_problem(seed, most_sites=16, most_links=34)) for seed in range(60)
    ]
    assert all(verdict.optimal or verdict.obstacle for verdict in verdicts)
    assert sum(verdict.optimal for verdict in verdicts) > 40


def test_a_safe_copy_of_a_bridge_does_not_excuse_the_other():
    offer = offer_of([("a", "b", 2), ("a", "b", 3)], parallel_links=True)
    failures = Failures(sites_fail=True, safe_links=(("a", "b", 1),))
    demands = Demands(sources=("a",), supply=("b",), except_unavoidable=True)
    verdict = verdict_on(Problem(offer, failures, demands))
    assert (verdict.cost, verdict.copies, verdict.optimal) == (3, (1,), True)


def test_a_pair_does_not_pass_through_the_sources():
    offer = offer_of([("a", "b", 9), ("a", "s", 1), ("b", "t", 1)])
    demands = Demands(pairs=(("a", "b", 1),), sources=("s", "t"), optional_sites=True)
    assert verdict_on(Problem(offer, demands=demands)).cost == 10


def test_three_paths_are_not_the_cheapest_two_and_one_more():
    links = ["sa1", "ab1", "bt1", "sb4", "at4", "sc9", "ct9"]
    offer = offer_of(sorted((*sorted(link[:2]), int(link[2])) for link in links))
    verdict = verdict_on(
        Problem(offer, demands=Demands(pairs=(("s", "t", 3),), optional_sites=True))
    )
    assert (verdict.cost, verdict.optimal, verdict.certificate.format) == (28, True, 3)


def test_counted_links_get_the_better_of_the_two_bounds():
    """Each of the seven sites of one side needs three links of its own."""
    lopsided = verdict_on(oracle.problem_of(nx.complete_bipartite_graph(4, 7).edges, paths=3))
    assert (lopsided.cost, lopsided.lower_bound, lopsided.certificate.format) == (21, 21, 3)
    even = verdict_on(oracle.problem_of(nx.complete_graph(6).edges, paths=3))
    assert (even.cost, even.lower_bound, even.certificate.format) == (9, 9, 1)
    assert lopsided.certificate.guarantee == even.certificate.guarantee == "3"


@oracle.both_models
def test_rounded_rows_close_an_odd_number_of_paths(survive):
    draw = random.Random(1)
    places = {f"{site:02}": complex(draw.random(), draw.random()) for site in range(21)}
    offer = offer_of(
        [(u, v, int(999 * abs(places[u] - places[v]))) for u, v in combinations(places, 2)]
    )
    problem = Problem(offer, Failures(survive == "site"), Demands(all_pairs=True, paths=3))
    first, again = verdict_on(problem), verdict_on(problem)
    assert first.optimal
    assert b'"rounded"' in encode(first.certificate) == encode(again.certificate)


@pytest.mark.parametrize("name", [name for name in SOLVERS if name != "best"])
def test_the_papers_solvers_refuse(name):
    offer = Offer(Network.of(combinations("abc", 2)))
    problem = Problem(offer, Failures(False, risks=(Risk("duct", (("a", "b", None),)),)))
    with pytest.raises(InputError, match=r"knows no risk groups.*use best"):
        certify(problem, name, Options())
