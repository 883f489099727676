"""Kernels of the chained Lin-Kernighan search for a short tour."""

from dataclasses import dataclass
from typing import NamedTuple

from earwitness.solvers.best.chance import next_state, scaled

NEIGHBOURS = 8
DEPTH = 25  # links that one move may exchange
MOST_REVERSALS = 20_000  # after one kick
_WALK = 30  # steps between neighbours, from one cut of a kick to the next
_GRAIN = 64  # of random fractions


@dataclass(slots=True)
class Tally:
    """A route's single numbers."""

    size: int
    random: int
    waiting: int = 0  # stops on the stack
    logged: int = 0  # reversals in the journal
    saved: int = 0  # since the first tour
    work: int = 0


class Route(NamedTuple):
    """A tour, and room to work on it."""

    tour: list[int]  # the stops in order
    place: list[int]  # its inverse
    cost: list[int]  # a square table, by rows
    near: list[int]  # `NEIGHBOURS` stops for each
    journal: list[int]  # the two ends of each reversal that may have to be undone
    trail: list[int]  # the stops that the present move involves
    stack: list[int]  # the stops at which moves are to be tried; its second half marks them
    tally: Tally


def wrap(position: int, size: int) -> int:
    """The remainder of a position that is less than a round off. Dividing takes far longer."""
    return position + size * ((position < 0) - (position >= size))


def reverse(tour: list[int], place: list[int], tally: Tally, first: int, last: int) -> None:
    """Reverse the stops from one position to another."""
    size = tally.size
    length = wrap(last - first, size) + 1
    tally.work += 4 + length // 4
    for _ in range(length // 2):
        u, v = tour[first], tour[last]
        tour[first], tour[last], place[u], place[v] = v, u, last, first
        first = first + 1 if first + 1 < size else 0
        last = last - 1 if last else size - 1


def turn(route: Route, first: int, last: int) -> None:
    """Reverse, on record."""
    tally = route.tally
    route.journal[2 * tally.logged], route.journal[2 * tally.logged + 1] = first, last
    tally.logged += 1
    reverse(route.tour, route.place, tally, first, last)


def rewind(route: Route, logged: int) -> None:
    """Go back to when the journal had so many reversals."""
    tally, journal = route.tally, route.journal
    for entry in range(tally.logged - 1, logged - 1, -1):
        reverse(route.tour, route.place, tally, journal[2 * entry], journal[2 * entry + 1])
    tally.logged = logged


def wake(stack: list[int], tally: Tally, stop: int) -> None:
    """Have moves tried from a stop."""
    if not stack[tally.size + stop]:
        stack[tally.size + stop], stack[tally.waiting] = 1, stop
        tally.waiting += 1


def is_added(trail: list[int], depth: int, first: int, second: int) -> bool:
    """Whether the present move has linked two stops. It is not to part them again."""
    found = False
    for at in range(1, 2 * depth - 1, 2):
        u, v = trail[at], trail[at + 1]
        found |= (u + v == first + second) & ((u == first) | (v == first))
    return found


def deepen(route: Route, opening: int) -> int:
    """Open the tour between the first two stops of the trail, and move the loose end greedily.

    It goes first to its neighbour number `opening`. Keeps the best closed tour on the way, and
    returns how many entries of the trail that involves.
    """
    tour, place, cost, trail, tally = route.tour, route.place, route.cost, route.trail, route.tally
    size, fixed, loose = tally.size, trail[0], trail[1]
    gain, best, best_depth, start = cost[fixed * size + loose], 0, 0, tally.logged
    for depth in range(1, DEPTH + 1):
        ahead = 1 if tour[wrap(place[fixed] + 1, size)] == loose else -1
        joined, freed, most = -1, -1, 0
        for rank in range(NEIGHBOURS if depth > 1 else 1):
            other = route.near[loose * NEIGHBOURS + (rank if depth > 1 else opening)]
            left = gain - cost[loose * size + other]
            tally.work += 2
            if left > best and other != fixed:
                before = tour[wrap(place[other] - ahead, size)]
                total = left + cost[other * size + before]
                if before != loose and total > most and not is_added(trail, depth, other, before):
                    joined, freed, most = other, before, total
        if joined < 0:
            break
        first, last = (place[loose], place[freed]) if ahead > 0 else (place[freed], place[loose])
        if 2 * wrap(last - first, size) >= size:  # to reverse the other stops gives the same tour
            first, last = wrap(last + 1, size), wrap(first - 1, size)
        turn(route, first, last)
        trail[2 * depth], trail[2 * depth + 1], gain, loose = joined, freed, most, freed
        if gain - cost[fixed * size + loose] > best:
            best, best_depth = gain - cost[fixed * size + loose], depth
    rewind(route, start + best_depth)
    tally.saved += best
    return 2 * best_depth + 2 if best else 0


def draw(tally: Tally, count: int) -> int:
    """A random number below `count`."""
    tally.random = next_state(tally.random)
    return scaled(tally.random, count)


def kick(route: Route) -> None:
    """Cut the tour at four places near each other, and join it by a double bridge."""
    tour, cost, tally, size = route.tour, route.cost, route.tally, route.tally.size
    stop = draw(tally, size)
    a, b, c, d = size, size, size, size  # the positions before the cuts, in ascending order
    for _ in range(4):
        for _ in range(_WALK):
            stop = route.near[stop * NEIGHBOURS + draw(tally, NEIGHBOURS)]
        d = route.place[stop]
        c, d = min(c, d), max(c, d)
        b, c = min(b, c), max(b, c)
        a, b = min(a, b), max(a, b)
    tally.work += 4 * _WALK
    if not a < b < c < d:
        return
    for cut, partner in (a, c), (b, d), (c, a), (d, b):
        u, v = tour[cut], tour[wrap(cut + 1, size)]
        tally.saved += cost[u * size + v] - cost[u * size + tour[wrap(partner + 1, size)]]
        wake(route.stack, tally, u)
        wake(route.stack, tally, v)
    for first, last in (a, b), (b, c), (c, d), (a, d):  # the three stretches change places
        turn(route, first + 1, last)


def shorten(route: Route, work: int, heat: int) -> None:
    """For so much work: kick, make moves while any helps, and go back if that lost too much.

    What is too much is random, and at most `heat`.
    """
    tally, trail, size = route.tally, route.trail, route.tally.size
    end = tally.work + work
    while tally.work < end:
        saved, tally.logged = tally.saved, 0
        if not tally.waiting:
            kick(route)
        while tally.waiting and tally.logged + DEPTH <= MOST_REVERSALS:
            tally.waiting -= 1
            stop = route.stack[tally.waiting]
            route.stack[size + stop] = 0
            for choice in range(2 * NEIGHBOURS):
                side = 1 if choice % 2 else -1
                trail[0], trail[1] = stop, route.tour[wrap(route.place[stop] + side, size)]
                moved = deepen(route, choice // 2)
                for at in range(moved):
                    wake(route.stack, tally, trail[at])
                if moved:
                    break
        if tally.saved < saved - heat * draw(tally, _GRAIN) // _GRAIN:
            rewind(route, 0)
            tally.saved = saved
