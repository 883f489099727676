"""The single failures that separate pairs which must survive them.

It takes O(n log n) time, since a group of critical sites is counted as a whole, never pair by pair.
"""

from bisect import bisect_left
from collections import OrderedDict, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from earwitness.certificates.problem import Problem
from earwitness.checkers.rules.structure import Structure, by_label
from earwitness.jobs.findings import PointOfFailure


def points_of_failure(
    problem: Problem, structure: Structure, groups: Iterable[Iterable[int]]
) -> list[PointOfFailure]:
    """Those of the graph with this structure, worst first. No pair may lie in two `groups`."""
    piece = structure.piece.tolist()
    connected = [part for group in groups for part in by_label(group, piece)]
    return sorted(
        _separating(problem, structure, connected),
        key=lambda point: (-point.affected, point.link or (), point.site or ""),
    )


def _preorder(structure: Structure) -> list[int]:
    """The sites in an order in which each branch of the tree of blocks is one run."""
    below: defaultdict[int, list[int]] = defaultdict(list)
    for top, block in zip(structure.top.tolist(), structure.blocks, strict=False):
        below[top] += (site for site in block if site != top)
    order, pending = [], np.flatnonzero(structure.home < 0).tolist()
    while pending:
        order.append(site := pending.pop())
        pending += below.pop(site, ())
    return order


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


def _separating(
    problem: Problem, structure: Structure, groups: Sequence[Sequence[int]]
) -> Iterator[PointOfFailure]:
    """Tally the pairs that leave each branch of the tree of blocks, from the leaves upwards.

    A bridge separates the pairs that leave the branch below it. A site separates those that leave
    one of its branches, other than the pairs that it is in itself.
    """
    names, order = problem.network.sites, _preorder(structure)
    home, tops, is_cyclic = (
        structure.home.tolist(),
        structure.top.tolist(),
        structure.cyclic.tolist(),
    )
    entry = {home[site]: site for site in reversed(order)}  # each block's first site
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
        if (block := home[site]) < 0:
            continue
        if own:
            alone = _Tally(sum(sizes[group] - 1 for group in own), OrderedDict.fromkeys(own, 1))
            tally.absorb(alone, sizes)
        within[block].absorb(tally, sizes)
        if site != entry[block]:
            continue
        top, branch = tops[block], within.pop(block)
        if not is_cyclic[block] and (pair := leaving(branch, rank[site], -1)):
            link = names[min(top, site)], names[max(top, site)]
            yield PointOfFailure(None, link, pair, branch.pairs)
        if problem.failures.sites_fail and (pair := leaving(branch, rank[site], rank[top])):
            example[top] = pair
        across[top] += under[top].absorb(branch, sizes)
