"""The problems with risk groups, sources, more paths, budgets and prizes that are measured."""

import contextlib
import shlex
import time
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
from scipy.spatial import KDTree

from earwitness.api.arguments import request_of
from earwitness.certificates.network import Network
from earwitness.certificates.problem import FAILURES, MODELS, Costs, Demands, Offer, Problem, Risk
from earwitness.jobs.options import DEFAULTS
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from networks import water
from networks.counted import Case, Family, delaunay_links
from networks.data import index_of, names_like

_SIDE = 100_000  # of the square in which random sites lie


def asked(folder, words):
    """The problem of a command line for `solve`."""
    network, *flags = shlex.split(words)
    options = dict(DEFAULTS)
    for flag, value in zip(flags, [*flags[1:], "--"], strict=True):
        if flag.startswith("--"):
            value = True if value.startswith("--") else int(value) if value.isdigit() else value
            options[flag[2:].replace("-", "_")] = value
    with contextlib.chdir(folder):
        return request_of(network, options)[1].problem


def indexed(marker, data):
    """The cases of the index whose command line has this in it, and no budget or prize."""
    for name, words, load, optimum in listed(marker, data, without=("--budget", "--penalty")):
        label = words.partition(".")[0] if ".tsp" in words else name
        label += " new" * ("--existing" in words) + " site" * ("--survive site" in words)
        yield Case(label, load, optimum)


def at_stake(flag, data):
    """The cases of the index that have this flag, by which sites may be given up."""
    for name, words, load, optimum in listed(flag, data):
        which = words.split()[-1] if flag == "--budget" else words.partition(".")[0]
        yield Case(f"{name} {which}", load, optimum)


def listed(marker, data, without=()):
    """For each such row of the index: its folder's name, its words, its problem and its optimum."""
    rows = [
        (row["folder"], words, Fraction(row["optimum"]) if row["optimum"] else None)
        for row in index_of("model")
        if marker in (words := row["arguments of solve"])
        if not any(flag in words for flag in without)
    ]
    named = (f"{folder}/{word}" for folder, words, _ in rows for word in words.split())
    data.paths(names_like(*named))
    for folder, words, optimum in rows:
        path = water.folder_of(folder) if folder in water.NETWORKS else data.folder / folder
        yield path.name, words, partial(asked, path, words), optimum


def from_scratch(_):
    """Budgets where nothing is built: half of what it costs to supply every load."""
    for name in "water-net3", "water-ky3":
        for paths in 1, 2:
            words = (
                "links.csv --cost cost --sites-file sites.csv --sources-where role=source "
                f"--supply-where role=load --optional-sites --except-unavoidable --paths {paths}"
            )
            yield Case(f"{name} {paths}", partial(at_half_price, water.folder_of(name), words))


def at_half_price(folder, words):
    """The problem whose budget is half the cost of a design for this command line."""
    problem = asked(folder, words)
    full = certify(problem, None, Options(deadline=time.monotonic() + 30)).certificate.lower_bound
    return asked(folder, f"{words} --weight demand --budget {full // 2}")


def with_disks(sites, links, groups, survive):
    """The shortest links of a random triangulation. A group is the links that cross a disk."""
    random = np.random.default_rng(0)
    points = random.random((sites, 2)) * _SIDE
    ends = delaunay_links(points)
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    network = Network.build(list(map(str, range(sites))), ends[np.argsort(lengths)[:links]])
    u, v = points[np.array(network.sites, dtype=np.int64)[network.links.T]]
    along = np.linspace(0, 1, 20)[:, None, None]
    samples = KDTree((u + along * (v - u)).reshape(-1, 2))
    radius, named = 0.25 * _SIDE / sites**0.5, network.named(network.links)
    risks = []
    for hit in samples.query_ball_point(random.random((4 * groups, 2)) * _SIDE, radius):
        if len(own := sorted({sample % links for sample in hit})) > 1 and len(risks) < groups:
            risks.append(Risk(f"disk {len(risks)}", tuple((*named[link], None) for link in own)))
    costs = Costs(1 + np.linalg.norm(u - v, axis=1).astype(np.int64), "attribute", "cost")
    failures = replace(FAILURES[survive], risks=tuple(risks))
    demands = Demands(all_pairs=True, except_unavoidable=True)
    return Problem(Offer(network, listed_costs=costs), failures, demands)


def large(_):
    """Random disks on 5,000 links, and the largest water network of the epyt package."""
    for survive in MODELS:
        yield Case(f"1,000 disks {survive}", partial(with_disks, 2000, 5000, 1000, survive))
    folder = water.package_file("asce-tf-wdst")
    for survive in MODELS:
        words = (
            f"BWSN_Network_2.inp --cost length --sources-where type=reservoir --survive {survive}"
        )
        yield Case(f"BWSN_Network_2 {survive}", partial(asked, folder, words))


FAMILIES = {
    "risks": Family(partial(indexed, "--risks"), 10),
    "water": Family(partial(indexed, "--sources-where"), 30),
    "four-paths": Family(partial(indexed, "--paths 4"), 10),
    "three-paths": Family(partial(indexed, "--paths 3"), 60),
    "large": Family(large, 120),
}
STAKE_FAMILIES = {
    "budgets": Family(partial(at_stake, "--budget"), 60),
    "prizes": Family(partial(at_stake, "--penalty"), 30),
    "from-scratch": Family(from_scratch, 30),
}
