"""`best` with costs, existing links and optional sites."""

import priced
from hypothesis import given, settings

from earwitness.certificates.certificate import encode
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def solved(sample, **options):
    """The result and its verdict. The design is also judged by the definition."""
    problem = sample.problem
    certified = certify(problem, "best", Options(**options))
    verdict = sample.verify(encode(certified.certificate))
    assert verdict.verdict in ("verified", "infeasible"), verdict.reason
    if verdict.design is not None:
        assert sample.cost_of(verdict.design) == verdict.cost
    return certified, verdict


@settings(max_examples=400)
@given(priced.samples())
def test_it_proves_the_optimum_of_brute_force(sample):
    certified, verdict = solved(sample)
    assert certified.finished
    assert verdict.cost == verdict.lower_bound == sample.optimum()
