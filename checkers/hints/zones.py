"""Hints that a block has no bridge or cut site: its sites in an st-order (Zones.v)."""

from collections import defaultdict
from collections.abc import Sequence

import networkx as nx

from earwitness.certificates.network import Ints
from earwitness.checkers.rules.structure import Structure
from earwitness.checkers.trusted.terms import Term


def zones_of(
    structure: Structure, links: Ints
) -> tuple[list[Term], list[tuple[int, int]], dict[int, int]]:
    """For links (u, v, name): each block that is more than a bridge as a zone.

    Also gives the summit of each site's home, and of each such block.
    """
    by_block = defaultdict(list)
    for link, block in zip(links.tolist(), structure.block_of(links[:, :2]).tolist(), strict=True):
        by_block[block].append(link)
    zones = {
        block: zone(int(structure.top[block]), own)
        for block, own in by_block.items()
        if structure.cyclic[block]
    }
    summits = {block: term[2] for block, term in zones.items()}
    homes = enumerate(structure.home.tolist(), 1)
    return list(zones.values()), [(s, summits[home]) for s, home in homes if home in zones], summits


def zone(bottom: int, links: Sequence[tuple[int, int, int]]) -> Term:
    """For a block's links (u, v, name). If it has only one, the next name must be a second copy."""
    closing = next(link for link in links if bottom in link[:2])
    summit = closing[0] + closing[1] - bottom
    graph: nx.Graph[int] = nx.Graph([(bottom, summit)])
    graph.add_weighted_edges_from(links, "name")
    rank = {site: number for number, site in enumerate(_st_order(graph, bottom, summit), 1)}
    if len(links) == 1:
        graph.edges[bottom, summit]["name"] += 1
    else:
        graph.remove_edge(bottom, summit)
    stops = []
    for site, around in graph.adjacency():
        down, up = (around[pick(around, key=rank.__getitem__)]["name"] for pick in (min, max))
        stops.append(("Stop", site + 1, rank[site], down, up))
    return "Zone", bottom + 1, summit + 1, closing[2], stops


def _st_order(graph: "nx.Graph[int]", first: int, last: int) -> list[int]:
    """Each other site between two of its neighbours (Tarjan, 1986). `last` is searched first."""
    parent = {child: site for site, child in nx.dfs_edges(graph, first)}
    preorder = [first, *parent]
    number = {site: position for position, site in enumerate(preorder)}
    low = {site: min(map(number.__getitem__, graph[site])) for site in preorder}
    for site in reversed(parent):
        low[parent[site]] = min(low[parent[site]], low[site])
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
