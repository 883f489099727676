"""Dropping the cables that a design can do without."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import NOTHING_FAILS, Scenario
from earwitness.solvers.best.whole.breaches import Inspection
from earwitness.solvers.best.whole.circulation import cuts_among
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.routing import Router


def prune(all_needs: Sequence[Needs], kept: Mask, order: Iterable[int]) -> Iterator[int]:
    """Try these cables in turn. `kept` meets the needs after each step, whose work is yielded."""
    tests: list[_OneFailure | _ManyFailures] = []
    for needs in all_needs:
        many = [group for group in needs.groups if group.paths > 2]
        tests += [_OneFailure(needs, kept)]
        tests += [_ManyFailures(Needs(needs.graph, many), kept)] if many else []
        yield estimates.circulation(needs.graph.hub, len(kept))
    for cable in order:
        if all(test.can_spare(cable) for test in tests):
            kept[cable] = False
            for test in tests:
                test.drop(cable)
        yield estimates.pruning(sum(test.visits for test in tests))
        for test in tests:
            test.visits = 0


class _OneFailure:
    """A circulation that follows the design. It shows each cut that dropping a cable leaves."""

    def __init__(self, needs: Needs, kept: Mask) -> None:
        self._needs, self._graph = needs, needs.graph
        self._marks = needs.graph.circulation(kept).marks
        self._ends: list[list[int]] = needs.graph.ends.tolist()
        self._around: list[dict[int, int]] = [{} for _ in range(needs.graph.hub + 1)]
        for link in sorted(self._marks):
            u, v = self._ends[link]
            self._around[u][link], self._around[v][link] = v, u
        self._sturdy: list[bool] = needs.graph.sturdy.tolist()
        self._paths: list[int] = needs.paths_at.tolist()
        self._protects = max(self._paths) > 1
        self._cycle: list[int] = []  # through the cable that was last tried
        self.visits = 0

    def can_spare(self, cable: int) -> bool:
        """Whether every demand still survives any one failure."""
        mark, self._cycle = self._marks[cable], []
        if not mark:
            return not self._parts_a_demand(cable, 1, NOTHING_FAILS)
        for site in self._ends[cable]:
            left = self._around[site].keys() - {cable}
            if len(left) == 1 and self._paths[site] > 1 and self._can_fail(*left):
                return False
        self._cycle = self._way_round(cable)
        if not self._protects:
            return True
        marks, scenarios = self._marks, self._graph.scenarios
        for link in self._cycle:
            if marks[link] == mark and self._can_fail(link):
                failed = Scenario((link,), cables=frozenset([link]))
                if self._parts_a_demand(cable, 2, failed):
                    return False
        hit = dict.fromkeys(each for link in self._cycle for each in scenarios.taking.get(link, ()))
        for scenario in (each for each in hit if cable not in each.cables):
            own = [marks[link] for link in scenario.cables if link in marks]
            self.visits += 2 * len(own)
            is_cut = any(cut >> len(own) for cut in cuts_among([*own, mark]))
            if is_cut and self._parts_a_demand(cable, 2, scenario):
                return False
        return True

    def drop(self, cable: int) -> None:
        """That which was last tried. Its mark goes round its cycle."""
        mark = self._marks.pop(cable)
        for link in self._cycle:
            self._marks[link] ^= mark
        for site in self._ends[cable]:
            del self._around[site][cable]

    def _can_fail(self, link: int) -> bool:
        return link < len(self._sturdy) and not self._sturdy[link]

    def _way_round(self, cable: int) -> list[int]:
        """A short path between its ends, which are searched from in turn."""
        came_by: list[dict[int, int]] = [{site: cable} for site in self._ends[cable]]
        waiting = [deque([site]) for site in self._ends[cable]]
        while True:
            own = 0 if len(came_by[0]) <= len(came_by[1]) else 1
            for link, site in self._around[waiting[own].popleft()].items():
                if link != cable and site not in came_by[own]:
                    came_by[own][site] = link
                    waiting[own].append(site)
                    if site in came_by[1 - own]:
                        self.visits += sum(map(len, came_by))
                        return [link for way in came_by for link in self._back(site, way, cable)]

    def _back(self, site: int, came_by: dict[int, int], cable: int) -> Iterator[int]:
        while (link := came_by[site]) != cable:
            yield link
            site = self._around[site][link]

    def _parts_a_demand(self, cable: int, paths: int, failed: Scenario) -> bool:
        """Where the cable is all that joins its ends after the failure."""
        needs, sides = self._needs, [[site] for site in self._ends[cable]]
        seen, groups = set(self._ends[cable]), [set[int](), set[int]()]
        for position in range(len(self._around)):
            for own, side in enumerate(sides):
                if position == len(side):
                    return needs.lost(set(side), paths, failed) is not None
                self.visits += 2
                if self._paths[site := side[position]] >= paths:
                    for group in needs.groups_at.get(site, ()):
                        if group in groups[1 - own] and needs.groups[group].paths >= paths:
                            return True
                        groups[own].add(group)
                for link, other in self._around[site].items():
                    if other not in seen and link not in failed.cables:
                        seen.add(other)
                        side.append(other)
        raise AssertionError("one side is no larger than the other")


class _ManyFailures:
    """No demand loses a path with a cable whose ends keep as many as any needs."""

    def __init__(self, needs: Needs, kept: Mask) -> None:
        scenarios = needs.graph.scenarios
        self._needs, self._kept, self._paths = needs, kept, int(needs.paths_at.max())
        self._problem, self._is_safe = scenarios.problem, scenarios.is_safe
        self._copies = defaultdict[int, set[int]](set)
        self._link: list[int] = self._problem.offer.cables.link.tolist()
        for cable in np.flatnonzero(kept).tolist():
            self._copies[self._link[cable]].add(cable)
        rooms = [self._room(link) for link in range(len(self._problem.network.links))]
        self._router = Router(self._problem, np.array(rooms))
        self.visits = 0

    def can_spare(self, cable: int) -> bool:
        """Where its ends do not, and are no demand themselves, the whole design is inspected."""
        link, (u, v) = self._link[cable], self._needs.graph.ends[cable].tolist()
        self._router.keep(link, self._room(link, without=cable))
        sent, _, near = self._router.send(u, v, self._paths)
        self._router.keep(link, self._room(link))
        self.visits += self._router.visits
        if sent == self._paths:
            return True
        if self._problem.asked(u, v) > sent and not self._problem.demands.where_possible:
            return False
        sites, _ = self._router.cut(near)
        side, down = set(self._router.side(near)), frozenset(np.flatnonzero(sites).tolist())
        has_source = self._needs.graph.to_sources and not side.isdisjoint(self._problem.sources)
        if not has_source and self._needs.lost(side, int(sent) + 1, Scenario(down=down)):
            return False
        trial = self._kept.astype(np.float64)
        trial[cable] = 0
        inspection = Inspection(self._needs, trial)
        holds = not any(inspection.exact())
        self.visits += inspection.work
        return holds

    def drop(self, cable: int) -> None:
        """For good."""
        self._copies[link := self._link[cable]].remove(cable)
        self._router.keep(link, self._room(link))

    def _room(self, link: int, without: int | None = None) -> int:
        copies = self._copies.get(link, set()) - {without}
        if any(self._is_safe[cable] for cable in copies):
            return self._paths
        return len(copies) if self._problem.copies_protect else min(len(copies), 1)
