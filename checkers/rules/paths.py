"""Requirements of any number of paths: flows for feasibility, degrees for the bound."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from math import comb

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import Rejection
from earwitness.certificates.limits import SEARCH_STEPS
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.budget import Budget
from earwitness.checkers.rules.feasibility import (
    Feasible,
    Flows,
    check_design,
    kept_copies,
    witness_pairs,
)

PathCounter = Callable[[int, int, int], int]


def check_feasible(problem: Problem, design: Design, budget: Budget | None = None) -> Feasible:
    """Reject a design that does not meet the requirement. The budget pays for listed pairs."""
    feasible = check_design(problem, kept_copies(problem, design))
    if problem.most_paths <= 2:
        return feasible
    return replace(feasible, flows=_check_paths(problem, feasible.kept, budget))


def degree_needs(
    problem: Problem, feasible: Feasible, degrees: Sequence[tuple[str, str, int]], budget: Budget
) -> Ints:
    """The links that each site needs in every design."""
    network, lowers = problem.network, problem.demands.where_possible
    entries = list(dict.fromkeys(degrees))
    pairs = np.array([[network.number.get(name, -1) for name in entry[:2]] for entry in entries])
    known = (pairs >= 0).all(axis=1)
    offered = np.zeros(len(entries), dtype=np.int64)  # up to 2 paths
    offered[known] = feasible.network.paths(pairs[known], problem.failures)
    if lowers:
        _pay_for_flows(problem, [paths for _, _, paths in entries if paths > 2], budget)
    in_design = path_counter(problem, feasible.kept)
    needs = np.zeros(len(network.sites), dtype=np.int64)
    needs[network.links.ravel()] = 1
    for (name, partner, paths), (u, v), has in zip(entries, pairs.tolist(), offered, strict=True):
        # A design is part of the network, so the paths that it has are possible.
        if not 0 < paths <= problem.asked(u, v) or (
            lowers and (has if paths <= 2 else in_design(u, v, paths)) < paths
        ):
            raise Rejection("degrees", f"{name!r} does not need {paths} paths to {partner!r}")
        needs[u] = max(needs[u], paths)
    return needs


def degree_bound(total_need: int) -> int:
    """Each link serves two sites."""
    return (total_need + 1) // 2


def path_counter(problem: Problem, copies: Ints) -> PathCounter:
    """Counts disjoint paths between two sites, up to a cap, with so many copies of each link."""
    residual = Residual(problem, copies)

    def count_paths(u: int, v: int, cap: int) -> int:
        with residual.flow(u, v, cap) as sent:
            return sum(amount for _, amount in sent)

    return count_paths


@dataclass(frozen=True, eq=False)
class Residual:
    """Room for flow, with so many copies of each link."""

    problem: Problem
    copies: Ints

    @property
    def leave(self) -> int:
        """A site is entered at v and left at v + leave; under site failure, with room for 1."""
        return len(self.problem.network.sites) if self.problem.failures.sites_fail else 0

    @cached_property
    def arcs(self) -> "nx.DiGraph[int]":
        """The arcs that have room for more flow."""
        network, leave, present = self.problem.network, self.leave, self.copies > 0
        arcs: nx.DiGraph[int] = nx.empty_graph(len(network.sites) + leave, create_using=nx.DiGraph)
        arcs.add_edges_from(((site, site + leave) for site in range(leave)), room=1)
        links, counts = network.links[present].tolist(), self.copies[present].tolist()
        for (u, v), count in zip(links, counts, strict=True):
            room = count if self.problem.copies_protect else 1
            arcs.add_edges_from([(u + leave, v), (v + leave, u)], room=room)
        return arcs

    @contextmanager
    def flow(self, u: int, v: int, cap: int) -> Iterator[list[tuple[list[int], int]]]:
        """Send as much as fits, up to the cap, for a while. Gives each path and its amount."""
        # networkx's own flows clear every arc first, where most pairs touch only a few.
        arcs, found, sent = self.arcs, 0, []
        while found < cap:
            try:
                path = nx.bidirectional_shortest_path(arcs, u + self.leave, v)
            except nx.NetworkXNoPath:
                break
            amount = min(cap - found, *(arcs.edges[arc]["room"] for arc in pairwise(path)))
            _send(arcs, path, amount)
            sent.append((path, amount))
            found += amount
        yield sent
        for path, amount in reversed(sent):
            _send(arcs, path[::-1], amount)


def _send(arcs: "nx.DiGraph[int]", path: Sequence[int], amount: int) -> None:
    """Flow takes room from each arc of its path, and gives it to the reverse."""
    for tail, head in pairwise(path):
        forth = arcs.get_edge_data(tail, head)
        forth["room"] -= amount
        if not forth["room"]:
            arcs.remove_edge(tail, head)
        arcs.add_edge(head, tail, room=amount + arcs.get_edge_data(head, tail, {}).get("room", 0))


def _check_paths(problem: Problem, kept: Ints, budget: Budget | None) -> Flows:
    """Reject a design with too few paths for some pair. It must have passed `check_design`."""
    network, demands = problem.network, problem.demands
    in_design, in_network = path_counter(problem, kept), path_counter(problem, network.copies)

    def paths_of(u: int, v: int, asked: int) -> int:
        found = in_design(u, v, asked)
        if found < asked and (not demands.where_possible or in_network(u, v, asked) > found):
            pair = f"{network.sites[u]!r} and {network.sites[v]!r}"
            raise Rejection("paths", f"{pair} have only {found} disjoint paths")
        return found

    wanted = [problem.asked(u, v) for u, v in problem.pairs]
    _pay_for_flows(problem, wanted, budget)
    listed = [paths_of(*pair, paths) for pair, paths in zip(problem.pairs, wanted, strict=True)]
    sites, paths = problem.critical, demands.paths
    if paths <= 2:
        return Flows(listed, None)
    offered = network.counted(problem.copies_protect)
    if demands.where_possible:  # a site of two links has no third path to lose
        degree = np.bincount(network.links.ravel(), offered.repeat(2), len(network.sites))
        sites = [site for site in sites if degree[site] > 2]
    anchors = paths if problem.failures.sites_fail else 1  # link protection is transitive
    if all(paths_of(u, v, paths) == paths for u, v in witness_pairs(sites, anchors)):
        return Flows(listed, comb(len(sites), 2))
    if demands.all_pairs:
        # A cut that is smaller in the design than in the network separates a dropped link's ends.
        for u, v in network.links[kept < offered].tolist():
            paths_of(u, v, paths)
        return Flows(listed, None)
    _pay_for_flows(problem, [paths], budget, times=comb(len(sites), 2))
    return Flows(listed, sum(paths_of(u, v, paths) == paths for u, v in combinations(sites, 2)))


def _pay_for_flows(
    problem: Problem, wanted: Sequence[int], budget: Budget | None, times: int = 1
) -> None:
    """A flow for each site is what any such requirement takes. A certificate pays for the rest."""
    sites, links = len(problem.network.sites), len(problem.network.links)
    if budget is not None and (flows := len(wanted) * times) > sites:
        searches = times * sum(min(paths, sites) for paths in wanted) * (flows - sites) // flows
        advice = "; a requirement that is given with the check is not charged"
        budget.spend(searches * (sites + links) * SEARCH_STEPS, advice)
