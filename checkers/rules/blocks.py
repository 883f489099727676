"""Each block's own requirement (Lemmas 2 and 3), recomputed from the whole problem."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import Groups, Structure


def to_protect(problem: Problem) -> tuple[list[int], Ints]:
    """The critical sites, and the other pairs, that are asked for two paths or more."""
    critical = set(problem.critical if problem.demands.paths > 1 else ())
    listed = [
        pair for pair, paths in problem.pairs.items() if paths > 1 and not critical >= set(pair)
    ]
    return sorted(critical), np.array(listed, dtype=np.int64).reshape(-1, 2)


def protected_blocks(problem: Problem, network: Structure, groups: Groups) -> dict[int, Block]:
    """The blocks with a protected pair, by position. The network must protect all `groups`."""
    demands = groups_by_block(problem, network, groups)
    blocks = {}
    for position, _, block in cut_out(problem, network, demands):
        if block.size == 2:  # a bundle of parallel links, of which no design needs more than two
            block = replace(block, links=block.links.repeat(2, axis=0))
        blocks[position] = block
    return blocks


def groups_by_block(problem: Problem, network: Structure, groups: Groups) -> dict[int, Groups]:
    """The groups that each block must protect by itself, for the blocks that have any."""
    if not problem.failures.sites_fail:
        groups = _with_passed_sites(network, groups)
    return split_by_block(network, groups)


def split_by_block(network: Structure, groups: Groups) -> dict[int, Groups]:
    """The part of each group in each cyclic block, where that is two sites or more."""
    demands = defaultdict(list)
    for group in groups:
        for block, part in network.by_block(group):
            demands[block].append(part)
    return dict(demands)


def cut_out(
    problem: Problem, network: Structure, demands: Mapping[int, Groups]
) -> Iterator[tuple[int, Ints, Block]]:
    """Each of these blocks: its position, its links' positions, and it in its own numbers."""
    links = problem.network.links
    owner = network.block_of(links)
    order = np.argsort(owner, kind="stable")
    first = np.searchsorted(owner[order], np.arange(len(network.blocks) + 1)).tolist()
    number = np.empty(len(problem.network.sites), dtype=np.int64)
    for block, parts in demands.items():
        size, own = len(network.blocks[block]), order[first[block] : first[block + 1]]
        number[network.blocks[block]] = np.arange(size)
        groups = [number[part].tolist() for part in parts]
        yield block, own, Block(size, number[links[own]], groups, problem.failures)


def closing_steps(
    network: Structure, groups: Groups, classes: "UnionFind[int]"
) -> Iterator[tuple[int, int]]:
    """Close the groups, in `classes`, under two facts of link failure (Lemma 3).

    Protection is transitive, and a cut site that both paths of a pair pass is protected with it.
    Yields each pair of a group, and then each pair whose first site is joined to its block's top.
    """
    home, top = network.home.tolist(), network.top.tolist()
    highest: dict[int, int] = {}  # of each class, a site whose home block comes first

    def highest_of(site: int) -> int:
        return highest.get(classes[site], site)

    for group in groups:
        for other in group[1:]:
            yield group[0], other
            while (u := highest_of(group[0])) != (v := highest_of(other)):
                if home[u] < home[v]:
                    u, v = v, u
                above = v
                if home[u] != home[v]:
                    # Parents come first, so v is not below u's home: the paths leave by its top.
                    above = highest_of(top[home[u]])
                    yield u, v
                classes.union(u, above)
                highest[classes[u]] = above


def _with_passed_sites(network: Structure, groups: Groups) -> list[list[int]]:
    classes: UnionFind[int] = UnionFind()
    for _ in closing_steps(network, groups, classes):
        pass  # only the classes that the steps leave are wanted
    return [sorted(members) for members in classes.to_sets()]
