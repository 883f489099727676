"""Each kind of evidence as a dual proof whose rows name their witnesses (Rows.v, Duals.v)."""

import sys
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, count
from typing import assert_never

from earwitness.certificates.block import Block
from earwitness.certificates.evidence import (
    CoreRow,
    Cut,
    Cycle,
    Degree,
    Dual,
    End,
    Evidence,
    IndependentSet,
    Leaf,
    Limit,
    MarkedCuts,
    Partition,
    Reach,
    Region,
    RingRow,
    Rings,
    Rounded,
    TerminalEars,
)
from earwitness.checkers.hints.linear import (
    Regions,
    link_variable,
    multipliers,
    node_term,
    site_variable,
)
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.bounds import classed_ears, separated_pairs
from earwitness.checkers.rules.rows import UNLISTED, Rows
from earwitness.checkers.rules.tolls import named_links, tolls_for
from earwitness.checkers.trusted.terms import Term


class Translation:
    """From a block's own numbers to the claim's `sites` and link `names`."""

    def __init__(
        self, block: Block, sites: Sequence[int], names: Sequence[int], needed: Collection[int]
    ) -> None:
        self._block, self._rows, self._names, self._needed = block, Rows(block), names, needed
        self._site = [site + 1 for site in sites]
        self._root: int | None = None
        self._regions = Regions([])

    def evidence(self, evidence: Evidence) -> Term:
        """The evidence as `Counting` or `Pricing`."""
        match evidence:
            case Rings():
                self._root = evidence.root
                proof = self._dual(evidence)
                return "Pricing", self._site[evidence.root], self._outskirts(evidence), proof
            case Dual():
                proof = self._dual(evidence)
            case Cycle():
                return "Cycle", *self._pair(*self._block.groups[0][:2])
            case IndependentSet():
                proof = self._dual(_one_leaf([(Degree(site), 1) for site in evidence.sites], 1))
            case TerminalEars():
                proof = self._dual(self._ears(evidence))
            case MarkedCuts():
                proof = self._marked_cuts(evidence)
            case _:
                assert_never(evidence)
        partner: dict[int, int] = {}
        for first, *others in self._block.groups:
            partner[first] = others[0]
            partner.update(dict.fromkeys(others, first))
        return "Counting", [self._pair(*pair) for pair in partner.items()], proof

    def _outskirts(self, rings: Rings) -> Term:
        tolls = tolls_for(self._block, rings, Allowance(sys.maxsize)) or {}  # the rules have paid
        staying = [self._names[link] for link in named_links(self._block, rings)]
        return "Outskirts", [(self._site[site], toll) for site, toll in tolls.items()], staying

    def _ears(self, ears: TerminalEars) -> Dual:
        """An ear's worth is half the sum of its degree rows, each twice if all are terminals."""
        rows: list[tuple[CoreRow, int]] = []
        regions: list[Region] = []
        for _, (_, *inner, _) in classed_ears(ears):
            terminals = len(self._rows.terminals.intersection(inner))
            rows += [(Degree(site), 2 if terminals == len(inner) else 1) for site in inner]
            if 0 < terminals < len(inner):
                rows.append((Cut(len(regions)), 1))
                regions.append(Region(inner, []))
        return _one_leaf(rows, 2, regions)

    def _marked_cuts(self, cuts: MarkedCuts) -> Term:
        """Each cut grows from the largest inside it, so that no site is added often."""
        own, inner = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
        for site, cut in zip(self._site, cuts.innermost, strict=True):
            own[cut].append(site)
        growths = []
        for cut in reversed(range(len(cuts.parent))):
            base = max(inner[cut], key=lambda child: len(own[child]), default=cut)
            added = own.pop(cut, [])
            added += [site for child in inner[cut] if child != base for site in own.pop(child)]
            growths.append(("Growth", cut + 1, base + 1, added))
            own[cut] = own.pop(base, [])
            own[cut] += added
            inner[cuts.parent[cut]].append(cut)
        pairs = enumerate(separated_pairs(self._block, cuts), 1)
        rules = [(cut, ("Cut", cut, *self._pair(*pair))) for cut, pair in pairs if pair]
        return "Dual", growths, rules, [("Leaf", [(cut, 1) for cut, _ in rules], 1)]

    def _dual(self, dual: Dual | Rings) -> Term:
        self._regions = Regions(dual.regions)
        growths = self._regions.growths(dual.rows, self._site)
        rules = list(enumerate(map(self._rule, dual.rows), 1))
        return "Dual", growths, rules, [node_term(node, self._variable) for node in dual.tree]

    def _rule(self, row: CoreRow | RingRow) -> Term:
        match row:
            case Degree():
                return "Degree", self._site[row.site]
            case End():
                return "End", self._names[row.link], self._site[row.site]
            case Limit():
                return "Limit", self._variable(row.variable)
            case Cut():
                inside, outside = self._split(self._regions.sites[row.region])
                return "Cut", row.region + 1, *self._pair(inside, outside)
            case Reach():
                site = self._regions.beyond(row.region, self._root, self._needed)
                return "Reach", row.region + 1, self._site[site]
            case Partition():
                return self._partition(row)
            case Rounded():
                return "Rounded", multipliers(row.terms), row.divisor
            case _:
                assert_never(row)

    def _split(self, inside: Collection[int]) -> tuple[int, int]:
        """A protected pair with just its first site inside."""
        groups = self._block.groups
        member = {group: site for site in inside for group in self._rows.groups_of[site]}
        counts = Counter(group for site in inside for group in self._rows.groups_of[site])
        for group, site in member.items():
            if counts[group] < len(groups[group]):
                return site, next(other for other in groups[group] if other not in inside)
        return 0, 0

    def _partition(self, row: Partition) -> Term:
        """Label the parts in the order of a search, so that each is joined to a lower one."""
        part_of = {site: region for region in row.regions for site in self._regions.sites[region]}
        groups: Sequence[Collection[int]] = self._block.groups
        members = defaultdict[int, dict[int, int]](dict)  # by group: a site in each of its parts
        for site, part in part_of.items():
            for group in self._rows.groups_of[site]:
                members[0 if row.removed is None else group][part] = site
        if row.removed is None:
            groups = [self._rows.terminals]
        meets = defaultdict(list)
        for group, parts in members.items():
            for site in groups[group]:
                if site not in part_of and site != row.removed:
                    parts[UNLISTED] = site
                    break
            for part in parts:
                meets[part].append(group)
        label, joins = dict[int, int](), []
        for start in chain([UNLISTED], row.regions):
            reached = [] if start in label else [start]
            label.setdefault(start, len(label) + 1)
            for part in reached:
                for parts in filter(None, (members.pop(group, None) for group in meets[part])):
                    for other in parts.keys() - label.keys():
                        label[other] = len(label) + 1
                        joins.append(self._pair(parts[other], parts[part]))
                        reached.append(other)
        labels = [(self._site[site], label[part]) for site, part in part_of.items()]
        labels += zip(map(self._site.__getitem__, row.optional), count(len(label) + 1))
        joins += [self._pair(site, site) for site in row.optional]
        removed = None if row.removed is None else self._site[row.removed]
        return "Partition", removed, labels, len(label), joins

    def _variable(self, variable: int) -> int:
        if self._root is None and variable >= len(self._names):
            return site_variable(self._site[variable - len(self._names)])
        return link_variable(variable, self._names)

    def _pair(self, u: int, v: int) -> tuple[int, int]:
        return self._site[u], self._site[v]


def _one_leaf(
    rows: Sequence[tuple[CoreRow, int]], scale: int, regions: Iterable[Region] = ()
) -> Dual:
    terms = [(position, multiplier) for position, (_, multiplier) in enumerate(rows)]
    return Dual(list(regions), [row for row, _ in rows], [Leaf(terms, scale)])
