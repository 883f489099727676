"""Branch and cut: raises the bound, and finds designs on the way."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from earwitness.certificates.evidence import Branch
from earwitness.solvers.best.branch_cut.branching import Brancher
from earwitness.solvers.best.branch_cut.cut_loop import Cutter, Stall, fractional
from earwitness.solvers.best.branch_cut.formulation import Formulation, Point
from earwitness.solvers.best.branch_cut.multipliers import (
    Argument,
    argue,
    level,
    steps_to_check,
    write,
)
from earwitness.solvers.best.branch_cut.relaxation import NumericalError
from earwitness.solvers.best.standing import Standing

_ATTEMPTS = 3  # at the linear program, should GLOP fail
_FEW = 5  # rows in a round; the longer the value stalls, the more count as few
_SITES_A_ROW = 100  # with costs, a block must have so many for each of those rows
_FEW_GROWTH = 4  # for each round of that
_PATIENCE = 4  # rounds without a rise, after which the rows yield to the other tasks
_FRACTIONS_A_CHOICE = 40
_DIVE_NOISE = 0.2  # added to each value, so that dives differ
_FIRST_ROWS = 5  # their work, over that of others
_STRIDES = 2  # with costs, a tree's goal is this part of the way to the design
_PROMISING = 0.1  # of a grain: a rise in value that earns the rows more time
_MOST_TERMS = 1_000_000  # in one branch tree; about 10 MB of certificate

# A task's account is multiplied by one of these after its turn. The lowest account goes next.
_NO_ROW_LEFT = 2  # until the other tasks have added rows
_VALUE_ROSE = 1 / 4
_VALUE_STALLED = 1.25
_DIVE_FAILED = 1.5  # the local search is ahead


Case = dict[int, int]  # the value of each fixed column


@dataclass(eq=False)
class _Tree:
    """A branch tree for one bound, in preorder as far as it is known."""

    goal: int
    # The rest of the tree, backwards: cases, and what is kept of the tree for a lower bound.
    waiting: list[Case | Branch | Argument] = field(default_factory=lambda: [{}])
    nodes: list[Branch | Argument] = field(default_factory=list)
    terms: int = 0


def prove(formulate: Callable[[int], Formulation], standing: Standing, seed: int) -> Iterator[int]:
    """The steps of a prover, on the formulation that a seed gives."""
    for attempt in range(abs(seed), abs(seed) + _ATTEMPTS):
        with suppress(NumericalError):  # what was proved stands; other noise takes another path
            yield from Prover(formulate(attempt), standing, attempt).steps()
            return


class Prover:
    """Three tasks that share one linear program, and take turns to have equal work.

    Each yields its work, as `Relaxation.solve` does.
    """

    def __init__(self, formulation: Formulation, standing: Standing, seed: int) -> None:
        self._formulation, self._standing = formulation, standing
        self._cutter = Cutter(formulation)
        self._brancher = Brancher(self._cutter)
        self._random = np.random.default_rng(seed)
        self._tree = _Tree(0)
        self._cases: dict[Argument, Case] = {}  # of the leaves that may have to go deeper
        self._value = 0.0  # the largest with nothing fixed
        self._spent: dict[Callable[[], Iterator[int]], float] = dict.fromkeys(
            [self._tighten, self._branch, self._dive], 0
        )

    def steps(self) -> Iterator[int]:
        """Works until the design meets the bound, which others may improve between steps."""
        for row in self._formulation.first_rows():
            self._cutter.relaxation.add(row)
            yield _FIRST_ROWS * self._formulation.work_to_add(row)
        while not self._standing.closed:
            task = min(self._spent, key=self._spent.__getitem__)
            for work in task():
                self._spent[task] += work
                yield work

    @property
    def _grain(self) -> int:
        """What a rise in value is measured by: a link, or with costs the gap that is left."""
        standing = self._standing
        gap = standing.cost - max(standing.bound, standing.reached)
        return 1 if standing.costs is None else max(1, gap)

    def _tighten(self) -> Iterator[int]:
        """Add rows of every kind with nothing fixed, for as long as they raise the value."""
        cutter, standing, stall = self._cutter, self._standing, Stall(_PATIENCE, self._grain)
        few: float = _FEW
        if standing.costs is not None:  # cuts alone close most small blocks
            few = min(_FEW, self._formulation.rows.block.size / _SITES_A_ROW)
        cutter.relaxation.fix({})
        while True:
            point = yield from cutter.solve()
            standing.values = self._formulation.values(point)
            if level(point.value) > standing.bound:
                self._publish([(yield from self._argue(point, {}, level(point.value)))])
            if standing.closed:
                return
            stall.grain = self._grain
            stalled = stall.reached(point, cutter.pace)
            if not (yield from cutter.separate(point, few * _FEW_GROWTH**stall.rounds)):
                self._offer(point)
                self._spent[self._tighten] *= _NO_ROW_LEFT
                break
            if stalled:
                break
        rose = point.value > self._value + _PROMISING * self._grain
        self._spent[self._tighten] *= _VALUE_ROSE if rose else _VALUE_STALLED
        self._value = max(self._value, point.value)

    def _branch(self) -> Iterator[int]:
        """Settle or split one case of the tree that is to raise the bound."""
        standing = self._standing
        if self._tree.goal <= standing.bound:
            self._tree = self._next_tree()
        tree = self._tree
        tree.goal = min(tree.goal, standing.cost)
        if (fixed := self._next_case(tree)) is not None:
            yield from self._decide(tree, fixed)
        if standing.closed:
            return
        if not tree.waiting:
            self._publish(tree.nodes)
        if tree.goal > standing.bound and (not tree.waiting or tree.terms > _MOST_TERMS):
            self._spent[self._branch] = math.inf

    def _next_tree(self) -> _Tree:
        """Links are proved one by one, each afresh. Costs take strides, and the tree grows on."""
        standing, old = self._standing, self._tree
        if standing.costs is None:
            return _Tree(standing.bound + 1)
        return _Tree(standing.bound - self._grain // -_STRIDES, old.waiting + old.nodes[::-1])

    def _next_case(self, tree: _Tree) -> Case | None:
        """Pass over what an earlier tree has settled."""
        while tree.waiting:
            node = tree.waiting.pop()
            if isinstance(node, dict):
                return node
            if isinstance(node, Argument):
                if node.bound < tree.goal:
                    return self._cases.pop(node)
                tree.terms += len(node.terms)
            tree.nodes.append(node)
        return None

    def _decide(self, tree: _Tree, fixed: Case) -> Iterator[int]:
        standing, counting = self._standing, self._standing.costs is None
        enough = tree.goal if counting else standing.cost
        point = yield from self._cutter.settle(fixed, enough, self._grain)
        whole, value = not len(fractional(point)), level(point.value)
        if whole and value < enough:
            self._offer(point)
            if counting:
                return  # it meets the bound
        if whole or value >= tree.goal:
            leaf = yield from self._argue(point, fixed, min(value, enough))
            if whole or leaf.bound >= tree.goal:  # which rounding errors can prevent
                tree.nodes.append(leaf)
                tree.terms += len(leaf.terms)
                if not counting:
                    self._cases[leaf] = fixed
                return
        column = yield from self._brancher.choose(point, fixed, enough, self._grain)
        tree.nodes.append(Branch(self._formulation.leaders[column]))
        tree.waiting += fixed | {column: 1}, fixed | {column: 0}

    def _dive(self) -> Iterator[int]:
        """Round large values up, a few at a time, until there is a design or no hope of one."""
        fixed: Case = {}
        while True:
            goal = self._standing.cost
            point = yield from self._cutter.settle(fixed, goal, self._grain)
            if level(point.value) >= goal:
                self._spent[self._dive] *= _DIVE_FAILED
                break
            if not len(choices := fractional(point)):
                self._offer(point)
                break
            score = point.columns[choices] + _DIVE_NOISE * self._random.random(len(choices))
            largest = choices[np.argsort(-score)[: 1 + len(choices) // _FRACTIONS_A_CHOICE]]
            fixed |= dict.fromkeys(largest.tolist(), 1)

    def _argue(self, point: Point, fixed: Case, goal: int) -> Generator[int, None, Argument]:
        argument = argue(self._formulation, point, fixed, goal)
        yield self._formulation.work_to_argue(argument.terms)
        return argument

    def _publish(self, nodes: list[Branch | Argument]) -> None:
        bound = min(node.bound for node in nodes if isinstance(node, Argument))
        rows = self._formulation.rows
        self._standing.prove(bound, partial(write, nodes, rows), steps_to_check(nodes, rows))

    def _offer(self, point: Point) -> None:
        """Hand on a point that violates no row, if it has no fraction."""
        if not len(fractional(point)):
            self._standing.offer(self._formulation.design(point))
