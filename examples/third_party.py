"""Someone else's solver under test: networkx's `k_edge_augmentation`.

earwitness sweep --random 200 --solver examples/third_party.py:augmented_tree --max-ratio 2
"""

import networkx as nx


def augmented_tree(instance):
    """A spanning tree, and the links that networkx adds to it so that no bridge is left."""
    graph = instance.graph
    if instance.survive != "link" or not nx.is_k_edge_connected(graph, 2):
        return None
    tree = nx.minimum_spanning_tree(graph)
    spare = [link for link in instance.links if not tree.has_edge(*link)]
    return [*tree.edges, *nx.k_edge_augmentation(tree, 2, avail=spare)]
