"""Disjoint paths between two sites, by augmenting paths, in a design that may change."""

from dataclasses import dataclass

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.flows import Arc, Capacities, push


@dataclass(frozen=True, eq=False)
class Route:
    """Disjoint paths between two sites."""

    paths: int
    links: set[int]  # those that the paths use
    near: set[int]  # if there are fewer than were wanted: the nodes on one side of a smallest cut


class Router:
    """A design as a flow network.

    Under link failure a node is a site. Under site failure a path enters site v at node v and
    leaves it at node v + `leave`, through an arc of capacity 1.
    """

    def __init__(self, problem: Problem, copies: Ints) -> None:
        size = self._size = len(problem.network.sites)
        self.leave = size if problem.failures.sites_fail else 0
        self._ends = problem.network.links
        self._room: Capacities = [{} for _ in range(size + self.leave)]
        self._link: dict[Arc, int] = {}
        for site in range(self.leave):
            self._room[site][site + self.leave], self._room[site + self.leave][site] = 1, 0
        for link in np.flatnonzero(copies).tolist():
            self.keep(link, int(copies[link]))

    def keep(self, link: int, copies: int) -> None:
        """Set how many copies there are of a link."""
        u, v = self._ends[link].tolist()
        for tail, head in (u + self.leave, v), (v + self.leave, u):
            self._room[tail][head], self._link[tail, head] = copies, link
            self._room[head].setdefault(tail, 0)

    def route(self, u: int, v: int, wanted: int) -> Route:
        """As many disjoint paths from u to v as there are, up to `wanted`."""
        room, paths, near = self._room, 0, set[int]()
        flow: dict[Arc, float] = {}  # a unit along an arc is -1 along its reverse
        while paths < wanted and not near:
            amount, path, reached = push(room, u + self.leave, (v,), wanted - paths)
            paths, near = paths + int(amount), near if path else set(reached)
            for tail, head in path:
                flow[tail, head] = flow.get((tail, head), 0) + amount
                flow[head, tail] = -flow[tail, head]
        for (tail, head), amount in flow.items():
            room[tail][head] += amount
        used = (arc for arc, amount in flow.items() if amount > 0)
        return Route(paths, {self._link[arc] for arc in used if arc in self._link}, near)

    def cut(self, route: Route) -> tuple[Mask, Mask]:
        """The sites, and the network's links, in the smallest cut of a route that fell short."""
        near = np.zeros(self._size + self.leave, dtype=np.bool_)
        near[list(route.near)] = True
        entered, left, (u, v) = near[: self._size], near[self.leave :], self._ends.T
        return entered & ~left, (left[u] & ~entered[v]) | (left[v] & ~entered[u])
