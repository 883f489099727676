"""The checker: from a network and a certificate to a verdict."""

from collections.abc import Callable, Mapping, Sequence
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
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.blocks import protected_blocks
from earwitness.checkers.bounds import check_bound
from earwitness.checkers.budget import Budget
from earwitness.checkers.cases import BlockQuestion, Case, DegreeQuestion, Question
from earwitness.checkers.coverage import check_covers, count_lowered
from earwitness.checkers.feasibility import Feasible, check_obstacle
from earwitness.checkers.opinions import Skipped, consult
from earwitness.checkers.paths import check_feasible, degree_bound, degree_needs


@dataclass(frozen=True, eq=False)
class Verdict:
    """Everything that a user may be told. What the checker did not verify is None."""

    verdict: Literal["verified", "rejected", "infeasible", "undecided"]
    engines: tuple[str, ...] = ("networkx",)
    reason: str | None = None
    skipped: Skipped | None = None  # why an engine did not see the bound
    submitted: Certificate | None = None  # as it was handed in, true or not
    problem: Problem | None = None  # of which all that follows is true
    design: Design | None = None
    lower_bound: int | None = None
    components: int | None = None
    forest: int | None = None  # the links that it takes to connect the sites
    beyond_forest: int | None = None  # those that the certificate's blocks need on top
    lowered: int | None = None  # pairs that were asked for more paths than the network has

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
    def optimal(self) -> bool:
        """Whether it is proved that no design is smaller."""
        return self.kept is not None and self.kept == self.lower_bound

    @property
    def ratio(self) -> Fraction | None:
        """The design has at most so many times the links of any other. A bound of 0 gives none."""
        if self.optimal:
            return Fraction(1)
        if self.kept is None or self.lower_bound is None or self.lower_bound <= 0:
            return None
        return Fraction(self.kept, self.lower_bound)


def verify(
    network: Network,
    document: bytes | Mapping[str, Any] | Certificate,
    *,
    asked: Problem | None = None,
    engines: Sequence[str] | None = None,
    on_case: Callable[[Case], None] | None = None,
) -> Verdict:
    """Check a certificate, as JSON or parsed, and that it covers what is `asked`.

    Nothing in it is taken on faith. `engines` names the opinions to get beside the exact check, and
    `on_case` sees each of their cases. Raises `NotJsonError` for bytes that are not JSON at all.
    """
    budget = Budget.of(network, asked)
    certificate, ran = None, list[str]()
    try:
        if isinstance(document, bytes):
            budget.parse(document)
        certificate = decode(document) if isinstance(document, bytes) else convert(document)
        ran.append("networkx")
        problem = _problem(network, certificate, asked)
        if certificate.obstacle is not None:
            claims = certificate.design, certificate.blocks, certificate.degrees
            if any(claims) or certificate.lower_bound:
                raise Rejection("obstacle", "a certificate has an obstacle or a design, not both")
            for each in dict.fromkeys([problem, asked or problem]):
                check_obstacle(each, certificate.obstacle)
            return Verdict("infeasible", submitted=certificate, problem=problem)
        verdict, questions = _check_exactly(problem, certificate, asked, budget)
        skipped = consult(engines, len(network.links), questions, budget, ran, on_case)
        if len(certificate.design) < certificate.lower_bound:  # only a faulty rule can get here
            raise Rejection("bound", "the design itself is smaller than the bound")
    except Rejection as rejection:
        return Verdict("rejected", tuple(ran), str(rejection), submitted=certificate)
    except UndecidedError as error:
        return Verdict("undecided", tuple(ran), str(error), submitted=certificate)
    return replace(verdict, engines=tuple(ran), skipped=skipped)


def _problem(network: Network, certificate: Certificate, asked: Problem | None) -> Problem:
    """What the certificate was made for: `asked` itself, if that is the same."""
    if certificate.network != network.digest(certificate.requirement.parallel_links):
        raise Rejection("network", "the certificate was made for another network")
    made_for = certificate.survive, certificate.requirement
    if asked is not None and (asked.survive, asked.requirement) == made_for:
        return asked
    try:
        return Problem(network, *made_for)
    except InputError as error:
        raise Rejection("requirement", str(error)) from None


def _check_exactly(
    problem: Problem, certificate: Certificate, asked: Problem | None, budget: Budget
) -> tuple[Verdict, list[Question]]:
    # The work that a caller's own requirement takes is not the certificate's doing.
    feasible = check_feasible(problem, certificate.design, None if problem is asked else budget)
    components = feasible.network.pieces
    forest = len(problem.network.sites) - components
    beyond_forest, questions = _check_blocks(problem, feasible, certificate, budget)
    bound = forest + beyond_forest
    if certificate.degrees:
        needs = degree_needs(problem, feasible, certificate.degrees, budget)
        if (by_degree := degree_bound(int(needs.sum()))) > bound:
            bound = by_degree
            questions.append(DegreeQuestion(problem, needs, bound))
    if certificate.lower_bound != bound:
        raise Rejection("bound", f"it states {certificate.lower_bound}, but its parts give {bound}")

    stated = None if certificate.guarantee is None else Fraction(certificate.guarantee)
    if guarantee(certificate.solver, problem.most_paths) not in (None, stated):
        raise Rejection("guarantee", f"{certificate.solver} does not guarantee {stated}")
    size = len(certificate.design)
    if stated is not None and size > stated * bound:
        raise Rejection("guarantee", f"{size} links are more than {stated} times {bound}")
    if asked is not None and asked is not problem:
        check_covers(problem, feasible, asked, certificate.design)
    verdict = Verdict(
        "verified",
        submitted=certificate,
        problem=problem,
        design=certificate.design,
        lower_bound=bound,
        components=components,
        forest=forest,
        beyond_forest=beyond_forest,
        lowered=count_lowered(problem, feasible),
    )
    return verdict, questions


def _check_blocks(
    problem: Problem, feasible: Feasible, certificate: Certificate, budget: Budget
) -> tuple[int, list[Question]]:
    """The links that the listed blocks need beyond a spanning forest. Blocks share no link."""
    names = problem.network.sites
    blocks = protected_blocks(problem, feasible.network, feasible.groups)
    unused = {
        tuple(map(names.__getitem__, feasible.network.blocks[position])): block
        for position, block in blocks.items()
    }
    extra = 0
    questions: list[Question] = []
    for entry in certificate.blocks:
        where = "the block of " + " and ".join(map(repr, entry.sites[:2]))
        block = unused.pop(tuple(entry.sites), None)
        if block is None:
            fault = "is counted twice, is not a block of the network, or has no protected pair"
            raise Rejection("block", f"{where} {fault}")
        check_bound(block, entry.bound, entry.evidence, _namer(entry.sites), budget)
        extra += entry.bound - (block.size - 1)
        questions.append(BlockQuestion(where, block, entry.bound, entry.evidence))
    return extra, questions


def _namer(sites: Sequence[str]) -> Callable[[int], str]:
    return lambda site: repr(sites[site])
