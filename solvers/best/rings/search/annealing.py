"""Kernels that string exchanges together: a descent, and kicks out of its local optimum."""

from earwitness.solvers.best.rings.search.exchange import exchange_chain
from earwitness.solvers.best.rings.search.spurs import (
    exchange_key_path,
    exchange_key_site,
    reconnect,
)
from earwitness.solvers.best.rings.search.workspace import (
    CORE,
    DOWN,
    FAR,
    NONE,
    OUT,
    Site,
    Workspace,
    below,
    is_bare,
    is_inner,
    onward,
    prune,
    undo,
)

CHANGES_A_SITE = 6  # more than one move and the end of a kick can make
MOST_RAISED = 6  # links whose price one kick raises
_RISE = 6  # the most that a price rises, in multiples of its cost and a mean link's together
_STRIDE = 3  # random steps from one raised link to the next
_HOPELESS = 2  # mean links; a kick that loses more is not followed up
_ANCESTORS = 2  # key sites above a change, whose key paths are tried again
_FEWEST_WOKEN = 4  # neighbours of a pinned site; more, if their links are nearly the cheapest
_MOST_SKIPPED = 64  # centres from one kick to the next
_GRAIN = 64  # of random fractions


def enlist(space: Workspace, number: int) -> None:
    """Put a site on the agenda."""
    if not space.sites[number].waiting:
        space.sites[number].waiting = 1
        space.agenda[space.tally.woken % len(space.agenda)] = number
        space.tally.woken += 1


def serve(space: Workspace) -> int:
    """Take the next site off the agenda."""
    number = space.agenda[space.tally.served % len(space.agenda)]
    space.sites[number].waiting = 0
    space.tally.served += 1
    space.tally.work += 4
    return number


def enlist_ends(space: Workspace, site: Site) -> None:
    """Enlist the ends of an inner site's chain, or the lower end of its key path."""
    sites, arcs = space.sites, space.arcs
    first = site.kept
    while first != NONE:
        if arcs[first].state == (CORE if site.core_degree else DOWN):
            arc = first
            while is_inner(sites[arcs[arc].head]):
                sites[arcs[arc].head].seen = space.tally.clock
                arc = onward(sites, arcs, arc)
            enlist(space, arcs[arc].head)
        first = arcs[first].next_kept


def wake(space: Workspace, number: int) -> None:
    """Enlist the key sites whose moves involve this site, unless it has the latest mark."""
    for _ in range(1 + _ANCESTORS):
        site = space.sites[number]
        if site.seen == space.tally.clock:
            return
        site.seen = space.tally.clock
        space.tally.work += 6
        if is_inner(site):
            enlist_ends(space, site)
        else:
            enlist(space, number)
        while site.up != NONE:
            number = space.arcs[site.up].head
            site = space.sites[number]
            if not is_bare(site):
                break


def wake_changed(space: Workspace, logged: int) -> None:
    """Wake the ends of the links in the journal, from this entry on."""
    space.tally.clock += 1
    for half in range(2 * logged, 2 * space.tally.logged):
        arc = space.arcs[space.journal[half // 2].arc]
        wake(space, arc.head if half % 2 else arc.tail)


def improve_at(space: Workspace, number: int) -> bool:
    """Make the first move at a site that saves anything, if there is one."""
    site, logged = space.sites[number], space.tally.logged
    if is_inner(site):
        return False
    if site.up != NONE:
        if exchange_key_path(space, number):
            return True
        undo(space, logged)
        if not site.required and exchange_key_site(space, number):
            return True
        undo(space, logged)
    elif site.core_degree:
        for arc in range(site.first, site.end):
            if space.arcs[arc].state == CORE:
                if exchange_chain(space, arc):
                    return True
                undo(space, logged)
    return False


def descend(space: Workspace, work: int, commits: bool) -> None:
    """Work through the agenda, for so much work at most, and while the journal has room."""
    tally = space.tally
    stop, room = tally.work + work, len(space.journal) - CHANGES_A_SITE * len(space.sites)
    while tally.served < tally.woken and tally.work < stop and tally.logged < room:
        logged = tally.logged
        if improve_at(space, serve(space)):
            wake_changed(space, logged)
            if commits:
                tally.logged = 0


def reprice(space: Workspace, number: int, price: int) -> None:
    """Give an arc's link this price, and wake its ends."""
    arc = space.arcs[number]
    space.tally.price += (price - arc.price) * (arc.state != OUT)
    arc.price = space.arcs[arc.twin].price = price
    space.tally.clock += 1
    wake(space, arc.tail)
    wake(space, arc.head)


def wander(space: Workspace, number: int, steps: int) -> int:
    """The site at which a random walk ends."""
    for _ in range(steps):
        site = space.sites[number]
        number = space.arcs[site.first + below(space.tally, site.end - site.first)].head
    return number


def raise_prices(space: Workspace, number: int, raised: list[int], mean: int) -> int:
    """Make some links of the design near a site dearer. Lists their arcs, and returns how many."""
    tally, count = space.tally, 0
    for _ in range(1 + below(tally, MOST_RAISED)):
        arc = space.sites[number].kept
        if arc != NONE:
            for _ in range(below(tally, space.sites[number].degree)):
                arc = space.arcs[arc].next_kept
            raised[count] = arc
            count += 1
            cost = space.arcs[arc].cost
            reprice(space, arc, cost + (cost + mean) // _GRAIN * below(tally, _RISE * _GRAIN))
        number = wander(space, number, _STRIDE)
    return count


def pin(space: Workspace, number: int, mean: int) -> None:
    """Make an unused site required, so that its neighbours may come to hang from it."""
    site = space.sites[number]
    site.required = 1
    reconnect(space, number, FAR)
    wake_changed(space, 0)
    nearly_cheapest = space.arcs[site.first].cost + mean // 2
    for arc in range(site.first, site.end):
        if arc < site.first + _FEWEST_WOKEN or space.arcs[arc].cost <= nearly_cheapest:
            wake(space, space.arcs[arc].head)


def anneal(
    space: Workspace,
    centres: list[int],
    raised: list[int],
    work: int,
    mean: int,
    heat: int,
    pins: bool,
) -> None:
    """For so much work: kick near a centre, descend, and go back if that lost too much.

    For the length of one descent, a kick `pins` an unused site, or else makes a few links dearer.
    What is too much is random, and at most `heat`. A link of the design costs about `mean`.
    """
    tally = space.tally
    stop = tally.work + work
    while tally.work < stop:
        tally.work += 10
        before, count = tally.price, 0
        # Centres of near numbers follow each other, which suits the processor's caches.
        tally.cursor = (tally.cursor + below(tally, _MOST_SKIPPED)) % len(centres)
        centre = centres[tally.cursor]
        near = wander(space, centre, 1 + below(tally, _STRIDE))
        if not pins:
            count = raise_prices(space, centre, raised, mean)
        elif space.sites[near].degree:
            continue
        else:
            pin(space, near, mean)
        descend(space, FAR, False)
        if pins:
            space.sites[near].required = 0
            prune(space, near)
            enlist(space, near)
        for index in range(count):
            reprice(space, raised[index], space.arcs[raised[index]].cost)
        if tally.logged and tally.price <= before + _HOPELESS * mean:
            descend(space, FAR, False)
        while tally.served < tally.woken:
            serve(space)
        if tally.price > before + heat // _GRAIN * below(tally, _GRAIN):
            undo(space, 0)
        tally.logged = 0
