"""`best` on a block whose links are counted."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from earwitness.certificates.block import Block
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.cores.circuit import CircuitSearch
from earwitness.solvers.best.cores.formulation import CoreFormulation
from earwitness.solvers.best.cores.search.local import CoreSearch
from earwitness.solvers.best.scheduling import Scheduler
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options, Solution
from earwitness.solvers.paper.dfs import dfs

_SMALL = 2_000  # links, up to which the simplex method is quick to give its first bound
_LARGE = 20_000  # links, past which it is slow to find even the small cuts
_HUGE = 100_000  # links, past which it is of no use
_LEAD = 16  # rounds for which a rise of the bound holds the search back
_HELD_BACK = 4  # by this factor

# Efforts, in about milliseconds of work for each side in one round.
_WORTH_A_THREAD = 8
_SEARCHED_OUT = 0.02  # times the sites squared, in which a search has gained nothing
_LONGEST_ROUND = 128  # unless the block is so large that trading results would take much of it
_LINKS_A_FIRST_MILLISECOND = 250
_LINKS_A_LONGEST_MILLISECOND = 1000


def fewest(block: Block, options: Options) -> Solution:
    """A design within 3/2 of its bound at any time limit, and optimal if there is time.

    The local search and the prover work side by side, in rounds. A round ends after a fixed
    amount of work, not of time, and they trade results only between rounds, so that the outcome
    does not depend on which thread is faster. While the bound allows one ring, CP-SAT looks for it.
    """
    first = dfs(block, options)
    if options.start is not None and len(options.start) <= len(first.kept):
        first = replace(first, kept=options.start)
    options.progress(len(first.kept), first.bound)
    if len(first.kept) == first.bound or options.expired():
        return replace(first, finished=len(first.kept) == first.bound)
    standing = Standing(first.kept, first.bound, lambda: first.evidence, options.steps)
    _race(block, standing, options)
    return standing.solution(standing.incumbent, finished=standing.closed)


def _race(block: Block, standing: Standing, options: Options) -> None:
    search = CoreSearch(block, standing.incumbent, options)
    scheduler = Scheduler(standing, options, {_proving(block, standing, options): 0})
    abandoned, shares = False, _Shares(block)

    def stopped() -> bool:
        return abandoned or ring.found or scheduler.is_over

    with ThreadPoolExecutor(2) as pool:
        ring = CircuitSearch(block, standing, options.seed, pool)
        try:
            for effort in _efforts(block):
                kept, bound, searching = len(standing.incumbent), standing.bound, None
                if effort < _WORTH_A_THREAD:
                    search.run(effort, bound, stopped)
                    standing.offer(search.kept)
                else:
                    searching = pool.submit(search.run, shares.of(effort), bound, stopped)
                for _ in scheduler.steps(1000 * effort):
                    if ring.found:
                        break
                if searching is not None:
                    searching.result()
                    standing.offer(search.kept)  # no better, if the prover closed and cut it short
                ring.after_round(effort, options.expired)
                options.progress(len(standing.incumbent), standing.bound)
                if scheduler.is_over:
                    return
                shares.note(effort, len(standing.incumbent) < kept, standing.bound > bound)
                search.offer(standing.incumbent)
                if standing.values is not None:
                    search.guide(standing.values[: len(block.links)])
                    standing.values = None
        finally:
            abandoned = True  # an exception must not wait for the search to end its round
            ring.stop()


class _Shares:
    """The search's part of each round.

    On a small block both sides start as plain Python, and so share one core. There the search
    stands back while only the bound moves, and once it has long gained nothing.
    """

    def __init__(self, block: Block) -> None:
        self._is_small = len(block.links) <= _SMALL
        self._patience = _SEARCHED_OUT * block.size**2
        self._lead = self._fruitless = 0

    def of(self, effort: int) -> int:
        stands_back = self._is_small and (self._lead > 0 or self._fruitless > self._patience)
        return effort // _HELD_BACK if stands_back else effort

    def note(self, effort: int, design_fell: bool, bound_rose: bool) -> None:
        """What a round has brought."""
        if design_fell:
            self._lead = self._fruitless = 0
        else:
            self._lead = _LEAD if bound_rose else self._lead - 1
            self._fruitless += effort


def _proving(block: Block, standing: Standing, options: Options) -> Iterator[int]:
    """Works on the bound, and yields the work of each step in about microseconds."""
    if len(block.links) > _SMALL:
        yield from _covering(block, standing, options)
    if len(block.links) <= _HUGE:
        from earwitness.solvers.best.branch_cut.prover import prove  # HiGHS takes a while to load

        yield from prove(partial(CoreFormulation, block), standing, options)


def _covering(block: Block, standing: Standing, options: Options) -> Iterator[int]:
    # These load scipy.
    from earwitness.solvers.best.cores.cover.rounds import Cover
    from earwitness.solvers.best.cores.cover.separation import KERNELS

    cover = Cover(block, standing, options.seed)
    yield from cover.by_degrees()
    if len(block.links) > _LARGE:
        code = yield from Compilation(KERNELS, options).steps()
        yield from cover.by_more_rows(code)


def _efforts(block: Block) -> Iterator[int]:
    """Rounds grow, so that an easy block ends early and a hard one rarely waits."""
    longest = max(_LONGEST_ROUND, len(block.links) // _LINKS_A_LONGEST_MILLISECOND)
    effort = min(1 + len(block.links) // _LINKS_A_FIRST_MILLISECOND, longest)
    while True:
        yield effort
        effort = min(2 * effort, longest)
