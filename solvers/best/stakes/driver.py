"""`best` where sites may be given up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from msgspec import structs

from earwitness.certificates.evidence import Whole
from earwitness.certificates.network import Ints, Mask
from earwitness.certificates.problem import Problem
from earwitness.solvers.best.branch_cut.multipliers import Argument, write
from earwitness.solvers.best.branch_cut.rows import Row
from earwitness.solvers.best.rings.ascent import SCALE, Ascent
from earwitness.solvers.best.rings.driver import branching, proving, publish_ascent, searching
from earwitness.solvers.best.scheduling import Scheduler, Steps
from earwitness.solvers.best.stakes.formulation import StakeFormulation
from earwitness.solvers.best.stakes.losses import Stakes
from earwitness.solvers.best.stakes.rows import StakeRows, common_step
from earwitness.solvers.best.stakes.search import StakeSearch
from earwitness.solvers.best.stakes.separation import Separator
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.best.whole.driver import WholeSolution
from earwitness.solvers.best.whole.needs import Needs
from earwitness.solvers.interface import Options

# Work, in about microseconds.
_HEAD_START = 500_000  # of the prover, whose values steer the search
_SAVING = 2_000_000  # on the cheapest of equally good designs, beyond as much as finding one took


def least_loss(
    problem: Problem, firm: Sequence[Needs], first: Mask, options: Options
) -> WholeSolution:
    """Improve a `first` design, which meets the `firm` needs within any budget."""
    stakes, cables, limit = Stakes(problem), problem.offer.cables, problem.limit
    rows, served = StakeRows(stakes, firm), {} if options.rows is None else options.rows
    separator = Separator(rows, firm)
    spent = np.append(cables.costs, np.zeros_like(stakes.worth))
    lost = np.append(np.zeros_like(cables.costs), stakes.worth)

    def standing_of(kept: Mask, costs: Ints) -> Standing:
        nothing = partial(write, [Argument({}, 1, 0)], rows)
        return Standing(stakes.items(kept), 0, nothing, options.steps, costs=costs)

    def prover(standing: Standing, ascent: Ascent, row: Row | None) -> Iterator[int]:
        formulate = partial(StakeFormulation, rows, standing, ascent, separator, row, served)
        if row is None:
            return proving(rows, ascent, standing, formulate, options)
        return branching(rows, standing, formulate, options)

    step = common_step(problem.rate * spent + lost)
    costs = (problem.rate * spent + lost) // step
    progress, options = (
        options.progress,
        replace(options, progress=lambda cost, bound: progress(step * cost, step * bound)),
    )
    standing, ascent = standing_of(first, costs), Ascent(SCALE * costs[rows.items], {})
    search = StakeSearch(stakes, firm, standing, ascent, options.seed)
    # A first design tells the prover which columns to start from, and how large its numbers are.
    Scheduler(standing, options, {search.first(): 0}).run()
    tasks: dict[Steps, float] = {
        prover(standing, ascent, None if limit is None else rows.spend(spent, limit)): 0,
        searching(search.turn, standing): 0 if limit is None else _HEAD_START,
    }
    scheduler = Scheduler(standing, options, tasks)
    scheduler.run()
    publish_ascent(ascent, rows, standing)  # it may have been cut short
    kept, finished = stakes.cables(standing.incumbent), standing.closed
    if limit is not None and finished:
        cheapest = standing_of(kept, spent // common_step(spent))
        saving = prover(cheapest, ascent, rows.spend(costs, standing.cost))
        for _ in Scheduler(cheapest, options, {saving: 0}).steps(_SAVING + scheduler.work):
            pass
        kept, finished = stakes.cables(cheapest.incumbent), cheapest.closed or not options.expired()
    # The prover takes every cable that is free, and a budget may have paid for idle ones.
    secured = ~stakes.lost(kept) & (stakes.worth > 0)
    finished &= not any(
        options.expired() for _ in search.thin(kept, cables.costs.astype(np.float64), secured)
    )
    standing.offer(stakes.items(kept))
    options.progress(standing.cost, standing.bound)
    given_up = np.flatnonzero(stakes.lost(kept)).tolist()
    if not standing.bound:
        return WholeSolution(kept, finished=finished, given_up=given_up)
    proof = standing.evidence()
    assert isinstance(proof, Whole)
    return WholeSolution(
        kept, step * standing.bound, structs.replace(proof, step=step), finished, given_up
    )
