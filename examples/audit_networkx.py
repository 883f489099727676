"""Audit the output of networkx's `k_edge_augmentation`, which comes with no certificate."""

import networkx as nx

import earwitness

network = nx.grid_2d_graph(4, 5)
tree = nx.Graph(nx.bfs_edges(network, (0, 0)))

# A spanning tree fails: every one of its links is a single point of failure.
print(earwitness.audit(network, tree), end="\n\n")

# networkx adds links until none is. Is it right, and how far is the result from optimal?
spare = [link for link in network.edges if not tree.has_edge(*link)]
added = nx.k_edge_augmentation(tree, k=2, avail=spare)
print(earwitness.audit(network, [*tree.edges, *added]))
