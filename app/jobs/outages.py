"""What each failure cuts off, by name, where there are groups, safe parts, sources or weights."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain, islice
from typing import Self, TypeVar

from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.rules.wide.outages import Outage, Part
from earwitness.jobs.findings import Hazard, PointOfFailure, WeakPoint
from earwitness.jobs.weighing import Weights

# A long spur would have each of its sites listed for each link before it. So the lists of all
# failures share this much room, though each may always have a few.
LISTED_SITES = 1_000_000
LEAST_LISTED = 10
# A plain problem's points are counted by a quicker way, which lists no sites. So many get theirs.
WORST_LISTED = 100

_Point = TypeVar("_Point", PointOfFailure, WeakPoint)


@dataclass(frozen=True, eq=False)
class NamedHazards(Hazards):
    """Only these failures can happen, whatever the problem says."""

    named: Container[Hazard]

    @classmethod
    def worst_of(cls, problem: Problem, points: Sequence[_Point]) -> Self:
        """Those of the first `WORST_LISTED` points."""
        return cls(problem, {_hazard_at(point) for point in points[:WORST_LISTED]})

    def can_happen(self, failure: Failure) -> bool:
        return hazard_of(self.problem, failure) in self.named


@dataclass(frozen=True, eq=False)
class Loss:
    """The demands that a failure breaks, less any that are excused."""

    failure: Failure
    together: Sequence[Sequence[Part]]  # parts that should have stayed connected, largest first
    unfed: Sequence[Part]

    @classmethod
    def of(cls, outage: Outage) -> Self:
        """With nothing excused."""
        return cls(outage.failure, outage.pieces, outage.unfed)

    @classmethod
    def beyond(cls, outage: Outage, excused: Outage, piece: Sequence[int]) -> Self:
        """A design's outage, less that of the network, whose sites lie in these pieces.

        Each part of the design lies within one part of the network.
        """
        together = defaultdict(list)
        for part in chain.from_iterable(outage.pieces):
            together[part.piece, excused.part_of.get(part.site)].append(part)
        unfed = [p for p in outage.unfed if not excused.separates(p.site, None, piece[p.site])]
        return cls(outage.failure, list(together.values()), unfed)

    @cached_property
    def split(self) -> list[tuple[int, list[Part]]]:
        """Each set of sites that it splits, with the parts that hold some of it."""
        holders = defaultdict(list)
        for position, parts in enumerate(self.together):
            for part in parts if len(parts) > 1 else ():
                for group in part.members:
                    holders[position, group].append(part)
        return [(group, parts) for (_, group), parts in holders.items() if len(parts) > 1]

    @cached_property
    def parted(self) -> dict[Part, frozenset[int]]:
        """Each part that it cuts off from a larger one, with the sets that it so splits."""
        lost = defaultdict(set)
        for group, parts in self.split:
            for part in parts[1:]:
                lost[part].add(group)
        return {part: frozenset(groups) for part, groups in lost.items()}

    @property
    def pairs(self) -> int:
        """Those that it separates."""
        counts = ([part.members[group] for part in parts] for group, parts in self.split)
        return sum(sum(own) ** 2 - sum(count**2 for count in own) for own in counts) // 2


def hazard_of(problem: Problem, failure: Failure) -> Hazard:
    """A failure by its name."""
    names = problem.network.sites
    if failure.kind == "site":
        return Hazard(site=names[failure.number])
    if failure.kind == "risk":
        return Hazard(risk=problem.failures.risks[failure.number].name)
    u, v = problem.offer.cables.ends[failure.number].tolist()
    return Hazard(link=(names[u], names[v]))


def outage_points(
    problem: Problem, losses: Sequence[Loss], weights: Weights | None = None
) -> list[PointOfFailure]:
    """Worst first: by weight, by the sites that lose their supply, and then by the pairs."""
    listing, scale, points = _Listing(problem, len(losses)), _Scale(problem, weights), []
    for loss in losses:
        hazard = hazard_of(problem, loss.failure)
        point = PointOfFailure(
            site=hazard.site,
            link=hazard.link,
            risk=hazard.risk,
            pair=listing.a_pair(loss),
            affected=loss.pairs,
            cut_off=listing.parted(loss),
            unsupplied=sum(part.supply for part in loss.unfed),
            unsupplied_sites=listing.to_supply(loss.unfed),
            weight=scale.weight(loss.unfed, loss.parted),
        )
        points.append(point)
    return sorted(points, key=lambda p: (-(p.weight or 0), -p.unsupplied, -p.affected))


def ranked_outages(
    problem: Problem, outages: Sequence[Outage], weights: Weights | None = None
) -> list[WeakPoint]:
    """Worst first: by weight, by the sites that lose their supply, and then by those stranded."""
    listing, scale, points = _Listing(problem, len(outages)), _Scale(problem, weights), []
    for outage in outages:
        stranded = [part for parts in outage.pieces for part in parts[1:]]
        hazard = hazard_of(problem, outage.failure)
        point = WeakPoint(
            site=hazard.site,
            link=hazard.link,
            risk=hazard.risk,
            strands=outage.strands,
            cut_off=listing.every(stranded),
            unsupplied=outage.unsupplied,
            unsupplied_sites=listing.to_supply(outage.unfed),
            weight=scale.weight(outage.unfed, dict.fromkeys(stranded)),
        )
        points.append(point)
    return sorted(
        points, key=lambda p: (-(p.weight or 0), -p.unsupplied, -p.strands, p.site is None)
    )


def with_sites_of(points: Sequence[_Point], listed: Iterable[_Point]) -> list[_Point]:
    """The points, of which the first are also `listed`, and get the sites that they cut off."""
    sites: dict[Hazard, tuple[str, ...]] = {_hazard_at(point): point.cut_off for point in listed}
    named = list(points)
    for rank, point in enumerate(points[: len(sites)]):
        named[rank] = replace(point, cut_off=sites[_hazard_at(point)])
    return named


def _hazard_at(point: PointOfFailure | WeakPoint) -> Hazard:
    return Hazard(point.site, point.link, point.risk)


class _Scale:
    """Weighs parts. Those of different failures share most of their inner parts, and so sums."""

    def __init__(self, problem: Problem, weights: Weights | None) -> None:
        self._weights, self._is_supply = weights, bool(problem.supply)
        self._supply = frozenset(problem.supply)
        self._known: dict[tuple[Part, frozenset[int] | None], int] = {}

    def weight(
        self, unfed: Iterable[Part], cut_off: Mapping[Part, frozenset[int] | None]
    ) -> int | float | None:
        """Of the sites to supply, if there are any; else of these parts' members of some groups."""
        if self._weights is None:
            return None
        parts = dict.fromkeys(unfed) if self._is_supply else cut_off
        return self._weights.unit.amount(sum(map(self._sum, parts, parts.values())))

    def _sum(self, whole: Part, groups: frozenset[int] | None) -> int:
        """With None for the groups, all sites count."""
        assert self._weights is not None
        known, waiting = self._known, [whole]
        while (whole, groups) not in known:
            part = waiting[-1]
            inner = [
                each for each in part.inner if not (groups and groups.isdisjoint(each.members))
            ]
            if missing := [each for each in inner if (each, groups) not in known]:
                waiting += missing
            elif part.inner:
                known[waiting.pop(), groups] = sum(known[each, groups] for each in inner)
            else:
                counts = part.site in self._supply or not self._is_supply
                known[waiting.pop(), groups] = counts * self._weights.by_site.get(part.site, 0)
        return known[whole, groups]


class _Listing:
    """The sites of parts by name, as far as there is room for those of so many failures."""

    def __init__(self, problem: Problem, failures: int) -> None:
        self._names = problem.network.sites
        self._room = max(LEAST_LISTED, LISTED_SITES // max(failures, 1))
        # The parts of different failures share most of their inner parts, so each is sifted once.
        self._with_supply = cache(lambda part: [each for each in part.inner if each.supply])
        self._with_members = cache(lambda part: [each for each in part.inner if each.members])

    def every(self, parts: Iterable[Part]) -> tuple[str, ...]:
        return self._named(_sites_in(parts, lambda part: part.inner))

    def to_supply(self, parts: Iterable[Part]) -> tuple[str, ...]:
        return self._named(_sites_in((part for part in parts if part.supply), self._with_supply))

    def parted(self, loss: Loss) -> tuple[str, ...]:
        lost = loss.parted
        return self._named(chain.from_iterable(map(self._members, lost, lost.values())))

    def a_pair(self, loss: Loss) -> tuple[str, str] | None:
        for group, parts in loss.split:
            u, v = sorted(next(self._members(part, {group})) for part in parts[:2])
            return self._names[u], self._names[v]
        return None

    def _members(self, part: Part, groups: Set[int]) -> Iterator[int]:
        def inner(outer: Part) -> Iterable[Part]:
            held = self._with_members(outer)
            return (each for each in held if not each.members.keys().isdisjoint(groups))

        return _sites_in([part], inner)

    def _named(self, sites: Iterable[int]) -> tuple[str, ...]:
        return tuple(self._names[site] for site in sorted(islice(sites, self._room)))


def _sites_in(parts: Iterable[Part], inner: Callable[[Part], Iterable[Part]]) -> Iterator[int]:
    """One at a time, so that the first few of a large part take little time."""
    waiting = [iter(parts)]
    while waiting:
        if (part := next(waiting[-1], None)) is None:
            waiting.pop()
        elif part.inner:
            waiting.append(iter(inner(part)))
        else:
            yield part.site
