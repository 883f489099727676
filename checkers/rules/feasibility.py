"""Whether a design meets a requirement of up to two paths, and whether an obstacle is real."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import Design, Obstacle
from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints, Mask, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import Structure, structure_of


@dataclass(frozen=True)
class Flows:
    """What the flows showed, where more than two paths are asked."""

    listed: list[int]  # the paths of each of `Problem.pairs`, up to as many as are asked
    full: int | None  # critical pairs with all their paths, where flows counted them


@dataclass(frozen=True, eq=False)
class Feasible:
    """What was learnt on the way to accepting a design."""

    kept: Ints  # copies of each link
    network: Structure
    groups: list[list[int]]  # the pairs that need two paths and have them
    flows: Flows | None = None


def kept_copies(problem: Problem, design: Design) -> Ints:
    """How many copies of each link the design keeps."""
    network = problem.network
    kept = np.bincount(_positions(network, design, "design"), minlength=len(network.links))
    offered = problem.offer.copies
    _refuse(network, network.links, kept > offered, "design", "the link between {} is repeated")
    missing = kept < problem.offer.built
    _refuse(network, network.links, missing, "design", "it lacks the existing link between {}")
    return kept


def check_design(problem: Problem, kept: Ints) -> Feasible:
    """Reject a design that fails to connect, or to protect, a pair that it should."""
    network, failures = problem.network, problem.failures
    size, links = len(network.sites), network.links
    design = structure_of(size, links[kept > 0], links[(kept > 1) & problem.copies_protect])
    if not problem.demands.optional_sites:
        _check_connected(network, design, links)

    # A link inside a cyclic block of the design changes no block, so it can be left out.
    inside = ~design.bridges(links)
    doubled = (network.copies > 1) & problem.copies_protect
    if (inside | ((kept > 0) & ~doubled)).all():
        whole = design
    else:
        whole = structure_of(size, links[(kept > 0) | ~inside], links[doubled])

    if problem.demands.optional_sites:  # each required site, with one of its piece
        sites, anchor = np.flatnonzero(problem.required), np.empty(size, dtype=np.int64)
        anchor[whole.piece[sites]] = sites
        _check_connected(network, design, np.column_stack([sites, anchor[whole.piece[sites]]]))

    asked = [group for group, paths in problem.groups if paths > 1]
    possible = [part for group in asked for part in whole.protected_parts(group, failures)]
    if not problem.demands.where_possible:
        _check_connected(network, design, tried_pairs([group for group, _ in problem.groups]))
    pairs = tried_pairs(possible if problem.demands.where_possible else asked)
    exposed = ~design.protects(pairs, failures)
    _refuse(network, pairs, exposed, "protected", "one failure can separate {}")
    return Feasible(kept, whole, possible)


def witness_pairs(group: Sequence[int], anchors: int) -> Iterator[tuple[int, int]]:
    """Pairs that have `anchors` disjoint paths only if every two sites of the group do.

    Fewer failures than that spare one of the first `anchors` sites, and if they separate two sites
    of the group, they separate that one from either.
    """
    for position, anchor in enumerate(group[:anchors]):
        yield from ((anchor, site) for site in group[position + 1 :])


def tried_pairs(groups: Sequence[Sequence[int]]) -> Ints:
    """The pairs that stand for these groups, for up to two paths."""
    pairs = chain.from_iterable(witness_pairs(group, 2) for group in groups)
    return np.fromiter(chain.from_iterable(pairs), dtype=np.int64).reshape(-1, 2)


def check_obstacle(problem: Problem, obstacle: Obstacle) -> None:
    """Reject an obstacle that does not show the requirement to be infeasible."""
    network = problem.network
    for name in (*obstacle.pair, *obstacle.sites):
        if name not in network.number:
            raise Rejection("obstacle", f"{name!r} is not in the network")
    u, v = (network.number[name] for name in obstacle.pair)
    failed = {network.number[name] for name in obstacle.sites}
    cut = np.unique(_positions(network, obstacle.links, "obstacle"))
    broken = len(failed) + (network.copies[cut].sum() if problem.copies_protect else len(cut))
    pair = "{!r} and {!r}".format(*obstacle.pair)
    if problem.demands.where_possible:
        raise Rejection("obstacle", "a requirement that holds only where possible can be met")
    if u in failed or v in failed or (failed and not problem.failures.sites_fail):
        raise Rejection("obstacle", f"its sites are no failure that {pair} must survive")
    if broken >= problem.asked(u, v):
        raise Rejection("obstacle", f"{pair} need not survive {broken} failures")
    graph: nx.Graph[int] = nx.Graph(np.delete(network.links, cut, axis=0).tolist())
    graph.add_nodes_from((u, v))
    graph.remove_nodes_from(failed)
    if nx.has_path(graph, u, v):
        raise Rejection("obstacle", f"it does not separate {pair}")


def _check_connected(network: Network, design: Structure, pairs: Ints) -> None:
    apart = design.piece[pairs[:, 0]] != design.piece[pairs[:, 1]]
    _refuse(network, pairs, apart, "connected", "the design does not connect {}")


def _positions(network: Network, links: Design, rule: str) -> Ints:
    try:
        ends = np.fromiter(map(network.number.__getitem__, chain.from_iterable(links)), np.int64)
    except KeyError as error:
        raise Rejection(rule, f"site {error.args[0]!r} is not in the network") from None
    pairs = ends.reshape(-1, 2)
    positions = network.find(pairs)
    _refuse(network, pairs, positions < 0, rule, "the network has no link between {}")
    return positions


def _refuse(network: Network, pairs: Ints, wrong: Mask, rule: str, message: str) -> None:
    """Reject with the first pair that is wrong, if any is."""
    if wrong.any():
        u, v = pairs[wrong.argmax()]
        raise Rejection(rule, message.format(f"{network.sites[u]!r} and {network.sites[v]!r}"))
