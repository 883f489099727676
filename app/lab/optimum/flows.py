"""The cuts of the relaxation as flows. Shares meet every cut just if they carry each flow."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from itertools import pairwise
from typing import NamedTuple

from earwitness.lab.optimum.definition import Pair, members
from earwitness.lab.optimum.wide import Demand, Failure, WideNeeds


class Flow(NamedTuple):
    """After the failure, so much must get from one site to a set of sites."""

    failure: Failure
    start: int
    ends: int
    amount: int

    def must_leave(self, side: int) -> bool:
        """Whether this set of living sites holds the start, and none of the ends."""
        return bool(side >> self.start & 1) and not side & (self.ends | self.failure.sites)


def flows_of(needs: WideNeeds) -> Iterator[Flow]:
    """Enough flows to stand for every demand after every list of failures."""
    for count in range(needs.paths):
        demands = list(enumerate(needs.levels[count:], start=1))[::-1]
        demands += [(1, needs.connection)] if count == 0 else []
        # A failed link takes a share of at most 1 from a cut, and 1 from what the cut must have.
        # So its rows follow from the others, unless they change what a safe link counts.
        failing = needs.network if needs.safe.links else [0] * len(needs.network)
        for failure in needs.lists(failing, count):
            yield from _flows_after(failure, demands, needs.sources)


def _flows_after(
    failure: Failure, demands: list[tuple[int, Demand]], sources: int
) -> Iterator[Flow]:
    """The demands come with their amounts, largest first.

    A cut between two sites also parts some two that follow each other in any chain between them.
    So a pair needs no flow if it is chained by pairs that have one, of at least its amount.
    """
    alive, supplied = ~failure.sites, 0
    chained = [1 << site for site in range(len(demands[0][1].partners))]
    for amount, demand in demands:
        for site in members(demand.supply & alive & ~supplied & ~sources):
            yield Flow(failure, site, sources & alive, amount)
        supplied |= demand.supply
        for site, partners in enumerate(demand.partners):
            for other in members(partners & alive if alive >> site & 1 else 0):
                if chained[site] != chained[other]:
                    yield Flow(failure, other, 1 << site, amount)
                    both = chained[site] | chained[other]
                    for member in members(both):
                        chained[member] = both


def narrow_side(flow: Flow, shares: Mapping[Pair, int], whole: int, safe: Set[Pair]) -> int:
    """A set of sites that the flow must leave and cannot, or 0 if it gets through.

    A share of 1 is given as `whole`. This is the method of Edmonds and Karp. On graphs as small as
    the lab's it is some six times as quick as networkx, and a climb asks for many thousand flows.
    """
    room: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for (u, v), share in shares.items():
        if (u, v) not in flow.failure.links and not flow.failure.sites & (1 << u | 1 << v):
            room[u][v] = room[v][u] = share * flow.amount if (u, v) in safe else share
    missing = flow.amount * whole
    while missing > 0:
        paths = _shortest_paths(room, flow.start)
        end = next((site for site in paths if flow.ends >> site & 1), None)
        if end is None:
            return sum(1 << site for site in paths)
        sent = min(room[u][v] for u, v in pairwise(paths[end]))
        for u, v in pairwise(paths[end]):
            room[u][v] -= sent
            room[v][u] += sent
        missing -= sent
    return 0


def _shortest_paths(room: Mapping[int, Mapping[int, int]], start: int) -> dict[int, list[int]]:
    """To each site that can be reached where there is room, nearest first."""
    paths, queue = {start: [start]}, [start]
    for site in queue:
        for other, left in room[site].items():
            if left and other not in paths:
                paths[other] = [*paths[site], other]
                queue.append(other)
    return paths
