"""Kernels that change a design's rings: protect a site, or replace a chain.

If the two ends of a chain still have two disjoint paths without it, so has every pair that had.
"""

from earwitness.solvers.best.rings.search.detours import first_path, second_path
from earwitness.solvers.best.rings.search.workspace import (
    CORE,
    DOWN,
    FAR,
    NONE,
    OUT,
    UP,
    Workspace,
    is_bare,
    is_in_chain,
    onward,
    prune,
    put,
)

_PATIENCE = 10_000  # sites that one search of an exchange may visit, beside those where it roams


def survey(space: Workspace, number: int) -> tuple[int, int]:
    """Follow a chain from this arc. Returns its last site, and an arc of its dearest stretch.

    A *stretch* is a path through bare sites.
    """
    dearest, most, stretch = number, 0, 0
    while True:
        space.tally.work += 2
        arc = space.arcs[number]
        stretch += arc.price
        if stretch > most:
            dearest, most = number, stretch
        if not is_in_chain(space.sites[arc.head]):
            return arc.head, dearest
        stretch *= is_bare(space.sites[arc.head])
        number = onward(space.sites, space.arcs, number)


def drop_chain(space: Workspace, number: int, last: int, dearest: int) -> None:
    """Remove the dearest stretch of the chain that starts with this arc. The rest become spurs."""
    state = DOWN
    while number != NONE:
        following = NONE
        if space.arcs[number].head != last:
            following = onward(space.sites, space.arcs, number)
        put(space, number, OUT if number == dearest else state)
        if number == dearest:
            state = UP
        number = following
    prune(space, space.arcs[dearest].tail)
    prune(space, space.arcs[dearest].head)


def adopt(space: Workspace, end: int) -> None:
    """Put the second path in the core, mark it as joined, and take the refunds that it earns."""
    sites, arcs = space.sites, space.arcs
    number = sites[end].via
    while number != NONE:
        if arcs[number].state != CORE:
            put(space, number, CORE)
        number = sites[arcs[number].tail].via
    # Both ends of every run now lie on one ring, so a run that is a chain protects nothing.
    # The path is followed backwards, from the end of each run to its start.
    reached, run_end = end, end
    while sites[reached].via != NONE:
        number = sites[reached].via
        arc = arcs[number]
        tail, head = sites[arc.tail], sites[arc.head]
        head.joined = space.tally.goal
        up = head.up
        if up != NONE:
            put(space, up, OUT)
            prune(space, arcs[up].head)
        is_run = tail.on_path == space.tally.path and tail.back == number
        if not is_run:
            if arc.head != run_end:  # so a run starts at this head
                last, dearest = survey(space, head.back)
                if last == run_end:
                    drop_chain(space, head.back, last, dearest)
            run_end = arc.tail
        reached = arc.tail


def detour(space: Workspace, source: int, sink: int, limit: int, roaming: int) -> bool:
    """Whether two paths are found between two sites. See `second_path`."""
    space.tally.clock += 1
    space.sites[sink].joined = space.tally.goal = space.tally.clock
    space.tally.escape = limit
    return (
        first_path(space, source, _PATIENCE) != NONE
        and second_path(space, source, NONE, limit, _PATIENCE + 2 * roaming, roaming) != NONE
    )


def exchange_chain(space: Workspace, number: int) -> bool:
    """Try to replace the chain that starts with this arc. A failure must be undone."""
    tally, source = space.tally, space.arcs[number].tail
    before = tally.price
    last, dearest = survey(space, number)
    drop_chain(space, number, last, dearest)
    if last == source:
        return True  # a loop without terminals
    saved = before - tally.price
    if not detour(space, source, last, saved, 0):
        # The way round by other rings can be long. It is sought only if both ends can afford to
        # get to some other ring.
        left = saved - tally.escape
        if left <= 0 or not (detour(space, last, source, left, 0) or tally.escape < left):
            return False
        if not detour(space, source, last, saved, tally.roaming):
            return False
    adopt(space, last)
    return tally.price < before


def protect(space: Workspace, group: list[int], done: int, work: int) -> int:
    """Join a group's sites to its first by two paths each, in order, for so much work.

    Goes on after `done` sites, and returns how many are done then.
    """
    sites, tally = space.sites, space.tally
    stop = tally.work + work
    if done == 0:
        tally.clock += 1
        sites[group[0]].joined = tally.goal = tally.clock
    while done < len(group) and tally.work < stop:
        source = group[done]
        if sites[source].joined != tally.goal:
            end = first_path(space, source, FAR)
            # While the first site alone is joined, both paths must end there.
            taken = end if tally.by_site and done > 1 else NONE
            tally.logged = 0
            adopt(space, second_path(space, source, taken, FAR, FAR, FAR))
            while end != source:
                end = space.arcs[sites[end].back].head
                sites[end].joined = tally.goal if sites[end].core_degree else NONE
        done += 1
    tally.logged = 0
    return done
