"""How long the proved checker should take, reckoned with no clock, and so whether it runs."""

from math import isqrt

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import Certificate
from earwitness.certificates.evidence import Dual, Evidence, Leaf, Rings, Spared, Whole
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.claim import Claim

# It runs if all its work fits in the search's time limit, or if neither part takes longer than:
QUICK_SECONDS = 10  # the network and the design
EVIDENCE_SECONDS = 120  # the bound, which is long only where a search has worked hard for it

# A step takes longer in a large network, whose tables are deeper and do not fit in the caches.
_SMALL_SIZE = 20_000  # sites and links, up to which the figures below hold
_SLOWDOWN_EXPONENT = 0.2  # so ten times the size takes some 16 times as long

# In microseconds, with the making of the hints. For the network and the design:
_SITE = 40
_LINK = 15
_PAIR = 70
_WIDE_PART = 60  # more for a site or a link, if the problem is not plain
_MEMBER = 8  # of a risk group
_FLOW_PART = 0.25  # a site or a link, in the search for one path of a flow
_HALVING = 10  # a link or a site that a failure takes, on one level of the halving
_FENCED_SITE = 10
_WALKED_LINK = 10
# For the bound:
_BLOCK = 80
_SPANNED_SITE = 60  # of a block whose bound is a cheapest tree
_BOUNDED_PART = 20  # a site or a link of a block that has rows
_ROW = 50
_STORED = 3  # a site of a region, or a coefficient of a row
_TERM = 5  # a row in a sum
_ADDED = 2  # a coefficient or a weight in a sum
_LEAF_VARIABLE = 1


def is_quick(
    claim: Claim, allowance: Allowance, time_limit: float, certificate: Certificate | None = None
) -> bool:
    """Whether it runs without being asked for. The certificate was charged to `allowance`."""
    design = seconds(claim)
    if design > max(QUICK_SECONDS, time_limit):  # then the network's shape is not worth a look
        return False
    design += excuse_seconds(claim, certificate)
    bound = 0 if certificate is None else evidence_seconds(claim.problem, certificate, allowance)
    return design + bound <= time_limit or (design <= QUICK_SECONDS and bound <= EVIDENCE_SECONDS)


def seconds(claim: Claim) -> float:
    """For the network and the design, as far as that follows from sizes alone."""
    problem = claim.problem
    sites, links = len(problem.network.sites), int(problem.offer.copies.sum())
    size = sites + links
    work: float = _SITE * sites + _LINK * links + _PAIR * len(problem.demands.pairs)
    work += _MEMBER * sum(len(risk.cables) + len(risk.sites) for risk in problem.risks)
    if claim.design is not None and problem.most_paths > 2:
        searched = size if problem.demands.where_possible else sites + len(claim.design)
        work += _FLOW_PART * _flows(problem) * min(problem.most_paths, size) * searched
    is_wide = not problem.is_plain or claim.copies is not None
    work += _WIDE_PART * size if is_wide else 0
    if claim.design is not None and is_wide and problem.most_paths > 1:
        work += _HALVING * _halving(problem, len(claim.design))
    return _in_seconds(work, problem)


def excuse_seconds(claim: Claim, certificate: Certificate | None) -> float:
    """For showing what is lowered or excused. It takes a look at the network's shape."""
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
    return _in_seconds(work, problem)


def evidence_seconds(problem: Problem, certificate: Certificate, allowance: Allowance) -> float:
    """For the bound. `allowance` has counted the coefficients of the rows."""
    sites = len(problem.network.sites)
    near_links_a_site = (int(problem.offer.copies.sum()) - allowance.left_out) / max(sites, 1)
    work: float = _STORED * allowance.stored + _ADDED * allowance.added
    work += _BLOCK * len(certificate.blocks)
    proofs: list[tuple[Evidence | Whole, int]] = [
        (entry.evidence, len(entry.sites))
        for entry in certificate.blocks
        if problem.priced or entry.bound > len(entry.sites)  # any other needs only a cycle
    ]
    if certificate.whole:
        proofs = [(certificate.whole, sites)]
    else:
        listed = sum(len(entry.sites) - 1 for entry in certificate.blocks)
        work += _SPANNED_SITE * max(sites - listed, 0)
    for proof, size in proofs:
        work += _BOUNDED_PART * size * (1 + near_links_a_site)
        if isinstance(proof, Dual | Rings | Whole):
            leaves = [node for node in proof.tree if isinstance(node, Leaf)]
            work += _ROW * len(proof.rows) + _TERM * sum(len(leaf.terms) for leaf in leaves)
            work += _LEAF_VARIABLE * len(leaves) * size * (1 + 3 * near_links_a_site)
    return _in_seconds(work, problem)


def _in_seconds(work: float, problem: Problem) -> float:
    """From the microseconds that the work would take in a small network."""
    size = len(problem.network.sites) + int(problem.offer.copies.sum())
    slowdown: float = max(1, size / _SMALL_SIZE) ** _SLOWDOWN_EXPONENT
    return slowdown * work / 1e6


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
