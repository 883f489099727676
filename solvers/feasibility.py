"""The solvers' own test of a block's design. The checker shares none of it."""

from earwitness.certificates.block import Block
from earwitness.certificates.network import Ints
from earwitness.solvers.traversal import SearchTree, adjacency, preorder, search_tree


def feasible(block: Block, kept: Ints) -> bool:
    """Whether these links connect the block and protect each of its groups. Linear time."""
    graph = adjacency(block.size, block.links[kept])
    order = preorder(graph)
    if len(order) < block.size:
        return False
    search = search_tree(graph, order)
    return (_survives_site if block.failures.sites_fail else _survives_link)(block, search)


def _survives_link(block: Block, search: SearchTree) -> bool:
    """Whether no bridge lies between two sites of a group."""
    top = list(range(block.size))  # the highest site that can be reached without a bridge
    for site in search.order:
        if search.low[site] < search.rank[site]:
            top[site] = top[search.parent[site]]
    return all(top[site] == top[group[0]] for group in block.groups for site in group)


def _survives_site(block: Block, search: SearchTree) -> bool:
    """Whether each group lies in one 2-connected piece of the design."""
    parent, rank = search.parent, search.rank
    top = list(range(block.size))  # a piece is the sites with the same top, and that top's parent
    for site in search.order[1:]:
        if search.low[site] < rank[parent[site]]:
            top[site] = top[parent[site]]
    for group in block.groups:
        piece = top[max(group, key=rank.__getitem__)]
        is_bridge = search.low[piece] == rank[piece]
        if is_bridge or any(top[site] != piece and site != parent[piece] for site in group):
            return False
    return True
