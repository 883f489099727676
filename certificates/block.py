"""One block of a network, as a problem of its own."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Failures


@dataclass(frozen=True, eq=False)
class Block:
    """A 2-connected part of the network with a protected pair, as a problem of its own.

    Its sites are numbered from 0 in the order of their names. Every two sites of one group are
    protected. Under link failure the groups are disjoint; under site failure they may overlap.
    """

    size: int
    links: Ints  # as in `Network`
    groups: Sequence[Sequence[int]]  # each with two sites or more, in ascending order
    failures: Failures

    @cached_property
    def terminal(self) -> Mask:
        """Which sites have requirement 2."""
        terminal = np.zeros(self.size, dtype=np.bool_)
        terminal[[site for group in self.groups for site in group]] = True
        return terminal


@dataclass(frozen=True, eq=False)
class PricedBlock(Block):
    """A block of a priced problem through which sites must be connected. It may have no group.

    Where two copies of a link are two paths, `links` repeats it for its second cheapest copy.
    """

    costs: Ints  # by link
    required: Mask  # the sites that a design connects inside the block; two or more
