"""Forced links and chains of degree 2, as a substitution that proofs can follow.

At a site with two links, x = y = x' in every core. A whole chain is therefore one variable, or the
constant 1 if it holds a site of requirement 2. The linear program sees one column for each such
class, and `Substitution.lift` adds the rows that justify it.
"""

from collections import defaultdict
from heapq import heapify, heappop, heappush

import numpy as np

from earwitness.solvers.best.branch_cut.rows import ONE, Form, Row, combine
from earwitness.solvers.best.cores.rows import CoreRows


class Substitution:
    """Classes of equal variables. Each is named by one member, its leader."""

    def __init__(self, core: CoreRows) -> None:
        # equal[a][b] lists rows whose sum is b - a.
        equal: defaultdict[int, dict[int, list[Row]]] = defaultdict(dict)
        for site, links in enumerate(core.incident):
            if len(links) == 2:
                y, (first, second) = core.y[site], links.values()
                for link, other in (first, second), (second, first):
                    equal[link][y] = [core.end(link, site)]
                    equal[y][link] = [core.degrees[site], core.end(other, site)]
        self._equal = equal
        # For each variable but the leaders: (order, itself, the next on the way to its leader).
        self._steps: dict[int, tuple[int, int, int]] = {}
        self._leader: dict[int, int] = {}
        self.leaders: list[int] = []  # one for each column
        for leader in (ONE, *core.objective):
            if leader not in self._leader:
                self._claim(leader)
        self.leaders.remove(ONE)
        column = {leader: position for position, leader in enumerate(self.leaders)} | {ONE: ONE}
        variables = range(len(core.block.links) + len(core.y))
        self.columns = np.array([column[self._leader.get(v, ONE)] for v in variables])

    def lift(self, terms: dict[Row, int], target: Form) -> tuple[dict[Row, int], Form]:
        """Extend `terms` until they match `target` at every variable but the leaders.

        Returns the terms, and what is left of the target once they are subtracted.
        """
        left = combine((row, -multiplier) for row, multiplier in terms.items())
        for variable, coefficient in target.items():
            left[variable] += coefficient
        lifted = dict(terms)
        waiting = [self._steps[v] for v, amount in left.items() if amount and v in self._steps]
        heapify(waiting)
        while waiting:
            _, variable, before = heappop(waiting)
            if amount := left.pop(variable, 0):
                left[before] += amount
                if before in self._steps:
                    heappush(waiting, self._steps[before])
                rows = (
                    self._equal[before][variable] if amount > 0 else self._equal[variable][before]
                )
                for row in rows:
                    lifted[row] = lifted.get(row, 0) + abs(amount)
        return lifted, left

    def _claim(self, leader: int) -> None:
        self.leaders.append(leader)
        self._leader[leader] = leader
        members = [leader]
        for member in members:
            for variable in self._equal.get(member, ()):
                if variable not in self._leader:
                    self._leader[variable] = leader
                    self._steps[variable] = -len(self._steps), variable, member
                    members.append(variable)
