"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py DATA sndlib --rivals > sndlib.jsonl

DATA is a folder with `priced/index.tsv`, the files that it lists, and `priced/topohub-optima.tsv`.
Times are wall seconds. A summary goes to standard error.
"""

import argparse
import json
import re
from pathlib import Path

from measuring import check_agreement, run_best, timed
from priced_networks import FAMILIES
from summary import print_summary


def run_rivals(problem, time_limit):
    from priced_rivals import networkx_cost, scip_cost

    record = {}
    (record["scip_cost"], record["scip_bound"]), record["scip"] = timed(
        scip_cost, problem, time_limit
    )
    record["networkx_cost"] = networkx_cost(problem)
    return record


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder with priced/")
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("--rivals", action="store_true", help="run SCIP and networkx too")
    parser.add_argument("--match", default="", help="a regular expression for the cases' names")
    parser.add_argument("--time-limit", type=float, help="seconds; each family has its default")
    arguments = parser.parse_args()
    family = FAMILIES[arguments.family]
    time_limit = family.time_limit if arguments.time_limit is None else arguments.time_limit
    cases = [c for c in family.instances(arguments.data) if re.search(arguments.match, c.name)]
    records = []
    for case in cases:
        problem = case.load()
        record = {
            "case": case.name,
            "sites": len(problem.network.sites),
            "links": len(problem.network.links),
            "optimum": case.optimum,
            "tour": case.tour,
            **run_best(problem.offer.listed, problem, time_limit, asked=problem, engines=[]),
        }
        if arguments.rivals:
            record |= run_rivals(problem, time_limit)
        print(json.dumps(record), flush=True)
        check_agreement(record)
        records.append(record)
    print_summary(arguments.family, records)


if __name__ == "__main__":
    main()
