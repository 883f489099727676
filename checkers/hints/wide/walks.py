"""Walks that show what a need withstands (Walks.v). Each lists its cables from the last."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Sequence
from functools import cache, cached_property, lru_cache
from heapq import heappop, heappush
from itertools import pairwise

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.checkers.hints.wide.naming import need
from earwitness.checkers.rules.flows import SOURCES, Residual
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.trusted.terms import Term

Walk = list[int]

_REMEMBERED_GOALS = 64  # whose distances are kept; most needs lead to one of a few


class Walker:
    """Finds walks along some of the cables. No partner stands for the sources."""

    def __init__(self, hazards: Hazards, usable: Mask) -> None:
        self._hazards, self._problem, self._usable = hazards, hazards.problem, usable
        self._taken_by: Callable[[Failure], set[int]] = cache(hazards.cables_of)
        self._distances = lru_cache(_REMEMBERED_GOALS)(self._distances_to)
        self._found: dict[tuple[int, int | None], int] = {}
        self.ways: list[Term] = []  # for each need that `paths` was asked about

    def paths(self, site: int, partner: int | None) -> int:
        """How many the need has, up to as many as it is asked. `ways` then shows that."""
        key = (site, partner) if partner is None or site < partner else (partner, site)
        if key not in self._found:
            find = self._round_groups if self._problem.risks else self._disjoint
            self._found[key], share, walks = find(site, partner, self._problem.asked(*key))
            trails = list(map(names, walks))
            self.ways.append(("Ways", need(site, partner), self._found[key], share, trails))
        return self._found[key]

    def avoiding(self, site: int, partner: int | None, failed: Sequence[Failure]) -> Walk:
        """One walk that these failures spare, or an empty one."""
        return self._search(site, partner, set[int]().union(*map(self._taken_by, failed))) or []

    def least_cut(
        self, site: int, partner: int | None, paths: int
    ) -> tuple[set[int], list[Failure]]:
        """For a need that has just so many paths: the site's side, and as many failures."""
        side, sites = self._flows.least_cut(site, partner, paths)
        cables, hazards = self._problem.offer.cables, self._hazards
        leaving = {
            int(cables.link[cable])
            for near in side
            for cable, far in self._around[near]
            if far not in side and far not in sites
        }
        failed = [failure for link in sorted(leaving) for failure in hazards.of_link(link)]
        return side, failed + [Failure("site", each) for each in sorted(sites - {SOURCES})]

    def _disjoint(self, site: int, partner: int | None, asked: int) -> tuple[int, int, list[Walk]]:
        """The paths, the most walks that one failure takes, and the walks."""
        plenty = len(self._usable) + 1  # only a walk that nothing can break has so many paths
        with self._flows.flow(site, partner, min(asked, plenty)) as sent:
            found = sum(amount for _, amount in sent)
        if found == plenty:
            exposed = {c for c in range(plenty - 1) if self._failures_of(c, site, partner)}
            return asked, 0, [self._search(site, partner, exposed) or []]
        onward, walks = self._steps(sent), []
        for _ in range(found):
            at, walk = site, []
            while at != partner and (step := onward[at].pop())[0] != SOURCES:
                at = step[0]
                walk.append(step[1])
            walks.append(walk[::-1])
        return found, 1, walks

    def _steps(self, sent: Sequence[tuple[Sequence[int], int]]) -> dict[int, list[tuple[int, int]]]:
        """By site: the next site and the cable, for each unit of flow that is not sent back."""
        size, is_safe = len(self._problem.network.sites), self._hazards.is_safe
        net = Counter[tuple[int, int]]()
        for path, amount in sent:
            for tail, head in pairwise(node if node == SOURCES else node % size for node in path):
                net[tail, head] += amount
                net[head, tail] -= amount
        onward = defaultdict[int, list[tuple[int, int]]](list)
        for (tail, head), amount in (+net).items():
            copies = [cable for cable, far in self._around[tail] if far == head]
            shared = [SOURCES] if head == SOURCES else [c for c in copies if is_safe[c]]
            # What cannot fail carries all the units. Any other cable carries one.
            used = [shared[0]] * amount if shared else copies[:amount]
            onward[tail] += [(head, cable) for cable in used]
        return onward

    def _round_groups(
        self, site: int, partner: int | None, asked: int
    ) -> tuple[int, int, list[Walk]]:
        """Likewise with risk groups: one walk, and more until no failure takes them all."""
        if (first := self._search(site, partner, ())) is None:
            return 0, 1, []

        def hitting(walk: Walk) -> set[Failure]:
            return set[Failure]().union(*(self._failures_of(c, site, partner) for c in walk))

        walks, common = [first], hitting(first)
        while common and asked > 1:
            exposed = set[int]().union(*map(self._taken_by, common))
            walk = self._search(site, partner, self._taken_by(min(common)), exposed)
            if walk is None:
                break
            walks.append(walk)
            common &= hitting(walk)
        return (1, 1, [first]) if common else (2, len(walks) - 1, walks)

    def _failures_of(self, cable: int, site: int, partner: int | None) -> set[Failure]:
        """Those that take the cable, and no end of the need."""
        hazards, ends = self._hazards, self._hazards.ends[cable]
        failures = {Failure("site", end) for end in ends}
        if not hazards.is_safe[cable]:
            copies = hazards.of_link(int(self._problem.offer.cables.link[cable]))
            is_together = self._problem.failures.copies_fail_together
            failures.update(copies if is_together else [Failure("link", cable)])
        failures.update(self._groups_of[cable])
        return {
            failure
            for failure in failures
            if hazards.can_happen(failure) and {site, partner}.isdisjoint(hazards.sites_of(failure))
        }

    def _search(
        self, site: int, partner: int | None, barred: Container[int], shunned: Container[int] = ()
    ) -> Walk | None:
        """With the fewest shunned cables, and always on from the site that is nearest the goal."""
        distance, came_by = self._distances(partner), dict[int, tuple[int, int]]()
        waiting = [(0, distance[site], site, site, 0)] if site in distance else []
        while waiting:
            count, left, at, before, cable = heappop(waiting)
            if at in came_by:
                continue
            came_by[at] = before, cable
            if not left:
                walk = []
                while at != site:
                    at, cable = came_by[at]
                    walk.append(cable)
                return walk
            for cable, far in self._around[at]:
                if far not in came_by and cable not in barred:
                    heappush(waiting, (count + (cable in shunned), distance[far], far, at, cable))
        return None

    def _distances_to(self, partner: int | None) -> dict[int, int]:
        reached = list(self._problem.sources) if partner is None else [partner]
        distance = dict.fromkeys(reached, 0)
        for site in reached:
            for _, far in self._around[site]:
                if far not in distance:
                    distance[far] = distance[site] + 1
                    reached.append(far)
        return distance

    @cached_property
    def _around(self) -> list[list[tuple[int, int]]]:
        """By site: each usable cable, and its far end."""
        around: list[list[tuple[int, int]]] = [[] for _ in self._problem.network.sites]
        for cable in np.flatnonzero(self._usable).tolist():
            u, v = self._hazards.ends[cable]
            around[u].append((cable, v))
            around[v].append((cable, u))
        return around

    @cached_property
    def _groups_of(self) -> dict[int, list[Failure]]:
        groups = defaultdict(list)
        for number in range(len(self._problem.risks)):
            for cable in self._taken_by(risk := Failure("risk", number)):
                groups[cable].append(risk)
        return groups

    @cached_property
    def _flows(self) -> Residual:
        return self._hazards.flows(self._usable)


def names(walk: Walk) -> list[int]:
    """Cables as the claim's links."""
    return [cable + 1 for cable in walk]
