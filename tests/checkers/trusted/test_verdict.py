"""The claims that a verdict makes of its figures: optimal, the ratio and an audit's gate."""

from fractions import Fraction
from itertools import combinations

import oracle
import pytest
from forging import document_of, verdict_of

from earwitness.checkers.checking import audit_design, verify_design
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.jobs.gate import Gate, gate

K4 = oracle.problem_of(combinations(range(4), 2))
RING = [("0", "1"), ("1", "2"), ("2", "3"), ("0", "3")]


def figures(kept, bound, *limits):
    """A verdict on so many copies of one link."""
    problem = oracle.problem_of(["ab"] * 13, parallel_links=True)
    if kept is None:
        return Verdict("rejected")
    return Verdict("verified", Claim.of(problem, (("a", "b"),) * kept, bound, limits))


@pytest.mark.parametrize(
    ("kept", "bound", "optimal", "ratio"),
    [
        (4, 4, True, 1),
        (0, 0, True, 1),
        (6, 4, False, Fraction(3, 2)),
        (6, 1, False, 6),
        (6, 0, False, None),
        (6, -1, False, None),
        (6, None, False, None),
        (None, None, False, None),
    ],
)
def test_optimal_and_the_ratio(kept, bound, optimal, ratio):
    verdict = figures(kept, bound, Fraction(1), Fraction(7))
    assert (verdict.kept, verdict.optimal, verdict.ratio) == (kept, optimal, ratio)


@pytest.mark.parametrize(
    ("bound", "rival", "answer", "most"),
    [
        (9, None, "verified", 12),
        (8, None, "verified", 12),
        (8, figures(8, 8), "verified", 8),
        (7, None, "undecided", 12),
        (7, figures(None, None), "undecided", 12),
        (7, figures(13, 7), "undecided", 12),
        (7, figures(8, 7), "undecided", 8),
        (7, figures(7, 7), "rejected", 7),
        (0, None, "undecided", 12),
    ],
)
def test_a_gate_is_decided_only_by_the_bound_or_by_a_rival(bound, rival, answer, most):
    limit = Fraction(3, 2)
    assert gate(figures(12, bound, limit), rival, limit) == Gate(limit, answer, bound, most)


@pytest.mark.parametrize(("cost", "answer"), [(1, "undecided"), (0, "verified")])
def test_without_a_bound_only_a_free_design_passes_a_gate(cost, answer):
    assert gate(figures(cost, 0, Fraction(2)), None, Fraction(2)).verdict == answer


def test_a_gate_that_the_claim_lacks_is_not_passed():
    assert gate(figures(12, 12), None, Fraction(2)).verdict == "undecided"


def test_a_design_without_a_certificate_has_no_bound():
    verdict = verify_design(K4, RING)
    assert (verdict.verdict, verdict.kept, verdict.lower_bound) == ("verified", 4, None)
    assert (verdict.optimal, verdict.certificate, verdict.obstacle) == (False, None, None)
    assert verify_design(K4, RING[1:]).reason.startswith("protected: ")


def test_only_a_certificate_that_holds_is_handed_on():
    document = document_of(K4)
    passed, failed = verdict_of(K4, document), verdict_of(K4, document | {"lower_bound": 5})
    assert passed.certificate.lower_bound == 4
    assert (failed.certificate, failed.submitted.lower_bound) == (None, 5)


def test_only_an_obstacle_that_holds_is_handed_on():
    problem = oracle.problem_of(["ab"], all_pairs=True)
    document = document_of(problem)
    assert verdict_of(problem, document).obstacle.links == (("a", "b"),)
    assert verdict_of(problem, document | {"lower_bound": 1}).obstacle is None


def test_a_rejected_design_has_no_cost_but_the_price_of_its_links_on_offer():
    verdict = audit_design(K4, [*RING[:3], ("0", "1"), ("0", "nowhere")], None, ())
    assert (verdict.verdict, verdict.cost, verdict.remarks.price) == ("rejected", None, 3)
    verdict = audit_design(K4, RING, None, ())
    assert (verdict.verdict, verdict.cost, verdict.remarks.price) == ("verified", 4, None)
