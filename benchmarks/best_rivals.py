"""What `best` is measured against: networkx's heuristic, and a plain SCIP model."""

import math
import time
from itertools import chain

import networkx as nx
from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

from earwitness.solvers.blocks import decompose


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
    """The same formulation as that of `best`, with cuts added only at integer solutions."""
    graph = nx.Graph(block.links.tolist())
    (group,) = block.groups
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", max(deadline - time.monotonic(), 0))
    model.setParam("misc/usesymmetry", 0)  # SCIP cannot see the cuts that break it
    keep = {frozenset(link): model.addVar(vtype="B", obj=1) for link in graph.edges}
    for site in graph:
        present = model.addVar(vtype="B", lb=int(block.terminal[site]), obj=-1)
        links = [keep[frozenset(link)] for link in graph.edges(site)]
        model.addCons(quicksum(links) >= 2 * present)
        for link in () if block.terminal[site] else links:
            model.addCons(link <= present)
    handler = LazyCuts(graph, block.failures.name, set(group), keep, deadline)
    model.includeConshdlr(handler, "cuts", "", enfopriority=-1, chckpriority=-1, needscons=False)
    model.optimize()
    kept = block.size + round(model.getObjVal()) if model.getNSols() else len(block.links)
    return kept, block.size + math.ceil(max(model.getDualbound() - 1e-6, 0))


class LazyCuts(Conshdlr):
    """Adds the cuts that an integer solution violates."""

    def __init__(self, graph, survive, critical, keep, deadline):
        self.deadline = deadline
        self.graph, self.survive, self.critical, self.keep = graph, survive, critical, keep

    def violated(self, solution):
        """Each violated cut, as its links and how many of them are needed."""
        chosen = [link for link, x in self.keep.items() if self.model.getSolVal(solution, x) > 0.5]
        core = nx.empty_graph(self.critical)
        core.add_edges_from(chosen)
        sides = (
            nx.node_connected_component(nx.restricted_view(core, [], [bridge]), bridge[0])
            for bridge in nx.bridges(core)
        )
        for side in chain(nx.connected_components(core), sides):
            if self.separates(side):
                yield list(nx.edge_boundary(self.graph, side)), 2
        for site in nx.articulation_points(core) if self.survive == "site" else ():
            for side in nx.connected_components(nx.restricted_view(core, [site], [])):
                if self.separates(side, site):
                    yield [e for e in nx.edge_boundary(self.graph, side) if site not in e], 1

    def separates(self, side, failed=None):
        return 0 < len(self.critical & side) < len(self.critical) - (failed in self.critical)

    def conscheck(self, constraints, solution, *_):
        wrong = next(self.violated(solution), None)
        return {"result": SCIP_RESULT.INFEASIBLE if wrong else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *_):
        cuts = []
        for cut in self.violated(None):
            cuts.append(cut)
            if time.monotonic() > self.deadline:
                break
        for links, needed in cuts:
            self.model.addCons(quicksum(self.keep[frozenset(link)] for link in links) >= needed)
        return {"result": SCIP_RESULT.CONSADDED if cuts else SCIP_RESULT.FEASIBLE}

    consenfops = consenfolp

    def conslock(self, constraint, locktype, positive, negative):
        for x in self.keep.values():
            self.model.addVarLocks(self.model.getTransformedVar(x), positive, negative)
