"""Disjoint paths between two sites, by augmenting paths, in a design that may change."""

from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.traversal import NONE


@dataclass(frozen=True, eq=False)
class Route:
    """Disjoint paths between two sites."""

    paths: int
    links: set[int]  # those that the paths use
    near: set[int]  # if there are fewer than were wanted: the nodes on one side of a smallest cut


class Router:
    """A design as a flow network. Arc a ^ 1 is the reverse of arc a.

    Under link failure a node is a site. Under site failure a path enters site v at node v and
    leaves it at node v + `leave`, through an arc of capacity 1.
    """

    def __init__(self, problem: Problem, copies: Ints) -> None:
        size = len(problem.network.sites)
        self.leave = size if problem.survive == "site" else 0
        self._arcs: list[list[int]] = [[] for _ in range(size + self.leave)]  # that leave a node
        self._head: list[int] = []
        self._link: list[int] = []  # of each arc and its reverse
        self._room: list[int] = []  # capacity, less the flow during a search
        self._first: dict[int, int] = {}  # each link's first arc
        for site in range(self.leave):
            self._room[self._join(site, site + self.leave, NONE)] = 1
        kept = np.flatnonzero(copies)
        for link, (u, v) in zip(kept.tolist(), problem.network.links[kept].tolist(), strict=True):
            self._first[link] = self._join(u + self.leave, v, link)
            if self.leave:
                self._join(v + self.leave, u, link)
            self.keep(link, int(copies[link]))

    def keep(self, link: int, copies: int) -> None:
        """Set how many copies there are of a link that the design had at first."""
        arc = self._first[link]
        self._room[arc] = self._room[arc + (2 if self.leave else 1)] = copies

    def route(self, u: int, v: int, wanted: int) -> Route:
        """As many disjoint paths from u to v as there are, up to `wanted`."""
        room, source = self._room, u + self.leave
        capacity: dict[int, int] = {}  # of the arcs that were touched
        paths, near = 0, set[int]()
        while paths < wanted:
            path, near = self._augmenting_path(source, v)
            if not path:
                break
            amount = min(wanted - paths, *(room[arc] for arc in path))
            for arc in path:
                capacity.setdefault(arc, room[arc])
                capacity.setdefault(arc ^ 1, room[arc ^ 1])
                room[arc] -= amount
                room[arc ^ 1] += amount
            paths += amount
        links = {self._link[arc >> 1] for arc, full in capacity.items() if room[arc] < full}
        for arc, full in capacity.items():
            room[arc] = full
        return Route(paths, links - {NONE}, near)

    def _augmenting_path(self, source: int, target: int) -> tuple[list[int], set[int]]:
        """The arcs of a path with room, in no order; or else the nodes that the source reaches."""
        arcs, head, room = self._arcs, self._head, self._room
        came_by = {source: NONE}
        queue = [source]
        for node in queue:
            for arc in arcs[node]:
                if room[arc] and head[arc] not in came_by:
                    came_by[head[arc]] = arc
                    queue.append(head[arc])
            if target in came_by:
                path = [came_by[target]]
                while (arc := came_by[head[path[-1] ^ 1]]) != NONE:
                    path.append(arc)
                return path, set()
        return [], set(queue)

    def _join(self, tail: int, head: int, link: int) -> int:
        arc = len(self._head)
        self._arcs[tail].append(arc)
        self._arcs[head].append(arc + 1)
        self._head += (head, tail)
        self._room += (0, 0)
        self._link.append(link)
        return arc
