"""The job of `info`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Link, Network
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import Structure, structure_with
from earwitness.checkers.rules.wide.failures import Failure, Hazards
from earwitness.checkers.rules.wide.outages import outages
from earwitness.formats import cost_attributes
from earwitness.jobs.findings import WeakPoint
from earwitness.jobs.outages import NamedHazards, ranked_outages, with_sites_of
from earwitness.jobs.request import Request
from earwitness.jobs.weakness import weak_points
from earwitness.jobs.weighing import Weights
from earwitness.memory import no_collection


@dataclass(frozen=True, eq=False)
class Survey:
    """A network's pieces, blocks and weak points."""

    request: Request
    network: Network  # with any existing links, and without forbidden ones
    pieces: int
    blocks: Sequence[int]  # how many sites each has, of those that are more than a bridge
    points: Sequence[WeakPoint]  # worst first
    bridges: Sequence[Link]  # in the order of their names, safe or not
    cut_sites: Sequence[str]  # likewise
    cost_attributes: Sequence[str]
    surveyed: Problem
    sourceless: Sequence[str] = ()  # the sites to supply that no source is connected to
    weights: Weights | None = None

    @property
    def problem(self) -> Problem | None:
        """That which was surveyed, if it has sources, risk groups or safe parts."""
        return None if self.surveyed.is_plain else self.surveyed

    @property
    def largest_block(self) -> int:
        """Its sites, or 0."""
        return max(self.blocks, default=0)

    @cached_property
    def harmful(self) -> Sequence[WeakPoint]:
        """Those of the `points` that matter: with sources, only those that take a site's supply."""
        has_sources = self.problem is not None and self.problem.sources
        return [point for point in self.points if point.unsupplied or not has_sources]

    def with_sites(self) -> Sequence[WeakPoint]:
        """The same, of which at least the worst list the sites that they cut off."""
        if self.problem is not None or self.weights is not None:
            return self.harmful
        everything = np.ones(len(self.surveyed.offer.cables), dtype=np.bool_)
        worst = outages(NamedHazards.worst_of(self.surveyed, self.points), everything)
        return with_sites_of(self.points, ranked_outages(self.surveyed, list(worst)))

    @property
    def digest(self) -> str:
        """As a certificate for this network has it."""
        return self.request.source.network.digest(self.request.counts_copies)


def info(request: Request) -> Survey:
    """Describe the network, and rank its links, sites and risk groups by what they cut off."""
    problem = request.surveyed()
    network = problem.network
    sourceless, weights = list[str](), request.weighing.weights(problem)
    with no_collection():
        structure = structure_with(network, network.copies, parallel=request.counts_copies)
        points = weak_points(network.sites, structure)
        bridges = sorted(point.link for point in points if point.link is not None)
        cut_sites = sorted(point.site for point in points if point.site is not None)
        if weights is not None or not problem.is_plain:
            points = _ranked(problem, structure, weights)
            sourceless = _sourceless(problem, structure)
    blocks = zip(structure.blocks, structure.cyclic.tolist(), strict=False)
    return Survey(
        request,
        network,
        structure.pieces,
        [len(block) for block, is_cyclic in blocks if is_cyclic],
        points,
        bridges,
        cut_sites,
        cost_attributes(request.source),
        problem,
        sourceless,
        weights,
    )


class _AnyFailure(Hazards):
    """A survey has no failure model: a site can fail, and so can each copy of a link."""

    def can_happen(self, failure: Failure) -> bool:
        if failure.kind == "site":
            return failure.number not in self.safe_sites
        return super().can_happen(failure)


def _ranked(problem: Problem, structure: Structure, weights: Weights | None) -> list[WeakPoint]:
    everything = np.ones(len(problem.offer.cables), dtype=np.bool_)
    found = outages(_AnyFailure(problem), everything, supply=problem.supply, structure=structure)
    harmful = [each for each in found if each.strands or each.unsupplied]
    return ranked_outages(problem, harmful, weights)


def _sourceless(problem: Problem, structure: Structure) -> list[str]:
    piece = structure.piece.tolist()
    fed = {piece[source] for source in problem.sources}
    return [problem.network.sites[site] for site in problem.supply if piece[site] not in fed]
