"""The bound that degrees alone give, from one maximum flow. It suits blocks of any size."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from earwitness.certificates.evidence import Degree, Dual, Leaf
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block


def cover_weights(block: Block) -> Ints:
    """The best multiplier, in halves, for each site's degree row.

    Each site of requirement 2 sends two units, one a link, to neighbours that take two each. A
    unit that finds no room makes a third link at some site, which costs half a link. The smallest
    cut names the sites that compete (weight 2) and those that they compete for (weight 0).
    """
    size, senders = block.size, np.flatnonzero(block.terminal)
    source, sink = 2 * size, 2 * size + 1
    arcs = np.concatenate([block.links, block.links[:, ::-1]])
    arcs = arcs[block.terminal[arcs[:, 0]]]
    tails = np.concatenate([arcs[:, 0], np.full(len(senders), source), size + np.arange(size)])
    heads = np.concatenate([size + arcs[:, 1], senders, np.full(size, sink)])
    capacities = np.repeat(np.array([1, 2], dtype=np.int32), [len(arcs), len(senders) + size])
    network = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
    residual = network - maximum_flow(network, source, sink).flow
    reached = np.zeros(sink + 1, dtype=np.int64)
    reached[breadth_first_order(residual > 0, source, return_predecessors=False)] = 1
    return 1 + reached[:size] - reached[size:source]


def cover_bound(block: Block, weights: Ints) -> int:
    """What `cover_evidence` proves."""
    by_links = np.minimum(2 - weights[block.links].sum(axis=1), 0).sum()
    by_sites = np.where(block.terminal, 2 * weights - 2, np.minimum(2 * weights - 2, 0)).sum()
    return block.size + int(by_links + by_sites + 1) // 2


def cover_evidence(weights: Ints) -> Dual:
    """The degree rows with these multipliers, in halves."""
    sites = np.flatnonzero(weights)
    terms = list(enumerate(weights[sites].tolist()))
    return Dual([], [Degree(site) for site in sites.tolist()], [Leaf(terms, 2)])
