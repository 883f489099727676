"""How long the proved checker should take, reckoned with no clock, and so whether it runs."""

from math import isqrt

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.evidence import Spared
from earwitness.certificates.limits import STORED_STEPS
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.budget import Budget
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.claim import Claim

QUICK_SECONDS = 10  # or the search's time limit, if that is more

# In microseconds, with the making of the hints.
_PART = 70  # a site, a link or a listed pair
_MEMBER = 10  # of a risk group
_ENTRY = 3.0  # a site of a region or a coefficient of a row
_STEP = 1.2  # any other step that the rules in Python charged
_FLOW_PART = 0.25  # a site or a link, in the search for one path of a flow
_HALVING = 14  # a link or a site that a failure takes, on one level of the halving
_FENCED_SITE = 12
_WALKED_LINK = 10


def is_quick(
    claim: Claim, budget: Budget, time_limit: float, certificate: Certificate | None = None
) -> bool:
    """Whether it runs without being asked for. `budget` is what the certificate was charged to."""
    limit = max(QUICK_SECONDS, time_limit)
    left = limit - seconds(claim, budget)
    return left >= 0 and left >= excuse_seconds(claim, certificate)


def seconds(claim: Claim, budget: Budget) -> float:
    """The part of the estimate that follows from sizes alone."""
    problem = claim.problem
    sites = len(problem.network.sites)
    size = sites + int(problem.offer.copies.sum())
    work: float = _PART * (size + len(problem.demands.pairs))
    work += _MEMBER * sum(len(risk.cables) + len(risk.sites) for risk in problem.risks)
    work += _ENTRY * budget.stored + _STEP * (budget.spent - STORED_STEPS * budget.stored)
    if claim.design is not None and problem.most_paths > 2:
        searched = size if problem.demands.where_possible else sites + len(claim.design)
        work += _FLOW_PART * _flows(problem) * min(problem.most_paths, size) * searched
    is_wide = not problem.is_plain or claim.copies is not None
    if claim.design is not None and is_wide and problem.most_paths > 1:
        work += _HALVING * _halving(problem, len(claim.design))
    return work / 1e6


def excuse_seconds(claim: Claim, certificate: Certificate | None) -> float:
    """The rest, for showing what is lowered or excused. It takes a look at the network's shape."""
    problem, demands = claim.problem, claim.problem.demands
    if claim.design is None or not (demands.where_possible or demands.except_unavoidable):
        return 0
    work: float = 0
    if demands.where_possible and (not problem.is_plain or claim.copies is not None):
        sides = [outage.strands for outage in Survival(Hazards(problem)).outages.values()]
        work += _FENCED_SITE * sum(sides) if problem.critical else 0
        work += _FENCED_SITE * max(sides, default=0) * len(problem.pairs)
    rows = certificate.whole.rows if certificate and certificate.whole else []
    spared = [row for row in rows if isinstance(row, Spared)]
    if demands.where_possible:
        walks = sum(problem.asked(*need) for need in {(row.site, row.partner) for row in spared})
        work += _FLOW_PART * walks * (len(problem.network.sites) + len(problem.network.links))
    else:
        walks = sum(bool(row.links or row.sites or row.risks) for row in spared)
    if walks:
        work += _WALKED_LINK * walks * _mean_distance(problem, spared[0].site)
    return work / 1e6


def _flows(problem: Problem) -> int:
    """The most that the hints may need."""
    demands = problem.demands
    if demands.paths <= 2:
        return len(demands.pairs)
    sites = len(problem.critical)
    every_pair = demands.where_possible and not demands.all_pairs and problem.is_plain
    critical = sites * (sites if every_pair else min(sites, demands.paths))
    return len(demands.pairs) + len(problem.supply) + critical


def _halving(problem: Problem, kept: int) -> int:
    """What all failures take, on all levels. A listed pair stays for the length of its paths."""
    network = problem.network
    degree = np.bincount(network.links.ravel(), minlength=len(network.sites)).tolist()
    taken = kept + (2 * kept + len(degree) if problem.failures.sites_fail else 0)
    for risk in problem.risks:
        taken += len(risk.cables) + sum(1 + degree[site] for site in risk.sites)
    rounds = bool(problem.groups) + bool(problem.supply)
    return rounds * taken * taken.bit_length() + len(problem.pairs) * isqrt(len(degree))


def _mean_distance(problem: Problem, site: int) -> float:
    graph: nx.Graph[int] = nx.Graph(problem.network.links.tolist())
    graph.add_node(site)
    distances = nx.single_source_shortest_path_length(graph, site).values()
    return sum(distances) / len(distances)
