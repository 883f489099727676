"""Taking turns by work and never by a clock, so that a seed gives the same result anywhere."""

import math
from collections.abc import Iterator
from typing import Generic, TypeVar

from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

Task = TypeVar("Task")
Steps = Iterator[float]  # a task that yields the work of each step, as in `estimates`


class Accounts(Generic[Task]):
    """The work that each task has been charged. The one that was charged least goes next."""

    def __init__(self, head_starts: dict[Task, float]) -> None:
        """A task waits until the others have done the work that it starts with."""
        self.charged = head_starts

    def due(self) -> Task:
        """Whose turn it is."""
        return min(self.charged, key=self.charged.__getitem__)

    def charge(self, task: Task, work: float) -> None:
        """Infinite work ends a task's turns."""
        self.charged[task] += work

    def scale(self, task: Task, factor: float) -> None:
        """Bring a task's next turn nearer, or put it off."""
        self.charged[task] *= factor


class Scheduler:
    """Runs the tasks of one block, until it is closed or time is up."""

    def __init__(self, standing: Standing, options: Options, tasks: dict[Steps, float]) -> None:
        self._standing, self._options, self._accounts = standing, options, Accounts(tasks)
        self._granted = 0.0
        self._shown: tuple[int, int] | None = None
        self.work = 0.0  # that all tasks have been charged

    @property
    def is_over(self) -> bool:
        """Whether no more work should be done."""
        return self._standing.closed or self._options.expired()

    def run(self, work: float = math.inf) -> float:
        """Until so much is done, with a word on each change in cost or bound. Returns how much.

        What was overdrawn before is forgiven.
        """
        before = self.work
        self._granted = max(self._granted, self.work)
        self._show()
        for _ in self.steps(work):
            self._show()
        return self.work - before

    def _show(self) -> None:
        if self._shown != (now := (self._standing.cost, self._standing.bound)):
            self._shown = now
            self._options.progress(*now)

    def steps(self, work: float = math.inf) -> Iterator[None]:
        """Grant each task so much more work, and yield before each step.

        What a task overdraws is taken off its next grant.
        """
        self._granted += work
        while self._accounts.charged[task := self._accounts.due()] < self._granted:
            yield
            if self.is_over:
                return
            self._accounts.charge(task, charge := next(task, math.inf))
            self.work += charge if charge < math.inf else 0
