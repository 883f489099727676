"""How long the proved checker should take, reckoned with no clock, and so whether it runs."""

from earwitness.certificates.limits import STORED_STEPS
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.budget import Budget
from earwitness.checkers.trusted.claim import Claim

QUICK_SECONDS = 10  # or the search's time limit, if that is more

# In microseconds, with the making of the hints.
_PART = 70  # a site, a link or a listed pair
_ENTRY = 3.0  # a site of a region or a coefficient of a row
_STEP = 1.2  # any other step that the rules in Python charged
_FLOW_PART = 0.25  # a site or a link, in the search for one path of a flow


def is_quick(claim: Claim, budget: Budget, time_limit: float) -> bool:
    """Whether it runs without being asked for. `budget` is what the certificate was charged to."""
    return seconds(claim, budget) <= max(QUICK_SECONDS, time_limit)


def seconds(claim: Claim, budget: Budget) -> float:
    """The estimate."""
    problem = claim.problem
    size = len(problem.network.sites) + int(problem.offer.copies.sum())
    work: float = _PART * (size + len(problem.demands.pairs))
    work += _ENTRY * budget.stored + _STEP * (budget.spent - STORED_STEPS * budget.stored)
    if claim.design is not None and problem.most_paths > 2:
        work += _FLOW_PART * _flows(problem) * min(problem.most_paths, size) * size
    return work / 1e6


def _flows(problem: Problem) -> int:
    """The most that the hints may need."""
    demands = problem.demands
    sites = len(problem.critical) if demands.paths > 2 else 0
    every_pair = demands.where_possible and not demands.all_pairs
    return len(demands.pairs) + sites * (sites if every_pair else min(sites, demands.paths))
