"""A claimed bound as a question for z3 and OR-Tools: could a design have fewer links?

The question is split into cases, each a system of inequalities over the block's real links. A
smaller design would satisfy one of them, so the bound holds if none can be satisfied. No case
relies on the exact rules having passed, and none sees a multiplier.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import assert_never

from networkx.utils import UnionFind

from earwitness.certificates.evidence import (
    Cycle,
    Dual,
    Evidence,
    IndependentSet,
    MarkedCuts,
    Rounded,
    TerminalEars,
)
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block, Problem
from earwitness.checkers.bounds import CUT_WORTH, EAR_CLASSES, SITE_WORTH, classed_ears, separating
from earwitness.checkers.dual import Proof
from earwitness.checkers.rows import Inequality, Rows

Share = tuple[list[Inequality], int]  # rows, and the part of the bound that they should force


@dataclass(frozen=True)
class Case:
    """Rows `sum(coefficient * variable) >= right` over variables 0, 1, ... that lie in [0, 1]."""

    rows: tuple[tuple[tuple[tuple[int, int], ...], int], ...]
    variables: int
    integral: bool  # False if fractions should not satisfy it either, which is quicker to refute


def block_cases(block: Block, bound: int, evidence: Evidence) -> Iterator[Case]:
    """The cases in which a design of the block has fewer than `bound` links."""
    rows = Rows(block)
    if bound <= block.size:
        evidence = Cycle()
    match evidence:
        case Cycle():
            objective = Proof(block, Dual([], [], [])).objective()
            degrees = map(rows.degree, range(block.size))
            yield _case([*degrees, _below(objective, bound)], integral=False)
        case IndependentSet():
            sites = [([_around(rows, {site})], SITE_WORTH) for site in evidence.sites]
            yield from _share_cases(sites, bound)
        case MarkedCuts():
            yield from _share_cases(_cut_shares(block, evidence), bound)
        case TerminalEars():
            ears = [
                (
                    [*(_around(rows, {site}) for site in ear[1:-1]), _around(rows, set(ear[1:-1]))],
                    EAR_CLASSES[label].worth,
                )
                for label, ear in classed_ears(evidence)
            ]
            yield from _share_cases(ears, bound)
        case Dual():
            yield from _dual_cases(block, bound, evidence)
        case _:
            assert_never(evidence)


def degree_case(problem: Problem, needs: Ints, bound: int) -> Iterator[Case]:
    """The one case in which fewer than `bound` links give each site the degree that it needs."""
    links = problem.network.links
    if problem.copies_protect:
        links = links.repeat(problem.network.copies, axis=0)
    at: list[dict[int, int]] = [{} for _ in needs]
    for link, (u, v) in enumerate(links.tolist()):
        at[u][link] = at[v][link] = 1
    degrees = map(Inequality, at, needs.tolist())
    size = Inequality(dict.fromkeys(range(len(links)), 1), 0)
    yield _case([*degrees, _below(size, bound)], integral=False)


def _around(rows: Rows, inside: set[int]) -> Inequality:
    """The cut row of the design itself, which spans the block, and not only of its core."""
    cut = rows.cut(inside)
    return Inequality(cut.coefficients, max(cut.right, 1 if cut.coefficients else 0))


def _cut_shares(block: Block, cuts: MarkedCuts) -> list[Share]:
    crossing: list[dict[int, int]] = [{} for _ in cuts.parent]
    for link, (u, v) in enumerate(block.links.tolist()):
        outer, inner = sorted((cuts.innermost[u], cuts.innermost[v]))
        while outer != inner:
            crossing[inner][link] = 1
            outer, inner = sorted((outer, cuts.parent[inner]))
    return [
        ([Inequality(links, 2 if separates else min(len(links), 1))], CUT_WORTH)
        for links, separates in zip(crossing, separating(block, cuts), strict=True)
    ]


def _share_cases(shares: list[Share], bound: int) -> Iterator[Case]:
    """Split the bound among disjoint sets of links: a smaller design falls short in one of them."""
    shares = shares or [([], 0)]
    overlapping: UnionFind[int] = UnionFind()
    for position, (rows, _) in enumerate(shares):
        overlapping.union(~position, *(link for row in rows for link in row.coefficients))
    merged = defaultdict(list)
    for position, share in enumerate(shares):
        merged[overlapping[~position]].append(share)
    unexplained = bound - sum(worth for _, worth in shares)
    for group in merged.values():
        rows = [row for own, _ in group for row in own]
        size = Inequality({link: 1 for row in rows for link in row.coefficients}, 0)
        target = sum(worth for _, worth in group) + unexplained
        yield _case([*rows, _below(size, target)], integral=True)
        unexplained = 0


def _dual_cases(block: Block, bound: int, dual: Dual) -> Iterator[Case]:
    proof = Proof(block, dual)
    for row, built in zip(dual.rows, proof.rows, strict=True):
        if isinstance(row, Rounded):  # a design that obeys the earlier rows and breaks this one
            broken = _below(Inequality(built.coefficients, 0), built.right)
            yield _case([*(proof.rows[parent] for parent, _ in row.terms), broken], integral=False)
    smaller = _below(proof.objective(), bound)
    for leaf, fixed in proof.leaves():
        assumed = [Inequality({v: 1 if value else -1}, value) for v, value in fixed.items()]
        used = [proof.rows[position] for position, _ in leaf.terms]
        yield _case([*used, *assumed, smaller], integral=False)


def _below(count: Inequality, bound: int) -> Inequality:
    """sum(coefficient * variable) - right < bound, where the left side is an integer."""
    negated = {variable: -coefficient for variable, coefficient in count.coefficients.items()}
    return Inequality(negated, 1 - bound - count.right)


def _case(rows: Iterable[Inequality], *, integral: bool) -> Case:
    """Variables are renumbered as they appear, so that cases of the same shape are equal."""
    number: dict[int, int] = {}
    frozen = tuple(
        (
            tuple((number.setdefault(v, len(number)), c) for v, c in row.coefficients.items()),
            row.right,
        )
        for row in rows
    )
    return Case(frozen, len(number), integral)
