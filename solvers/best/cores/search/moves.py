"""Exchanges on the core of a design, and the random walks that string them together.

A *fork* is a site with three links of the core or more, and the excess is half the forks' links
beyond two. A *segment* is a path from a fork to the next fork or terminal; an *ear* is a path
between sites of the core through sites outside it. Trading a segment for an ear moves a fork at no
cost, along an alternating path. When two forks meet, the segment between them may be spare.
"""

from earwitness.solvers.best.cores.search.detours import spare, two_paths
from earwitness.solvers.best.cores.search.workspace import (
    CERTAIN,
    Workspace,
    below,
    drop_segment,
    flip,
    undo,
)

STUCK, SAVED = -1, -2  # what `shift` returns when it added no ear
MAX_ACTIVE = 16
MAX_LOGGED = 2000  # flips that a walk may have to undo, beyond one for each site
_STEPS, _UNTESTED_STEPS = 20, 100
_DRAWS = 4  # that an arc may lose, on average, before it leaves the frontier
_MOST_SHED = 4  # segments that are tried at one site
_ODDS = CERTAIN * 5 // 4  # against its weight, so that even the heaviest link is traded at times
_EASY_SWEEPS = 4  # after the first, before any kick
_STEERED_SWEEPS = 16  # in which every walk follows the weights; a large block gets no further
_KICKS = 3  # in a sweep, for each link of excess


def add_ear(space: Workspace, banned: int) -> int:
    """Add a short random ear from a queued site marked `tally.stranded` to one that is not.

    Heavy links are likelier, and link `banned` is not used. Returns the ear's last arc, or -1.
    """
    sites, slots, tally, frontier = space.sites, space.slots, space.tally, space.frontier
    # A tree grows by random arcs of its frontier, through sites outside the core, until it meets
    # one inside. An arc that loses its draw mostly stays for another.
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
        taken = below(tally, CERTAIN) * tally.steered < space.arcs[arc].weight
        if taken or below(tally, _DRAWS) == 0:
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
    for turn in range(min(site.degree, _MOST_SHED)):
        arc = space.slots[site.first + (offset + turn) % site.degree].arc
        if arc != last ^ 1 and ends_at_fork(space, arc) and shift(space, arc, False) == SAVED:
            return True
    return False


def walk(space: Workspace, start: int, kick: bool, steps: int, limit: int) -> None:
    """Move the fork at `start`, or with a `kick` the two forks of a new ear there.

    Stops after so many steps, or when the work reaches `limit`. The core ends in the last state
    that was no worse than any before it.
    """
    tally, active = space.tally, space.active
    least = tally.excess
    active[0], count = start, 1
    last = STUCK
    if kick:
        strand(space, start)
        last = add_ear(space, -1)
    while True:
        if last >= 0 and not shed(space, last) and count < MAX_ACTIVE:
            active[count] = space.arcs[last ^ 1].tail
            count += 1
        if tally.excess <= least:
            least, tally.logged = tally.excess, 0
        if min(count, steps, limit - tally.work, MAX_LOGGED + tally.sites - tally.logged) <= 0:
            break
        steps -= 1
        last = STUCK
        pick = below(tally, count)
        site = space.sites[active[pick]]
        if site.degree > 2:
            arc = space.slots[site.first + below(tally, site.degree)].arc
            if below(tally, _ODDS) >= space.arcs[arc].weight * tally.steered:
                last = shift(space, arc, True)
        if site.degree <= 2:
            count -= 1
            active[pick] = active[count]
    undo(space, 0)


def improve(space: Workspace, work: int, goal: int) -> None:
    """Walk from one site after another, for so much work or until the excess is `goal`.

    The first sweeps take the easy gains with short walks. Later ones kick about as often as there
    are forks, and only half of their walks follow the weights, which can mislead.
    """
    tally = space.tally
    limit = tally.work + work
    while tally.work < limit and tally.excess > goal:
        tally.work += 1
        sweep, start = divmod(tally.cursor, tally.sites)
        tally.cursor += 1
        degree = space.sites[start].degree
        may_kick = bool(tally.tested) and sweep > _EASY_SWEEPS
        kick = may_kick and below(tally, tally.sites) < _KICKS * tally.excess
        if degree > 2 or (degree > 0 and kick):
            steps = min(1 + sweep, _STEPS) if tally.tested else _UNTESTED_STEPS
            tally.steered = tally.guided * (1 if sweep < _STEERED_SWEEPS else below(tally, 2))
            walk(space, start, kick and (degree == 2 or sweep % 2 == 0), steps, limit)


def join(space: Workspace, first: int, second: int) -> None:
    """Add an ear across a cut between two sites of the core, unless they are protected."""
    space.tally.steered = 0
    if not two_paths(space, first, second):
        add_ear(space, -1)
        space.tally.logged = 0
