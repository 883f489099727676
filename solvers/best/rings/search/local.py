"""The search for cheap designs: methods that take turns, the more often the more they gain."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from types import ModuleType

import numpy as np

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.branch_cut.rows import EPSILON, Floats
from earwitness.solvers.best.compilation import Compilation
from earwitness.solvers.best.native import COMPILED, PLAIN, Code
from earwitness.solvers.best.rings.search import kicks
from earwitness.solvers.best.rings.search.candidates import candidates, renumbered, restricted
from earwitness.solvers.best.rings.search.designs import add_spurs, trim
from earwitness.solvers.best.rings.search.draft import KERNELS, Draft
from earwitness.solvers.best.rings.search.tours import Tour, suits_tours
from earwitness.solvers.best.scheduling import Accounts
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

_SMALL = 300  # links; such a block never waits for numba to load
_PLAIN_WORK = 200_000  # microseconds before compiling, in which the prover closes many blocks
_CACHED_SITES = 3000  # whose workspace fits in the processor's caches
_MOST_VISITS = 1_000_000  # groups times links; past it, the groups are treated as one
_MOST_WEIGHT = 2**54  # of all links together, which leaves room for kicks

_LEAST_WEIGHT = 0.02  # of its cost, for a link that the relaxation takes whole
_JITTER = 0.2  # the most by which a weight is raised at random
_HEAT = 0.5  # as in `Draft.anneal`
_TOUR_HEAT = 2
_ELITE = 4  # designs of earlier turns that are kept for recombining

# Microseconds of annealing for each site, in the first turns. They then grow by a factor.
_FIRST_LENGTH, _LONGEST = 200, 2000
_GROWTH = 1.15
_FIRST_TOURING, _TOURING = 0.5, 2  # the length of a tour's turn, for each stop, beside others'
_MERGING = 0.3  # the length of a recombination, beside that of a turn
_TOUR_DISCOUNT = 0.6  # on the rate of a tour that has all the sites
_RESTART_AFTER = 0.01  # microseconds times the sites squared; a large design is slow to get stuck
_GAINED = 0.25  # the rate at which a turn that lowered the cost is charged; others cost 1

_Method = Callable[[Standing], Iterator[int]]


class RingSearch:
    """Offers designs to a standing. Its generators yield their work."""

    def __init__(self, block: PricedBlock, options: Options) -> None:
        if block.size > _CACHED_SITES:
            block = renumbered(block)
        self._block, self._options = block, options
        self._random = np.random.default_rng(abs(options.seed))
        self._usable = candidates(block)
        # Of two designs with one cost, that with fewer links weighs less.
        scale = min(_MOST_WEIGHT // (1 + int(block.costs.sum(dtype=np.float64))), 64 * block.size)
        self._weights = block.costs * max(1, scale) + 1
        self._code = PLAIN
        modules = (kicks, *KERNELS) if suits_tours(block) else KERNELS
        self._compilation = Compilation(modules, options)
        self._plain_work: float = _PLAIN_WORK
        if len(block.links) < _SMALL:
            self._plain_work = math.inf
        elif estimates.draft(block.size, int(self._usable.sum()), compiled=False) > _PLAIN_WORK:
            self._plain_work = 0
        self._length: float = _FIRST_LENGTH
        self._elite: list[Ints] = []
        self._descended: int | None = None  # the cost of a design that no exchange improves
        self._tour: Tour | None = None
        wait = _RESTART_AFTER * block.size**2
        self._accounts = Accounts[_Method]({self._polish: 0, self._restart: wait})

    def first(self) -> Ints:
        """A design in near-linear time, without numba."""
        block = self._block
        tree = add_spurs(block, np.arange(0), block.costs.astype(np.float64))
        self._usable[tree] = True
        if not block.groups:
            return tree
        draft = self._draft(np.flatnonzero(self._usable), tree)
        sum(draft.protect(self._groups()))
        return draft.best

    def turn(self, standing: Standing) -> Iterator[int]:
        """Let one method work on one design."""
        if self._plain_work <= 0:
            yield from self._speed_up(standing)
            yield 0  # time may have run out
        self._usable[standing.incumbent] = True
        if (values := self._values(standing)) is not None:
            self._usable |= values > EPSILON
        method, spent, gained = self._accounts.due(), 0, False
        cost = standing.cost
        for work in method(standing):
            gained |= standing.cost < cost
            spent += work
            self._plain_work -= work
            yield work
            cost = standing.cost  # which others may have lowered
            if self._plain_work <= 0:
                return
        rate = _GAINED if gained else 1
        if method == self._reroute:
            rate *= 1 - _TOUR_DISCOUNT * self._block.terminal.mean()
        self._accounts.charge(method, rate * spent)
        self._length = min(self._length * _GROWTH, _LONGEST)

    def without_idle_links(self, kept: Ints, doubtful: Ints) -> Ints:
        """The design less those of some free links that protect nothing."""
        links = np.sort(kept)
        weights = np.isin(links, doubtful).astype(np.int64)
        draft = Draft(self._block, links, weights, links, self._code, self._random)
        for _ in draft.descend(np.unique(self._block.links[doubtful])):
            if self._options.expired():
                break
        return draft.best

    def _speed_up(self, standing: Standing) -> Iterator[int]:
        """Go over to compiled code. A tour comes first, since it is the quicker to compile."""
        code, self._plain_work = COMPILED, math.inf
        if suits_tours(self._block):
            code = yield from self._compile((kicks,))
            if self._options.expired():
                return
            self._tour = Tour(self._block, standing.cost, code, self._options.seed)
            self._accounts.charged[self._reroute] = min(self._accounts.charged.values())
            yield estimates.tour_table(int(self._block.terminal.sum()))
            yield from self._design_by_tour(standing, _FIRST_TOURING)
        if code.is_compiled:
            self._code = yield from self._compile(KERNELS)

    def _compile(self, modules: tuple[ModuleType, ...]) -> Generator[int, None, Code]:
        """With a chance to stop after each module.

        Loading holds the GIL, and so holds up the prover just as long. It is charged to neither.
        """
        for module in modules:
            code = yield from self._compilation.steps(module)
            if code is not COMPILED:
                return PLAIN
            yield 0
        return COMPILED

    def _polish(self, standing: Standing) -> Iterator[int]:
        """Anneal the incumbent."""
        links = np.flatnonzero(self._usable)
        kept = yield from self._anneal(links, standing.incumbent, standing)
        self._descended = int(self._block.costs[kept].sum())

    def _restart(self, standing: Standing) -> Iterator[int]:
        """Build a design in which a link is the lighter the larger its value, and recombine it."""
        block, links = self._block, np.flatnonzero(self._usable)
        factors = 1 + _JITTER * self._random.random(len(links))
        if (values := self._values(standing)) is not None:
            factors *= np.maximum(1 - values[links], _LEAST_WEIGHT)
        weights = 1 + (self._weights[links] * factors).astype(np.int64)
        tree = add_spurs(restricted(block, links, weights), np.arange(0), weights.astype(float))
        draft = Draft(block, links, weights, links[tree], self._code, self._random)
        yield estimates.linear_pass(block.size, len(links)) + draft.setup_work
        yield from draft.protect(self._groups())
        yield from draft.descend(np.arange(block.size))
        kept = yield from self._anneal(links, draft.best, standing)
        yield from self._recombine(kept, standing)

    def _reroute(self, standing: Standing) -> Iterator[int]:
        """Go on with the tour of the terminals, and recombine its design."""
        kept = yield from self._design_by_tour(standing, _TOURING)
        if kept is not None:
            links = np.flatnonzero(self._usable)
            kept = yield from self._anneal(links, kept, standing, share=_MERGING)
            yield from self._recombine(kept, standing)

    def _design_by_tour(
        self, standing: Standing, share: float
    ) -> Generator[int, None, Ints | None]:
        """Shorten the tour for a share of a turn, and offer it with spurs, if it lacks no link."""
        block, tour = self._block, self._tour
        assert tour is not None
        if (values := self._values(standing)) is not None:
            tour.favour(np.flatnonzero(values > EPSILON))
        if tour.is_stuck:
            tour.follow(standing.incumbent)
        yield from tour.shorten(int(share * self._length * block.terminal.sum()), _TOUR_HEAT)
        if (ring := tour.links) is None:
            return None
        self._usable[ring] = True
        links = np.flatnonzero(self._usable)
        part = restricted(block, links, block.costs[links])
        kept = links[add_spurs(part, np.searchsorted(links, ring), part.costs.astype(np.float64))]
        standing.offer(kept)
        yield estimates.linear_pass(block.size, len(links))
        return kept

    def _recombine(self, kept: Ints, standing: Standing) -> Iterator[int]:
        """Anneal the incumbent among the links of good designs, where those differ."""
        designs = [standing.incumbent, kept, *self._elite]
        links, uses = np.unique(np.concatenate(designs), return_counts=True)
        centres = np.unique(self._block.links[links[uses < len(designs)]])
        if len(centres):
            yield from self._anneal(links, standing.incumbent, standing, centres, _MERGING)
        distinct = {int(self._weights[design].sum()): design for design in designs}
        self._elite = [distinct[weight] for weight in sorted(distinct)[:_ELITE]]

    def _anneal(
        self,
        links: Ints,
        kept: Ints,
        standing: Standing,
        centres: Ints | None = None,
        share: float = 1,
    ) -> Generator[int, None, Ints]:
        """Improve a design among some links, for a share of a turn, and offer what is found."""
        block = self._block
        # The exchanges keep every ring, even if it is free or of no use to any one group.
        may_be_idle = len(block.groups) > 1 or not block.costs[kept].all()
        if may_be_idle:
            part = restricted(block, links, block.costs[links])
            kept = links[trim(part, np.searchsorted(links, kept))]
        draft = self._draft(links, kept)
        yield draft.setup_work + may_be_idle * estimates.linear_pass(block.size, len(links))
        sites = np.unique(block.links[kept])
        centres = sites if centres is None else centres
        is_descended = block.costs[kept].sum() == self._descended
        descent = draft.descend(sites[:0] if is_descended else centres)
        duration = int(share * self._length * block.size)
        for steps in descent, draft.anneal(centres, duration, _HEAT):
            for work in steps:
                standing.offer(draft.best)
                yield work
        return draft.best

    def _draft(self, links: Ints, kept: Ints) -> Draft:
        return Draft(self._block, links, self._weights[links], kept, self._code, self._random)

    def _groups(self) -> Sequence[Sequence[int]]:
        block = self._block
        if len(block.groups) > 1 and len(block.groups) * len(block.links) > _MOST_VISITS:
            return [np.flatnonzero(block.terminal).tolist()]
        return block.groups

    def _values(self, standing: Standing) -> Floats | None:
        """By link: how much of it the relaxation takes, in a ring or as a spur."""
        return None if standing.values is None else standing.values.reshape(3, -1).sum(axis=0)
