"""Run `best` on one family of networks, and print a line of JSON for each case.

    python benchmarks/best.py DATA real --rivals > real.jsonl

A case is a network, a failure model and a requirement: the default one, or a seeded third of the
largest block as critical sites. A summary goes to standard error.
"""

import argparse
import json
import random
from itertools import product
from pathlib import Path

import networkx as nx
from best_networks import FAMILIES
from measuring import check_agreement, run_best, timed
from summary import print_summary

from earwitness.certificates.problem import DEFAULT_REQUIREMENT, Problem, Requirement
from earwitness.solvers.blocks import decompose


def third_of_largest_block(network):
    """None in a forest."""
    parts = decompose(Problem(network, "site")).blocks
    if not parts:
        return None
    sites = max((part.sites for part in parts), key=len).tolist()
    chosen = random.Random(0).sample(sites, max(2, len(sites) // 3))
    return Requirement(critical=tuple(network.sites[site] for site in sorted(chosen)))


def run_rivals(problem, time_limit):
    from best_rivals import networkx_design, scip_design

    (kept, bound), seconds = timed(scip_design, problem, time_limit)
    record = {"scip_cost": kept, "scip_bound": bound, "scip": seconds}
    if problem.survive == "link" and problem.requirement == DEFAULT_REQUIREMENT:
        graph = nx.Graph(problem.network.links.tolist())
        record["networkx_cost"] = networkx_design(graph)
    return record


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder with hcp/, graph6/, metis/, ...")
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("--rivals", action="store_true", help="run SCIP and networkx too")
    parser.add_argument("--match", default="", help="run only networks whose name holds this")
    parser.add_argument("--survive", nargs="+", choices=["link", "site"], default=["link", "site"])
    parser.add_argument("--protect", nargs="+", choices=["all", "third"], default=["all", "third"])
    parser.add_argument("--time-limit", type=float, help="seconds; each family has its default")
    arguments = parser.parse_args()
    family = FAMILIES[arguments.family]
    time_limit = arguments.time_limit or family.time_limit
    instances = [each for each in family.instances(arguments.data) if arguments.match in each.name]
    loaded, records = None, []
    for instance, survive, protect in product(instances, arguments.survive, arguments.protect):
        if instance is not loaded:
            loaded, network = instance, instance.load()
        third = third_of_largest_block(network) if protect == "third" else None
        problem = Problem(network, survive, third or DEFAULT_REQUIREMENT)
        record = {
            "family": arguments.family,
            "network": instance.name,
            "survive": survive,
            "protect": protect,
            "sites": len(network.sites),
            "links": len(network.links),
            "optimum": None if third else instance.optimum(survive),
            **run_best(network, problem, time_limit),
        }
        if arguments.rivals:
            record |= run_rivals(problem, time_limit)
        print(json.dumps(record), flush=True)
        check_agreement(record)
        records.append(record)
    print_summary(arguments.family, records)


if __name__ == "__main__":
    main()
