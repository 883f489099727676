"""Two routes that share no risk group; or else a working route, and ways round its failures.

To find the two is NP-hard, so the search for them is cut off after a fixed amount of work.
"""

from collections import defaultdict
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count

from earwitness.solvers.routes.graph import Graph, Path, inner_sites, weight_of

SEARCH_STEPS = (
    20_000  # the sites that the search for a demand's two routes, or its detours, may visit
)

# A failure is a kind and a number. A link goes by its first edge that the failure takes.
Failure = tuple[int, int]
_GROUP, _SITE, _LINK = range(3)  # in the order in which conflicts are resolved


class Hazards:
    """The failures that take each part of a graph."""

    def __init__(self, graph: Graph) -> None:
        problem, self.graph = graph.problem, graph
        self.of_cable: defaultdict[int, list[Failure]] = defaultdict(list)
        self.of_site: defaultdict[int, list[Failure]] = defaultdict(list)
        self.cables: defaultdict[Failure, list[int]] = defaultdict(list)
        self.sites: defaultdict[Failure, list[int]] = defaultdict(list)
        for group, members in enumerate(problem.risks):
            self._add((_GROUP, group), members.cables, members.sites)
        if problem.failures.sites_fail:
            for site in sorted(set(range(graph.root)).difference(problem.safe.sites)):
                self._add((_SITE, site), (), [site])
        first: dict[tuple[int, int], int] = {}
        for u, v, cable, _, is_safe in graph.edges:
            if not is_safe:
                together = problem.failures.copies_fail_together
                self._add((_LINK, first.setdefault((u, v), cable) if together else cable), [cable])

    def on(self, path: Path, start: int) -> list[Failure]:
        """Those that cut a path: its links', and then its inner sites'."""
        on_links = [each for edge in path for each in self.of_cable.get(edge.cable, ())]
        inner = inner_sites(path, start)
        return on_links + [each for site in inner for each in self.of_site.get(site, ())]

    def way_round(self, start: int, goal: int, failures: Iterable[Failure]) -> Path | None:
        """The shortest path that none of them cuts."""
        cables, sites = set[int](), set[int]()
        for failure in failures:
            cables.update(self.cables[failure])
            sites.update(self.sites[failure])
        return self.graph.shortest(start, goal, cables, sites)

    def _add(self, failure: Failure, cables: Iterable[int], sites: Iterable[int] = ()) -> None:
        for cable in cables:
            self.cables[failure].append(cable)
            self.of_cable[cable].append(failure)
        for site in sites:
            self.sites[failure].append(site)
            self.of_site[site].append(failure)


class RiskSearch:
    """For one demand, from the shortest `pair` that shares no single link or site needlessly."""

    def __init__(self, hazards: Hazards, start: int, goal: int, pair: list[Path]) -> None:
        self._hazards, self._start, self._goal, self._pair = hazards, start, goal, pair
        # Nothing is asked after a failure that takes an end, and nothing helps against some others.
        self._exempt = {each for end in (start, goal) for each in hazards.of_site.get(end, ())}
        self._exempt |= {
            failure
            for failure in self._common(pair[0], pair[-1])
            if failure[0] != _GROUP or self._avoiding([failure]) is None
        }

    def routes(self) -> list[Path]:
        """Two that no avoidable failure cuts both of, if they are found. The working one first."""
        if not self._common(self._pair[0], self._pair[-1]):
            return self._pair
        working = self._avoiding(())
        assert working is not None
        pair = self._best_pair(working)
        return self._with_detours(working) if pair is None else sorted(pair, key=weight_of)

    def _best_pair(self, shortest: Path) -> tuple[Path, Path] | None:
        """Branch on a failure that cuts both routes: the first avoids it, or the second does.

        The case with the shortest routes comes first, so a search that ends is exact. Each new
        route is also given the shortest partner that it has, for a search that is cut off.
        """
        graph, order, tried = self._hazards.graph, count(), set[Path]()
        best: tuple[Path, Path] | None = None

        def complete(path: Path) -> None:
            nonlocal best
            partner = None if path in tried else self._avoiding(self._cutting(path))
            tried.add(path)
            if partner and (best is None or weight_of(path, partner) < weight_of(*best)):
                best = path, partner

        for path in *self._pair, shortest:
            complete(path)
        last_step, least = graph.steps + SEARCH_STEPS, weight_of(*self._pair)
        nothing = frozenset[Failure]()
        cases = [(least, next(order), (nothing, shortest), (nothing, shortest))]
        seen = set()
        while cases and graph.steps < last_step:
            bound, _, first, second = heappop(cases)
            if best is not None and bound >= weight_of(*best):
                break
            if not (conflicts := self._common(first[1], second[1])):
                return first[1], second[1]
            for (avoided, _), other in (first, second), (second, first):
                avoided |= {min(conflicts)}
                if (case := frozenset([avoided, other[0]])) in seen:
                    continue
                seen.add(case)
                if detour := self._avoiding(avoided):
                    bound = max(least, weight_of(detour, other[1]))
                    heappush(cases, (bound, next(order), (avoided, detour), other))
                    complete(detour)
        return best

    def _with_detours(self, working: Path) -> list[Path]:
        """The shortest way round each failure; but once the work runs out, any known one does."""
        graph, failures = self._hazards.graph, dict.fromkeys(self._cutting(working))
        last_step, detours = graph.steps + SEARCH_STEPS, dict[Path, set[Failure]]()
        for failure in failures:
            if graph.steps < last_step or all(failure in cut for cut in detours.values()):
                detour = self._avoiding([failure])
                assert detour is not None
                detours[detour] = set(self._cutting(detour))
        routes, left = [working], set(failures)
        for detour in sorted(detours, key=weight_of):
            if not left <= detours[detour]:
                routes.append(detour)
                left &= detours[detour]
        return routes

    def _cutting(self, path: Path) -> list[Failure]:
        return [each for each in self._hazards.on(path, self._start) if each not in self._exempt]

    def _common(self, first: Path, second: Path) -> set[Failure]:
        return set(self._cutting(first)).intersection(self._cutting(second))

    def _avoiding(self, failures: Iterable[Failure]) -> Path | None:
        return self._hazards.way_round(self._start, self._goal, failures)
