"""How `info` and the audit of a failing design scale, and how small the repairs are.

python benchmarks/audit.py scaling [--sites 5000]
python benchmarks/audit.py repairs [--networks 50]
"""

import argparse
import random
import time
from functools import partial
from itertools import combinations, product

import networkx as nx
from ortools.sat.python import cp_model
from running.measuring import hold_growth, table

import earwitness
from earwitness.certificates.network import Network
from earwitness.formats.link_list import LinkList
from earwitness.formats.source import Source
from earwitness.jobs.audit import audit
from earwitness.jobs.info import info
from earwitness.jobs.lists import Lists
from earwitness.jobs.options import DEFAULTS
from earwitness.jobs.request import Request, Watch

REPEATS = 2  # of which the quicker counts


def ring(size):
    """A ring, of which the design lacks one link."""
    path = [(site, site + 1) for site in range(size - 1)]
    return [*path, (0, size - 1)], path


def path(size):
    """A path as the design. The network can skip any one of its sites."""
    design = [(site, site + 1) for site in range(size - 1)]
    return design + [(site, site + 2) for site in range(size - 2)], design


def star_of_triangles(size):
    """Triangles that share a hub. The design has only the hub's links."""
    rims = [(site, site + 1) for site in range(1, size - 1, 2)]
    spokes = [(0, site) for rim in rims for site in rim]
    return spokes + rims, spokes


def random_half(size):
    """A random network with four links a site, and a random half of them."""
    links = list(nx.gnm_random_graph(size, 4 * size, seed=1).edges)
    return links, random.Random(1).sample(links, len(links) // 2)


def seconds_to_audit(family, size, survive, third):
    """CPU time for the verdict, the faults and the checked repair.

    A time limit of 0 leaves only the greedy repair, since a search would hide growth.
    """
    links, design = ([(str(u), str(v)) for u, v in each] for each in family(size))
    network = Network.of(links)
    asked = {"survive": survive, "critical": network.sites[::3] if third else None}
    asked |= {"where_possible": True, "time_limit": 0, "formal": False}
    lists = Lists(critical=asked["critical"] or (), design=LinkList.of(design))
    request = Request(Source(network), DEFAULTS | asked, lists)
    start = time.process_time()
    audit(request, Watch())
    return time.process_time() - start


def seconds_to_survey(family, size):
    """CPU time for `info` on the design, which has the more points of failure."""
    request = Request(Source(Network.of((str(u), str(v)) for u, v in family(size)[1])))
    start = time.process_time()
    info(request)
    return time.process_time() - start


def scaling(size):
    def seconds_and_growth(job):
        small, large = (min(job(n) for _ in range(REPEATS)) for n in (size, 10 * size))
        return large, large / small

    rows, worst = [], 0
    for family in ring, path, star_of_triangles, random_half:
        cases = product(["link", "site"], [False, True])
        audits = (partial(seconds_to_audit, family, survive=s, third=t) for s, t in cases)
        times, growths = zip(*map(seconds_and_growth, audits), strict=True)
        survey, growth = seconds_and_growth(partial(seconds_to_survey, family))
        worst = max(worst, growth, *growths)
        rows.append(
            {
                f"{10 * size:,} sites": family.__name__.replace("_", " "),
                "`audit`, s": f"{min(times):.1f} to {max(times):.1f}",
                "its growth": f"{min(growths):.1f} to {max(growths):.1f}",
                "`info`, s": f"{survey:.1f}",
                "growth": f"{growth:.1f}",
            }
        )
    print(table(rows))
    hold_growth(worst)


def fewest_additions(network, tree):
    """The exact optimum: every link of the tree must lie on the cycle of an added link."""
    model = cp_model.CpModel()
    added = {link: model.new_bool_var("") for link in network.edges if not tree.has_edge(*link)}
    covers = {frozenset(link): [] for link in tree.edges}
    for link, variable in added.items():
        for step in nx.utils.pairwise(nx.shortest_path(tree, *link)):
            covers[frozenset(step)].append(variable)
    for variables in covers.values():
        model.add_bool_or(variables)
    model.minimize(sum(added.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    if solver.solve(model) != cp_model.OPTIMAL:
        raise RuntimeError("CP-SAT did not reach the optimum")
    return round(solver.objective_value)


def nearest_neighbours(size, generator):
    """Random points in a square, each linked to its four nearest."""
    spot = [complex(generator.random(), generator.random()) for _ in range(size)]
    network = nx.Graph()
    for u in range(size):
        for _, v in sorted((abs(spot[u] - spot[v]), v) for v in range(size))[1:5]:
            network.add_edge(u, v)
    return network


def uniform(size, generator):
    return nx.Graph(generator.sample(list(combinations(range(size), 2)), 3 * size))


def repairs(networks):
    """Spanning trees of 60-site networks, repaired for link failure."""
    found = []
    for family in nearest_neighbours, uniform:
        generator, rows = random.Random(1), []
        while len(rows) < networks:
            network = family(60, generator)
            if not nx.is_k_edge_connected(network, 2):
                continue
            weighted = nx.Graph((u, v, {"weight": generator.random()}) for u, v in network.edges)
            tree = nx.Graph(nx.minimum_spanning_tree(weighted).edges)
            spare = [link for link in network.edges if not tree.has_edge(*link)]
            ours = earwitness.audit(network, tree).repair.add
            try:
                theirs = list(nx.k_edge_augmentation(tree, 2, avail=spare))
            except nx.NetworkXUnfeasible:  # although a repair exists
                continue
            rows.append((len(ours), len(theirs), fewest_additions(network, tree)))
        totals = (f"{sum(column):,}" for column in zip(*rows, strict=True))
        heads = "`audit`", "`k_edge_augmentation`", "the optimum"
        name = family.__name__.replace("_", " ")
        found.append({"links added to": name, **dict(zip(heads, totals, strict=True))})
    print(table(found))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["scaling", "repairs"])
    parser.add_argument("--sites", type=int, default=5_000)
    parser.add_argument("--networks", type=int, default=50)
    arguments = parser.parse_args()
    if arguments.what == "repairs":
        repairs(arguments.networks)
    else:
        scaling(arguments.sites)
