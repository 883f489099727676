"""SCIP on the rows of `best`, with its separation at fractional and at integer points."""

import math
import time
from itertools import chain

from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

from earwitness.solvers.best.branch_cut.rows import vector_of

ROUNDING_ERROR = 1e-4  # that SCIP's bound may have


def scip_with_cuts(first_rows, violated, deadline, costs, useful, free, offset=0):
    """The value of SCIP's design, or None if it finds none, and the bound that it claims.

    `violated` gives the kinds of rows that some values break. `free` variables are 1, and add
    nothing to the value. The others are 0 unless they are `useful`.
    """
    model = Model()
    model.hideOutput()
    model.setParam("misc/usesymmetry", 0)  # SCIP cannot see the cuts that break it
    variables = [
        model.addVar(vtype="B", obj=cost) if is_open else None
        for cost, is_open in zip(costs.tolist(), useful & ~free, strict=True)
    ]
    model.addObjoffset(offset)
    handler = Cuts(violated, variables, free)
    model.includeConshdlr(
        handler, "cuts", "", sepafreq=1, enfopriority=-1, chckpriority=-1, needscons=False
    )
    for row in first_rows:
        model.addCons(handler.inequality(row))
    model.setParam("limits/time", max(deadline - time.monotonic(), 0))
    model.optimize()
    cost = round(model.getObjVal()) if model.getNSols() else None
    return cost, math.ceil(max(model.getDualbound() - ROUNDING_ERROR, 0))


class Cuts(Conshdlr):
    def __init__(self, kinds, variables, free):
        self.kinds, self.variables, self.free = kinds, variables, free
        self.used = [position for position, x in enumerate(variables) if x is not None]

    def inequality(self, row):
        form = vector_of(row.form)
        terms = zip(form.variables.tolist(), form.coefficients.tolist(), strict=True)
        return quicksum(
            c * x for v, c in terms if (x := self.variables[v]) is not None
        ) >= -form.constant - int(form.coefficients[self.free[form.variables]].sum())

    def violated(self, solution):
        values = self.free.astype(float)
        values[self.used] = [self.model.getSolVal(solution, self.variables[v]) for v in self.used]
        kinds = (kind.rows for kind in self.kinds(values))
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
        for v in self.used:
            self.model.addVarLocks(
                self.model.getTransformedVar(self.variables[v]), positive, negative
            )
