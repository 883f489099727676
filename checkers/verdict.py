"""The checker: from a network and a certificate to a verdict."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from math import comb
from typing import Literal

import numpy as np

from earwitness.certificates.certificate import Certificate, guarantee
from earwitness.certificates.errors import InputError, Rejection, UndecidedError
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.blocks import protected_blocks
from earwitness.checkers.bounds import check_bound
from earwitness.checkers.cases import Case, block_cases, degree_case
from earwitness.checkers.feasibility import Feasible, check_design, check_obstacle, kept_copies
from earwitness.checkers.opinions import ENGINES, refute
from earwitness.checkers.paths import check_paths, degree_bound, degree_needs

# Unless they are asked for, z3 and OR-Tools run only while they stay quick.
QUICK_LINKS = 20_000  # in the network
QUICK_TERMS = 6_000  # in all distinct cases together
CASE_TERMS = 50  # the cost of starting on a case

Questions = list[tuple[str, Iterable[Case]]]  # a place in the network, and the cases about it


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
            if (
                certificate.design
                or certificate.blocks
                or certificate.degrees
                or certificate.lower_bound
            ):
                raise Rejection("obstacle", "a certificate has an obstacle or a design, not both")
            for each in (problem, asked or problem):
                check_obstacle(each, certificate.obstacle)
            return Verdict("infeasible")
        verdict, questions = _check_exactly(problem, certificate)
        if asked is not None:
            _check_covers(problem, asked, certificate)
        if on_case is not None:
            questions = list(_distinct(questions))
            for case in chain.from_iterable(cases for _, cases in questions):
                on_case(case)
        chosen, questions = _choose(engines, network, questions)
        for engine in chosen:
            ran.append(engine)
            for where, cases in questions:
                refute(engine, cases, where)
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


def _check_exactly(problem: Problem, certificate: Certificate) -> tuple[Verdict, Questions]:
    kept = kept_copies(problem, certificate.design)
    feasible = check_design(problem, kept)
    many = problem.most_paths > 2
    lowered = check_paths(problem, kept) if many else _lowered(problem, feasible)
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
) -> tuple[int, Questions]:
    """The links that the listed blocks need beyond a spanning forest. Blocks share no link."""
    names = problem.network.sites
    blocks = protected_blocks(problem, feasible.network, feasible.groups)
    unused = {
        tuple(map(names.__getitem__, feasible.network.blocks[position])): block
        for position, block in blocks.items()
    }
    extra = 0
    questions: Questions = []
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


def _lowered(problem: Problem, feasible: Feasible) -> int:
    """The pairs that get fewer paths than were asked, counted without listing them."""
    network, critical = feasible.network, problem.critical
    if not problem.requirement.where_possible:
        return 0
    lowered = comb(len(critical), 2)
    if problem.requirement.paths == 1:
        sizes = np.bincount(network.piece[list(critical)]).tolist()
    else:
        sizes = list(map(len, network.protected_parts(critical, problem.survive)))
    lowered -= sum(comb(size, 2) for size in sizes)
    pairs: Ints = np.array(list(problem.pairs), dtype=np.int64).reshape(-1, 2)
    has = network.protects(pairs, problem.survive).astype(int)
    has += network.piece[pairs[:, 0]] == network.piece[pairs[:, 1]]
    members = set(critical)
    for (pair, paths), found in zip(problem.pairs.items(), has.tolist(), strict=True):
        counted = members.issuperset(pair) and found < problem.requirement.paths
        lowered += found < paths and not counted
    return lowered


def _check_covers(made_for: Problem, asked: Problem, certificate: Certificate) -> None:
    """Reject a certificate made for a weaker requirement, even if its design would do."""
    if (made_for.survive, asked.survive) == ("link", "site"):
        raise Rejection("requirement", "it was made for link failure, which is weaker")
    try:
        kept = kept_copies(asked, certificate.design)
        feasible = check_design(asked, kept)
        if asked.most_paths > 2:
            check_paths(asked, kept)
    except Rejection as rejection:
        raise Rejection(
            "requirement", f"it was made for a weaker one: {rejection.detail}"
        ) from None
    critical = set(made_for.critical)
    for whole, paths in asked.demands:
        if paths == 1:
            continue  # every design connects all that can be connected
        for group in feasible.network.protected_parts(whole, asked.survive):
            # Pairs of critical sites are covered at once, and each other pair must be listed.
            covered = critical if made_for.requirement.paths >= paths else set()
            for u, v in ((u, v) for u in group if u not in covered for v in group if v != u):
                if made_for.asked(u, v) < paths:
                    pair = f"{asked.network.sites[u]!r} and {asked.network.sites[v]!r}"
                    raise Rejection("requirement", f"it was made for a weaker one, for {pair}")


def _choose(
    engines: Sequence[str] | None, network: Network, questions: Questions
) -> tuple[Sequence[str], Questions]:
    """The engines to ask, and their questions without repeats. None runs if there is no question."""
    if engines is None and len(network.links) > QUICK_LINKS or engines is not None and not engines:
        return (), []
    distinct: Questions = []
    terms = 0
    for where, cases in _distinct(questions):
        distinct.append((where, cases))
        terms += sum(CASE_TERMS + sum(len(row) for row, _ in case.rows) for case in cases)
        if engines is None and terms > QUICK_TERMS:
            return (), []
    return (engines or list(ENGINES)) if distinct else (), distinct


def _distinct(questions: Questions) -> Iterator[tuple[str, list[Case]]]:
    seen = set()
    for where, cases in questions:
        for case in cases:
            if case not in seen:
                seen.add(case)
                yield where, [case]
