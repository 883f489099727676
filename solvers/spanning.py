"""Cheapest spanning forests."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from earwitness.certificates.network import Ints


def cheapest_forest(size: int, links: Ints, weights: Ints | NDArray[np.float64]) -> Ints:
    """The positions of its links, which may be repeated. Of equal links the first is preferred."""
    # scipy takes a weight of 0 for no link, and adds up repeated links. It is given ranks, which
    # also name the links that it chooses.
    order = np.argsort(weights, kind="stable")
    keys = links.min(axis=1) * size + links.max(axis=1)
    keys, ranks = np.unique(keys[order], return_index=True)
    first = keys.searchsorted(np.arange(size + 1) * size).astype(np.intc)
    graph = csr_array((ranks + 1.0, (keys % size).astype(np.intc), first), shape=(size, size))
    chosen: Ints = order[minimum_spanning_tree(graph, overwrite=True).data.astype(np.int64) - 1]
    return chosen
