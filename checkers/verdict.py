"""The checker: from a network and a certificate to a verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from earwitness.certificates.certificate import Certificate, guarantee
from earwitness.certificates.errors import InputError, Rejection, UndecidedError
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.blocks import protected_blocks
from earwitness.checkers.bounds import check_bound
from earwitness.checkers.cases import Case, block_cases, degree_case
from earwitness.checkers.coverage import check_covers, count_lowered
from earwitness.checkers.feasibility import Feasible, check_design, check_obstacle, kept_copies
from earwitness.checkers.opinions import Question, choose, distinct, refute
from earwitness.checkers.paths import check_paths, degree_bound, degree_needs


@dataclass(frozen=True)
class Verdict:
    """What the checker found. Figures that it did not verify are None."""

    verdict: Literal["verified", "rejected", "infeasible", "undecided"]
    engines: tuple[str, ...] = ("networkx",)
    reason: str | None = None
    kept: int | None = None
    lower_bound: int | None = None
    components: int | None = None
    lowered: int | None = None  # pairs that were asked for more paths than the network has


def verify(
    network: Network,
    certificate: Certificate,
    *,
    asked: Problem | None = None,
    engines: Sequence[str] | None = None,
    on_case: Callable[[Case], None] | None = None,
) -> Verdict:
    """Check a certificate, and that it covers what is `asked`, taking nothing in it on faith.

    `engines` names the opinions to get beside the exact check. `on_case` sees each of their cases.
    """
    ran = ["networkx"]
    try:
        problem = _problem(network, certificate)
        if certificate.obstacle is not None:
            claims = certificate.design, certificate.blocks, certificate.degrees
            if any(claims) or certificate.lower_bound:
                raise Rejection("obstacle", "a certificate has an obstacle or a design, not both")
            for each in (problem, asked or problem):
                check_obstacle(each, certificate.obstacle)
            return Verdict("infeasible")
        verdict, questions = _check_exactly(problem, certificate)
        if asked is not None:
            check_covers(problem, asked, certificate)
        cases = distinct(questions)
        if on_case is not None:
            cases = list(cases)
            for _, case in cases:
                on_case(case)
        chosen, cases = choose(engines, len(network.links), cases)
        for engine in chosen:
            ran.append(engine)
            for where, case in cases:
                refute(engine, case, where)
        if len(certificate.design) < certificate.lower_bound:  # only a faulty rule can get here
            raise Rejection("bound", "the design itself is smaller than the bound")
    except Rejection as rejection:
        return Verdict("rejected", tuple(ran), str(rejection))
    except UndecidedError as error:
        return Verdict("undecided", tuple(ran[:-1]), str(error))
    return replace(verdict, engines=tuple(ran))


def _problem(network: Network, certificate: Certificate) -> Problem:
    if certificate.network != network.digest(certificate.requirement.parallel_links):
        raise Rejection("network", "the certificate was made for another network")
    try:
        return Problem(network, certificate.survive, certificate.requirement)
    except InputError as error:
        raise Rejection("requirement", str(error)) from None


def _check_exactly(problem: Problem, certificate: Certificate) -> tuple[Verdict, list[Question]]:
    kept = kept_copies(problem, certificate.design)
    feasible = check_design(problem, kept)
    flows = check_paths(problem, kept) if problem.most_paths > 2 else None
    lowered = count_lowered(problem, feasible, flows)
    components = int((feasible.network.home < 0).sum())
    extra, questions = _check_blocks(problem, feasible, certificate)
    bound = len(problem.network.sites) - components + extra
    if certificate.degrees:
        needs = degree_needs(problem, kept, certificate.degrees)
        if (by_degree := degree_bound(int(needs.sum()))) > bound:
            bound = by_degree
            questions.append(("the degrees", degree_case(problem, needs, bound)))
    if certificate.lower_bound != bound:
        raise Rejection("bound", f"it states {certificate.lower_bound}, but its parts give {bound}")

    stated = None if certificate.guarantee is None else Fraction(certificate.guarantee)
    if guarantee(certificate.solver, problem.most_paths) not in (None, stated):
        raise Rejection("guarantee", f"{certificate.solver} does not guarantee {stated}")
    size = len(certificate.design)
    if stated is not None and size > stated * bound:
        raise Rejection("guarantee", f"{size} links are more than {stated} times {bound}")
    verdict = Verdict(
        "verified", kept=size, lower_bound=bound, components=components, lowered=lowered
    )
    return verdict, questions


def _check_blocks(
    problem: Problem, feasible: Feasible, certificate: Certificate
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
        check_bound(block, entry.bound, entry.evidence, _namer(entry.sites))
        extra += entry.bound - (block.size - 1)
        questions.append((where, block_cases(block, entry.bound, entry.evidence)))
    return extra, questions


def _namer(sites: Sequence[str]) -> Callable[[int], str]:
    return lambda site: repr(sites[site])
