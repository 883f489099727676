"""Sets of sites that about two links leave, and pairs of them. Combs are sums of their rows.

A *domino* is two disjoint sets. Their cut rows and that of their union add up to even coefficients,
and half of that sum says: three links run between the two sets and the other sites.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import chain
from typing import NamedTuple

from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.flows import capacities_of

_MOST_SLACK = 0.7


class Snug(NamedTuple):
    """A row with little slack, which is built only if it is used."""

    parts: tuple[list[int], ...]  # one set, for its cut row, or the two of a domino
    links: frozenset[int]  # those in the row that have a value
    slack: float

    @property
    def sets(self) -> tuple[list[int], ...]:
        """The parts and their union. Half the sum of these sets' rows is this row."""
        return *self.parts, list(chain(*self.parts))


class _Cluster(NamedTuple):
    sites: list[int]
    links: frozenset[int]  # that leave it
    load: float  # their values
    around: dict[int, float]  # the same by neighbouring cluster


def snug_rows(
    members: list[list[int]], ends: Ints, links: Ints, values: Floats, order: Floats
) -> Iterator[Snug]:
    """Merge the nodes of a graph, always where the least leaves the union.

    `members` has each node's sites. The next three are by link, and `order` breaks ties by node.
    """
    leaving: list[set[int]] = [set() for _ in members]
    around = capacities_of(len(members), ends.tolist(), values.tolist())
    for (u, v), link in zip(ends.tolist(), links.tolist(), strict=True):
        leaving[u].add(link)
        leaving[v].add(link)
    clusters: dict[int, _Cluster] = {}
    luck, heap = order.tolist(), list[tuple[float, int, float, int, int]]()
    half = sum(map(len, members)) // 2

    def enter(number: int, new: _Cluster) -> Iterator[Snug]:
        if _is_snug(slack := new.load - 2):
            yield Snug((new.sites,), new.links, slack)
        for other, between in new.around.items():
            if (old := clusters.get(other)) is None:
                continue
            old.around[number] = between
            union, size = new.load + old.load - 2 * between, len(new.sites) + len(old.sites)
            slack = (new.load + old.load + union) / 2 - 3
            are_cuts = min(new.load, old.load, union) > 2 - TOLERANCE
            if are_cuts and _is_snug(slack) and 2 < size <= half:
                yield Snug((old.sites, new.sites), old.links | new.links, slack)
            excess = union - (2 if are_cuts else max(new.load, old.load, 2))
            if excess < 2 * _MOST_SLACK:
                tie = (luck[number] + luck[other]) % 1
                heappush(heap, (round(excess, 3), size, tie, other, number))
        clusters[number] = new

    for node, sites in enumerate(members):
        load = sum(around[node].values())
        yield from enter(node, _Cluster(sites, frozenset(leaving[node]), load, around[node]))
    while heap:
        *_, first, second = heappop(heap)
        if first in clusters and second in clusters:
            one, other = clusters.pop(first), clusters.pop(second)
            neighbours = {key: value for key, value in one.around.items() if key in clusters}
            for key, value in other.around.items():
                if key in clusters:
                    neighbours[key] = neighbours.get(key, 0) + value
            luck.append((luck[first] + luck[second]) % 1)
            load = sum(neighbours.values())
            union = _Cluster(one.sites + other.sites, one.links ^ other.links, load, neighbours)
            yield from enter(len(luck) - 1, union)


def _is_snug(slack: float) -> bool:
    return -TOLERANCE < slack < _MOST_SLACK
