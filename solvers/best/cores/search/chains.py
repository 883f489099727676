"""Shorten each chain of sites with two links to a single site, which changes no design's excess."""

from dataclasses import dataclass

import numpy as np

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.traversal import least_connected

_CACHED_SITES = 20_000  # more do not fit in the processor's caches, and their order matters


@dataclass(frozen=True, eq=False)
class Shortened:
    """A block with the inner links of its chains contracted. Some best design keeps them all.

    Its sites are numbered anew, and its links are in no particular order.
    """

    block: Block
    outer: Ints  # the position in the full block of each of its links
    inner: Ints  # the positions of the contracted links
    chain: Ints  # the site that each contracted link became

    def contract(self, kept: Ints) -> Mask:
        """Which links to keep for a design with the excess of `kept`."""
        full = np.zeros(len(self.outer) + len(self.inner), dtype=np.bool_)
        full[kept] = True
        design = full[self.outer]
        # A chain that lacks an inner link lacks one of its two outer links instead.
        link = np.empty(self.block.size, dtype=np.int64)
        link[self.block.links.ravel()] = np.arange(2 * len(design)) // 2
        design[link[self.chain[~full[self.inner]]]] = False
        return design

    def expand(self, design: Mask) -> Ints:
        """The positions in the full block of a design's links."""
        return np.sort(np.concatenate([self.outer[design], self.inner]))


def shorten(block: Block) -> Shortened:
    """Contract links between sites with two links each, as long as no two groups' sites merge."""
    thin = np.bincount(block.links.ravel(), minlength=block.size) == 2
    if len(block.groups) > 1 or thin[block.terminal].all():
        thin &= ~block.terminal
    if len(block.links) == block.size:
        thin[:] = False
    inner = thin[block.links].all(axis=1)
    merged = least_connected(block.size, block.links[inner])
    leaders, number = np.unique(merged, return_inverse=True)
    outer = np.flatnonzero(~inner)
    if len(leaders) > _CACHED_SITES:
        number = _nearby_numbers(len(leaders), number[block.links[outer]])[number]
        outer = outer[np.argsort(number[block.links[outer, 0]], kind="stable")]
    groups = [np.unique(number[np.asarray(group)]).tolist() for group in block.groups]
    short = Block(len(leaders), number[block.links[outer]], groups, block.failures)
    return Shortened(short, outer, np.flatnonzero(inner), number[block.links[inner, 0]])


def _nearby_numbers(size: int, links: Ints) -> Ints:
    """New numbers for the sites, such that neighbours tend to be close in memory."""
    from scipy.sparse import csgraph, csr_array

    graph = csr_array((np.ones(len(links), dtype=np.int8), tuple(links.T)), shape=(size, size))
    return np.argsort(csgraph.breadth_first_order(graph, 0, directed=False)[0])
