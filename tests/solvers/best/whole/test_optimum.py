"""`best` against brute force, with all parts of the model mixed."""

import pytest
from wide import Oracle, random_problem

from earwitness.certificates.certificate import encode
from earwitness.checkers.checking import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def verdict_on(problem, **options):
    found = certify(problem, None, Options(**options))
    document = encode(found.certificate)
    return verify(problem.offer.listed, document, asked=problem, formal=FORMAL, engines=[])


FORMAL = False


@pytest.mark.parametrize("first", range(0, 600, 100))
def test_the_design_is_optimal_or_none_exists(first):
    for seed in range(first, first + 100):
        problem = random_problem(seed)
        oracle, verdict = Oracle(problem), verdict_on(problem)
        optimum = oracle.optimum()
        assert verdict.verdict == ("infeasible" if optimum is None else "verified"), (
            seed,
            verdict.reason,
        )
        if optimum is not None:
            assert oracle.holds(oracle.design_of(verdict.design, verdict.copies)), seed
            assert verdict.cost == verdict.lower_bound == optimum, seed
