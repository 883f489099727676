"""Disjoint paths of the least total length within one block: a minimum-cost flow."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from heapq import heappop, heappush

from earwitness.solvers.routes.graph import GOALS_KEPT, Edge, Path, weight_of

_ANY_NUMBER = 1 << 60  # the room of what cannot fail


class BlockFlows:
    """A block as a flow network, in which arc a ^ 1 is the reverse of arc a.

    Where sites fail, a path enters one that is not safe at its number v, and leaves it at node ~v.
    """

    def __init__(self, edges: Sequence[Edge], safe: Collection[int], *, sites_fail: bool) -> None:
        self._head: list[int] = []
        self._weight: list[int] = []
        self._room: list[int] = []
        self._edge: list[Edge | None] = []
        self._leaving: defaultdict[int, list[int]] = defaultdict(list)
        sites = dict.fromkeys(site for edge in edges for site in edge[:2])
        self._out = {site: ~site if sites_fail and site not in safe else site for site in sites}
        for site, out in self._out.items():
            if out != site:
                self._add(site, out, None)
        for edge in _one_of_each(edges) if sites_fail else edges:
            self._add(self._out[edge.u], edge.v, edge)
            self._add(self._out[edge.v], edge.u, edge)
        self._distances = lru_cache(GOALS_KEPT)(self._distances_to)

    def paths(self, start: int, goal: int, wanted: int) -> list[Path]:
        """As many as there are up to `wanted`, the shortest first. They share only what is safe."""
        room, ahead = self._room, self._distances(goal)
        flow, raised, sent = Counter[int](), dict[int, int](), 0
        while sent < wanted and (arcs := self._cheapest(self._out[start], goal, ahead, raised)):
            for arc in arcs:
                room[arc] -= 1
                room[arc ^ 1] += 1
                flow[arc & ~1] += -1 if arc & 1 else 1
            sent += 1
        onward = defaultdict[int, list[int]](list)
        for arc, amount in flow.items():
            room[arc] += amount
            room[arc ^ 1] = 0
            onward[self._head[arc ^ 1]] += [arc] * amount
        found = [tuple(self._followed(onward, self._out[start], goal)) for _ in range(sent)]
        return sorted(found, key=weight_of)

    def _add(self, tail: int, head: int, edge: Edge | None) -> None:
        weight = 0 if edge is None else edge.weight
        self._leaving[tail].append(len(self._head))
        self._leaving[head].append(len(self._head) + 1)
        self._head += head, tail
        self._weight += weight, -weight
        self._room += _ANY_NUMBER if edge and edge.is_safe else 1, 0
        self._edge += edge, edge

    def _distances_to(self, goal: int) -> dict[int, int]:
        """With no flow. They are the first potentials, and lead each search towards the goal."""
        distance: dict[int, int] = {}
        heap = [(0, goal)]
        while heap:
            so_far, node = heappop(heap)
            if node not in distance:
                distance[node] = so_far
                for arc in self._leaving[node]:
                    if arc & 1 and self._head[arc] not in distance:
                        heappush(heap, (so_far - self._weight[arc], self._head[arc]))
        return distance

    def _cheapest(
        self, start: int, goal: int, ahead: dict[int, int], raised: dict[int, int]
    ) -> list[int]:
        """The arcs of a shortest path with room, by Dijkstra's search on reduced costs.

        A node's potential is `ahead` plus `raised`. The search raises those that it settled, so
        that no reduced cost is negative once the path carries flow.
        """
        heads, weights, room, leaving = self._head, self._weight, self._room, self._leaving
        distance, came_by, settled = {start: 0}, dict[int, int](), list[int]()
        heap = [(0, 0, start)]
        while heap:
            so_far, _, node = heappop(heap)
            if so_far > distance[node]:
                continue
            if node == goal:
                for each in settled:
                    raised[each] = raised.get(each, 0) + so_far - distance[each]
                arcs = []
                while node != start:
                    arcs.append(came_by[node])
                    node = heads[came_by[node] ^ 1]
                return arcs
            settled.append(node)
            base = so_far - ahead[node] - raised.get(node, 0)
            for arc in leaving[node]:
                if room[arc]:
                    head = heads[arc]
                    further = base + weights[arc] + ahead[head] + raised.get(head, 0)
                    if head not in distance or further < distance[head]:
                        distance[head], came_by[head] = further, arc
                        heappush(heap, (further, ahead[head], head))
        return []

    def _followed(self, onward: dict[int, list[int]], node: int, goal: int) -> Iterator[Edge]:
        """One path of a flow, which it takes out. The cheapest flow has no cycle."""
        while node != goal:
            arc = onward[node].pop()
            node = self._head[arc]
            if edge := self._edge[arc]:
                yield edge


def _one_of_each(edges: Sequence[Edge]) -> list[Edge]:
    """Where a link's copies fail together, its shortest safe one and its shortest other one do."""
    longest_first = sorted(edges, key=lambda edge: (edge.weight, edge.cable), reverse=True)
    return sorted({(edge.u, edge.v, edge.is_safe): edge for edge in longest_first}.values())
