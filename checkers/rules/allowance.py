"""The one account to which a check charges its work and its memory.

A small certificate can ask for much: each use of a large row is written in a few bytes. So every
rule pays for what it is about to do, and a check that cannot pay is refused before it does it.
"""

from dataclasses import dataclass
from typing import Self

from earwitness.certificates import limits
from earwitness.certificates.errors import Rejection
from earwitness.certificates.problem import Problem


class OverAllowance(Rejection):
    """The certificate may be true, but takes too much to check."""


@dataclass(eq=False)
class Allowance:
    """Steps, as `certificates.limits` defines them."""

    limit: int = limits.MAX_STEPS
    spent: int = 0
    stored: int = 0  # the entries that `store` was paid for
    added: int = 0  # the coefficients and weights in all sums of rows
    left_out: int = 0  # the links that no row lists, for their tolls

    @classmethod
    def of(cls, size: int, asked: Problem | None) -> Self:
        """What the caller gives earns steps, so that a linear proof passes at any size."""
        pairs = 0 if asked is None else len(asked.demands.pairs)
        return cls(limits.MAX_STEPS + limits.EARNED_STEPS * (size + pairs))

    def spend(self, steps: int, advice: str = "") -> None:
        """Pay for work."""
        if self.spent + steps > self.limit:
            raise OverAllowance("limit", f"it takes over {self.limit:,} steps to check{advice}")
        self.spent += steps

    def store(self, entries: int, steps_each: int = limits.STORED_STEPS) -> None:
        """Pay for sites or coefficients that stay in memory."""
        self.spend(entries * steps_each)
        self.stored += entries

    def parse(self, document: bytes) -> None:
        """Pay for reading JSON, in which every value follows one of these signs."""
        self.spend(sum(map(document.count, (b",", b"[", b"{"))) * limits.VALUE_STEPS)
