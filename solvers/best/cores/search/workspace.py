"""The core of a design, held so that a link goes in or out in constant time, and can be undone.

The core is what remains of a design when leaves are stripped. It is connected and holds every
terminal (site of requirement 2), and the design has `size + excess` links, where `excess` is the
core's links less its sites.

The functions here, in `detours` and in `moves` run as plain Python on lists of objects, or, by way
of `native`, as machine code on arrays of records. So they use only integers, allocate nothing,
and take every list's length from the tally.
"""

from dataclasses import dataclass
from typing import NamedTuple

from earwitness.solvers.best.chance import next_state, scaled

CERTAIN = 256  # the weight of an event that always happens


@dataclass(slots=True)
class Site:
    """Its arcs fill the slots from `first` up to `end`, the `degree` arcs of the core first."""

    first: int
    end: int
    degree: int
    terminal: int
    seen: int  # the `Tally.clock` of the last search that came here
    via: int  # how that search came
    place: int  # `Tally.clock` plus its position on the path under test


@dataclass(slots=True)
class Arc:
    """Link e, in its two directions, is the arcs 2e and 2e + 1."""

    tail: int
    slot: int
    weight: int  # from 0 to CERTAIN: how much the relaxation wants this link


@dataclass(slots=True)
class Slot:
    """An entry of a site's list of arcs."""

    arc: int
    head: int


@dataclass(slots=True)
class Tally:
    """The workspace's single numbers."""

    sites: int
    links: int
    pairs: int  # entries in `Workspace.pairs`
    by_site: int  # 1 under site failure, 0 under link failure
    random: int
    excess: int = 0
    work: int = 0  # about one for each site visited
    clock: int = 0
    logged: int = 0  # entries in the journal
    queued: int = 0  # entries in the queue
    stranded: int = 0  # the `Site.seen` of the sites that the last failed test cut off
    length: int = 0  # links of the path, or 0 if the last test found none
    cursor: int = 0  # counts the sites that have had their turn to start a walk
    guided: int = 0  # 1 once the arcs have weights
    tested: int = 1  # 0 while walks heed nothing but degrees
    steered: int = 0  # 1 while a walk follows the weights


class Workspace(NamedTuple):
    """A core, and room to work on it."""

    sites: list[Site]
    arcs: list[Arc]
    slots: list[Slot]
    tally: Tally
    pairs: list[int]  # ends of the pairs that stand for several groups; else empty
    journal: list[int]  # arcs flipped since the last commit
    queue: list[int]
    path: list[int]
    frontier: list[int]  # arcs by which an ear may grow
    active: list[int]  # the forks that the present walk moves


def below(tally: Tally, limit: int) -> int:
    """A random number under `limit`."""
    tally.random = next_state(tally.random)
    return scaled(tally.random, limit)


def in_core(space: Workspace, arc: int) -> int:
    """1 if the arc's link is in the core, else 0."""
    site = space.sites[space.arcs[arc].tail]
    return int(space.arcs[arc].slot < site.first + site.degree)


def flip(space: Workspace, arc: int) -> None:
    """Put a link in the core if it is out, and out if it is in."""
    # The link itself is counted once, at its odd arc.
    for half in (arc, arc ^ 1):
        moved = space.arcs[half]
        site = space.sites[moved.tail]
        border = site.first + site.degree
        if moved.slot < border:
            border -= 1
            site.degree -= 1
            space.tally.excess += int(site.degree == 0) - (half & 1)
        else:
            space.tally.excess += (half & 1) - int(site.degree == 0)
            site.degree += 1
        old, new = space.slots[moved.slot], space.slots[border]
        space.arcs[new.arc].slot = moved.slot
        moved.slot = border
        old.arc, new.arc = new.arc, old.arc
        old.head, new.head = new.head, old.head
    space.journal[space.tally.logged] = arc
    space.tally.logged += 1
    space.tally.work += 6


def undo(space: Workspace, logged: int) -> None:
    """Take back flips until the journal has `logged` entries."""
    for entry in range(space.tally.logged - 1, logged - 1, -1):
        space.tally.logged = entry
        flip(space, space.journal[entry])
    space.tally.logged = logged


def drop_segment(space: Workspace, arc: int) -> int:
    """Remove the path that starts with `arc` and ends at the first fork or terminal.

    Returns that last site.
    """
    while True:
        flip(space, arc)
        head = space.arcs[arc ^ 1].tail
        site = space.sites[head]
        if site.terminal or site.degree != 1:
            return head
        arc = space.slots[site.first].arc


def load(space: Workspace, design: list[int]) -> None:
    """Make the core that of a design, given as a 0 or 1 for each link."""
    for link in range(space.tally.links):
        if design[link] != in_core(space, 2 * link):
            space.tally.logged = 0
            flip(space, 2 * link)
    for number in range(space.tally.sites):
        site = space.sites[number]
        if site.degree == 1 and not site.terminal:
            space.tally.logged = 0
            drop_segment(space, space.slots[site.first].arc)
    space.tally.logged = 0


def span(space: Workspace, design: list[int]) -> None:
    """Write out a design: 1 for each link of the core, 2 for those that hang the other sites."""
    space.tally.clock += 1
    count = 0
    for link in range(space.tally.links):
        design[link] = in_core(space, 2 * link)
    for number in range(space.tally.sites):
        if space.sites[number].degree:
            space.sites[number].seen = space.tally.clock
            space.queue[count] = number
            count += 1
    done = 0
    while count < space.tally.sites:
        site = space.sites[space.queue[done]]
        done += 1
        for index in range(site.first + site.degree, site.end):
            slot = space.slots[index]
            if space.sites[slot.head].seen != space.tally.clock:
                space.sites[slot.head].seen = space.tally.clock
                design[slot.arc >> 1] = 2
                space.queue[count] = slot.head
                count += 1
