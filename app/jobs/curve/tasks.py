"""What a worker does for a curve. It gets a problem, and no file."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from earwitness.certificates.certificate import Obstacle, encode
from earwitness.certificates.network import Mask
from earwitness.certificates.problem import Problem
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.jobs.check import Checking
from earwitness.solvers.best.whole.breaches import meets
from earwitness.solvers.best.whole.lowering import needs_of
from earwitness.solvers.certified import Certified
from earwitness.solvers.interface import NoDesignError, Options
from earwitness.solvers.pipeline import certify


@dataclass(frozen=True)
class Settings:
    """Those of every search of a curve, and of its check."""

    seed: int
    time_limit: float
    checking: Checking

    def search(
        self, problem: Problem, start: Mask | None, rows: dict[Any, None], notes: list[str]
    ) -> Certified:
        """Its time starts now. The solver adds to the rows and the notes."""
        first = None if start is None else np.flatnonzero(start)
        deadline = time.monotonic() + self.time_limit
        options = Options(self.seed, deadline, start=first, rows=rows, note=notes.append)
        return certify(problem, None, options)


@dataclass(frozen=True, eq=False)
class Found:
    """A checked answer for one budget."""

    verdict: Verdict
    finished: bool
    notes: Sequence[str]  # of the solver
    rows: Sequence[Any] = ()  # likewise, which hold under any budget


def cheapest(problem: Problem, settings: Settings) -> tuple[Mask | None, list[str]]:
    """The cables of a cheap design if there is one, which place an end of the curve; and notes."""
    needs, notes = needs_of(problem), list[str]()
    free: Mask = problem.offer.cables.costs == 0
    if not isinstance(needs, Obstacle) and meets(needs, free):  # however little time there is
        return free, notes
    found = settings.search(problem, None, {}, notes).certificate
    cables = problem.offer.cables.of(found.design, found.copies) if found.has_design else None
    return cables, notes


def within(
    problem: Problem, budget: str, start: Mask | None, known: Sequence[Any], settings: Settings
) -> Found:
    """Solve and check one point, from a design and from the rows of others."""
    problem = replace(problem, objective=replace(problem.objective, budget=budget))
    rows, notes = dict.fromkeys(known), list[str]()
    try:
        found = settings.search(problem, start, rows, notes)
    except NoDesignError as error:
        return Found(Verdict("undecided", reason=str(error)), finished=False, notes=notes)
    verdict = settings.checking.own(problem, encode(found.certificate))
    return Found(verdict, found.finished, notes, list(rows))
