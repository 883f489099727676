"""Cheapest spanning forests, by Kruskal's method."""

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints


def cheapest_forest(size: int, links: Ints, weights: Ints | NDArray[np.float64]) -> Ints:
    """The positions of its links, which may be repeated. Of equal links the first is preferred."""
    order = np.argsort(weights, kind="stable")
    leader, chosen = list(range(size)), []
    for link, u, v in zip(order.data, links[order, 0].data, links[order, 1].data, strict=True):
        u, v = leader_of(leader, u), leader_of(leader, v)
        if u != v:
            leader[u] = v
            chosen.append(link)
            if len(chosen) == size - 1:
                break
    return np.array(chosen, dtype=np.int64)


def leader_of(leader: list[int], site: int) -> int:
    """The site that a chain of leaders ends at. The chain is halved on the way."""
    while leader[site] != site:
        leader[site] = site = leader[leader[site]]
    return site
