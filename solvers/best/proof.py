"""From floating-point multipliers to exact evidence."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from earwitness.certificates import evidence
from earwitness.certificates.evidence import Branch, Dual, Leaf, Region, Terms
from earwitness.certificates.limits import JOIN_STEPS, STORED_STEPS, VALUE_STEPS
from earwitness.solvers.best.relaxation import Point
from earwitness.solvers.best.rows import ONE, Crossing, Formulation, Halving, Joining, Row
from earwitness.solvers.best.substitution import Substitution

_SCALES = 2, 24, 5040, 2**22  # small ones drop more rows and take fewer digits


@dataclass(frozen=True, eq=False)
class Argument:
    """Integer multipliers, over `scale`, that prove `bound` in one case of a branch tree."""

    terms: dict[Row, int]
    scale: int
    bound: int


def level(value: float) -> int:
    """The bound that a linear program of this value proves."""
    return math.ceil(value - 1e-4)


def argue(
    formulation: Formulation,
    substitution: Substitution,
    point: Point,
    fixed: dict[int, int],
    wanted: int,
) -> Argument:
    """Round the multipliers as coarsely as still proves `wanted`, given the fixed columns."""
    assumed = {substitution.leaders[column]: value for column, value in fixed.items()} | {ONE: 1}
    for scale in _SCALES:
        scaled = point.multipliers * scale
        rounded = np.rint(scaled)
        error = np.abs(scaled - rounded).sum() / scale
        if point.value - error < wanted - 1 and scale != _SCALES[-1]:
            continue  # not worth the exact sum
        pairs = zip(point.rows, rounded.astype(np.int64).tolist(), strict=True)
        target = {variable: scale * cost for variable, cost in formulation.objective.items()}
        terms, left = substitution.lift({row: times for row, times in pairs if times}, target)
        least = sum(c * assumed[v] if v in assumed else min(c, 0) for v, c in left.items())
        bound = -(-least // scale)
        if bound >= wanted:
            break
    return Argument(terms, scale, bound)


def steps_to_check(tree: list[Branch | Argument], formulation: Formulation) -> int:
    """About what the checker will charge for the tree."""
    leaves = [node.terms for node in tree if isinstance(node, Argument)]
    rows = _in_order(row for terms in leaves for row in terms)
    sums = leaves + [row.reason.terms for row in rows if isinstance(row.reason, Halving)]
    links, groups = (list(map(len, at)) for at in (formulation.incident, formulation.groups_at))
    steps = (len(formulation.ends) + len(links)) * len(leaves)
    steps += sum(3 * VALUE_STEPS + len(row.form) for terms in sums for row in terms)
    for row in rows:
        steps += STORED_STEPS * row.size
        join = JOIN_STEPS if isinstance(row.reason, Joining) else 1
        for sites in _sets_of(row):
            steps += sum(map(links.__getitem__, sites)) + join * sum(map(groups.__getitem__, sites))
    return steps


def write(tree: Iterable[Branch | Argument]) -> Dual:
    """The evidence for a tree in preorder, with only the rows that it uses."""
    nodes = list(tree)
    position = _in_order(row for n in nodes if isinstance(n, Argument) for row in n.terms)
    ordered = sorted(dict.fromkeys(sites for row in position for sites in _sets_of(row)), key=len)
    region = {sites: number for number, sites in enumerate(ordered)}

    def numbered(terms: dict[Row, int]) -> Terms:
        return [(position[row], multiplier) for row, multiplier in terms.items()]

    def described(row: Row) -> evidence.Row:
        match row.reason:
            case Crossing(inside):
                return evidence.Cut(region[inside])
            case Joining(parts, removed, optional):
                regions = [region[part] for part in parts]
                return evidence.Partition(regions, removed, list(optional))
            case Halving(terms):
                return evidence.Rounded(numbered(terms), 2)
            case plain:
                return plain

    return Dual(
        _nested(ordered),
        [described(row) for row in position],
        [n if isinstance(n, Branch) else Leaf(numbered(n.terms), n.scale) for n in nodes],
    )


def _sets_of(row: Row) -> tuple[frozenset[int], ...]:
    """The sets of sites that describe a row."""
    if isinstance(row.reason, Crossing):
        return (row.reason.inside,)
    return row.reason.parts if isinstance(row.reason, Joining) else ()


def _in_order(rows: Iterable[Row]) -> dict[Row, int]:
    """A position for each row, after those of the rows that it is derived from."""
    position: dict[Row, int] = {}
    for wanted in rows:
        stack = [wanted]
        while stack:
            row = stack.pop()
            if row not in position:
                parents = row.reason.terms if isinstance(row.reason, Halving) else ()
                if missing := [parent for parent in parents if parent not in position]:
                    stack += [row, *missing]
                else:
                    position[row] = len(position)
    return position


def _nested(sets: list[frozenset[int]]) -> list[Region]:
    """Describe each set, smallest first, by the latest earlier sets that it holds whole."""
    latest: dict[int, int] = {}
    regions = []
    for number, sites in enumerate(sets):
        held = Counter(latest[site] for site in sites if site in latest)
        includes = sorted(
            inner for inner, count in held.items() if count > 1 and sets[inner] <= sites
        )
        regions.append(Region(sorted(sites.difference(*(sets[i] for i in includes))), includes))
        latest.update(dict.fromkeys(sites, number))
    return regions
