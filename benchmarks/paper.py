"""The paper's solvers: their speed, their worst cases, and sweeps.

python benchmarks/paper.py speed     each solver against dfs, on a million links
python benchmarks/paper.py worst     a search for networks on which a solver does badly
python benchmarks/paper.py small     every connected graph of up to 6 sites, every critical set
python benchmarks/paper.py topohub   every network of the topohub package

The sweeps stop at the first result that is not verified, and exit with status 1.
"""

import argparse
import random
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from itertools import combinations, islice, product

import networkx as nx
import numpy as np
from networks.counted import network_of, topohub_names, topohub_network
from running.measuring import table
from running.records import Records, add_records

from earwitness.certificates.block import Block
from earwitness.certificates.problem import (
    DEFAULT_DEMANDS,
    FAILURES,
    LINK_FAILURE,
    MODELS,
    Demands,
    Offer,
    Problem,
)
from earwitness.checkers.checking import verify
from earwitness.checkers.opinions.consulting import refute
from earwitness.checkers.opinions.engines import ENGINES
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.registry import SOLVERS

LINEAR = "dfs", "cuts", "local", "ears"


def block_of(links):
    """A block in which every site is critical, from 2-connected links in any order."""
    links = np.sort(links, axis=1)
    links = links[links[:, 0] != links[:, 1]]
    size = int(links.max()) + 1
    keys = np.unique(links[:, 0] * size + links[:, 1])
    return Block(size, np.column_stack(np.divmod(keys, size)), [range(size)], LINK_FAILURE)


def ring(sites):
    return np.column_stack([sites, np.roll(sites, 1)])


def large_blocks(links):
    """Each has about so many links."""
    generator = np.random.default_rng(0)
    sites = generator.permutation(links // 4)
    yield "random", [ring(sites), generator.choice(sites, (links - len(sites), 2))]
    yield "ring", [ring(np.arange(links))]
    rail = np.arange(links // 3)
    yield "ladder", [ring(np.arange(2 * len(rail))), np.c_[rail, 2 * len(rail) - 1 - rail]]
    rim = np.arange(2, links // 2)
    yield "wheel", [ring(rim - 1), np.c_[0 * rim, rim - 1]]
    yield "two hubs", [np.c_[0 * rim, rim], np.c_[0 * rim + 1, rim]]


def speed(arguments, records):
    rows = []
    for family, parts in large_blocks(arguments.links):
        seconds = records.case(f"{family} of {arguments.links} links", least_seconds, parts)
        cells = {f"`{name}`, s": f"{least:.1f}" for name, least in seconds.items()}
        rows.append({f"{arguments.links:,} links": family, **cells})
    print(table(rows))


def least_seconds(parts):
    """Of each solver's CPU time, in three runs."""
    block, seconds = block_of(np.vstack(parts)), defaultdict(list)
    for _, name in product(range(3), (*LINEAR, "sparse")):
        solver = SOLVERS[name].load()
        start = time.process_time()
        solver(block, Options())
        seconds[name].append(time.process_time() - start)
    return {name: min(times) for name, times in seconds.items()}


def worst(arguments, records):
    rows = {size: {"the optimum": size} for size in (12, 24)}
    for name, size in product([name for name in LINEAR if name in arguments.solvers], rows):
        case = f"{name} on {size} sites, {arguments.steps} steps"
        most, links = records.case(case, climb_rings, name, size, arguments.steps)
        print(f"{name}: {most} links where {size} are enough:", links, file=sys.stderr)
        rows[size][f"`{name}` keeps"] = most
    print(table(rows.values()))


def climb_rings(name, size, steps):
    """The most links that a solver keeps of a ring with chords, and that network.

    Its optimum is the ring. So unlike `sweep --climb`, no step has to search for an optimum.
    """
    solver, generator = SOLVERS[name].load(), random.Random(0)
    most, order, chords = 0, list(range(size)), set()
    for _ in range(steps):
        new_order, new_chords = order.copy(), chords.copy()
        for _ in range(generator.randint(1, 3)):
            u, v = sorted(generator.sample(range(size), 2))
            if (move := generator.random()) < 0.4:
                new_order[u], new_order[v] = new_order[v], new_order[u]
            elif move < 0.7 or not new_chords:
                new_chords.add((u, v))
            else:
                new_chords.remove(generator.choice(sorted(new_chords)))
        links = np.array(new_order)[[*ring(range(size)), *new_chords]]
        if (kept := len(solver(block_of(links), Options()).kept)) >= most:
            most, order, chords, found = kept, new_order, new_chords, links
    return most, found.tolist()


def small_problems():
    for graph in nx.graph_atlas_g():
        if 0 < len(graph) <= 6 and nx.is_connected(graph):
            network = network_of(graph)
            for count in range(len(graph) + 1):
                for critical in combinations(network.sites, count):
                    label = f"{graph.name} with {critical} critical"
                    yield label, network, Demands(critical=critical, where_possible=True)


def topohub_problems():
    return ((name, topohub_network(name), DEFAULT_DEMANDS) for name in topohub_names())


def sweep(problems, arguments, records):
    """Solve and check each problem. z3 and OR-Tools are asked each distinct question once."""
    totals, highest, asked = defaultdict(Counter), defaultdict(float), set()

    def second_opinions(label, case):
        if case not in asked:
            asked.add(case)
            for engine in ENGINES:
                refute(engine, {case: label})

    def solve(label, problem, name):
        options = Options(deadline=time.monotonic() + arguments.time_limit)
        certificate = certify(problem, name, options).certificate
        is_small = len(problem.network.sites) <= arguments.opinion_sites
        on_case = partial(second_opinions, label) if is_small else None
        verdict = verify(problem.network, certificate, engines=(), on_case=on_case, formal=False)
        if verdict.verdict != "verified":
            raise SystemExit(f"{label}: {verdict.reason}")
        counts = {"optimal": verdict.optimal, "kept": verdict.kept, "bound": verdict.lower_bound}
        return counts, float(verdict.ratio)

    limits = f"{arguments.time_limit:g} s, opinions up to {arguments.opinion_sites} sites"
    for title, network, requirement in islice(problems(), arguments.first):
        for survive, name in product(MODELS, arguments.solvers):
            if survive == "link" or SOLVERS[name].site_failure:
                problem = Problem(Offer(network), FAILURES[survive], requirement)
                label = f"{name}, {survive} failure, {title}"
                counts, ratio = records.case(f"{label}, {limits}", solve, label, problem, name)
                totals[name].update(counts, verified=1)
                highest[name] = max(highest[name], ratio)
    rows = (
        {
            "solver": f"`{name}`",
            "proved optimal": "{optimal:,} of {verified:,}".format_map(counts),
            "all links over all bounds": f"{counts['kept'] / counts['bound']:.3f}",
            "worst case": f"{highest[name]:.2f}",
        }
        for name, counts in totals.items()
    )
    print(table(rows))
    print(len(asked), "distinct questions, refuted by", " and ".join(ENGINES), file=sys.stderr)


def main():
    commands = {
        "speed": speed,
        "worst": worst,
        "small": partial(sweep, small_problems),
        "topohub": partial(sweep, topohub_problems),
    }
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", choices=commands)
    parser.add_argument("--links", type=int, default=1_000_000, help="for speed")
    parser.add_argument("--steps", type=int, default=30_000, help="for worst")
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    parser.add_argument("--time-limit", type=float, default=0.25, help="seconds for one run")
    parser.add_argument(
        "--opinion-sites", type=int, default=50, help="ask z3 and OR-Tools up to so many sites"
    )
    parser.add_argument("--first", type=int, help="so many problems, for small and topohub")
    add_records(parser)
    arguments = parser.parse_args()
    commands[arguments.command](arguments, Records.of(arguments))


if __name__ == "__main__":
    main()
