"""The fences by which a demand is lowered or excused, and the paths of the rest (Stages.v)."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from earwitness.checkers.hints.wide.naming import fence
from earwitness.checkers.hints.wide.walks import Walker
from earwitness.checkers.rules.flows import anchors_for, witness_pairs
from earwitness.checkers.rules.wide.failures import Failure
from earwitness.checkers.rules.wide.survival import Survival
from earwitness.checkers.trusted.terms import Term


@dataclass(eq=False)
class Group:
    """Sites that are asked so many paths to each other, in parts that are numbered from 1."""

    paths: int
    parts: list[set[int]]
    stages: list[Term] = field(default_factory=list)


class Stages:
    """Those of the critical sites, of each listed pair and of the sites to supply."""

    def __init__(self, network: Survival, design: Walker) -> None:
        self._network, self._design = network, design
        self._problem = problem = network.hazards.problem
        self._everything = Walker(network.hazards, network.everything)
        demands = problem.demands
        self.critical = Group(demands.paths, [set(problem.critical)])
        self.pairs = {pair: Group(paths, [set(pair)]) for pair, paths in problem.pairs.items()}
        self.supply: list[Term] = []
        self._unfenced = set(problem.supply)
        self._groups = [self.critical, *self.pairs.values()]
        self._holding = defaultdict[int, dict[tuple[Group, int], None]](dict)  # parts, by site
        for group in self._groups:
            for site in group.parts[0]:
                self._holding[site][group, 0] = None
        if demands.where_possible or demands.except_unavoidable:
            self._fence_pieces()
        if demands.where_possible and problem.most_paths > 1:
            self._fence_single_failures()
        for group in self._groups:
            if group.paths > 2:
                self._route_group(group)
        if demands.paths > 2:
            self._route_supply()

    def _fence_pieces(self) -> None:
        pieces = defaultdict(set)
        for site, piece in enumerate(self._network.structure.piece.tolist()):
            pieces[piece].add(site)
        for piece, side in sorted(pieces.items(), key=lambda item: len(item[1])):
            self._split(side, [])
            if not self._network.fed[piece]:
                self._cut_off(side, [])

    def _fence_single_failures(self) -> None:
        """Small sides first where sets are split, and large ones first where supply is lost."""
        for stages in self.supply, *(group.stages for group in self._groups):
            stages.append(("Show", 1))
        outages = self._network.outages.values()
        stranded = [
            (part, outage.failure)
            for outage in outages
            for parts in outage.pieces
            for part in parts[1:]
            if part.members
        ]
        for part, failure in sorted(stranded, key=lambda each: each[0].size):
            self._split(set(part.sites()), [failure])
        unfed = [(part, each.failure) for each in outages for part in each.unfed if part.supply]
        for part, failure in sorted(unfed, key=lambda each: -each[0].size):
            self._cut_off(part.sites(), [failure])

    def _route_group(self, group: Group) -> None:
        """Show the fewest paths that a part has, split off what has no more, and so on."""
        shown, lowers = 0, self._problem.demands.where_possible
        while True:
            pairs = (pair for part in group.parts for pair in self._witnesses(group, part))
            least = min((self._design.paths(*pair) for pair in pairs), default=group.paths)
            if not lowers or not shown < least < group.paths:
                return
            shown = least
            group.stages.append(("Show", shown))
            for part in group.parts:  # which grow in number meanwhile
                while pair := self._weak_pair(group, part, shown):
                    self._split(*self._everything.least_cut(*pair, shown), group)
                    if part.issuperset(pair):  # the design is at fault
                        return

    def _weak_pair(self, group: Group, part: set[int], paths: int) -> tuple[int, int] | None:
        pairs = self._witnesses(group, part)
        return next((pair for pair in pairs if self._design.paths(*pair) <= paths), None)

    def _witnesses(self, group: Group, part: set[int]) -> Iterator[tuple[int, int]]:
        """Each as a site and an anchor. Anchors have many links, so most cuts are near the site."""
        anchors = anchors_for(self._problem.failures, group.paths)
        at_site = self._network.hazards.at_site
        sites = sorted(part, key=lambda site: (-len(at_site[site]), site))
        return ((site, anchor) for anchor, site in witness_pairs(sites, anchors))

    def _route_supply(self) -> None:
        by_paths = defaultdict(list)
        for site in sorted(self._unfenced):
            by_paths[self._design.paths(site, None)].append(site)
        for paths, sites in sorted(by_paths.items()):
            if self._problem.demands.where_possible and paths < self._problem.demands.paths:
                self.supply.append(("Show", paths))
                for site in filter(self._unfenced.__contains__, sites):
                    self._cut_off(*self._everything.least_cut(site, None, paths))

    def _cut_off(self, side: Collection[int], failed: Sequence[Failure]) -> None:
        if not self._unfenced.isdisjoint(side):
            self._unfenced.difference_update(side)
            self.supply.append(("Split", 1, 1, fence(side, failed)))

    def _split(self, side: set[int], failed: Sequence[Failure], only: Group | None = None) -> None:
        """Each part that the fence runs through. Sites that fail stay in it, and move too."""
        dead = {site for failure in failed for site in self._network.hazards.sites_of(failure)}
        leaving = defaultdict(set)
        for site in side:
            for key in self._holding[site]:
                leaving[key].add(site)
        for (group, position), sites in leaving.items():
            old = group.parts[position]
            moved = sites | (old & dead)
            if len(moved) < len(old) and len(failed) < group.paths and only in (None, group):
                old -= sites
                for site in sites:
                    del self._holding[site][group, position]
                onto = self._part_for(group, moved, min(sites))
                group.stages.append(("Split", position + 1, onto + 1, fence(side, failed)))

    def _part_for(self, group: Group, sites: set[int], one: int) -> int:
        """One that holds the sites already, or a new one."""
        for own, position in self._holding[one]:
            if own is group and sites <= group.parts[position]:
                return position
        for site in sites:
            self._holding[site][group, len(group.parts)] = None
        group.parts.append(sites)
        return len(group.parts) - 1
