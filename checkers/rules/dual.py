"""The dual rule: weak duality at each leaf of a branch tree, in integers."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import cached_property
from itertools import chain
from typing import assert_never

import numpy as np

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Branch,
    Climb,
    Cut,
    Degree,
    Dual,
    End,
    Leaf,
    Limit,
    Partition,
    Reach,
    Rings,
    Rounded,
    Row,
    Serve,
    Spared,
    Spend,
    Terms,
    Whole,
)
from earwitness.certificates.limits import (
    JOIN_STEPS,
    LONG_ROW,
    MAX_COEFFICIENT,
    MAX_NUMBER,
    PACKED_STEPS,
)
from earwitness.certificates.network import Ints, Mask
from earwitness.checkers.rules.addition import Addition
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.inequality import Inequality
from earwitness.checkers.rules.numbers import at, positive, round_up
from earwitness.checkers.rules.regions import sites_of
from earwitness.checkers.rules.rows import Rows


class Proof:
    """A dual proof about the core, whose rows have been rebuilt from the block and found valid."""

    def __init__(
        self,
        block: Block,
        dual: Dual | Rings | Whole,
        name: Callable[[int], str] = str,
        allowance: Allowance | None = None,
        near: Mask | None = None,
    ) -> None:
        self._block, self._tree, self._name = block, dual.tree, name
        self._build, self._allowance = Rows(block, near), allowance or Allowance()
        self._sites = range(block.size)
        self._variables, self._constants = self._numbering()
        self._regions = sites_of(dual.regions, block.size, self._allowance)
        self._allowance.spend(self._steps_to_walk(dual.rows))
        self.rows: list[Inequality] = []
        for row in dual.rows:
            self.rows.append(self._stored(self._rebuild(row)))

    def leaves(self) -> Iterator[tuple[Leaf, dict[int, int]]]:
        """Each leaf with the values fixed above it. Rejects a tree that misses a case."""
        fixed: dict[int, int] = {}  # in order from the root
        complete = False
        for node in self._tree:
            if complete:
                raise Rejection("branch", "the tree goes on after every case is covered")
            if isinstance(node, Branch):
                if self._variable(node.variable) in fixed:
                    raise Rejection("branch", f"variable {node.variable} is already fixed")
                fixed[node.variable] = 0
                continue
            yield node, fixed
            complete = True
            while fixed and complete:
                variable, value = fixed.popitem()
                if value == 0:
                    fixed[variable] = 1
                    complete = False
        if not complete:
            raise Rejection("branch", "a case has no proof")

    def bound(self) -> int:
        """The least of the bounds that the leaves prove."""
        for node in self._tree:
            if isinstance(node, Leaf):
                self._pay_for(self._addition(node.terms))
        return min(self._leaf_bound(leaf, fixed) for leaf, fixed in self.leaves())

    def objective(self, named: Iterable[int] = ()) -> Inequality:
        """A design counts at least sum(coefficient * variable) - right. It has all `named`."""
        self._allowance.spend(len(self._variables))
        return self._size

    def _numbering(self) -> tuple[range, set[int]]:
        """The variables, and those of them that are the constant 1."""
        links = len(self._block.links)
        return range(links + self._block.size), {links + site for site in self._build.terminals}

    @cached_property
    def _size(self) -> Inequality:
        links = len(self._block.links)
        free = {v: 1 if v < links else -1 for v in self._variables if v not in self._constants}
        return Inequality(free, len(self._constants) - self._block.size)

    def _leaf_bound(self, leaf: Leaf, fixed: dict[int, int]) -> int:
        # scale * objective = (the rows' sum, which is at least its right side) + the remainder,
        # and the remainder is least with each free variable at the end that its sign prefers.
        scale = positive(leaf.scale)
        total = self._leaf_total(self._addition(leaf.terms), scale, fixed)
        objective = self.objective([*total.coefficients, *fixed])
        least = total.right - scale * objective.right
        for variable, cost in objective.coefficients.items():
            remainder = scale * cost - total.coefficients.get(variable, 0)
            least += remainder * fixed.get(variable, 1 if remainder < 0 else 0)
        return round_up(least, scale)

    def _leaf_total(self, addition: Addition, scale: int, fixed: Iterable[int]) -> Inequality:
        return addition.total()

    def _rebuild(self, row: Row) -> Inequality:
        where = f"row {len(self.rows)}"
        match row:
            case Degree():
                return self._build.degree(at(self._sites, row.site, "site"))
            case End():
                link = at(range(len(self._block.links)), row.link, "link")
                if row.site not in self._block.links[link].tolist():
                    raise Rejection("row", f"{where}: site {row.site} is no end of link {link}")
                return self._build.end(link, row.site)
            case Limit():
                return Inequality({self._variable(row.variable): -1}, -1)
            case Cut():
                built = self._build.cut(self._region(row.region))
            case Reach():
                built = self._reach(self._region(row.region))
            case Serve():
                built = self._serve(row.site, self._region(row.region))
            case Climb():
                built = self._climb(row)
            case Spend():
                return self._spend(row)
            case Spared():
                return self._spared(row, self._region(row.region))
            case Partition():
                built = self._build.partition(self._parts(row, where), row.removed, row.optional)
                if row.optional:
                    return built
            case Rounded():
                return self._round(row, where)
            case _:
                assert_never(row)
        if built.right == 0:
            raise Rejection("row", f"{where} separates no pair that must stay connected")
        return built

    def _reach(self, inside: set[int]) -> Inequality:
        raise Rejection("row", "a core has no spurs")

    def _serve(self, site: int, inside: set[int]) -> Inequality:
        raise Rejection("row", f"row {len(self.rows)}: site {site} has no path to give up")

    def _climb(self, row: Climb) -> Inequality:
        raise Rejection("row", f"row {len(self.rows)} holds only for the whole network")

    def _spend(self, row: Spend) -> Inequality:
        raise Rejection("row", f"row {len(self.rows)} holds only under a budget")

    def _spared(self, row: Spared, inside: set[int]) -> Inequality:
        raise Rejection("row", f"row {len(self.rows)} holds only for the whole network")

    def _parts(self, row: Partition, where: str) -> dict[int, int]:
        part_of: dict[int, int] = {}
        if row.removed is not None:
            at(self._sites, row.removed, "site")
            if not self._block.failures.sites_fail:
                raise Rejection("row", f"{where} removes a site, but only links fail")
        for site in row.optional:
            if at(self._sites, site, "site") in self._build.terminals:
                raise Rejection("row", f"{where} takes site {self._name(site)} to be optional")
        alone = ({site} for site in row.optional)
        for part, sites in enumerate(chain(map(self._region, row.regions), alone)):
            for site in sites:
                if site in part_of or site == row.removed:
                    raise Rejection("row", f"{where} uses site {self._name(site)} twice")
                part_of[site] = part
        return part_of

    def _round(self, row: Rounded, where: str) -> Inequality:
        # Variables are not negative, so larger coefficients keep the row true; they are integers,
        # so the left side then is one, and the right side can be rounded up too.
        addition = self._addition(row.terms)
        self._pay_for(addition)
        divisor = positive(row.divisor)
        rounded = Inequality(addition.divided(divisor), round_up(addition.right, divisor))
        if rounded.magnitude > MAX_COEFFICIENT or abs(rounded.right) > MAX_NUMBER:
            raise Rejection("limit", f"{where} has a coefficient that is too large")
        return rounded

    def _stored(self, row: Inequality) -> Inequality:
        entries = 1 + len(row.coefficients)
        if len(row.coefficients) < LONG_ROW:
            self._allowance.store(entries)
            return row
        self._allowance.store(entries, PACKED_STEPS)
        return Inequality(row.packed, row.right)

    def _addition(self, terms: Terms) -> Addition:
        rows = [(at(self.rows, row, "earlier row"), positive(times)) for row, times in terms]
        return Addition(rows, 3 * len(self._block.links) + self._block.size)

    def _pay_for(self, addition: Addition) -> None:
        self._allowance.spend(addition.steps)
        self._allowance.added += addition.coefficients

    def _region(self, position: int) -> set[int]:
        return at(self._regions, position, "region")

    def _variable(self, variable: int) -> int:
        if variable in self._constants:
            raise Rejection("range", f"variable {variable} is the constant 1")
        return at(self._variables, variable, "variable")

    def _steps_to_walk(self, rows: Sequence[Row]) -> int:
        """A cut or a partition visits the links and the groups at each site that it lists."""
        around, groups_of = self._build.around, self._build.groups_of
        links = [sum(len(around[site]) for site in sites) for sites in self._regions]
        groups = [sum(len(groups_of[site]) for site in sites) for sites in self._regions]
        steps = 0
        for row in rows:
            match row:
                case Cut() | Reach() | Serve() | Spared():
                    steps += at(links, row.region, "region") + groups[row.region]
                case Partition():
                    join = 0 if row.removed is None else JOIN_STEPS
                    steps += sum(at(links, r, "region") + join * groups[r] for r in row.regions)
                    steps += sum(len(at(around, site, "site")) for site in row.optional)
                    steps += 0 if row.removed is None else len(at(groups_of, row.removed, "site"))
                case Degree() | End() | Limit() | Climb() | Spend() | Rounded():
                    pass  # these are paid for as they are built
                case _:
                    assert_never(row)
        return steps


class RingProof(Proof):
    """A dual proof about rings and spurs. Its rows hold for every design, minimal or not."""

    def __init__(
        self,
        block: PricedBlock,
        rings: Rings | Whole,
        name: Callable[[int], str] = str,
        allowance: Allowance | None = None,
        sources: Sequence[int] = (),
        near: Mask | None = None,
    ) -> None:
        """With `near` from `near_links`, the bound is the same, but rows lack the other links."""
        self._roots = {rings.root} if isinstance(rings, Rings) else {*rings.roots, *sources}
        self._costs: list[int] = block.costs.tolist()
        self._required = set(block.required.nonzero()[0].tolist())
        for root in sorted(self._roots.difference(sources)):
            if at(range(block.size), root, "site") not in self._required:
                raise Rejection("row", f"the root {name(root)} is not a required site")
        super().__init__(block, rings, name, allowance, near)

    def objective(self, named: Iterable[int] = ()) -> Inequality:
        """No cost is negative, so the other variables can be left out."""
        costs = {variable: self._cost_of(variable) for variable in named}
        self._allowance.spend(len(costs))
        return Inequality(costs, 0)

    def _leaf_total(self, addition: Addition, scale: int, fixed: Iterable[int]) -> Inequality:
        """A free variable adds nothing to the bound unless the rows ask more than its cost."""
        if not addition.is_bulky:
            return addition.total()
        left = addition.by_variable()
        asked = np.flatnonzero(left > 0)
        overdrawn = asked[(left[asked] - 1) // scale >= self._least_costs[asked]]
        return addition.restricted(left, [*overdrawn.tolist(), *fixed])

    @cached_property
    def _least_costs(self) -> Ints:
        """By variable: its cost, or less."""
        links = len(self._costs)
        costs = (min(self._cost_of(link), MAX_NUMBER) for link in range(links))
        of_links = np.tile(np.fromiter(costs, np.int64), 3)
        return np.concatenate([of_links, np.zeros(self._block.size, dtype=np.int64)])

    def _cost_of(self, variable: int) -> int:
        return self._costs[variable % len(self._costs)]

    def _numbering(self) -> tuple[range, set[int]]:
        return range(3 * len(self._costs)), set()

    def _reach(self, inside: set[int]) -> Inequality:
        return self._leading_to(inside, self._required)

    def _leading_to(self, inside: set[int], sites: Set[int]) -> Inequality:
        """This is void unless one of the sites lies beyond the cut."""
        if not self._roots or len(inside & self._roots) not in (0, len(self._roots)):
            raise Rejection("row", f"row {len(self.rows)} needs all roots on one side")
        return self._build.reach(inside, next(iter(self._roots)), sites)

    def _rebuild(self, row: Row) -> Inequality:
        if not _holds_with_spurs(row):
            raise Rejection("row", f"row {len(self.rows)} holds only for a core")
        return super()._rebuild(row)


def _holds_with_spurs(row: Row) -> bool:
    match row:
        case Limit() | Cut() | Reach() | Serve() | Spared() | Climb() | Spend() | Rounded():
            return True
        case Partition():  # a spur can join two parts, unless they must outlast a site's failure
            return row.removed is not None and not row.optional
        case Degree() | End():
            return False
        case _:
            assert_never(row)
