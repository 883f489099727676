"""Requirements of more than two paths: flows for feasibility, degrees for the bound."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
from networkx.algorithms.flow import build_residual_network
from networkx.algorithms.flow.edmondskarp import edmonds_karp_core  # type: ignore[attr-defined]

from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.feasibility import witness_pairs

PathCounter = Callable[[int, int, int], int]


@dataclass(frozen=True)
class Flows:
    """What the flows showed on the way to accepting a design."""

    listed: list[int]  # the paths of each of `Problem.pairs`, up to as many as are asked
    full: int | None  # critical pairs with all their paths, where flows counted them


def check_paths(problem: Problem, kept: Ints) -> Flows:
    """Reject a design with too few paths for some pair. It must have passed `check_design`."""
    network, requirement = problem.network, problem.requirement
    in_design, in_network = _counter(problem, kept), _counter(problem, network.copies)

    def paths_of(u: int, v: int, asked: int) -> int:
        found = in_design(u, v, asked)
        if found < asked and (not requirement.where_possible or in_network(u, v, asked) > found):
            pair = f"{network.sites[u]!r} and {network.sites[v]!r}"
            raise Rejection("paths", f"{pair} have only {found} disjoint paths")
        return found

    listed = [paths_of(u, v, problem.asked(u, v)) for u, v in problem.pairs]
    sites, paths = problem.critical, requirement.paths
    if paths <= 2:
        return Flows(listed, None)
    offered = network.copies if problem.copies_protect else np.ones_like(kept)
    if requirement.where_possible:  # a site of two links has no third path to lose
        degree = np.bincount(network.links.ravel(), offered.repeat(2), len(network.sites))
        sites = [site for site in sites if degree[site] > 2]
    anchors = paths if problem.survive == "site" else 1  # link protection is transitive
    if all(paths_of(u, v, paths) == paths for u, v in witness_pairs(sites, anchors)):
        return Flows(listed, comb(len(sites), 2))
    if requirement.all_pairs:
        # A cut that is smaller in the design than in the network separates a dropped link's ends.
        for u, v in network.links[kept < offered].tolist():
            paths_of(u, v, paths)
        return Flows(listed, None)
    return Flows(listed, sum(paths_of(u, v, paths) == paths for u, v in combinations(sites, 2)))


def degree_needs(problem: Problem, kept: Ints, degrees: Sequence[tuple[str, str, int]]) -> Ints:
    """The links that each site needs in every design. `kept` must be known to be feasible."""
    network = problem.network
    needs = np.zeros(len(network.sites), dtype=np.int64)
    needs[network.links.ravel()] = 1
    in_design = _counter(problem, kept)
    for name, partner, paths in degrees:
        u, v = network.number.get(name, -1), network.number.get(partner, -1)
        # A design is part of the network, so the paths that it has are possible.
        if not 0 < paths <= problem.asked(u, v) or (
            problem.requirement.where_possible and in_design(u, v, paths) < paths
        ):
            raise Rejection("degrees", f"{name!r} does not need {paths} paths to {partner!r}")
        needs[u] = max(needs[u], paths)
    return needs


def degree_bound(total_need: int) -> int:
    """Each link serves two sites."""
    return (total_need + 1) // 2


def _counter(problem: Problem, copies: Ints) -> PathCounter:
    """Counts disjoint paths between two sites, up to a cap, with so many copies of each link."""
    size = len(problem.network.sites)
    # Under site failure a site is entered at v and left at v + size, through an arc of capacity 1.
    leave = size if problem.survive == "site" else 0

    @cache
    def residual() -> "nx.DiGraph[int]":
        arcs: nx.DiGraph[int] = nx.DiGraph()
        arcs.add_nodes_from(range(size + leave))
        arcs.add_edges_from(((site, site + leave) for site in range(leave)), capacity=1)
        for (u, v), count in zip(problem.network.links.tolist(), copies.tolist(), strict=True):
            capacity = count if problem.copies_protect else min(count, 1)
            arcs.add_edges_from([(u + leave, v), (v + leave, u)], capacity=capacity)
        built: nx.DiGraph[int] = build_residual_network(arcs, "capacity")
        nx.set_edge_attributes(built, 0, "flow")
        return built

    def count_paths(u: int, v: int, cap: int) -> int:
        found: int = edmonds_karp_core(residual(), u + leave, v, cap)
        # Clear the flow that reaches the source, where `edmonds_karp` would clear every arc. What
        # may be left is a circulation, which changes the capacity of no cut.
        reached = [u + leave]
        for node in reached:
            for other, arc in residual()[node].items():
                if arc["flow"]:
                    arc["flow"] = 0
                    reached.append(other)
        return min(cap, found)

    return count_paths
