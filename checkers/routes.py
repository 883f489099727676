"""Whether routes are what a planner may order: within the design, and as disjoint as it allows.

Nothing here shows that they are short.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from earwitness.certificates.errors import Rejection
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.flows import Residual
from earwitness.checkers.rules.structure import Structure, feeds
from earwitness.checkers.rules.wide.failures import Failure, Hazards, need_in_words
from earwitness.checkers.rules.wide.outages import Outage, outages

Role = Literal["working", "backup", "detour"]
_Failures = dict[Failure, None]  # a set that keeps its order


class Demand(NamedTuple):
    """So many routes from a site to its partner, or with None to the sources."""

    site: int
    partner: int | None
    paths: int


class Passed(NamedTuple):
    """A route, and all that may be said of it."""

    role: Role
    sites: list[int]
    cables: Sequence[int]
    length: int
    avoids: list[Failure]  # of a detour: the failures on the working route that it is the way round
    unavoidable: list[Failure]  # those after which the design has no route at all for the demand


@dataclass(frozen=True, eq=False)
class RouteChecker:
    """For the design that has the `kept` cables."""

    problem: Problem
    kept: Mask
    lengths: Ints  # by cable

    def check(self, demand: Demand, routes: Sequence[Sequence[int]]) -> list[Passed]:
        """Raises `Rejection`, unless a route is left after each failure that leaves any.

        No failure may cut two routes, other than one that cuts them all. Only where there are risk
        groups, the later routes may instead be ways round the failures of the first.
        """
        site, partner, paths = demand
        if paths < self.problem.asked(site, partner):
            raise self._fault(demand, "are asked more routes than that")
        if not routes:
            if self.connects(site, partner):
                raise self._fault(demand, "have no route, though the design connects them")
            return []
        if len(set(map(tuple, routes))) < len(routes):
            raise self._fault(demand, "have the same route twice")
        walks = [self._walk(demand, cables) for cables in routes]
        cutting = [self._cutting(demand, *route) for route in zip(walks, routes, strict=True)]
        fatal = [failure for failure in cutting[0] if all(failure in own for own in cutting[1:])]
        if paths > 1:
            self._check_unavoidable(demand, walks[0], routes[0], fatal)
        shared = Counter(failure for own in cutting for failure in own)
        is_disjoint = sum(times > 1 for times in shared.values()) <= len(fatal)
        avoids: list[list[Failure]] = [[] for _ in routes]
        if is_disjoint and len(routes) <= paths:
            self._check_number(demand, cutting)
        elif self.problem.risks and paths == 2:
            avoids = self._ways_round(demand, cutting)
        else:
            raise self._fault(demand, f"have more than {paths} routes, or two that fail together")
        other: Role = "detour" if any(avoids) else "backup"
        return [
            Passed(
                other if position else "working",
                walks[position],
                cables,
                sum(map(self._lengths.__getitem__, cables)),
                avoids[position],
                fatal if paths > 1 else [],
            )
            for position, cables in enumerate(routes)
        ]

    def connects(self, site: int, partner: int | None) -> bool:
        """Whether the design does, before any failure."""
        piece = (self._fed if partner is None else self.structure).piece
        return bool(piece[site] == piece[-1 if partner is None else partner])

    @cached_property
    def structure(self) -> Structure:
        """The blocks of the design."""
        return self._hazards.structure(self.kept)

    def _walk(self, demand: Demand, cables: Sequence[int]) -> list[int]:
        """The sites of a route."""
        sites, ends = [demand.site], self._kept_ends
        for cable in cables:
            if cable not in ends:
                raise self._fault(demand, "have a route over a link that the design does not keep")
            u, v = ends[cable]
            if sites[-1] not in (u, v):
                raise self._fault(demand, "have a route with a gap")
            sites.append(v if sites[-1] == u else u)
        if len(set(sites)) < len(sites):
            raise self._fault(demand, "have a route that passes a site twice")
        if sites[-1] not in (self._sources if demand.partner is None else [demand.partner]):
            raise self._fault(demand, "have a route that ends elsewhere")
        return sites

    def _cutting(self, demand: Demand, sites: Sequence[int], cables: Sequence[int]) -> _Failures:
        """The failures that cut a route, in its order.

        One that takes a site of the demand itself asks nothing. A source is no such site.
        """
        at_cable, at_site = self._takers
        steps = zip(cables, sites[1:], strict=True)
        found = dict.fromkeys(
            failure for cable, site in steps for failure in at_cable[cable] + at_site[site]
        )
        for own in demand.site, demand.partner:
            for failure in () if own is None else at_site[own]:
                found.pop(failure, None)
        return found

    def _check_unavoidable(
        self, demand: Demand, sites: list[int], cables: Sequence[int], fatal: list[Failure]
    ) -> None:
        """A simple path crosses a bridge, or leaves a block, only if all between its ends do."""
        site, partner, _ = demand
        block, is_bridge = self._fed_blocks if partner is None else self._blocks
        steps = [block[cable] for cable in cables]
        if partner is None:
            steps.append(self._feed_block[sites[-1]])
        passed = {sites[at + 1] for at in range(len(steps) - 1) if steps[at] != steps[at + 1]}
        piece = int(self.structure.piece[site])
        for failure in fatal:
            if failure.kind == "link":
                separates = is_bridge[failure.number]
            elif failure.kind == "site":
                separates = failure.number in passed
            else:
                outage = self._outages.get(failure)
                separates = outage is not None and outage.separates(site, partner, piece)
            if not separates:
                words = self._hazards.in_words(failure)
                raise self._fault(demand, f"lose every route with {words}, but need not")

    def _check_number(self, demand: Demand, cutting: Sequence[_Failures]) -> None:
        """Fewer routes than are asked must be all that there are, unless one cannot fail."""
        site, partner, paths = demand
        is_short = 1 < len(cutting) < paths and all(cutting)
        if is_short and self._flows.paths(site, partner, len(cutting) + 1) > len(cutting):
            raise self._fault(demand, f"have {len(cutting)} routes, where the design has more")

    def _ways_round(self, demand: Demand, cutting: Sequence[_Failures]) -> list[list[Failure]]:
        """For each route: the failures of the first that it is the earliest to avoid."""
        avoids, left = [list[Failure]()], list(cutting[0])
        for own in cutting[1:]:
            avoids.append([failure for failure in left if failure not in own])
            left = [failure for failure in left if failure in own]
            if not avoids[-1]:
                raise self._fault(demand, "have a detour that is the way round no failure")
        return avoids

    def _fault(self, demand: Demand, fault: str) -> Rejection:
        return Rejection("routes", f"{need_in_words(self.problem, *demand[:2])} {fault}")

    @cached_property
    def _hazards(self) -> Hazards:
        return Hazards(self.problem)

    @cached_property
    def _sources(self) -> frozenset[int]:
        return frozenset(self.problem.sources)

    @cached_property
    def _lengths(self) -> list[int]:
        return list(self.lengths.tolist())

    @cached_property
    def _kept_ends(self) -> dict[int, list[int]]:
        cables = np.flatnonzero(self.kept)
        ends = self.problem.offer.cables.ends[cables]
        return dict(zip(cables.tolist(), ends.tolist(), strict=True))

    @cached_property
    def _takers(self) -> tuple[dict[int, list[Failure]], list[list[Failure]]]:
        """By kept cable and by site: the failures that take it."""
        problem, can_happen = self.problem, self._hazards.can_happen
        at_cable = {cable: list[Failure]() for cable in self._kept_ends}
        first: dict[tuple[int, ...], Failure] = {}
        for cable, ends in self._kept_ends.items():
            if can_happen(own := Failure("link", cable)):
                together = problem.failures.copies_fail_together
                at_cable[cable].append(first.setdefault(tuple(ends), own) if together else own)
        sites = range(len(problem.network.sites))
        at_site = [list(filter(can_happen, [Failure("site", site)])) for site in sites]
        for number, members in enumerate(problem.risks):
            holders = [at_cable[cable] for cable in members.cables if cable in at_cable]
            for failures in holders + [at_site[site] for site in members.sites]:
                failures.append(Failure("risk", number))
        return at_cable, at_site

    @cached_property
    def _fed(self) -> Structure:
        return self._hazards.structure(self.kept, fed=True)

    @cached_property
    def _feed_block(self) -> dict[int, int]:
        blocks = self._fed.block_of(feeds(self.problem.network, self.problem.sources)).tolist()
        return dict(zip(self.problem.sources, blocks, strict=True))

    @cached_property
    def _blocks(self) -> tuple[list[int], list[bool]]:
        return self._by_cable(self.structure)

    @cached_property
    def _fed_blocks(self) -> tuple[list[int], list[bool]]:
        return self._by_cable(self._fed)

    def _by_cable(self, structure: Structure) -> tuple[list[int], list[bool]]:
        """Each cable's block; and whether it is a bridge, with no safe copy beside it."""
        cables, hazards = self.problem.offer.cables, self._hazards
        has_safe = cables.by_link(self.kept & hazards.is_safe)[cables.link] > 0
        is_bridge = structure.bridges(cables.ends) & ~has_safe
        return structure.block_of(cables.ends).tolist(), is_bridge.tolist()

    @cached_property
    def _outages(self) -> dict[Failure, Outage]:
        found = outages(self._hazards, self.kept, structure=self.structure)
        return {outage.failure: outage for outage in found if outage.failure.kind == "risk"}

    @cached_property
    def _flows(self) -> Residual:
        return self._hazards.flows(self.kept)
