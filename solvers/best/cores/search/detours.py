"""Whether the core still has two disjoint paths between two sites.

Both searches grow from both ends at once, so they stay near a short detour, and a failure costs
only as much as the smaller side of the cut. Each end marks sites with a clock value of its own.
"""

from earwitness.solvers.best.cores.search.workspace import Site, Slot, Workspace


def begin(space: Workspace, first: int, second: int) -> int:
    """Queue the two ends. Returns the mark of the first; that of the second is one more."""
    mark = space.tally.clock + 1
    space.tally.clock += 2
    space.queue[0], space.queue[1] = first, second
    space.sites[first].seen, space.sites[second].seen = mark, mark + 1
    space.sites[first].via = space.sites[second].via = -1
    return mark


def onward(site: Site, slots: list[Slot]) -> tuple[int, int]:
    """The range of slots by which a search goes on from a site.

    Most sites have two links. Leaving out the way back spares a branch that cannot be predicted.
    """
    if site.degree != 2 or site.via < 0:
        return site.first, site.first + site.degree
    ahead = site.first + int(slots[site.first].head == site.via)
    return ahead, ahead + 1


def one_path(space: Workspace, first: int, second: int) -> int:
    """Put a path of the core in `space.path`, and return how many links it has.

    If there is none, returns 0 with the second site's piece stranded, as `two_paths` describes.
    """
    sites, slots, queue, path = space.sites, space.slots, space.queue, space.path
    mark = begin(space, first, second)
    done, count, near, far = 0, 2, -1, -1
    while done < count and near < 0:
        tail = queue[done]
        done += 1
        site = sites[tail]
        start, end = onward(site, slots)
        for index in range(start, end):
            head = slots[index].head
            other = sites[head]
            if other.seen < mark:
                other.seen, other.via = site.seen, tail
                queue[count] = head
                count += 1
            elif other.seen != site.seen:
                near, far = tail, head
    space.tally.work += count
    if near < 0:
        space.tally.queued, space.tally.stranded = count, mark + 1
        return 0
    length = 0
    while near >= 0:
        queue[length] = near
        length += 1
        near = sites[near].via
    for index in range(length):
        path[index] = queue[length - 1 - index]
    while far >= 0:
        path[length] = far
        length += 1
        far = sites[far].via
    return length - 1


def two_paths(space: Workspace, first: int, second: int) -> bool:
    """Whether no one failure separates two sites in the core.

    Each end advances along one path as far as detours round it reach. If one end gets stuck, the
    sites behind the cut are left in the queue, marked `tally.stranded`.
    """
    sites, slots, queue, path = space.sites, space.slots, space.queue, space.path
    tally = space.tally
    length = tally.length = one_path(space, first, second)
    if length == 0:
        return False
    mark = begin(space, path[0], path[length])
    for index in range(length + 1):
        sites[path[index]].place = mark + index
    tally.clock += length
    # Detours reach `low` from the start and `high` from the end. Under site failure they cannot go
    # on from those two sites themselves. `balance` is the start's share of the waiting sites.
    low, high = tally.by_site, length - tally.by_site
    done, count, balance = 0, 2, 1
    while 0 < balance < count - done:
        tail = queue[done]
        done += 1
        site = sites[tail]
        forward = int(site.seen == mark)
        before = count
        start, end = onward(site, slots)
        for index in range(start, end):
            head = slots[index].head
            other = sites[head]
            place = other.place - mark
            if other.seen == site.seen or (place >= 0 and abs(other.place - site.place) == 1):
                continue
            if other.seen >= mark:
                tally.work += count + length
                return True
            if place < 0:
                other.seen, other.via = site.seen, tail
                queue[count] = head
                count += 1
                continue
            while (low < place) if forward else (high > place):
                low += forward
                high -= 1 - forward
                head = path[low - tally.by_site if forward else high + tally.by_site]
                sites[head].seen, sites[head].via = site.seen, -1
                queue[count] = head
                count += 1
        balance += forward * (count - before - 1)
    tally.work += count + length
    tally.queued = count
    tally.stranded = mark + int(balance > 0)
    return False


def spare(space: Workspace, first: int, second: int) -> bool:
    """Whether the core meets the requirement without the path just dropped between two sites."""
    if not space.tally.tested or two_paths(space, first, second):
        return True
    if space.tally.pairs == 0 or space.tally.length == 0:
        return False
    # With several groups, a cut is harmless if it separates no pair. One that it seems to
    # separate is tried first.
    sites, pairs, stranded = space.sites, space.pairs, space.tally.stranded
    space.tally.work += space.tally.pairs
    start = 0
    for index in range(0, space.tally.pairs, 2):
        if (sites[pairs[index]].seen == stranded) != (sites[pairs[index + 1]].seen == stranded):
            start = index
    left = space.tally.pairs
    while left and two_paths(space, pairs[start], pairs[start + 1]):
        start = (start + 2) % space.tally.pairs
        left -= 2
    return left == 0
