"""Run `best` on one family of networks, and print a line of JSON for each case.

    python benchmarks/best.py DATA real --rivals > real.jsonl

A case is a network, a failure model and a requirement: the default one, or a seeded third of the
largest block as critical sites. A summary goes to standard error.
"""

import random
from itertools import product

import networkx as nx
from best_networks import FAMILIES
from family import chosen_cases, parser_for, print_records
from measuring import run_best, timed

from earwitness.certificates.problem import (
    DEFAULT_DEMANDS,
    FAILURES,
    MODELS,
    SITE_FAILURE,
    Demands,
    Offer,
    Problem,
)
from earwitness.solvers.blocks import decompose


def third_of_largest_block(network):
    """None in a forest."""
    parts = decompose(Problem(Offer(network), SITE_FAILURE)).blocks
    if not parts:
        return None
    sites = max((part.sites for part in parts), key=len).tolist()
    chosen = random.Random(0).sample(sites, max(2, len(sites) // 3))
    return Demands(critical=tuple(network.sites[site] for site in sorted(chosen)))


def run_rivals(problem, time_limit):
    from best_rivals import networkx_design, scip_design

    (kept, bound), seconds = timed(scip_design, problem, time_limit)
    record = {"scip_cost": kept, "scip_bound": bound, "scip": seconds}
    if not problem.failures.sites_fail and problem.demands == DEFAULT_DEMANDS:
        graph = nx.Graph(problem.network.links.tolist())
        record["networkx_cost"] = networkx_design(graph)
    return record


def records(arguments):
    for instance, time_limit in chosen_cases(FAMILIES, arguments):
        network = instance.load()
        for survive, protect in product(arguments.survive, arguments.protect):
            third = third_of_largest_block(network) if protect == "third" else None
            problem = Problem(Offer(network), FAILURES[survive], third or DEFAULT_DEMANDS)
            yield {
                "network": instance.name,
                "survive": survive,
                "protect": protect,
                "optimum": None if third else instance.optimum(survive),
                **run_best(network, problem, time_limit),
                **(run_rivals(problem, time_limit) if arguments.rivals else {}),
            }


def main():
    parser = parser_for(FAMILIES, __doc__)
    parser.add_argument("--survive", nargs="+", choices=MODELS, default=MODELS)
    parser.add_argument("--protect", nargs="+", choices=["all", "third"], default=["all", "third"])
    arguments = parser.parse_args()
    print_records(arguments.family, records(arguments))


if __name__ == "__main__":
    main()
