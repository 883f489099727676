"""What a user asks for, in the same form from the command and from Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from threading import Event
from typing import cast, get_args

from earwitness.certificates.certificate import Design
from earwitness.certificates.errors import InputError
from earwitness.certificates.limits import MAX_LINKS
from earwitness.certificates.problem import Problem, Requirement, Survive
from earwitness.formats.source import Source
from earwitness.jobs.values import TIME_LIMIT, is_truth, whole_number


@dataclass(frozen=True, eq=False, kw_only=True)
class _RequirementFields:
    """A field for each flag of the requirement. Its default says that it was not given."""

    survive: str | None = None
    critical: Sequence[str] | None = None
    critical_where: Sequence[str] | None = None
    terminals: bool = False
    pairs: Sequence[tuple[str, str, int | None]] | None = None
    demands: bool = False
    all_pairs: bool = False
    paths: int | None = None
    where_possible: bool = False
    parallel_links: bool = False


@dataclass(frozen=True, eq=False)
class Request(_RequirementFields):
    """A network, a requirement in the names of its sites, and how to search and to check."""

    source: Source
    design: Design | None = None  # to start from, or to audit
    max_ratio: Fraction | None = None
    solver: str | None = None
    time_limit: float | None = TIME_LIMIT
    seed: int = 0
    j: int = 1
    engines: Sequence[str] | None = None
    notes: Sequence[str] = ()  # on how the requirement and the design were read

    @property
    def has_requirement(self) -> bool:
        """Whether any part of a requirement was given."""
        return any(getattr(self, f.name) is not f.default for f in fields(_RequirementFields))

    @property
    def names_sites(self) -> bool:
        """Whether critical sites or pairs were given, even if there are none."""
        lists = self.critical, self.critical_where, self.pairs
        return self.terminals or self.demands or any(each is not None for each in lists)

    @cached_property
    def problem(self) -> Problem:
        """The canonical form. With no pairs named, it protects what is protected today."""
        source, survive = self.source, "link" if self.survive is None else self.survive
        if survive not in get_args(Survive):
            raise InputError(f"survive must be 'link' or 'site', not {survive!r}")
        if self.terminals and not source.terminals:
            raise InputError(f"--terminals: {source.label} lists no terminals")
        if self.demands and not source.demands:
            raise InputError(f"--demands: {source.label} lists no demands")
        critical = {*(self.critical or ()), *(source.terminals if self.terminals else ())}
        critical.update(*map(source.sites_where, self.critical_where or ()))
        pairs = [*(self.pairs or ()), *((u, v, None) for u, v in source.demands if self.demands)]
        usual, default = _paths(self.paths, 2), not (self.names_sites or self.all_pairs)
        requirement = Requirement(
            all_pairs=default or self.all_pairs,
            critical=() if self.all_pairs else tuple(sorted(critical)),
            paths=usual,
            pairs=tuple(sorted({(min(u, v), max(u, v), _paths(k, usual)) for u, v, k in pairs})),
            where_possible=default or self.where_possible,
            parallel_links=self.parallel_links,
        )
        return Problem(source.network, cast(Survive, survive), requirement)


@dataclass(frozen=True, eq=False)
class Watch:
    """How to follow a search, and to end it early."""

    interrupt: Event = field(default_factory=Event)
    progress: Callable[[int, int], None] = lambda kept, bound: None
    notes: list[str] = field(default_factory=list)  # to which the solver adds its own


def _paths(count: int | None, default: int) -> int:
    if is_truth(count):
        raise InputError(f"the number of paths must be a number, not {count}")
    return default if count is None else whole_number(count, "the number of paths", 1, MAX_LINKS)
