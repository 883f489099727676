"""The best design and the best bound so far."""

from collections.abc import Callable
from dataclasses import dataclass

from earwitness.certificates.evidence import Evidence
from earwitness.certificates.network import Ints
from earwitness.solvers.best.rows import Floats


@dataclass(eq=False)
class Standing:
    """What is known about one block. It only ever improves."""

    kept: Ints
    bound: int
    evidence: Callable[[], Evidence]  # only the last is ever written out
    values: Floats | None = None  # of the links, in the latest relaxation

    @property
    def closed(self) -> bool:
        """Whether the design is proved optimal."""
        return self.bound >= len(self.kept)

    def offer(self, kept: Ints) -> None:
        """Take a feasible design, if it is smaller."""
        if len(kept) < len(self.kept):
            self.kept = kept

    def prove(self, bound: int, evidence: Callable[[], Evidence]) -> None:
        """Take a proved bound, if it is larger."""
        if bound > self.bound:
            self.bound, self.evidence = bound, evidence
