"""Branch and cut: raises the bound, and finds designs on the way."""

import math
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from earwitness.certificates.evidence import Branch
from earwitness.certificates.problem import Block
from earwitness.solvers.best.branching import Brancher
from earwitness.solvers.best.cutting import Cutter, Stall, fractional
from earwitness.solvers.best.proof import Argument, argue, level, steps_to_check, write
from earwitness.solvers.best.relaxation import Point
from earwitness.solvers.best.standing import Standing

_FEW = 5  # rows in a round; the longer the value stalls, the more count as few
_FEW_GROWTH = 4  # for each round of that
_PATIENCE = 4  # rounds without a rise, after which the rows yield to the other tasks
_HUB_ROUND = 1 / 8  # of a round: a hub gives one row a round, so its rows take many to tell
_FRACTIONS_A_CHOICE = 40
_DIVE_NOISE = 0.2  # added to each value, so that dives differ
_WORK_AN_ENTRY = 10  # of a row that is added
_PROMISING = 0.1  # a rise in value that earns the rows more time
_MOST_TERMS = 1_000_000  # in one branch tree; about 10 MB of certificate

# A task's account is multiplied by one of these after its turn. The lowest account goes next.
_NO_ROW_LEFT = 2  # until the other tasks have added rows
_VALUE_ROSE = 1 / 4
_VALUE_STALLED = 1.25
_DIVE_FAILED = 1.5  # the local search is ahead


@dataclass(eq=False)
class _Tree:
    """A branch tree for one bound, in preorder as far as it is known."""

    goal: int
    nodes: list[Branch | Argument] = field(default_factory=list)
    cases: list[dict[int, int]] = field(default_factory=lambda: [{}])  # the next one comes last
    terms: int = 0


class Prover:
    """Three tasks that share one linear program, and take turns to have equal work.

    Each yields its work, as `Relaxation.solve` does.
    """

    def __init__(self, block: Block, standing: Standing, seed: int) -> None:
        self._standing, self._links = standing, len(block.links)
        self._cutter = Cutter(block, seed)
        self._brancher = Brancher(self._cutter)
        self._random = np.random.default_rng(seed)
        self._tree = _Tree(0)
        self._value = 0.0  # the largest with nothing fixed
        self._spent: dict[Callable[[], Iterator[int]], float] = dict.fromkeys(
            [self._tighten, self._branch, self._dive], 0
        )

    def steps(self) -> Iterator[int]:
        """Works until the design meets the bound, which others may improve between steps."""
        for row in self._cutter.formulation.degrees:
            self._cutter.relaxation.add(row)
            yield _WORK_AN_ENTRY * len(row.form)
        while not self._standing.closed:
            task = min(self._spent, key=self._spent.__getitem__)
            for work in task():
                self._spent[task] += work
                yield work

    def _tighten(self) -> Iterator[int]:
        """Add rows of every kind with nothing fixed, for as long as they raise the value."""
        cutter, standing, stall = self._cutter, self._standing, Stall(_PATIENCE)
        cutter.relaxation.fix({})
        while True:
            point = yield from cutter.relaxation.solve()
            standing.values = cutter.values(point)[: self._links]
            if level(point.value) > standing.bound:
                self._publish([(yield from self._argue(point, {}, level(point.value)))])
            stalled = stall.reached(point, _HUB_ROUND if cutter.hub_rows else 1)
            if not (yield from cutter.separate(point, _FEW * _FEW_GROWTH**stall.rounds)):
                self._offer(point)
                self._spent[self._tighten] *= _NO_ROW_LEFT
                break
            if stalled:
                break
        rose = point.value > self._value + _PROMISING
        self._spent[self._tighten] *= _VALUE_ROSE if rose else _VALUE_STALLED
        self._value = max(self._value, point.value)

    def _branch(self) -> Iterator[int]:
        """Settle or split one case of the tree that is to raise the bound by 1."""
        if self._tree.goal <= self._standing.bound:
            self._tree = _Tree(self._standing.bound + 1)
        tree = self._tree
        fixed = tree.cases.pop()
        point = yield from self._cutter.settle(fixed, tree.goal)
        if level(point.value) >= tree.goal:
            leaf = yield from self._argue(point, fixed, tree.goal)
            tree.nodes.append(leaf)
            tree.terms += len(leaf.terms)
        elif len(fractional(point)):
            column = yield from self._brancher.choose(point, fixed, tree.goal)
            tree.nodes.append(Branch(self._cutter.substitution.leaders[column]))
            tree.cases += fixed | {column: 1}, fixed | {column: 0}
        else:
            self._offer(point)  # it meets the bound
            return
        if not tree.cases:
            self._publish(tree.nodes)
        if tree.goal > self._standing.bound and (not tree.cases or tree.terms > _MOST_TERMS):
            self._spent[self._branch] = math.inf

    def _dive(self) -> Iterator[int]:
        """Round large values up, a few at a time, until there is a design or no hope of one."""
        fixed: dict[int, int] = {}
        while True:
            goal = len(self._standing.kept)
            point = yield from self._cutter.settle(fixed, goal)
            if level(point.value) >= goal:
                self._spent[self._dive] *= _DIVE_FAILED
                break
            if not len(choices := fractional(point)):
                self._offer(point)
                break
            score = point.columns[choices] + _DIVE_NOISE * self._random.random(len(choices))
            largest = choices[np.argsort(-score)[: 1 + len(choices) // _FRACTIONS_A_CHOICE]]
            fixed |= dict.fromkeys(largest.tolist(), 1)

    def _argue(
        self, point: Point, fixed: dict[int, int], goal: int
    ) -> Generator[int, None, Argument]:
        argument = argue(self._cutter.formulation, self._cutter.substitution, point, fixed, goal)
        yield self._links + 2 * len(argument.terms)
        return argument

    def _publish(self, nodes: list[Branch | Argument]) -> None:
        bound = min(node.bound for node in nodes if isinstance(node, Argument))
        steps = steps_to_check(nodes, self._cutter.formulation)
        self._standing.prove(bound, partial(write, nodes), steps)

    def _offer(self, point: Point) -> None:
        """Hand on a point that violates no row, if it has no fraction."""
        if not len(fractional(point)):
            self._standing.offer(self._cutter.design(point))
