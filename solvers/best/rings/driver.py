"""`best` on a priced block."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.formulation import HUGE, Formulation
from earwitness.solvers.best.branch_cut.multipliers import Argument, write
from earwitness.solvers.best.rings.ascent import SCALE, Ascent, ascend
from earwitness.solvers.best.rings.formulation import RingFormulation
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.rings.search.designs import trim
from earwitness.solvers.best.rings.search.local import RingSearch
from earwitness.solvers.best.scheduling import Steps
from earwitness.solvers.best.side_by_side import side_by_side
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options, Solution

# Work, in about microseconds, before a search starts. The prover closes most small blocks alone.
_HEAD_START = 20_000
_LEAD = 200  # more for each site, by which time there are values to steer by
_LONGEST_LEAD = 1_000_000

_LONGEST_WAIT = 16  # the most work that the prover gets for each unit of the search's
_WAIT_GROWTH = 1.6  # for each design that was no better


def cheapest(block: PricedBlock, options: Options) -> Solution:
    """The prover and the search work side by side."""
    rows, search = RingRows(block), RingSearch(block, options)
    nothing = partial(write, [Argument({}, 1, 0)], rows)
    standing = Standing(search.first(), 0, nothing, options.steps, costs=block.costs)
    if options.start is not None:
        standing.offer(options.start)
    ascent = Ascent(SCALE * np.tile(block.costs, 3), {})
    formulate = partial(RingFormulation, rows, standing, ascent)
    side_by_side(
        standing,
        options,
        proving(rows, ascent, standing, formulate, options),
        lambda own: searching(partial(search.turn, own), own),
        min(_HEAD_START + _LEAD * block.size, _LONGEST_LEAD),
    )
    publish_ascent(ascent, rows, standing)  # it may have been cut short
    # The prover takes every link that is free, though one that does not exist yet may be idle.
    kept, finished = standing.incumbent, standing.closed
    free = np.setdiff1d(
        kept[block.costs[kept] == 0], [] if options.built is None else options.built
    )
    if len(free) and block.groups:
        kept = search.without_idle_links(kept, free)
        finished &= not options.expired()
    if len(free) or not finished:
        kept = trim(block, kept)
    standing.offer(kept)
    options.progress(standing.cost, standing.bound)
    return standing.solution(kept, finished=finished)


def proving(
    rows: RingRows,
    ascent: Ascent,
    standing: Standing,
    formulate: Callable[[int], Formulation],
    options: Options,
) -> Iterator[int]:
    """The dual ascent, and then the branch-and-cut. Yields the work."""
    if len(rows.required) <= HUGE:  # with more, rough solves reach a better bound sooner
        yield from estimates.in_steps(ascend(rows, ascent, standing.allowance))
    publish_ascent(ascent, rows, standing)
    yield from branching(rows, standing, formulate, options)


def branching(
    rows: RingRows, standing: Standing, formulate: Callable[[int], Formulation], options: Options
) -> Iterator[int]:
    """The branch-and-cut alone."""
    yield 0
    from earwitness.solvers.best.branch_cut.prover import prove  # HiGHS takes a while to load

    for work in prove(formulate, standing, options):
        # Once its proofs take too much to check, all that the prover can do is steer.
        yield work * (_LONGEST_WAIT if standing.reached > standing.bound else 1)


def publish_ascent(ascent: Ascent, rows: RingRows, standing: Standing) -> None:
    """Offer the ascent's bound."""
    leaf = Argument(ascent.terms, SCALE, ascent.bound)
    standing.prove(leaf.bound, partial(write, [leaf], rows), ascent.steps)


def searching(turn: Callable[[], Iterator[int]], standing: Standing) -> Steps:
    """Yields the work of a search's turns, at a rate that rises while they gain nothing."""
    rate = 1.0
    while True:
        cost, gained = standing.cost, False
        for work in turn():
            gained |= standing.cost < cost
            yield rate * work
            cost = standing.cost  # which other tasks may have lowered
        rate = 1 if gained else min(rate * _WAIT_GROWTH, _LONGEST_WAIT)
