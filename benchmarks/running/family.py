"""What the scripts that run a family share: their options, and what becomes of a record."""

import argparse
import json
import math
import re
import sys
from itertools import islice

from networks.data import add_data
from summaries.summary import paragraphs_for
from summaries.targets import target_table, unmet
from warm_up import warm_up

from running.measuring import MISSED
from running.records import Records, add_records


def parser_for(families, usage):
    parser = argparse.ArgumentParser(usage=usage)
    parser.add_argument("family", choices=families)
    parser.add_argument("--match", default="", help="a regular expression for the names to run")
    parser.add_argument("--first", type=int, help="run only so many cases")
    parser.add_argument("--time-limit", type=float, help="seconds; each family has its default")
    add_data(parser)
    add_records(parser)
    return parser


def add_rivals(parser):
    parser.add_argument("--rivals", action="store_true", help="run SCIP and networkx too")


def run_family(families, arguments, measure, targets=None):
    """Print each record as a line of JSON, and then their summary on standard error.

    `measure` takes a problem and a time limit. Exits with `MISSED` if a case misses a target.
    """
    done = []
    for record in records_of(families[arguments.family], arguments, measure):
        print(json.dumps(record), flush=True)
        check_agreement(record)
        done.append(record)
    if not done:
        raise SystemExit("no case has such a name")
    by_family = {arguments.family: done}
    paragraphs = paragraphs_for(by_family)
    if targets is not None:
        paragraphs += target_table(by_family, targets)
    peak = f"Memory peaks at {max(record['peak_mb'] for record in done):,} MB."
    print(*paragraphs, peak, sep="\n\n", file=sys.stderr)
    if targets is not None and unmet(by_family, targets):
        sys.exit(MISSED)


def records_of(family, arguments, measure):
    """Those of the cases that the options ask for. Each is stored as soon as it is there."""
    time_limit = family.time_limit if arguments.time_limit is None else arguments.time_limit
    beside = [side for side in ("rivals", "release", "scip") if getattr(arguments, side, None)]

    def record_of(case):
        warm_up()
        problem = case.load()
        optimum = case.optimum and round(case.optimum * 10**problem.unit.decimals)
        known = {"case": case.name, "optimum": optimum, "tour": case.tour}
        return known | measure(problem, time_limit)

    records, cases = Records.of(arguments), family.instances(arguments.data)
    matching = (case for case in cases if re.search(arguments.match, case.name))
    for case in islice(matching, arguments.first):
        yield records.case(", ".join([case.name, f"{time_limit:g} s", *beside]), record_of, case)


def check_agreement(record):
    """No design may beat a proved bound, and no bound that others found may beat our design."""
    costs = "optimum", "tour", "scip_cost", "networkx_cost", "exact_cost", "release_cost"
    bounds = "optimum", "scip_bound", "exact_bound", "release_bound"
    least_cost = min(filter(None, map(record.get, costs)), default=math.inf)
    largest_bound = max(filter(None, map(record.get, bounds)), default=0)
    if least_cost < record["bound"] or largest_bound > record["cost"]:
        raise SystemExit(f"the results contradict each other: {record}")
