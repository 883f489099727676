"""Split a problem into one for each block (section 2.1), or find why it is infeasible."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.block import Block
from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.solvers.forest import Forest, search_forest

Group = Sequence[int]


@dataclass(frozen=True, eq=False)
class PlacedBlock:
    """A block with a protected pair, and where it lies in the network."""

    block: Block
    sites: Ints  # the network's number for each site of the block
    links: Ints  # likewise; a doubled bridge is listed twice
    built: Ints | None = None  # the positions in `links` of existing ones


@dataclass(frozen=True, eq=False)
class Decomposition:
    """The optimum is the sum of the blocks' optima and the size of `trees` (Lemma 1)."""

    blocks: list[PlacedBlock]
    trees: Ints  # a spanning tree of every other block
    forest: Forest  # of the network


@dataclass(frozen=True, eq=False)
class _Shape:
    forest: Forest
    cyclic: list[bool]  # by block
    island: list[int]  # by site: the highest site on its side of every bridge


def decompose(problem: Problem) -> Decomposition | Obstacle:
    """The blocks with a protected pair. Requirements of more than two paths count as two."""
    shape = _shape(problem)
    if not problem.demands.where_possible:
        for group, paths in problem.groups:
            if (obstacle := _obstacle(problem, shape, group, paths)) is not None:
                return obstacle
    groups = [group for group, paths in problem.groups if paths > 1]
    if any(len(group) == len(problem.network.sites) for group in groups):
        demands = {block: None for block, cyclic in enumerate(shape.cyclic) if cyclic}
        return _cut_out(problem, shape.forest, dict(demands))
    if not problem.failures.sites_fail:
        groups = _link_classes(shape, groups)
    return _cut_out(problem, shape.forest, dict(_within_blocks(shape, groups)))


def anchored(sites: Group, paths: int) -> Iterator[tuple[int, int]]:
    """Pairs that have so many paths only if all do: fewer failures spare one of the first sites."""
    return ((u, v) for position, u in enumerate(sites[:paths]) for v in sites[position + 1 :])


def by_label(sites: Group, label: Sequence[int]) -> defaultdict[int, list[int]]:
    """The sites of each label, in their order."""
    parts = defaultdict(list)
    for site in sites:
        parts[label[site]].append(site)
    return parts


def sites_and_links(forest: Forest) -> Iterator[tuple[Ints, Ints]]:
    """Those of each block, in ascending order."""
    count = len(forest.top)
    members = np.append(np.arange(len(forest.home)), forest.top).astype(np.int64)
    sites_of = _runs(members, np.append(forest.home, np.arange(count)), count)
    links_of = _runs(np.arange(len(forest.block_of)), forest.block_of, count)
    return zip(sites_of, links_of, strict=True)


def _shape(problem: Problem) -> _Shape:
    network = problem.network
    forest = search_forest(len(network.sites), network.links)
    weights = network.copies if problem.copies_protect else None
    cyclic = (np.bincount(forest.block_of, weights) > 1).tolist()
    island = list(range(len(network.sites)))
    for site in forest.order:
        if (above := forest.parent[site]) >= 0 and cyclic[forest.home[site]]:
            island[site] = island[above]
    return _Shape(forest, cyclic, island)


def _obstacle(problem: Problem, shape: _Shape, group: Group, paths: int) -> Obstacle | None:
    names, forest = problem.network.sites, shape.forest
    home, top = forest.home, forest.top
    for u, v in anchored(group, 2):
        pair = names[u], names[v]
        if forest.piece[u] != forest.piece[v]:
            return Obstacle(pair, (), ())
        if paths == 1:
            continue
        higher, lower = (u, v) if home[u] < home[v] else (v, u)
        if problem.failures.sites_fail and home[u] != home[v] and top[home[lower]] != higher:
            return Obstacle(pair, (names[top[home[lower]]],), ())
        if shape.island[u] != shape.island[v]:
            below = max(shape.island[u], shape.island[v], key=home.__getitem__)
            return Obstacle(pair, (), ((names[forest.parent[below]], names[below]),))
    return None


def _within_blocks(shape: _Shape, groups: Sequence[Group]) -> dict[int, list[Group]]:
    """Lemma 2: a block answers for the pairs that lie in it."""
    demands: defaultdict[int, list[Group]] = defaultdict(list)
    for group in groups:
        members = set(group)
        for block, part in by_label(group, shape.forest.home).items():
            if block >= 0 and shape.cyclic[block]:
                if shape.forest.top[block] in members:
                    part.append(shape.forest.top[block])
                if len(part) > 1:
                    demands[block].append(sorted(part))
    return demands


def _link_classes(shape: _Shape, groups: Sequence[Group]) -> list[Group]:
    """Lemma 3: under link failure a pair also protects each cut site between its two sites.

    Going up from the lowest blocks, a class leaves a block by its top while it has sites elsewhere.
    """
    forest = shape.forest
    classes: UnionFind[int] = UnionFind()
    for group in groups:
        for part in by_label(group, shape.island).values():
            classes.union(*part)
    below = dict.fromkeys(classes, 1)  # the listed sites of its class at or under a site
    total = Counter(classes[site] for site in below)
    waiting = by_label(list(below), forest.home)
    for block in reversed(range(len(forest.top))):
        found: Counter[int] = Counter()
        for site in waiting.pop(block, ()):
            found[classes[site]] += below[site]
        top = forest.top[block]
        for leader in [leader for leader, count in found.items() if count < total[leader]]:
            if top not in below:
                waiting[forest.home[top]].append(top)
            below[top] = below.get(top, 0) + found[leader]
            merged = sum(total[each] for each in {classes[top], classes[leader]})
            classes.union(top, leader)
            total[classes[top]] = merged
    return [sorted(members) for members in classes.to_sets()]


def _cut_out(
    problem: Problem, forest: Forest, demands: dict[int, list[Group] | None]
) -> Decomposition:
    """Cut out the blocks that have demands. None stands for every pair of the block."""
    links = problem.network.links
    number = np.empty(len(forest.home), dtype=np.int64)
    placed = []
    for block, (sites, own) in enumerate(sites_and_links(forest)):
        if block in demands:
            number[sites] = np.arange(len(sites))
            listed = demands[block] or ()
            groups = [number[group].tolist() for group in listed] or [range(len(sites))]
            own = own.repeat(2) if len(own) == 1 else own
            local = Block(len(sites), number[links[own]], groups, problem.failures)
            placed.append(PlacedBlock(local, sites, own))
    plain = ~np.isin(forest.block_of, list(demands))
    return Decomposition(placed, np.flatnonzero(forest.in_tree & plain), forest)


def _runs(items: Ints, labels: Ints, count: int) -> Iterator[Ints]:
    """The items of each label from 0 to count - 1, in ascending order."""
    order = np.lexsort((items, labels))
    ordered, first = items[order], np.searchsorted(labels[order], np.arange(count + 1)).tolist()
    return (ordered[first[label] : first[label + 1]] for label in range(count))
