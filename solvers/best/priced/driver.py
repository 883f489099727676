"""`best` on a priced block."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from earwitness.certificates.errors import importing_ortools
from earwitness.certificates.problem import PricedBlock
from earwitness.solvers.best.priced.ascent import SCALE, Ascent, ascend
from earwitness.solvers.best.priced.designs import trim
from earwitness.solvers.best.priced.formulation import RingFormulation
from earwitness.solvers.best.priced.rows import RingRows
from earwitness.solvers.best.priced.search import PricedSearch
from earwitness.solvers.best.proof import Argument, steps_to_check, write
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options, Solution

_HUGE = 20_000  # sites, past which the simplex method is of no use
_HEAD_START = 30_000  # work in which the prover closes most small blocks alone
_LONGEST_WAIT = 16  # the most work that the prover gets for each unit of the search's
_WAIT_GROWTH = 1.3  # for each design that was no better


def cheapest(block: PricedBlock, options: Options) -> Solution:
    """A feasible design and a true bound at any time limit, and the optimum if there is time.

    The prover and the search take turns by their work, never by a clock.
    """
    rows, search = RingRows(block), PricedSearch(block, options.seed)
    nothing = partial(write, [Argument({}, 1, 0)], rows)
    standing = Standing(search.first(), 0, nothing, options.steps, costs=block.costs)
    if options.start is not None:
        standing.offer(options.start)
    ascent = Ascent(SCALE * np.tile(block.costs, 3), {})
    proving = _proving(rows, ascent, standing, options.seed)
    searching = _searching(search, standing)
    lead, shown = -float(_HEAD_START), None  # the prover's work, less the search's at its price
    while True:
        if shown != (figures := (standing.cost, standing.bound)):
            options.progress(*(shown := figures))
        if standing.closed or options.expired():
            break
        lead += next(proving, np.inf) if lead <= 0 else -next(searching)
    _publish(ascent, rows, standing)  # it may have been cut short
    kept = standing.kept
    if block.groups and not block.costs[kept].all():  # the prover takes every link that is free
        kept = search.without_idle_links(kept, options.expired)
    kept = trim(block, kept)
    standing.offer(kept)
    if shown != (standing.cost, standing.bound):
        options.progress(standing.cost, standing.bound)
    return Solution(kept, standing.bound, standing.evidence(), standing.closed, standing.steps)


def _proving(rows: RingRows, ascent: Ascent, standing: Standing, seed: int) -> Iterator[int]:
    yield from ascend(rows, ascent, standing.allowance)
    _publish(ascent, rows, standing)
    yield 0
    if rows.block.size <= _HUGE:
        with importing_ortools():  # it takes a while to load
            from earwitness.solvers.best.prover import prove

        yield from prove(partial(RingFormulation, rows, standing, ascent), standing, seed)


def _publish(ascent: Ascent, rows: RingRows, standing: Standing) -> None:
    if ascent.bound > standing.bound:
        leaf = [Argument(ascent.terms, SCALE, ascent.bound)]
        standing.prove(ascent.bound, partial(write, leaf, rows), steps_to_check(leaf, rows))


def _searching(search: PricedSearch, standing: Standing) -> Iterator[float]:
    """Yields the search's work, at a price that rises while it finds nothing."""
    price, improved = 1.0, None
    while True:
        cost, fresh = standing.cost, standing.kept is not improved
        for work in search.improve(standing.kept, standing) if fresh else search.attempt(standing):
            yield price * work
        if fresh or standing.cost < cost:
            improved = standing.kept
        price = 1 if standing.cost < cost else min(price * _WAIT_GROWTH, _LONGEST_WAIT)
