"""Second and third opinions on a bound: which engines are asked, and about which cases."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from earwitness.certificates.errors import Rejection, UndecidedError
from earwitness.checkers.opinions.cases import Case, Question
from earwitness.checkers.opinions.engines import ENGINES, SPENT
from earwitness.checkers.rules.budget import Budget, OverBudget

CASE_STEPS = 1_000  # the cost of starting on a case

# Unless they are asked for, the engines run only while they stay quick.
QUICK_LINKS = 20_000  # in the network
QUICK_STEPS = 3_000_000  # for all cases together

Cases = dict[Case, str]  # each with the first place in the network that it is about
Skipped = Literal["not asked for", "not quick", "nothing to ask"]


def refute(engine: str, cases: Cases, *, quick: bool = False) -> bool:
    """True if the engine finds every case unsatisfiable; False if that is not `quick`."""
    for case, where in cases.items():
        answer = ENGINES[engine](case, quick)
        if answer == "sat":
            raise Rejection(engine, f"fewer links satisfy the constraints of {where}")
        if quick and answer == SPENT:
            return False
        if answer != "unsat":
            raise UndecidedError(f"{engine} gave no answer for {where}: {answer}")
    return True


def consult(
    engines: Sequence[str] | None,
    links: int,
    questions: Sequence[Question],
    budget: Budget,
    ran: list[str],
    on_case: Callable[[Case], None] | None = None,
) -> Skipped | None:
    """Add each engine that answers to `ran`, and return why the others did not.

    Raises `Rejection` if one disagrees, and `UndecidedError` if one fails to answer or if the
    budget cannot pay for cases that were asked for.
    """
    cases: Cases = {}
    if engines or on_case is not None:
        try:
            cases = _distinct(questions, budget)
        except OverBudget as error:
            raise UndecidedError(f"with the engines' cases, {error.detail}") from None
    if on_case is not None:
        for case in cases:
            on_case(case)
    if not questions:
        return "nothing to ask"
    if engines is None:
        if links > QUICK_LINKS:
            return "not quick"
        try:
            cases = _distinct(questions, Budget(min(QUICK_STEPS, budget.limit - budget.spent)))
        except OverBudget:
            return "not quick"
    for engine in ENGINES if engines is None else engines:
        try:
            if refute(engine, cases, quick=engines is None):
                ran.append(engine)
        except Rejection:
            ran.append(engine)
            raise
    if all(engine in ran for engine in ENGINES):
        return None
    return "not quick" if engines is None else "not asked for"


def _distinct(questions: Iterable[Question], budget: Budget) -> Cases:
    cases: Cases = {}
    for question in questions:
        for case in question.cases(budget):
            if case not in cases:
                budget.spend(CASE_STEPS)
                cases[case] = question.where
    return cases
