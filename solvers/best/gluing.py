"""A fresh design from the cycles of a small 2-edge cover, glued together by ears.

Walks that skip the test for two paths are far quicker, and end in a cover: a set of links with two
or more at every terminal, and never just one at any site. Where the network is well knit, such a
cover is a few long cycles, which cost little to glue.
"""

from collections.abc import Generator

import numpy as np

from earwitness.solvers.best.core import Core
from earwitness.solvers.forest import search_forest

# Work for each site of the block.
_PASS, _FOREST = 100, 100
_MOST_PASSES = 15


def regrow(core: Core, goal: int, slice_work: int) -> Generator[int, None, bool]:
    """Rebuild a core, yielding the work of each step. Returns whether it is feasible and no worse."""
    size, ceiling = core.block.size, core.excess
    for _ in range(_MOST_PASSES):
        before, end = core.excess, core.work + _PASS * size
        while core.excess > goal and core.work < end:
            yield core.improve(min(slice_work, end - core.work), goal, tested=False)
        if core.excess <= goal or (before - goal > 10 and before - core.excess < (before - goal) / 50):
            break
    ends = _cycle_ends(core)
    yield _FOREST * size
    if core.excess + len(ends) // 2 - 1 > ceiling:
        return False
    # Once its blocks with a cycle are one block, so is the cover: its bridges lie between them.
    for site in ends[2:]:
        for anchor in ends[:2]:
            yield core.join(anchor, site)
        if core.excess > ceiling:
            return False
    return True


def _cycle_ends(core: Core) -> list[int]:
    """Two sites, one after the other, of each of the cover's blocks that is not a bridge."""
    home = np.array(search_forest(core.block.size, core.block.links[core.links()]).home)
    sites = np.argsort(home, kind="stable")
    blocks, first, count = np.unique(home[sites], return_index=True, return_counts=True)
    first = first[(blocks >= 0) & (count > 1)]
    return sites[np.column_stack([first, first + 1]).ravel()].tolist()
