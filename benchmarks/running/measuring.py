"""What the benchmarks share: timing a call or a command, a checked run of `best`, and tables."""

import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass

from earwitness.certificates.certificate import encode
from earwitness.checkers.checking import verify
from earwitness.memory import no_collection
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify

EARWITNESS = sys.executable, "-m", "earwitness"
MOST_GROWTH = 15  # of time, memory or a certificate, for ten times the input
MISSED = 3  # the exit status of a script that has its figures, and misses a target


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command, repeats=1, **process_options):
    """The quickest of several runs. A process's peak memory is at least that of this one."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **process_options
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"failed: {' '.join(map(str, command))}")
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / 1024))
    return min(costs)


def table(rows):
    """Markdown, from a dict of headings to cells for each row."""
    if not (rows := list(rows)):
        return "There is no such case."
    lines = rows[0].keys(), ["---"] * len(rows[0]), *(row.values() for row in rows)
    return "\n".join(f"| {' | '.join(map(str, cells))} |" for cells in lines)


def hold_growth(*growths):
    """Exit, unless all are within the target."""
    if max(growths) > MOST_GROWTH:
        print(f"missed: it grew more than {MOST_GROWTH} times", file=sys.stderr)
        sys.exit(MISSED)


def timed(function, *arguments, **keywords):
    start = time.perf_counter()
    return function(*arguments, **keywords), round(time.perf_counter() - start, 4)


def run_best(problem, time_limit, **checking):
    """Solve and check, as the command does. `checking` goes to `verify`."""
    options = Options(deadline=time.monotonic() + time_limit)
    certified, solve = timed(certify, problem, "best", options)
    document = encode(certified.certificate)
    del certified
    with no_collection():
        verdict, check = timed(
            verify, problem.offer.listed, document, asked=problem, time_limit=time_limit, **checking
        )
    if verdict.verdict != "verified":
        raise SystemExit(f"the checker says {verdict.reason}")
    return {
        "sites": len(problem.network.sites),
        "links": len(problem.network.links),
        "limit": time_limit,
        "cost": verdict.objective,
        "bound": verdict.lower_bound,
        "formal": verdict.formal,
        "solve": solve,
        "check": check,
        "peak_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
    }
