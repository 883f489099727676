"""Requirements of more than two paths, on a whole network (Proposition 2)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.blocks import anchored
from earwitness.solvers.interface import Options
from earwitness.solvers.paper.sparse import scan_first_forests
from earwitness.solvers.routing import Router
from earwitness.solvers.traversal import degrees_of

Need = tuple[int, int, int]  # two sites, and the paths that every design has between them


@dataclass(frozen=True, eq=False)
class PathsDesign:
    """A design for a whole network, and the degrees that bound every design."""

    copies: Ints  # how many copies of each link of the network are kept
    degrees: list[tuple[str, str, int]]  # as in `Certificate.degrees`
    finished: bool = True  # False if the deadline or an interrupt cut the pruning short


def solve_paths(problem: Problem, options: Options, *, prune: bool) -> Obstacle | PathsDesign:
    """Keep as many scan-first forests as any pair needs paths, or show that no design exists.

    With `prune`, links that are not needed are then dropped until `options` expire.
    """
    network = problem.network
    offered = network.counted(problem.copies_protect)
    copies = scan_first_forests(len(network.sites), network.links, offered, problem.most_paths)
    router = Router(problem, copies)  # it has every path of the network that anyone asks for
    needs: list[Need] = []
    for sites, asked in problem.groups:
        for u, v, paths in path_needs(problem, copies, router, sites, asked):
            if paths < asked and not problem.demands.where_possible:
                return smallest_cut(problem, Router(problem, offered), u, v, asked)
            if paths > 1:  # every design connects all that can be connected
                needs.append((u, v, paths))
    most = _greatest_needs(needs)
    name = network.sites
    degrees = [(name[site], name[other], paths) for site, (paths, other) in sorted(most.items())]
    if not prune:
        return PathsDesign(copies, degrees)
    spare = degrees_of(network, copies)
    spare -= np.array([most.get(site, (1,))[0] for site in range(len(name))], dtype=np.int64)
    finished = _prune(problem, copies, router, needs, spare, options)
    return PathsDesign(copies, degrees, finished)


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


def _greatest_needs(needs: Sequence[Need]) -> dict[int, tuple[int, int]]:
    """For each site, the most paths that it needs, and to which site."""
    most: dict[int, tuple[int, int]] = {}
    for u, v, paths in needs:
        for site, other in (u, v), (v, u):
            if site not in most or paths > most[site][0]:
                most[site] = paths, other
    return most


def _prune(
    problem: Problem,
    copies: Ints,
    router: Router,
    needs: Sequence[Need],
    spare: Ints,
    options: Options,
) -> bool:
    """Lower `copies` until each is needed, and say whether there was time for that.

    `spare` is how many links each site has beyond its need. A link that is needed stays needed,
    so one pass is enough. It starts with the links between the sites that have the most to spare.
    """
    links = problem.network.links
    # All pairs keep their paths up to `floor` exactly if the ends of a dropped link keep that many.
    # Only greater needs have their routes stored, to be found again when they lose a link.
    floor = problem.demands.paths if problem.demands.all_pairs else 1
    routes: defaultdict[Need, set[int]] = defaultdict(set)
    users: defaultdict[int, set[Need]] = defaultdict(set)

    def extend(need: Need, more: set[int]) -> None:
        for link in more - routes[need]:
            users[link].add(need)
        routes[need] |= more

    def reroute(need: Need) -> bool:
        if options.expired() or (route := router.route(*need)).paths < need[2]:
            return False
        for link in routes.pop(need, ()):
            users[link].discard(need)
        extend(need, route.links)
        return True

    def can_spare(link: int, u: int, v: int) -> bool:
        """Whether every need is met now that the router has lost a copy of this link."""
        wanted = max((paths for _, _, paths in users[link]), default=floor)
        detour = router.route(u, v, wanted)
        # A need can take the detour, if that has paths enough. Of the other needs, those that
        # cross the detour's smallest cut are the ones to fail, so they go first.
        greater = sorted(need for need in users[link] if need[2] > detour.paths)
        greater.sort(key=lambda need: (need[0] in detour.near) == (need[1] in detour.near))
        if detour.paths < floor or not all(map(reroute, greater)):
            return False
        for need in users[link].difference(greater):
            extend(need, detour.links)
        return True

    if not all(reroute(need) for need in needs if need[2] > floor):
        return False
    kept = np.flatnonzero(copies)
    order = np.lexsort((-spare[links[kept]].max(axis=1), -spare[links[kept]].min(axis=1)))
    for link in kept[order].tolist():
        u, v = links[link].tolist()
        while copies[link] and spare[u] and spare[v] and not options.expired():
            router.keep(link, int(copies[link]) - 1)
            if not can_spare(link, u, v):
                router.keep(link, int(copies[link]))
                break
            copies[link] -= 1
            spare[[u, v]] -= 1
        if options.expired():
            return False
    return True
