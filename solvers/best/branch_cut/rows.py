"""The inequalities that designs obey, each with the reason why it holds.

Variables are numbered as in `certificates.evidence`, and the links on cycles come first. A reason
has the name of its row there. It holds sets of sites and rows, where a certificate has positions.
"""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, assert_never
from weakref import WeakKeyDictionary

import numpy as np
from networkx.utils import UnionFind
from numpy.typing import NDArray

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import (
    Branch,
    Climb,
    Degree,
    End,
    Evidence,
    Leaf,
    Limit,
    Region,
    Whole,
)
from earwitness.certificates.network import Ints
from earwitness.solvers.best.branch_cut.separation.adoption import Nearby

ONE = -1  # the "variable" that is always 1, as y is at a site of requirement 2
EPSILON = 1e-6  # a smaller value of a variable counts as 0

Floats = NDArray[np.float64]
Form = dict[int, int]  # a sum of coefficient * variable


@dataclass(frozen=True, eq=False, slots=True)
class Vector(Mapping[int, int]):
    """A form in arrays. A cut of a complete network has too many links for a dictionary."""

    variables: Ints  # distinct
    coefficients: Ints
    constant: int  # the coefficient of `ONE`

    def __len__(self) -> int:
        return len(self.variables) + 1

    def __iter__(self) -> Iterator[int]:
        return iter([*self.variables.tolist(), ONE])

    def __getitem__(self, variable: int) -> int:
        if variable == ONE:
            return self.constant
        if not len(found := self.coefficients[self.variables == variable]):
            raise KeyError(variable)
        return int(found[0])

    def at(self, values: Floats) -> float:
        """Its value, if the variables have these."""
        return float((values[self.variables] * self.coefficients).sum()) + self.constant


def vector_of(form: Mapping[int, int]) -> Vector:
    """The same form in arrays."""
    if isinstance(form, Vector):
        return form
    entries = np.array([entry for entry in form.items() if entry[0] != ONE], dtype=np.int64)
    return Vector(entries.ravel()[::2], entries.ravel()[1::2], form.get(ONE, 0))


@dataclass(frozen=True)
class Cut:
    """Two links leave these sites."""

    inside: frozenset[int]


@dataclass(frozen=True)
class Reach:
    """A spur, or two ring links, lead from the root's side of these sites to the other."""

    inside: frozenset[int]


@dataclass(frozen=True)
class Serve:
    """As `Reach`, unless this site is given up."""

    inside: frozenset[int]
    site: int


@dataclass(frozen=True)
class Spend:
    """What is bought stays within the budget."""


@dataclass(frozen=True, eq=False)
class Scenario:
    """Failures, as a row lists them, and all that they take."""

    links: tuple[int, ...] = ()
    sites: tuple[int, ...] = ()
    risks: tuple[int, ...] = ()
    down: frozenset[int] = frozenset()  # sites
    cables: frozenset[int] = frozenset()

    @property
    def count(self) -> int:
        """How many failures there are."""
        return len(self.links) + len(self.sites) + len(self.risks)


NOTHING_FAILS = Scenario()


@dataclass(frozen=True)
class Spared:
    """Enough links that the failures spare leave these sites, for a demand of so many paths."""

    inside: frozenset[int]
    site: int
    partner: int | None
    paths: int
    failed: Scenario


@dataclass(frozen=True)
class Partition:
    """Links join these parts and the remaining sites, even if `removed` fails."""

    parts: tuple[frozenset[int], ...]
    removed: int | None
    optional: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Rounded:
    """A sum of rows, divided and rounded."""

    terms: "dict[Row, int]"
    divisor: int


Reason = Degree | End | Limit | Cut | Reach | Serve | Climb | Spared | Spend | Partition | Rounded


@dataclass(eq=False)
class Row:
    """`form` >= 0. The form's coefficient of `ONE` is minus the right side."""

    reason: Reason
    form: Mapping[int, int]
    edition: int = 0  # as in `RowBuilder`
    grounds: "Grounds" = field(init=False)

    def __post_init__(self) -> None:
        self.grounds = _grounds_of(self.reason)

    @property
    def size(self) -> int:
        """The entries that it takes to hold the row and its reason."""
        return len(self.form) + self.grounds.size


@dataclass(slots=True)
class Grounds:
    """All that the branch-and-cut needs to know of a row's reason."""

    regions: tuple[frozenset[int], ...] = ()
    terms: Collection[Row] = ()  # the rows that it is derived from
    at_one_site: bool = False  # whether it is about one site's links, and so never idle for long
    joins_groups: bool = False  # which costs the checker more
    is_limit: bool = False  # on what is spent; its coefficients are of any size, and none positive
    size: int = field(init=False)  # its sites and its terms

    def __post_init__(self) -> None:
        self.size = sum(map(len, self.regions)) + len(self.terms)


def _grounds_of(reason: Reason) -> Grounds:
    match reason:
        case Cut() | Reach() | Serve():
            return Grounds((reason.inside,), at_one_site=len(reason.inside) == 1)
        case Degree():
            return Grounds(at_one_site=True)
        case End() | Limit() | Climb():
            return Grounds()
        case Spend():
            return Grounds(is_limit=True)
        case Spared(inside, failed=failed):
            return Grounds((inside,), at_one_site=len(inside) == 1 and not failed.count)
        case Partition(parts):
            return Grounds(parts, joins_groups=True)
        case Rounded(terms):
            return Grounds(terms=terms, is_limit=any(row.grounds.is_limit for row in terms))
        case _:
            assert_never(reason)


def ceil_div(numerator: int, denominator: int) -> int:
    """The quotient, rounded up. The denominator is positive."""
    return (numerator + denominator - 1) // denominator


def combine(terms: Iterable[tuple[Row, int]]) -> defaultdict[int, int]:
    """The sum of multiplier * form."""
    total: defaultdict[int, int] = defaultdict(int)
    for row, multiplier in terms:
        for variable, coefficient in row.form.items():
            total[variable] += multiplier * coefficient
    return total


def rounded(terms: dict[Row, int], divisor: int) -> Row:
    """The Chvátal-Gomory row of a sum."""
    total = combine(terms.items())
    # `ONE` has minus the right side, so rounding it down rounds that up.
    form = {v: c // divisor if v == ONE else ceil_div(c, divisor) for v, c in total.items()}
    return Row(Rounded(terms, divisor), {v: c for v, c in form.items() if c})


def splits(sites: Collection[int], group: frozenset[int]) -> bool:
    """Whether these sites hold some of the group, and not all of it."""
    holds_all = len(sites) >= len(group) and group.issubset(sites)
    return not (holds_all or group.isdisjoint(sites))


class RowBuilder(ABC):
    """The rows that protect the groups of one block, in any formulation."""

    def __init__(self, block: Block, variables: int) -> None:
        self.block, self.variables = block, variables
        self.terminal: list[bool] = block.terminal.tolist()
        self.degree: list[int] = np.bincount(block.links.ravel(), minlength=block.size).tolist()
        self.charges = WeakKeyDictionary[Row, int]()  # what the checker takes to build each row
        self.edition = 0  # counts the changes to the links that rows heed
        self._known: dict[End | Limit, Row] = {}

    def limit(self, variable: int) -> Row:
        """A variable is at most 1."""
        if (reason := Limit(variable)) not in self._known:
            self._known[reason] = Row(reason, self._form_of({ONE: 1, variable: -1}))
        return self._known[reason]

    def cut(self, sites: Iterable[int]) -> Row:
        """The cut row of sites that separate a protected pair."""
        inside = self._smaller_side(sites)
        return Row(Cut(inside), self._between([inside], None, 2), self.edition)

    def has_row(self, sites: Collection[int]) -> bool:
        """Whether some row makes two links leave these distinct sites."""
        return self._separates(sites)

    def row_of(self, sites: frozenset[int]) -> Row:
        """The row of sites that have one."""
        return self.cut(sites)

    def partition(
        self, parts: Sequence[Iterable[int]], removed: int | None, optional: Sequence[int] = ()
    ) -> Row:
        """The partition row of disjoint parts and the remaining sites. It may ask for nothing.

        Each `optional` site is a part that needs joining only if it is in the core.
        """
        listed = [frozenset(part) for part in parts]
        if 2 * (sum(map(len, listed)) + len(optional)) > self.block.size:
            rest = self._sites.difference(*listed, optional, [removed])
            listed = sorted([*listed, rest], key=len)[:-1]  # the largest is best left unlisted
        listed = [part for part in listed if part]
        form = self._between(listed, removed, self._joins(listed, removed), optional)
        return Row(Partition(tuple(listed), removed, tuple(optional)), form, self.edition)

    @property
    def steps_a_leaf(self) -> int:
        """What the checker takes for the objective."""
        return self.variables

    def weights_in(self, row: Row) -> int:
        """How many the checker keeps beside a row's form, for the tolls of a dense block."""
        return 0

    def renew(self, rows: Iterable[Row]) -> None:  # noqa: B027
        """Give the rows their coefficients for links that were not heeded when they were built."""

    def condensed(self, terms: dict[Row, int]) -> dict[Row, int]:
        """Terms that prove as much, and are quicker to check if no other leaf shares their rows."""
        return terms

    @abstractmethod
    def evidence(
        self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]
    ) -> Evidence | Whole:
        """A proof from rows that were built here."""

    @abstractmethod
    def _between(
        self,
        parts: Sequence[Set[int]],
        removed: int | None,
        right: int,
        optional: Sequence[int] = (),
    ) -> Mapping[int, int]:
        """The links between the parts, less what they must add up to."""

    def _form_of(self, form: Form) -> Mapping[int, int]:
        """The same, in the shape that this builder's rows are quickest to add up in."""
        return form

    @cached_property
    def _terminals(self) -> frozenset[int]:
        return frozenset(np.flatnonzero(self.block.terminal).tolist())

    def _separates(self, sites: Collection[int]) -> bool:
        """Whether these distinct sites hold some of a group, and not all of it."""
        if len(self.block.groups) == 1:
            return splits(sites, self._terminals)
        present = Counter(chain.from_iterable(map(self.groups_at.__getitem__, sites)))
        return any(count < len(self.block.groups[group]) for group, count in present.items())

    def _smaller_side(self, sites: Iterable[int]) -> frozenset[int]:
        inside = frozenset(sites)
        return self._sites - inside if 2 * len(inside) > self.block.size else inside

    def _joins(self, parts: Sequence[frozenset[int]], removed: int | None) -> int:
        """How many links it takes to join the parts that share a group."""
        if removed is None:
            counts = [sum(self.terminal[site] for site in part) for part in parts]
            return sum(map(bool, [*counts, sum(self.terminal) - sum(counts)])) - 1
        homes = defaultdict(list)
        members = Counter(self.groups_at[removed])
        for position, part in enumerate(parts):
            present = Counter(group for site in part for group in self.groups_at[site])
            members.update(present)
            for group in present:
                homes[group].append(position)
        labels: UnionFind[int] = UnionFind()
        for group, positions in homes.items():
            if members[group] < len(self.block.groups[group]):
                positions.append(len(parts))  # the part of the remaining sites
            labels.union(*positions)
        return sum(labels[position] != position for position in list(labels))

    @cached_property
    def _sites(self) -> frozenset[int]:
        return frozenset(range(self.block.size))

    @cached_property
    def groups_at(self) -> list[list[int]]:
        """The groups that each site is in."""
        at: list[list[int]] = [[] for _ in self.terminal]
        for group, sites in enumerate(self.block.groups):
            for site in sites:
                at[site].append(group)
        return at

    @cached_property
    def nearby(self) -> Nearby:
        """Enough links to find what is nearest to a site."""
        return [[(0, neighbour) for neighbour in around] for around in self.incident]

    @cached_property
    def incident(self) -> list[dict[int, int]]:
        """For each site, a link to each neighbour."""
        incident: list[dict[int, int]] = [{} for _ in self.terminal]
        for link, (u, v) in enumerate(self.block.links.tolist()):
            incident[u][v] = incident[v][u] = link
        return incident
