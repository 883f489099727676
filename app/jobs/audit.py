"""The job of `audit`."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from msgspec import UNSET, structs

from earwitness.certificates.certificate import Certificate, Copies, Design, Link, Obstacle, encode
from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Problem
from earwitness.checkers.checking import audit_design
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.jobs.check import check_own, check_own_design
from earwitness.jobs.designs import Chosen, Designs
from earwitness.jobs.diagnosis import diagnose, small_cut
from earwitness.jobs.findings import Change, Findings, Value
from earwitness.jobs.gate import gate
from earwitness.jobs.links import unknown_sites
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.repairing import Extension
from earwitness.jobs.request import Request, Watch
from earwitness.jobs.solve import given_up_by, options_of
from earwitness.jobs.value import at_its_price, value_of
from earwitness.jobs.values import ratio_of, seconds
from earwitness.jobs.weakness import pairs_given_up
from earwitness.memory import no_collection
from earwitness.solvers.certified import certificate_of
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.repair import repair

# A first rough design or bound often decides a gate. A small network is still worth finishing.
LEAST_SECONDS = 1.0


def audit(request: Request, watch: Watch) -> Outcome:
    """Have the checker judge a design; then bound it if it holds, or explain and repair it."""
    problem = request.problem_to_solve()
    assert request.lists.design is not None
    chosen = Designs(request, problem).read(request.lists.design)
    priced = at_its_price(request, chosen)
    if priced is None:
        return _judge(request, chosen, watch)[0]
    if priced.limit == problem.limit:
        outcome, best = _judge(request, chosen, watch)
        value = None if best is None else Value(outcome.verdict, best)
    else:  # two searches share the time
        half = seconds(request.options["time_limit"]) / 2
        quiet = replace(watch, progress=lambda cost, bound: None)
        value = value_of(request, priced, chosen, options_of(request, quiet, time_limit=half))
        outcome, _ = _judge(request, chosen, watch, half)
    assert outcome.findings is not None
    return replace(outcome, findings=replace(outcome.findings, value=value))


def _judge(
    request: Request, chosen: Chosen, watch: Watch, time_limit: float | None = None
) -> tuple[Outcome, Verdict | None]:
    """The outcome; and for a design that holds, the verdict on the best one that is known."""
    problem, max_ratio = request.problem, ratio_of(request.options["max_ratio"])
    design, kept = chosen.links, chosen.cables(problem)
    with no_collection():
        # One that holds is checked again, with its bound.
        given_up = given_up_by(problem, kept)
        verdict = audit_design(problem, design, chosen.copies, given_up)
        cost = verdict.remarks.price if verdict.cost is None else verdict.cost
        assert cost is not None
        findings = Findings(design, kept, cost, unknown=unknown_sites(problem.network, design))
        if verdict.verdict == "rejected":
            options = options_of(request, watch, time_limit=time_limit)
            explained = _explain(request, verdict, findings, chosen, options)
            return replace(explained, notes=watch.notes), None
    assert verdict.objective is not None
    if max_ratio is not None:
        watch = _until_decided(watch, max_ratio, verdict.objective)
    found = certify(problem, None, options_of(request, watch, np.flatnonzero(kept), time_limit))
    verdict = check_own(request, _with_design(found.certificate, design, chosen.copies, given_up))
    if (rival := _rival(request, found.certificate, verdict)) is not None:
        cables = problem.offer.cables.of(rival.design or (), rival.copies)
        with no_collection():
            gives_up = pairs_given_up(problem, *map(problem.offer.cables.by_link, (kept, cables)))
        smaller = replace(_change(chosen, rival, optimal=rival.optimal), gives_up=gives_up)
        findings = replace(findings, smaller=smaller)
    within = None if max_ratio is None else gate(verdict, rival, max_ratio)
    return Outcome(
        request, verdict, found.finished, findings, within, watch.notes
    ), rival or verdict


def _rival(request: Request, best: Certificate, audited: Verdict) -> Verdict | None:
    """The verdict on the solver's design, if that has a lower objective or else costs less."""
    assert audited.claim is not None
    lost = best.given_up or ()
    claim = Claim.of(request.problem, best.design, copies=best.copies, given_up=lost)
    if (claim.objective, claim.cost) >= (audited.claim.objective, audited.claim.cost):
        return None
    # That it is optimal is a claim of its own, and so is how far from that a budget leaves it.
    if claim.objective == audited.lower_bound or request.problem.limit is not None:
        quiet = replace(request, options=request.options | {"engines": []})
        return check_own(quiet, _with_design(best, best.design, best.copies, lost), request.problem)
    return check_own_design(request, best.design, best.copies, lost)


def _with_design(
    certificate: Certificate, design: Design, copies: Copies, given_up: Sequence[str]
) -> bytes:
    """The same bound, for a design that no solver vouches for."""
    own = {
        "design": tuple(design),
        "design_copies": copies or UNSET,
        "given_up": tuple(given_up) or UNSET,
    }
    return encode(structs.replace(certificate, solver="audit", guarantee=None, **own))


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
    request: Request, verdict: Verdict, findings: Findings, chosen: Chosen, options: Options
) -> Outcome:
    """The faults of a rejected design and its repair, or the obstacle to every design."""
    problem, kept = request.problem.firm, findings.kept
    cables, mended, cut, optimal = problem.offer.cables, None, None, False
    if problem.is_plain and not problem.priced:  # then there is a quick repair to start from
        copies = cables.by_link(kept)
        quick = repair(problem, copies.copy(), options)
        if isinstance(quick, Obstacle):
            return _infeasible(request, findings, quick)
        mended, cut = cables.first_of_each(copies + quick.added), quick.cut
    if mended is None or not options.expired():
        extension = Extension(problem, kept)
        cheapest = _cheapest_repair(request, extension, mended, options)
        if cheapest.obstacle is not None:
            return _infeasible(request, findings, cheapest.obstacle)
        bought = extension.problem.offer.cables.of(cheapest.design or (), cheapest.copies)
        mended, optimal = extension.restored(bought), cheapest.optimal
    if (limit := request.problem.limit) is not None and cables.costs[mended].sum() > limit:
        # No repair fits, so start afresh.
        again = replace(options_of(request, Watch(options.interrupt)), note=options.note)
        repaired = check_own(request, encode(certify(request.problem, None, again).certificate))
        if repaired.design is None:
            return Outcome(request, repaired, findings=findings)
        change = _change(chosen, repaired, optimal=False)
    else:
        given_up = given_up_by(request.problem, mended)
        repaired = check_own_design(request, *cables.design(mended), given_up)
        change = _change(chosen, repaired, optimal=optimal)
    if problem.most_paths > 2 and (problem.priced or not problem.is_plain):
        cut = small_cut(problem, kept)
    faults = diagnose(problem, kept, mended, request.weighing.weights(request.problem))
    foreign = _foreign(problem, chosen, kept) if request.problem.limit is not None else change.drop
    faults = replace(faults, foreign=foreign, cut=cut)
    findings = replace(findings, faults=faults, repair=change, repaired=repaired)
    return Outcome(request, verdict, findings=findings)


def _foreign(problem: Problem, chosen: Chosen, kept: Mask) -> list[Link]:
    """The design's links that are none of its cables."""
    offered = Counter(problem.offer.cables.design(kept)[0])
    return list((Counter(chosen.links) - offered).elements())


def _infeasible(request: Request, findings: Findings, obstacle: Obstacle) -> Outcome:
    proof = encode(certificate_of(request.problem, "audit", obstacle=obstacle))
    return Outcome(request, check_own(request, proof), findings=findings)


def _cheapest_repair(
    request: Request, extension: Extension, known: Mask | None, options: Options
) -> Verdict:
    """Solve with the kept links as existing ones, perhaps from a `known` repair."""
    problem = extension.problem
    start = None if known is None else np.flatnonzero(extension.extended(known))
    found = certify(problem, None, replace(options, start=start))
    return check_own(request, encode(found.certificate), problem)


def _change(old: Chosen, new: Verdict, *, optimal: bool) -> Change:
    design, problem = list(new.design or ()), new.problem
    assert problem is not None
    change = Change(
        design, (), (), new.cost, optimal, objective=new.objective, given_up=new.given_up or ()
    )
    if not (problem.offer.parallel_links and (problem.risks or problem.safe.cables)):
        before, after = Counter(old.links), Counter(design)
        drop, add = list((before - after).elements()), list((after - before).elements())
        return replace(change, drop=drop, add=add)
    was, now = _numbered(old.links, old.copies), _numbered(design, new.copies)
    dropped, added = sorted(was - now), sorted(now - was)
    drop, add = ([link for link, _ in some] for some in (dropped, added))
    changed = [copy for _, copy in dropped], [copy for _, copy in added]
    return replace(change, drop=drop, add=add, copies=new.copies, changed_copies=changed)


def _numbered(design: Design, copies: Copies) -> set[tuple[Link, int]]:
    """Each link with its copy."""
    if copies is None:
        return {(link, copy) for link, times in Counter(design).items() for copy in range(times)}
    return set(zip(design, copies, strict=True))
