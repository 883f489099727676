"""The state of `dfs` after each of its phases, in the terms of section 2.2.

The paper's blocks of the search tree are *parts*, as in the solver. A part goes by its top site.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from earwitness.proofs.sampled.samples import Link, Sample
from earwitness.solvers.paper import dfs
from earwitness.solvers.traversal import NONE


@dataclass(frozen=True, eq=False)
class Run:
    """One run of the solver. Contracted leaves count as their hosts."""

    sample: Sample
    first: dfs.PhaseOne
    second: dfs.PhaseTwo

    @classmethod
    def of(cls, sample: Sample) -> Self:
        """Run both phases."""
        first = dfs.phase_one(dfs.shrink_leaves(sample.search, sample.terminal))
        return cls(sample, first, dfs.phase_two(first))

    @property
    def root(self) -> int:
        """The root of the search, and its part."""
        return self.sample.search.order[0]

    @cached_property
    def links(self) -> list[Link]:
        """Each link, lower end first, after the contraction."""
        host, rank = self.first.tree.host, self.sample.search.rank
        return [
            (host[u], host[v]) if rank[u] > rank[v] else (host[v], host[u])
            for u, v in self.sample.links
        ]

    @cached_property
    def tree_links(self) -> list[Link]:
        """The links of T, each from a child to its parent."""
        return [(site, self.parent(site)) for site in self.first.tree.sites[1:]]

    @cached_property
    def leaves(self) -> set[int]:
        """The sites of T without a child."""
        return set(self.first.tree.sites) - {above for _, above in self.tree_links}

    @cached_property
    def top_down(self) -> list[int]:
        """The parts but the root's, each after its parent."""
        return sorted(self.first.back_link, key=self.sample.search.rank.__getitem__)

    @cached_property
    def inner_parts(self) -> list[int]:
        """The parts that are neither a leaf nor the root's."""
        return [part for part in self.first.back_link if part not in self.leaves]

    def parent(self, site: int) -> int:
        """The parent in T; of a part, its parent vertex."""
        return self.sample.search.parent[site]

    def above(self, site: int) -> int:
        """The parent part of a site's part, or NONE."""
        part = self.first.part[site]
        return NONE if part == self.root else self.first.part[self.parent(part)]

    def ancestors(self, site: int) -> Iterator[int]:
        """The parts above a site's part."""
        while (site := self.above(site)) != NONE:
            yield site

    @cached_property
    def reached_from_child(self) -> set[int]:
        """The sites with a link from a child of their part."""
        return {upper for lower, upper in self.links if self.above(lower) == self.first.part[upper]}
