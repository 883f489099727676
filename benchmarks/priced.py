"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py sndlib --rivals > sndlib.jsonl

Times are wall seconds. A summary goes to standard error.
"""

from networks.priced import FAMILIES
from rivals.release import compare_family
from running.measuring import timed
from summaries.targets import PRICED


def run_rivals(problem, time_limit):
    from rivals.priced import networkx_cost, scip_cost

    (cost, bound), seconds = timed(scip_cost, problem, time_limit)
    theirs = networkx_cost(problem)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds, "networkx_cost": theirs}


if __name__ == "__main__":
    compare_family(FAMILIES, __doc__, PRICED, run_rivals, engines=[])
