"""Branch and cut: raises the bound, and finds designs on the way."""

from collections.abc import Generator, Iterator

import numpy as np

from earwitness.certificates.evidence import Branch
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Block
from earwitness.solvers.best.cutting import Cutter, fractional
from earwitness.solvers.best.proof import Argument, argue, level
from earwitness.solvers.best.relaxation import Point
from earwitness.solvers.best.rows import Floats
import os,time
LOG=os.environ.get("LOG")
def log(*a):
    if LOG: print("%.2f"%time.process_time(),*a)

Work = Generator[int, None, None]

_MOST_TERMS = 1_000_000  # in one branch tree; about 10 MB of certificate


class Prover:
    """Works on one block in small steps. Between steps, `kept` and `bound` may be improved."""

    def __init__(self, block: Block, kept: Ints, bound: int, seed: int) -> None:
        self.kept, self.bound = kept, bound
        self.tree: list[Branch | Argument] = []  # proves `bound`, if that was raised here
        self.values: Floats | None = None  # of the links, at the root
        self._block = block
        self._random = np.random.default_rng(seed)

    def steps(self) -> Iterator[int]:
        """Yields the work of each step, until the design meets the bound."""
        self._cutter = Cutter(self._block)
        yield 10 * len(self._block.links)
        tasks = [self._tighten(), self._dives(), self._trees()]
        spent = [0, 0, 0]
        while self.bound < len(self.kept):
            turn = spent.index(min(spent))
            for work in tasks[turn]:
                if work is None:
                    break
                spent[turn] += work
                yield work
            else:
                spent[turn] = float("inf")

    def _tighten(self):
        cutter = self._cutter
        patience = 3
        while True:
            cutter.relaxation.fix({})
            best, stalled = -1.0, 0
            while stalled < patience:
                point = yield from cutter.relaxation.solve()
                self.values = cutter.values(point)[: len(self._block.links)]
                if level(point.value) > self.bound:
                    self._publish([self._argue(point, {}, level(point.value))])
                    yield 5 * len(self._block.links)
                    if self.bound >= len(self.kept):
                        return
                best, stalled = (point.value, 0) if point.value > best + 0.02 else (best, stalled + 1)
                if not (yield from cutter.separate(point, thorough=True)):
                    if not len(fractional(point)):
                        self._offer(point)
                    log("root done", point.value)
                    return
            log("root", point.value, cutter.relaxation._entries)
            yield None

    def _dives(self):
        cutter = self._cutter
        while True:
            fixed: dict[int, int] = {}
            n=0
            while True:
                point = yield from cutter.settle(fixed, lambda: len(self.kept), 1)
                n+=1
                if level(point.value) >= len(self.kept):
                    break
                choices = fractional(point)
                if not len(choices):
                    self._offer(point)
                    break
                score = point.columns[choices] + 0.2 * self._random.random(len(choices))
                for column in choices[np.argsort(-score)[: 1 + len(choices) // 40]].tolist():
                    fixed[column] = 1
            log("dive", point.value, n, len(fixed), len(fractional(point)), len(self.kept))
            yield None

    def _trees(self):
        cutter = self._cutter
        while True:
            goal = self.bound + 1
            tree: list[Branch | Argument] = []
            cases: list[dict[int, int]] = [{}]
            terms = 0
            while cases and self.bound < goal:
                fixed = cases.pop()
                point = yield from cutter.settle(fixed, lambda: goal, 1)
                if level(point.value) >= goal:
                    tree.append(leaf := self._argue(point, fixed, goal))
                    yield 3 * len(self._block.links)
                    terms += len(leaf.terms)
                    if terms > _MOST_TERMS:
                        return
                elif len(choices := fractional(point)):
                    column = int(choices[np.abs(point.columns[choices] - 0.5).argmin()])
                    tree.append(Branch(cutter.substitution.leaders[column]))
                    cases += fixed | {column: 1}, fixed | {column: 0}
                else:
                    self._offer(point)
                    return
                if cases:
                    yield None
            log("tree", len(tree), len(cases))
            if not cases:
                self._publish(tree)
            yield None

    def _argue(self, point: Point, fixed: dict[int, int], wanted: int) -> Argument:
        return argue(self._cutter.formulation, self._cutter.substitution, point, fixed, wanted)

    def _publish(self, tree: list[Branch | Argument]) -> None:
        bound = min(node.bound for node in tree if isinstance(node, Argument))
        if bound > self.bound:
            self.bound, self.tree = bound, tree

    def _offer(self, point: Point) -> None:
        self.kept = min(self.kept, self._cutter.design(point), key=len)
