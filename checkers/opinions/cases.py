"""A claimed bound as a question for z3 and OR-Tools: could a design have fewer links?

The question is split into cases, each a system of inequalities over the block's real links. A
smaller design would satisfy one of them, so the bound holds if none can be satisfied. No case
relies on the exact rules having passed, and none sees a multiplier.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, assert_never

from networkx.utils import UnionFind

from earwitness.certificates.block import Block, PricedBlock
from earwitness.certificates.evidence import (
    Cycle,
    Dual,
    Evidence,
    IndependentSet,
    MarkedCuts,
    Rings,
    Rounded,
    TerminalEars,
    Terms,
    Whole,
)
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.bounds import (
    CUT_WORTH,
    EAR_CLASSES,
    SITE_WORTH,
    classed_ears,
    separated_pairs,
)
from earwitness.checkers.rules.dual import Proof, RingProof
from earwitness.checkers.rules.inequality import Inequality
from earwitness.checkers.rules.numbers import round_up
from earwitness.checkers.rules.rows import Rows

Share = tuple[list[Inequality], int]  # rows, and the part of the bound that they should force


@dataclass(frozen=True)
class Case:
    """Rows `sum(coefficient * variable) >= right` over variables 0, 1, ... that lie in [0, 1].

    The last row is the one that denies the claim.
    """

    rows: tuple[tuple[tuple[tuple[int, int], ...], int], ...]
    variables: int
    integral: bool  # False if fractions should not satisfy it either, which is quicker to refute


class BlockQuestion(NamedTuple):
    """Could a design of the block have fewer than `bound` links, or cost less?"""

    where: str
    block: Block
    bound: int
    evidence: Evidence

    def cases(self, allowance: Allowance) -> Iterator[Case]:
        """The cases in which it has."""
        _, block, bound, evidence = self
        rows = Rows(block)
        if bound <= block.size and not isinstance(evidence, Rings):
            evidence = Cycle()
        match evidence:
            case Cycle():
                objective = Proof(block, Dual([], [], [])).objective()
                degrees = map(rows.degree, range(block.size))
                yield _case([*degrees, _below(objective, bound)], allowance, integral=False)
            case IndependentSet():
                sites = [([_around(rows, {site})], SITE_WORTH) for site in evidence.sites]
                yield from _share_cases(sites, bound, allowance)
            case MarkedCuts():
                yield from _share_cases(_cut_shares(block, evidence), bound, allowance)
            case TerminalEars():
                yield from _share_cases(_ear_shares(rows, evidence), bound, allowance)
            case Dual():
                yield from _dual_cases(
                    Proof(block, evidence, allowance=allowance), evidence, bound, allowance
                )
            case Rings():
                assert isinstance(block, PricedBlock)
                proof = RingProof(block, evidence, allowance=allowance)
                yield from _dual_cases(proof, evidence, bound, allowance)
            case _:
                assert_never(evidence)


class DegreeQuestion(NamedTuple):
    """Could fewer than `bound` links give each site the degree that it needs?"""

    problem: Problem
    needs: Ints
    bound: int
    where: str = "the degrees"

    def cases(self, allowance: Allowance) -> Iterator[Case]:
        """The one case in which they do."""
        links = self.problem.network.links
        if self.problem.copies_protect:
            links = links.repeat(self.problem.network.copies, axis=0)
        at: list[dict[int, int]] = [{} for _ in self.needs]
        for link, (u, v) in enumerate(links.tolist()):
            at[u][link] = at[v][link] = 1
        degrees = map(Inequality, at, self.needs.tolist())
        size = Inequality(dict.fromkeys(range(len(links)), 1), 0)
        yield _case([*degrees, _below(size, self.bound)], allowance, integral=False)


class WholeQuestion(NamedTuple):
    """Could a design cost less than `bound`? The rows were rebuilt from the network."""

    proof: Proof
    whole: Whole
    bound: int
    where: str = "the whole network"

    def cases(self, allowance: Allowance) -> Iterator[Case]:
        """The cases in which it does."""
        return _dual_cases(self.proof, self.whole, round_up(self.bound, self.whole.step), allowance)


Question = BlockQuestion | DegreeQuestion | WholeQuestion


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
        for links, separates in zip(crossing, separated_pairs(block, cuts), strict=True)
    ]


def _ear_shares(rows: Rows, ears: TerminalEars) -> list[Share]:
    return [
        (
            [*(_around(rows, {site}) for site in ear[1:-1]), _around(rows, set(ear[1:-1]))],
            EAR_CLASSES[label].worth,
        )
        for label, ear in classed_ears(ears)
    ]


def _share_cases(shares: list[Share], bound: int, allowance: Allowance) -> Iterator[Case]:
    """Split the bound among disjoint sets of links: a smaller design falls short in one of them."""
    shares = shares or [([], 0)]
    overlapping: UnionFind[int] = UnionFind()
    for position, (rows, _) in enumerate(shares):
        # Links are not negative, so ~position can stand for the share among them.
        overlapping.union(~position, *(link for row in rows for link in row.coefficients))
    merged = defaultdict(list)
    for position, share in enumerate(shares):
        merged[overlapping[~position]].append(share)
    unexplained = bound - sum(worth for _, worth in shares)
    for group in merged.values():
        rows = [row for own, _ in group for row in own]
        size = Inequality({link: 1 for row in rows for link in row.coefficients}, 0)
        target = sum(worth for _, worth in group) + unexplained
        yield _case([*rows, _below(size, target)], allowance, integral=True)
        unexplained = 0


def _dual_cases(
    proof: Proof, dual: Dual | Rings | Whole, bound: int, allowance: Allowance
) -> Iterator[Case]:
    def used(terms: Terms) -> list[Inequality]:
        return [proof.rows[position] for position in dict(terms)]

    for row, built in zip(dual.rows, proof.rows, strict=True):
        if isinstance(row, Rounded):  # a design that obeys the earlier rows and breaks this one
            broken = _below(Inequality(built.coefficients, 0), built.right)
            yield _case([*used(row.terms), broken], allowance, integral=False)
    for leaf, fixed in proof.leaves():
        assumed = [Inequality({v: 1 if value else -1}, value) for v, value in fixed.items()]
        rows = [*used(leaf.terms), *assumed]
        objective = proof.objective(v for row in rows for v in row.coefficients)
        yield _case([*rows, _below(objective, bound)], allowance, integral=False)


def _below(count: Inequality, bound: int) -> Inequality:
    """sum(coefficient * variable) - right < bound, where the left side is an integer."""
    negated = {variable: -coefficient for variable, coefficient in count.coefficients.items()}
    return Inequality(negated, 1 - bound - count.right)


def _case(rows: Sequence[Inequality], allowance: Allowance, *, integral: bool) -> Case:
    """Variables are renumbered as they appear, so that cases of the same shape are equal."""
    allowance.store(sum(1 + len(row.coefficients) for row in rows))
    number: dict[int, int] = {}
    frozen = tuple(
        (
            tuple((number.setdefault(v, len(number)), c) for v, c in row.coefficients.items()),
            row.right,
        )
        for row in rows
    )
    return Case(frozen, len(number), integral)
