"""Graphs with capacities that may gain arcs, and one augmenting-path step in them."""

from collections.abc import Container, Iterable
from typing import NamedTuple

Capacities = list[dict[int, float]]  # for each node, by neighbour; each arc has its reverse
Arc = tuple[int, int]

NO_ROOM = 1e-9


def capacities_of(size: int, links: Iterable[Arc], amounts: Iterable[float]) -> Capacities:
    """Each link has its amount in both directions, and those of parallel links add up."""
    around: Capacities = [{} for _ in range(size)]
    for (u, v), amount in zip(links, amounts, strict=True):
        around[u][v] = around[v][u] = around[u].get(v, 0) + amount
    return around


class Push(NamedTuple):
    """Flow that was sent along a shortest path; none, if no sink could be reached."""

    amount: float
    path: list[Arc]
    reached: dict[int, int]  # the nodes that the search saw, each with the one before it


def push(room: Capacities, source: int, sinks: Container[int], most: float) -> Push:
    """Send up to `most` to the nearest sink. That takes room from each arc, for its reverse."""
    came_from = {source: source}
    queue = [source]
    for node in queue:
        for head, free in room[node].items():
            if free > NO_ROOM and head not in came_from:
                came_from[head] = node
                if head in sinks:
                    return _send(room, came_from, head, most)
                queue.append(head)
    return Push(0, [], came_from)


def _send(room: Capacities, came_from: dict[int, int], node: int, most: float) -> Push:
    path = []
    while came_from[node] != node:
        path.append((came_from[node], node))
        node = came_from[node]
    amount = min(most, *(room[u][v] for u, v in path))
    for u, v in path:
        room[u][v] -= amount
        room[v][u] += amount
    return Push(amount, path, came_from)
