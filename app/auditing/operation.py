"""The audit, as both the command and the Python function do it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from msgspec import structs

from earwitness.auditing.diagnosis import diagnose
from earwitness.auditing.findings import Change, Findings, Link
from earwitness.auditing.gate import until_decided
from earwitness.certificates.certificate import Obstacle, encode
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.comparison import gate, verify_design, verify_rival
from earwitness.memory import no_collection
from earwitness.operations import Search, check_own, options_of, passed
from earwitness.outcome import Outcome
from earwitness.settings import seconds
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import solve_paths
from earwitness.solvers.pipeline import certificate_of, certify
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
    design = [(min(u, v), max(u, v)) for u, v in links if u != v]
    design = sorted(design if problem.requirement.parallel_links else set(design))
    findings = Findings(problem, design)
    with no_collection():
        verdict = verify_design(problem, design)
        kept = _copies(problem, design)
        if verdict.verdict == "rejected":
            return _explain(Outcome(source, verdict), kept, findings, options_of(search))
    if max_ratio is not None:
        search = until_decided(search, max_ratio, len(design))
    known, start = design, None
    if problem.most_paths > 2:  # that solver takes no design to start from, so thin it here
        search = replace(search, time_limit=seconds(search.time_limit) / 2)
        known = _thinned(problem, design, options_of(search))
    else:
        start = np.arange(len(kept)).repeat(kept)
    found = certify(problem, None, options_of(search, start))
    own = structs.replace(found.certificate, solver="audit", guarantee=None, design=design)
    outcome = check_own(source, problem, encode(own), engines)
    smallest = min(known, found.certificate.design, key=len)
    if len(smallest) < len(design):
        with no_collection():
            rival = passed(verify_rival(outcome.verdict, smallest))
        findings = replace(findings, smaller=_change(design, smallest), rival=rival)
    if max_ratio is not None:
        findings = replace(findings, gate=gate(outcome.verdict, findings.rival, max_ratio))
    return replace(outcome, finished=found.finished), findings


def _explain(
    rejected: Outcome, kept: Ints, findings: Findings, options: Options
) -> tuple[Outcome, Findings]:
    """The faults of a rejected design and its repair, or the obstacle to every design."""
    problem = findings.problem
    mended = repair(problem, kept, options)
    if isinstance(mended, Obstacle):
        proof = encode(certificate_of(problem, "audit", obstacle=mended))
        return check_own(rejected.source, problem, proof, ()), findings
    repaired = _links(problem.network, kept + mended.added)
    passed(verify_design(problem, repaired))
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
