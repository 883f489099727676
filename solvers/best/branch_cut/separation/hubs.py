"""Partitions that show a design to rely on one site, where no single cut does."""

from heapq import heappop, heappush

from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.flows import Capacities


def dense_parts(
    around: Capacities, presence: list[float], protected: list[bool], hub: int
) -> list[list[int]]:
    """Disjoint sets of nodes that are best kept whole in a partition row without the hub.

    Without the hub the core is still connected, so it has a link for each site but one. Links that
    close a cycle are wasted in that count. These sets hold many such links: merging a set raises
    the row's violation by the set's gain, which is its links, less its sites, plus 1. Sets are
    grown greedily from protected nodes, and the best are chosen from all that arose.
    """
    links = [{v: x for v, x in each.items() if v != hub} for each in around]
    anchored = list(protected)
    members = [[node] for node in range(len(around))]
    gain, best = [0.0] * len(around), [0.0] * len(around)
    chosen: list[list[tuple[int, int]]] = [[] for _ in around]  # (node, a length of its members)
    heap: list[tuple[float, int, int]] = []

    def cost(u: int, v: int) -> float:
        return (presence[u] if anchored[v] else presence[v]) - links[u][v]

    def consider(u: int, v: int) -> None:
        if anchored[u] or anchored[v]:
            heappush(heap, (cost(u, v), u, v))

    for u, each in enumerate(links):
        for v in each:
            if u < v and u != hub:
                consider(u, v)
    while heap:
        paid, u, v = heappop(heap)
        if v not in links[u] or paid != cost(u, v):
            continue
        if (anchored[u], len(members[u])) < (anchored[v], len(members[v])):
            u, v = v, u
        members[u] += members[v]
        gain[u] += gain[v] - paid
        best[u] += best[v]
        chosen[u] += chosen[v]
        chosen[v] = []
        if gain[u] > best[u] + TOLERANCE:
            best[u], chosen[u] = gain[u], [(u, len(members[u]))]
        for other, x in links[v].items():
            del links[other][v]
            if other != u:
                links[u][other] = links[other][u] = links[u].get(other, 0) + x
                consider(u, other)
        links[v] = {}
    found = (set(members[node][:length]) for parts in chosen for node, length in parts)
    return [_trimmed(part, around, presence, protected) for part in found]


def _trimmed(
    part: set[int], around: Capacities, presence: list[float], protected: list[bool]
) -> list[int]:
    """The set without the nodes that add nothing to its gain. Its row then cuts off more points."""
    anchors = sum(protected[node] for node in part)
    doubtful = sorted(part)
    for node in doubtful:
        inside = [other for other in around[node] if other in part]
        idle = sum(around[node][other] for other in inside) < presence[node] + TOLERANCE
        if node in part and idle and anchors > protected[node]:
            part.remove(node)
            anchors -= protected[node]
            doubtful += inside
    return sorted(part)
