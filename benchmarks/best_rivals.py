"""What `best` is measured against: networkx's heuristic, and a plain SCIP model."""

import networkx as nx
from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum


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


def scip_design(graph, survive, critical, time_limit):
    """The size of SCIP's design (None if it has none), and the bound that it claims."""
    if critical:
        groups = [set(critical)]
    elif survive == "link":
        groups = [part for part in nx.connectivity.bridge_components(graph) if len(part) > 1]
    else:
        groups = [part for part in nx.biconnected_components(graph) if len(part) > 2]
    model = Model()
    model.hideOutput()
    model.setParam("limits/time", time_limit)
    model.setParam("misc/usesymmetry", 0)
    keep = {frozenset(link): model.addVar(vtype="B", obj=1) for link in graph.edges}
    protected = set().union(*groups)
    for site in graph:
        if links := [keep[frozenset(link)] for link in graph.edges(site)]:
            model.addCons(quicksum(links) >= 1 + (site in protected))
    forest = len(graph) - nx.number_connected_components(graph)
    model.addCons(quicksum(keep.values()) >= forest + bool(groups))
    handler = LazyCuts(graph, survive, groups, keep)
    model.includeConshdlr(handler, "cuts", "", enfopriority=-1, chckpriority=-1, needscons=False)
    model.optimize()
    kept = round(model.getObjVal()) if model.getNSols() else None
    return kept, -int(-(model.getDualbound() - 1e-6) // 1)


class LazyCuts(Conshdlr):
    """Adds the cuts that an integer solution violates."""

    def __init__(self, graph, survive, groups, keep):
        self.graph, self.survive, self.groups, self.keep = graph, survive, groups, keep

    def violated(self, solution):
        """Each violated cut, as its links and how many of them are needed."""
        design = nx.empty_graph(self.graph)
        design.add_edges_from(
            link for link, x in self.keep.items() if self.model.getSolVal(solution, x) > 0.5
        )
        for side in nx.connected_components(design):
            if crossing := list(nx.edge_boundary(self.graph, side)):
                yield crossing, 1 + self.separates(side)
        for u, v in list(nx.bridges(design)):
            design.remove_edge(u, v)
            side = nx.node_connected_component(design, u)
            design.add_edge(u, v)
            if self.separates(side):
                yield list(nx.edge_boundary(self.graph, side)), 2
        for site in nx.articulation_points(design) if self.survive == "site" else ():
            for side in nx.connected_components(nx.restricted_view(design, [site], [])):
                if self.separates(side, site):
                    yield (
                        [link for link in nx.edge_boundary(self.graph, side) if site not in link],
                        1,
                    )

    def separates(self, side, failed=None):
        return any(0 < len(group & side) < len(group) - (failed in group) for group in self.groups)

    def conscheck(self, constraints, solution, *_):
        wrong = next(self.violated(solution), None)
        return {"result": SCIP_RESULT.INFEASIBLE if wrong else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *_):
        cuts = list(self.violated(None))
        for links, needed in cuts:
            self.model.addCons(quicksum(self.keep[frozenset(link)] for link in links) >= needed)
        return {"result": SCIP_RESULT.CONSADDED if cuts else SCIP_RESULT.FEASIBLE}

    consenfops = consenfolp

    def conslock(self, constraint, locktype, positive, negative):
        for x in self.keep.values():
            self.model.addVarLocks(self.model.getTransformedVar(x), positive, negative)
