"""The families of networks on which `best` is measured."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

import networkx as nx
import numpy as np
import topohub
from scipy.spatial import Delaunay

import earwitness
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem
from networks.data import Data, index_of, names_like

GRIDS = (
    "graphml/Belgium_highvoltage.graphml",
    "metis/test.mgraph",
    "mtx/bcspwr03.mtx",
    "mtx/1138_bus.mtx",
    "gml/power.gml",
    "mtx/bcspwr10.mtx",
    "metis/4elt.graph",
)
LARGEST_SNARK = 36  # sites. Each of those in the files needs one link more than a ring


@dataclass(frozen=True)
class Instance:
    name: str
    load: Callable[[], Network]
    optimum: Callable[[str], int | None] = lambda survive: None  # for the default requirement


@dataclass(frozen=True)
class Case:
    name: str
    load: Callable[[], Problem]
    optimum: int | None = None
    tour: int | None = None  # the shortest one, which no best design exceeds


@dataclass(frozen=True)
class Family:
    instances: Callable[[Data], Iterator[Instance | Case]]
    time_limit: float


def network_of(graph):
    return Network.of(((str(u), str(v)) for u, v in graph.edges()), map(str, graph))


def topohub_names(group="."):
    """Those of one of TopoHub's groups, or of all."""
    root = Path(topohub.__file__).parent / "data"
    paths = sorted((root / group).rglob("*.json"))
    return [path.relative_to(root).with_suffix("").as_posix() for path in paths]


def topohub_network(name):
    return network_of(nx.node_link_graph(topohub.get(name), edges="edges"))


def delaunay_links(places):
    corners = Delaunay(places).simplices
    return np.unique(np.sort(corners[:, [0, 1, 1, 2, 0, 2]].reshape(-1, 2)), axis=0)


def from_topohub(groups, _data=None):
    rows = index_of("topohub-optima")
    optima = {(row["network"], row["survive"]): int(row["optimum"]) for row in rows}
    for name in chain.from_iterable(map(topohub_names, groups)):
        load = partial(topohub_network, name)
        yield Instance(name, load, lambda survive, name=name: optima.get((name, survive)))


def from_files(patterns, data):
    optima = {row["file"]: int(row["optimum"]) for row in index_of("files") if row["optimum"]}
    for name, path in data.paths(names_like(*patterns)).items():
        yield Instance(
            name,
            lambda path=path: network_of(earwitness.read(path)),
            lambda survive, name=name: optima.get(name),
        )


def snarks(data):
    graphs = {"petersen": nx.petersen_graph()}
    for path in data.paths(names_like("graph6/*.g6")).values():
        for number, line in enumerate(path.read_bytes().split()):
            graphs[f"{path.name}:{number}"] = nx.from_graph6_bytes(line)
    for name, graph in graphs.items():
        if len(graph) <= LARGEST_SNARK:
            kept = len(graph) + 1
            yield Instance(name, partial(network_of, graph), lambda _, kept=kept: kept)


def million(_):
    """Four kinds of network with about a million links each."""
    random = np.random.default_rng

    def mesh(size):
        return delaunay_links(random(0).random((size, 2)))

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
