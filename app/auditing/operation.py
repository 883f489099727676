"""The audit, as both the command and the Python function do it."""

import time
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

import msgspec
import numpy as np

from earwitness.auditing.diagnosis import diagnose
from earwitness.auditing.findings import Change, Findings, Link
from earwitness.auditing.gate import gate_of, until_decided
from earwitness.certificates.certificate import FORMAT, Certificate, Obstacle, encode
from earwitness.certificates.errors import UndecidedError
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.memory import no_collection
from earwitness.operations import Search, check_document, solve_problem
from earwitness.outcome import Outcome
from earwitness.settings import seconds
from earwitness.solvers.forest import search_forest
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import solve_paths
from earwitness.solvers.repair import repair
from earwitness.source import Source


def audit_design(
    source: Source,
    problem: Problem,
    links: Iterable[Link],
    search: Search,
    max_ratio: Fraction | None = None,
    engines: Sequence[str] | None = None,
) -> tuple[Outcome, Findings]:
    """Have the checker judge a design; then bound it if it holds, or explain and repair it."""
    time_limit = seconds(search.time_limit)
    design = [(min(u, v), max(u, v)) for u, v in links if u != v]
    design = sorted(design if problem.requirement.parallel_links else set(design))
    findings = Findings(problem, design)
    claim = _claim(problem, design)
    outcome = check_document(source, encode(claim), engines=[])
    if outcome.verdict.verdict == "rejected":
        with no_collection():
            return _explain(outcome, claim, findings, _options(search, time_limit))
    if max_ratio is not None:
        search = until_decided(search, max_ratio, len(design))
    if problem.most_paths > 2:  # that solver takes no design to start from, so thin it here
        thinned = _thinned(problem, design, _options(search, time_limit / 2))
        known = _checked(source, claim, "verified", design=thinned).design
        search = replace(search, time_limit=time_limit / 2)
    else:
        known, search = design, replace(search, start=design)
    found = solve_problem(source, problem, search, engines=[])  # they get to see the bound below
    proof = {key: getattr(found.certificate, key) for key in ("lower_bound", "blocks", "degrees")}
    outcome = _checked(source, claim, "verified", engines, **proof)
    smallest = min(known, found.design, key=len)
    smaller = _change(design, smallest) if len(smallest) < len(design) else None
    gate = None if max_ratio is None else gate_of(max_ratio, outcome, len(smallest))
    return replace(outcome, finished=found.finished), replace(findings, smaller=smaller, gate=gate)


def _options(search: Search, time_limit: float) -> Options:
    return Options(deadline=time.monotonic() + time_limit, interrupt=search.interrupt)


def _claim(problem: Problem, design: list[Link]) -> Certificate:
    """The least that can be claimed, so that only the design itself can be at fault."""
    network = problem.network
    return Certificate(
        format=FORMAT,
        network=network.digest(problem.requirement.parallel_links),
        survive=problem.survive,
        requirement=problem.requirement,
        solver="audit",
        guarantee=None,
        lower_bound=int(search_forest(len(network.sites), network.links).in_tree.sum()),
        design=design,
        blocks=[],
        degrees=[],
        obstacle=None,
    )


def _explain(
    rejected: Outcome, claim: Certificate, findings: Findings, options: Options
) -> tuple[Outcome, Findings]:
    """The faults of a rejected design and its repair, or the obstacle to every design."""
    source, problem = rejected.source, findings.problem
    network = problem.network
    kept = _copies(problem, findings.design)
    mended = repair(problem, kept, options)
    if isinstance(mended, Obstacle):
        proof = _checked(source, claim, "infeasible", design=[], lower_bound=0, obstacle=mended)
        return proof, findings
    repaired = _links(network, kept + mended.added)
    _checked(source, claim, "verified", design=repaired)
    change = _change(findings.design, repaired)
    faults = diagnose(problem, kept, kept + mended.added)
    faults = replace(faults, foreign=change.drop, cut=mended.cut)
    return rejected, replace(findings, faults=faults, repair=change)


def _thinned(problem: Problem, design: Sequence[Link], options: Options) -> list[Link]:
    """A design that holds has all the paths that are asked, so it can stand in for the network."""
    own = Network.of(design, problem.network.sites)
    thinned = solve_paths(Problem(own, problem.survive, problem.requirement), options, prune=True)
    assert not isinstance(thinned, Obstacle)
    return _links(own, thinned.copies)


def _checked(
    source: Source,
    claim: Certificate,
    expected: str,
    engines: Sequence[str] | None = (),
    **changes: object,
) -> Outcome:
    """Check the claim with these changes. Anything but the expected verdict ends the audit."""
    document = encode(msgspec.structs.replace(claim, **changes))
    outcome = check_document(source, document, engines=engines)
    if outcome.verdict.verdict == "undecided":
        raise UndecidedError(outcome.verdict.reason)
    if outcome.verdict.verdict != expected:
        fault = "internal error: the checker rejected the audit's answer"
        raise UndecidedError(f"{fault} ({outcome.verdict.reason})")
    return outcome


def _copies(problem: Problem, design: Sequence[Link]) -> Ints:
    """How many copies of each link the design keeps, of those that the network has."""
    network, number = problem.network, problem.network.number
    ends = [(number[u], number[v]) for u, v in design if u in number and v in number]
    positions = network.find(np.array(ends, dtype=np.int64).reshape(-1, 2))
    listed = np.bincount(positions[positions >= 0], minlength=len(network.links))
    copies: Ints = np.minimum(listed, network.copies)
    return copies


def _links(network: Network, copies: Ints) -> list[Link]:
    return network.named(network.links.repeat(copies, axis=0))


def _change(old: Sequence[Link], new: Sequence[Link]) -> Change:
    before, after = Counter(old), Counter(new)
    return Change(new, list((before - after).elements()), list((after - before).elements()))
