"""The rows about ring links and spurs.

With m links, arc a < m runs from link a's first end to its second, and arc m + a runs back. So
variable e is link e on a ring, and variable m + a is arc a as a spur.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.evidence import Branch, Leaf, Region, Rings, Whole
from earwitness.certificates.limits import DENSE
from earwitness.certificates.network import Ints, Mask
from earwitness.solvers.best.branch_cut.rows import (
    ONE,
    Cut,
    Form,
    Partition,
    Reach,
    Rounded,
    Row,
    RowBuilder,
    Vector,
    splits,
    vector_of,
)
from earwitness.solvers.best.branch_cut.separation.adoption import Nearby, along_cheapest_tree

_UNLISTED, _REMOVED = -1, -2  # in place of a part
_ONES = np.broadcast_to(np.int64(1), 2**31)  # coefficients that take no memory


class RingRows(RowBuilder):
    """Builds a row in time proportional to the links at its sites."""

    block: PricedBlock

    def __init__(self, block: PricedBlock, more_variables: int = 0) -> None:
        self.links = len(block.links)
        super().__init__(block, 3 * self.links + more_variables)
        self.items = np.tile(np.arange(self.links), 3)  # by variable: what it pays for
        self.waivable: list[int] = []  # sites that must be reached unless they are given up
        self.required: list[int] = np.flatnonzero(block.required).tolist()
        self._required = frozenset(self.required)
        # The sites that are protected with the root need no spur to reach them.
        self.home: Sequence[int] = max(block.groups, key=len, default=self.required[:1])
        self.root = max(self.home, key=self.degree.__getitem__)
        self.reached = frozenset([self.root])  # the sites for which no row is raised
        self.tails, self.heads = block.links.T.ravel(), block.links.T[::-1].ravel()
        self._list_arcs(np.arange(self.links))
        self._single: dict[int, Row] = {}
        self._part = np.full(block.size, _UNLISTED)

    def heed(self, near: Ints) -> None:
        """From now on, rows list only these links, which are in ascending order."""
        self._list_arcs(near)
        self.edition += 1
        self.charges.clear()

    def _list_arcs(self, near: Ints) -> None:
        self.near, arcs = near, np.append(near, near + self.links)
        arcs = arcs[np.argsort(self.heads[arcs], kind="stable")]
        self.degree = np.bincount(self.heads[arcs], minlength=self.block.size).tolist()
        self._into = [arcs[a:b] for a, b in pairwise(accumulate(self.degree, initial=0))]
        of_links = [near + kind * self.links for kind in range(3)]
        # The variables of the links that rows list, and all that are no link's.
        self.heeded = np.concatenate([*of_links, np.arange(3 * self.links, self.variables)])
        self._positions = np.zeros(self.variables, dtype=np.int64)
        self._positions[self.heeded] = np.arange(len(self.heeded))

    def position_of(self, variables: Ints) -> Ints:
        """Where these are among the `heeded` ones."""
        return self._positions[variables] if self.edition else variables

    @property
    def steps_a_leaf(self) -> int:
        return len(self.heeded)

    def weights_in(self, row: Row) -> int:
        return row.grounds.size if self.links > DENSE * self.block.size else 0

    def renew(self, rows: Iterable[Row]) -> None:
        if not self.edition:
            return
        for row in [row for row in rows if row.edition != self.edition]:
            match row.reason:
                case Cut(inside):
                    row.form = self._between([inside], None, 2)
                case Reach(inside):
                    row.form = self._reach_form(inside)
                case Partition(parts, removed):
                    row.form = self._between(parts, removed, -row.form[ONE])
                case Rounded(terms, divisor):
                    row.form = self.rounded(terms, divisor).form
            row.edition = self.edition

    def combined(self, rows: Sequence[Row], multipliers: NDArray[Any]) -> NDArray[Any]:
        """For each of the `heeded` variables: its coefficient in the sum of multiplier * form."""
        self.renew(rows)
        total = np.zeros(len(self.heeded), dtype=multipliers.dtype)
        if forms := [vector_of(row.form) for row in rows]:
            times = multipliers.repeat([len(form.variables) for form in forms])
            times *= np.concatenate([form.coefficients for form in forms])
            variables = np.concatenate([form.variables for form in forms])
            np.add.at(total, self.position_of(variables), times)
        return total

    def rounded(self, terms: dict[Row, int], divisor: int) -> Row:
        """The Chvátal-Gomory row of a sum."""
        shares = -(-self.combined(list(terms), np.array(list(terms.values()))) // divisor)
        present = shares.nonzero()[0]
        constant = sum(times * row.form[ONE] for row, times in terms.items()) // divisor
        form = Vector(self.heeded[present], shares[present], constant)
        return Row(Rounded(terms, divisor), form, self.edition)

    @property
    def useful(self) -> Mask:
        """The variables that some best design may need. A proof must still hold for all."""
        rings = np.full(self.links, bool(self.block.groups))
        is_away = np.ones(self.block.size, dtype=np.bool_)
        is_away[list(self.home)] = False
        return np.append(rings, is_away[self.heads])

    @cached_property
    def nearby(self) -> Nearby:
        return along_cheapest_tree(self.block.size, self.block.links, self.block.costs)

    def of_single_sites(self) -> Iterator[Row]:
        """The row of each required site that has one."""
        yield from (self.leading_to([site]) for site in self.required if site != self.root)
        if self.terminal[self.root]:
            yield self.cut([self.root])

    def leading_to(self, sites: Iterable[int]) -> Row:
        """The strongest row of distinct sites that hold a required one, and not the root."""
        if len(far := list(sites)) > 1:
            return self._leading_to(far)
        if far[0] not in self._single:
            self._single[far[0]] = self._leading_to(far)
        return self._single[far[0]]

    def has_row(self, sites: Collection[int]) -> bool:
        return splits(sites, self._required)

    def row_of(self, sites: frozenset[int]) -> Row:
        return self.leading_to(self._sites - sites if self.root in sites else sites)

    def serving(self, site: int, sites: Iterable[int]) -> Row:
        """Likewise, for the sake of one of them. That matters only if it is `waivable`."""
        return self.leading_to(sites)

    def crossing(self, sites: Iterable[int]) -> Ints:
        """The links that leave these sites."""
        return self._entering([self._smaller_side(sites)], None)[0] % self.links

    def _leading_to(self, far: list[int]) -> Row:
        if self._separates(far):
            return self.cut(far)
        inside = self._smaller_side(far)
        return Row(Reach(inside), self._reach_form(inside), self.edition)

    def _reach_form(self, inside: frozenset[int]) -> Vector:
        arcs = self._entering([inside], None)[0]
        if self.root in inside:
            arcs = (arcs + self.links) % (2 * self.links)
        variables = np.concatenate([arcs % self.links, arcs + self.links])
        return Vector(variables, np.array([1, 2]).repeat(len(arcs)), -2)

    def partition(
        self, parts: Sequence[Iterable[int]], removed: int | None, optional: Sequence[int] = ()
    ) -> Row:
        """No variable says whether a site is on a ring, so `optional` sites stay with the rest."""
        return super().partition(parts, removed)

    def evidence(
        self, regions: list[Region], rows: list[Any], tree: list[Branch | Leaf]
    ) -> Rings | Whole:
        return Rings(self.root, regions, rows, tree)

    def _between(
        self,
        parts: Sequence[Set[int]],
        removed: int | None,
        right: int,
        optional: Sequence[int] = (),
    ) -> Mapping[int, int]:
        arcs, origin = self._entering(parts, removed)
        if removed is not None:  # a link between two listed parts enters both
            arcs = arcs[(origin == _UNLISTED) | ((origin != _REMOVED) & (arcs < self.links))]
        return Vector(arcs % self.links, _ONES[: len(arcs)], -right)

    def _form_of(self, form: Form) -> Vector:
        return vector_of(form)

    def _entering(self, parts: Sequence[Set[int]], removed: int | None) -> tuple[Ints, Ints]:
        """The arcs that enter a part, and the part from which each comes."""
        part, members = self._part, list(chain.from_iterable(parts))
        sites = np.array(members, dtype=np.int64)
        arcs = np.concatenate([sites[:0], *map(self._into.__getitem__, members)])
        part[sites] = np.arange(len(parts)).repeat(list(map(len, parts))) if len(parts) > 1 else 0
        if removed is not None:
            part[removed] = _REMOVED
        origin = part[self.tails[arcs]]
        crossing = origin != (part[self.heads[arcs]] if len(parts) > 1 else 0)
        part[sites] = _UNLISTED
        if removed is not None:
            part[removed] = _UNLISTED
        return arcs[crossing], origin[crossing]
