"""Test a lemma or a solver of your own on many graphs, or search for a worst case.

>>> from earwitness import lab
>>> def has_a_spanning_cycle(instance):
...     return instance.optimum == instance.sites
>>> report = lab.sweep(lab.all_instances(5, "2-connected"), lemmas=[has_a_spanning_cycle])
>>> report.verdict, len(report.claims["has_a_spanning_cycle"].counterexample.instance.links)
('rejected', 6)
"""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from numbers import Real
from typing import Any

from earwitness.certificates.errors import InputError
from earwitness.certificates.problem import MODELS
from earwitness.jobs.values import ratio_of, whole_number
from earwitness.jobs.workers import HERE
from earwitness.lab.claims.kinds import (
    Broken,
    BuiltInSolver,
    Claim,
    Held,
    Lemma,
    Measure,
    UserSolver,
    seed_of,
)
from earwitness.lab.claims.shrink import Counterexample
from earwitness.lab.instances import streams
from earwitness.lab.instances.families import FAMILIES
from earwitness.lab.instances.instance import MAX_SITES, Instance
from earwitness.lab.running.climb import climb_of
from earwitness.lab.running.run import Sweep
from earwitness.lab.running.tally import Report, Score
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
    survive: _Names = MODELS,
    requirement: _Names = streams.USUAL_FORMS,
    extras: _Names = (),
    seed: int = 0,
) -> Iterator[Instance]:
    """Every graph up to isomorphism, under each failure model and with each form of requirement.

    Parameters
    ----------
    sites : int or list of int
        The numbers of sites.
    kind : "graphs", "connected" or "2-connected"
        Which graphs.
    survive : str or list of str
        The failure models, out of "link" and "site".
    requirement : str or list of str
        The forms of requirement, out of "default", "critical", "pairs" and "every-critical".
    extras : str or list of str
        What else each instance has, out of "costs", "existing", "optional-sites", "sources",
        "supply", "risks", "safe", "except-unavoidable" and "paths".
    seed : int
        The same seed gives the same instances.

    Returns
    -------
    iterator of Instance
        The instances of `sweep --all`, made as they are needed.

    Raises
    ------
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> len(list(all_instances(4, "2-connected", survive="link", requirement="default")))
    3
    """
    stream = streams.AllGraphs(kind, _sizes(sites), _variety(survive, requirement, extras, seed))
    return _instances(stream, stream.items())


def random_instances(
    count: int,
    sites: int | Sequence[int] = streams.RANDOM_SIZES,
    *,
    family: _Names = tuple(FAMILIES),
    survive: _Names = MODELS,
    requirement: _Names = streams.USUAL_FORMS,
    extras: _Names = (),
    seed: int = 0,
) -> Iterator[Instance]:
    """Seeded random graphs, each with one failure model and one requirement.

    Parameters
    ----------
    count : int
        How many graphs.
    sites : int or list of int
        The numbers of sites to draw from.
    family : str or list of str
        Taken in turn, out of "sparse", "cubic", "planar", "ears", "hubs" and "blocks".
    survive : str or list of str
        The failure models, out of "link" and "site".
    requirement : str or list of str
        The forms of requirement, out of "default", "critical", "pairs" and "every-critical".
    extras : str or list of str
        What else each instance has, out of "costs", "existing", "optional-sites", "sources",
        "supply", "risks", "safe", "except-unavoidable" and "paths".
    seed : int
        The same seed gives the same instances.

    Returns
    -------
    iterator of Instance
        The instances of `sweep --random`, made as they are needed.

    Raises
    ------
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> [len(instance.links) for instance in random_instances(2, 8, family="cubic")]
    [12, 12]
    """
    variety = _variety(survive, requirement, extras, seed)
    stream = streams.RandomGraphs(_listed(family, "family"), _sizes(sites), variety)
    return _instances(stream, range(whole_number(count, "the count", 0, streams.MOST_INSTANCES)))


def sweep(
    instances: Iterable[Instance],
    *,
    lemmas: Iterable[_Function] = (),
    solvers: Iterable[_Function | str] = (),
    max_ratio: _Ratio = None,
    maximise: _Function | Iterable[_Function] = (),
    climb: int | None = None,
    seed: int = 0,
) -> Report:
    """Test each claim on each instance in this process, and shrink its first counterexample.

    A function returns None where it does not apply. If it raises an exception, that counts as a
    violation, and as one of its `crashes`.

    Parameters
    ----------
    instances : iterable of Instance
        What to test on.
    lemmas : list of functions
        Each takes an instance, and returns True or False.
    solvers : list of functions or names
        A function takes an instance, and returns a design as links or as a graph, which must pass
        the checker. A name is that of a built-in solver. One that does not take an instance's
        extras counts it as `skipped`; "best" takes them all.
    max_ratio : Fraction, float or str, optional
        A design may cost at most so many times the true optimum. Without costs, links count.
    maximise : function or list of functions
        Each takes an instance, and returns a number. Its score has the `largest_value`, and the
        `worst_instance` that gave it.
    climb : int, optional
        Then search so many steps for a larger value of each such function, and for a worse ratio
        of each solver. The search stays within the range of the given instances.
    seed : int
        For the climb and the built-in solvers. The same seed gives the same result.

    Returns
    -------
    Report
        A `Score` for each claim. It is true only if each applied somewhere, and none failed.

    Raises
    ------
    InputError
        If an argument cannot be used.
    UndecidedError
        If Earwitness itself fails on an instance, or cannot find its optimum.

    Examples
    --------
    >>> sweep(all_instances(4), solvers=["best"], max_ratio=1).verdict
    'verified'
    >>> def links(instance):
    ...     return len(instance.links)
    >>> path = Instance(4, [(0, 1), (1, 2), (2, 3)])
    >>> sweep([path], maximise=links, climb=100).claims["links"].largest_value
    Fraction(6, 1)
    """
    limit, solvers = ratio_of(max_ratio), _listed(solvers, "solvers")
    if limit is not None and not solvers:
        warnings.warn("max_ratio is not used, since there is no solver", stacklevel=2)
    seed = seed_of(seed)
    if seed and climb is None and not any(isinstance(solver, str) for solver in solvers):
        raise InputError("the seed is for a climb or a built-in solver, and there is neither")
    claims: list[Claim] = []
    for lemma in _listed(lemmas, "lemmas"):
        claims.append(Lemma(_name(lemma, claims), lemma))
    for function in _listed(maximise, "maximise"):
        claims.append(Measure(_name(function, claims), function))
    for solver in (each for place, each in enumerate(solvers) if each not in solvers[:place]):
        if isinstance(solver, str):
            streams.check_choices("solver", [solver], list(SOLVERS))
            claims.append(BuiltInSolver(solver, limit, seed=seed))
        else:
            claims.append(UserSolver(_name(solver, claims), solver, limit))
    if not claims:
        raise InputError("there is nothing to test; give lemmas, solvers or maximise")
    return Sweep(claims, climb_of(claims, climb, seed), HERE).report_on(_by_graph(instances))


def assert_solves(solver: _Function, instance: Instance, *, max_ratio: _Ratio = None) -> None:
    """For a test suite: raise `AssertionError` unless the solver's answer is a good design.

    It is judged as in `sweep`, but None is no answer, and the solver's own exceptions pass through.

    Parameters
    ----------
    solver : function
        It takes an instance, and returns a design as links or as a graph.
    instance : Instance
        What it must solve.
    max_ratio : Fraction, float or str, optional
        A design may cost at most so many times the true optimum. Without costs, links count.

    Returns
    -------
    None

    Raises
    ------
    AssertionError
        With the reason, and the instance as code.
    InputError
        If an argument cannot be used.

    Examples
    --------
    >>> assert_solves(lambda instance: instance.links, Instance(3, [(0, 1), (1, 2)]), max_ratio=1)
    """
    name, instance = _name(solver, []), _instance(instance)
    answer = solver(instance)
    finding = UserSolver(name, lambda _: answer, ratio_of(max_ratio)).test(instance)
    if not isinstance(finding, Held):
        fault = finding.detail if isinstance(finding, Broken) else "it returned None"
        raise AssertionError(f"{fault}: {instance}")


def _by_graph(instances: Iterable[Instance]) -> Iterator[Iterator[Instance]]:
    each = map(_instance, instances if isinstance(instances, Iterable) else [instances])
    return (same for _, same in groupby(each, lambda instance: (instance.sites, instance.links)))


def _instance(instance: object) -> Instance:
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, not {type(instance).__name__}; see Instance.of")
    return instance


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


def _variety(survive: _Names, requirement: _Names, extras: _Names, seed: int) -> streams.Variety:
    if not isinstance(seed, Real | str):  # whose text would differ from run to run
        raise InputError(f"the seed must be a number, not {type(seed).__name__}")
    models, forms = _listed(survive, "survive"), _listed(requirement, "requirement")
    return streams.Variety(models, forms, seed, _listed(extras, "extras"))


def _sizes(sites: int | Sequence[int]) -> list[int]:
    return [whole_number(size, "sites", 1, MAX_SITES) for size in _listed(sites, "sites")]


def _listed(value: Any, what: str) -> list[Any]:
    """One thing or several, as a list."""
    if isinstance(value, Mapping) and any(callable(v) or v is False for v in value.values()):
        raise InputError(f"{what} must be a list, not a {type(value).__name__}")
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
