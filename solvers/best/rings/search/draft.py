"""One design under search, together with the code that works on it, plain or compiled."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.chance import MODULUS
from earwitness.solvers.best.native import Code
from earwitness.solvers.best.rings.search import annealing, detours, exchange, spurs, workspace
from earwitness.solvers.best.rings.search.workspace import FAR, NONE, OUT, Arc, Change, Site, Tally
from earwitness.solvers.traversal import least_connected

KERNELS = (workspace, spurs, detours, exchange, annealing)

_SLICE, _PLAIN_SLICE = 15_000, 2000  # microseconds between two chances to stop
_PINNING = 0.8  # the share of the work in which kicks pin sites, if nearly all are unused
_ROAMING = 500, 6000  # of exchanges, in one descent after the other; the last also serves kicks
_SPARE_CHANGES = 2000  # that a kick may have to undo, or fewer in a small block


class Draft:
    """A connected design among some links of a block. Its generators yield their work."""

    def __init__(
        self,
        block: PricedBlock,
        links: Ints,
        weights: Ints,
        kept: Ints,
        code: Code,
        random: np.random.Generator,
    ) -> None:
        """The links, in ascending order, include those that are `kept`. Each has a weight."""
        self._code, self._random = code, random
        self._pace = estimates.exchange_pace(block.size, compiled=code.is_compiled)
        self._slice = 1000 * (_SLICE if code.is_compiled else _PLAIN_SLICE) // self._pace  # units
        self.setup_work = estimates.draft(block.size, len(links), compiled=code.is_compiled)
        tails = block.links[links].ravel()
        order = np.lexsort((random.random(len(tails)), weights.repeat(2), tails))
        arc_of = np.argsort(order)  # by half of a link
        self._links, self._arcs = links, arc_of[::2]
        degree = np.bincount(tails, minlength=block.size)
        end, none, costs = np.cumsum(degree), np.array(NONE), weights[order // 2]
        terminal = block.terminal.copy()
        if not block.groups:
            terminal[random.choice(np.flatnonzero(block.required))] = True
        changes = annealing.CHANGES_A_SITE * block.size
        tally = Tally(
            by_site=int(block.failures.sites_fail),
            random=int(random.integers(1, MODULUS)),
            least_cost=int(weights.min()),
            cursor=int(random.integers(block.size)),
        )
        self._space = workspace.Workspace(
            sites=code.table(
                Site,
                block.size,
                first=end - degree,
                end=end,
                required=block.required | terminal,
                terminal=terminal,
                kept=none,
                up=none,
            ),
            arcs=code.table(
                Arc,
                len(order),
                tail=tails[order],
                head=tails[order ^ 1],
                twin=arc_of[order ^ 1],
                cost=costs,
                price=costs,
            ),
            tally=code.record(tally),
            journal=code.table(Change, changes + min(changes, _SPARE_CHANGES)),
            queue=code.zeros(block.size),
            agenda=code.zeros(block.size),
        )
        # A design from elsewhere may have free links that lie apart from the rest.
        piece = least_connected(block.size, block.links[kept])
        kept = kept[piece[block.links[kept, 0]] == piece[terminal.argmax()]]
        code[workspace.load](self._space, code.numbers(self._arcs[np.searchsorted(links, kept)]))
        self.best: Ints = kept  # the lightest design so far
        self._least = FAR  # its weight, once it is known to be feasible

    @property
    def kept(self) -> Ints:
        """The present design."""
        kept: Ints = self._links[self._code.read(self._space.arcs, "state")[self._arcs] != OUT]
        return kept

    def protect(self, groups: Sequence[Sequence[int]]) -> Iterator[int]:
        """Add rings. The sites join in random order, so that most searches are short."""
        space, protect = self._space, self._code[exchange.protect]
        for group in groups:
            sites, done = self._code.numbers(self._random.permutation(group)), 0
            while done < len(sites):
                before = space.tally.work
                done = protect(space, sites, done, self._slice)
                yield self._since(before)
        self._keep_if_best()

    def descend(self, sites: Ints) -> Iterator[int]:
        """Make exchanges, first at these distinct sites, for as long as they save anything."""
        space, tally = self._space, self._space.tally
        waiting = np.bincount(sites, minlength=len(space.sites))
        for roaming in _ROAMING:
            self._code.write(space.sites, "waiting", waiting)
            space.agenda[: len(sites)] = self._code.numbers(sites)
            tally.served, tally.woken, tally.roaming = 0, len(sites), roaming
            while tally.served < tally.woken:
                yield self._run(annealing.descend, self._slice, True)
            if roaming >= len(space.sites):
                return

    def anneal(self, centres: Ints, duration: int, heat: float) -> Iterator[int]:
        """Kick near these sites for so many microseconds.

        At first a kick may lose the `heat` times a mean link, and at the end nothing.
        """
        sites, raised = self._code.numbers(centres), self._code.zeros(annealing.MOST_RAISED)
        mean, left = int(self._space.tally.price) // len(self.best), duration
        unused = 1 - len(self.best) / len(self._space.sites)  # of the sites, but for rings
        while left > 0:
            loss = int(heat * mean * left / duration)
            pins = self._random.random() < _PINNING * unused
            work = self._run(annealing.anneal, sites, raised, self._slice, mean, loss, pins)
            left -= work
            yield work

    def _run(self, kernel: Callable[..., None], *arguments: Any) -> int:
        before = self._space.tally.work
        self._code[kernel](self._space, *arguments)
        self._keep_if_best()
        return self._since(before)

    def _keep_if_best(self) -> None:
        """An equal design counts too, so that a search can drift."""
        if self._space.tally.price <= self._least:
            self.best, self._least = self.kept, self._space.tally.price

    def _since(self, work: int) -> int:
        return 1 + int(self._space.tally.work - work) * self._pace // 1000
