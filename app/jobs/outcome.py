"""What a job found."""

from collections.abc import Sequence
from dataclasses import dataclass

from earwitness.certificates.problem import Problem
from earwitness.checkers.comparison import Gate
from earwitness.checkers.verdict import Verdict
from earwitness.jobs.findings import Findings
from earwitness.jobs.request import Request

EXIT_CODES = {"verified": 0, "rejected": 1, "infeasible": 3, "undecided": 4}


@dataclass(frozen=True, eq=False)
class Outcome:
    """The checker's verdict, with the request that it answers."""

    request: Request
    verdict: Verdict
    finished: bool | None = None  # after a search: whether it ran to its end
    findings: Findings | None = None  # of an audit
    gate: Gate | None = None  # on an audited design that holds, if `max_ratio` was given
    notes: Sequence[str] = ()  # the solver's

    @property
    def answer(self) -> str:
        """The verdict in a word; where there is a gate, the gate's."""
        return (self.gate or self.verdict).verdict

    @property
    def problem(self) -> Problem | None:
        """What was required, if more than a failed certificate says so."""
        return self.request.problem if self.findings else self.verdict.problem
