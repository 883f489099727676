"""The families of priced problems on which `best` is measured."""

import random
from dataclasses import replace
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import topohub

from earwitness.certificates.network import Network
from earwitness.certificates.problem import FAILURES, MODELS, Costs, Demands, Offer, Problem
from earwitness.formats import read_costs, read_network
from networks.counted import Case, Family, delaunay_links, topohub_names
from networks.data import index_of, names_like


def problem_of(network, costs, survive, requirement, connect=None):
    demands = replace(
        requirement, optional_sites=connect is not None, connect=tuple(sorted(connect or ()))
    )
    return Problem(Offer(network, listed_costs=costs), FAILURES[survive], demands)


def on_graph(graph, survive, critical, connect):
    """The problem on a graph whose links have a `cost`."""
    network = Network.of(((str(u), str(v)) for u, v in graph.edges), map(str, graph))
    values = [graph.edges[int(u), int(v)]["cost"] for u, v in network.named(network.links)]
    requirement = Demands(critical=tuple(sorted(map(str, critical))))
    costs = Costs(np.array(values), "attribute", "cost")
    return problem_of(network, costs, survive, requirement, connect and list(map(str, connect)))


def by_length(name):
    """A network of TopoHub, with sites numbered in the file's order and whole km as costs."""
    document = topohub.get(name)
    number = {site["id"]: position for position, site in enumerate(document["nodes"])}
    graph = nx.empty_graph(len(number))
    for link in document["edges"]:
        if (u := number[link["source"]]) != (v := number[link["target"]]):
            graph.add_edge(u, v, cost=max(1, round(link["dist"])))
    return graph


def requirements(graph):
    """The largest block as critical sites; a third of it; that, with most other sites optional."""
    block, chance = sorted(max(nx.biconnected_components(graph), key=len)), random.Random(0)
    if len(block) > 2:
        third = chance.sample(block, max(2, len(block) // 3))
        yield "block", block, None
        yield "third", third, None
        yield "optional", third, {*third, *chance.sample(sorted(graph), len(graph) // 5)}


def listed(_):
    """The cases whose optimum is known."""
    for number, row in enumerate(index_of("priced-topohub-optima")):
        connect = None if row["connect"] == "all" else row["connect"].split()
        sites = row["survive"], row["critical"].split(), connect
        load = partial(on_graph, by_length(row["network"]), *sites)
        yield Case(
            f"{row['network']} {row['survive']} {number // 2 % 3}", load, int(row["optimum"])
        )


def drawn(group, _):
    for name in topohub_names(group):
        graph = by_length(name)
        for (label, *sites), survive in product(requirements(graph), MODELS):
            load = partial(on_graph, graph, survive, *sites)
            yield Case(f"{name} {survive} {label}", load)


def from_file(path, survive):
    source = read_network(path)
    read = partial(read_costs, source, exempt=np.zeros_like(source.network.copies))
    if path.suffix == ".tsp":
        costs, requirement, connect = read("distance", None), Demands(all_pairs=True), None
    else:
        costs, connect = read("attribute", "weight"), ()
        requirement = Demands(critical=tuple(sorted(source.terminals)), paths=1)
    return problem_of(source.network, costs, survive, requirement, connect)


def files(folder, models, data):
    paths = data.paths(names_like(f"priced/{folder}/*"))
    rows = (row for row in index_of("priced") if row["file"] in paths)
    for row, survive in product(rows, models):
        figures = row["steiner_optimum"] or row["two_connected_optimum"], row["tour_optimum"]
        optimum, tour = (int(figure) if figure else None for figure in figures)
        path = paths[row["file"]]
        yield Case(
            f"{folder}/{path.name} {survive}", partial(from_file, path, survive), optimum, tour
        )


def tsplib_thirds(data):
    """A seeded third of the sites is critical. The others need only be connected."""

    def load(case):
        problem = case.load()
        sites = problem.network.sites
        third = random.Random(0).sample(sites, len(sites) // 3)
        return replace(problem, demands=Demands(critical=tuple(sorted(third))))

    for case in files("tsplib", MODELS, data):
        yield Case(case.name, partial(load, case), tour=case.tour)


def road_problem(size, survive):
    """A thinned mesh with a tenth of its largest block critical."""
    places = np.random.default_rng(0).random((size, 2)) * 100_000
    sides = delaunay_links(places)
    links = sides[np.random.default_rng(1).random(len(sides)) < 0.55]
    lengths = np.linalg.norm(places[links[:, 0]] - places[links[:, 1]], axis=1).astype(int)
    graph = nx.Graph()
    graph.add_weighted_edges_from(np.column_stack([links, lengths]).tolist(), "cost")
    block = sorted(max(nx.biconnected_components(graph), key=len))
    return on_graph(graph, survive, random.Random(0).sample(block, len(graph) // 10), None)


def roads(_):
    for size, survive in product([606, 6_061, 60_610], MODELS):
        yield Case(f"roads/{size} {survive}", partial(road_problem, size, survive))


FAMILIES = {
    "sndlib": Family(listed, 10),
    "topozoo": Family(partial(drawn, "topozoo"), 10),
    "gabriel": Family(partial(drawn, "gabriel"), 10),
    "backbone": Family(partial(drawn, "backbone"), 60),
    "tsplib": Family(partial(files, "tsplib", MODELS), 60),
    "tsplib-third": Family(tsplib_thirds, 60),
    "steinlib": Family(partial(files, "steinlib", MODELS[:1]), 60),
    "pace": Family(partial(files, "pace2018", MODELS[:1]), 60),
    "roads": Family(roads, 100),
}
