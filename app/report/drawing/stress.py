"""A layout of one connected graph, in which distances follow the number of hops.

It starts from pivot MDS (Brandes and Pich) and lowers a sparse stress (Ortmann, Klimenta and
Brandes): each site keeps its distance to its neighbours, and to pivots that stand for the rest.
"""

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.network import Ints
from earwitness.report.drawing.coordinates import Points
from earwitness.report.drawing.graph import Graph

_TERMS = 250_000  # sites times pivots; below it every site is a pivot
_LEAST_PIVOTS = 40
_ROUNDS = 150
_SETTLED = 2e-3  # of a link's length


def stress_layout(graph: Graph) -> Points:
    """Positions at which a link is about 1 long, for three sites or more."""
    size = graph.size
    pivots, hops = _pivots(graph, min(size, max(_LEAST_PIVOTS, _TERMS // size)))
    points = _scaling(pivots, hops).astype(np.complex64)
    stands_for = np.bincount(hops.argmin(axis=1))
    # A pivot's region counts in full only from outside it, and it is about sqrt(sites) wide.
    weights = (np.minimum(stands_for, hops**2) * (hops > 1) / hops.clip(1) ** 2).astype(np.float32)
    total = weights.sum(axis=1) + graph.degree
    reach = weights * hops
    site, neighbour = graph.tails, graph.heads
    for _ in range(_ROUNDS):
        apart = points[:, None] - points[pivots]
        wanted = np.einsum("sp,sp->s", apart, reach / abs(apart).clip(1e-6) - weights)
        along = points[site] - points[neighbour]
        np.add.at(wanted, site, along / abs(along).clip(1e-6) - along)
        step = 0.9 * wanted / total  # a full step could swing back and forth for ever
        points += step
        if abs(step).max() < _SETTLED:
            break
    return points.astype(np.complex128)


def _pivots(graph: Graph, count: int) -> tuple[Ints, NDArray[np.float32]]:
    """Sites that lie far apart, and the hops from every site to each of them."""
    size = graph.size
    if count == size:
        return np.arange(size), graph.hops().astype(np.float32)
    pivots, hops = np.zeros(count, dtype=np.int64), np.empty((size, count), dtype=np.float32)
    nearest = np.full(size, np.inf)
    for column in range(count):
        pivots[column] = nearest.argmax()
        hops[:, column] = graph.hops_from(pivots[column])
        nearest = np.minimum(nearest, hops[:, column])
    return pivots, hops


def _scaling(pivots: Ints, hops: NDArray[np.float32]) -> Points:
    """The two main axes of the hop counts, with a little noise to part sites that are alike."""
    squares = hops.astype(np.float64) ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes = np.linalg.eigh(centred.T @ centred).eigenvectors[:, [-1, -2]]
    points = centred @ axes @ [1, 1j]
    points *= hops.sum() / abs(points[:, None] - points[pivots]).sum()
    noisy: Points = points + np.random.default_rng(0).normal(0, 0.1, (len(points), 2)) @ [1, 1j]
    return noisy
