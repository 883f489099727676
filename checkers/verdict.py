"""The checker: from a network and a certificate to a verdict."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from earwitness.certificates.certificate import (
    Certificate,
    Design,
    Obstacle,
    convert,
    decode,
    guarantee,
)
from earwitness.certificates.errors import InputError, Rejection, UndecidedError
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import CostRecord, Costs, Problem
from earwitness.certificates.stored import StoredProblem
from earwitness.checkers.confirmation import confirm
from earwitness.checkers.opinions.cases import Case, DegreeQuestion, Question
from earwitness.checkers.opinions.consulting import Skipped, consult
from earwitness.checkers.rules.budget import Budget
from earwitness.checkers.rules.coverage import check_covers, check_same_offer, count_lowered
from earwitness.checkers.rules.feasibility import check_obstacle
from earwitness.checkers.rules.paths import check_feasible, degree_bound, degree_needs
from earwitness.checkers.rules.structure import Structure
from earwitness.checkers.rules.sums import add_costs, count_links
from earwitness.checkers.trusted.statement import Statement

CostReader = Callable[[CostRecord, Ints], Costs]  # given the copies of each link that need no cost


@dataclass(frozen=True, eq=False)
class Verdict:
    """Everything that a user may be told. What the checker did not verify is None."""

    verdict: Literal["verified", "rejected", "infeasible", "undecided"]
    engines: tuple[str, ...] = ("networkx",)
    reason: str | None = None
    formal: bool = False  # whether the checker that is proved in Coq ran, and agreed
    skipped: Skipped | None = None  # why an engine did not see the bound
    submitted: Certificate | None = None  # as it was handed in, true or not
    problem: Problem | None = None  # of which all that follows is true
    design: Design | None = None
    cost: int | None = None  # what is minimised: the kept links, unless the problem is priced
    lower_bound: int | None = None  # on the cost; both are integers, as in `Pricing`
    components: int | None = None
    forest: int | None = None  # the two parts of the bound, as in `Sum`
    beyond_forest: int | None = None
    lowered: int | None = None  # pairs that were asked for more paths than the network has
    structure: Structure | None = None  # the network's, where it lowers the requirement

    @property
    def certificate(self) -> Certificate | None:
        """The certificate, if it holds."""
        return None if self.problem is None else self.submitted

    @property
    def obstacle(self) -> Obstacle | None:
        """What rules out every design."""
        return None if self.certificate is None else self.certificate.obstacle

    @property
    def kept(self) -> int | None:
        """The design's links."""
        return None if self.design is None else len(self.design)

    @property
    def added(self) -> int | None:
        """The design's links that do not exist yet."""
        if self.kept is None or self.problem is None:
            return None
        return self.kept - len(self.problem.offer.existing)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no design costs less."""
        return self.cost is not None and self.cost == self.lower_bound

    @property
    def ratio(self) -> Fraction | None:
        """The design costs at most so many times any other. A bound of 0 gives none."""
        if self.optimal:
            return Fraction(1)
        if self.cost is None or self.lower_bound is None or self.lower_bound <= 0:
            return None
        return Fraction(self.cost, self.lower_bound)

    @property
    def statement(self) -> Statement:
        """All of the above that is a claim, for a verdict that has a problem."""
        assert self.problem is not None
        stated = self.submitted and self.submitted.guarantee
        ratios = [
            Fraction(each) for each in (self.ratio, stated) if each and self.design is not None
        ]
        return Statement(self.problem, self.design, self.cost or 0, self.lower_bound or 0, ratios)


def verify(
    network: Network,
    document: bytes | Mapping[str, Any] | Certificate,
    *,
    asked: Problem | None = None,
    costs_for: CostReader | None = None,
    engines: Sequence[str] | None = None,
    on_case: Callable[[Case], None] | None = None,
    formal: bool | None = None,
) -> Verdict:
    """Check a certificate, as JSON or parsed, and that it covers what is `asked`.

    Nothing in it is taken on faith. `costs_for` gives the network's own costs from the source that
    it names. `engines` names the opinions to get beside the exact check, and `on_case` sees each of
    their cases. `formal` says whether the proved checker runs; by default it does while that is
    quick. Raises `NotJsonError` for bytes that are not JSON at all.
    """
    budget = Budget.of(network, asked)
    certificate, ran = None, list[str]()
    try:
        if isinstance(document, bytes):
            budget.parse(document)
        certificate = decode(document) if isinstance(document, bytes) else convert(document)
        ran.append("networkx")
        problem = _problem(network, certificate, asked, costs_for)
        if certificate.obstacle is not None:
            claims = certificate.design, certificate.blocks, certificate.degrees
            if any(claims) or certificate.lower_bound:
                raise Rejection("obstacle", "a certificate has an obstacle or a design, not both")
            for each in dict.fromkeys([problem, asked or problem]):
                check_obstacle(each, certificate.obstacle)
            verdict = Verdict("infeasible", submitted=certificate, problem=problem)
            spent, skipped = 0, None
        else:
            verdict, questions = _check_exactly(problem, certificate, asked, budget)
            spent = budget.spent
            skipped = consult(engines, len(network.links), questions, budget, ran, on_case)
        if (verdict.cost or 0) < certificate.lower_bound:  # only a faulty rule can get here
            raise Rejection("bound", "the design itself is smaller than the bound")
        proved = confirm(verdict.statement, certificate, formal, spent)
        if proved and asked is not None and asked is not problem:
            own = replace(verdict.statement, problem=asked, bound=0, ratios=())
            proved = confirm(own, certificate if certificate.obstacle else None, formal)
    except Rejection as rejection:
        return Verdict("rejected", tuple(ran), str(rejection), submitted=certificate)
    except UndecidedError as error:
        return Verdict("undecided", tuple(ran), str(error), submitted=certificate)
    return replace(verdict, engines=tuple(ran), skipped=skipped, formal=proved)


def _problem(
    network: Network, certificate: Certificate, asked: Problem | None, costs_for: CostReader | None
) -> Problem:
    """What the certificate was made for: `asked` itself, if that is the same."""
    stored = certificate.problem
    if certificate.network != network.digest(stored.requirement.parallel_links):
        raise Rejection("network", "the certificate was made for another network")
    if asked is not None:
        check_same_offer(stored.scope, StoredProblem.of(asked).scope)
        if StoredProblem.of(asked) == stored:
            return asked
    with _as_rejection():
        offer = stored.offer(network)
    costs = None
    if stored.scope.costs is not None:
        costs = costs_for and costs_for(stored.scope.costs, offer.exempt)
        if costs is None or costs.record.content != stored.scope.costs.content:
            raise Rejection("costs", "the certificate was made for other costs")
    with _as_rejection():
        return stored.problem(replace(offer, listed_costs=costs))


@contextmanager
def _as_rejection() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Rejection("requirement", str(error)) from None


def _check_exactly(
    problem: Problem, certificate: Certificate, asked: Problem | None, budget: Budget
) -> tuple[Verdict, list[Question]]:
    # The work that a caller's own requirement takes is not the certificate's doing.
    feasible = check_feasible(problem, certificate.design, None if problem is asked else budget)
    priced = problem.priced
    parts = (add_costs if priced else count_links)(problem, feasible, certificate.blocks, budget)
    bound, questions = parts.forest + parts.beyond_forest, parts.questions
    if certificate.degrees:
        if priced:
            raise Rejection("degrees", "they count links, not costs")
        needs = degree_needs(problem, feasible, certificate.degrees, budget)
        if (by_degree := degree_bound(int(needs.sum()))) > bound:
            bound = by_degree
            questions.append(DegreeQuestion(problem, needs, bound))
    if certificate.lower_bound != bound:
        raise Rejection("bound", f"it states {certificate.lower_bound}, but its parts give {bound}")

    stated = None if certificate.guarantee is None else Fraction(certificate.guarantee)
    if guarantee(certificate.solver, problem.most_paths, priced=priced) not in (None, stated):
        raise Rejection("guarantee", f"{certificate.solver} does not guarantee {stated}")
    cost = problem.offer.cost_of(feasible.kept)
    if stated is not None and cost > stated * bound:
        size = f"a cost of {cost} is" if priced else f"{cost} links are"
        raise Rejection("guarantee", f"{size} more than {stated} times {bound}")
    if asked is not None and asked is not problem:
        check_covers(problem, feasible, asked, certificate.design)
    lowered = count_lowered(problem, feasible)
    verdict = Verdict(
        "verified",
        submitted=certificate,
        problem=problem,
        design=certificate.design,
        cost=cost,
        lower_bound=bound,
        components=feasible.network.pieces,
        forest=parts.forest,
        beyond_forest=parts.beyond_forest,
        lowered=lowered,
        structure=feasible.network if lowered else None,
    )
    return verdict, questions
