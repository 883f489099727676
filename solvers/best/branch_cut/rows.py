"""The inequalities that designs obey, each with the reason why it holds.

Variables are numbered as in `certificates.evidence`. The links on cycles come first.
"""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from networkx.utils import UnionFind
from numpy.typing import NDArray

from earwitness.certificates.evidence import (
    Branch,
    Degree,
    Dual,
    End,
    Evidence,
    Leaf,
    Limit,
    Region,
)
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block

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


def vector_of(form: Mapping[int, int]) -> Vector:
    """The same form in arrays."""
    if isinstance(form, Vector):
        return form
    entries = np.array([entry for entry in form.items() if entry[0] != ONE], dtype=np.int64)
    return Vector(entries.ravel()[::2], entries.ravel()[1::2], form.get(ONE, 0))


@dataclass(frozen=True)
class Crossing:
    """Two links leave these sites."""

    inside: frozenset[int]


@dataclass(frozen=True)
class Reaching:
    """A spur, or two ring links, lead from the root's side of these sites to the other."""

    inside: frozenset[int]


@dataclass(frozen=True)
class Joining:
    """Links join these parts and the remaining sites, even if `removed` fails."""

    parts: tuple[frozenset[int], ...]
    removed: int | None
    optional: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Halving:
    """Half of a sum of rows, rounded."""

    terms: "dict[Row, int]"


@dataclass(frozen=True, eq=False)
class Row:
    """`form` >= 0. The form's coefficient of `ONE` is minus the right side."""

    reason: Degree | End | Limit | Crossing | Reaching | Joining | Halving
    form: Mapping[int, int]

    @property
    def basic(self) -> bool:
        """Whether it is about the links at one site. Such a row is never idle for long."""
        if isinstance(self.reason, Crossing | Reaching):
            return len(self.reason.inside) == 1
        return isinstance(self.reason, Degree)

    @cached_property
    def size(self) -> int:
        """The entries that it takes to hold the row and its reason."""
        match self.reason:
            case Crossing(inside) | Reaching(inside):
                return len(self.form) + len(inside)
            case Joining(parts):
                return len(self.form) + sum(map(len, parts))
            case Halving(terms):
                return len(self.form) + len(terms)
            case _:
                return len(self.form)


def combine(terms: Iterable[tuple[Row, int]]) -> defaultdict[int, int]:
    """The sum of multiplier * form."""
    total: defaultdict[int, int] = defaultdict(int)
    for row, multiplier in terms:
        for variable, coefficient in row.form.items():
            total[variable] += multiplier * coefficient
    return total


def halve(terms: dict[Row, int]) -> Row:
    """The Chvátal-Gomory row of a sum with divisor 2."""
    total = combine(terms.items())
    form = {v: (c + (v != ONE)) // 2 for v, c in total.items()}
    return Row(Halving(terms), {v: c for v, c in form.items() if c})


class CutRows(ABC):
    """The rows that protect the groups of one block, in any formulation."""

    def __init__(self, block: Block, variables: int) -> None:
        self.block, self.variables = block, variables
        self.terminal: list[bool] = block.terminal.tolist()
        self.degree: list[int] = np.bincount(block.links.ravel()).tolist()
        self.charges = WeakKeyDictionary[Row, int]()  # what the checker takes to build each row
        self._known: dict[End | Limit, Row] = {}

    def limit(self, variable: int) -> Row:
        """A variable is at most 1."""
        reason = Limit(variable)
        return self._known.setdefault(reason, Row(reason, {ONE: 1, variable: -1}))

    def crossing(self, sites: Iterable[int]) -> Row:
        """The cut row of sites that separate a protected pair."""
        inside = self._smaller_side(sites)
        return Row(Crossing(inside), self._between([inside], None, 2))

    def joining(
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
        return Row(Joining(tuple(listed), removed, tuple(optional)), form)

    @abstractmethod
    def evidence(
        self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]
    ) -> Evidence:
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
            outside = members[group] < len(self.block.groups[group])
            labels.union(*positions, *[len(parts)] * outside)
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
    def incident(self) -> list[dict[int, int]]:
        """For each site, a link to each neighbour."""
        incident: list[dict[int, int]] = [{} for _ in self.terminal]
        for link, (u, v) in enumerate(self.block.links.tolist()):
            incident[u][v] = incident[v][u] = link
        return incident


class CoreRows(CutRows):
    """The rows and the objective for the core of a minimal design. Sites follow the links."""

    def __init__(self, block: Block) -> None:
        links = len(block.links)
        super().__init__(block, links + block.size)
        self.y = [ONE if fixed else v for fixed, v in zip(self.terminal, count(links))]
        self.degrees = [
            Row(Degree(site), dict.fromkeys(around.values(), 1) | {self.y[site]: -2})
            for site, around in enumerate(self.incident)
        ]
        self.objective: Form = dict.fromkeys(range(links), 1) | dict.fromkeys(self.y, -1)
        self.objective[ONE] = self.terminal.count(False)

    def end(self, link: int, site: int) -> Row:
        """A link is in the core only if this end of it is."""
        reason = End(link, site)
        return self._known.setdefault(reason, Row(reason, {self.y[site]: 1, link: -1}))

    def evidence(self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]) -> Dual:
        return Dual(regions, rows, tree)

    def _between(
        self,
        parts: Sequence[Set[int]],
        removed: int | None,
        right: int,
        optional: Sequence[int] = (),
    ) -> Form:
        incident = self.incident
        links = {
            link: 1
            for part in (*parts, *({site} for site in optional))
            for site in part
            for neighbour, link in incident[site].items()
            if neighbour not in part and neighbour != removed
        }
        return links | {self.y[site]: -1 for site in optional} | {ONE: -right}
