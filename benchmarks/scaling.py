"""`solve --solver dfs`, read to written: against networkx, and at ten times the size.

python benchmarks/scaling.py [--links 1000000] [--repeats 1] [FAMILY ...]
"""

import argparse
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from running.measuring import EARWITNESS, hold_growth, measure, table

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


def compare(folder: Path, family: str, flags: list[str], links: int, repeats: int):
    """The cost of solving the larger network, and how time and certificate grew to it."""
    costs, sizes, certificate = [], [], folder / "design.json"
    solve = [*EARWITNESS, "solve", folder / "network.txt", "--solver", "dfs", "-o", certificate]
    solve.append("--no-formal")  # by default, the proved checker would run on the tenth alone
    for count in links // 10, links:
        write(folder, FAMILIES[family](count))
        costs.append(measure([*solve, *flags], repeats))
        sizes.append(certificate.stat().st_size)
    return costs[1], costs[1].seconds / costs[0].seconds, sizes[1] / sizes[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--links", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=1)
    arguments = parser.parse_args()
    rows, rival, worst = [], None, 0.0
    with tempfile.TemporaryDirectory() as name:
        folder, sizes = Path(name), (arguments.links, arguments.repeats)
        third = ["--critical", str(folder / "critical.txt"), "--where-possible"]
        for family in arguments.families:
            runs = (compare(folder, family, flags, *sizes) for flags in ([], third))
            costs, times, certificates = zip(*runs, strict=True)
            worst = max(worst, *times, *certificates)
            rows.append(
                {
                    "network": family,
                    "seconds": " / ".join(f"{cost.seconds:.1f}" for cost in costs),
                    "MB": " / ".join(f"{cost.megabytes:,.0f}" for cost in costs),
                    "growth of the time": " / ".join(map("{:.1f}".format, times)),
                    "of the certificate": " / ".join(map("{:.1f}".format, certificates)),
                }
            )
            if family == "random":
                networkx = [sys.executable, "-c", NETWORKX, folder / "network.txt"]
                rival = measure(networkx, arguments.repeats)
    print(table(rows))
    if rival is not None:
        print(
            "\nOn the random network, networkx's `read_edgelist` and `biconnected_components` "
            f"alone take {rival.seconds:.1f} s and {rival.megabytes:.0f} MB."
        )
    hold_growth(worst)


if __name__ == "__main__":
    main()
