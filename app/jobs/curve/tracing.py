"""A curve's points, from any workers, such that more money never shows as worse.

Every other point is solved first, and each of the rest from the designs and the rows of its two
neighbours. So the result does not depend on how many workers there are.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import partial

from msgspec import UNSET, structs

from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import UndecidedError
from earwitness.certificates.network import Mask
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.jobs.check import Checking
from earwitness.jobs.curve import tasks
from earwitness.jobs.curve.budgets import listed_budgets, spread, steps_of
from earwitness.jobs.curve.points import Points
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request
from earwitness.jobs.solve import seed_of
from earwitness.jobs.values import seconds
from earwitness.jobs.workers import Running, Workers
from earwitness.solvers.best.stakes.losses import Stakes

_POLL_SECONDS = 0.02


def trace(
    request: Request,
    workers: AbstractContextManager[Workers],
    on_point: Callable[[Points], None] = lambda points: None,
) -> Points:
    """Solve each budget. Ctrl-C and lost workers end it early, with the points that are done."""
    listed = listed_budgets(request.options, request.problem_notes)
    tracer, stopped = _Tracer(request, steps_of(request.options), listed or []), None
    try:
        with workers as running:
            if listed is None:
                tracer.place_ends(running)
            for points in tracer.solve(running):
                on_point(points)
    except KeyboardInterrupt:
        stopped = "interrupted"
    except UndecidedError as error:
        stopped = str(error)
    points = tracer.points()
    levelled = [_levelled(each, points.outcomes) for each in points.outcomes]
    return replace(points, outcomes=levelled, stopped=stopped)


@dataclass(eq=False)
class _Tracer:
    request: Request
    steps: int
    budgets: list[str]
    ends: list[Mask] = field(default_factory=list)  # the designs that placed them
    found: dict[int, tasks.Found] = field(default_factory=dict)  # by position
    outcomes: dict[int, Outcome] = field(default_factory=dict)

    def __post_init__(self) -> None:
        options = self.request.options
        self._problem = self.request.problem_to_solve()
        limit = seconds(options["time_limit"])
        self._settings = tasks.Settings(seed_of(self.request), limit, Checking.of(self.request))

    def points(self) -> Points:
        done = [self.outcomes[position] for position in sorted(self.outcomes)]
        return Points(self.request, done, len(self.budgets))

    def place_ends(self, workers: Workers) -> None:
        """From what cannot be given up, to all the weight that any design secures."""
        problem, stakes = self._problem, Stakes(self._problem)
        is_worth_it = (stakes.worth > 0) & ~stakes.hopeless
        beyond_hope = (
            problem.network.sites[site] for site in problem.stakes if not is_worth_it[site]
        )
        ends = problem.firm, problem.without(beyond_hope)
        waiting = [workers.start(partial(tasks.cheapest, end, self._settings)) for end in ends]
        for design, notes in (wait() for wait in waiting):
            self.ends += [] if design is None else [design]
            self.request.problem_notes.extend(notes)
        costs = sorted(map(self._cost, self.ends)) or [0]  # with no design, one point says why
        self.budgets = spread(costs[0], costs[-1], self.steps, problem.offer.unit)

    def solve(self, workers: Workers) -> Iterator[Points]:
        """The points so far, whenever one is done."""
        running: dict[int, Running] = {}
        while len(self.found) < len(self.budgets):
            for position in range(len(self.budgets)):
                is_ready = self._neighbours(position) <= self.found.keys()
                if is_ready and position not in running and position not in self.found:
                    running[position] = workers.submit(self._task(position))
            done = next((position for position in running if running[position].done()), None)
            if done is None:
                time.sleep(_POLL_SECONDS)
                continue
            found = self.found[done] = running.pop(done).result()
            request = self.request.within(self.budgets[done])
            self.outcomes[done] = Outcome(request, found.verdict, found.finished, notes=found.notes)
            yield self.points()

    def _neighbours(self, position: int) -> set[int]:
        """The points that one waits for."""
        beside = (position - 1, position + 1) if position % 2 else ()
        return {other for other in beside if other < len(self.budgets)}

    def _task(self, position: int) -> Callable[[], tasks.Found]:
        """It starts from the dearest design that is known to fit."""
        budget, cables = self.budgets[position], self._problem.offer.cables
        others = [self.found[each] for each in sorted(self._neighbours(position))]
        verdicts = (each.verdict for each in others)
        designs = [cables.of(v.design, v.copies) for v in verdicts if v.design is not None]
        limit = self.request.within(budget).problem.limit
        assert limit is not None
        fitting = [design for design in [*self.ends, *designs] if self._cost(design) <= limit]
        start = max(fitting, key=self._cost, default=None)
        rows = [row for each in others for row in each.rows]
        return partial(tasks.within, self._problem, budget, start, rows, self._settings)

    def _cost(self, design: Mask) -> int:
        return int(self._problem.offer.cables.costs[design].sum())


def _levelled(own: Outcome, outcomes: Sequence[Outcome]) -> Outcome:
    """A point with the best design that fits it, and the best proof for a budget no smaller."""
    verdict, problem = own.verdict, own.verdict.problem
    if problem is None or verdict.certificate is None or verdict.design is None:
        return own
    verdicts = [verdict, *(each.verdict for each in outcomes if each.verdict.design is not None)]
    fitting = (each for each in verdicts if (each.cost or 0) <= (problem.limit or 0))
    best = min(fitting, key=lambda each: (each.objective or 0, each.cost or 0))
    looser = (each for each in verdicts if _limit(each) >= _limit(verdict))
    proved = max(looser, key=lambda each: each.lower_bound or 0)
    if best is verdict and proved is verdict:
        return own
    assert proved.certificate is not None
    certificate = structs.replace(
        verdict.certificate,
        design=best.design,
        design_copies=best.copies or UNSET,
        given_up=best.given_up or UNSET,
        lower_bound=proved.lower_bound,
        whole=proved.certificate.whole,
    )
    return replace(own, verdict=Checking.of(own.request).own(problem, encode(certificate)))


def _limit(verdict: Verdict) -> int:
    assert verdict.problem is not None
    return verdict.problem.limit or 0
