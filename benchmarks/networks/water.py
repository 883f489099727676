"""The water networks of the epyt package as tables, with made-up new pipes on offer."""

import csv
import math
from functools import cache
from heapq import nsmallest
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import earwitness

TOTAL_DEMAND = 100_000
NEAREST = 2  # junctions, to which a junction may get a new pipe
# The file, and the length of a unit of its coordinates, which is about the median over its pipes.
NETWORKS = {
    "water-net3": ("asce-tf-wdst/Net3.inp", 739.9953),
    "water-ky3": ("asce-tf-wdst/ky3.inp", 1.000469),
    "water-ky13": ("asce-tf-wdst/ky13.inp", 1.001196),
    "water-ky14": ("asce-tf-wdst/ky14.inp", 1.000805),
    "water-balerma": ("asce-tf-wdst/Balerma.inp", 7.21632),
    "water-exnet-3": ("asce-tf-wdst/exnet-3.inp", 0.0923843),
    "water-l-town": ("L-TOWN.inp", 1.00004),
}


def package_file(name):
    return files("epyt") / "networks" / name


@cache
def folder_of(name):
    """A folder with links.csv, sites.csv and new.csv, which lasts as long as this process."""
    file, unit = NETWORKS[name]
    graph = earwitness.read(package_file(file), parallel_links=True)
    folder = Path(_scratch().name) / name
    folder.mkdir()
    _write(folder / "links.csv", ("from", "to", "cost"), _links(graph))
    _write(folder / "sites.csv", ("site", "role", "demand"), _sites(graph))
    _write(folder / "new.csv", ("from", "to", "cost"), _new_links(graph, unit))
    return folder


@cache
def _scratch():
    return TemporaryDirectory()


def _links(graph):
    """A pipe costs its length, and a pump or a valve nothing. Of parallel ones, the cheapest."""
    costs = {}
    for u, v, link in graph.edges(data=True):
        cost = _whole(link["length"]) if link["type"] == "pipe" else 0
        ends = min(u, v), max(u, v)
        costs[ends] = min(cost, costs.get(ends, cost))
    return [(*ends, cost) for ends, cost in costs.items()]


def _sites(graph):
    """Reservoirs and tanks are the sources."""
    total = sum(max(demand, 0) for _, demand in graph.nodes(data="demand"))
    for name, site in graph.nodes(data=True):
        if site["type"] != "junction":
            yield name, "source", 0
        elif site["demand"] > 0:
            yield name, "load", _whole(site["demand"] / total * TOTAL_DEMAND)
        else:
            yield name, "junction", 0


def _new_links(graph, unit):
    """From each junction to the nearest ones to which it has no link. Ties go to the last name."""
    places = {
        name: (site["x"], site["y"]) if "x" in site else (site["easting"], site["northing"])
        for name, site in graph.nodes(data=True)
        if site["type"] == "junction"
    }
    costs, names = {}, sorted(places, reverse=True)
    for u, place in places.items():
        others = (v for v in names if v != u and not graph.has_edge(u, v))
        apart = {v: math.dist(place, places[v]) for v in others}
        for v in nsmallest(NEAREST, apart, key=apart.get):
            costs[min(u, v), max(u, v)] = _whole(apart[v] * unit)
    return [(*ends, cost) for ends, cost in costs.items()]


def _whole(amount):
    return max(1, round(amount))


def _write(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
