"""A verdict together with what it is about."""

from dataclasses import dataclass

from earwitness.checkers.verdict import Verdict
from earwitness.source import Source

EXIT_CODES = {"verified": 0, "rejected": 1, "infeasible": 3, "undecided": 4}


@dataclass(frozen=True, eq=False)
class Outcome:
    """What `solve` or `check` found."""

    source: Source
    verdict: Verdict
    finished: bool | None = None  # after a search: whether it ran to its end
