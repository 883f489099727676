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
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import numpy as np
from best_networks import network_of, topohub_names, topohub_network
from measuring import table

from earwitness.certificates.block import Block
from earwitness.certificates.problem import (
    DEFAULT_DEMANDS,
    FAILURES,
    LINK_FAILURE,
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


def speed(arguments):
    rows = []
    for family, parts in large_blocks(arguments.links):
        block, seconds = block_of(np.vstack(parts)), defaultdict(list)
        for _, name in product(range(3), (*LINEAR, "sparse")):
            solver = SOLVERS[name].load()
            start = time.process_time()
            solver(block, Options())
            seconds[name].append(time.process_time() - start)
        cells = {f"`{name}`, s": f"{min(times):.1f}" for name, times in seconds.items()}
        rows.append({f"{arguments.links:,} links": family, **cells})
    print(table(rows))


def worst(arguments):
    """Climb among rings with chords. Their optimum is the ring, so each ratio is a true one."""
    rows = {size: {"the optimum": size} for size in (12, 24)}
    for name, size in product([name for name in LINEAR if name in arguments.solvers], rows):
        solver, generator = SOLVERS[name].load(), random.Random(0)
        most, order, chords = 0, list(range(size)), set()
        for _ in range(arguments.steps):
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
        print(f"{name}: {most} links where {size} are enough:", found.tolist(), file=sys.stderr)
        rows[size][f"`{name}` keeps"] = most
    print(table(rows.values()))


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


def sweep(problems, arguments):
    """Solve and check each problem. z3 and OR-Tools are asked each distinct question once."""
    totals, highest, asked = defaultdict(Counter), defaultdict(Fraction), set()

    def second_opinions(case):
        if case not in asked:
            asked.add(case)
            for engine in ENGINES:
                refute(engine, {case: label})

    for (label, network, requirement), survive in product(problems, ("link", "site")):
        for name in arguments.solvers:
            if survive == "site" and not SOLVERS[name].site_failure:
                continue
            options = Options(deadline=time.monotonic() + arguments.time_limit)
            result = certify(Problem(Offer(network), FAILURES[survive], requirement), name, options)
            on_case = second_opinions if len(network.sites) <= arguments.opinion_sites else None
            checks = {"engines": (), "on_case": on_case, "formal": False}
            verdict = verify(network, result.certificate, **checks)
            if verdict.verdict != "verified":
                raise SystemExit(f"{name}, {survive} failure, {label}: {verdict.reason}")
            totals[name].update(
                verified=1,
                optimal=verdict.optimal,
                kept=verdict.kept,
                bound=verdict.lower_bound,
            )
            highest[name] = max(highest[name], verdict.ratio)
    rows = (
        {
            "solver": f"`{name}`",
            "proved optimal": "{optimal:,} of {verified:,}".format_map(counts),
            "all links over all bounds": f"{counts['kept'] / counts['bound']:.3f}",
            "worst case": f"{float(highest[name]):.2f}",
        }
        for name, counts in totals.items()
    )
    print(table(rows))
    print(len(asked), "distinct questions, refuted by", " and ".join(ENGINES), file=sys.stderr)


def main():
    commands = {
        "speed": speed,
        "worst": worst,
        "small": lambda arguments: sweep(small_problems(), arguments),
        "topohub": lambda arguments: sweep(topohub_problems(), arguments),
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
    arguments = parser.parse_args()
    commands[arguments.command](arguments)


if __name__ == "__main__":
    main()
