"""What `best` is measured against with costs: networkx's heuristics, and SCIP."""

import math
import time
from itertools import chain

import networkx as nx
import numpy as np
from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

from earwitness.solvers.best.branch_cut.rows import vector_of
from earwitness.solvers.best.rings.formulation import violated_rows
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.blocks import decompose
from earwitness.solvers.priced_blocks import price_blocks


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
    rows, model = RingRows(block), Model()
    model.hideOutput()
    model.setParam("limits/time", max(deadline - time.monotonic(), 0))
    model.setParam("misc/usesymmetry", 0)  # SCIP cannot see the cuts that break it
    costs = np.tile(block.costs, 3).tolist()
    variables = [
        model.addVar(vtype="B", obj=cost, ub=int(useful))
        for cost, useful in zip(costs, rows.useful, strict=True)
    ]
    handler = Cuts(rows, variables)
    model.includeConshdlr(
        handler, "cuts", "", sepafreq=1, enfopriority=-1, chckpriority=-1, needscons=False
    )
    for row in rows.of_single_sites():
        model.addCons(handler.inequality(row))
    model.optimize()
    cost = round(model.getObjVal()) if model.getNSols() else int(block.costs.sum())
    return cost, math.ceil(max(model.getDualbound() - 1e-4, 0))


class Cuts(Conshdlr):
    def __init__(self, rows, variables):
        self.rows, self.variables, self.useful = rows, variables, rows.useful

    def inequality(self, row):
        form = vector_of(row.form)
        terms = zip(form.variables.tolist(), form.coefficients.tolist(), strict=True)
        return quicksum(c * self.variables[v] for v, c in terms) >= -form.constant

    def violated(self, solution):
        values = np.array([self.model.getSolVal(solution, x) for x in self.variables])
        kinds = (
            kind.rows for kind in violated_rows(self.rows, values, self.useful) if not kind.dear
        )
        return (row for row in chain.from_iterable(kinds) if row is not None)

    def add_violated(self, otherwise):
        found = list(self.violated(None))
        for row in found:
            self.model.addCons(self.inequality(row), removable=True)
        return {"result": SCIP_RESULT.CONSADDED if found else otherwise}

    def conscheck(self, constraints, solution, *_):
        wrong = next(self.violated(solution), None)
        return {"result": SCIP_RESULT.INFEASIBLE if wrong else SCIP_RESULT.FEASIBLE}

    def conssepalp(self, *_):
        return self.add_violated(SCIP_RESULT.DIDNOTFIND)

    def consenfolp(self, *_):
        return self.add_violated(SCIP_RESULT.FEASIBLE)

    consenfops = consenfolp

    def conslock(self, constraint, locktype, positive, negative):
        for x in self.variables:
            self.model.addVarLocks(self.model.getTransformedVar(x), positive, negative)
