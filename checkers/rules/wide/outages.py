"""What each single failure cuts off, for all failures together in near-linear time.

The failures are halved again and again. A cable that no failure of a half takes is contracted
there, so each level handles only as many cables as all failures take together.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import comb

import numpy as np

from earwitness.certificates.network import Mask
from earwitness.checkers.rules.structure import Groups, Structure, by_label
from earwitness.checkers.rules.wide.failures import Failure, Hazards


@dataclass(eq=False, slots=True)
class Part:
    """Sites that stay connected: one site, or the `inner` parts."""

    site: int  # one of them
    piece: int  # that it belongs to before any failure
    size: int = 1
    sources: int = 0
    supply: int = 0
    # How many sites it has of each group that has others elsewhere in the piece.
    members: dict[int, int] = field(default_factory=dict)
    inner: Sequence["Part"] = ()

    def sites(self) -> list[int]:
        """In no order. This takes time for each."""
        sites, waiting = [], [self]
        while waiting:
            part = waiting.pop()
            waiting += part.inner
            if not part.inner:
                sites.append(part.site)
        return sites


_Wire = tuple[Part, Part, int]  # a cable between two parts


@dataclass(frozen=True, eq=False)
class Outage:
    """What one failure leaves of the pieces that it splits, or takes a site from."""

    failure: Failure
    pieces: Sequence[Sequence[Part]]  # each one's parts, largest first, without the failed sites
    unfed: Sequence[Part]  # the parts that had a source, and have none now

    @cached_property
    def pairs(self) -> int:
        """The pairs within a group that it separates. A site that fails is in none."""
        together, left = 0, defaultdict[int, int](int)
        for parts in self.pieces:
            for part in parts:
                for group, count in part.members.items():
                    left[group] += count
                    together += comb(count, 2)
        return sum(comb(count, 2) for count in left.values()) - together

    @property
    def unsupplied(self) -> int:
        """The sites to supply that lose their last source."""
        return sum(part.supply for part in self.unfed)

    @property
    def demands(self) -> int:
        """Those of both kinds that it breaks."""
        return self.pairs + self.unsupplied

    @property
    def strands(self) -> int:
        """The sites that it leaves outside the largest part of their piece."""
        return sum(part.size for parts in self.pieces for part in parts[1:])

    @cached_property
    def part_of(self) -> dict[int, Part]:
        """By stranded site."""
        return {site: part for parts in self.pieces for part in parts[1:] for site in part.sites()}

    def separates(self, site: int, partner: int | None, piece: int) -> bool:
        """For sites of this piece that do not fail, and were connected. None is the sources."""
        part = self.part_of.get(site)
        if partner is not None:
            return part is not self.part_of.get(partner)
        largest = (parts[0] for parts in self.pieces if parts[0].piece == piece)
        return (part or next(largest, None)) in self.unfed


def outages(
    hazards: Hazards,
    kept: Mask,
    groups: Groups = (),
    supply: Iterable[int] = (),
    structure: Structure | None = None,
) -> Iterator[Outage]:
    """Each failure that splits these cables, or takes a last source. `structure` is theirs."""
    structure = structure or hazards.structure(kept)
    piece = structure.piece.tolist()
    parts = [Part(site, own) for site, own in enumerate(piece)]
    for site in hazards.problem.sources:
        parts[site].sources = 1
    for site in supply:
        parts[site].supply = 1
    sizes: list[int] = []
    for group in groups:
        for sites in by_label(group, piece):
            for site in sites:
                parts[site].members[len(sizes)] = 1
            sizes.append(len(sites))
    ends, suspects = hazards.ends, _suspects(hazards, kept, structure)
    wires = [(parts[ends[c][0]], parts[ends[c][1]], c) for c in np.flatnonzero(kept).tolist()]
    taken = list(map(hazards.cables_of, suspects))
    waiting = [(0, len(suspects), wires)] if suspects else []
    while waiting:
        first, end, wires = waiting.pop()
        wires = _contracted(wires, set[int]().union(*taken[first:end]), sizes)
        if wires and end - first > 1:
            middle = (first + end) // 2
            waiting += (middle, end, wires), (first, middle, wires)
        elif wires:
            outage = _outage(suspects[first], set(hazards.sites_of(suspects[first])), wires)
            if outage.strands or outage.unfed:
                yield outage


def _suspects(hazards: Hazards, kept: Mask, structure: Structure) -> list[Failure]:
    """No link matters but a bridge, and no site but a cut site or a source."""
    problem, cables = hazards.problem, hazards.problem.offer.cables
    bridges = np.flatnonzero(kept & structure.bridges(cables.ends))
    if problem.failures.copies_fail_together:
        links = np.unique(cables.link[bridges]).tolist()
        failures = [failure for link in links for failure in hazards.of_link(link)]
    else:
        failures = [Failure("link", cable) for cable in bridges.tolist()]
    sites = sorted({*structure.cut_sites().tolist(), *problem.sources})
    failures += (Failure("site", site) for site in sites)
    failures += (Failure("risk", risk) for risk in range(len(problem.risks)))
    return list(filter(hazards.can_happen, failures))


def _contracted(wires: Sequence[_Wire], taken: set[int], sizes: Sequence[int]) -> list[_Wire]:
    """The wires that are taken, between the parts that the others connect."""
    neighbours = defaultdict(list)
    for a, b, cable in wires:
        if cable not in taken:
            neighbours[a].append(b)
            neighbours[b].append(a)
    whole: dict[Part, Part] = {}

    def whole_of(start: Part) -> Part:
        if start in neighbours and start not in whole:
            inner, seen = [start], {start}
            for part in inner:
                for other in neighbours[part]:
                    if other not in seen:
                        seen.add(other)
                        inner.append(other)
            whole.update(dict.fromkeys(inner, _joined(inner, sizes)))
        return whole.get(start, start)

    left = ((whole_of(a), whole_of(b), cable) for a, b, cable in wires if cable in taken)
    return [wire for wire in left if wire[0] is not wire[1]]


def _joined(inner: Sequence[Part], sizes: Sequence[int]) -> Part:
    joined, members = Part(inner[0].site, inner[0].piece, size=0, inner=inner), dict[int, int]()
    for part in inner:
        joined.size += part.size
        joined.sources += part.sources
        joined.supply += part.supply
        for group, count in part.members.items():
            members[group] = members.get(group, 0) + count
    joined.members = {group: count for group, count in members.items() if count < sizes[group]}
    return joined


def _outage(failure: Failure, failed: set[int], wires: Sequence[_Wire]) -> Outage:
    """A site that fails is a part by itself, since all its cables are taken."""
    parts = dict.fromkeys(part for a, b, _ in wires for part in (a, b))
    fed = {part.piece for part in parts if part.sources}
    left = sorted((part for part in parts if part.site not in failed), key=lambda part: -part.size)
    pieces = defaultdict(list)
    for part in left:
        pieces[part.piece].append(part)
    unfed = [part for part in left if part.piece in fed and not part.sources]
    return Outage(failure, list(pieces.values()), unfed)
