"""From floating-point multipliers to exact evidence."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import assert_never

import numpy as np

from earwitness.certificates import evidence
from earwitness.certificates.evidence import (
    Branch,
    Climb,
    Degree,
    End,
    Evidence,
    Leaf,
    Limit,
    Region,
    Terms,
    Whole,
)
from earwitness.certificates.limits import (
    CLIMB_STEPS,
    JOIN_STEPS,
    LONG_ROW,
    MAX_NUMBER,
    PACKED_STEPS,
    STORED_STEPS,
    VALUE_STEPS,
)
from earwitness.solvers.best.branch_cut.formulation import Fixing, Formulation, Point
from earwitness.solvers.best.branch_cut.rows import (
    Cut,
    Partition,
    Reach,
    Rounded,
    Row,
    RowBuilder,
    Serve,
    Spared,
    Spend,
    ceil_div,
    vector_of,
)
from earwitness.solvers.best.standing import Standing

_ROUNDING = 1e-4  # by which the program's value may be too large


@dataclass(frozen=True, eq=False)
class Argument:
    """Integer multipliers, over `scale`, that prove `bound` in one case of a branch tree."""

    terms: dict[Row, int]
    scale: int
    bound: int


def level(value: float) -> int:
    """The bound that a linear program of this value proves."""
    return math.ceil(value - _ROUNDING)


def argue(formulation: Formulation, point: Point, fixed: Fixing, wanted: int) -> Argument:
    """Round the multipliers as coarsely as still proves `wanted`, given the fixed columns."""
    assumed = {int(formulation.leaders[column]): value for column, value in fixed.items()}
    scales = formulation.scales(point)
    for scale in scales:
        scaled = point.multipliers * scale
        rounded = np.minimum(np.rint(scaled), MAX_NUMBER)
        error = np.abs(scaled - rounded).sum() / scale
        if point.value - error < wanted - 1 and scale != scales[-1]:
            continue  # not worth the exact sum
        pairs = zip(point.rows, rounded.astype(np.int64).tolist(), strict=True)
        terms, least = formulation.least({row: n for row, n in pairs if n}, scale, assumed)
        bound = ceil_div(least, scale)
        if bound >= wanted:
            break
    return Argument(terms, scale, bound)


def publish(tree: Sequence[Branch | Argument], builder: RowBuilder, standing: Standing) -> None:
    """Offer the bound of a whole tree."""
    bound = min(node.bound for node in tree if isinstance(node, Argument))
    standing.prove(bound, partial(write, tree, builder), steps_to_check(tree, builder))


def steps_to_check(tree: Sequence[Branch | Argument], builder: RowBuilder) -> int:
    """About what the checker will charge for the tree."""
    leaves = [node.terms for node in _condensed(tree, builder) if isinstance(node, Argument)]
    rows = _in_order(row for terms in leaves for row in terms)
    builder.renew(rows)
    sums = [*leaves, *(row.grounds.terms for row in rows)]
    steps = builder.steps_a_leaf * len(leaves)
    for row, uses in Counter(chain.from_iterable(sums)).items():
        steps += uses * (3 * VALUE_STEPS + len(row.form) + builder.weights_in(row))
    return steps + sum(steps_to_build(row, builder) for row in rows)


def steps_to_build(row: Row, builder: RowBuilder) -> int:
    """About what the checker will charge for a row, apart from each use of it."""
    if (known := builder.charges.get(row)) is not None:
        return known
    steps = STORED_STEPS * (row.grounds.size + builder.weights_in(row))
    steps += (STORED_STEPS if len(row.form) < LONG_ROW else PACKED_STEPS) * len(row.form)
    if isinstance(row.reason, Climb):
        steps += CLIMB_STEPS * len(builder.block.links) + 3 * VALUE_STEPS * len(row.reason.heights)
    join = JOIN_STEPS if row.grounds.joins_groups else 1
    for sites in row.grounds.regions:
        steps += sum(map(builder.degree.__getitem__, sites))
        steps += join * sum(map(len, map(builder.groups_at.__getitem__, sites)))
    builder.charges[row] = steps
    return steps


def write(tree: Iterable[Branch | Argument], builder: RowBuilder) -> Evidence | Whole:
    """The evidence for a tree in preorder, with only the rows that it uses."""
    nodes = _condensed(list(tree), builder)
    position = _in_order(row for n in nodes if isinstance(n, Argument) for row in n.terms)
    ordered = sorted(
        dict.fromkeys(sites for row in position for sites in row.grounds.regions), key=len
    )
    region = {sites: number for number, sites in enumerate(ordered)}

    def numbered(terms: dict[Row, int]) -> Terms:
        return [(position[row], multiplier) for row, multiplier in terms.items()]

    def described(row: Row) -> evidence.Row:
        match row.reason:
            case Cut(inside):
                return evidence.Cut(region[inside])
            case Reach(inside):
                return evidence.Reach(region[inside])
            case Serve(inside, site):
                return evidence.Serve(region[inside], site)
            case Spared(inside, site, partner, paths, failed):
                failures = map(list, (failed.links, failed.sites, failed.risks))
                return evidence.Spared(region[inside], site, partner, paths, *failures)
            case Spend():  # of the variables, the proof needs only those that it otherwise names
                named = [
                    vector_of(each.form).variables for each in position if not each.grounds.is_limit
                ]
                branched = [node.variable for node in nodes if isinstance(node, Branch)]
                priced = vector_of(row.form).variables
                return evidence.Spend(
                    priced[np.isin(priced, np.concatenate([branched, *named]))].tolist()
                )
            case Partition(parts, removed, optional):
                regions = [region[part] for part in parts]
                return evidence.Partition(regions, removed, list(optional))
            case Rounded(terms, divisor):
                return evidence.Rounded(numbered(terms), divisor)
            case Degree() | End() | Limit() | Climb():
                return row.reason
            case _:
                assert_never(row.reason)

    return builder.evidence(
        _nested(ordered),
        [described(row) for row in position],
        [n if isinstance(n, Branch) else Leaf(numbered(n.terms), n.scale) for n in nodes],
    )


def _condensed(
    tree: Sequence[Branch | Argument], builder: RowBuilder
) -> Sequence[Branch | Argument]:
    if isinstance(only := tree[0], Argument):
        return [replace(only, terms=builder.condensed(only.terms))]
    return tree


def _in_order(rows: Iterable[Row]) -> dict[Row, int]:
    """A position for each row, after those of the rows that it is derived from."""
    position: dict[Row, int] = {}
    for wanted in rows:
        stack = [wanted]
        while stack:
            row = stack.pop()
            if row not in position:
                if missing := [parent for parent in row.grounds.terms if parent not in position]:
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
