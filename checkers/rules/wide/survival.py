"""What the whole network survives, which is all that a lowered or excused demand can ask."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.checkers.rules.blocks import to_protect
from earwitness.checkers.rules.structure import Groups, Structure, by_label
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.rules.wide.outages import Outage, outages


@dataclass(frozen=True, eq=False)
class Survival:
    """The network of a problem, and the demands that are asked two paths or more."""

    hazards: Hazards

    @cached_property
    def everything(self) -> Mask:
        """All cables."""
        return np.ones(len(self.hazards.problem.offer.cables), dtype=np.bool_)

    @cached_property
    def structure(self) -> Structure:
        """The blocks of the network."""
        return self.hazards.structure(self.everything)

    @cached_property
    def fed(self) -> Mask:
        """By site: whether its piece has a source."""
        piece = self.structure.piece
        return np.isin(piece, piece[list(self.hazards.problem.sources)])

    @cached_property
    def groups(self) -> Groups:
        """Every two sites of one are asked two paths or more. No pair is in two."""
        critical, pairs = to_protect(self.hazards.problem)
        return [critical, *pairs.tolist()]

    @cached_property
    def supply(self) -> Sequence[int]:
        """The sites that are asked two paths or more to the sources."""
        problem = self.hazards.problem
        return problem.supply if problem.demands.paths > 1 else ()

    @cached_property
    def outages(self) -> dict[Failure, Outage]:
        """The failures that even the network does not survive for some of those demands."""
        found = outages(self.hazards, self.everything, self.groups, self.supply, self.structure)
        return {outage.failure: outage for outage in found if outage.demands}

    def lowered(self) -> tuple[Groups, Sequence[int]]:
        """`groups` and `supply`, less what `where_possible` lowers."""
        if self.hazards.problem.demands.where_possible:
            return self.protected.sets(), sorted(self.protected_supply)
        return self.groups, self.supply

    def connects(self, site: int, partner: int | None) -> bool:
        """Before any failure. None stands for the sources."""
        piece = self.structure.piece
        return bool(self.fed[site] if partner is None else piece[site] == piece[partner])

    def outage(self, failure: Failure) -> Outage | None:
        """As in `outages`, where one copy of a link stands for all that fail with it."""
        problem = self.hazards.problem
        if failure.kind == "link" and problem.failures.copies_fail_together:
            (failure,) = self.hazards.of_link(int(problem.offer.cables.link[failure.number]))
        return self.outages.get(failure)

    @cached_property
    def bridges(self) -> Mask:
        """By cable: whether its failure separates its ends."""
        return self.structure.bridges(self.hazards.problem.offer.cables.ends)

    @cached_property
    def supply_bridges(self) -> Mask:
        """Likewise, if one more site is linked to each source."""
        fed = self.hazards.structure(self.everything, fed=True)
        return fed.bridges(self.hazards.problem.offer.cables.ends)

    @cached_property
    def protected_supply(self) -> frozenset[int]:
        """The sites of `supply` that survive every failure."""
        lost, seen = set[int](), set()
        waiting = [part for outage in self.outages.values() for part in outage.unfed]
        while waiting:  # the parts of different failures share most of their inner parts
            if (part := waiting.pop()) not in seen:
                seen.add(part)
                waiting += part.inner
                lost.add(part.site)
        return frozenset(site for site in self.supply if self.fed[site] and site not in lost)

    @cached_property
    def protected(self) -> "Cliques":
        """The pairs of `groups` that survive every failure."""
        piece = self.structure.piece.tolist()
        cliques = Cliques(part for group in self.groups for part in by_label(group, piece))
        for outage in self.outages.values():
            failed = set(self.hazards.sites_of(outage.failure))
            for parts in outage.pieces if outage.pairs else ():
                for part in parts[1:]:
                    cliques.split(part.sites() if part.members else (), failed)
        return cliques


class Cliques:
    """A set of pairs, as sets of sites in which every two are such a pair."""

    def __init__(self, sets: Iterable[Iterable[int]]) -> None:
        self._sets: list[set[int]] = []
        self._holding = defaultdict[int, set[int]](set)  # by site
        for sites in sets:
            self._add(set(sites))

    def sets(self) -> list[list[int]]:
        """Each in ascending order."""
        return [sorted(sites) for sites in self._sets if len(sites) > 1]

    def has(self, u: int, v: int) -> bool:
        """Whether two sites are one of the pairs."""
        return not self._holding[u].isdisjoint(self._holding[v])

    def split(self, side: Iterable[int], failed: set[int]) -> None:
        """Drop the pairs with one site on this side, and the other neither there nor failed."""
        leaving = defaultdict(set)
        for site in side:
            for position in self._holding[site]:
                leaving[position].add(site)
        for position, sites in leaving.items():
            old = self._sets[position]
            if len(new := sites | (old & failed)) < len(old):
                old -= sites
                for site in sites:
                    self._holding[site].remove(position)
                self._add(new)

    def _add(self, sites: set[int]) -> None:
        if len(sites) > 1 and not set.intersection(*map(self._holding.__getitem__, sites)):
            for site in sites:
                self._holding[site].add(len(self._sets))
            self._sets.append(sites)
