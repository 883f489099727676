"""Run `best` on one family of priced problems, and print a line of JSON for each case.

    python benchmarks/priced.py DATA sndlib --rivals 1 > sndlib.jsonl

DATA is a folder with `priced/index.tsv`, the files that it lists, and `priced/topohub-optima.tsv`.
Times are wall seconds. A summary goes to standard error.
"""

import argparse
import json
import re
import sys
from pathlib import Path

import numpy as np
from measuring import check_agreement, run_best, timed
from priced_networks import FAMILIES


def run_rivals(problem, time_limit):
    from priced_rivals import networkx_cost, scip_cost

    record = {}
    (record["scip_cost"], record["scip_bound"]), record["scip"] = timed(
        scip_cost, problem, time_limit
    )
    record["networkx_cost"], record["networkx"] = timed(networkx_cost, problem)
    return record


def summary(records):
    gaps = [record["cost"] / max(record["bound"], 1) - 1 for record in records]
    solve, check = ([record[key] for record in records] for key in ("solve", "check"))
    yield (
        f"{gaps.count(0)} of {len(records)} proved optimal, largest gap {max(gaps):.2%}; "
        f"{sum(solve):.1f} s to solve, {max(solve):.1f} s at most, and {sum(check):.1f} s to check"
    )
    if shared := [record for record in records if "scip" in record]:
        closed = sum(record["scip_cost"] == record["scip_bound"] for record in shared)
        theirs, ours = (sum(record[key] for record in shared) for key in ("scip", "solve"))
        yield f"SCIP: {closed} of {len(shared)} optimal in {theirs:.1f} s, against {ours:.1f} s"
    if excess := [r["networkx_cost"] / r["cost"] - 1 for r in records if r.get("networkx_cost")]:
        yield f"networkx: {np.mean(excess):.1%} dearer on average, in {len(excess)} cases"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder with priced/")
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("--rivals", type=int, metavar="N", help="run them on every Nth case")
    parser.add_argument("--sample", type=int, help="run so many cases, drawn with a fixed seed")
    parser.add_argument("--match", default="", help="a regular expression for the cases' names")
    parser.add_argument("--time-limit", type=float, help="seconds; each family has its default")
    arguments = parser.parse_args()
    family = FAMILIES[arguments.family]
    time_limit = family.time_limit if arguments.time_limit is None else arguments.time_limit
    cases = [c for c in family.instances(arguments.data) if re.search(arguments.match, c.name)]
    chosen = np.sort(np.random.default_rng(0).permutation(len(cases))[: arguments.sample])
    records = []
    for number, case in enumerate(map(cases.__getitem__, chosen)):
        problem = case.load()
        record = {
            "case": case.name,
            "sites": len(problem.network.sites),
            "links": len(problem.network.links),
            "optimum": case.optimum,
            "tour": case.tour,
            **run_best(problem.offer.listed, problem, time_limit, asked=problem, engines=[]),
        }
        if arguments.rivals and number % arguments.rivals == 0:
            record |= run_rivals(problem, time_limit)
        print(json.dumps(record), flush=True)
        check_agreement(record)
        records.append(record)
    print(*summary(records), sep="\n", file=sys.stderr)


if __name__ == "__main__":
    main()
