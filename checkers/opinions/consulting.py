"""Second and third opinions on a bound: which engines are asked, and about which cases."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from earwitness.certificates.errors import Rejection, UndecidedError
from earwitness.checkers.opinions.cases import Case, Question
from earwitness.checkers.opinions.engines import ENGINES, NO_MEMORY, SPENT, Effort, ask
from earwitness.checkers.rules.allowance import Allowance, OverAllowance
from earwitness.checkers.trusted.verdict import Remarks, Skipped

CASE_STEPS = 1_000  # the cost of starting on a case

# Unless they are asked for, the engines run only while they stay quick.
QUICK_SIZE = 30_000  # sites and links of the network
QUICK_STEPS = 3_000_000  # for all cases together

Cases = dict[Case, str]  # each with the first place in the network that it is about


def refute(engine: str, cases: Cases, *, quick: bool = False) -> Skipped | None:
    """None if the engine finds every case unsatisfiable; or, if it must be `quick`, why not."""
    effort = Effort() if quick else None
    for case, where in cases.items():
        answer = ask(engine, case, effort)
        if answer == "sat":
            raise Rejection(engine, f"fewer links satisfy the constraints of {where}")
        if quick and answer in (SPENT, NO_MEMORY):
            return "not quick" if answer == SPENT else "short of memory"
        if answer != "unsat":
            raise UndecidedError(f"{engine} gave no answer for {where}: {answer}")
    return None


def consult(
    engines: Sequence[str] | None,
    size: int,
    questions: Sequence[Question],
    allowance: Allowance,
    remarks: Remarks,
    on_case: Callable[[Case], None] | None = None,
) -> None:
    """Enter in `remarks` each engine that answers, and why each other one did not.

    Raises `Rejection` if one disagrees, and `UndecidedError` if one that was asked for fails to
    answer, or if the allowance cannot pay for its cases.
    """
    cases: Cases = {}
    if engines or on_case is not None:
        try:
            cases = _distinct(questions, allowance)
        except OverAllowance as error:
            raise UndecidedError(f"with the engines' cases, {error.detail}") from None
    if on_case is not None:
        for case in cases:
            on_case(case)
    unasked: Skipped
    chosen: Sequence[str]
    if not questions:
        unasked, chosen = "nothing to ask", []
    elif engines is not None:
        unasked, chosen = "not asked for", engines
    else:
        cases = _quick_cases(size, questions, allowance)
        unasked, chosen = "not quick", list(ENGINES) if cases else []
    remarks.skipped = {engine: unasked for engine in ENGINES if engine not in chosen}
    for engine in chosen:
        try:
            skipped = refute(engine, cases, quick=engines is None)
        except Rejection:
            remarks.engines.append(engine)
            raise
        if skipped is None:
            remarks.engines.append(engine)
        else:
            remarks.skipped[engine] = skipped


def _quick_cases(size: int, questions: Sequence[Question], allowance: Allowance) -> Cases:
    """All of them, or none if they are too many."""
    if size <= QUICK_SIZE:
        with suppress(OverAllowance):
            return _distinct(
                questions, Allowance(min(QUICK_STEPS, allowance.limit - allowance.spent))
            )
    return {}


def _distinct(questions: Iterable[Question], allowance: Allowance) -> Cases:
    cases: Cases = {}
    for question in questions:
        for case in question.cases(allowance):
            if case not in cases:
                allowance.spend(CASE_STEPS)
                cases[case] = question.where
    return cases
