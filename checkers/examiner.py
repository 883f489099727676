"""The untrusted side of a check: the rules in Python, then the hints, then the engines."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from earwitness.certificates.certificate import Certificate, Copies, Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.problem import Problem
from earwitness.certificates.stored import CostReader
from earwitness.checkers.hints import duration
from earwitness.checkers.opinions.cases import Case, Question
from earwitness.checkers.opinions.consulting import consult
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.coverage import check_covers, count_lowered, own_problem
from earwitness.checkers.rules.feasibility import Feasible, check_obstacle
from earwitness.checkers.rules.paths import check_feasible
from earwitness.checkers.rules.sums import check_guarantee, check_lower_bound, check_over_budget
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import Term
from earwitness.checkers.trusted.verdict import Remarks


@dataclass(eq=False)
class Examination:
    """An `Examiner` for one check."""

    size: int  # the sites and links of the network
    asked: Problem | None
    costs_for: CostReader | None = None
    time_limit: float = 0  # of the search before it
    engines: Sequence[str] | None = None
    on_case: Callable[[Case], None] | None = None
    remarks: Remarks = field(default_factory=Remarks)

    def __post_init__(self) -> None:
        self._allowance = Allowance.of(self.size, self.asked)
        self._proof: Certificate | None = None  # of the claim's bound, or of its infeasibility
        self._feasible: Feasible | None = None  # of the claim's own problem
        self._questions: Sequence[Question] | None = None

    def admit(self, document: bytes) -> None:
        self._allowance.parse(document)

    def examine_design(
        self, problem: Problem, design: Design, copies: Copies, given_up: Sequence[str]
    ) -> None:
        self.remarks.engines.append("networkx")
        self._feasible = check_feasible(problem, design, copies=copies, given_up=given_up)
        self.remarks.survival = self._feasible.survival

    def examine(self, problem: Problem, certificate: Certificate) -> bool:
        self.remarks.engines.append("networkx")
        own = problem if self.asked is None else own_problem(certificate, problem, self.costs_for)
        self.remarks.made_for = None if own is problem else own
        self._proof = certificate
        problems = [own] if own is problem else [own, problem]
        if certificate.obstacle is not None:
            _check_obstacle_is_alone(certificate)
            for each in problems:
                check_obstacle(each.firm, certificate.obstacle)
            return False
        if certificate.over_budget:
            for each in problems:
                self._questions = check_over_budget(each, certificate, self._allowance)
            return True
        design, copies = certificate.design, certificate.copies
        given_up = certificate.given_up or ()
        if copies is not None and not (own.failures.risks or own.failures.safe_links):
            raise Rejection("design", "copies are named only with risk groups or safe links")
        # The work that a caller's own requirement takes is not the certificate's doing.
        charged = None if own is self.asked else self._allowance
        feasible = check_feasible(own, design, charged, copies, given_up)
        self._bound(own, feasible, certificate)
        check_guarantee(own, feasible, certificate)
        if own is problem:
            self._feasible = feasible
        else:
            feasible = check_covers(own, feasible, problem, design, copies, given_up)
            self._carry_over(problem, feasible, certificate)
        self.remarks.components = feasible.network.pieces
        self.remarks.lowered = count_lowered(problem, feasible)
        self.remarks.structure = feasible.network if self.remarks.lowered else None
        self.remarks.survival = feasible.survival
        return self._proof is not None

    def is_quick(self, claim: Claim) -> bool:
        return duration.is_quick(claim, self._allowance, self.time_limit, self._proof)

    def hints(self, claim: Claim) -> Term:
        from earwitness.checkers.hints.assembly import hints_for

        return hints_for(claim, self._proof, self._feasible)

    def consult(self) -> None:
        if self._questions is not None:
            consult(
                self.engines,
                self.size,
                self._questions,
                self._allowance,
                self.remarks,
                self.on_case,
            )

    def _bound(self, problem: Problem, feasible: Feasible, certificate: Certificate) -> None:
        parts = check_lower_bound(problem, feasible, certificate, self._allowance)
        self.remarks.forest, self.remarks.beyond_forest = parts.forest, parts.beyond_forest
        self._questions = parts.questions

    def _carry_over(self, problem: Problem, feasible: Feasible, certificate: Certificate) -> None:
        """A bound for more than the reader asks is the reader's only if its evidence says so."""
        self._allowance, self._proof = Allowance.of(self.size, self.asked), None
        with suppress(Rejection):
            self._bound(problem, feasible, certificate)
            self._proof = certificate


def _check_obstacle_is_alone(certificate: Certificate) -> None:
    proofs = certificate.blocks, certificate.degrees, certificate.whole
    if certificate.design or certificate.given_up or any(proofs) or certificate.lower_bound:
        raise Rejection("obstacle", "a certificate has an obstacle or a design, not both")
    if certificate.over_budget:
        raise Rejection("obstacle", "a certificate with an obstacle is not over budget")
