"""What `best` is measured against with costs: networkx's heuristics, and SCIP."""

import time
from itertools import chain

import networkx as nx
import numpy as np

from earwitness.solvers.best.rings.formulation import violated_rows
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.stakes.losses import Stakes
from earwitness.solvers.best.stakes.rows import StakeRows
from earwitness.solvers.best.stakes.separation import Separator
from earwitness.solvers.best.whole import formulation as whole
from earwitness.solvers.best.whole.lowering import needs_of
from earwitness.solvers.best.whole.rows import WholeRows
from earwitness.solvers.blocks import decompose
from earwitness.solvers.priced_blocks import price_blocks
from rivals.scip_cuts import scip_with_cuts


def networkx_cost(problem):
    """That of `steiner_tree` or `k_edge_augmentation`, or None if neither gives a design."""
    graph = nx.Graph()
    graph.add_weighted_edges_from(
        np.column_stack([problem.network.links, problem.offer.costs[problem.offer.first]]).tolist()
    )
    if problem.most_paths == 1:
        required = np.flatnonzero(problem.required).tolist()
        return int(nx.approximation.steiner_tree(graph, required).size("weight"))
    if problem.failures.sites_fail or len(problem.critical) < len(graph):
        return None
    try:
        added = nx.k_edge_augmentation(nx.empty_graph(graph), 2, list(graph.edges(data="weight")))
        return sum(graph.edges[link]["weight"] for link in added)
    except nx.NetworkXUnfeasible:
        return None


def scip_cost(problem, time_limit):
    """The cost of SCIP's design, and the bound that it claims. It goes block by block too."""
    deadline = time.monotonic() + time_limit
    priced = price_blocks(problem, decompose(problem))
    cost = bound = problem.offer.cost_of(
        np.bincount(priced.trees, minlength=len(problem.network.links))
    )
    for block in sorted((part.block for part in priced.blocks), key=lambda block: block.size):
        own_cost, own_bound = scip_block(block, deadline)
        cost, bound = cost + own_cost, bound + own_bound
    return cost, bound


def scip_block(block, deadline):
    """Rings and spurs, with the separation of `best` at fractional and at integer points."""
    rows = RingRows(block)

    def violated(values):
        return (kind for kind in violated_rows(rows, values, rows.useful) if not kind.dear)

    return scip_rows(rows, violated, deadline)


def scip_whole(problem, time_limit):
    """Likewise for a whole network. The dear rows are searched for where there is no other."""
    deadline = time.monotonic() + time_limit
    rows = WholeRows(problem, needs_of(problem))
    useful, costs = rows.useful, np.tile(rows.costs, 3).astype(float)

    def violated(values):
        found = False
        for kind in whole.violated_rows(rows, values, useful, costs * (values < 1e-6)):
            if not (found and kind.dear):
                own = list(filter(None, kind.rows))
                found |= bool(own)
                yield kind._replace(rows=own)

    return scip_rows(rows, violated, deadline)


def scip_stakes(problem, time_limit):
    """Likewise where sites may be given up. What is free is taken, as `best` takes it."""
    deadline = time.monotonic() + time_limit
    stakes, firm = Stakes(problem), needs_of(problem.firm)
    rows = StakeRows(stakes, firm)
    separator, useful = Separator(rows, firm), rows.useful
    spent = np.append(rows.costs, np.zeros_like(stakes.worth))
    costs = (problem.rate * spent + np.append(np.zeros_like(rows.costs), stakes.worth))[rows.items]
    free = np.append(rows.costs, stakes.worth)[rows.items] == 0
    limits = [] if problem.limit is None else [rows.spend(spent, problem.limit)]

    def violated(values):
        return separator.kinds(values, useful, costs * (values < 1e-6))

    return scip_rows(rows, violated, deadline, costs, free, limits)


def scip_rows(rows, violated, deadline, costs=None, free=None, limits=()):
    """As `scip_with_cuts`, from the rows of single sites. By default links have their costs."""
    costs = rows.block.costs[rows.items] if costs is None else costs
    free = np.zeros(rows.variables, dtype=bool) if free is None else free
    first = chain(limits, rows.of_single_sites())
    cost, bound = scip_with_cuts(first, violated, deadline, costs, rows.useful, free)
    return int(costs.sum()) if cost is None else cost, bound
