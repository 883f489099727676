"""The inequalities that every minimal design of a block obeys, built from its real links."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence, Set
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from networkx.utils import UnionFind

from earwitness.certificates.block import Block
from earwitness.certificates.network import Mask
from earwitness.checkers.rules.inequality import Inequality

UNLISTED = -1  # the part of the sites that a partition does not list


@dataclass(frozen=True, eq=False)
class Rows:
    """Builds rows for one block. Sites and links must be in range."""

    block: Block
    near: Mask | None = None  # the links that the rows list, if not all

    @cached_property
    def around(self) -> list[list[tuple[int, int]]]:
        """Each site's (link, neighbour) pairs."""
        around: list[list[tuple[int, int]]] = [[] for _ in range(self.block.size)]
        links = np.arange(len(self.block.links)) if self.near is None else self.near.nonzero()[0]
        for link, (u, v) in zip(links.tolist(), self.block.links[links].tolist(), strict=True):
            around[u].append((link, v))
            around[v].append((link, u))
        return around

    @cached_property
    def terminals(self) -> frozenset[int]:
        """The sites of requirement 2."""
        return frozenset(site for group in self.block.groups for site in group)

    @cached_property
    def groups_of(self) -> list[list[int]]:
        """The groups that each site is in."""
        groups_of: list[list[int]] = [[] for _ in range(self.block.size)]
        for position, group in enumerate(self.block.groups):
            for site in group:
                groups_of[site].append(position)
        return groups_of

    def degree(self, site: int) -> Inequality:
        """A site of the core has two links in it."""
        return self._with_site({link: 1 for link, _ in self.around[site]}, site, -2)

    def end(self, link: int, site: int) -> Inequality:
        """The ends of a link of the core are in it."""
        return self._with_site({link: -1}, site, 1)

    def cut(self, inside: Collection[int]) -> Inequality:
        """Two links leave a set that separates a protected pair; this is void for other sets."""
        leaving = {e: 1 for site in inside for e, other in self.around[site] if other not in inside}
        counts = Counter(group for site in inside for group in self.groups_of[site])
        separates = any(count < len(self.block.groups[group]) for group, count in counts.items())
        return Inequality(leaving, 2 if separates else 0)

    def reach(self, inside: Collection[int], root: int, required: Set[int]) -> Inequality:
        """A spur, or two ring links, lead to the side of a cut that is away from the root.

        This is void unless a required site is there.
        """
        links, away = len(self.block.links), root not in inside
        crossing: dict[int, int] = {}
        for site in inside:
            for link, other in self.around[site]:
                if other not in inside:
                    starts_at_first_end = other < site if away else site < other
                    crossing[link] = 1
                    crossing[link + (links if starts_at_first_end else 2 * links)] = 2
        within = sum(site in required for site in inside)
        return Inequality(crossing, 2 if (within if away else len(required) - within) else 0)

    def partition(
        self, part_of: dict[int, int], removed: int | None, optional: Collection[int]
    ) -> Inequality:
        """Joining p parts takes p - 1 links between them. Unlisted sites form one part.

        An `optional` site must be of requirement 1, and alone in its part.
        """
        between = {
            link: 1
            for site, part in part_of.items()
            for link, other in self.around[site]
            if other != removed and part_of.get(other, UNLISTED) != part
        }
        between |= {len(self.block.links) + site: -1 for site in optional}
        groups: Sequence[Collection[int]] = self.block.groups
        touched = defaultdict(list)  # by group, the part of each listed member
        if removed is None:
            groups = [self.terminals]
            touched[0] = [part for site, part in part_of.items() if site in self.terminals]
        else:
            for site, part in part_of.items():
                for group in self.groups_of[site]:
                    touched[group].append(part)
        with_removed = set() if removed is None else set(self.groups_of[removed])
        joined: UnionFind[int] = UnionFind()
        for group, parts in touched.items():
            survivors = len(groups[group]) - (1 if group in with_removed else 0)
            if survivors > len(parts):
                parts.append(UNLISTED)
            joined.union(*parts)
        return Inequality(between, sum(len(parts) - 1 for parts in joined.to_sets()))

    def _with_site(self, links: dict[int, int], site: int, coefficient: int) -> Inequality:
        if site in self.terminals:
            return Inequality(links, -coefficient)
        return Inequality({**links, len(self.block.links) + site: coefficient}, 0)
