"""Why a design fails: what it leaves apart, and each failure that breaks a demand.

This explains a verdict and never decides one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.blocks import to_protect
from earwitness.checkers.rules.structure import Structure, by_label
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.rules.wide.feasibility import short_of_paths
from earwitness.checkers.rules.wide.outages import Outage, outages
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.jobs.findings import Faults, PointOfFailure
from earwitness.jobs.outages import Loss, NamedHazards, outage_points, with_sites_of
from earwitness.jobs.separation import points_of_failure
from earwitness.jobs.weighing import Weights


def diagnose(problem: Problem, kept: Mask, repaired: Mask, weights: Weights | None) -> Faults:
    """The faults of the design that has the `kept` cables. `repaired` is one that holds."""
    if problem.is_plain:
        faults = _plain_faults(problem, kept, repaired)
        return replace(faults, points=exposures(problem, kept, weights)) if weights else faults
    hazards = Hazards(problem)
    network, design = Survival(hazards), hazards.structure(kept)
    is_fed = np.isin(design.piece, design.piece[list(problem.sources)])
    parts = _apart(network, design.piece.tolist())
    unsupplied = np.flatnonzero(problem.required & network.fed & ~is_fed).tolist()
    names = problem.network.sites
    return Faults(
        left_out=sorted(names[part[0]] for part in parts if len(part) == 1),
        cut_off=[[names[site] for site in part] for part in parts if len(part) > 1],
        unsupplied=[names[site] for site in unsupplied],
        points=outage_points(problem, list(_losses(network, kept, design)), weights),
    )


def exposures(problem: Problem, kept: Mask, weights: Weights | None) -> list[PointOfFailure]:
    """The failures that break a demand in a design, though they are not excused."""
    network = Survival(Hazards(problem))
    losses = _losses(network, kept, network.hazards.structure(kept))
    return outage_points(problem, list(losses), weights)


def small_cut(problem: Problem, kept: Mask) -> Obstacle | None:
    """Beyond two paths: failures that together separate a demand, and are fewer than its paths."""
    hazards, network = Hazards(problem), problem.network
    if (need := short_of_paths(Survival(hazards), kept)) is None:
        return None
    design = hazards.flows(kept)
    u, v = need
    near, failed = design.least_cut(u, v, design.paths(u, v, problem.asked(u, v)))
    ends = network.links[design.copies > 0]
    is_near, is_failed = np.isin(ends, list(near)), np.isin(ends, list(failed))
    return Obstacle(
        (network.sites[u], None if v is None else network.sites[v]),
        tuple(network.sites[site] for site in sorted(failed)),
        tuple(network.named(ends[(is_near.sum(axis=1) == 1) & ~is_failed.any(axis=1)])),
    )


def _apart(network: Survival, piece: list[int]) -> list[list[int]]:
    """The design's pieces that lack a path to a larger one, which a pair of sites needs."""
    problem, whole = network.hazards.problem, network.structure.piece.tolist()
    members = defaultdict(list)
    for site, own in enumerate(piece):
        members[own].append(site)
    unfed = np.flatnonzero(problem.required & ~network.fed).tolist()
    apart = set[int]()
    for sites in unfed, *(group for group, _ in problem.groups):
        for together in by_label(sites, whole):
            pieces = sorted({piece[site] for site in together}, key=lambda p: (-len(members[p]), p))
            apart.update(pieces[1:])
    return sorted((members[own] for own in sorted(apart)), key=len, reverse=True)


def _losses(network: Survival, kept: Mask, design: Structure) -> Iterator[Loss]:
    """Of the demands that the design meets before any failure."""
    hazards, demands = network.hazards, network.hazards.problem.demands
    groups, supply = network.lowered()
    piece, whole = design.piece.tolist(), network.structure.piece.tolist()
    groups = [part for group in groups for part in by_label(group, piece)]
    fed = {piece[source] for source in hazards.problem.sources}
    supply = [site for site in supply if piece[site] in fed]
    excused: dict[Failure, Outage] = {}
    if demands.except_unavoidable:
        found = outages(hazards, network.everything, groups, supply, network.structure)
        excused = {outage.failure: outage for outage in found if outage.demands}
    for outage in outages(hazards, kept, groups, supply, design):
        if (least := excused.get(outage.failure)) is None:
            yield from [Loss.of(outage)] if outage.demands else []
        elif outage.demands > least.demands:
            yield Loss.beyond(outage, least, whole)


def _plain_faults(problem: Problem, kept: Mask, repaired: Mask) -> Faults:
    """The repaired design stands in for the network, being smaller."""
    names, ends, hazards = problem.network.sites, problem.offer.cables.ends, Hazards(problem)
    whole, design = hazards.structure(repaired), hazards.structure(kept)
    critical, pairs = to_protect(problem)
    groups = whole.protected_parts(critical, problem.failures)
    groups += pairs[whole.protects(pairs, problem.failures)].tolist()
    left_out = np.setdiff1d(ends[repaired], ends[kept])
    left_out = left_out[problem.required[left_out]]
    parts = by_label(range(len(names)), design.piece.tolist())
    needed = [part for part in parts if problem.required[part].any()]
    cut_off = _cut_off(needed, whole.piece.tolist())
    points = points_of_failure(problem, design, groups)
    worst = outages(NamedHazards.worst_of(problem, points), kept, groups, structure=design)
    return Faults(
        left_out=[names[site] for site in left_out.tolist()],
        cut_off=[[names[site] for site in part] for part in cut_off],
        points=with_sites_of(points, outage_points(problem, list(map(Loss.of, worst)))),
    )


def _cut_off(parts: Iterable[list[int]], network_piece: Sequence[int]) -> Iterator[list[int]]:
    """The design's parts, but for the largest one in each piece of the network."""
    seen = set()
    for part in sorted(parts, key=len, reverse=True):
        if network_piece[part[0]] in seen:
            yield part
        seen.add(network_piece[part[0]])
