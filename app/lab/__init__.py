"""Test a lemma or a solver of your own on many graphs.

>>> from earwitness import lab
>>> def has_a_spanning_cycle(instance):
...     return instance.optimum == instance.sites
>>> report = lab.sweep(lab.all_instances(5, "2-connected"), lemmas=[has_a_spanning_cycle])
>>> report.verdict, len(report.claims["has_a_spanning_cycle"].counterexample.instance.links)
('rejected', 6)
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, cast

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import Survive
from earwitness.jobs.values import ratio_of, whole_number
from earwitness.lab import streams
from earwitness.lab.claims import BuiltInSolver, Claim, Held, Lemma, UserSolver
from earwitness.lab.families import FAMILIES
from earwitness.lab.instance import Instance
from earwitness.lab.run import extended
from earwitness.lab.shrink import Counterexample
from earwitness.lab.tally import Report, Score, tally
from earwitness.lab.workers import HERE
from earwitness.solvers.registry import SOLVERS

__all__ = [
    "Counterexample",
    "Instance",
    "Report",
    "Score",
    "all_instances",
    "assert_solves",
    "random_instances",
    "sweep",
]

_Function = Callable[[Instance], object]
_Names = str | Sequence[str]
_Ratio = Fraction | float | str | None


def all_instances(
    sites: int | Sequence[int] = streams.SMALL_SIZES,
    kind: str = "connected",
    *,
    survive: _Names = streams.MODELS,
    requirement: _Names = streams.USUAL_FORMS,
    seed: int = 0,
) -> Iterator[Instance]:
    """Every graph up to isomorphism, under each failure model and with each form of requirement.

    `kind` is "graphs", "connected" or "2-connected". These are the instances of `sweep --all`.
    """
    stream = streams.AllGraphs(kind, _sizes(sites), _variety(survive, requirement, seed))
    return _instances(stream, stream.items())


def random_instances(
    count: int,
    sites: int | Sequence[int] = streams.RANDOM_SIZES,
    *,
    family: _Names = tuple(FAMILIES),
    survive: _Names = streams.MODELS,
    requirement: _Names = streams.USUAL_FORMS,
    seed: int = 0,
) -> Iterator[Instance]:
    """Seeded random graphs, each with one requirement: the instances of `sweep --random`."""
    variety = _variety(survive, requirement, seed)
    stream = streams.RandomGraphs(_names(family), _sizes(sites), variety)
    return _instances(stream, range(whole_number(count, "the count", 0, 10**15)))


def sweep(
    instances: Iterable[Instance],
    *,
    lemmas: Iterable[_Function] = (),
    solvers: Iterable[_Function | str] = (),
    max_ratio: _Ratio = None,
) -> Report:
    """Test each claim on each instance in this process, and shrink its first counterexample.

    A lemma returns True or False. A solver returns a design, as links or as a graph, or is the
    name of a built-in one; it is held against the checker, and against `max_ratio` times the true
    optimum. Either returns None where it does not apply. An exception counts as a violation.
    """
    limit = ratio_of(max_ratio)
    claims: list[Claim] = []
    for lemma in lemmas:
        claims.append(Lemma(_name(lemma, claims), lemma))
    for solver in dict.fromkeys([solvers] if isinstance(solvers, str) else solvers):
        if isinstance(solver, str):
            streams.check_choices("solver", [solver], list(SOLVERS))
            claims.append(BuiltInSolver(solver, limit))
        else:
            claims.append(UserSolver(_name(solver, claims), solver, limit))
    if not claims:
        raise InputError("there is nothing to test; give lemmas or solvers")
    return extended(Report(), tally(claims, _by_graph(instances)), claims, HERE)


def assert_solves(solver: _Function, instance: Instance, *, max_ratio: _Ratio = None) -> None:
    """For a test suite: raise `AssertionError` unless the solver's answer is a good design.

    It is judged as in `sweep`, but None is no answer, and the solver's own exceptions pass through.
    """
    answer = solver(instance)
    finding = UserSolver("", lambda _: answer, ratio_of(max_ratio)).test(instance)
    if not isinstance(finding, Held):
        raise AssertionError(f"{finding.detail if finding else 'it returned None'}: {instance}")


def _by_graph(instances: Iterable[Instance]) -> Iterator[Iterator[Instance]]:
    def graph(instance: object) -> object:
        if not isinstance(instance, Instance):
            raise InputError(
                f"expected an Instance, not {type(instance).__name__}; see Instance.of"
            )
        return instance.sites, instance.links

    return (same for _, same in groupby(instances, graph))


def _name(function: object, claims: Sequence[Claim]) -> str:
    """The function's name, with primes if it is taken."""
    if not callable(function):
        raise InputError(f"expected a function, not {function!r}")
    name: str = getattr(function, "__name__", type(function).__name__)
    while name in SOLVERS or any(claim.name == name for claim in claims):
        name += "'"
    return name


def _instances(stream: streams.Stream, items: Iterable[Any]) -> Iterator[Instance]:
    return (instance for item in items for graph in stream.expand(item) for instance in graph)


def _variety(survive: _Names, requirement: _Names, seed: int) -> streams.Variety:
    return streams.Variety(cast(Sequence[Survive], _names(survive)), _names(requirement), seed)


def _names(names: _Names) -> Sequence[str]:
    return [names] if isinstance(names, str) else list(names)


def _sizes(sites: int | Sequence[int]) -> Sequence[int]:
    return list(sites) if isinstance(sites, Iterable) else [sites]
