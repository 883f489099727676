"""Solving and checking, as both the command and the Python functions do them."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from threading import Event
from typing import TYPE_CHECKING, Any

import numpy as np

from earwitness.certificates.certificate import encode
from earwitness.certificates.errors import InputError, NotJsonError, Rejection, UndecidedError
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.cases import Case
from earwitness.checkers.feasibility import check_design, kept_copies
from earwitness.checkers.verdict import Verdict, verify
from earwitness.memory import no_collection
from earwitness.outcome import Outcome
from earwitness.settings import TIME_LIMIT, seconds, whole_number
from earwitness.source import Source

if TYPE_CHECKING:
    from earwitness.solvers.interface import Options


@dataclass(frozen=True, eq=False)
class Search:
    """How to look for a design."""

    solver: str | None = None
    time_limit: float | None = TIME_LIMIT
    seed: int = 0
    j: int = 1
    start: Sequence[tuple[str, str]] | None = None
    interrupt: Event = field(default_factory=Event)
    progress: Callable[[int, int], None] = lambda kept, bound: None


def solve_problem(
    source: Source, problem: Problem, search: Search, engines: Sequence[str] | None = None
) -> Outcome:
    """Solve, then check the very bytes of the certificate. Returns only what passed."""
    # Imported here, so that checking needs no solver.
    from earwitness.solvers.pipeline import certify

    options = options_of(search, None if search.start is None else _start(problem, search.start))
    certified = certify(problem, search.solver, options)
    finished, document = certified.finished, encode(certified.certificate)
    del certified  # a large one should not be in memory twice
    return replace(check_own(source, problem, document, engines), finished=finished)


def options_of(search: Search, start: Ints | None = None) -> "Options":
    """The settings for a solver whose time starts now."""
    from earwitness.solvers.interface import Options

    return Options(
        seed=whole_number(search.seed, "the seed", -(2**63), 2**64 - 1) % 2**64,
        deadline=time.monotonic() + seconds(search.time_limit),
        interrupt=search.interrupt,
        start=start,
        j=whole_number(search.j, "j", 1, 1000),
        progress=search.progress,
    )


def check_own(
    source: Source, problem: Problem, document: bytes, engines: Sequence[str] | None
) -> Outcome:
    """Check a certificate that was made here. Returns only what passed."""
    outcome = check_document(source, document, asked=problem, engines=engines)
    passed(outcome.verdict)
    return outcome


def passed(verdict: Verdict) -> Verdict:
    """The verdict on an answer that was found here, for which a rejection is an internal error."""
    if verdict.verdict == "rejected":
        fault = "internal error: the checker rejected the solver's answer"
        raise UndecidedError(f"{fault} ({verdict.reason})")
    if verdict.verdict == "undecided":
        raise UndecidedError(verdict.reason)
    return verdict


def check_document(
    source: Source,
    document: bytes | Mapping[str, Any],
    *,
    label: str = "the certificate",
    asked: Problem | None = None,
    engines: Sequence[str] | None = None,
    on_case: Callable[[Case], None] | None = None,
) -> Outcome:
    """Check a certificate's JSON, parsed or not. Raises `InputError` if it is not JSON at all."""
    with no_collection():
        try:
            verdict = verify(
                source.network, document, asked=asked, engines=engines, on_case=on_case
            )
        except NotJsonError as error:
            raise InputError(f"{label}: {error}") from None
    return Outcome(source, verdict)


def _start(problem: Problem, design: Sequence[tuple[str, str]]) -> Ints:
    if not problem.requirement.parallel_links:
        design = list({frozenset(link): link for link in design}.values())
    try:
        kept = kept_copies(problem, design)
        check_design(problem, kept)
    except Rejection as rejection:
        raise InputError(f"the design to start from fails: {rejection.detail}") from None
    return np.arange(len(kept)).repeat(kept)
