"""Every graph on a few sites, once for each isomorphism class, in constant memory.

This is orderly generation (Read, 1978; Faradzev, 1978). A numbered graph's code lists, site by
site, its links to the earlier sites. Of all numberings of a graph, that with the largest code is
canonical. Without its last site it is canonical too, and connected if it was, so extending only
canonical graphs reaches each class exactly once, and nothing needs to be remembered.
"""

from collections.abc import Iterator
from itertools import chain

from earwitness.lab.optimum.definition import Neighbours, members, pieces

# How many graphs of each kind have 1, 2, ... sites (OEIS A000088, A001349 and A002218).
COUNTS = {
    "graphs": [1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168, 1018997864, 165091172592],
    "connected": [1, 1, 2, 6, 21, 112, 853, 11117, 261080, 11716571, 1006700565, 164059830476],
    "2-connected": [0, 0, 1, 3, 10, 56, 468, 7123, 194066, 9743542, 900969091, 153620333545],
}
MOST_SITES = len(COUNTS["graphs"])

# For each site, its earlier neighbours as a binary number whose first digit is site 0.
Code = tuple[int, ...]


def codes(size: int, *, connected: bool) -> Iterator[Code]:
    """The canonical graphs on so many sites."""
    level: Iterator[Code] = iter([()])
    for _ in range(size):
        level = chain.from_iterable(extensions(code, connected=connected) for code in level)
    return level


def extensions(code: Code, *, connected: bool) -> Iterator[Code]:
    """The canonical graphs that have this one and one more site."""
    if not code:
        yield (0,)
        return
    # Any larger row would make a larger code by changing places with the one before.
    for row in range(int(connected), 2 * code[-1] + 2):
        if _is_canonical(longer := (*code, row)):
            yield longer


def decode(code: Code) -> Neighbours:
    """The graph that a code describes."""
    graph = [0] * len(code)
    for site, row in enumerate(code):
        for digit in members(row):
            graph[site] |= 1 << site - 1 - digit
            graph[site - 1 - digit] |= 1 << site
    return graph


def is_two_connected(graph: Neighbours) -> bool:
    """Whether there are three sites or more, and they stay connected without any one."""
    without_one = ((1 << len(graph)) - 1 ^ 1 << site for site in range(len(graph)))
    return len(graph) > 2 and all(next(pieces(graph, alive)) == alive for alive in without_one)


def _is_canonical(code: Code) -> bool:
    """Try each numbering for as long as its code equals this one; none may exceed it."""
    graph = decode(code)
    # Sites with the same neighbours can change places, so only one order of them is tried.
    earlier_twins = [
        sum(1 << u for u in range(v) if not (graph[u] ^ graph[v]) & ~(1 << u | 1 << v))
        for v in range(len(graph))
    ]
    waiting: list[tuple[Code, int]] = [((), (1 << len(graph)) - 1)]
    while waiting:
        placed, unplaced = waiting.pop()
        tied, links = unplaced, graph[len(placed)]
        for position, site in enumerate(placed):
            if links >> position & 1:
                tied &= graph[site]
            elif tied & graph[site]:
                return False
        if len(placed) + 1 < len(graph):
            for site in members(tied):
                if not earlier_twins[site] & unplaced:
                    waiting.append(((*placed, site), unplaced ^ 1 << site))
    return True
