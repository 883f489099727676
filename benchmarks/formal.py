"""The checker that is proved in Coq: what it accepts, and what it adds to a command's time.

python benchmarks/formal.py accept    every TopoHub case, with and without costs
python benchmarks/formal.py commands  `solve` on the real networks, against --no-formal
python benchmarks/formal.py scaling   `check --formal` on large networks
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

import scaling
from best import third_of_largest_block
from networks.counted import from_topohub, topohub_names
from networks.priced import by_length, on_graph, requirements
from running.measuring import EARWITNESS, hold_growth, measure, table, timed
from running.records import Records, add_records

from earwitness.certificates.problem import DEFAULT_DEMANDS, FAILURES, MODELS, Offer, Problem
from earwitness.checkers.checking import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify

REAL = "sndlib", "topozoo", "caida"
EVERY = 5  # of the real networks, since two commands for each case of all take over 20 minutes


def confirm_all(name, time_limit):
    """How many cases of a network the proved checker confirms, by default and when asked."""
    graph, found = by_length(name), Counter()
    problems = [on_graph(graph, m, *s) for (_, *s), m in product(requirements(graph), MODELS)]
    network = on_graph(graph, "link", (), None).network
    asked = DEFAULT_DEMANDS, third_of_largest_block(network) or DEFAULT_DEMANDS
    for problem in problems + [
        Problem(Offer(network), FAILURES[m], each) for m, each in product(MODELS, asked)
    ]:
        options = Options(deadline=time.monotonic() + time_limit)
        certificate = certify(problem, "best", options).certificate
        check = partial(verify, network, certificate, asked=problem, engines=[])
        quick = check().formal
        if not (quick or (verdict := check(formal=True)).formal):
            raise SystemExit(f"{name}: {verdict.reason}")
        found.update(confirmed=1, by_default=quick)
    return found


def accept(arguments, records):
    groups, limit = (*REAL, "backbone", "gabriel"), arguments.time_limit
    names = [name for group in groups for name in topohub_names(group)][: arguments.first]
    cases, found = {f"accept {name}, {limit:g} s": name for name in names}, Counter()
    pool = ProcessPoolExecutor()
    try:
        left = [name for case, name in cases.items() if case not in records]
        results = pool.map(partial(confirm_all, time_limit=limit), left)
        for case in cases:
            found.update(records.case(case, next, results))
    finally:
        pool.shutdown(cancel_futures=True)
    print(
        f"It confirms all {found['confirmed']:,} TopoHub cases, with and without costs, and runs "
        f"by default on {found['by_default']:,}."
    )


def write_lines(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines))
    return str(path)


def links_file(folder, network):
    return write_lines(folder / "network.txt", map("{0[0]} {0[1]}".format, network.links.tolist()))


def run_pair(command):
    """The seconds of a command as it is, and without the proved checker."""
    run = partial(timed, subprocess.check_output, stderr=subprocess.DEVNULL)
    (output, default), (_, without) = run(command), run([*command, "--no-formal"])
    if not json.loads(output)["formal"]:
        raise SystemExit(f"it did not run: {command}")
    return default, without


def commands(arguments, records, folder):
    times = {}
    for instance in list(from_topohub(REAL))[::EVERY][: arguments.first]:
        network = instance.load()
        solve = [*EARWITNESS, "solve", links_file(folder, network), "--json"]
        some = []
        if third := third_of_largest_block(network):
            sites = map(network.number.get, third.critical)
            some = ["--critical", write_lines(folder / "critical.txt", sites)]
        for survive, (label, flags) in product(MODELS, [("all", []), ("third", some)]):
            case = f"{instance.name} {survive} {label}"
            times[case] = records.case(case, run_pair, [*solve, "--survive", survive, *flags])
            print(case, *times[case], file=sys.stderr, flush=True)
    ratios = [default / without for default, without in times.values()]
    print(
        f"On {len(times):,} `real` cases, one network in {EVERY}, `solve` takes "
        f"{median(ratios):.2f} times as long as with `--no-formal` at the median, "
        f"and {max(ratios):.2f} times at most."
    )


def checked(folder, network, *flags):
    certificate = str(folder / "design.json")
    solve = [*EARWITNESS, "solve", network, "-o", certificate, "--no-formal", *flags]
    subprocess.run(solve, check=True, capture_output=True)
    check = [*EARWITNESS, "check", network, certificate, "--formal", "--engines", "networkx"]
    return measure(check)


def checked_sizes(folder, family, solver, links):
    """The seconds at a tenth of the links, and the seconds and megabytes at all of them."""
    costs = []
    for count in links // 10, links:
        scaling.write(folder, scaling.FAMILIES[family](count))
        costs.append(checked(folder, str(folder / "network.txt"), "--solver", solver))
    small, large = costs
    return small.seconds, large.seconds, large.megabytes


def growth(arguments, records, folder):
    graph = by_length("backbone/world")
    rows = ("{} {} {}".format(*link) for link in graph.edges(data="cost"))
    world = write_lines(folder / "world.txt", rows)

    def slower_check(*flags):
        return max(checked(folder, world, "--survive", model, *flags).seconds for model in MODELS)

    plain = records.case("world", slower_check)
    priced = records.case("world with costs", slower_check, "--cost=weight", "--time-limit=60")
    print(
        f"For the backbone of {len(graph):,} sites, `check --formal` takes {plain:.1f} s, and "
        f"{priced:.1f} s with costs.\n"
    )
    found, worst = [], 0
    for family, solver in [*product(scaling.FAMILIES, ["dfs"]), ("ladder", "cuts")]:
        case = f"{family} of {arguments.links} links, by {solver}"
        task = checked_sizes, folder, family, solver, arguments.links
        tenth, seconds, megabytes = records.case(case, *task)
        worst = max(worst, seconds / tenth)
        found.append(
            {
                f"{arguments.links:,} links": f"{family}, by `{solver}`",
                "`check --formal`, s": f"{seconds:.1f}",
                "MB": f"{megabytes:,.0f}",
                "growth": f"{seconds / tenth:.1f}",
            }
        )
    print(table(found))
    hold_growth(worst)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("part", choices=["accept", "commands", "scaling"])
    parser.add_argument("--first", type=int, help="so many networks, for `accept` and `commands`")
    parser.add_argument("--time-limit", type=float, default=0.5, help="for each case of `accept`")
    parser.add_argument("--links", type=int, default=100_000, help="for `scaling`")
    add_records(parser)
    arguments = parser.parse_args()
    records = Records.of(arguments)
    if arguments.part == "accept":
        accept(arguments, records)
    else:
        with tempfile.TemporaryDirectory() as name:
            part = commands if arguments.part == "commands" else growth
            part(arguments, records, Path(name))


if __name__ == "__main__":
    main()
