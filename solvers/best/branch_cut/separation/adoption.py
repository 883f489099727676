"""Which side of a cut the sites take that a point does not use.

Any side gives the same violation. But a cut that hugs the used sites is dodged by a small detour,
round after round. So each idle site follows the used one that is cheapest to reach. Cuts then run
where links are dear, or where all cost alike, midway between their sides.
"""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import count

from earwitness.certificates.network import Ints
from earwitness.solvers.spanning import cheapest_forest

Nearby = list[list[tuple[int, int]]]  # by site: the cost and the far end of some of its links


def along_cheapest_tree(size: int, links: Ints, costs: Ints) -> Nearby:
    """No other link is ever the cheapest way out of a set."""
    nearby: Nearby = [[] for _ in range(size)]
    tree = cheapest_forest(size, links, costs)
    for cost, (u, v) in zip(costs[tree].tolist(), links[tree].tolist(), strict=True):
        nearby[u].append((cost, v))
        nearby[v].append((cost, u))
    return nearby


def adoptions(
    nearby: Nearby, used: Iterable[int], idle: Iterable[int]
) -> Iterator[tuple[int, int]]:
    """Each idle site that can be reached, with the used one that it follows. Prim's method."""
    orphans, ages = set(idle), count()  # of equal links the oldest goes first
    heap: list[tuple[int, int, int, int]] = []

    def reach_from(site: int, leader: int) -> None:
        for cost, neighbour in nearby[site]:
            if neighbour in orphans:
                heappush(heap, (cost, next(ages), neighbour, leader))

    for site in used if orphans else ():
        reach_from(site, site)
    while heap:
        _, _, site, leader = heappop(heap)
        if site in orphans:
            orphans.remove(site)
            yield site, leader
            reach_from(site, leader)
