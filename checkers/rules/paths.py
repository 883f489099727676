"""Requirements of any number of paths: flows for feasibility, degrees for the bound."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from math import comb

import numpy as np

from earwitness.certificates.certificate import Copies, Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.feasibility import (
    Feasible,
    PathCounts,
    check_design,
    kept_cables,
    kept_copies,
)
from earwitness.checkers.rules.flows import Residual, anchors_for, pay_for_flows, witness_pairs
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.feasibility import check_cables
from earwitness.checkers.rules.wide.stakes import paid_for, worth_given_up
from earwitness.checkers.rules.wide.survival import Survival

PathCounter = Callable[[int, int, int], int]


def check_feasible(
    problem: Problem,
    design: Design,
    allowance: Allowance | None = None,
    copies: Copies = None,
    given_up: Sequence[str] = (),
) -> Feasible:
    """Reject a design that does not meet the requirement. The allowance pays for listed pairs."""
    kept, lost = kept_copies(problem, design), worth_given_up(problem, given_up)
    if not problem.is_plain:
        cables = kept_cables(problem, design, copies)
        network = Survival(Hazards(problem.without(given_up)))
        is_lowered = check_cables(network, cables, allowance)
        value = lost + paid_for(problem, int(problem.offer.cables.costs[cables].sum()))
        return Feasible(kept, network.structure, [], value, survival=network, is_lowered=is_lowered)
    feasible = check_design(problem, kept)
    if copies is not None:  # they are all alike here, but for their costs
        cables = kept_cables(problem, design, copies)
        feasible = replace(feasible, objective=int(problem.offer.cables.costs[cables].sum()))
    if problem.most_paths <= 2:
        return feasible
    return replace(feasible, flows=_check_paths(problem, feasible.kept, allowance))


def degree_needs(
    problem: Problem,
    feasible: Feasible,
    degrees: Sequence[tuple[str, str, int]],
    allowance: Allowance,
) -> Ints:
    """The links that each site needs in every design."""
    network, lowers = problem.network, problem.demands.where_possible
    entries = list(dict.fromkeys(degrees))
    pairs = np.array([[network.number.get(name, -1) for name in entry[:2]] for entry in entries])
    known = (pairs >= 0).all(axis=1)
    offered = np.zeros(len(entries), dtype=np.int64)  # up to 2 paths
    offered[known] = feasible.network.paths(pairs[known], problem.failures)
    if lowers:
        pay_for_flows(problem, [paths for _, _, paths in entries if paths > 2], allowance)
    in_design = path_counter(problem, feasible.kept)
    needs = np.zeros(len(network.sites), dtype=np.int64)
    needs[network.links.ravel()] = 1
    for (name, partner, paths), (u, v), has in zip(entries, pairs.tolist(), offered, strict=True):
        # A design is part of the network, so the paths that it has are possible.
        if not 0 < paths <= problem.asked(u, v) or (
            lowers and (has if paths <= 2 else in_design(u, v, paths)) < paths
        ):
            raise Rejection("degrees", f"{name!r} does not need {paths} paths to {partner!r}")
        needs[u] = max(needs[u], paths)
    return needs


def degree_bound(total_need: int) -> int:
    """Each link serves two sites."""
    return (total_need + 1) // 2


def path_counter(problem: Problem, copies: Ints) -> PathCounter:
    """Counts disjoint paths between two sites, up to a cap, with so many copies of each link."""
    return Residual(problem, copies).paths


def _check_paths(problem: Problem, kept: Ints, allowance: Allowance | None) -> PathCounts:
    """Reject a design with too few paths for some pair. It must have passed `check_design`."""
    network, demands = problem.network, problem.demands
    in_design, in_network = path_counter(problem, kept), path_counter(problem, network.copies)

    def paths_of(u: int, v: int, asked: int) -> int:
        found = in_design(u, v, asked)
        if found < asked and (not demands.where_possible or in_network(u, v, asked) > found):
            pair = f"{network.sites[u]!r} and {network.sites[v]!r}"
            raise Rejection("paths", f"{pair} have only {found} disjoint paths")
        return found

    wanted = [problem.asked(u, v) for u, v in problem.pairs]
    pay_for_flows(problem, wanted, allowance)
    listed = [paths_of(*pair, paths) for pair, paths in zip(problem.pairs, wanted, strict=True)]
    sites, paths = problem.critical, demands.paths
    if paths <= 2:
        return PathCounts(listed, None)
    offered = network.counted(problem.copies_protect)
    if demands.where_possible:  # a site of two links has no third path to lose
        degree = np.bincount(network.links.ravel(), offered.repeat(2), len(network.sites))
        sites = [site for site in sites if degree[site] > 2]
    anchors = anchors_for(problem.failures, paths)
    if all(paths_of(u, v, paths) == paths for u, v in witness_pairs(sites, anchors)):
        return PathCounts(listed, comb(len(sites), 2))
    if demands.all_pairs:
        # A cut that is smaller in the design than in the network separates a dropped link's ends.
        for u, v in network.links[kept < offered].tolist():
            paths_of(u, v, paths)
        return PathCounts(listed, None)
    pay_for_flows(problem, [paths], allowance, times=comb(len(sites), 2))
    full = sum(paths_of(u, v, paths) == paths for u, v in combinations(sites, 2))
    return PathCounts(listed, full)
