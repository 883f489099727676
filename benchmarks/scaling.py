"""`solve --solver dfs`, read to written: against networkx, and at ten times the size.

python benchmarks/scaling.py [--links 1000000] [--repeats 3] [FAMILY ...]
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Links = Iterator[tuple[int, int]]
NETWORKX = (
    "import sys, networkx as nx; list(nx.biconnected_components(nx.read_edgelist(sys.argv[1])))"
)


def random_links(count: int) -> Links:
    """Four links a site."""
    pick = random.Random(1).randrange
    return ((pick(count // 4), pick(count // 4)) for _ in range(count))


def ring(count: int) -> Links:
    return ((site, (site + 1) % count) for site in range(count))


def ladder(count: int) -> Links:
    for left in range(0, count // 3 * 2, 2):
        yield from ((left, left + 1), (left, left + 2), (left + 1, left + 3))


def triangles(count: int) -> Links:
    """A star of triangles."""
    for site in range(1, count // 3 * 2, 2):
        yield from ((0, site), (0, site + 1), (site, site + 1))


def chain(count: int) -> Links:
    """A chain of blocks of five sites and ten links."""
    for first in range(0, count // 10 * 4, 4):
        yield from ((first + u, first + v) for v in range(5) for u in range(v))


FAMILIES: dict[str, Callable[[int], Links]] = {
    "random": random_links,
    "ring": ring,
    "ladder": ladder,
    "triangles": triangles,
    "chain": chain,
}


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: list[str], repeats: int) -> Cost:
    """The quickest of several runs, each in a process of its own."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"failed: {' '.join(command)}")
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / 1024))
    return min(costs)


def write(folder: Path, links: Links) -> None:
    """A network, and a third of its sites as critical."""
    sites = bytearray()
    with open(folder / "network.txt", "w") as file:
        for u, v in links:
            file.write(f"{u} {v}\n")
            sites.extend(bytes(max(0, u + 1 - len(sites), v + 1 - len(sites))))
            sites[u] = sites[v] = 1
    with open(folder / "critical.txt", "w") as file:
        file.writelines(f"{site}\n" for site in range(0, len(sites), 3) if sites[site])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--links", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        network, certificate = str(folder / "network.txt"), folder / "design.json"
        solve = [sys.executable, "-m", "earwitness", "solve", network, "--solver", "dfs"]
        solve += ["-o", str(certificate)]
        third = ["--critical", str(folder / "critical.txt"), "--where-possible"]
        for family in arguments.families:
            for label, flags in (("default", []), ("a third critical", third)):
                costs, sizes = [], []
                for count in (arguments.links // 10, arguments.links):
                    write(folder, FAMILIES[family](count))
                    costs.append(measure([*solve, *flags], arguments.repeats))
                    sizes.append(certificate.stat().st_size)
                small, large = costs
                print(
                    f"{family}, {label}: {large.seconds:.1f} s, {large.megabytes:.0f} MB; "
                    f"over a tenth of the input, time x{large.seconds / small.seconds:.1f} "
                    f"and certificate x{sizes[1] / sizes[0]:.1f} (target 15)",
                    flush=True,
                )
                if family == "random" and not flags:
                    base = measure([sys.executable, "-c", NETWORKX, network], arguments.repeats)
                    print(
                        f"  networkx alone: {base.seconds:.1f} s, {base.megabytes:.0f} MB; "
                        f"ours over it, time x{large.seconds / base.seconds:.2f} "
                        f"and memory x{large.megabytes / base.megabytes:.2f} (target 1)"
                    )


if __name__ == "__main__":
    main()
