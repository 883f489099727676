"""Finding the cuts that a fractional design crosses less than it secures a site beyond them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import (
    EPSILON,
    NOTHING_FAILS,
    Floats,
    Row,
    Scenario,
    vector_of,
)
from earwitness.solvers.best.branch_cut.separation.flows import TOLERANCE
from earwitness.solvers.best.rings.reaching import Reacher
from earwitness.solvers.best.stakes.rows import StakeRows
from earwitness.solvers.best.whole.breaches import Breach
from earwitness.solvers.best.whole.shrunk import BATCH, Shrunk

_ROWS_A_SITE = 4  # at one point
_LEVELS = 6  # decimals; sites that are secured so far alike share one graph

Rows = Iterator[Row | None]  # None is a chance to stop


@dataclass(frozen=True, eq=False)
class Ground:
    """What the `free` cables, which every point has, leave to be decided."""

    rows: StakeRows
    free: Mask

    @cached_property
    def tight(self) -> Mask:
        """By link of the graph: whether no cut that is too thin crosses it."""
        graph = self.rows.stakes.graph
        tight = np.append(self.free & graph.sturdy, np.ones(len(graph.ends) - len(self.free), bool))
        tight[[link for link, mark in graph.circulation(self.free).marks.items() if mark]] = True
        return tight | self.rows.stakes.needs.aside

    @cached_property
    def scenarios(self) -> list[Scenario]:
        """Those after which the free cables leave some end of what is taken without a source."""
        graph, found = self.rows.stakes.graph, []
        free = graph.circulation(self.free)
        for scenario in graph.scenarios.single:
            left, ends = free.split(scenario.cables), graph.ends[list(scenario.cables)]
            sites = set(ends.ravel().tolist()) - scenario.down
            if scenario.down.intersection(self.rows.stakes.problem.sources) or any(
                left.label(site) != left.label(graph.hub) for site in sites
            ):
                found.append(scenario)
        return found


class Shortfalls:
    """Of one point. If that has no fraction, they are found unless it secures what it says."""

    def __init__(self, ground: Ground, values: Floats) -> None:
        self._ground, self._values = ground, values
        self._rows = rows = ground.rows
        self._stakes, self._graph = rows.stakes, rows.stakes.graph
        shares = values[: rows.first_stake].reshape(3, -1)
        self._kept, self._rings = shares.sum(axis=0), shares[0]
        self._secured = np.where(self._stakes.worth > 0, 1 - values[rows.first_stake :], 0)
        self._protected = np.where(self._stakes.paths > 1, self._secured, 0)
        self._rows_of = np.zeros(len(self._secured), dtype=np.int64)  # by site, so far
        self.work = 0  # not yet accounted for

    def unreached(self, offered: Mask) -> Rows:
        """For the sites that need no path once they are given up."""
        rows = self._rows
        wanted = np.zeros(len(self._secured))
        wanted[rows.waivable] = self._secured[rows.waivable]
        needs = {site: 2 * wanted[site] for site in np.flatnonzero(wanted > TOLERANCE).tolist()}
        reacher = Reacher(rows, self._values, offered)
        for side in reacher.short_sides(needs):
            self.work, reacher.work = self.work + reacher.work, 0
            yield from self._for_sites(rows.leading_to(side), side, wanted) if side else [None]

    def thin(self) -> Rows:
        """Before any failure, or after that of one link.

        A site that is secured so far needs twice that flow, of which no link may carry over half.
        """
        shrunk = Shrunk(self._graph, self._capacity(2, 1), self._ground.tight)
        self.work += estimates.shrinking(len(self._graph.ends), shrunk.arcs)
        most = np.zeros(shrunk.node.max() + 1)
        np.maximum.at(most, shrunk.node[:-1], self._protected.round(_LEVELS))
        hub, *nodes = shrunk.probes(np.append(np.flatnonzero(self._protected), self._graph.hub))
        levels, sinks = defaultdict(list), {hub}
        for node in nodes:
            levels[float(most[node])].append(node)
        for level in sorted((level for level in levels if level > TOLERANCE), reverse=True):
            flows = shrunk.flows_with(self._capacity(2, level))
            self.work += shrunk.arcs
            for side in flows.short_sides(dict.fromkeys(levels[level], 2 * level), sinks):
                self.work += flows.work
                yield from self._across(shrunk.sites(side), level) if side else [None]

    def after_scenarios(self) -> Rows:
        """Any cut that only a larger failure leaves too thin parts an end of what that takes."""
        graph, capacity = self._graph, self._capacity(1, 1)
        need, hit = float(self._protected.max()), self._ground.scenarios
        hit = [each for each in hit if capacity[list(each.cables)].any()]
        for first in range(0, len(hit) if need > TOLERANCE else 0, BATCH):
            batch = hit[first : first + BATCH]
            tight = capacity > 1 - EPSILON
            tight[[cable for scenario in batch for cable in scenario.cables]] = False
            shrunk = Shrunk(graph, capacity, tight)
            self.work += estimates.shrinking(len(capacity), shrunk.arcs)
            for scenario in batch:
                taken = [cable for cable in scenario.cables if capacity[cable] > EPSILON]
                ends = set(graph.ends[taken].ravel().tolist()) - scenario.down
                hub = int(shrunk.node[graph.hub])
                needs = dict.fromkeys(shrunk.node[sorted(ends)].tolist(), need)
                if not scenario.down.isdisjoint(self._stakes.problem.sources):
                    needs.pop(hub, None)
                shrunk.change(taken, -capacity[taken])
                for side in shrunk.flows.short_sides(needs, {hub}):
                    self.work += shrunk.flows.work
                    if side:
                        wanted = self._protected * self._stakes.must_survive(scenario)
                        yield from self._spared(shrunk.sites(side), scenario, wanted)
                shrunk.change(taken, capacity[taken])
                self.work += estimates.split(len(taken))
                yield None

    def _capacity(self, right: int, most: float) -> Floats:
        """By link of the graph, in a row with this right side. A weak one carries at `most` so."""
        own = np.where(self._graph.sturdy, right * self._kept, np.minimum(self._rings, most))
        return np.append(own, np.full(len(self._graph.ends) - len(own), right))

    def _across(self, sites: Sequence[int], level: float) -> Rows:
        """The cable that carries most fails, if it carries as much as a site needs."""
        crossing = self._rows.crossing(sites)
        loads = np.where(self._graph.sturdy[crossing], 0, self._rings[crossing])
        failed = NOTHING_FAILS
        if loads.max(initial=0) > level - TOLERANCE:
            failed = self._graph.scenarios.of_cable(int(crossing[loads.argmax()]))
        return self._spared(sites, failed, self._protected)

    def _spared(self, sites: Sequence[int], failed: Scenario, wanted: Floats) -> Rows:
        breach = Breach(self._graph, frozenset(sites), (sites[0], None), 2, failed)
        return self._for_sites(self._rows.spared(breach), sites, wanted)

    def _for_sites(self, row: Row, sites: Sequence[int], wanted: Floats) -> Rows:
        """The row of a cut, for each site beyond it that is secured further than it allows."""
        form, beyond = vector_of(row.form), np.array(sites)
        allowed = 1 - form.at(self._values) / form.constant
        is_short = (wanted[beyond] > allowed + TOLERANCE / 4) & (
            self._rows_of[beyond] < _ROWS_A_SITE
        )
        short: Ints = beyond[is_short]
        self._rows_of[short] += 1
        self.work += estimates.reach_row(len(sites))
        yield None
        yield from (self._rows.unless_given_up(row, site) for site in short.tolist())
