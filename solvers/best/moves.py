"""Exchanges on the core of a design, and the random walks that string them together.

A *fork* is a site with three links of the core or more, and the excess is half the forks' links
beyond two. A *segment* is a path from a fork to the next fork or terminal; an *ear* is a path
between sites of the core through sites outside it. Trading a segment for an ear moves a fork at no
cost, along an alternating path. When two forks meet, the segment between them may be spare.
"""

from earwitness.solvers.best.detours import spare, two_paths
from earwitness.solvers.best.workspace import (
    CERTAIN,
    Workspace,
    below,
    drop_segment,
    flip,
    undo,
)

STUCK, SAVED = -1, -2  # what `shift` returns when it has no new fork to name
MAX_ACTIVE = 16
MAX_LOGGED = 2000


def add_ear(space: Workspace, banned: int) -> int:
    """Add a short random ear from a queued site marked `tally.stranded` to one that is not.

    Heavy links are likelier, and link `banned` is not used. Returns the ear's last arc, or -1.
    """
    sites, slots, tally, frontier = space.sites, space.slots, space.tally, space.frontier
    tally.clock += 1
    done, count = 0, 0
    while done < tally.queued or count:
        tally.work += 3
        if done < tally.queued:
            site = sites[space.queue[done]]
            done += 1
            if site.seen == tally.stranded or site.seen == tally.clock:
                for index in range(site.first + site.degree, site.end):
                    head = sites[slots[index].head]
                    if head.seen != tally.stranded and slots[index].arc >> 1 != banned:
                        frontier[count] = slots[index].arc
                        count += 1
                tally.work += site.end - site.first
            continue
        pick = below(tally, count)
        arc = frontier[pick]
        taken = below(tally, CERTAIN) < space.arcs[arc].weight
        if taken or below(tally, 4) == 0:
            count -= 1
            frontier[pick] = frontier[count]
        number = space.arcs[arc ^ 1].tail
        if not taken or sites[number].seen == tally.clock:
            continue
        if sites[number].degree:
            back = arc
            while True:
                flip(space, back)
                site = sites[space.arcs[back].tail]
                if site.seen != tally.clock:
                    return arc
                back = site.via
        sites[number].seen, sites[number].via = tally.clock, arc
        space.queue[0] = number
        done, tally.queued = 0, 1
    return -1


def strand(space: Workspace, site: int) -> None:
    """Make one site the start of the next ear."""
    space.tally.clock += 1
    space.sites[site].seen = space.tally.stranded = space.tally.clock
    space.queue[0] = site
    space.tally.queued = 1


def ends_at_fork(space: Workspace, arc: int) -> bool:
    """Whether the segment that starts with `arc` does."""
    while True:
        space.tally.work += 1
        site = space.sites[space.arcs[arc ^ 1].tail]
        if site.terminal or site.degree != 2:
            return site.degree > 2
        arc ^= space.slots[site.first].arc ^ space.slots[site.first + 1].arc ^ 1


def shift(space: Workspace, arc: int, trade: bool) -> int:
    """Drop the segment that starts with `arc` if it is spare, or else `trade` it for an ear.

    Returns the ear's last arc, SAVED, or STUCK with the core as it was.
    """
    logged = space.tally.logged
    fork = space.arcs[arc].tail
    far = drop_segment(space, arc)
    if far == fork or space.sites[fork].degree == 0:
        if space.sites[far].degree > 1:
            return SAVED  # a loop without terminals
        undo(space, logged)
        return STUCK
    space.tally.queued = 0
    if space.sites[far].degree > 1 and spare(space, fork, far):
        return SAVED
    if trade:
        if space.tally.queued == 0:
            strand(space, far)
        last = add_ear(space, arc >> 1)
        if last >= 0 and spare(space, fork, far):
            return last
    undo(space, logged)
    return STUCK


def shed(space: Workspace, last: int) -> bool:
    """Drop a spare segment, if one is found where the ear with this `last` arc ends."""
    site = space.sites[space.arcs[last ^ 1].tail]
    offset = below(space.tally, site.degree)
    for turn in range(min(site.degree, 4)):
        arc = space.slots[site.first + (offset + turn) % site.degree].arc
        if arc != last ^ 1 and ends_at_fork(space, arc) and shift(space, arc, False) == SAVED:
            return True
    return False


def walk(space: Workspace, start: int, kick: bool, steps: int, limit: int) -> None:
    """Move the fork at `start`, or with a `kick` the two forks of a new ear there.

    The core ends in the last state that was no worse than any before it.
    """
    tally, active = space.tally, space.active
    least = tally.excess
    active[0], count = start, 1
    last = STUCK
    if kick:
        strand(space, start)
        last = add_ear(space, -1)
    while count and tally.work < limit and tally.logged < MAX_LOGGED + tally.sites:
        if last >= 0 and not shed(space, last) and count < MAX_ACTIVE:
            active[count] = space.arcs[last ^ 1].tail
            count += 1
        if tally.excess <= least:
            least, tally.logged = tally.excess, 0
        steps -= 1
        if steps < 0:
            break
        last = STUCK
        pick = below(tally, count)
        site = space.sites[active[pick]]
        if site.degree > 2:
            arc = space.slots[site.first + below(tally, site.degree)].arc
            if below(tally, CERTAIN + tally.p2) >= space.arcs[arc].weight * tally.guided:
                last = shift(space, arc, True)
        if site.degree <= 2:
            count -= 1
            active[pick] = active[count]
    if tally.excess > least:
        undo(space, 0)
    tally.logged = 0


def join(space: Workspace, first: int, second: int) -> None:
    """Add ears until two sites of the core are protected."""
    tally = space.tally
    while not two_paths(space, first, second):
        if tally.queued == 0:
            # They are not even connected, and the search has queued both their pieces.
            tally.stranded = space.sites[second].seen
            tally.queued = tally.reached
        add_ear(space, -1)
        tally.logged = 0


def improve(space: Workspace, work: int, target: int) -> None:
    """Walk from one site after another, for so much work or until the excess is `target`."""
    tally = space.tally
    limit = tally.work + work
    while tally.work < limit and tally.excess > target:
        tally.work += 1
        start = tally.cursor % tally.sites
        sweep = tally.cursor // tally.sites
        tally.cursor += 1
        degree = space.sites[start].degree
        steps = min(1 + sweep, tally.p0) if tally.tested else 100
        if degree > 2:
            walk(space, start, False, steps, limit)
        if degree and tally.tested and sweep > 4 and below(tally, tally.sites) < tally.p1 * (tally.excess + 1) // 4:
            walk(space, start, True, steps, limit)
