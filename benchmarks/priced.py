"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py DATA sndlib --rivals > sndlib.jsonl

DATA is a folder with `priced/index.tsv`, the files that it lists, and `priced/topohub-optima.tsv`.
Times are wall seconds. A summary goes to standard error.
"""

from measuring import timed
from priced_networks import FAMILIES
from release import compare_family
from targets import PRICED


def run_rivals(problem, time_limit):
    from priced_rivals import networkx_cost, scip_cost

    (cost, bound), seconds = timed(scip_cost, problem, time_limit)
    theirs = networkx_cost(problem)
    return {"scip_cost": cost, "scip_bound": bound, "scip": seconds, "networkx_cost": theirs}


if __name__ == "__main__":
    compare_family(FAMILIES, __doc__, PRICED, run_rivals, engines=[])
