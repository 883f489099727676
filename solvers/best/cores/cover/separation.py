"""The rows that a fractional cover violates, as far as linear time finds them."""

from collections.abc import Generator

import numpy as np
from scipy.sparse import csr_array

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.best import estimates
from earwitness.solvers.best.cores.cover import growing
from earwitness.solvers.best.cores.cover.growing import MOST_NEIGHBOURS, MOST_SITES, Growth, Node
from earwitness.solvers.best.cores.cover.rows import Cuts, ones_at
from earwitness.solvers.best.gradient import Rough
from earwitness.solvers.best.native import Code

KERNELS = (growing,)

_IN_SUPPORT = 0.01  # the least value of a link that the search for cuts heeds
_VIOLATION = 0.05  # for which an end gets a row
_SEEDS = 8192  # in one step


def violated_ends(block: Block, values: Rough) -> Ints:
    """Each link that is in the core more than one of its ends is, with that end."""
    links = block.links
    link, end = np.nonzero(values[: len(links), None] - values[len(links) + links] > _VIOLATION)
    return np.column_stack([link, links[link, end]])


def violated_cuts(
    block: Block, values: Rough, code: Code, random: np.random.Generator
) -> Generator[int, None, Cuts]:
    """Yields the work of each step.

    A set separates a pair, since its seed is in a group that is too large to lie inside it.
    """
    is_seed = np.zeros(block.size, dtype=np.bool_)
    for group in block.groups:
        if len(group) > MOST_SITES:
            is_seed[np.asarray(group)] = True
    seeds = random.permutation(np.flatnonzero(is_seed))
    growth = _growth(block, values[: len(block.links)], code)
    yield estimates.cover_support(len(block.links))
    members, sizes, hinges = [seeds[:0]], [seeds[:0]], [seeds[:0]]
    for first in range(0, len(seeds), _SEEDS):
        some = seeds[first : first + _SEEDS]
        own_sizes, own_hinges = code.zeros(len(some)), code.zeros(len(some))
        code[growing.grow_all](growth, code.numbers(some), own_sizes, own_hinges)
        found = np.flatnonzero(own_sizes)
        sizes.append(np.take(own_sizes, found))
        hinges.append(np.take(own_hinges, found))
        members.append(np.array(growth.members[: sizes[-1].sum()], dtype=np.int64))
        yield estimates.growing_sets(len(some))
    counts = np.concatenate(sizes)
    owners = np.arange(len(counts)).repeat(counts)
    sets = ones_at(owners, np.concatenate(members), (len(counts), block.size))
    return Cuts(sets, np.concatenate(hinges))


def _growth(block: Block, values: Rough, code: Code) -> Growth:
    used = np.flatnonzero(values > _IN_SUPPORT)
    ends = block.links[used]
    arcs = ends.ravel(), ends[:, ::-1].ravel()
    support = csr_array((values[used].repeat(2), arcs), shape=(block.size, block.size))
    starts, load = support.indptr, support.sum(axis=1)
    return Growth(
        nodes=code.table(Node, block.size, first=starts[:-1], end=starts[1:], load=load),
        neighbours=code.numbers(support.indices),
        values=code.numbers(support.data),
        frontier=code.zeros(MOST_SITES * MOST_NEIGHBOURS),
        members=code.zeros(MOST_SITES * _SEEDS),
        sites_fail=block.failures.sites_fail,
    )
