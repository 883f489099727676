"""The cheapest two disjoint paths, by Suurballe's method. A search stays near where it starts."""

import math
from collections.abc import Container, Sequence
from heapq import heappop, heappush

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints

Step = tuple[int, ...]  # the site before, and the one or two links from there


class Detours:
    """Searches along some of a block's links, and counts the links that it looks at."""

    def __init__(self, block: Block) -> None:
        self._by_site = block.failures.sites_fail
        self._ends, self._usable = block.links, np.zeros(len(block.links), dtype=np.bool_)
        self._around: list[list[tuple[int, int]]] = [[] for _ in range(block.size)]
        self.visits = 0

    def admit(self, links: Ints) -> None:
        """Search along these distinct links too."""
        new = links[~self._usable[links]]
        self._usable[new] = True
        for link, (u, v) in zip(new.tolist(), self._ends[new].tolist(), strict=True):
            self._around[u].append((v, link))
            self._around[v].append((u, link))

    def two_paths(
        self,
        source: int,
        sinks: set[int],
        price: Sequence[float],
        limit: float = math.inf,
        patience: float = math.inf,
    ) -> set[int] | None:
        """The links of two paths to the sinks, if they cost less than `limit` together.

        Under site failure they share no site but the source, and a lone sink. Each search gives
        up after `patience` sites.
        """
        end, near, came = self._search(source, sinks, price, limit / 2, patience, {}, 0, {})
        if end is None:
            return None
        links, back, site = set(), {}, end
        while site != source:
            back[site] = came[site]
            site, link = came[site]
            links.add(link)
        far = near[end]
        last, _, came = self._search(
            source, sinks, price, limit - 2 * far, patience, near, far, back
        )
        if last is None:
            return None
        while last != source:  # where the second path runs back along the first, both cancel
            last, *used = came[last]
            links.symmetric_difference_update(used)
        return links

    def _search(
        self,
        source: int,
        sinks: set[int],
        price: Sequence[float],
        limit: float,
        patience: float,
        near: dict[int, float],
        far: float,
        back: dict[int, Step],
    ) -> tuple[int | None, dict[int, float], dict[int, Step]]:
        """Dijkstra's method beside a first path, given by the step `back` from each of its sites.

        Prices are reduced by that search's distances, `near` or else `far`, so that a step back
        costs nothing. Returns the nearest sink, the distances, and the step to each site.
        """
        taken: Container[int] = {step[1] for step in back.values()}
        shared = sinks if len(sinks) == 1 else ()
        settled: dict[int, float] = {}
        best: dict[int, float] = {source: 0}
        came: dict[int, Step] = {}
        # Of equal sites the oldest goes first, which keeps a search along free links local.
        heap: list[tuple[float, int, int]] = [(0, 0, source)]
        age = 0
        while heap and len(settled) < patience:
            distance, _, site = heappop(heap)
            if site in settled:
                continue
            settled[site] = distance
            if site in sinks:
                return site, settled, came
            if site in back and distance < best.get(before := back[site][0], limit):
                best[before], came[before] = distance, (site, back[site][1])
                heappush(heap, (distance, age := age + 1, before))
            distance += near.get(site, far)
            self.visits += 2 + len(self._around[site])
            for head, link in self._around[site]:
                total = distance + price[link] - near.get(head, far)
                step: Step = site, link
                if self._by_site and head in back and head not in shared:
                    head, *behind = back[head]  # the site is in use, so the path must turn back
                    step = site, link, *behind
                if total < best.get(head, limit) and link not in taken and head not in settled:
                    best[head], came[head] = total, step
                    heappush(heap, (total, age := age + 1, head))
        return None, settled, came
