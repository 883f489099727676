"""`best` on a priced block."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from earwitness.certificates.errors import importing_ortools
from earwitness.certificates.problem import PricedBlock
from earwitness.solvers.best.branch_cut.multipliers import Argument, write
from earwitness.solvers.best.rings.ascent import SCALE, Ascent, ascend
from earwitness.solvers.best.rings.formulation import RingFormulation
from earwitness.solvers.best.rings.rows import RingRows
from earwitness.solvers.best.rings.search.designs import trim
from earwitness.solvers.best.rings.search.local import PricedSearch
from earwitness.solvers.best.rings.search.tours import TourSearch, suits_tours
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options, Solution

_HUGE = 20_000  # sites, past which the simplex method is of no use

# Work, in about microseconds, before a search starts. The prover closes most small blocks alone.
_HEAD_START = 20_000
_LEAD = 200  # more for each site, by which time there are values to steer by
_TOURS_AFTER = 500_000  # numba takes a while to load

_LONGEST_WAIT = 16  # the most work that the prover gets for each unit of the search's
_WAIT_GROWTH = 1.6  # for each design that was no better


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
    # Each task with the work that it has been charged. The one charged least goes next.
    charged: dict[Iterator[float], float] = {
        _proving(rows, ascent, standing, options.seed): 0,
        _priced(partial(search.turn, standing), standing): _HEAD_START + _LEAD * block.size,
    }
    if suits_tours(block):
        turn = TourSearch(block, standing, options).turn
        charged[_priced(turn, standing)] = _TOURS_AFTER
    shown = None
    while True:
        if shown != (figures := (standing.cost, standing.bound)):
            options.progress(*(shown := figures))
        if standing.closed or options.expired():
            break
        task = min(charged, key=charged.__getitem__)
        charged[task] += next(task, np.inf)
    _publish(ascent, rows, standing)  # it may have been cut short
    # The prover takes every link that is free, though one that does not exist yet may be idle.
    kept, finished = standing.kept, standing.closed
    free = np.setdiff1d(
        kept[block.costs[kept] == 0], [] if options.built is None else options.built
    )
    if len(free) and block.groups:
        kept = search.without_idle_links(kept, free, options.expired)
        finished &= not options.expired()
    if len(free) or not finished:
        kept = trim(block, kept)
    standing.offer(kept)
    if shown != (standing.cost, standing.bound):
        options.progress(standing.cost, standing.bound)
    return Solution(kept, standing.bound, standing.evidence(), finished, standing.steps)


def _proving(rows: RingRows, ascent: Ascent, standing: Standing, seed: int) -> Iterator[int]:
    yield from ascend(rows, ascent, standing.allowance)
    _publish(ascent, rows, standing)
    yield 0
    if rows.block.size <= _HUGE:
        with importing_ortools():  # it takes a while to load
            from earwitness.solvers.best.branch_cut.prover import prove

        for work in prove(partial(RingFormulation, rows, standing, ascent), standing, seed):
            # Once its proofs take too much to check, all that the prover can do is steer.
            yield work * (_LONGEST_WAIT if standing.reached > standing.bound else 1)


def _publish(ascent: Ascent, rows: RingRows, standing: Standing) -> None:
    leaf = Argument(ascent.terms, SCALE, ascent.bound)
    standing.prove(leaf.bound, partial(write, [leaf], rows), ascent.steps)


def _priced(turn: Callable[[], Iterator[int]], standing: Standing) -> Iterator[float]:
    """Yields the work of a search's turns, at a price that rises while they gain nothing."""
    price = 1.0
    while True:
        cost, gained = standing.cost, False
        for work in turn():
            gained |= standing.cost < cost
            yield price * work
            cost = standing.cost  # which other tasks may have lowered
        price = 1 if gained else min(price * _WAIT_GROWTH, _LONGEST_WAIT)
