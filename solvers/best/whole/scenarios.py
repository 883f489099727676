"""Failures that take more than one cable. A cut's own count answers for single ones."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.best.branch_cut.rows import Floats, Scenario
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Those of one problem."""

    problem: Problem

    @cached_property
    def is_safe(self) -> Mask:
        """By cable."""
        return np.isin(np.arange(len(self.problem.offer.cables)), self.problem.safe.cables)

    @cached_property
    def at_site(self) -> list[list[int]]:
        """Each site's cables."""
        at_site: list[list[int]] = [[] for _ in self.problem.network.sites]
        for cable, (u, v) in enumerate(self.problem.offer.cables.ends.tolist()):
            at_site[u].append(cable)
            at_site[v].append(cable)
        return at_site

    @cached_property
    def single(self) -> list[Scenario]:
        """Each group; and under site failure each site, and each link with several copies."""
        problem = self.problem
        found = [self.of(risks=[risk]) for risk in range(len(problem.risks))]
        if problem.failures.sites_fail:
            safe, links = (
                set(problem.safe.sites),
                np.unique(problem.offer.cables.link[~self.is_safe]),
            )
            found += (self.of(sites=[s]) for s in range(len(self.at_site)) if s not in safe)
            found += (self.of(links=[k]) for k in links[problem.offer.copies[links] > 1].tolist())
        return [scenario for scenario in found if scenario.cables]

    @cached_property
    def taking(self) -> dict[int, list[Scenario]]:
        """By cable: those of `single` that take it."""
        taking = defaultdict(list)
        for scenario in self.single:
            for cable in scenario.cables:
                taking[cable].append(scenario)
        return dict(taking)

    def of(
        self, links: Sequence[int] = (), sites: Sequence[int] = (), risks: Sequence[int] = ()
    ) -> Scenario:
        """These fail together. Each of the network's `links` has a copy that is not safe."""
        groups = [self.problem.risks[risk] for risk in risks]
        down = frozenset(sites).union(*(group.sites for group in groups))
        copies = list(map(self._unsafe_copies, links))
        cables = chain(*copies, *(g.cables for g in groups), *map(self.at_site.__getitem__, down))
        named = tuple(own[0] for own in copies)
        return Scenario(named, tuple(sites), tuple(risks), down, frozenset(cables))

    def of_cable(self, cable: int) -> Scenario:
        """Its own failure. It is not safe."""
        if self.problem.failures.copies_fail_together:
            return self.of(links=[int(self.problem.offer.cables.link[cable])])
        return Scenario((cable,), cables=frozenset([cable]))

    def heavy(self, capacity: Floats) -> list[Scenario]:
        """Those of `single` that can break a demand whose cuts all have a capacity of 2.

        A site can be put on either side of a cut, which so loses at most half its load.
        """
        cables, owner, least = self._members
        load = np.bincount(owner, capacity[cables], minlength=len(least))
        return [self.single[position] for position in np.flatnonzero(load > least).tolist()]

    @cached_property
    def _members(self) -> tuple[Ints, Ints, Floats]:
        sources = set(self.problem.sources)
        cables = np.fromiter(chain.from_iterable(each.cables for each in self.single), np.int64)
        owner = np.arange(len(self.single)).repeat([len(each.cables) for each in self.single])
        least = [2 if each.sites and sources.isdisjoint(each.sites) else 1 for each in self.single]
        return cables, owner, np.array(least) + TOLERANCE

    def _unsafe_copies(self, link: int) -> list[int]:
        first, end = self.problem.offer.cables.link.searchsorted([link, link + 1]).tolist()
        return [cable for cable in range(first, end) if not self.is_safe[cable]]
