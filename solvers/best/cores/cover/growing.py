"""Kernels that find small sets of sites which too little of a fractional core leaves.

A set grows from a seed, always by the site that leaves the least cut. That finds the short cycles
which a 2-edge cover has by themselves, or hanging from one link, in time that is linear.
Where sites fail, it also finds a set that hangs from one site, its *hinge*.
"""

from dataclasses import dataclass
from typing import NamedTuple

NO_HINGE = -1
MOST_SITES = 32  # of a set and its hinge
MOST_NEIGHBOURS = 64  # of a site in a set; a busier one ends the growth
_SETTLED_SITES = 8  # the first sites of a growth that finds nothing are no seeds afterwards
_VIOLATED = 1.9  # a cut must be less
_GAIN = 0.001  # by which a larger set must be better
_CUT_OFF = 0.1  # no larger set will be better than one with so small a cut


@dataclass(slots=True)
class Node:
    """A site of the support. Its neighbours are those from `first` up to `end`."""

    first: int
    end: int
    load: float  # the value of its links
    rise: float  # of the cut, if it joins the set that is growing
    met_by: int  # one more than the seed of the last set that it was in or beside
    is_settled: int  # 1 if it is of no use as a seed


class Growth(NamedTuple):
    """The support of a fractional core, and room to grow a set in it."""

    nodes: list[Node]
    neighbours: list[int]
    values: list[float]  # of the link to each
    frontier: list[int]  # `MOST_SITES * MOST_NEIGHBOURS` long
    members: list[int]  # the sites of all sets that were found, set after set
    sites_fail: bool


def grow(growth: Growth, seed: int, start: int) -> tuple[int, int]:
    """Put the set around `seed` with the least cut in `members`, from `start`.

    Returns its size, which is 0 unless the cut is violated, and its hinge. All links to a hinge
    together count as 1.
    """
    nodes, frontier = growth.nodes, growth.frontier
    nodes[seed].met_by, nodes[seed].rise = seed + 1, nodes[seed].load
    frontier[0], waiting = seed, 1
    size, cut = 0, 0.0
    best_size, best_cut, hinge = 0, _VIOLATED, NO_HINGE
    while waiting and size < MOST_SITES and best_cut > _CUT_OFF:
        for index in range(waiting if growth.sites_fail and size else 0):
            beside = nodes[frontier[index]]
            hinged_cut = 1 + cut - (beside.load - beside.rise) / 2
            if hinged_cut < best_cut - _GAIN:
                best_size, best_cut, hinge = size, hinged_cut, frontier[index]
        pick = 0
        for index in range(1, waiting):
            if nodes[frontier[index]].rise < nodes[frontier[pick]].rise:
                pick = index
        site = frontier[pick]
        node = nodes[site]
        if node.end - node.first > MOST_NEIGHBOURS:
            break
        waiting -= 1
        frontier[pick] = frontier[waiting]
        growth.members[start + size] = site
        size, cut = size + 1, cut + node.rise
        if cut < best_cut - _GAIN:
            best_size, best_cut, hinge = size, cut, NO_HINGE
        for index in range(node.first, node.end):
            other = nodes[growth.neighbours[index]]
            if other.met_by != seed + 1:
                other.met_by, other.rise = seed + 1, other.load
                frontier[waiting] = growth.neighbours[index]
                waiting += 1
            other.rise -= 2 * growth.values[index]
    for index in range(best_size if best_size else min(size, _SETTLED_SITES)):
        nodes[growth.members[start + index]].is_settled = 1
    return best_size, hinge


def grow_all(growth: Growth, seeds: list[int], sizes: list[int], hinges: list[int]) -> None:
    """Note what each seed gives. `members` has room for `MOST_SITES` for each."""
    start = 0
    for index in range(len(seeds)):
        if not growth.nodes[seeds[index]].is_settled:
            sizes[index], hinges[index] = grow(growth, seeds[index], start)
            start += sizes[index]
