"""Blocks for the tests of solvers and rules, and the definitions that those are held to."""

from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import oracle
from hypothesis import strategies as st

from earwitness.certificates.block import Block
from earwitness.certificates.problem import FAILURES


def block_of(links, groups=None, survive="link"):
    """A block of sites 0, 1, ...; with no groups, every pair is protected."""
    links = np.array(sorted({tuple(sorted(link)) for link in links}))
    size = int(links.max()) + 1
    groups = list(map(sorted, [range(size)] if groups is None else groups))
    return Block(size, links, groups, FAILURES[survive])


def block_on(graph, survive="link", groups=None):
    """The block of a networkx graph, whose nodes are numbered in their order."""
    return block_of(nx.convert_node_labels_to_integers(graph).edges, groups, survive)


def theta(*inner):
    """Paths between sites 0 and 1, with so many inner sites each, numbered on from 2."""
    links, site = [], 2
    for count in inner:
        links += pairwise([0, *range(site, site + count), 1])
        site += count
    return links


def everything(block):
    return np.arange(len(block.links))


def links_of(block, kept):
    return [tuple(link) for link in block.links[list(kept)].tolist()]


def is_design(block, kept):
    """Feasibility by its definition."""
    links = links_of(block, kept)
    pairs = (pair for group in block.groups for pair in combinations(group, 2))
    return all(oracle.connected(links, 0, site) for site in range(block.size)) and all(
        oracle.survives(links, u, v, 1, block.failures.name) for u, v in pairs
    )


def is_large_design(block, kept):
    """Feasibility by networkx, where the definition would take too long."""
    graph = nx.Graph(links_of(block, kept))
    if len(graph) < block.size or not nx.is_connected(graph):
        return False
    if not block.failures.sites_fail:
        graph.remove_edges_from(list(nx.bridges(graph)))
        parts = list(nx.connected_components(graph))
    else:
        parts = [part for part in nx.biconnected_components(graph) if len(part) > 2]
    return all(any(part.issuperset(group) for part in parts) for group in block.groups)


def designs_of(block):
    """Every feasible design, as positions in the block's links, the smallest first."""
    for size in range(block.size, len(block.links) + 1):
        for kept in combinations(range(len(block.links)), size):
            if is_design(block, kept):
                yield kept


@st.composite
def blocks(draw, survive=("link", "site"), max_sites=8, max_chords=3):
    """A ring with open ears and chords, and one group or several."""
    random = draw(st.randoms(use_true_random=True))
    target, longest = random.randint(max(3, max_sites // 2), max_sites), random.randint(1, 3)
    size = random.randint(3, min(target, 5))
    links = list(pairwise([*range(size), 0]))
    while size < target:
        inner = range(size, min(target, size + random.randint(1, longest)))
        first, last = random.sample(range(size), 2)
        links += pairwise([first, *inner, last])
        size += len(inner)
    links += (random.sample(range(size), 2) for _ in range(random.randint(0, max_chords)))
    name = random.sample(range(size), size)
    model = survive if isinstance(survive, str) else random.choice(survive)
    sites = random.sample(range(size), size)
    groups = [sites[: random.choice([size, random.randint(2, size)])]]
    if random.random() < 0.4:
        step = 2 if model == "link" else 1  # under site failure, groups may overlap
        pairs = [sites[first : first + 2] for first in range(0, size - 1, step)]
        groups = random.sample(pairs, random.randint(1, len(pairs)))
    return block_of([(name[u], name[v]) for u, v in links], groups, model)
