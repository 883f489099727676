"""`best` on a whole network."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from earwitness.certificates.evidence import Whole
from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.multipliers import Argument, publish, write
from earwitness.solvers.best.branch_cut.rows import ONE, Row, ceil_div, vector_of
from earwitness.solvers.best.rings.ascent import SCALE, Ascent
from earwitness.solvers.best.rings.driver import proving, publish_ascent, searching
from earwitness.solvers.best.scheduling import Scheduler
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.best.whole.formulation import WholeFormulation
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.best.whole.rows import WholeRows
from earwitness.solvers.best.whole.search import WholeSearch
from earwitness.solvers.interface import Options


@dataclass(frozen=True, eq=False)
class WholeSolution:
    """A design, and a lower bound that the proof shows."""

    kept: Mask  # by cable
    bound: int = 0
    proof: Whole | None = None
    finished: bool = True  # False if the deadline or an interrupt cut the search short
    given_up: Sequence[int] = ()


def cheapest_whole(
    problem: Problem, needs: Sequence[Needs], first: Mask, options: Options, known_bound: int = 0
) -> WholeSolution:
    """Improve a `first` design. There is a proof only for a bound above the one that is known."""
    if not needs:
        return WholeSolution(problem.offer.cables.exists)
    cables, rows = problem.offer.cables, WholeRows(problem, needs)
    nothing = partial(write, [Argument({}, 1, 0)], rows)
    standing = Standing(
        np.flatnonzero(first), known_bound, nothing, options.steps, costs=cables.costs
    )
    search = WholeSearch(problem, needs, standing, options.seed)
    ascent = Ascent(SCALE * np.tile(cables.costs, 3), {})

    formulate = partial(WholeFormulation, rows, standing, ascent)
    # A first design tells the prover which columns to start from.
    Scheduler(standing, options, {search.first(): 0, _first_bound(rows, standing): 0}).run()
    prover = proving(rows, ascent, standing, formulate, options)
    Scheduler(standing, options, {prover: 0, searching(search.turn, standing): 0}).run()
    search.save()
    publish_ascent(ascent, rows, standing)  # it may have been cut short
    # The prover takes every cable that is free, though one that does not exist yet may be idle.
    kept = cables.exists | np.isin(np.arange(len(cables)), standing.incumbent)
    finished = standing.closed
    if (free := kept & (cables.costs == 0) & ~cables.exists).any():
        finished &= not any(options.expired() for _ in search.thin(kept, np.zeros(len(kept)), free))
    options.progress(standing.cost, standing.bound)
    if standing.bound == known_bound:
        return WholeSolution(kept, finished=finished)
    proof = standing.evidence()
    assert isinstance(proof, Whole)
    return WholeSolution(kept, standing.bound, proof, finished)


def _first_bound(rows: WholeRows, standing: Standing) -> Iterator[int]:
    """Each site pays half of the cheapest cables that meet its own row."""
    terms: dict[Row, int] = {}
    reduced_costs, least = SCALE * np.tile(rows.costs, 3), 0
    for row in rows.of_degrees():
        form, right = vector_of(row.form), -row.form[ONE]
        prices = np.sort(rows.costs[form.variables % rows.links] // form.coefficients)
        if price := int(prices[0 if form.coefficients.max() > 1 else right - 1]):
            terms[row], least = price, least + price * right
            reduced_costs[form.variables] -= price * form.coefficients
        yield estimates.reach_row(len(form))
    bound = ceil_div(least + sum(reduced_costs[reduced_costs < 0].tolist()), SCALE)
    publish([Argument(terms, SCALE, bound)], rows, standing)
