"""Whether a design meets a requirement of up to two paths, and whether an obstacle is real."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from earwitness.certificates.certificate import Copies, Design, Obstacle
from earwitness.certificates.errors import InputError, Rejection
from earwitness.certificates.network import Ints, Mask, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.flows import witness_pairs
from earwitness.checkers.rules.structure import Structure, structure_of
from earwitness.checkers.rules.wide.failures import Failure, Hazards, need_in_words
from earwitness.checkers.rules.wide.survival import Survival


@dataclass(frozen=True)
class PathCounts:
    """What the flows showed, where more than two paths are asked."""

    listed: list[int]  # the paths of each of `Problem.pairs`, up to as many as are asked
    full: int | None  # critical pairs with all their paths, where flows counted them


@dataclass(frozen=True, eq=False)
class Feasible:
    """What was learnt on the way to accepting a design."""

    kept: Ints  # copies of each link
    network: Structure
    groups: list[list[int]]  # the pairs that need two paths and have them
    objective: int
    flows: PathCounts | None = None
    survival: Survival | None = None  # in place of `groups` and `flows`, unless it is plain
    is_lowered: bool = False  # then: whether any demand was lowered, or any failure excused
    design: Structure | None = None  # if it is plain


def kept_copies(problem: Problem, design: Design) -> Ints:
    """How many copies of each link the design keeps."""
    network = problem.network
    kept = np.bincount(_positions(network, design, "design"), minlength=len(network.links))
    offered = problem.offer.copies
    _refuse(network, network.links, kept > offered, "design", "the link between {} is repeated")
    missing = kept < problem.offer.built
    _refuse(network, network.links, missing, "design", "it lacks the existing link between {}")
    return kept


def kept_cables(problem: Problem, design: Design, copies: Copies) -> Mask:
    """Which copies those are. The design must have passed `kept_copies`."""
    network, cables = problem.network, problem.offer.cables
    try:
        kept = cables.of(design, copies)
    except InputError as error:
        raise Rejection("design", str(error)) from None
    repeated = cables.by_link(kept) < network.copies_in(design)
    _refuse(network, network.links, repeated, "design", "a copy of the link between {} is repeated")
    missing = cables.exists & ~kept
    _refuse(network, cables.ends, missing, "design", "it lacks the existing link between {}")
    return kept


def cables_on_offer(problem: Problem, design: Design, copies: Copies) -> Mask:
    """The cables of any design, without the links and copies that the offer lacks."""
    offer = problem.offer
    if copies is None:
        return offer.cables.of(design, None)
    on_offer = np.append(offer.copies, 0)[offer.network.positions(design)] > copies
    return offer.cables.of(list(compress(design, on_offer)), list(compress(copies, on_offer)))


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
    return Feasible(kept, whole, possible, problem.offer.cost_of(kept), design=design)


def tried_pairs(groups: Sequence[Sequence[int]]) -> Ints:
    """The pairs that stand for these groups, for up to two paths."""
    pairs = chain.from_iterable(witness_pairs(group, 2) for group in groups)
    return np.fromiter(chain.from_iterable(pairs), dtype=np.int64).reshape(-1, 2)


def numbered_obstacle(hazards: Hazards, obstacle: Obstacle) -> tuple[int, int | None, set[Failure]]:
    """Its site, its partner and its failures. Rejects a name that the problem lacks."""
    problem, network = hazards.problem, hazards.problem.network
    first, second = obstacle.pair
    for name in (first, *obstacle.sites, first if second is None else second):
        if name not in network.number:
            raise Rejection("obstacle", f"{name!r} is not in the network")
    u, v = network.number[first], None if second is None else network.number[second]
    failed = {Failure("site", network.number[name]) for name in obstacle.sites}
    for link in np.unique(_positions(network, obstacle.links, "obstacle")).tolist():
        failed.update(hazards.of_link(link))
    risks = {risk.name: position for position, risk in enumerate(problem.failures.risks)}
    for name in obstacle.risks or ():
        if name not in risks:
            raise Rejection("obstacle", f"there is no risk group {name!r}")
        failed.add(Failure("risk", risks[name]))
    return u, v, failed


def check_obstacle(problem: Problem, obstacle: Obstacle) -> None:
    """Reject an obstacle that does not show the requirement to be infeasible."""
    hazards = Hazards(problem)
    u, v, failed = numbered_obstacle(hazards, obstacle)
    pair = need_in_words(problem, u, v)
    if problem.demands.where_possible or problem.demands.except_unavoidable:
        raise Rejection("obstacle", "a requirement that holds only where possible can be met")
    if not all(hazards.can_happen(f) and {u, v}.isdisjoint(hazards.sites_of(f)) for f in failed):
        raise Rejection("obstacle", f"its sites are no failure that {pair} must survive")
    if len(failed) >= problem.asked(u, v):
        raise Rejection("obstacle", f"{pair} need not survive {len(failed)} failures")
    piece = hazards.pieces_after(np.ones(len(problem.offer.cables), dtype=np.bool_), failed)
    if piece[u] in piece[list(problem.sources) if v is None else [v]]:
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
