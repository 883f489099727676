"""Why a design fails: what it leaves apart, and each single point of failure.

This explains a verdict and never decides one. It takes O(n log n) time, since a group of critical
sites is counted as a whole, never pair by pair.
"""

from bisect import bisect_left
from collections import OrderedDict, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Problem
from earwitness.checkers.structure import Structure, structure_of
from earwitness.jobs.findings import Faults, PointOfFailure
from earwitness.solvers.forest import Forest, search_forest


def diagnose(problem: Problem, kept: Ints, repaired: Ints) -> Faults:
    """The faults of the design that has `kept` copies of each link.

    `repaired` is a design that holds. It connects and protects the same required pairs as the
    whole network, and is quicker to search.
    """
    names, links = problem.network.sites, problem.network.links
    doubled = (repaired > 1) & problem.copies_protect
    whole = structure_of(len(names), links[repaired > 0], links[doubled])
    forest = search_forest(len(names), links[kept > 0])
    piece = forest.piece
    groups = [part for group in _protected(problem, whole) for part in _parts(group, piece)]
    copies = kept[kept > 0] if problem.copies_protect else None
    bridges = (np.bincount(forest.block_of, copies) == 1).tolist()
    points = sorted(
        _points_of_failure(problem, forest, bridges, groups),
        key=lambda point: (-point.affected, point.link or (), point.site or ""),
    )
    left_out = np.setdiff1d(links[repaired > 0], links[kept > 0])
    left_out = left_out[problem.required[left_out]]
    needed = [part for part in _parts(range(len(names)), piece) if problem.required[part].any()]
    cut_off = _cut_off(needed, whole.piece.tolist())
    return Faults(
        left_out=[names[site] for site in left_out.tolist()],
        cut_off=[[names[site] for site in part] for part in cut_off],
        points=points,
    )


def _protected(problem: Problem, whole: Structure) -> Iterator[list[int]]:
    """Groups in which every two sites must survive a failure. No pair lies in two of them."""
    critical = set(problem.critical if problem.requirement.paths > 1 else ())
    yield from whole.protected_parts(sorted(critical), problem.survive)
    listed = [
        pair for pair, paths in problem.pairs.items() if paths > 1 and not critical >= set(pair)
    ]
    pairs = np.array(listed, dtype=np.int64).reshape(-1, 2)
    yield from pairs[whole.protects(pairs, problem.survive)].tolist()


def _parts(sites: Iterable[int], piece: Sequence[int]) -> list[list[int]]:
    """The sites by their piece, wherever a piece has two or more of them."""
    parts = defaultdict(list)
    for site in sites:
        parts[piece[site]].append(site)
    return [part for part in parts.values() if len(part) > 1]


def _cut_off(parts: Iterable[list[int]], network_piece: Sequence[int]) -> Iterator[list[int]]:
    """The design's parts, but for the largest one in each piece of the network."""
    seen = set()
    for part in sorted(parts, key=len, reverse=True):
        if network_piece[part[0]] in seen:
            yield part
        seen.add(network_piece[part[0]])


@dataclass(slots=True)
class _Tally:
    """The required pairs that have exactly one site in some set of sites."""

    pairs: int = 0
    # How many sites the set holds of each group that has others outside it. A plain dict would be
    # slow to find its first key after many deletions.
    held: OrderedDict[int, int] = field(default_factory=OrderedDict)

    def absorb(self, other: "_Tally", sizes: Sequence[int]) -> int:
        """Take in a disjoint set, which is used up. Returns the pairs with a site in each."""
        if len(other.held) > len(self.held):
            self.held, other.held = other.held, self.held
        between = 0
        for group, count in other.held.items():
            own = self.held.pop(group, 0)
            between += own * count
            if own + count < sizes[group]:
                self.held[group] = own + count
        self.pairs += other.pairs - 2 * between
        return between


def _points_of_failure(
    problem: Problem, forest: Forest, bridges: Sequence[bool], groups: Sequence[Sequence[int]]
) -> Iterator[PointOfFailure]:
    """Tally the pairs that leave each branch of the tree of blocks, from the leaves upwards.

    A bridge separates the pairs that leave the branch below it. A site separates those that leave
    one of its branches, other than the pairs that it is in itself.
    """
    names, order = problem.network.sites, forest.order
    rank = np.argsort(order).tolist()
    ranked = [sorted(rank[site] for site in group) for group in groups]
    sizes = list(map(len, groups))
    groups_of = defaultdict(list)
    for group, sites in enumerate(groups):
        for site in sites:
            groups_of[site].append(group)

    def leaving(branch: _Tally, first: int, spared: int) -> tuple[str, str] | None:
        """A pair that leaves the branch, whose ranks start at `first`, and avoids rank `spared`."""
        for group, count in branch.held.items():
            members = ranked[group]
            start = bisect_left(members, first)
            for other in members[: min(start, 2)] + members[start + count : start + count + 1]:
                if other != spared:
                    u, v = sorted((order[members[start]], order[other]))
                    return names[u], names[v]
        return None

    under: defaultdict[int, _Tally] = defaultdict(_Tally)  # by site: all its branches
    within: defaultdict[int, _Tally] = defaultdict(_Tally)  # by block: all but its top
    across = [0] * len(names)  # by site: the pairs that lie in two of its branches
    example: dict[int, tuple[str, str]] = {}
    for site in reversed(order):
        tally, own = under.pop(site, None) or _Tally(), groups_of.pop(site, ())
        if site in example:
            affected = across[site] + tally.pairs - sum(tally.held.get(group, 0) for group in own)
            yield PointOfFailure(names[site], None, example.pop(site), affected)
        if (block := forest.home[site]) < 0:
            continue
        if own:
            alone = _Tally(sum(sizes[group] - 1 for group in own), OrderedDict.fromkeys(own, 1))
            tally.absorb(alone, sizes)
        within[block].absorb(tally, sizes)
        if (top := forest.top[block]) != forest.parent[site]:
            continue
        branch = within.pop(block)  # the search entered the block at this site, so it is complete
        if bridges[block] and (pair := leaving(branch, rank[site], -1)):
            link = names[min(top, site)], names[max(top, site)]
            yield PointOfFailure(None, link, pair, branch.pairs)
        if problem.survive == "site" and (pair := leaving(branch, rank[site], rank[top])):
            example[top] = pair
        across[top] += under[top].absorb(branch, sizes)
