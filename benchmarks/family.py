"""What the scripts that run a family share: their options, and what becomes of a record."""

import argparse
import json
import math
import re
import sys
from pathlib import Path

from measuring import MISSED
from summary import paragraphs_for
from targets import target_table, unmet


def parser_for(families, usage):
    parser = argparse.ArgumentParser(usage=usage)
    parser.add_argument("data", type=Path, help="the folder with the networks' files")
    parser.add_argument("family", choices=families)
    parser.add_argument("--match", default="", help="a regular expression for the names to run")
    parser.add_argument("--time-limit", type=float, help="seconds; each family has its default")
    parser.add_argument(
        "--records", type=Path, help="a file to add the records to; a case in it is not run again"
    )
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
    path = arguments.records
    lines = path.read_text().splitlines() if path and path.exists() else []
    stored = {record["case"]: record for record in map(json.loads, lines)}
    for case in family.instances(arguments.data):
        if not re.search(arguments.match, case.name):
            continue
        if case.name in stored:
            yield stored[case.name]
            continue
        problem = case.load()
        optimum = case.optimum and round(case.optimum * 10**problem.unit.decimals)
        record = {"case": case.name, "optimum": optimum, "tour": case.tour}
        record |= measure(problem, time_limit)
        if path:
            with path.open("a") as file:
                print(json.dumps(record), file=file)
        yield record


def check_agreement(record):
    """No design may beat a proved bound, and no bound that others found may beat our design."""
    costs = "optimum", "tour", "scip_cost", "networkx_cost", "exact_cost", "release_cost"
    bounds = "optimum", "scip_bound", "exact_bound", "release_bound"
    least_cost = min(filter(None, map(record.get, costs)), default=math.inf)
    largest_bound = max(filter(None, map(record.get, bounds)), default=0)
    if least_cost < record["bound"] or largest_bound > record["cost"]:
        raise SystemExit(f"the results contradict each other: {record}")
