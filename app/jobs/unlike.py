"""Copies of one link that are unlike each other, in their risk groups or their safety."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from earwitness.certificates.network import Link
from earwitness.certificates.problem import NamedCopy, Problem, Risk
from earwitness.formats.shaping.copies import Copies, Match


class Exposure(NamedTuple):
    """What one copy of a link fails with, and whether it is safe from failing alone."""

    groups: frozenset[str] = frozenset()
    safe: bool = False

    @classmethod
    def worst(cls, several: Sequence["Exposure"]) -> "Exposure":
        """That of one link which stands for them all."""
        if len(several) == 1:
            return several[0]
        groups, safe = zip(*several, strict=True)
        return cls(frozenset[str]().union(*groups), all(safe))

    def covers(self, other: "Exposure") -> bool:
        """Whether it fails whenever the other would."""
        return self.groups >= other.groups and (other.safe or not self.safe)

    def rank(self) -> tuple[bool, int, list[str]]:
        """The safest come first."""
        return not self.safe, len(self.groups), sorted(self.groups)


@dataclass(eq=False)
class Copy:
    """One copy of a link on offer."""

    match: Match  # which listed copy it is; with the attributes that the existing links give it
    exists: bool
    cost: int
    exposure: Exposure

    def add(self, exposure: Exposure) -> None:
        """Take in what another list says of it."""
        own = self.exposure
        self.exposure = Exposure(own.groups | exposure.groups, own.safe or exposure.safe)


def stated_exposures(
    risks: Iterable[Risk], safe_links: Iterable[NamedCopy]
) -> dict[tuple[Link, int], Exposure]:
    """What is said of single copies, beyond what holds for their whole link."""
    groups = defaultdict(set)
    for risk in risks:
        for u, v, copy in risk.links:
            if copy is not None:
                groups[(min(u, v), max(u, v)), copy].add(risk.name)
    safe = {((min(u, v), max(u, v)), copy) for u, v, copy in safe_links if copy is not None}
    return {key: Exposure(frozenset(groups[key]), key in safe) for key in {*groups, *safe}}


def unlike_in(
    problem: Problem, listed: Copies, existing: Sequence[Match]
) -> dict[Link, list[Copy]]:
    """The unlike copies of a certificate's own problem, as far as their costs tell them apart.

    It does not say which of two equally dear copies is which. Each has what they have in common.
    """
    stated = stated_exposures(problem.failures.risks, problem.failures.safe_links)
    links = sorted({link for link, _ in stated}) if problem.offer.parallel_links else []
    existing_copies = Counter(match.link for match in existing)
    unlike: dict[Link, list[Copy]] = {link: [] for link in links}
    for link, matches in zip(links, listed.on_offer(links, existing), strict=True):
        for number, match in enumerate(matches):
            exists = number < existing_copies[link]
            cost = 0 if exists or match.copy is None else listed.cost(match.copy)
            unlike[link].append(Copy(match, exists, cost, stated.get((link, number), Exposure())))
    copies = [copy for own in unlike.values() for copy in own if not copy.exists]
    records = dict(zip(copies, listed.records([copy.match for copy in copies]), strict=True))
    for (link, _), equals in groupby(copies, key=lambda copy: (copy.match.link, copy.cost)):
        tied = list(equals)
        if len({copy.exposure for copy in tied}) > 1:
            values = Counter((k, repr(v)) for copy in tied for k, v in records[copy].items())
            first = records[tied[0]]
            common = {k: v for k, v in first.items() if values[k, repr(v)] == len(tied)}
            for copy in tied:
                copy.match = Match(link, common)
    return unlike
