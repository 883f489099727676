"""Run `best` on one family of networks, and print a line of JSON for each case.

    python benchmarks/best.py real --rivals > real.jsonl

A case is a network, a failure model and a requirement: the default one, or a seeded third of the
largest block as critical sites. Its name ends in `link` or `site`, and then `all` or `third`. A
summary goes to standard error.
"""

import random
from functools import cache, partial
from itertools import product

import networkx as nx
from networks import counted
from networks.counted import Case, Family
from rivals.release import compare_family
from running.measuring import timed
from summaries.targets import COUNTED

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
    from rivals.counted import networkx_design, scip_design

    (kept, bound), seconds = timed(scip_design, problem, time_limit)
    record = {"scip_cost": kept, "scip_bound": bound, "scip": seconds}
    if not problem.failures.sites_fail and problem.demands == DEFAULT_DEMANDS:
        graph = nx.Graph(problem.network.links.tolist())
        record["networkx_cost"] = networkx_design(graph)
    return record


def problem_of(load, survive, protect):
    network = load()
    third = third_of_largest_block(network) if protect == "third" else None
    return Problem(Offer(network), FAILURES[survive], third or DEFAULT_DEMANDS)


def cases_of(family, data):
    for instance in family.instances(data):
        load = cache(instance.load)
        for survive, protect in product(MODELS, ["all", "third"]):
            yield Case(
                f"{instance.name} {survive} {protect}",
                partial(problem_of, load, survive, protect),
                instance.optimum(survive) if protect == "all" else None,
            )


def with_cases(family):
    """A family of networks, as one of cases."""
    return Family(partial(cases_of, family), family.time_limit)


FAMILIES = {name: with_cases(family) for name, family in counted.FAMILIES.items()}


if __name__ == "__main__":
    compare_family(FAMILIES, __doc__, COUNTED, run_rivals)
