"""The job of `check`, through which every certificate passes."""

from collections.abc import Callable, Mapping
from typing import Any

from earwitness.certificates.errors import InputError, NotJsonError, UndecidedError
from earwitness.certificates.problem import Problem
from earwitness.checkers.cases import Case
from earwitness.checkers.verdict import Verdict, verify
from earwitness.formats.memory import no_collection
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request


def check(
    request: Request,
    document: bytes | Mapping[str, Any],
    label: str = "the certificate",
    on_case: Callable[[Case], None] | None = None,
) -> Outcome:
    """Check a certificate's JSON, parsed or not. Raises `InputError` if it is not JSON at all."""
    network, engines = request.source.network, request.engines
    asked = request.problem if request.has_requirement else None
    try:
        with no_collection():
            verdict = verify(
                network,
                document,
                asked=asked,
                costs_for=request.costs_for,
                engines=engines,
                on_case=on_case,
                formal=request.formal,
            )
    except NotJsonError as error:
        raise InputError(f"{label}: {error}") from None
    return Outcome(request, verdict)


def check_own(request: Request, document: bytes, problem: Problem | None = None) -> Verdict:
    """Check the very bytes of a certificate that was made here. Returns only what passed."""
    network, asked = request.source.network, problem or request.problem
    with no_collection():
        verdict = verify(
            network, document, asked=asked, engines=request.engines, formal=request.formal
        )
    return passed(verdict)


def passed(verdict: Verdict) -> Verdict:
    """The verdict on an answer that was found here, for which a rejection is an internal error."""
    if verdict.verdict == "rejected":
        fault = "internal error: the checker rejected the solver's answer"
        raise UndecidedError(f"{fault} ({verdict.reason})")
    if verdict.verdict == "undecided":
        raise UndecidedError(verdict.reason)
    return verdict
