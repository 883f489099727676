"""Hints that a block has no bridge or cut site: its sites in an st-order (Zones.v)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from earwitness.certificates.network import Ints
from earwitness.certificates.problem import Failures
from earwitness.checkers.rules.structure import Structure
from earwitness.checkers.trusted.terms import Term

NamedLink = Sequence[int]  # its two ends, and its name


@dataclass(frozen=True)
class Zones:
    """The blocks of a graph: each is a zone, or else a bridge."""

    structure: Structure
    by_block: dict[int, Term]  # a parent before its children
    bridges: list[int]  # their names

    def summit(self, block: int) -> int:
        """As a site of the claim."""
        summit: int = self.by_block[block][2]
        return summit

    def strength(self, failures: Failures, flows: Sequence[Term] = ()) -> Term:
        """Of that type. Only site failure asks which zone a site is in."""
        homes = enumerate(self.structure.home.tolist() if failures.sites_fail else (), 1)
        summits = [(site, self.summit(home)) for site, home in homes if home in self.by_block]
        return "Strength", list(self.by_block.values()), summits, self.bridges, flows


def zones_of(structure: Structure, links: Ints) -> Zones:
    """For links (u, v, name)."""
    owner = structure.block_of(links[:, :2])
    is_cyclic, tops = structure.cyclic[owner], structure.top.tolist()
    own = defaultdict(list)
    for link, block in zip(links[is_cyclic].tolist(), owner[is_cyclic].tolist(), strict=True):
        own[block].append(link)
    zones = {block: zone(tops[block], own[block]) for block in sorted(own)}
    return Zones(structure, zones, links[~is_cyclic, 2].tolist())


def zone(bottom: int, links: Sequence[NamedLink]) -> Term:
    """For a block's links. If it has only one, the next name must be a second copy."""
    u, v, closing = next(link for link in links if bottom in link[:2])
    summit = v if u == bottom else u
    around: defaultdict[int, dict[int, int]] = defaultdict(dict)  # the name, by both ends
    around[bottom][summit] = closing  # so that it is searched first
    for u, v, name in links:
        around[u][v] = around[v][u] = name
    order = _st_order(around, bottom, summit)
    if len(links) == 1:
        around[bottom][summit] = around[summit][bottom] = closing + 1
    else:
        del around[bottom][summit], around[summit][bottom]
    rank, stops = {site: number for number, site in enumerate(order)}, []
    for number, site in enumerate(order, 1):
        names = around[site]
        ranks = sorted(map(rank.__getitem__, names))
        stops.append(("Stop", site + 1, number, names[order[ranks[0]]], names[order[ranks[-1]]]))
    return "Zone", bottom + 1, summit + 1, closing, stops


def _st_order(around: Mapping[int, Mapping[int, int]], first: int, last: int) -> list[int]:
    """Each other site between two of its neighbours (Tarjan, 1986). `last` is searched first."""
    parent = _depth_first(around, first)
    preorder = list(parent)
    number = {site: position for position, site in enumerate(preorder)}
    low = {site: min(map(number.__getitem__, around[site])) for site in preorder}
    for site, above in reversed(parent.items()):
        if low[site] < low[above]:
            low[above] = low[site]
    after, before, leads = {first: last}, {last: first}, {first: True}
    for site in preorder[2:]:
        above, ahead = parent[site], leads[preorder[low[site]]]
        left, right = (before[above], above) if ahead else (above, after[above])
        after[left] = before[right] = site
        before[site], after[site], leads[above] = left, right, not ahead
    order = [first]
    while order[-1] != last:
        order.append(after[order[-1]])
    return order


def _depth_first(around: Mapping[int, Mapping[int, int]], root: int) -> dict[int, int]:
    """Each site's parent, in preorder. The root is its own."""
    parent, stack = {root: root}, [(root, iter(around[root]))]
    while stack:
        site, others = stack[-1]
        for other in others:
            if other not in parent:
                parent[other] = site
                stack.append((other, iter(around[other])))
                break
        else:
            stack.pop()
    return parent
