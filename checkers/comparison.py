"""Designs that come without a certificate, and what they show about one that has it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.problem import Problem
from earwitness.checkers.paths import check_feasible
from earwitness.checkers.verdict import Verdict


@dataclass(frozen=True)
class Gate:
    """Whether a design has at most `max_ratio` times the links of a smallest one."""

    max_ratio: Fraction
    verdict: Literal["verified", "rejected", "undecided"]
    least: int  # the optimum is from `least` to `most`
    most: int


def verify_design(problem: Problem, design: Design) -> Verdict:
    """Whether a design meets the requirement. The verdict says nothing of a bound."""
    try:
        check_feasible(problem, design)
    except Rejection as rejection:
        return Verdict("rejected", reason=str(rejection))
    return Verdict("verified", problem=problem, design=design)


def verify_rival(verdict: Verdict, design: Design) -> Verdict:
    """Check another design for a verified problem. The bound holds for it too."""
    assert verdict.problem is not None
    rival = verify_design(verdict.problem, design)
    return replace(rival, lower_bound=verdict.lower_bound) if rival.verdict == "verified" else rival


def gate(verdict: Verdict, rival: Verdict | None, max_ratio: Fraction) -> Gate:
    """The optimum lies between the verified bound and the smallest verified design."""
    kept, least = verdict.kept, verdict.lower_bound
    assert kept is not None
    assert least is not None
    most = kept if rival is None or rival.kept is None else min(kept, rival.kept)
    if kept <= max_ratio * least:
        return Gate(max_ratio, "verified", least, most)
    return Gate(max_ratio, "rejected" if kept > max_ratio * most else "undecided", least, most)
