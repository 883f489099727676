"""The best design and the best bound so far."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from earwitness.certificates.evidence import Evidence, Whole
from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.rows import Floats
from earwitness.solvers.interface import Solution


@dataclass(eq=False)
class Standing:
    """What is known about one block. It only ever improves."""

    incumbent: Ints  # the best design, as in `Solution.kept`
    bound: int
    evidence: Callable[[], Evidence | Whole]  # only the last is ever written out
    allowance: float = math.inf  # the steps that the evidence may take to check
    steps: int = 0  # those that it takes, where it is more than linear
    reached: int = 0  # the largest bound that was found, even if it takes too much to check
    values: Floats | None = None  # of the variables, in the latest relaxation
    costs: Ints | None = None  # by link; without, links are counted
    cost: int = field(init=False)  # of the incumbent

    def __post_init__(self) -> None:
        self.cost = self._cost_of(self.incumbent)

    @property
    def closed(self) -> bool:
        """Whether the design is known to be optimal, so that more work can gain nothing."""
        return max(self.bound, self.reached) >= self.cost

    def solution(self, kept: Ints, *, finished: bool) -> Solution:
        """For a block: this design, with the bound."""
        evidence = self.evidence()
        assert not isinstance(evidence, Whole)
        return Solution(kept, self.bound, evidence, finished, self.steps)

    def offer(self, kept: Ints) -> None:
        """Take a feasible design, if it costs less."""
        if (cost := self._cost_of(kept)) < self.cost:
            self.incumbent, self.cost = kept, cost

    def prove(self, bound: int, evidence: Callable[[], Evidence | Whole], steps: int = 0) -> None:
        """Take a proved bound, if it is larger and the checker will afford it."""
        self.reached = max(self.reached, bound)
        if bound > self.bound and steps <= self.allowance:
            self.bound, self.evidence, self.steps = bound, evidence, steps

    def _cost_of(self, kept: Ints) -> int:
        return len(kept) if self.costs is None else int(self.costs[kept].sum())
