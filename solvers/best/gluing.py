"""A fresh design from the cycles of a small 2-edge cover, glued together by ears.

Walks that skip the test for two paths are far quicker, and end in a cover: a set of links with two
or more at every terminal, and never just one at any site. Where the network is well knit, such a
cover is a few long cycles, which cost little to glue.
"""

from collections.abc import Generator, Iterator

import numpy as np

from earwitness.solvers.best.core import SLICE, Core
from earwitness.solvers.forest import search_forest

_PASS = 100  # work for each site
_MOST_PASSES = 15


def cover(core: Core, goal: int) -> Iterator[int]:
    """Turn a core into a cover of excess near `goal`, yielding the microseconds of each step."""
    for _ in range(_MOST_PASSES):
        gap, end = core.excess - goal, core.work + _PASS * core.block.size
        while core.excess > goal and core.work < end:
            yield core.improve(min(SLICE, core.duration(end - core.work)), goal, tested=False)
        # The last few forks take long to meet, but many that barely dwindle are there to stay.
        if core.excess <= goal or (gap > 10 and core.excess - goal > 0.98 * gap):
            return


def cycles(core: Core) -> list[tuple[int, int]]:
    """Two sites of each of a cover's blocks that is not a bridge."""
    home = np.array(search_forest(core.block.size, core.block.links[core.links()]).home)
    sites = np.argsort(home, kind="stable")
    blocks, first, count = np.unique(home[sites], return_index=True, return_counts=True)
    first = first[(blocks >= 0) & (count > 1)]
    return list(zip(sites[first].tolist(), sites[first + 1].tolist(), strict=True))


def glue(core: Core, pieces: list[tuple[int, int]], ceiling: int) -> Generator[int, None, bool]:
    """Make a cover feasible, given its `cycles`, unless that takes its excess past `ceiling`.

    Once those blocks are one block, so is the cover, since its bridges lie between them.
    """
    if core.excess + len(pieces) - 1 > ceiling:
        return False
    for piece in pieces[1:]:
        for site in piece:
            for anchor in pieces[0]:
                yield core.join(anchor, site)
        if core.excess > ceiling:
            return False
    return True
