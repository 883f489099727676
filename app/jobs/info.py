"""The job of `info`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from earwitness.certificates.network import Link, Network
from earwitness.formats import cost_attributes
from earwitness.formats.memory import no_collection
from earwitness.jobs.findings import WeakPoint
from earwitness.jobs.request import Request
from earwitness.jobs.weakness import structure_with, weak_points


@dataclass(frozen=True, eq=False)
class Survey:
    """A network's pieces, blocks and weak points."""

    request: Request
    network: Network  # with any existing links, and without forbidden ones
    pieces: int
    blocks: Sequence[int]  # how many sites each has, of those that are more than a bridge
    points: Sequence[WeakPoint]  # worst first
    cost_attributes: Sequence[str]

    @property
    def largest_block(self) -> int:
        """Its sites, or 0."""
        return max(self.blocks, default=0)

    @cached_property
    def bridges(self) -> list[Link]:
        """In the order of their names."""
        return sorted(point.link for point in self.points if point.link is not None)

    @cached_property
    def cut_sites(self) -> list[str]:
        """In the order of their names."""
        return sorted(point.site for point in self.points if point.site is not None)

    @property
    def digest(self) -> str:
        """As a certificate for this network has it."""
        return self.request.source.network.digest(self.request.counts_copies)


def info(request: Request) -> Survey:
    """Describe the network. Of the requirement, only what shapes the network is used."""
    network = request.network()
    with no_collection():
        structure = structure_with(network, network.copies, parallel=request.counts_copies)
        points = weak_points(network.sites, structure)
    blocks = zip(structure.blocks, structure.cyclic.tolist(), strict=False)
    sizes = [len(block) for block, is_cyclic in blocks if is_cyclic]
    costs = cost_attributes(request.source)
    return Survey(request, network, structure.pieces, sizes, points, costs)
