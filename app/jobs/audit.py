"""The job of `audit`."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
from msgspec import structs

from earwitness.certificates.certificate import Certificate, Design, Link, Obstacle, encode
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Costs, Offer, Problem
from earwitness.checkers.checking import verify_design
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.formats.memory import no_collection
from earwitness.jobs.check import check_own, check_own_design
from earwitness.jobs.diagnosis import diagnose
from earwitness.jobs.findings import Change, Findings
from earwitness.jobs.gate import gate
from earwitness.jobs.links import design_in, unknown_sites
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request, Watch
from earwitness.jobs.solve import options_of
from earwitness.jobs.values import ratio_of
from earwitness.jobs.weakness import given_up
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import solve_paths
from earwitness.solvers.pipeline import certificate_of, certify
from earwitness.solvers.repair import repair

# A first rough design or bound often decides a gate. A small network is still worth finishing.
LEAST_SECONDS = 1.0


def audit(request: Request, watch: Watch) -> Outcome:
    """Have the checker judge a design; then bound it if it holds, or explain and repair it."""
    problem, max_ratio = request.problem_to_solve(), ratio_of(request.options["max_ratio"])
    assert request.lists.design is not None
    design = design_in(problem, request.lists.design, request.existing)
    findings = Findings(design, unknown=unknown_sites(problem.network, design))
    with no_collection():
        verdict = verify_design(problem, design, formal=False)  # one that holds is checked again
        kept = problem.network.copies_in(design)
        if verdict.verdict == "rejected":
            return _explain(request, verdict, findings, kept, options_of(request, watch))
    if max_ratio is not None:
        watch = _until_decided(watch, max_ratio, problem.offer.cost_of(kept))
    if problem.most_paths > 2:  # that solver takes no design to start from, so thin it here
        known = _thinned(problem, design, options_of(request, watch, share=1 / 2))
        options = options_of(request, watch, share=1 / 2)
    else:
        known, options = list(design), options_of(request, watch, np.arange(len(kept)).repeat(kept))
    found = certify(problem, None, options)
    verdict = check_own(request, _with_design(found.certificate, design))
    assert verdict.cost is not None
    smallest, rival = min(known, found.certificate.design, key=partial(_cost, problem)), None
    if (cost := _cost(problem, smallest)) < verdict.cost:
        if cost == verdict.lower_bound:  # that it is optimal is a claim of its own
            quiet = replace(request, options=request.options | {"engines": []})
            rival = check_own(quiet, _with_design(found.certificate, smallest))
        else:
            rival = check_own_design(request, smallest)
        with no_collection():
            gives_up = given_up(problem, kept, problem.network.copies_in(rival.design or ()))
        smaller = replace(_change(design, rival, optimal=rival.optimal), gives_up=gives_up)
        findings = replace(findings, smaller=smaller)
    within = None if max_ratio is None else gate(verdict, rival, max_ratio)
    return Outcome(request, verdict, found.finished, findings, within, watch.notes)


def _with_design(certificate: Certificate, design: Design) -> bytes:
    """The same bound, for a design that no solver vouches for."""
    return encode(
        structs.replace(certificate, solver="audit", guarantee=None, design=tuple(design))
    )


def _until_decided(watch: Watch, max_ratio: Fraction, cost: int) -> Watch:
    """Stop the search once its figures decide the gate for a design of this cost."""
    earliest = time.monotonic() + LEAST_SECONDS

    def progress(smallest: int, bound: int) -> None:
        watch.progress(smallest, bound)
        still_open = max_ratio * bound < cost <= max_ratio * smallest
        if not still_open and time.monotonic() >= earliest:
            watch.interrupt.set()

    return replace(watch, progress=progress)


def _explain(
    request: Request, verdict: Verdict, findings: Findings, kept: Ints, options: Options
) -> Outcome:
    """The faults of a rejected design and its repair, or the obstacle to every design."""
    problem = request.problem
    mended = None if problem.priced else repair(problem, kept.copy(), options)
    if isinstance(mended, Obstacle):
        return _infeasible(request, findings, mended)
    copies, cut = (None, None) if mended is None else (kept + mended.added, mended.cut)
    optimal = False
    if copies is None or (problem.most_paths <= 2 and not options.expired()):
        cheapest = _cheapest_repair(request, kept, copies, options)
        if cheapest.obstacle is not None:
            return _infeasible(request, findings, cheapest.obstacle)
        copies, optimal = problem.network.copies_in(cheapest.design or ()), cheapest.optimal
    repaired = check_own_design(request, _links(problem.network, copies))
    change = _change(findings.design, repaired, optimal=optimal)
    faults = replace(diagnose(problem, kept, copies), foreign=change.drop, cut=cut)
    return Outcome(request, verdict, findings=replace(findings, faults=faults, repair=change))


def _infeasible(request: Request, findings: Findings, obstacle: Obstacle) -> Outcome:
    proof = encode(certificate_of(request.problem, "audit", obstacle=obstacle))
    return Outcome(request, check_own(request, proof), findings=findings)


def _cheapest_repair(request: Request, kept: Ints, known: Ints | None, options: Options) -> Verdict:
    """Solve with the kept links as existing ones, perhaps from a `known` repair."""
    problem = request.problem
    own, costs = problem.offer, problem.offer.listed_costs
    if costs is not None:  # on offer, the copies that a design keeps first stand first
        costs = Costs(own.costs, costs.source, costs.name, costs.decimals)
    built = tuple(_links(own.network, kept))
    offer = Offer(own.network, own.parallel_links, costs, existing=built)
    extended = replace(problem, offer=offer)
    start = None if known is None else np.arange(len(known)).repeat(known)
    found = certify(extended, None, replace(options, start=start))
    return check_own(request, encode(found.certificate), extended)


def _thinned(problem: Problem, design: Sequence[Link], options: Options) -> list[Link]:
    """A design that holds has all the paths that are asked, so it can stand in for the network."""
    own = Network.of(design, problem.network.sites)
    offer = Offer(own, problem.offer.parallel_links)
    thinned = solve_paths(replace(problem, offer=offer), options, prune=True)
    assert not isinstance(thinned, Obstacle)
    return _links(own, thinned.copies)


def _links(network: Network, copies: Ints) -> list[Link]:
    return network.named(network.links.repeat(copies, axis=0))


def _cost(problem: Problem, design: Sequence[Link]) -> int:
    return problem.offer.cost_of(problem.network.copies_in(design))


def _change(old: Sequence[Link], new: Verdict, *, optimal: bool) -> Change:
    design = list(new.design or ())
    before, after = Counter(old), Counter(design)
    drop, add = list((before - after).elements()), list((after - before).elements())
    return Change(design, drop, add, new.cost, optimal)
