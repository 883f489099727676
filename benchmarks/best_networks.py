"""The families of networks on which `best` is measured."""

import csv
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import topohub
from scipy.spatial import Delaunay

import earwitness
from earwitness.certificates.network import Network

GRIDS = (
    "graphml/Belgium_highvoltage.graphml",
    "metis/test.mgraph",
    "mtx/bcspwr03.mtx",
    "mtx/1138_bus.mtx",
    "gml/power.gml",
    "mtx/bcspwr10.mtx",
    "metis/4elt.graph",
)


@dataclass(frozen=True)
class Instance:
    name: str
    load: Callable[[], Network]
    optimum: Callable[[str], int | None] = lambda survive: None  # for the default requirement


@dataclass(frozen=True)
class Family:
    instances: Callable[[Path], Iterator[Instance]]  # given the data folder
    time_limit: float


def network_of(graph):
    return Network.of(((str(u), str(v)) for u, v in graph.edges()), map(str, graph))


def from_topohub(groups, data):
    optima = {
        (r["network"], r["survive"]): int(r["optimum"]) for r in table(data, "topohub-optima")
    }
    root = Path(topohub.__file__).parent / "data"
    for group in groups:
        for path in sorted((root / group).rglob("*.json")):
            name = path.relative_to(root).with_suffix("").as_posix()
            yield Instance(
                name,
                lambda name=name: network_of(nx.node_link_graph(topohub.get(name), edges="edges")),
                lambda survive, name=name: optima.get((name, survive)),
            )


def from_files(patterns, data):
    optima = {row["file"]: int(row["optimum"]) for row in table(data, "files") if row["optimum"]}
    for pattern in patterns:
        for path in sorted(data.glob(pattern)):
            name = path.relative_to(data).as_posix()
            yield Instance(
                name,
                lambda path=path: network_of(earwitness.read(path)),
                lambda survive, name=name: optima.get(name),
            )


def snarks(data):
    graphs = {"petersen": nx.petersen_graph()}
    for path in sorted(data.glob("graph6/*.g6")):
        for number, line in enumerate(path.read_bytes().split()):
            graphs[f"{path.name}:{number}"] = nx.from_graph6_bytes(line)
    for name, graph in graphs.items():
        if len(graph) <= 36:
            kept = len(graph) + 1
            yield Instance(name, partial(network_of, graph), lambda _, kept=kept: kept)


def million(_):
    """Four kinds of network with about a million links each."""
    random = np.random.default_rng

    def mesh(size):
        corners = Delaunay(random(0).random((size, 2))).simplices
        sides = np.sort(np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]]), axis=1)
        return np.unique(sides, axis=0)

    def roads(size):
        links = mesh(size)
        return links[random(1).random(len(links)) < 0.55]

    def hubs(size):
        ends = [0, 1]
        for site, draws in enumerate(random(0).random((size - 2, 2)).tolist(), start=2):
            ends += [end for draw in draws for end in (site, ends[int(draw * len(ends))])]
        return ends

    def build(size, links):
        return Network.build([str(site) for site in range(size)], links(size))

    yield Instance("mesh", partial(build, 333_400, mesh))
    yield Instance("roads", partial(build, 606_100, roads))
    yield Instance(
        "random", partial(build, 400_000, lambda n: random(0).integers(n, size=2 * 10**6))
    )
    yield Instance("hubs", partial(build, 500_000, hubs))


def table(data, name):
    path = data / f"{name}.tsv"
    return (
        list(csv.DictReader(path.read_text().splitlines(), delimiter="\t")) if path.exists() else []
    )


FAMILIES = {
    "real": Family(partial(from_topohub, ["sndlib", "topozoo", "caida"]), 10),
    "backbone": Family(partial(from_topohub, ["backbone"]), 10),
    "gabriel": Family(partial(from_topohub, ["gabriel"]), 10),
    "snarks": Family(snarks, 10),
    "alb": Family(partial(from_files, ["hcp/alb*.hcp"]), 60),
    "flinders": Family(partial(from_files, ["hcp/graph*.hcp"]), 60),
    "grids": Family(partial(from_files, GRIDS), 60),
    "million": Family(million, 30),
}
