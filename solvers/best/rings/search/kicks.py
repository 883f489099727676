"""Chained Lin-Kernighan search for a short tour. The same source runs as plain Python and compiled.

`tour` lists the stops in order, and `place` is its inverse. `cost` is a square table by rows, and
`near` has `NEIGHBOURS` stops for each. `journal` holds the reversals that may have to be undone.
"""

from earwitness.solvers.best.cores.search.workspace import MODULUS, MULTIPLIER

NEIGHBOURS = 8
DEPTH = 12  # links that one move may exchange
MOST_REVERSALS = 20_000  # after one kick
_WALK = 30  # steps between neighbours, from one cut of a kick to the next

# Positions in `state`.
SIZE, RANDOM, LOGGED, WAITING, SAVED, WORK = range(6)


def reverse(tour: list[int], place: list[int], state: list[int], first: int, last: int) -> None:
    """Reverse the stops from one position to another."""
    size = state[SIZE]
    length = (last - first) % size + 1
    state[WORK] += 4 + length // 4
    for _ in range(length // 2):
        u, v = tour[first], tour[last]
        tour[first], tour[last], place[u], place[v] = v, u, last, first
        first = first + 1 if first + 1 < size else 0
        last = last - 1 if last else size - 1


def turn(
    tour: list[int], place: list[int], journal: list[int], state: list[int], first: int, last: int
) -> None:
    """Reverse, on record."""
    journal[2 * state[LOGGED]], journal[2 * state[LOGGED] + 1] = first, last
    state[LOGGED] += 1
    reverse(tour, place, state, first, last)


def rewind(
    tour: list[int], place: list[int], journal: list[int], state: list[int], logged: int
) -> None:
    """Go back to when the journal had so many reversals."""
    while state[LOGGED] > logged:
        state[LOGGED] -= 1
        reverse(tour, place, state, journal[2 * state[LOGGED]], journal[2 * state[LOGGED] + 1])


def wake(stack: list[int], state: list[int], stop: int) -> None:
    """Have moves tried from a stop. The second half of `stack` marks those in the first."""
    if not stack[state[SIZE] + stop]:
        stack[state[SIZE] + stop], stack[state[WAITING]] = 1, stop
        state[WAITING] += 1


def deepen(
    tour: list[int],
    place: list[int],
    cost: list[int],
    near: list[int],
    journal: list[int],
    trail: list[int],
    state: list[int],
    opening: int,
) -> int:
    """Open the tour between the first two stops of `trail`, and move the loose end greedily.

    It goes first to its neighbour number `opening`. Keeps the best closed tour on the way, and
    returns how many entries of `trail` that involves.
    """
    size, fixed, loose = state[SIZE], trail[0], trail[1]
    gain, best, best_depth, start = cost[fixed * size + loose], 0, 0, state[LOGGED]
    for depth in range(1, DEPTH + 1):
        ahead = 1 if tour[(place[fixed] + 1) % size] == loose else -1
        joined, freed, most = -1, -1, 0
        for rank in range(NEIGHBOURS if depth > 1 else 1):
            other = near[loose * NEIGHBOURS + (rank if depth > 1 else opening)]
            before = tour[(place[other] - ahead) % size]
            left = gain - cost[loose * size + other]
            state[WORK] += 2
            if left > best and other != fixed and before != loose:
                fresh = True  # a link that this move added is not to be removed
                for at in range(1, 2 * depth - 1, 2):
                    u, v = trail[at], trail[at + 1]
                    fresh = fresh and not (u + v == other + before and (u == other or v == other))
                if fresh and left + cost[other * size + before] > most:
                    joined, freed, most = other, before, left + cost[other * size + before]
        if joined < 0:
            break
        first, last = (place[loose], place[freed]) if ahead > 0 else (place[freed], place[loose])
        if 2 * ((last - first) % size) >= size:  # to reverse the other stops gives the same tour
            first, last = (last + 1) % size, (first - 1) % size
        turn(tour, place, journal, state, first, last)
        trail[2 * depth], trail[2 * depth + 1], gain, loose = joined, freed, most, freed
        if gain - cost[fixed * size + loose] > best:
            best, best_depth = gain - cost[fixed * size + loose], depth
    rewind(tour, place, journal, state, start + best_depth)
    state[SAVED] += best
    return 2 * best_depth + 2 if best else 0


def draw(state: list[int], count: int) -> int:
    """A random number below `count`."""
    state[RANDOM] = state[RANDOM] * MULTIPLIER % MODULUS
    return state[RANDOM] % count


def kick(
    tour: list[int],
    place: list[int],
    cost: list[int],
    near: list[int],
    journal: list[int],
    stack: list[int],
    state: list[int],
) -> None:
    """Cut the tour at four places near each other, and join it by a double bridge."""
    size = state[SIZE]
    stop = draw(state, size)
    a, b, c, d = size, size, size, size  # the positions before the cuts, in ascending order
    for _ in range(4):
        for _ in range(_WALK):
            stop = near[stop * NEIGHBOURS + draw(state, NEIGHBOURS)]
        d = place[stop]
        c, d = min(c, d), max(c, d)
        b, c = min(b, c), max(b, c)
        a, b = min(a, b), max(a, b)
    state[WORK] += 4 * _WALK
    if not a < b < c < d:
        return
    for cut, partner in (a, c), (b, d), (c, a), (d, b):
        u, v = tour[cut], tour[(cut + 1) % size]
        state[SAVED] += cost[u * size + v] - cost[u * size + tour[(partner + 1) % size]]
        wake(stack, state, u)
        wake(stack, state, v)
    for first, last in (a, b), (b, c), (c, d), (a, d):  # the three stretches change places
        turn(tour, place, journal, state, first + 1, last)


def shorten(
    tour: list[int],
    place: list[int],
    cost: list[int],
    near: list[int],
    journal: list[int],
    trail: list[int],
    stack: list[int],
    state: list[int],
    work: int,
) -> None:
    """For so much work: kick, make moves while any helps, and go back if the tour is longer."""
    size, end = state[SIZE], state[WORK] + work
    while state[WORK] < end:
        saved, state[LOGGED] = state[SAVED], 0
        if not state[WAITING]:
            kick(tour, place, cost, near, journal, stack, state)
        while state[WAITING] and state[LOGGED] + DEPTH <= MOST_REVERSALS:
            state[WAITING] -= 1
            stop = stack[state[WAITING]]
            stack[size + stop] = 0
            for choice in range(2 * NEIGHBOURS):
                trail[0], trail[1] = stop, tour[(place[stop] + 2 * (choice % 2) - 1) % size]
                moved = deepen(tour, place, cost, near, journal, trail, state, choice // 2)
                for at in range(moved):
                    wake(stack, state, trail[at])
                if moved:
                    break
        if state[SAVED] < saved:
            rewind(tour, place, journal, state, 0)
            state[SAVED] = saved
