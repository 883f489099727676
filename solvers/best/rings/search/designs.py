"""Whole designs at once: the spurs for given rings, and the rings of a design."""

import numpy as np

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.forest import leads, search_forest
from earwitness.solvers.spanning import cheapest_forest
from earwitness.solvers.traversal import adjacency, least_connected

_DENSE = 10  # links a site


def cheapest_at_sites(block: Block, costs: Ints, count: int) -> Ints:
    """The links that are among the `count` cheapest at one of their ends."""
    order = np.argsort(costs, kind="stable")
    graph = adjacency(block.size, block.links[order])
    start = np.asarray(graph.start)
    place = np.arange(2 * len(order)) - start[:-1].repeat(np.diff(start))
    return np.unique(order[np.asarray(graph.link)[place < count]])


def add_spurs(block: PricedBlock, rings: Ints, weights: Floats) -> Ints:
    """A design with these rings. Mehlhorn's method chooses the optional sites, by these weights."""
    used = block.required.copy()
    used[block.links[rings]] = True
    if not used.all():
        from scipy.sparse import csgraph, csr_array  # it takes a while to load

        weights = weights.copy()
        weights[rings] = 0
        arcs = adjacency(block.size, block.links)
        entries = (
            weights[np.asarray(arcs.link)],
            np.asarray(arcs.head),
            np.asarray(arcs.start, np.intc),
        )
        graph = csr_array(entries, shape=(block.size, block.size))
        sources = np.flatnonzero(used)
        distance, before, base = csgraph.dijkstra(
            graph, indices=sources, min_only=True, return_predecessors=True
        )
        bases = base[block.links].astype(np.int64)
        borders = np.flatnonzero(bases[:, 0] != bases[:, 1])
        lengths = weights[borders] + distance[block.links[borders]].sum(axis=1)
        chosen = borders[cheapest_forest(block.size, bases[borders], lengths)]
        for site in block.links[chosen].ravel().tolist():
            while not used[site]:
                used[site], site = True, before[site]
    return span(block, rings, used)


def span(block: PricedBlock, rings: Ints, sites: Mask) -> Ints:
    """The rings, and the cheapest spurs among these sites, less those to no required site."""
    weights = block.costs.copy()
    weights[rings] = -1
    among = np.flatnonzero(sites[block.links].all(axis=1))
    if len(among) > _DENSE * block.size:  # links within the rings need not be sorted
        piece = least_connected(block.size, block.links[rings])[block.links[among]]
        among = np.append(rings, among[piece[:, 0] != piece[:, 1]])
    kept = np.union1d(rings, among[cheapest_forest(block.size, block.links[among], weights[among])])
    if (sites == block.required).all():
        return kept
    forest = search_forest(block.size, block.links[kept])
    useful: Ints = kept[leads(forest, block.required).count[forest.block_of] > 1]
    return useful


def rings_of(block: Block, kept: Ints) -> Ints:
    """The links of a design that lie on a cycle between two sites of requirement 2."""
    forest = search_forest(block.size, block.links[kept])
    needed = (np.bincount(forest.block_of) > 1) & (leads(forest, block.terminal).count > 1)
    rings: Ints = kept[needed[forest.block_of]]
    return rings


def trim(block: PricedBlock, kept: Ints) -> Ints:
    """A design's rings with the cheapest spurs among its sites. It never costs more."""
    sites = np.zeros(block.size, dtype=np.bool_)
    sites[block.links[kept]] = True
    return span(block, rings_of(block, kept) if block.groups else kept[:0], sites)
