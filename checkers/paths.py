"""Requirements of more than two paths: flows for feasibility, degrees for the bound."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
from networkx.algorithms.flow import build_residual_network, edmonds_karp

from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.feasibility import witness_pairs

PathCounter = Callable[[int, int, int], int]


def check_paths(problem: Problem, kept: Ints) -> int | None:
    """Reject a design with too few paths for some pair. Returns how many pairs were lowered.

    With all pairs, where possible, they are not visited one by one, and so not counted.
    """
    network, requirement = problem.network, problem.requirement
    in_design, in_network = _counter(problem, kept), _counter(problem, network.copies)

    def short(pairs: Iterable[Sequence[int]], paths: int) -> Iterator[tuple[int, int]]:
        for u, v in pairs:
            if (found := in_design(u, v, paths)) < paths:
                if not requirement.where_possible or in_network(u, v, found + 1) > found:
                    pair = f"{network.sites[u]!r} and {network.sites[v]!r}"
                    raise Rejection("paths", f"{pair} have only {found} disjoint paths")
                yield u, v

    lowered = {uv for pair, paths in problem.pairs.items() for uv in short([pair], paths)}
    paths = requirement.paths
    anchors = paths if problem.survive == "site" else 1  # link protection is transitive
    if next(short(witness_pairs(problem.critical, anchors), paths), None) is None:
        return len(lowered)
    if requirement.all_pairs:
        # A link whose ends keep all their paths lies in no smaller cut, so dropping it harms none.
        offered = network.copies if problem.copies_protect else 1
        lowered.update(short(network.links[kept < offered].tolist(), paths))
        return None
    critical = set(problem.critical)
    others = sum(
        not critical.issuperset(pair) or in_design(*pair, paths) >= paths for pair in lowered
    )
    return others + sum(1 for _ in short(combinations(problem.critical, 2), paths))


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
    def residual() -> "tuple[nx.DiGraph[int], nx.DiGraph[int]]":
        arcs: nx.DiGraph[int] = nx.DiGraph()
        arcs.add_nodes_from(range(size + leave))
        arcs.add_edges_from(((site, site + leave) for site in range(leave)), capacity=1)
        for (u, v), count in zip(problem.network.links.tolist(), copies.tolist(), strict=True):
            capacity = count if problem.copies_protect else min(count, 1)
            arcs.add_edges_from([(u + leave, v), (v + leave, u)], capacity=capacity)
        return arcs, build_residual_network(arcs, "capacity")

    def count_paths(u: int, v: int, cap: int) -> int:
        arcs, reused = residual()
        flow = edmonds_karp(arcs, u + leave, v, residual=reused, cutoff=cap)
        return min(cap, int(flow.graph["flow_value"]))

    return count_paths
