"""Branch and cut: raises the bound, and finds designs on the way."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from earwitness.certificates.evidence import Branch
from earwitness.solvers.best.branch_cut.branching import Brancher
from earwitness.solvers.best.branch_cut.cut_loop import Cutter, Stall
from earwitness.solvers.best.branch_cut.diving import Dive
from earwitness.solvers.best.branch_cut.formulation import HUGE, Fixing, Formulation, Point
from earwitness.solvers.best.branch_cut.multipliers import Argument, argue, level, publish
from earwitness.solvers.best.branch_cut.relaxation import NumericalError, Relaxation
from earwitness.solvers.best.branch_cut.rows import ceil_div
from earwitness.solvers.best.branch_cut.separation import flows
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.scheduling import Accounts
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

_ATTEMPTS = 3  # at the linear program, should HiGHS fail
_PLAIN_WORK = 200_000  # after which the flows are worth loading numba
_FEW_GROWTH = 4  # of the rows that count as few, for each round in which the value stalls
_PATIENCE = 4  # rounds without a rise, after which the rows yield to the other tasks
_STRIDES = 2  # a tree's goal is this part of a grain above the bound
_FEWEST_CASES = 60  # that a tree gets for its goal, or half as many as all goals before it got
_SHORTER_STRIDE = 4  # after them, the goal is this many times closer to the bound
_PROMISING = 0.1  # of a grain: a rise in value that earns the rows more time
_MOST_TERMS = 1_000_000  # in one branch tree; about 10 MB of certificate

# A task's account is multiplied by one of these after its turn.
_NO_ROW_LEFT = 2  # until the other tasks have added rows
_VALUE_ROSE = 1 / 4
_VALUE_STALLED = 2
_DIVE_FAILED = 2  # the local search is ahead


@dataclass(eq=False)
class _Tree:
    """A branch tree for one bound, in preorder as far as it is known."""

    goal: int
    # The rest of the tree, backwards: cases, and what is kept of the tree for a lower bound.
    waiting: list[Fixing | Branch | Argument] = field(default_factory=lambda: [{}])
    nodes: list[Branch | Argument] = field(default_factory=list)
    terms: int = 0
    fixings: dict[Argument, Fixing] = field(default_factory=dict)  # a leaf may have to go deeper


def prove(
    formulate: Callable[[int], Formulation], standing: Standing, options: Options
) -> Iterator[int]:
    """The steps of a prover, on the formulation that a seed gives."""
    plain_work, compilation = _PLAIN_WORK, Compilation((flows,), options)
    for work in _attempts(formulate, standing, options.seed):
        if plain_work <= work:
            compilation.poll()  # with no wait, since plain flows differ only in speed
        plain_work -= work
        yield work


def _attempts(
    formulate: Callable[[int], Formulation], standing: Standing, seed: int
) -> Iterator[int]:
    for attempt in range(abs(seed), abs(seed) + _ATTEMPTS):
        with suppress(NumericalError):  # what was proved stands; other noise takes another path
            formulation = formulate(attempt)
            if formulation.rows.block.size <= HUGE:
                yield from Prover(formulation, standing, attempt).steps()
            elif not formulation.tuning.is_knapsack:
                from earwitness.solvers.best.branch_cut.rough import approximate  # and scipy

                yield from approximate(formulation, standing, attempt)
            return


class Prover:
    """Three tasks that share one linear program, and take turns to have equal work.

    Each yields its work, as `Relaxation.solve` does.
    """

    def __init__(self, formulation: Formulation, standing: Standing, seed: int) -> None:
        self._formulation, self._standing = formulation, standing
        self._random = np.random.default_rng(seed)
        self._cutter = Cutter(formulation, Relaxation(formulation), self._random)
        self._brancher = Brancher(self._cutter)
        self._tree = _Tree(0)
        self._cases = self._earlier_cases = 0  # decided for the tree's goal, and for all before it
        self._value = 0.0  # the largest with nothing fixed
        self._accounts = Accounts[Callable[[], Iterator[int]]](
            {self._tighten: 0, self._branch: 0, self._dive: 0}
        )

    def steps(self) -> Iterator[int]:
        """Works until the design meets the bound, which others may improve between steps."""
        yield from self._cutter.start()
        while not self._standing.closed:
            task = self._accounts.due()
            for work in task():
                self._accounts.charge(task, work)
                yield work

    @property
    def _grain(self) -> int:
        standing = self._standing
        return self._formulation.grain(standing.cost - max(standing.bound, standing.reached))

    def _tighten(self) -> Iterator[int]:
        """Add rows of every kind with nothing fixed, for as long as they raise the value."""
        cutter, standing, stall = self._cutter, self._standing, Stall(_PATIENCE, self._grain)
        cutter.relaxation.fix({})
        while True:
            point = yield from cutter.solve()
            standing.values = self._formulation.values(point)
            if level(point.value) > standing.bound:
                leaf = yield from self._argue(point, {}, level(point.value))
                publish([leaf], self._formulation.rows, standing)
            if standing.closed:
                return
            stall.grain = self._grain
            stalled = stall.reached(point, cutter.pace)
            few = self._formulation.tuning.few_rows * _FEW_GROWTH**stall.rounds
            if not (yield from cutter.separate(point, few)):
                self._offer(point)
                self._accounts.scale(self._tighten, _NO_ROW_LEFT)
                break
            if stalled:
                break
        yield from self._offer_near(point)
        rose = point.value > self._value + _PROMISING * self._grain
        self._accounts.scale(self._tighten, _VALUE_ROSE if rose else _VALUE_STALLED)
        self._value = max(self._value, point.value)

    def _branch(self) -> Iterator[int]:
        """Settle or split one case of the tree that is to raise the bound."""
        standing = self._standing
        self._aim()
        tree = self._tree
        if (fixed := self._next_case(tree)) is not None:
            self._cases += 1
            yield from self._decide(tree, fixed)
        if standing.closed:
            return
        if not tree.waiting:
            publish(tree.nodes, self._formulation.rows, standing)
        if tree.goal > standing.bound and (not tree.waiting or tree.terms > _MOST_TERMS):
            self._accounts.charge(self._branch, math.inf)

    def _aim(self) -> None:
        """Set the tree's goal. An unfinished tree proves nothing, so a slow one aims lower."""
        bound = self._standing.bound
        is_reached = self._tree.goal <= bound
        is_slow = self._cases >= max(_FEWEST_CASES, self._earlier_cases / 2)
        if is_reached:
            self._tree = self._next_tree()
        elif is_slow:
            self._tree.goal = bound + ceil_div(self._tree.goal - bound, _SHORTER_STRIDE)
        if is_reached or is_slow:
            self._cases, self._earlier_cases = 0, self._earlier_cases + self._cases
        self._tree.goal = min(self._tree.goal, self._standing.cost)
        if self._formulation.tuning.is_knapsack:  # whose first designs are far from the best
            self._tree.goal = min(self._tree.goal, self._next_goal)

    @property
    def _next_goal(self) -> int:
        return self._standing.bound + ceil_div(self._grain, _STRIDES)

    def _next_tree(self) -> _Tree:
        goal, old = self._next_goal, self._tree
        if not self._formulation.tuning.keeps_trees:
            return _Tree(goal)
        return _Tree(goal, old.waiting + old.nodes[::-1], fixings=old.fixings)

    def _next_case(self, tree: _Tree) -> Fixing | None:
        """Pass over what an earlier tree has settled."""
        while tree.waiting:
            node = tree.waiting.pop()
            if isinstance(node, dict):
                return node
            if isinstance(node, Argument):
                if node.bound < tree.goal:
                    return tree.fixings.pop(node)
                tree.terms += len(node.terms)
            tree.nodes.append(node)
        return None

    def _decide(self, tree: _Tree, fixed: Fixing) -> Iterator[int]:
        enough = self._formulation.enough(tree.goal, self._standing.cost)
        few = self._formulation.tuning.few_rows_in_tree
        point = self._brancher.tried(fixed)
        if point is None or not self._will_do(point, tree.goal):
            point = yield from self._cutter.settle(fixed, enough, self._grain, few)
        while (is_whole := not len(point.undecided)) or level(point.value) >= tree.goal:
            if level(point.value) < enough:
                self._offer(point)
                if self._standing.closed:
                    return
            wanted = min(level(point.value), enough)
            leaf = yield from self._argue(point, fixed, wanted)
            if leaf.bound < min(wanted, tree.goal):  # for the variables that have no column
                if (yield from self._cutter.price(point)):
                    point = yield from self._cutter.settle(fixed, enough, self._grain, few)
                    continue
                leaf = yield from self._argue(point, fixed, wanted)  # pricing has ruled them out
            if is_whole or leaf.bound >= tree.goal:
                tree.nodes.append(leaf)
                tree.terms += len(leaf.terms)
                tree.fixings[leaf] = fixed
                return
            break  # rounding errors keep it from the goal
        yield from self._offer_near(point)
        column = yield from self._brancher.choose(point, fixed, enough, self._grain)
        tree.nodes.append(Branch(int(self._formulation.leaders[column])))
        tree.waiting += fixed | {column: 1}, fixed | {column: 0}

    def _will_do(self, point: Point, goal: int) -> bool:
        """Whether a point that has seen no search for rows can stand for its case."""
        return bool(len(point.undecided)) and (level(point.value) >= goal or self._cutter.rests())

    def _dive(self) -> Iterator[int]:
        """Fix ever more columns, until there is a design or no hope of one."""
        dive = Dive(self._formulation.tuning, self._random)
        while True:
            goal = self._standing.cost
            point = yield from self._cutter.settle(dive.case, goal, self._grain)
            if level(point.value) >= goal:
                if not dive.step_back(point):
                    self._accounts.scale(self._dive, _DIVE_FAILED)
                    return
            elif len(point.undecided):
                yield from self._offer_near(point)
                dive.descend(point)
            else:
                self._offer(point)
                return

    def _argue(self, point: Point, fixed: Fixing, goal: int) -> Generator[int, None, Argument]:
        argument = argue(self._formulation, point, fixed, goal)
        yield self._formulation.work_to_argue(argument.terms)
        return argument

    def _offer_near(self, point: Point) -> Iterator[int]:
        design = yield from self._formulation.design_near(point, self._standing.cost)
        if design is not None:
            self._standing.offer(design)

    def _offer(self, point: Point) -> None:
        """Hand on a point that violates no row, if it has no fraction."""
        if point.is_possible and not len(point.undecided):
            self._standing.offer(self._formulation.design(point))
