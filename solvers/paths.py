"""Requirements of more than two paths, on a whole network (Proposition 2)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.blocks import anchored
from earwitness.solvers.paper.sparse import scan_first_forests
from earwitness.solvers.routing import Router

Need = tuple[int, int, int]  # two sites, and the paths that every design has between them


@dataclass(frozen=True, eq=False)
class PathsDesign:
    """A design for a whole network, and what every design has."""

    copies: Ints  # how many copies of each link of the network are kept
    needs: list[Need]  # of two paths or more


def forests_of(problem: Problem) -> Ints:
    """As many scan-first forests as any pair is asked paths. They keep all that anyone asks for."""
    network = problem.network
    offered = network.counted(problem.copies_protect)
    return scan_first_forests(len(network.sites), network.links, offered, problem.most_paths)


def solve_paths(problem: Problem) -> Obstacle | PathsDesign:
    """Keep those forests, or show that no design exists."""
    copies, needs = forests_of(problem), list[Need]()
    router = Router(problem, copies)
    for sites, asked in problem.groups:
        for u, v, paths in path_needs(problem, copies, router, sites, asked):
            if paths < asked and not problem.demands.where_possible:
                offered = problem.network.counted(problem.copies_protect)
                return smallest_cut(problem, Router(problem, offered), u, v, asked)
            if paths > 1:  # every design connects all that can be connected
                needs.append((u, v, paths))
    return PathsDesign(copies, needs)


def path_needs(
    problem: Problem, copies: Ints, router: Router, sites: Sequence[int], asked: int
) -> Iterator[Need]:
    """Pairs of a group with their paths, up to `asked`. Keeping these keeps every pair's."""
    if not problem.failures.sites_fail:
        yield from _flow_tree(router, sites, asked)
        return
    known: dict[tuple[int, int], int] = {}
    for u, v in anchored(sites, asked):
        known[u, v] = router.route(u, v, asked).paths
        yield u, v, known[u, v]
        if known[u, v] < asked:
            break
    else:
        return
    if len(sites) < len(problem.network.sites):
        yield from _split_needs(router, sites, asked, known)
        return
    # Whatever separates a design, but not the network, separates the ends of some link.
    for u, v in problem.network.links[copies > 0].tolist():
        yield u, v, router.route(u, v, asked).paths


def _split_needs(
    router: Router, sites: Sequence[int], asked: int, known: dict[tuple[int, int], int]
) -> Iterator[Need]:
    """The needs not yet `known` of a group in which some pairs have fewer paths than are asked.

    For each number of paths, split the group along smaller cuts until every part has that many
    throughout. No such cut separates a pair that has them, and the sites of a cut go to both sides.
    """
    parts, paths = [sites], 2
    while parts and paths <= asked:
        waiting, parts = parts, []
        while waiting:
            part = waiting.pop()
            small = len(part) <= paths + 1  # then all of its pairs are listed, once and for all
            for u, v in anchored(part, paths):
                if (u, v) not in known:
                    known[u, v] = router.route(u, v, asked).paths
                    if known[u, v] >= paths:
                        yield u, v, known[u, v]
                if known[u, v] < paths and not small:
                    near = router.route(u, v, paths).near
                    waiting.append([site for site in part if site == u or site in near])
                    waiting.append([site for site in part if site + router.leave not in near])
                    break
            else:
                if not small:
                    parts.append(part)
        paths += 1


def _flow_tree(router: Router, sites: Sequence[int], asked: int) -> Iterator[Need]:
    """Gusfield's tree: under link failure a pair has the least count on its path in the tree."""
    partner = dict.fromkeys(sites[1:], sites[0])  # of the sites that are still to come
    for site in sites[1:]:
        other = partner.pop(site)
        route = router.route(site, other, asked)
        for near in route.near:
            if partner.get(near) == other:
                partner[near] = site
        yield other, site, route.paths


def smallest_cut(problem: Problem, router: Router, u: int, v: int, asked: int) -> Obstacle:
    """A smallest cut between two sites that have too few paths."""
    network = problem.network
    sites, links = router.cut(router.route(u, v, asked).near)
    return Obstacle(
        (network.sites[u], network.sites[v]),
        tuple(network.sites[site] for site in np.flatnonzero(sites).tolist()),
        tuple(network.named(network.links[links])),
    )


def greatest_needs(needs: Iterable[Need]) -> dict[int, tuple[int, int]]:
    """For each site, the most paths that it needs, and to which site."""
    most: dict[int, tuple[int, int]] = {}
    for u, v, paths in needs:
        for site, other in (u, v), (v, u):
            if site not in most or paths > most[site][0]:
                most[site] = paths, other
    return most
