"""Few links whose addition makes a given design meet its requirement."""

from dataclasses import dataclass, replace

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.network import Ints, Network
from earwitness.certificates.problem import Offer, Problem
from earwitness.solvers.augment import augment
from earwitness.solvers.blocks import PlacedBlock, anchored, decompose
from earwitness.solvers.feasibility import feasible
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import Need, greatest_needs, smallest_cut, solve_paths
from earwitness.solvers.routing import Router
from earwitness.solvers.traversal import degrees_of

# Trying to do without an added link takes a pass over its block. The passes stop after this many
# links in all, which keeps the repair of a large design near-linear, and the same on any machine.
PRUNING_BUDGET = 1_000_000
_PASS_OVERHEAD = 200  # in links


@dataclass(frozen=True, eq=False)
class Repair:
    """What to add to a design."""

    added: Ints  # how many more copies of each link of the network
    cut: Obstacle | None = None  # beyond two paths: a cut of the design that is too small


def repair(problem: Problem, kept: Ints, options: Options) -> Repair | Obstacle:
    """Repair the design with so many copies of each link, or show that no design exists.

    No added link can be spared, unless `options` expire or the pruning budget runs out first.
    """
    network = problem.network
    offered = network.counted(problem.copies_protect)
    usable = np.minimum(kept, offered)
    if problem.most_paths > 2:
        return _repair_paths(problem, usable, offered, options)
    split = decompose(problem)
    if isinstance(split, Obstacle):
        return split
    groups = (
        placed.sites[list(group)].tolist()
        for placed in split.blocks
        for group in placed.block.groups
    )
    pairs = np.array([pair for group in groups for pair in anchored(group, 2)], np.int64)
    pairs = pairs.reshape(-1, 2)
    wanted = np.ones(len(network.sites), dtype=np.int64)
    wanted[pairs] = 2
    copies = usable.copy()
    _connect(network, copies, wanted)
    copies[augment(problem, copies, offered, pairs)] += 1
    surplus = degrees_of(network, copies) - wanted
    budget = PRUNING_BUDGET
    for placed in sorted(split.blocks, key=lambda each: len(each.links)):
        budget = _prune(placed, copies, usable, surplus, budget, options)
    return Repair(copies - usable)


def _connect(network: Network, copies: Ints, wanted: Ints) -> None:
    """Join the design's pieces, by links between sites that are short of links where possible."""
    pieces: UnionFind[int] = UnionFind()
    for u, v in network.links[copies > 0].tolist():
        pieces.union(u, v)
    piece = np.array([pieces[site] for site in range(len(network.sites))], dtype=np.int64)
    between = np.flatnonzero(piece[network.links[:, 0]] != piece[network.links[:, 1]])
    choices = np.bincount(network.links.ravel())[network.links[between]].min(axis=1)
    between = between[np.argsort(choices, kind="stable")]  # sites with little choice go first
    short = (wanted - degrees_of(network, copies)).tolist()
    for served in (2, 1, 0):
        for link, (u, v) in zip(between.tolist(), network.links[between].tolist(), strict=True):
            if (short[u] > 0) + (short[v] > 0) >= served and pieces[u] != pieces[v]:
                pieces.union(u, v)
                copies[link] = 1
                short[u] -= 1
                short[v] -= 1


def _prune(
    placed: PlacedBlock, copies: Ints, fixed: Ints, surplus: Ints, budget: int, options: Options
) -> int:
    """Take back the added links that a block can do without. Returns the budget that is left."""
    if placed.block.size == len(placed.links):  # a ring, or two copies of a link
        return budget
    own = copies[placed.links]
    for position in np.flatnonzero(own > fixed[placed.links]).tolist():
        ends = placed.sites[placed.block.links[position]]
        while own[position] > fixed[placed.links[position]] and surplus[ends].all():
            if budget <= 0 or options.expired():
                return 0
            own[position] -= 1
            trial = np.arange(len(own)).repeat(own)
            budget -= len(trial) + len(own) // 50 + _PASS_OVERHEAD
            if not feasible(placed.block, trial):
                own[position] += 1
                break
            copies[placed.links[position]] -= 1
            surplus[ends] -= 1
    return budget


def _repair_paths(
    problem: Problem, kept: Ints, offered: Ints, options: Options
) -> Repair | Obstacle:
    """Add a link across each cut that is too small, then take back what can be spared."""
    network = problem.network
    sparse = solve_paths(problem)
    if isinstance(sparse, Obstacle):
        return sparse
    needs, wanted = sparse.needs, np.ones(len(network.sites), dtype=np.int64)
    for site, (paths, _) in greatest_needs(needs).items():
        wanted[site] = paths
    copies = kept.copy()
    _connect(network, copies, wanted)
    router = Router(problem, offered)
    for link, count in enumerate(copies.tolist()):
        router.keep(link, count)
    routes = {need: _widen(network, router, need, copies, offered, wanted) for need in needs}

    for link in np.flatnonzero(copies > kept).tolist():
        u, v = network.links[link].tolist()
        while copies[link] > kept[link] and not options.expired():
            router.keep(link, int(copies[link]) - 1)
            users = [need for need, used in routes.items() if link in used]
            if not _reroute(router, [(u, v, 1), *users], routes):
                router.keep(link, int(copies[link]))
                break
            copies[link] -= 1
    return Repair(copies - kept, _small_cut(problem, kept, needs))


def _widen(
    network: Network, router: Router, need: Need, copies: Ints, offered: Ints, wanted: Ints
) -> set[int]:
    """Add links until a pair has its paths, and return the links that those use."""
    while (route := router.route(*need)).paths < need[2]:
        _, crossing = router.cut(route.near)
        choices = np.flatnonzero(crossing & (copies < offered))
        short = degrees_of(network, copies) < wanted
        link = int(choices[short[network.links[choices]].sum(axis=1).argmax()])
        copies[link] += 1
        router.keep(link, int(copies[link]))
    return route.links


def _reroute(router: Router, needs: list[Need], routes: dict[Need, set[int]]) -> bool:
    """Whether these pairs still have their paths. The `routes` that are on record are renewed."""
    for need in needs:
        if (route := router.route(*need)).paths < need[2]:
            return False
        if need in routes:
            routes[need] = route.links
    return True


def _small_cut(problem: Problem, kept: Ints, needs: list[Need]) -> Obstacle | None:
    """Failures that together separate a pair in the design, and are fewer than its paths."""
    own = Network(problem.network.sites, problem.network.links[kept > 0], kept[kept > 0])
    design = replace(problem, offer=Offer(own, problem.offer.parallel_links))
    router = Router(design, design.network.copies)
    short = (need for need in needs if router.route(*need).paths < need[2])
    return next((smallest_cut(design, router, *need) for need in short), None)
