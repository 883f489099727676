"""The claims that a verdict makes of its figures: optimal, the ratio and an audit's gate."""

from fractions import Fraction
from itertools import combinations

import oracle
import pytest
from forging import document_of, verdict_of

from earwitness.checkers.comparison import Gate, gate, verify_design, verify_rival
from earwitness.checkers.verdict import Verdict

K4 = oracle.problem_of(combinations(range(4), 2))
RING = [("0", "1"), ("1", "2"), ("2", "3"), ("0", "3")]


def figures(kept, bound):
    design = None if kept is None else [("a", "b")] * kept
    return Verdict("verified", design=design, cost=kept, lower_bound=bound)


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
        (None, 4, False, None),
        (None, None, False, None),
    ],
)
def test_optimal_and_the_ratio(kept, bound, optimal, ratio):
    verdict = figures(kept, bound)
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
    assert gate(figures(12, bound), rival, limit) == Gate(limit, answer, bound, most)


@pytest.mark.parametrize(("cost", "bound", "answer"), [(1, 0, "undecided"), (0, -1, "verified")])
def test_without_a_bound_only_a_free_design_passes_a_gate(cost, bound, answer):
    assert gate(figures(cost, bound), None, Fraction(2)).verdict == answer


def test_a_design_without_a_certificate_has_no_bound():
    verdict = verify_design(K4, RING)
    assert (verdict.verdict, verdict.kept, verdict.lower_bound) == ("verified", 4, None)
    assert (verdict.optimal, verdict.certificate, verdict.obstacle) == (False, None, None)
    assert verify_design(K4, RING[1:]).reason.startswith("protected: ")


def test_only_a_rival_that_holds_shares_the_bound():
    verdict = verdict_of(K4, document_of(K4))
    assert verify_rival(verdict, RING).optimal
    failed = verify_rival(verdict, RING[1:])
    assert (failed.verdict, failed.kept, failed.lower_bound) == ("rejected", None, None)


def test_only_a_certificate_that_holds_is_handed_on():
    document = document_of(K4)
    passed, failed = verdict_of(K4, document), verdict_of(K4, document | {"lower_bound": 5})
    assert passed.certificate.lower_bound == 4
    assert (failed.certificate, failed.submitted.lower_bound) == (None, 5)


def test_only_an_obstacle_that_holds_is_handed_on():
    problem = oracle.problem_of(["ab"], all_pairs=True)
    document = document_of(problem)
    assert verdict_of(problem, document).obstacle.links == [("a", "b")]
    assert verdict_of(problem, document | {"lower_bound": 1}).obstacle is None
