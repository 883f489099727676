"""The failures that can happen, and what each takes with it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import networkx as nx
import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.flows import Residual
from earwitness.checkers.rules.structure import Structure, structure_with


class Failure(NamedTuple):
    """A cable, a site or a risk group, by its number."""

    kind: Literal["link", "site", "risk"]
    number: int


@dataclass(frozen=True, eq=False)
class Hazards:
    """The failures of one problem."""

    problem: Problem

    @cached_property
    def is_safe(self) -> Mask:
        """By cable."""
        is_safe = np.zeros(len(self.problem.offer.cables), dtype=np.bool_)
        is_safe[list(self.problem.safe.cables)] = True
        return is_safe

    @cached_property
    def safe_sites(self) -> frozenset[int]:
        """Those that never fail by themselves."""
        return frozenset(self.problem.safe.sites)

    @cached_property
    def ends(self) -> list[list[int]]:
        """By cable."""
        ends: list[list[int]] = self.problem.offer.cables.ends.tolist()
        return ends

    @cached_property
    def at_site(self) -> list[list[int]]:
        """Each site's cables."""
        at_site: list[list[int]] = [[] for _ in self.problem.network.sites]
        for cable, ends in enumerate(self.ends):
            for site in ends:
                at_site[site].append(cable)
        return at_site

    def can_happen(self, failure: Failure) -> bool:
        """Whether it is one of the problem's failures. Its number may be out of range."""
        kind, number = failure
        if kind == "link":
            return 0 <= number < len(self.is_safe) and not self.is_safe[number]
        if kind == "site":
            is_site = 0 <= number < len(self.problem.network.sites)
            return is_site and self.problem.failures.sites_fail and number not in self.safe_sites
        return 0 <= number < len(self.problem.risks)

    def of_link(self, link: int) -> list[Failure]:
        """What it takes to break all copies of a link that are not safe."""
        failures = [Failure("link", cable) for cable in self._unsafe_copies(link)]
        return failures[:1] if self.problem.failures.copies_fail_together else failures

    def sites_of(self, failure: Failure) -> Sequence[int]:
        """The sites that it takes."""
        if failure.kind == "risk":
            return self.problem.risks[failure.number].sites
        return (failure.number,) if failure.kind == "site" else ()

    def cables_of(self, failure: Failure) -> set[int]:
        """The cables that it takes, those of its sites included."""
        kind, number = failure
        if kind == "link" and self.problem.failures.copies_fail_together:
            return set(self._unsafe_copies(int(self.problem.offer.cables.link[number])))
        if kind == "link":
            return {number}
        own = self.problem.risks[number].cables if kind == "risk" else ()
        return set(own).union(*(self.at_site[site] for site in self.sites_of(failure)))

    def pieces_after(self, kept: Mask, failed: Iterable[Failure] = ()) -> Ints:
        """By site: the least site that the cables which are left connect it to."""
        left = kept.copy()
        for failure in failed:
            left[list(self.cables_of(failure))] = False
        graph: nx.Graph[int] = nx.Graph(self.problem.offer.cables.ends[left].tolist())
        piece = np.arange(len(self.problem.network.sites))
        for sites in nx.connected_components(graph):
            piece[list(sites)] = min(sites)
        return piece

    def structure(self, kept: Mask, *, fed: bool = False) -> Structure:
        """The blocks of these cables; if `fed`, with one more site that feeds the sources."""
        problem, sources = self.problem, self.problem.sources if fed else None
        copies = problem.offer.cables.by_link(kept)
        return structure_with(
            problem.network, copies, parallel=problem.copies_protect, sources=sources
        )

    def flows(self, kept: Mask) -> Residual:
        """The room that these cables have for disjoint paths."""
        by_link = self.problem.offer.cables.by_link
        return Residual(self.problem, by_link(kept), by_link(kept & self.is_safe))

    def in_words(self, failure: Failure) -> str:
        """For a rejection."""
        names = self.problem.network.sites
        if failure.kind == "link":
            u, v = self.ends[failure.number]
            return f"the link between {names[u]!r} and {names[v]!r}"
        if failure.kind == "site":
            return f"site {names[failure.number]!r}"
        return f"the risk group {self.problem.failures.risks[failure.number].name!r}"

    def _unsafe_copies(self, link: int) -> list[int]:
        first, end = self.problem.offer.cables.link.searchsorted([link, link + 1]).tolist()
        return [cable for cable in range(first, end) if not self.is_safe[cable]]


def need_in_words(problem: Problem, site: int, partner: int | None) -> str:
    """A pair, or with no partner a site to supply."""
    names = problem.network.sites
    return f"{names[site]!r} and " + ("the sources" if partner is None else repr(names[partner]))
