"""Designs that come without a certificate, and what they show about one that has it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.problem import Problem
from earwitness.checkers.confirmation import confirm
from earwitness.checkers.rules.paths import check_feasible
from earwitness.checkers.verdict import Verdict


@dataclass(frozen=True)
class Gate:
    """Whether a design costs at most `max_ratio` times a cheapest one."""

    max_ratio: Fraction
    verdict: Literal["verified", "rejected", "undecided"]
    least: int  # the optimum is from `least` to `most`
    most: int


def verify_design(problem: Problem, design: Design, formal: bool | None = None) -> Verdict:
    """Whether a design meets the requirement. The verdict says nothing of a bound."""
    try:
        kept = check_feasible(problem, design).kept
        verdict = Verdict(
            "verified", problem=problem, design=design, cost=problem.offer.cost_of(kept)
        )
        return replace(verdict, formal=confirm(verdict.statement, None, formal))
    except Rejection as rejection:
        return Verdict("rejected", reason=str(rejection))


def verify_rival(verdict: Verdict, design: Design) -> Verdict:
    """Check another design for a verified problem, as strictly. The bound holds for it too."""
    assert verdict.problem is not None
    rival = verify_design(verdict.problem, design, verdict.formal)
    return replace(rival, lower_bound=verdict.lower_bound) if rival.verdict == "verified" else rival


def gate(verdict: Verdict, rival: Verdict | None, max_ratio: Fraction) -> Gate:
    """The optimum lies between the verified bound and the cheapest verified design."""
    cost, least = verdict.cost, verdict.lower_bound
    assert cost is not None
    assert least is not None
    most = cost if rival is None or rival.cost is None else min(cost, rival.cost)
    if cost <= max_ratio * max(least, 0):
        return Gate(max_ratio, "verified", least, most)
    return Gate(max_ratio, "rejected" if cost > max_ratio * most else "undecided", least, most)
