"""Flows by shortest augmenting paths, as kernels. Link e is the arcs 2e and 2e + 1."""

from dataclasses import dataclass
from typing import NamedTuple

from earwitness.solvers.flows import NO_ROOM

TOLERANCE = 1e-3  # a cut that falls short by less is not worth a row


@dataclass(slots=True)
class Tally:
    """A flow's single numbers."""

    removed: int = -1  # a node that no path may enter
    clock: int = 0  # counts the searches
    reached: int = 0  # nodes in the queue
    moved: int = 0  # links in the journal
    visits: int = 0  # to nodes


class Flow(NamedTuple):
    """A graph with capacities, what is left of them, and room to search it."""

    start: list[int]  # by node: where its arcs begin in `leaving`
    leaving: list[int]
    head: list[int]  # by arc
    capacity: list[float]
    room: list[float]
    is_moved: list[int]  # by link: whether it is in the journal
    journal: list[int]
    is_sink: list[int]  # by node
    seen: list[int]  # the clock of the latest search that came here
    came_by: list[int]  # the arc
    queue: list[int]
    tally: Tally


def nearest_sink(flow: Flow, source: int) -> int:
    """Along arcs with room. If there is none: -1, and the queue holds all that can be reached."""
    start, leaving, head, room = flow.start, flow.leaving, flow.head, flow.room
    seen, queue, tally = flow.seen, flow.queue, flow.tally
    clock = tally.clock = tally.clock + 1
    queue[0], seen[source] = source, clock
    if tally.removed >= 0:
        seen[tally.removed] = clock
    done, count = 0, 1
    while done < count:
        node = queue[done]
        done += 1
        for index in range(start[node], start[node + 1]):
            arc = leaving[index]
            other = head[arc]
            if seen[other] != clock and room[arc] > NO_ROOM:
                seen[other], flow.came_by[other] = clock, arc
                if flow.is_sink[other]:
                    tally.visits += count
                    return other
                queue[count] = other
                count += 1
    tally.visits += count
    tally.reached = count
    return -1


def send(flow: Flow, source: int, sink: int, most: float) -> float:
    """As much as fits along the path that was just found, up to `most`."""
    head, room, came_by = flow.head, flow.room, flow.came_by
    node = sink
    while node != source:
        most = min(most, room[came_by[node]])
        node = head[came_by[node] ^ 1]
    node = sink
    while node != source:
        arc = came_by[node]
        room[arc] -= most
        room[arc ^ 1] += most
        if not flow.is_moved[arc >> 1]:
            flow.is_moved[arc >> 1], flow.journal[flow.tally.moved] = 1, arc >> 1
            flow.tally.moved += 1
        node = head[arc ^ 1]
    return most


def supply(flow: Flow, probes: list[int], needs: list[float], first: int, most_visits: int) -> int:
    """From `first` on, each probe sends the sinks what it needs, and then becomes one.

    Returns the position of the first that cannot, or whose turn comes after so many visits. Only in
    the first case does the queue hold any node. `needs` keeps what is still missing.
    """
    flow.tally.visits = flow.tally.reached = 0
    for position in range(first, len(probes)):
        probe = probes[position]
        if flow.tally.visits > most_visits:
            return position
        while needs[position] > TOLERANCE and not flow.is_sink[probe]:
            sink = nearest_sink(flow, probe)
            if sink < 0:
                return position
            needs[position] -= send(flow, probe, sink, needs[position])
        flow.is_sink[probe] = 1
    return len(probes)


def drain(flow: Flow, sinks: list[int]) -> None:
    """Take back all that was sent. These nodes are sinks no longer."""
    for entry in range(flow.tally.moved):
        link = flow.journal[entry]
        flow.is_moved[link] = 0
        flow.room[2 * link] = flow.capacity[2 * link]
        flow.room[2 * link + 1] = flow.capacity[2 * link + 1]
    flow.tally.moved = 0
    for node in sinks:
        flow.is_sink[node] = 0
