"""A prover and a search on two threads, with a result that does not depend on which is faster."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from threading import Event

from earwitness.solvers.best.scheduling import Scheduler, Steps
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

# Work, in about microseconds. Rounds grow, so that an easy block ends early and a hard one rarely
# waits.
_SHORTEST_ROUND, _LONGEST_ROUND = 10_000, 250_000
_ROUNDS_TO_DOUBLE = 8


def side_by_side(
    standing: Standing,
    options: Options,
    prover: Steps,
    search: Callable[[Standing], Steps],
    head_start: float,
) -> None:
    """Run both until the block is closed or time is up. The prover has a head start.

    They work in rounds, which end after a fixed amount of work and not of time. The search has a
    standing of its own, and they trade results only between rounds.
    """
    proving, own = Scheduler(standing, options, {prover: 0}), copy(standing)
    searching = Scheduler(own, options, {search(own): head_start})
    abandoned, granted, latest = Event(), 0.0, 0.0

    def search_for(work: float) -> None:
        for _ in searching.steps(work):
            if abandoned.is_set() or standing.closed:  # then it can find nothing better
                return

    with ThreadPoolExecutor(1) as pool:
        try:
            while not proving.is_over:
                work = min(max(granted / _ROUNDS_TO_DOUBLE, _SHORTEST_ROUND), _LONGEST_ROUND)
                # One step of the prover may take longer than a round, and then so may the next.
                granted += (share := max(work, latest))
                beside = pool.submit(search_for, share) if granted > head_start else None
                if beside is None:
                    search_for(share)  # which only counts the work
                latest = proving.run(work)
                if beside is not None:
                    beside.result()
                standing.offer(own.incumbent)
                own.offer(standing.incumbent)
                own.bound, own.values = standing.bound, standing.values
        finally:
            abandoned.set()  # an exception must not wait for the search to end its round
