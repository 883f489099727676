"""What a user may ask for, validated in one place for the command and for Python."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import cast, get_args

from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Problem, Requirement, Survive
from earwitness.checkers.engines import ENGINES

TIME_LIMIT = 10.0


def problem_of(
    network: Network,
    survive: str | None,
    critical: Iterable[str] | None,
    pairs: Iterable[tuple[str, str, int | None]] | None,
    *,
    all_pairs: bool,
    where_possible: bool,
    parallel_links: bool,
    paths: int | None,
) -> Problem:
    """The problem in canonical form. With no pairs named, it protects what is protected today."""
    survive = "link" if survive is None else survive
    if survive not in get_args(Survive):
        raise InputError(f"survive must be 'link' or 'site', not {survive!r}")
    if critical is None and pairs is None and not all_pairs:
        all_pairs = where_possible = True
    usual = _paths(paths, 2)
    listed = {(min(u, v), max(u, v), _paths(count, usual)) for u, v, count in pairs or ()}
    requirement = Requirement(
        all_pairs=bool(all_pairs),
        critical=() if all_pairs else tuple(sorted(set(critical or ()))),
        paths=usual,
        pairs=tuple(sorted(listed)),
        where_possible=bool(where_possible),
        parallel_links=bool(parallel_links),
    )
    return Problem(network, cast(Survive, survive), requirement)


def engines_of(names: str | Iterable[str] | None) -> list[str] | None:
    """The engines to ask beside networkx, which always runs; None leaves it to the checker."""
    if names is None:
        return None
    listed = [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)
    known = ["networkx", *ENGINES]
    for name in listed:
        if name not in known:
            raise InputError(f"there is no engine {name!r}; the engines are {', '.join(known)}")
    return [engine for engine in ENGINES if engine in listed]


def seconds(time_limit: object) -> float:
    """A time limit; None stands for no limit."""
    if time_limit is None:
        return math.inf
    if not isinstance(time_limit, Real) or not float(time_limit) >= 0:
        raise InputError(f"the time limit must be 0 seconds or more, not {time_limit!r}")
    return float(time_limit)


def whole_number(value: object, what: str, least: int, most: int) -> int:
    """An integer within its range."""
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(f"{what} must be a whole number from {least} to {most:,}, not {value!r}")
    return int(value)


def _paths(count: int | None, default: int) -> int:
    return default if count is None else whole_number(count, "the number of paths", 1, MAX_LINKS)
