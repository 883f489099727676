"""The extracted checker accepts what is honest, and refuses what is false, whatever the hints."""

import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import forging
import msgspec
import networkx as nx
import oracle
import priced
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import earwitness
from earwitness.certificates.evidence import Degree, Dual, Leaf
from earwitness.checkers.checking import verify
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.rules import feasibility
from earwitness.checkers.rules.rows import Rows
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.extracted import TYPES
from earwitness.checkers.trusted.terms import follows_from, typed
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.registry import SOLVERS

K4 = oracle.problem_of(combinations(range(4), 2), all_pairs=True)
REFUSAL = "formal: the checker that is proved in Coq does not confirm it"


def solved(problem, solver=None):
    """The claim of a verdict that the proved checker confirmed, and its hints."""
    certificate = certify(problem, solver, Options()).certificate
    network = problem.offer.listed
    verdict = verify(network, certificate, asked=problem, engines=[], formal=True)
    assert verdict.formal, verdict.reason
    return verdict.claim, hints_for(verdict.claim, certificate)


def raised(hints, more):
    """The hints, with a bound that much larger claimed for the first block."""
    blocks = [(*block[:5], block[5] + more, block[6]) for block in hints[7][:1]] + hints[7][1:]
    return (*hints[:7], blocks, *hints[8:])


def assert_lies_are_refused(claim, hints, optimum, random):
    if claim.design is None:
        whole = oracle.offered(claim.problem)
        lie = replace(claim, design=whole, cost=len(whole))
        assert not follows_from(lie, hints)
        return
    too_high = replace(claim, bound=optimum + 1, ratios=())
    bolder = raised(hints, too_high.bound - claim.bound)
    lies = [too_high, replace(claim, cost=claim.cost + 1), replace(claim, design=None)]
    if optimum:
        lies.append(replace(claim, ratios=[Fraction(2 * claim.cost - 1, 2 * optimum)]))
    for lie in lies:
        for each in hints, bolder, forging.damaged(bolder, random):
            assert not follows_from(lie, each)
    for link in set(claim.design):
        fewer = list(claim.design)
        fewer.remove(link)
        if not oracle.feasible(claim.problem, fewer):
            cost = claim.problem.offer.cost_of(claim.problem.network.copies_in(fewer))
            lie = Claim(claim.problem, fewer, cost)
            assert not follows_from(lie, hints)
            assert not follows_from(lie, hints_for(lie, None))


@given(oracle.problems(max_sites=6, max_links=9, max_paths=4), st.randoms(use_true_random=True))
@settings(max_examples=120)
def test_counted_problems(problem, random):
    optimum = oracle.optimum(problem)
    solvers = [
        name
        for name, each in SOLVERS.items()
        if each.site_failure or not problem.failures.sites_fail
    ]
    for solver in random.sample(solvers, 2) if problem.most_paths <= 2 else [None]:
        assert_lies_are_refused(*solved(problem, solver), optimum, random)


@given(priced.samples(), st.randoms(use_true_random=True))
@settings(max_examples=120)
def test_priced_problems(sample, random):
    assert_lies_are_refused(*solved(sample.problem), sample.optimum(), random)


def test_a_wrong_degree_row_fools_three_engines_and_not_the_proved_checker(monkeypatch):
    real = Rows.degree
    monkeypatch.setattr(Rows, "degree", lambda *arguments: replace(real(*arguments), right=3))
    proof = Dual([], list(map(Degree, range(4))), [Leaf([(row, 1) for row in range(4)], 2)])
    entry = {"sites": list("0123"), "bound": 6, "evidence": msgspec.to_builtins(proof)}
    document = forging.with_design(K4, oracle.offered(K4)) | {"lower_bound": 6, "blocks": [entry]}
    fooled = verify(K4.network, document, formal=False)
    assert (fooled.optimal, fooled.cost, len(fooled.remarks.engines)) == (True, 6, 3)
    verdict = verify(K4.network, document)
    assert (verdict.verdict, verdict.reason, verdict.formal) == ("rejected", REFUSAL, False)


def test_one_anchor_fools_the_rules_and_not_the_proved_checker(monkeypatch):
    monkeypatch.setattr(feasibility, "tried_pairs", forging.with_one_anchor)
    problem = oracle.problem_of(combinations(range(5), 2), "site", all_pairs=True)
    bow_tie = ["01", "02", "12", "03", "04", "34"]
    assert not oracle.feasible(problem, bow_tie)
    document = forging.with_design(problem, bow_tie)
    assert verify(problem.network, document, formal=False).verdict == "verified"
    assert verify(problem.network, document).reason == REFUSAL
    graph = nx.complete_graph("01234")
    with pytest.raises(earwitness.UndecidedError, match="internal error"):
        earwitness.audit(graph, list(map(tuple, bow_tie)), survive="site", all_pairs=True)


def test_the_design_is_proved_for_the_readers_requirement_too(monkeypatch):
    monkeypatch.setattr("earwitness.checkers.examiner.check_covers", lambda _, made, *rest: made)
    weaker = oracle.problem_of(combinations(range(4), 2), critical=[0, 1])
    document = forging.with_design(weaker, ["01", "02", "12", "23"])
    assert verify(K4.network, document, asked=K4, formal=False).verdict == "verified"
    assert verify(K4.network, document, asked=K4).reason == REFUSAL


@pytest.mark.parametrize("extra", [("0", "1"), ("1", "0"), ("0", "0"), ("0", "elsewhere")])
def test_a_link_that_the_network_lacks_is_refused(extra):
    whole = Claim(K4, oracle.offered(K4), 6)
    assert follows_from(whole, hints := hints_for(whole, None))
    for cost in 6, 7:
        assert not follows_from(Claim(K4, [*whole.design, extra], cost), hints)


@pytest.mark.parametrize(
    ("term", "kind"),
    [
        (0, "positive"),
        (-3, "positive"),
        (True, "positive"),
        (2.0, "z"),
        (Fraction(1, 2), "z"),
        (1, "bool"),
        ([1, 0], ("list", "positive")),
        (("Zone",), "model"),
        (("Demand", 1, 2), "demand"),
        (("Demand", 1, 2, 2, 2), "demand"),
        ((1, 2, 3), ("prod", "z", "z")),
    ],
)
def test_only_terms_of_the_right_type_reach_the_checker(term, kind):
    with pytest.raises((TypeError, ValueError)):
        typed(term, kind, TYPES)


@pytest.mark.parametrize("solver", ["dfs", "cuts"])
def test_no_recursion_is_as_deep_as_the_network(solver):
    size = sys.getrecursionlimit() + 100
    ladder = [*pairwise(range(2 * size)), *((k, 2 * size - 1 - k) for k in range(0, size - 1, 2))]
    tail = list(pairwise(range(2 * size - 1, 3 * size)))
    claim, _ = solved(oracle.problem_of(ladder + tail), solver)
    assert claim.bound >= 3 * size
