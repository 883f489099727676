"""One run of `best`, timed by the wall clock, checked, and compared with what others found."""

import math
import resource
import time

from earwitness.checkers.verdict import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def timed(function, *arguments, **keywords):
    start = time.perf_counter()
    return function(*arguments, **keywords), round(time.perf_counter() - start, 4)


def run_best(network, problem, time_limit, **checking):
    """`network` is the problem's as it was read, and `checking` goes to `verify`."""
    options = Options(deadline=time.monotonic() + time_limit)
    certified, solve = timed(certify, problem, "best", options)
    verdict, check = timed(verify, network, certified.certificate, formal=False, **checking)
    if verdict.verdict != "verified":
        raise SystemExit(f"the checker says {verdict.reason}")
    return {
        "cost": verdict.cost,
        "bound": verdict.lower_bound,
        "solve": solve,
        "check": check,
        "peak_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
    }


def check_agreement(record):
    """No design may beat a proved bound, and no bound that others found may beat our design."""
    costs = filter(None, map(record.get, ("optimum", "tour", "scip_cost", "networkx_cost")))
    bounds = filter(None, map(record.get, ("optimum", "scip_bound")))
    if min(costs, default=math.inf) < record["bound"] or max(bounds, default=0) > record["cost"]:
        raise SystemExit(f"the results contradict each other: {record}")
