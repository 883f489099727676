"""The job of `audit`."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from msgspec import structs

from earwitness.certificates.certificate import Link, Obstacle, encode
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.comparison import gate, verify_design, verify_rival
from earwitness.formats.memory import no_collection
from earwitness.jobs.check import check_own, passed
from earwitness.jobs.diagnosis import diagnose
from earwitness.jobs.findings import Change, Findings
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request, Watch
from earwitness.jobs.solve import options_of
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import solve_paths
from earwitness.solvers.pipeline import certificate_of, certify
from earwitness.solvers.repair import repair

# A first rough design or bound often decides a gate. A small network is still worth finishing.
LEAST_SECONDS = 1.0


def audit(request: Request, watch: Watch) -> Outcome:
    """Have the checker judge a design; then bound it if it holds, or explain and repair it."""
    problem, max_ratio = request.problem, request.max_ratio
    design = [(min(u, v), max(u, v)) for u, v in request.design or () if u != v]
    design = sorted(design if problem.requirement.parallel_links else set(design))
    findings = Findings(design)
    with no_collection():
        verdict = verify_design(problem, design)
        kept = problem.network.copies_in(design)
        if verdict.verdict == "rejected":
            return _explain(Outcome(request, verdict), design, kept, options_of(request, watch))
    if max_ratio is not None:
        watch = _until_decided(watch, max_ratio, len(design))
    if problem.most_paths > 2:  # that solver takes no design to start from, so thin it here
        known = _thinned(problem, design, options_of(request, watch, share=1 / 2))
        options = options_of(request, watch, share=1 / 2)
    else:
        known, options = design, options_of(request, watch, np.arange(len(kept)).repeat(kept))
    found = certify(problem, None, options)
    own = structs.replace(found.certificate, solver="audit", guarantee=None, design=design)
    verdict = check_own(request, encode(own))
    smallest = min(known, found.certificate.design, key=len)
    if len(smallest) < len(design):
        with no_collection():
            rival = passed(verify_rival(verdict, smallest))
        findings = replace(findings, smaller=_change(design, smallest), rival=rival)
    within = None if max_ratio is None else gate(verdict, findings.rival, max_ratio)
    return Outcome(request, verdict, found.finished, findings, within, watch.notes)


def _until_decided(watch: Watch, max_ratio: Fraction, size: int) -> Watch:
    """Stop the search once its figures decide the gate for a design of this size."""
    earliest = time.monotonic() + LEAST_SECONDS

    def progress(smallest: int, bound: int) -> None:
        watch.progress(smallest, bound)
        still_open = max_ratio * bound < size <= max_ratio * smallest
        if not still_open and time.monotonic() >= earliest:
            watch.interrupt.set()

    return replace(watch, progress=progress)


def _explain(rejected: Outcome, design: list[Link], kept: Ints, options: Options) -> Outcome:
    """The faults of a rejected design and its repair, or the obstacle to every design."""
    request, problem = rejected.request, rejected.request.problem
    mended = repair(problem, kept, options)
    if isinstance(mended, Obstacle):
        proof = encode(certificate_of(problem, "audit", obstacle=mended))
        return Outcome(request, check_own(request, proof), findings=Findings(design))
    repaired = _links(problem.network, kept + mended.added)
    passed(verify_design(problem, repaired))
    change = _change(design, repaired)
    faults = diagnose(problem, kept, kept + mended.added)
    faults = replace(faults, foreign=change.drop, cut=mended.cut)
    return replace(rejected, findings=Findings(design, faults, repair=change))


def _thinned(problem: Problem, design: Sequence[Link], options: Options) -> list[Link]:
    """A design that holds has all the paths that are asked, so it can stand in for the network."""
    own = Network.of(design, problem.network.sites)
    thinned = solve_paths(Problem(own, problem.survive, problem.requirement), options, prune=True)
    assert not isinstance(thinned, Obstacle)
    return _links(own, thinned.copies)


def _links(network: Network, copies: Ints) -> list[Link]:
    return network.named(network.links.repeat(copies, axis=0))


def _change(old: Sequence[Link], new: Sequence[Link]) -> Change:
    before, after = Counter(old), Counter(new)
    return Change(new, list((before - after).elements()), list((after - before).elements()))
