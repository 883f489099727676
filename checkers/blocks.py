"""Each block's own requirement (Lemmas 2 and 3), recomputed from the whole problem."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.problem import Block, Problem
from earwitness.checkers.structure import Structure


def protected_blocks(
    problem: Problem, network: Structure, groups: Sequence[Sequence[int]]
) -> dict[int, Block]:
    """The blocks with a protected pair, by position. The network must protect all `groups`."""
    if problem.survive == "link":
        groups = _with_passed_sites(network, groups)
    demands = defaultdict(list)
    for group in groups:
        for block, part in network.by_block(group):
            demands[block].append(part)

    links = problem.network.links
    owner = network.block_of(links)
    order = np.argsort(owner, kind="stable")
    first = np.searchsorted(owner[order], np.arange(len(network.blocks) + 1)).tolist()
    number = np.empty(len(problem.network.sites), dtype=np.int64)
    blocks = {}
    for block, parts in demands.items():
        size = len(network.blocks[block])
        number[network.blocks[block]] = np.arange(size)
        own = number[links[order[first[block] : first[block + 1]]]]
        if size == 2:  # a bundle of parallel links, of which no design needs more than two
            own = own.repeat(2, axis=0)
        blocks[block] = Block(size, own, [number[part].tolist() for part in parts], problem.survive)
    return blocks


def _with_passed_sites(network: Structure, groups: Sequence[Sequence[int]]) -> list[list[int]]:
    """Close the groups under two facts of link failure (Lemma 3).

    Protection is transitive, and a cut site that both paths of a pair pass is protected with it.
    """
    home, top = network.home.tolist(), network.top.tolist()
    classes: UnionFind[int] = UnionFind()
    highest: dict[int, int] = {}  # of each class, a site whose home block comes first

    def highest_of(site: int) -> int:
        return highest.get(classes[site], site)

    for group in groups:
        for other in group[1:]:
            while (u := highest_of(group[0])) != (v := highest_of(other)):
                if home[u] < home[v]:
                    u, v = v, u
                # Parents come first, so v is not below u's home: the paths leave by its top.
                above = v if home[u] == home[v] else highest_of(top[home[u]])
                classes.union(u, above)
                highest[classes[u]] = above
    return [sorted(members) for members in classes.to_sets()]
