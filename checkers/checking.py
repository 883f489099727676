"""The checker's entrances. They only hand the trusted judge its examiner."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from earwitness.certificates.certificate import Certificate, Copies, Design
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem
from earwitness.certificates.stored import CostReader
from earwitness.checkers.examiner import Examination
from earwitness.checkers.opinions.cases import Case
from earwitness.checkers.rules.feasibility import cables_on_offer
from earwitness.checkers.trusted.judging import Judge
from earwitness.checkers.trusted.verdict import Verdict


def verify(
    network: Network,
    document: bytes | Mapping[str, Any] | Certificate,
    *,
    asked: Problem | None = None,
    costs_for: CostReader | None = None,
    max_ratio: Fraction | None = None,
    formal: bool | None = None,
    time_limit: float = 0,
    engines: Sequence[str] | None = None,
    on_case: Callable[[Case], None] | None = None,
) -> Verdict:
    """Check a certificate, as JSON or parsed, and that it covers what is `asked`.

    Nothing in it is taken on faith. `costs_for` gives the network's own costs from the source that
    it names. The claim includes `max_ratio` if the bound gives that. `engines` names the opinions
    to get, and `on_case` sees each of their cases. Raises `NotJsonError` for other bytes than JSON.
    """
    size = len(network.sites) + int(network.copies.sum())
    examiner = Examination(size, asked, costs_for, time_limit, engines, on_case)
    return Judge(examiner, formal).certificate(network, document, asked, costs_for, max_ratio)


def verify_design(
    problem: Problem,
    design: Design,
    copies: Copies = None,
    given_up: Sequence[str] = (),
    *,
    formal: bool | None = None,
    time_limit: float = 0,
) -> Verdict:
    """Whether a design meets the demands. The verdict says nothing of a bound."""
    judge = Judge(Examination(0, problem, time_limit=time_limit), formal)
    return judge.design(problem, design, copies, given_up)


def audit_design(
    problem: Problem, design: Design, copies: Copies, given_up: Sequence[str]
) -> Verdict:
    """As `verify_design` without the proved checker. A design that is rejected gets its price."""
    verdict = verify_design(problem, design, copies, given_up, formal=False)
    if verdict.verdict == "rejected":
        kept = cables_on_offer(problem, design, copies)
        verdict.remarks.price = int(problem.offer.cables.costs[kept].sum())
    return verdict
