"""A design with costs, held so that links go in and out quickly, and can be undone.

Its *core* is what remains when leaves are stripped, down to the terminals (sites of requirement 2).
It holds the rings, and any paths between the rings of different groups. With no group, it is one
required site, which then counts as a terminal. Every other site of the design *hangs* from the
next one towards the core, by a spur, and every leaf is required.

A *key site* is a terminal or a fork of the core, or else a required site or a fork of the spurs. A
*chain* is a path of the core, and a *key path* one of spurs, from one key site to the next.

The functions here are kernels, as `native` describes.
"""

from dataclasses import dataclass
from typing import NamedTuple

from earwitness.solvers.best.chance import next_state, scaled

NONE = -1
FAR = 2**62  # more than any design costs

# The states of an arc. Its tail hangs from its head if it is UP, and its twin is then DOWN.
DOWN, OUT, UP, CORE = -1, 0, 1, 2


@dataclass(slots=True)
class Site:
    """Its arcs are those from `first` up to `end`, the cheapest first."""

    first: int
    end: int
    required: int
    terminal: int
    degree: int  # in the design
    core_degree: int
    kept: int  # the first of its arcs in the design, or NONE
    up: int  # the arc by which it hangs, or NONE
    waiting: int  # 1 while it is in `Workspace.agenda`
    # What searches leave here. Each mark is a value of `Tally.clock`.
    seen: int  # the mark of the last search that came here
    settled: int  # of the last that went on from here
    via: int  # the arc by which it came
    distance: int
    joined: int  # `Tally.goal`, if two paths may end here
    on_path: int  # `Tally.path`, if it is on the first of two paths
    back: int  # the arc to the site before it on that path
    place: int  # how far along that path it is
    passed: int  # the last place at which the second path had met the first, when it came here
    stretch: int  # these two are explained in `detours.step_back`
    refund: int


@dataclass(slots=True)
class Arc:
    """One direction of a link."""

    tail: int
    head: int
    twin: int
    cost: int
    price: int  # what moves go by: the cost, or more during a kick
    state: int
    next_kept: int  # the tail's next arc in the design, or NONE


@dataclass(slots=True)
class Change:
    """An arc, and the state that it had."""

    arc: int
    state: int


@dataclass(slots=True)
class Tally:
    """The workspace's single numbers."""

    by_site: int  # 1 under site failure, 0 under link failure
    random: int
    least_cost: int  # of any arc
    price: int = 0  # of the design
    work: int = 0  # about one for each arc looked at
    clock: int = 0
    goal: int = 0
    path: int = 0
    roaming: int = 0  # that an exchange allows; see `detours.second_path` for this and the next
    escape: int = 0
    cursor: int = 0  # the position of the latest kick among the centres
    logged: int = 0  # entries in the journal
    served: int = 0  # sites that have left the agenda
    woken: int = 0  # and that have entered it


class Workspace(NamedTuple):
    """A design, and room to work on it."""

    sites: list[Site]
    arcs: list[Arc]
    tally: Tally
    journal: list[Change]  # since the last commit
    queue: list[int]  # of sites, for one search
    agenda: list[int]  # the key sites at which moves are still to be tried, as a circular queue


def below(tally: Tally, limit: int) -> int:
    """A random number under `limit`."""
    tally.random = next_state(tally.random)
    return scaled(tally.random, limit)


def is_bare(site: Site) -> bool:
    """Whether it is in the design only to join two links."""
    return site.degree == 2 and site.required == 0


def is_in_chain(site: Site) -> bool:
    """Whether it is in the core, and no key site."""
    return site.core_degree == 2 and site.terminal == 0


def is_inner(site: Site) -> bool:
    """Whether it is inside a chain or a key path."""
    return is_in_chain(site) if site.core_degree else is_bare(site)


def put_half(sites: list[Site], arcs: list[Arc], number: int, state: int) -> None:
    """Give an arc another state, and keep its tail's fields true."""
    arc = arcs[number]
    site = sites[arc.tail]
    if arc.state == OUT:
        arc.next_kept, site.kept = site.kept, number
        site.degree += 1
    elif state == OUT:
        site.degree -= 1
        if site.kept == number:
            site.kept = arc.next_kept
        else:
            before = site.kept
            while arcs[before].next_kept != number:
                before = arcs[before].next_kept
            arcs[before].next_kept = arc.next_kept
    site.core_degree += (state == CORE) - (arc.state == CORE)
    if state == UP:
        site.up = number
    elif site.up == number:
        site.up = NONE
    arc.state = state


def put(space: Workspace, number: int, state: int) -> None:
    """Give an arc another state, and its twin the one that goes with it, on record."""
    arc, tally = space.arcs[number], space.tally
    change = space.journal[tally.logged]
    change.arc, change.state = number, arc.state
    tally.logged += 1
    tally.work += 8
    tally.price += arc.price * ((arc.state == OUT) - (state == OUT))
    put_half(space.sites, space.arcs, number, state)
    put_half(space.sites, space.arcs, arc.twin, CORE if state == CORE else -state)


def undo(space: Workspace, logged: int) -> None:
    """Take back changes until the journal has `logged` entries."""
    for entry in range(space.tally.logged - 1, logged - 1, -1):
        space.tally.logged = entry
        put(space, space.journal[entry].arc, space.journal[entry].state)
    space.tally.logged = logged


def prune(space: Workspace, number: int) -> int:
    """Remove the spurs that lead only to this site, unless it is required. Returns their end."""
    site = space.sites[number]
    while site.degree == 1 and site.required + site.core_degree == 0:
        number = space.arcs[site.kept].head
        put(space, site.kept, OUT)
        site = space.sites[number]
    return number


def onward(sites: list[Site], arcs: list[Arc], number: int) -> int:
    """The arc that follows this one, whose head is inside a chain or a key path."""
    arc = arcs[number]
    following = sites[arc.head].kept
    while following == arc.twin or arcs[following].state != arc.state:
        following = arcs[following].next_kept
    return following


def load(space: Workspace, design: list[int]) -> None:
    """Fill an empty workspace with a connected design, given as an arc for each link."""
    sites, tally = space.sites, space.tally
    for arc in design:
        tally.logged = 0
        put(space, arc, CORE)
    for site in sites:
        while site.core_degree == 1 and not site.terminal:
            arc = site.kept
            while space.arcs[arc].state != CORE:
                arc = space.arcs[arc].next_kept
            tally.logged = 0
            put(space, arc, UP if site.required or site.degree > 1 else OUT)
            site = sites[space.arcs[arc].head]
    tally.logged = 0
