"""Improving a design's rings: drop a stretch of one, and protect its ends in a cheaper way.

A *chain* is a path of ring links between sites that are protected or on more than two of them. If
its two ends still have two disjoint paths without it, so has every pair that had.
"""

from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.rings.search.designs import rings_of
from earwitness.solvers.best.rings.search.detours import Detours

_PATIENCE = 1000  # sites that the search for a detour may visit


class Exchange:
    """A design that is feasible after every step, and never costs more."""

    def __init__(self, block: PricedBlock, detours: Detours, kept: Ints) -> None:
        self._block, self._detours = block, detours
        detours.admit(kept)
        # Of two designs with one cost, that with fewer links is to be preferred.
        self._worth = block.costs + 1 / (2 * block.size)
        price = self._worth.copy()
        price[kept] = 0
        self._price: list[float] = price.tolist()  # of using each link
        self._degree: list[int] = np.bincount(block.links[kept].ravel(), None, block.size).tolist()
        self._rings: list[dict[int, int]] = [{} for _ in self._degree]  # neighbour by link
        rings = rings_of(block, kept)
        self._waiting = deque[int]()
        for link in rings[np.argsort(-block.costs[rings], kind="stable")].tolist():
            self._make_ring(link)

    @property
    def kept(self) -> Ints:
        """The design."""
        return np.flatnonzero(np.equal(self._price, 0))

    def steps(self, trusted: Iterable[int] = ()) -> Iterator[int]:
        """Tries each chain once, dearest first, unless its links are trusted. Yields the work."""
        tried = set(trusted)
        while self._waiting:
            link = self._waiting.popleft()
            if link not in tried and link in self._rings[self._block.links[link, 0]]:
                before = self._detours.visits
                sites, links = self._chain(link)
                if not self._replace(sites, links):
                    tried.update(links)
                yield estimates.exchange(len(links), self._detours.visits - before)

    def _chain(self, link: int) -> tuple[list[int], list[int]]:
        """The sites and the links of the chain through a link, in order."""
        sites, links = self._block.links[link].tolist(), [link]
        for _ in range(2):
            while (
                len(onward := self._rings[sites[-1]]) == 2
                and not self._block.terminal[sites[-1]]
                and sites[-1] != sites[0]
            ):
                links.append(next(each for each in onward if each != links[-1]))
                sites.append(onward[links[-1]])
            sites.reverse()
            links.reverse()
        return sites, links

    def _replace(self, sites: list[int], links: list[int]) -> bool:
        """Try to do without the dearest stretch of a chain that no other site hangs from."""
        stretches = [[links[0]]]
        for site, link in zip(sites[1:], links[1:], strict=False):
            if self._degree[site] > 2 or self._block.required[site]:
                stretches.append([])
            stretches[-1].append(link)
        worth = self._worth.data
        dropped = max(stretches, key=lambda stretch: sum(map(worth.__getitem__, stretch)))
        saved = sum(map(worth.__getitem__, dropped))
        for link in dropped:
            self._price[link] = np.inf
        paths: set[int] | None = set()
        if sites[0] != sites[-1]:
            # The search is from the end with fewer ways out, where it fails soonest.
            source, sink = sorted((sites[0], sites[-1]), key=self._degree.__getitem__)
            limit = saved - 1 / (4 * self._block.size)
            paths = self._detours.two_paths(source, {sink}, self._price, limit, _PATIENCE)
        for link in dropped:
            self._price[link] = 0
        if paths is None or self._cost(paths) > self._block.costs[dropped].sum():
            return False
        for link, u, v in zip(links, sites, sites[1:], strict=False):
            del self._rings[u][link], self._rings[v][link]
        for link in dropped:
            self._keep(link, False)
        for link in sorted(paths):
            if self._price[link]:
                self._keep(link, True)
            self._make_ring(link)
        return True

    def _cost(self, links: set[int]) -> int:
        """That of the new links among these, free of rounding."""
        return int(self._block.costs[[link for link in links if self._price[link]]].sum())

    def _keep(self, link: int, kept: bool) -> None:
        self._price[link] = 0 if kept else float(self._worth[link])
        for site in self._block.links[link].tolist():
            self._degree[site] += 1 if kept else -1

    def _make_ring(self, link: int) -> None:
        u, v = self._block.links[link].tolist()
        if link not in self._rings[u]:
            self._rings[u][link], self._rings[v][link] = v, u
            self._waiting.append(link)
