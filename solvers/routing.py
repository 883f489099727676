"""Disjoint paths between two sites, by augmenting paths, in a design that may change."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.flows import NO_ROOM, Arc, Capacities, push


@dataclass(frozen=True, eq=False)
class Route:
    """Disjoint paths between two sites."""

    paths: int
    links: set[int]  # those that the paths use
    near: set[int]  # if there are fewer than were wanted: the nodes on one side of a smallest cut


class Router:
    """A design as a flow network.

    Under link failure a node is a site. Under site failure a path enters site v at node v and
    leaves it at node v + `leave`, through an arc of capacity 1 unless it is safe.
    """

    def __init__(self, problem: Problem, copies: Ints | NDArray[np.float64]) -> None:
        size = self._size = len(problem.network.sites)
        self.leave = size if problem.failures.sites_fail else 0
        self.visits = 0  # of nodes, for the latest flow
        self._ends, self._sink = problem.network.links, size + self.leave
        self._room: Capacities = [{} for _ in range(self._sink + 1)]
        self._link: dict[Arc, int] = {}
        safe = set(problem.safe.sites)
        for site in range(self.leave):
            self._room[site][site + self.leave] = MAX_LINKS if site in safe else 1
            self._room[site + self.leave][site] = 0
        for link in np.flatnonzero(copies).tolist():
            self.keep(link, copies[link].item())

    def keep(self, link: int, copies: float) -> None:
        """Set how many copies there are of a link."""
        u, v = self._ends[link].tolist()
        for tail, head in (u + self.leave, v), (v + self.leave, u):
            self._room[tail][head], self._link[tail, head] = copies, link
            self._room[head].setdefault(tail, 0)

    def drain(self, sites: Iterable[int], room: int) -> None:
        """Let so much flow that has no other goal end at each of these sites."""
        for site in sites:
            self._room[site + self.leave][self._sink] = room
            self._room[self._sink][site + self.leave] = 0

    def send(self, u: int, v: int | None, wanted: int) -> tuple[float, dict[Arc, float], set[int]]:
        """As much as fits, to v or the drains: the amount, the flow, and `near` as in `Route`."""
        room, goal = self._room, self._sink if v is None else v
        sent, near, self.visits = 0.0, set[int](), 0
        flow: dict[Arc, float] = {}  # a unit along an arc is -1 along its reverse
        while wanted - sent > NO_ROOM and not near:
            amount, path, reached = push(room, u + self.leave, (goal,), wanted - sent)
            sent, near = sent + amount, near if path else set(reached)
            self.visits += len(reached)
            for tail, head in path:
                flow[tail, head] = flow.get((tail, head), 0) + amount
                flow[head, tail] = -flow[tail, head]
        for (tail, head), amount in flow.items():
            room[tail][head] += amount
        return sent, flow, near

    def route(self, u: int, v: int, wanted: int) -> Route:
        """As many disjoint paths from u to v as there are, up to `wanted`."""
        sent, flow, near = self.send(u, v, wanted)
        used = (arc for arc, amount in flow.items() if amount > 0)
        return Route(int(sent), {self._link[arc] for arc in used if arc in self._link}, near)

    def side(self, near: set[int]) -> list[int]:
        """The sites that a flow with these `near` nodes can still leave."""
        return [node - self.leave for node in near if self.leave <= node < self._sink]

    def cut(self, nodes: set[int]) -> tuple[Mask, Mask]:
        """The sites, and the network's links, in the cut around the `near` nodes of a flow."""
        near = np.zeros(self._size + self.leave, dtype=np.bool_)
        near[list(nodes)] = True
        entered, left, (u, v) = near[: self._size], near[self.leave :], self._ends.T
        return entered & ~left, (left[u] & ~entered[v]) | (left[v] & ~entered[u])
