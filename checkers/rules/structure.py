"""The blocks of a graph, found by networkx and hung up as a forest."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from earwitness.certificates.network import Ints, Mask, Network, chunks
from earwitness.certificates.problem import Failures

Groups = Sequence[Sequence[int]]  # sets of sites, each with a demand between every two

SAMPLED_LINKS = 8  # for each site; a denser graph is not handed to networkx as a whole


@dataclass(frozen=True, eq=False)
class Structure:
    """Each piece hangs from a root site, and each block from its `top` site."""

    blocks: list[list[int]]  # each block's sites, ascending; a parent block before its children
    top: Ints  # by block, with a last entry -1 that block -1 finds
    cyclic: Mask  # by block, likewise: whether it is more than a bridge
    home: Ints  # by site: the block that holds it other than as its top, or -1 for a root
    piece: Ints  # by site: its root
    island: Ints  # by site: the highest site that it reaches without crossing a bridge

    def block_of(self, pairs: Ints) -> Ints:
        """The block that holds both sites of each pair, or -1."""
        u, v = pairs[:, 0], pairs[:, 1]
        of_u, of_v = self.home[u], self.home[v]
        in_home_of_u = (of_u == of_v) | (self.top[of_u] == v)
        return np.where(in_home_of_u, of_u, np.where(self.top[of_v] == u, of_v, -1))

    @property
    def pieces(self) -> int:
        """How many connected pieces there are."""
        return int((self.home < 0).sum())

    def bridges(self, links: Ints) -> Mask:
        """Which of these links lie in no cyclic block: of the graph's own, the bridges."""
        return np.concatenate([~self.cyclic[self.block_of(some)] for some in chunks(links)])

    def cut_sites(self) -> Ints:
        """The sites that lie in more than one block."""
        below = np.bincount(self.top[:-1], minlength=len(self.home))
        return np.flatnonzero(below + (self.home >= 0) > 1)

    def protects(self, pairs: Ints, failures: Failures) -> Mask:
        """Whether each pair has two disjoint paths (Menger)."""
        if failures.sites_fail:
            return self.cyclic[self.block_of(pairs)]
        same: Mask = self.island[pairs[:, 0]] == self.island[pairs[:, 1]]
        return same

    def paths(self, pairs: Ints, failures: Failures) -> Ints:
        """How many disjoint paths each pair has, up to two."""
        connected = self.piece[pairs[:, 0]] == self.piece[pairs[:, 1]]
        paths: Ints = connected.astype(np.int64) + self.protects(pairs, failures)
        return paths

    def protected_parts(self, group: Sequence[int], failures: Failures) -> list[list[int]]:
        """The largest subsets of the group in which every two sites are protected."""
        if failures.sites_fail:
            return [part for _, part in self.by_block(group)]
        return [part for part in _split(group, self.island).values() if len(part) > 1]

    def by_block(self, group: Sequence[int]) -> list[tuple[int, list[int]]]:
        """Each cyclic block that holds two sites of the group or more, with those sites."""
        members = set(group)
        parts = _split(group, self.home)
        for block, part in parts.items():
            if self.top[block] in members:
                part.append(int(self.top[block]))
        return [(b, sorted(part)) for b, part in parts.items() if self.cyclic[b] and len(part) > 1]


def structure_with(
    network: Network, copies: Ints, *, parallel: bool, sources: Sequence[int] | None = None
) -> Structure:
    """That of so many copies of each link. With `sources`, one more site is linked to each."""
    size, links = len(network.sites), network.links if copies.all() else network.links[copies > 0]
    if sources is not None:
        links = np.concatenate([links, feeds(network, sources)])
        size += 1
    return structure_of(size, links, network.links[(copies > 1) & parallel])


def feeds(network: Network, sources: Sequence[int]) -> Ints:
    """A link from each source to the site after the last."""
    return np.array([(site, len(network.sites)) for site in sources], np.int64).reshape(-1, 2)


def by_label(sites: Iterable[int], label: Sequence[int]) -> list[list[int]]:
    """The sites of each label that two or more of them have."""
    found = defaultdict(list)
    for site in sites:
        found[label[site]].append(site)
    return [same for same in found.values() if len(same) > 1]


def structure_of(size: int, links: Ints, doubled: Ints) -> Structure:
    """The structure of the graph with these links, of which the `doubled` ones count twice.

    A link inside a cyclic block changes no block. So of a dense graph, larger and larger samples
    are taken, until every other link lies inside one.
    """
    taken, wanted = links[:0], SAMPLED_LINKS * size
    while True:
        step = 1 + len(links) // (wanted + 1)
        taken = np.concatenate([taken, links[::step]])
        structure = _structure(size, taken, doubled)
        if step == 1:
            return structure
        outside = structure.bridges(links)
        outside[::step] = False
        if not outside.any():
            return structure
        links, wanted = links[outside], 2 * wanted


def _structure(size: int, links: Ints, doubled: Ints) -> Structure:
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from(zip(links[:, 0].tolist(), links[:, 1].tolist(), strict=True))
    components: Iterable[Any] = nx.biconnected_components(graph)
    found: list[list[int]] = list(map(sorted, components))
    graph.clear()
    around: defaultdict[int, list[list[int]]] = defaultdict(list)
    for block in found:
        for site in block:
            around[site].append(block)

    twice = set(map(tuple, doubled.tolist()))
    blocks: list[list[int]] = []
    top: list[int] = []
    cyclic: list[bool] = []
    home, piece, island = [-1] * size, list(range(size)), list(range(size))
    for root in range(size):
        reached = [root] if home[root] < 0 else []
        for site in reached:
            for block in around.pop(site, ()):
                if site != root and block is blocks[home[site]]:
                    continue
                cyclic.append(len(block) > 2 or tuple(block) in twice)
                for member in block:
                    if member != site:
                        home[member], piece[member] = len(blocks), root
                        island[member] = island[site] if cyclic[-1] else member
                        reached.append(member)
                blocks.append(block)
                top.append(site)
    by_site = np.array([home, piece, island], dtype=np.int64)
    return Structure(blocks, np.array([*top, -1]), np.array([*cyclic, False]), *by_site)


def _split(sites: Sequence[int], label: Ints) -> dict[int, list[int]]:
    parts = defaultdict(list)
    for site, key in zip(sites, label[np.asarray(sites, dtype=np.int64)].tolist(), strict=True):
        parts[key].append(site)
    return parts
