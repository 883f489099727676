"""A fresh design from the cycles of a small 2-edge cover, glued together by ears.

Walks that skip the test for two paths are far quicker, and end in a cover: a set of links with two
or more at every terminal, and never just one at any site. Where the network is well knit, such a
cover is a few long cycles, which cost little to glue.
"""

from collections.abc import Generator
from itertools import chain, product

import numpy as np

from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.search.core import SLICE, Core
from earwitness.solvers.forest import search_forest
from earwitness.solvers.traversal import least_connected

Cycles = list[tuple[int, int]]  # two sites of each block of a cover that is not a bridge

_PASS = 100  # work for each site
_MOST_PASSES = 15
_FEW = 10  # links of excess
_STUCK = 0.98  # the share of the excess that a pass leaves, if it gets nowhere
_MOST_CYCLES = 100  # each costs a few searches of the whole cover


def cover(core: Core, goal: int) -> Generator[int, None, Cycles]:
    """Turn a core into a cover of excess near `goal`, yielding the microseconds of each step.

    Gives up early if it breaks into more cycles than can be glued.
    """
    for turn in range(_MOST_PASSES):
        gap, end = core.excess - goal, core.work + _PASS * core.block.size
        while core.excess > goal and core.work < end:
            yield core.improve(min(SLICE, core.duration(end - core.work)), goal, tested=False)
        # The last few forks take long to meet, but many that barely dwindle are there to stay.
        if core.excess <= goal or (gap > _FEW and core.excess - goal > _STUCK * gap):
            break
        if turn == 0:
            cycles = yield from _cycles(core)
            if len(cycles) > _MOST_CYCLES:
                return cycles
    return (yield from _cycles(core))


def glue(core: Core, cycles: Cycles, ceiling: int) -> Generator[int, None, bool]:
    """Make a cover feasible, unless that is slow or takes its excess past `ceiling`.

    Once its `cycles` are one block, so is the cover, since its bridges lie between them.
    """
    if len(cycles) > _MOST_CYCLES or core.excess + 2 * (len(cycles) - 1) > ceiling:
        return False
    for anchor, site in product(cycles[0], chain(*cycles[1:])):
        before = -1
        while core.excess != before and core.excess <= ceiling:
            before = core.excess
            yield core.join(anchor, site)
    return core.excess <= ceiling


def _cycles(core: Core) -> Generator[int, None, Cycles]:
    """Each piece has a cycle. If there are too many pieces to glue, they stand for the blocks."""
    size, links = core.block.size, core.block.links[core.links()]
    home = least_connected(size, links)
    yield estimates.finding_pieces(size)
    if np.count_nonzero(np.bincount(home) > 1) <= _MOST_CYCLES:
        home = np.array(search_forest(size, links).home)
        yield estimates.finding_cycles(size)
    sites = np.argsort(home, kind="stable")
    blocks, first, count = np.unique(home[sites], return_index=True, return_counts=True)
    first = first[(blocks >= 0) & (count > 1)]
    return list(zip(sites[first].tolist(), sites[first + 1].tolist(), strict=True))
