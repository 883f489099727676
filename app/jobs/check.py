"""The job of `check`, through which every certificate passes."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from earwitness.certificates.certificate import Copies, Design
from earwitness.certificates.errors import InputError, NotJsonError, Rejection, UndecidedError
from earwitness.certificates.problem import Problem
from earwitness.checkers.checking import verify, verify_design
from earwitness.checkers.opinions.cases import Case
from earwitness.checkers.rules.coverage import check_same_worth
from earwitness.checkers.trusted.verdict import Remarks, Verdict
from earwitness.formats.link_list import LinkList
from earwitness.formats.phrases import count, shown_link
from earwitness.jobs.designs import Chosen, Designs
from earwitness.jobs.links import in_order
from earwitness.jobs.outcome import Outcome
from earwitness.jobs.request import Request
from earwitness.jobs.unheeded import stated_group_notes
from earwitness.jobs.values import engines_of, ratio_of, seconds
from earwitness.memory import no_collection

_OWN_KEYS = {"survive", "requirement", "lower_bound"}
_TO_AUDIT = "it is no certificate; to judge a list of links, run earwitness audit NETWORK DESIGN"


def check(
    request: Request,
    document: bytes | Mapping[str, Any],
    label: str = "the certificate",
    on_case: Callable[[Case], None] | None = None,
) -> Outcome:
    """Check a certificate's JSON, parsed or not. Raises `InputError` if it is not JSON at all."""
    network, engines = request.source.network, engines_of(request.options["engines"])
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
                formal=request.options["formal"],
            )
    except NotJsonError as error:
        advice = "" if _is_meant_as_certificate(document) else f"; {_TO_AUDIT}"
        raise InputError(f"{label}: {error}{advice}") from None
    if (stated := verdict.problem) and asked is None:
        if stated.failures.risks:
            request.problem_notes.extend(stated_group_notes(request, stated))
            request.warn_of_overlaps(stated)
        else:
            request.warn_of_unused_risks(stated)
    is_other = verdict.submitted is None and not _is_meant_as_certificate(document)
    outcome = Outcome(request, verdict, notes=[f"{label}: {_TO_AUDIT}"] if is_other else [])
    if request.lists.design is not None and (fault := _other_design(outcome, request.lists.design)):
        return _rejected(outcome, Rejection("design", fault))
    if asked is None and stated is not None and stated.objective.gives_up:
        return _with_own_values(outcome, stated)
    return outcome


def _with_own_values(outcome: Outcome, stated: Problem) -> Outcome:
    """A certificate lists its weights or penalties. They must be the reader's, who has any."""
    own = outcome.request.weighing.as_the_reader_has(stated)
    if own is None:
        return replace(outcome, values_unchecked=stated.objective.site_values is not None)
    try:
        check_same_worth(stated, own)
    except Rejection as rejection:
        return _rejected(outcome, rejection)
    return outcome


def _rejected(outcome: Outcome, rejection: Rejection) -> Outcome:
    remarks, submitted = Remarks(engines=outcome.verdict.remarks.engines), outcome.verdict.submitted
    verdict = Verdict("rejected", reason=str(rejection), submitted=submitted, remarks=remarks)
    return replace(outcome, verdict=verdict)


def _other_design(outcome: Outcome, listed: LinkList) -> str | None:
    """How the design of a certificate that holds differs from the reader's list."""
    problem, design = outcome.verdict.problem, outcome.verdict.design
    if problem is None:
        return None
    if design is None:
        return "the certificate has none, since it says that none is feasible"
    own = Counter(in_order(design, repeats=True))
    designs = Designs(outcome.request, problem)
    chosen = designs.read(listed)
    wanted = Counter(chosen.links)
    if own == wanted:
        return _other_copy(designs, chosen, design, outcome.verdict.copies)
    extra, (holder, other) = own - wanted, ("the certificate", "the list")
    if not extra:
        extra, holder, other = wanted - own, other, holder
    u, v = min(extra)
    links = count(extra.total(), "link")
    return f"{holder} has {links} that {other} lacks, such as that between {u!r} and {v!r}"


def _other_copy(designs: Designs, chosen: Chosen, design: Design, copies: Copies) -> str | None:
    """Raises `InputError` if the list may mean the certificate's copy, and may mean another."""
    others = designs.exposures(design, copies) - designs.exposures(chosen.links, chosen.copies)
    links = sorted({link for link, *_ in others})
    for u, v in sorted({*links}.difference(chosen.doubtful))[:1]:
        return f"the certificate keeps another copy of the link between {u!r} and {v!r}"
    if links:
        name = f"the design's link {shown_link(links[0])}"
        raise InputError(f"{name} could be any of several copies; {designs.advice}")
    return None


def _is_meant_as_certificate(document: bytes | Mapping[str, Any]) -> bool:
    """Whether it has a key that only a certificate has, however damaged it is."""
    if isinstance(document, Mapping):
        return not _OWN_KEYS.isdisjoint(document)
    text = document.replace(b"\0", b"")  # of UTF-16 and UTF-32
    return not text.strip() or any(f'"{key}"'.encode() in text for key in _OWN_KEYS)


@dataclass(frozen=True)
class Checking:
    """How a request wants the answers checked that are found here."""

    max_ratio: Fraction | None
    formal: bool | None
    time_limit: float
    engines: Sequence[str] | None

    @classmethod
    def of(cls, request: Request) -> Self:
        """From its options."""
        options = request.options
        limit, engines = seconds(options["time_limit"]), engines_of(options["engines"])
        return cls(ratio_of(options["max_ratio"]), options["formal"], limit, engines)

    def own(self, problem: Problem, document: bytes) -> Verdict:
        """Check the very bytes of a certificate that was made here. Returns only what passed."""
        with no_collection():
            verdict = verify(
                problem.offer.listed,
                document,
                asked=problem,
                max_ratio=self.max_ratio,
                formal=self.formal,
                time_limit=self.time_limit,
                engines=self.engines,
            )
        if verdict.remarks.made_for is not None:
            raise UndecidedError("internal error: the solver answered another problem")
        return passed(verdict)


def check_own(request: Request, document: bytes, problem: Problem | None = None) -> Verdict:
    """Likewise, by default for the request's own problem."""
    return Checking.of(request).own(problem or request.problem, document)


def check_own_design(
    request: Request,
    design: Design,
    copies: Copies = None,
    given_up: Sequence[str] = (),
    problem: Problem | None = None,
) -> Verdict:
    """Likewise for a design that comes with no bound."""
    formal, time_limit = request.options["formal"], seconds(request.options["time_limit"])
    with no_collection():
        asked = problem or request.problem
        return passed(
            verify_design(asked, design, copies, given_up, formal=formal, time_limit=time_limit)
        )


def passed(verdict: Verdict) -> Verdict:
    """The verdict on an answer that was found here, for which a rejection is an internal error."""
    if verdict.verdict == "rejected":
        fault = "internal error: the checker rejected the solver's answer"
        raise UndecidedError(f"{fault} ({verdict.reason})")
    if verdict.verdict == "undecided":
        raise UndecidedError(verdict.reason)
    return verdict
