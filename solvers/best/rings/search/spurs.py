"""Kernels that exchange spurs: cut some key paths, and join the pieces by cheapest paths."""

from heapq import heappop, heappush

from earwitness.solvers.best.rings.search.workspace import (
    DOWN,
    NONE,
    OUT,
    UP,
    Workspace,
    prune,
    put,
)


def gather(space: Workspace, top: int) -> int:
    """Queue a site and all that hang below it, as the sources of a new search. Returns how many."""
    sites, arcs, queue = space.sites, space.arcs, space.queue
    space.tally.clock += 1
    queue[0], sites[top].via = top, NONE
    done, count = 0, 1
    while done < count:
        site = sites[queue[done]]
        done += 1
        site.seen, site.distance = space.tally.clock, 0
        arc = site.kept
        while arc != NONE:
            if arcs[arc].state == DOWN:
                queue[count] = arcs[arc].head
                sites[arcs[arc].head].via = arc
                count += 1
            arc = arcs[arc].next_kept
    return count


def reconnect(space: Workspace, top: int, limit: int) -> bool:
    """Hang a loose piece from any other site of the design, if a path costs less than `limit`."""
    sites, arcs, tally = space.sites, space.arcs, space.tally
    if limit <= tally.least_cost:
        return False
    sources, last = gather(space, top), NONE
    heap = [(limit, NONE)]  # the search ends here at the latest
    while sources or heap[0][0] < limit:
        if sources:
            sources -= 1
            distance, tail = 0, space.queue[sources]
        else:
            distance, tail = heappop(heap)
            tally.work += 12
        tally.work += 3
        if distance > sites[tail].distance:
            continue
        for number in range(sites[tail].first, sites[tail].end):
            arc = arcs[number]
            if distance + arc.cost >= limit:
                break
            tally.work += 1
            head, total = sites[arc.head], distance + arc.price
            if total >= limit or (head.seen == tally.clock and total >= head.distance):
                continue
            if head.degree or head.required:
                limit, last = total, number
            else:
                head.seen, head.distance, head.via = tally.clock, total, number
                heappush(heap, (total, arc.head))
    # The way back leads on to the old top, so the piece's own spurs are turned as they must be.
    found = last != NONE
    while last != NONE:
        put(space, last, UP)
        last = sites[arcs[last].tail].via
    return found


def exchange_key_path(space: Workspace, number: int) -> bool:
    """Try to replace the key path above a key site. A failure must be undone."""
    before, up = space.tally.price, space.sites[number].up
    put(space, up, OUT)
    prune(space, space.arcs[up].head)
    return reconnect(space, number, before - space.tally.price)


def exchange_key_site(space: Workspace, number: int) -> bool:
    """Try to replace all the key paths at an optional fork. A failure must be undone."""
    site, tally = space.sites[number], space.tally
    before, logged, loose = tally.price, tally.logged, site.degree - 1
    while site.kept != NONE:
        head = space.arcs[site.kept].head
        put(space, site.kept, OUT)
        prune(space, head)
    # A piece's top is a site that was cut off from above, and is still wanted.
    for entry in range(logged, tally.logged):
        change = space.journal[entry]
        top = space.arcs[change.arc].head
        is_loose = change.state == DOWN and space.sites[top].up == NONE
        is_wanted = space.sites[top].degree + space.sites[top].required > 0
        if is_loose and is_wanted:
            loose -= 1
            if len(space.journal) - tally.logged < 2 * len(space.sites):
                return False  # pieces that join each other can be turned many times over
            if not reconnect(space, top, before - tally.price - loose * tally.least_cost):
                return False
    return True
