"""Adding cables to a design until it meets the needs."""

from collections.abc import Generator, Sequence
from heapq import heapify, heappop, heappush
from itertools import count

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.best.whole.breaches import Breach, Inspection
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.best.whole.scenarios import Scenarios

_PATIENT_ROUNDS = 6  # after which a cut that moves on by a link a round is worth a longer path


def mend(all_needs: Sequence[Needs], kept: Mask, weights: Floats) -> Generator[int, None, Mask]:
    """Cross each breach by the lightest path, round after round. Yields the work."""
    mender = _Mender(all_needs[0].graph.scenarios, kept, weights)
    for needs in all_needs:
        for paths in sorted(needs.classes, reverse=True):  # cycles first, which trees then join
            own = Needs(needs.graph, [group for group in needs.groups if group.paths == paths])
            for number in count():
                if not (yield from mender.round(own, is_hasty=number >= _PATIENT_ROUNDS)):
                    break
    return np.array(mender.kept)


class _Mender:
    def __init__(self, scenarios: Scenarios, kept: Mask, weights: Floats) -> None:
        cables = scenarios.problem.offer.cables
        self._at_site, self._both_ends = scenarios.at_site, cables.ends.sum(axis=1).tolist()
        self._weights: list[float] = weights.tolist()
        self.kept: list[bool] = kept.tolist()
        self._sources = scenarios.problem.sources
        self._in_design = set(cables.ends[kept].ravel().tolist())

    def round(self, needs: Needs, *, is_hasty: bool) -> Generator[int, None, bool]:
        """Returns whether there was a breach. A hasty path passes the design by, to a demand."""
        stops = {*needs.groups_at, *self._sources, *(() if is_hasty else self._in_design)}
        inspection, added = Inspection(needs, np.array(self.kept, dtype=np.float64)), set[int]()
        for breach in inspection.exact():
            if breach is not None:
                leaving = self._leaving(breach)
                inspection.work += estimates.ear(len(breach.side) + 2 * len(leaving))
                if added.isdisjoint(cable for cable, _ in leaving):
                    added.update(self._cross(breach, leaving, stops))
            if inspection.work > estimates.STEP:
                yield inspection.work
                inspection.work = 0
        yield inspection.work
        return bool(added)

    def _leaving(self, breach: Breach) -> list[tuple[int, int]]:
        """The cables that are spared, each with its end beyond the side."""
        side, taken = breach.side, breach.failed.cables
        arcs = ((c, self._both_ends[c] - site) for site in side for c in self._at_site[site])
        return [(cable, far) for cable, far in arcs if far not in side and cable not in taken]

    def _cross(
        self, breach: Breach, leaving: Sequence[tuple[int, int]], stops: set[int]
    ) -> list[int]:
        """Keep the lightest new path from the side to a stop, or else any cable that leaves it."""
        heap = [(self._weights[c], c, far) for c, far in leaving if not self.kept[c]]
        heapify(heap)
        path, came_by = [heap[0][1]], dict[int, int]()
        while heap:
            distance, cable, site = heappop(heap)
            if came_by.setdefault(site, cable) != cable:
                continue
            if site in stops:
                path = []
                while site in came_by:
                    path.append(came_by[site])
                    self._in_design.add(site)
                    site = self._both_ends[path[-1]] - site
                break
            for onward in self._at_site[site]:
                far = self._both_ends[onward] - site
                is_usable = not (self.kept[onward] or onward in breach.failed.cables)
                if is_usable and far not in came_by and far not in breach.side:
                    heappush(heap, (distance + self._weights[onward], onward, far))
        for cable in path:
            self.kept[cable] = True
        return path
