"""What `best` is measured against: networkx's heuristic, and SCIP."""

import time

import networkx as nx
import numpy as np

from earwitness.solvers.best.cores.formulation import violated_rows
from earwitness.solvers.best.cores.rows import CoreRows
from earwitness.solvers.blocks import decompose
from rivals.scip_cuts import scip_with_cuts


def networkx_design(graph):
    """How many links `k_edge_augmentation` keeps, or None if it finds no design.

    It handles link failure only, and all pairs, so it is given each 2-edge-connected part.
    """
    kept = sum(1 for _ in nx.bridges(graph))
    for sites in nx.connectivity.bridge_components(graph):
        if len(sites) > 1:
            offered = sorted(graph.subgraph(sites).edges)
            try:
                kept += len(list(nx.k_edge_augmentation(nx.empty_graph(sorted(sites)), 2, offered)))
            except nx.NetworkXUnfeasible:
                return None
    return kept


def scip_design(problem, time_limit):
    """The size of SCIP's design, and the bound that it claims. It goes block by block too."""
    deadline = time.monotonic() + time_limit
    split = decompose(problem)
    kept = bound = len(split.trees)
    for block in sorted((part.block for part in split.blocks), key=lambda block: block.size):
        ring = len(block.links) <= block.size
        own_kept, own_bound = (block.size,) * 2 if ring else scip_block(block, deadline)
        kept, bound = kept + own_kept, bound + own_bound
    return kept, bound


def scip_block(block, deadline):
    """The formulation of `best`, with its separation at fractional and at integer points."""
    rows = CoreRows(block)
    ends = [
        rows.end(link, site)
        for link, sites in enumerate(block.links.tolist())
        for site in sites
        if not block.terminal[site]
    ]
    # The core's links, and one more for each site outside it.
    costs = np.append(np.ones(len(block.links)), -np.ones(block.size))
    offset = int(np.count_nonzero(~block.terminal))
    useful = np.ones(len(costs), dtype=bool)
    in_every_core = np.append(np.zeros(len(block.links), dtype=bool), block.terminal)

    def violated(values):
        return (kind for kind in violated_rows(rows, values) if not kind.dear)

    kept, bound = scip_with_cuts(
        rows.degrees + ends, violated, deadline, costs, useful, in_every_core, offset
    )
    return len(block.links) if kept is None else kept, max(bound, block.size)
