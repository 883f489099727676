"""What all dual proofs share: regions, variables and a branch tree (Duals.v, Linear.v)."""

from collections.abc import Callable, Collection, Iterable, Sequence

from earwitness.certificates.evidence import Branch, Leaf, Partition, Region, Row, Terms, regions_of
from earwitness.checkers.trusted.terms import Term

# Rows.v numbers a variable by its link or site, times the number of roles, plus its role.
_ROLES = 4
_ON_RING, _BACKWARD_SPUR, _FORWARD_SPUR, _OF_SITE = range(_ROLES)


class Regions:
    """A proof's regions, and the `sites` of each."""

    def __init__(self, regions: Sequence[Region]) -> None:
        self._regions, self.sites = regions, list[set[int]]()
        for region in regions:
            self.sites.append(set(region.sites).union(*(self.sites[r] for r in region.includes)))

    def growths(self, rows: Iterable[Row], names: Sequence[int]) -> list[Term]:
        """Each region that a row cuts around, grown from the largest one that it includes."""
        # A partition lists its sites itself, so its regions need not be grown.
        grown = (row for row in rows if not isinstance(row, Partition))
        growths, used = [], {region for row in grown for region in regions_of(row)}
        for at in reversed(range(len(self._regions))):
            if at in used:
                includes = self._regions[at].includes
                base = max(includes, key=lambda r: len(self.sites[r]), default=at)
                used.add(base)
                added = self.sites[at] - (self.sites[base] if includes else set())
                growths.append(("Growth", at + 1, base + 1, [names[site] for site in added]))
        return growths[::-1]

    def beyond(self, region: int, root: int | None, needed: Collection[int]) -> int:
        """A needed site on the side of the region's cut that lacks the root, or else site 0."""
        inside = self.sites[region]
        far = (site for site in needed if site not in inside) if root in inside else inside
        return next((site for site in far if site in needed), 0)


def link_variable(variable: int, names: Sequence[int]) -> int:
    """A ring link or a spur, in a proof whose links have these names."""
    role, link = divmod(variable, len(names))
    return _ROLES * names[link] + (_ON_RING, _FORWARD_SPUR, _BACKWARD_SPUR)[role]


def site_variable(name: int) -> int:
    """Whether the site of this name is in the core, or is given up."""
    return _ROLES * name + _OF_SITE


def node_term(node: Branch | Leaf, variable: Callable[[int], int]) -> Term:
    """With its variable or its rows renumbered."""
    if isinstance(node, Branch):
        return "Branch", variable(node.variable)
    return "Leaf", multipliers(node.terms), node.scale


def multipliers(terms: Terms) -> list[tuple[int, int]]:
    """Rows count from 1 there."""
    return [(row + 1, multiplier) for row, multiplier in terms]
