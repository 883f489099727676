"""Spec.v means what the oracle does, which was written from the manual and apart from it."""

import runpy
from pathlib import Path
from random import Random

import oracle
import priced
import wide
from hypothesis import given, settings
from hypothesis import strategies as st

from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import claim_term, problem_term, typed

DECIDED = runpy.run_path(str(Path(__file__).with_name("extracted.py")))


def feasible(problem, design, copies=None):
    """By `feasibleb`, which is proved equal to the specification."""
    claim, types = Claim(problem, design, copies=copies), DECIDED["TYPES"]
    names = typed(claim_term(claim)[1], ("list", "positive"), types)
    return DECIDED["feasibleb_"](typed(problem_term(claim), "problem", types), names)


def thinning(problem, random):
    """The whole network, and then less and less of it, on both sides of what is feasible."""
    design = oracle.offered(problem)
    yield design
    for link in random.sample(design, len(design)):
        fewer = design.copy()
        fewer.remove(link)
        yield fewer
        if oracle.feasible(problem, fewer):
            design = fewer


@given(oracle.problems(max_sites=5, max_links=8, max_paths=3), st.randoms(use_true_random=True))
@settings(max_examples=100)
def test_feasibility_with_any_number_of_paths(problem, random):
    for design in thinning(problem, random):
        assert feasible(problem, design) == oracle.feasible(problem, design)


@given(priced.samples(), st.randoms(use_true_random=True))
@settings(max_examples=100)
def test_feasibility_and_cost_with_a_scope(sample, random):
    problem = sample.problem
    for design in thinning(problem, random):
        built = all(design.count(link) >= sample.existing.count(link) for link in sample.existing)
        assert feasible(problem, design) == (built and oracle.feasible(problem, design))
        if built:
            claim = Claim(problem, design)
            prices = {name: price for _, name, _, _, price, _ in claim.links}
            assert sum(map(prices.get, claim_term(claim)[1])) == sample.cost_of(design)


def test_feasibility_with_risk_groups_safe_parts_and_sources():
    answers = []
    for seed in range(150):
        problem = wide.random_problem(seed, most_sites=5, most_links=7)
        judge = wide.Oracle(problem)
        kept = judge.everything
        for cable in None, *Random(seed).sample(sorted(kept), len(kept)):
            rows = [judge.cables[each] for each in kept - {cable}]
            answers.append(judge.holds(kept - {cable}))
            design, copies = [row[:2] for row in rows], [row[2] for row in rows]
            assert feasible(problem, design, copies) == answers[-1], seed
            kept -= {cable} if answers[-1] else set()
    assert min(answers.count(True), answers.count(False)) > 200
