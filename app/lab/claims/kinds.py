"""What a sweep tests, and what one test of it finds."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real
from operator import index
from typing import Any

import networkx as nx
import numpy as np

from earwitness.certificates.certificate import encode, guarantee_for
from earwitness.certificates.errors import Rejection, UndecidedError
from earwitness.certificates.stored import statement
from earwitness.checkers.checking import verify
from earwitness.checkers.rules.paths import check_feasible
from earwitness.jobs.values import TIME_LIMIT, whole_number
from earwitness.lab.claims.functions import Function, describe, traceback_of
from earwitness.lab.instances.instance import Instance, is_priced, meets
from earwitness.lab.instances.problems import problem_of
from earwitness.lab.optimum.definition import Pair
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify
from earwitness.solvers.registry import SOLVERS

UserFunction = Callable[[Instance], object] | Function

_problem = lru_cache(maxsize=1)(problem_of)  # the solvers take an instance one after another


@dataclass(frozen=True)
class Held:
    """The claim is true of the instance. A solver's design costs `ratio` times the optimum."""

    ratio: Fraction | None = None


@dataclass(frozen=True)
class Broken:
    """The claim is false of the instance. Shrinking keeps the `rule` that is broken."""

    rule: str
    detail: str
    design: tuple[Pair, ...] | None = None
    ratio: Fraction | None = None
    traceback: str | None = None  # if a user's function crashed, and so gave no answer


@dataclass(frozen=True)
class Measured:
    """What a function to maximise has returned."""

    value: Fraction


@dataclass(frozen=True)
class Skipped:
    """A built-in solver does not take the instance's extras."""


Finding = Held | Broken | Measured | Skipped | None  # None if the claim does not apply


@dataclass(frozen=True)
class Lemma:
    """A function that returns whether it holds of an instance, or None if it does not apply."""

    name: str
    function: UserFunction

    def test(self, instance: Instance) -> Finding:
        """Try one instance."""
        answer = _call(self.function, instance)
        if answer is None or isinstance(answer, Broken):
            return answer
        if not isinstance(answer, bool | np.bool_):
            return Broken("answer", f"it returned {type(answer).__name__}, not True, False or None")
        return Held() if answer else Broken("lemma", "it returned False")


@dataclass(frozen=True)
class Measure:
    """A function to maximise. It returns a number, or None if it does not apply."""

    name: str
    function: UserFunction

    def test(self, instance: Instance) -> Finding:
        """Try one instance."""
        answer = _call(self.function, instance)
        if answer is None or isinstance(answer, Broken):
            return answer
        if isinstance(answer, bool) or not isinstance(answer, Real | Decimal):
            return Broken("answer", f"it returned {type(answer).__name__}, not a number or None")
        if not isinstance(answer, Rational) and not math.isfinite(answer):
            return Broken("answer", f"it returned {answer}, not a finite number")
        return Measured(Fraction(str(answer)))  # so that 0.1 is a tenth


@dataclass(frozen=True)
class UserSolver:
    """A function that returns a design as links or as a graph, or None if it does not apply."""

    name: str
    function: UserFunction
    max_ratio: Fraction | None = None

    def test(self, instance: Instance) -> Finding:
        """Try one instance."""
        answer: Any = _call(self.function, instance)
        if answer is None or isinstance(answer, Broken):
            return answer
        try:
            links = answer.edges() if isinstance(answer, nx.Graph) else answer
            ends = [(index(u), index(v)) for u, v, *_ in links]
        except (Exception, SystemExit) as error:  # a generator's code runs only now
            detail = f"its answer gives no pairs of sites: {describe(error)}"
            return Broken("answer", detail, traceback=traceback_of(error))
        design = sorted({(min(link), max(link)) for link in ends})
        problem = _problem(instance)
        try:
            check_feasible(problem, [(str(u), str(v)) for u, v in design])
        except Rejection as rejection:
            return Broken(rejection.rule, rejection.detail, tuple(design))
        return _against_optimum(instance, design, 0, [self.max_ratio])


@dataclass(frozen=True)
class BuiltInSolver:
    """One of Earwitness's solvers, whose whole certificate is checked."""

    name: str
    max_ratio: Fraction | None = None
    engines: tuple[str, ...] = ()
    time_limit: float = TIME_LIMIT
    seed: int = 0
    formal: bool = False

    def test(self, instance: Instance) -> Finding:
        """Try one instance. Raises `UndecidedError` if Earwitness itself gives no answer."""
        problem, entry = _problem(instance), SOLVERS[self.name]
        if (is_priced(instance) or not problem.is_plain) and not entry.priced:
            return Skipped()
        if problem.most_paths > 2 and not entry.many_paths:
            return Skipped()
        if problem.failures.sites_fail and not entry.site_failure:
            return None
        options = Options(seed=self.seed, deadline=time.monotonic() + self.time_limit)
        try:
            certificate = certify(problem, self.name, options).certificate
            verdict = verify(
                problem.network,
                encode(certificate),
                asked=problem,
                engines=self.engines,
                formal=self.formal,
            )
        except Exception as error:
            fault = f"internal error: {self.name} raised {describe(error)} on {instance}"
            raise UndecidedError(fault) from error
        if verdict.verdict == "undecided":
            raise UndecidedError(verdict.reason)
        design = [(int(u), int(v)) for u, v in certificate.design]
        stated = statement(problem, certificate.format)  # a proof may need a later format
        if any(getattr(certificate, key) != value for key, value in stated.items()):
            return Broken("certificate", "it is for another requirement", tuple(design))
        if verdict.verdict != "verified":
            detail = verdict.reason or "it calls a requirement infeasible that can be met"
            return Broken("certificate", detail, tuple(design))
        limits = [guarantee_for(self.name, problem), self.max_ratio]
        return _against_optimum(instance, design, certificate.lower_bound, limits)


Claim = Lemma | Measure | UserSolver | BuiltInSolver


def seed_of(seed: int) -> int:
    """Raises `InputError` unless a built-in solver takes it."""
    return whole_number(seed, "the seed", 0, 2**63 - 1)


def with_values(claims: Iterable[Claim]) -> list[Claim]:
    """Those that can be climbed. A solver's value is its ratio."""
    return [claim for claim in claims if not isinstance(claim, Lemma)]


def functions_of(claims: Iterable[Claim]) -> list[Function]:
    """The users' functions that came from files."""
    own = (claim.function for claim in claims if not isinstance(claim, BuiltInSolver))
    return [function for function in own if isinstance(function, Function)]


def _against_optimum(
    instance: Instance, design: list[Pair], bound: int, limits: Iterable[Fraction | None]
) -> Held | Broken:
    """Hold a design and a bound that the checker has accepted against the truth."""
    if not meets(instance, design):
        return Broken("checker", "the checker accepted a design that fails", tuple(design))
    cost, optimum = instance.cost_of(design), instance.optimum
    if not bound <= optimum <= cost:
        detail = f"the optimum is {optimum}, but the checker accepted from {bound} to {cost}"
        return Broken("optimum", detail, tuple(design))
    ratio = Fraction(cost, optimum) if optimum else None if cost else Fraction(1)
    for limit in limits:
        if limit is not None and cost > limit * optimum:
            amount = f"a cost of {cost} is" if is_priced(instance) else f"{cost} links are"
            detail = f"{amount} more than {limit} times the optimum, {optimum}"
            return Broken("ratio", detail, tuple(design), ratio)
    return Held(ratio)


def _call(function: UserFunction, instance: Instance) -> object:
    """What the function returns, or the exception that it raises as a finding."""
    loaded = function.load() if isinstance(function, Function) else function
    try:
        return loaded(instance)
    except (KeyboardInterrupt, UndecidedError):
        raise
    except BaseException as error:  # sys.exit and pytest.fail raise no `Exception`
        detail = f"it raised {describe(error)}"
        return Broken(type(error).__name__, detail, traceback=traceback_of(error))
