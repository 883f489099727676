"""The routes of a verified design. Each has passed the checker."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import inf
from threading import Lock
from typing import Self

import numpy as np

from earwitness.certificates.errors import Rejection, UndecidedError
from earwitness.checkers.routes import Demand, Passed, Role, RouteChecker
from earwitness.checkers.rules.wide.failures import Failure
from earwitness.jobs.findings import Hazard, Site
from earwitness.jobs.lengths import Lengths, lengths_in
from earwitness.jobs.outages import hazard_of
from earwitness.jobs.outcome import Outcome
from earwitness.memory import no_collection

MOST_CRITICAL = 50  # sites, of which every pair is routed
# In a ring, the routes of one pair pass every site. So even those from a hub need a limit.
HUB_HOPS_A_SITE = 200
MOST_HUB_HOPS = 2_000_000


@dataclass(frozen=True, slots=True)
class Route:
    """A way through a design, from a `site` to its `partner`, or with None to a source."""

    site: Site
    partner: Site | None
    number: int  # among the routes of this demand, from 1
    role: Role
    sites: Sequence[Site]  # in order, with both ends
    hops: int
    length: int | float
    measure: str  # what the length is: the name of the cost, "distance", "km", "cost" or "hops"
    copies: Sequence[int] | None  # with parallel links: which copy each hop takes
    avoids: Sequence[Hazard]  # of a detour: the failures on the working route that it is for
    unavoidable: Sequence[Hazard]  # the failures that leave this demand no route in the design


@dataclass(frozen=True, eq=False)
class RouteSet:
    """The routes of a design's demands, or of some."""

    demands: Sequence[Sequence[Route]]  # each one's routes; none if the network has none
    omitted: int  # the demands for which there was no room
    hubs: Sequence[str]  # which stand for the other end of every critical pair, if there are many
    lengths: Lengths

    @property
    def routes(self) -> list[Route]:
        """Demand by demand."""
        return [route for routes in self.demands for route in routes]


class Routing:
    """Finds routes on request. The outcome must have a verified design."""

    def __init__(self, outcome: Outcome) -> None:
        from earwitness.solvers.routes.finder import Finder  # `check` works without the solvers

        verdict = outcome.verdict
        assert verdict.claim is not None
        assert verdict.design is not None
        problem = verdict.claim.met
        self._outcome, self._problem, self._lengths = outcome, problem, lengths_in(outcome)
        kept = problem.offer.cables.of(verdict.design, verdict.copies)
        self._finder = Finder(problem, kept, self._lengths.values)
        self._checker = RouteChecker(problem, kept, self._lengths.values)
        self._hazards: dict[Failure, Hazard] = {}
        self._lock = Lock()  # since a search leaves flow in the finder for a while

    def __reduce__(self) -> tuple[type[Self], tuple[Outcome]]:
        return type(self), (self._outcome,)

    def between(self, site: str, partner: str | None) -> list[Route]:
        """As many as the requirement asks of these; if it asks none, as many as of others."""
        number = self._problem.network.number
        u, v = number[site], None if partner is None else number[partner]
        return self._routes(Demand(u, v, self._problem.asked(u, v) or self._problem.demands.paths))

    def of_demands(self, most_demands: float = inf, most_hops: float = inf) -> RouteSet:
        """Those of the demands that the requirement lists, and then those from the hubs."""
        with no_collection():
            listed, from_hubs = list(self._listed()), list(self._from_hubs())
            found, hops = list[list[Route]](), 0
            for demand in listed + from_hubs:
                if len(found) == len(listed):
                    room = HUB_HOPS_A_SITE * len(self._problem.network.sites)
                    most_hops = min(most_hops, hops + min(room, MOST_HUB_HOPS))
                if len(found) >= most_demands or hops >= most_hops:
                    break
                found.append(self._routes(demand))
                hops += sum(route.hops for route in found[-1])
        hubs = [self._problem.network.sites[hub] for hub in self._hubs]
        return RouteSet(found, len(listed) + len(from_hubs) - len(found), hubs, self._lengths)

    def _listed(self) -> Iterator[Demand]:
        problem = self._problem
        pairs = set(problem.pairs)
        if not self._has_many_pairs:
            pairs.update(combinations(problem.critical, 2))
        yield from (Demand(u, v, problem.asked(u, v)) for u, v in sorted(pairs))
        yield from (Demand(site, None, problem.demands.paths) for site in problem.supply)
        yield from self._connections()

    def _connections(self) -> Iterator[Demand]:
        """A site to connect has one route: to a source, or else to the first named site."""
        problem, piece = self._problem, self._checker.structure.piece.tolist()
        connect = {problem.network.number[name] for name in problem.demands.connect}
        anchor: dict[int, int] = {}
        for site in sorted(np.flatnonzero(problem.required).tolist(), key=connect.__contains__):
            anchor.setdefault(piece[site], site)
        for site in sorted(connect.difference(problem.sources)):
            partner = None if self._checker.connects(site, None) else anchor[piece[site]]
            if partner != site and not problem.asked(site, partner):
                yield Demand(site, partner, 1)

    def _from_hubs(self) -> Iterator[Demand]:
        problem = self._problem
        for hub, sites in self._hubs.items():
            for site in sites:
                if site != hub and (min(site, hub), max(site, hub)) not in problem.pairs:
                    yield Demand(site, hub, problem.demands.paths)

    @property
    def _has_many_pairs(self) -> bool:
        return self._problem.demands.all_pairs or len(self._problem.critical) > MOST_CRITICAL

    @cached_property
    def _hubs(self) -> dict[int, list[int]]:
        """The critical sites of each piece, under a hub: a well protected one with many links."""
        problem, structure = self._problem, self._checker.structure
        ends = problem.offer.cables.ends[self._checker.kept]
        on_rings = ends[~structure.bridges(ends)].ravel()
        degree = np.bincount(on_rings, minlength=len(problem.network.sites)).tolist()
        for point in self._outcome.unavoidable if problem.risks else ():
            for name in point.cut_off:
                degree[problem.network.number[name]] = 0
        piece, parts = structure.piece.tolist(), defaultdict(list)
        for site in problem.critical if self._has_many_pairs else ():
            parts[piece[site]].append(site)
        return {max(part, key=degree.__getitem__): part for part in parts.values() if part[1:]}

    def _routes(self, demand: Demand) -> list[Route]:
        with self._lock:
            try:
                passed = self._checker.check(demand, self._finder.routes(*demand))
            except Rejection as rejection:
                fault = "internal error: the checker rejected the routes"
                raise UndecidedError(f"{fault} ({rejection})") from None
        return [self._named(demand, number, route) for number, route in enumerate(passed, 1)]

    def _named(self, demand: Demand, number: int, route: Passed) -> Route:
        names, offer = self._problem.network.sites, self._problem.offer
        copies = offer.cables.copy[list(route.cables)].tolist() if offer.parallel_links else None
        return Route(
            site=names[demand.site],
            partner=None if demand.partner is None else names[demand.partner],
            number=number,
            role=route.role,
            sites=list(map(names.__getitem__, route.sites)),
            hops=len(route.cables),
            length=self._lengths.amount(route.length),
            measure=self._lengths.measure,
            copies=copies,
            avoids=list(map(self._hazard, route.avoids)),
            unavoidable=list(map(self._hazard, route.unavoidable)),
        )

    def _hazard(self, failure: Failure) -> Hazard:
        if failure not in self._hazards:
            self._hazards[failure] = hazard_of(self._problem, failure)
        return self._hazards[failure]
