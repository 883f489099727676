"""A false conjecture, and a true lemma.

earwitness sweep --all 2-connected --sites 3-7 --requirement default --survive link \\
    --lemma examples/conjecture.py:four_thirds
"""

import networkx as nx


def four_thirds(instance):
    """False: a 2-connected network has a design with at most 4/3 links for each site."""
    if not nx.is_biconnected(instance.graph):
        return None
    return 3 * instance.optimum <= 4 * instance.sites


def independent_terminals(instance):
    """True (Lemma 4): terminals of which no two are neighbours need two links each."""
    among_terminals = instance.graph.subgraph(instance.terminals)
    _, independent = nx.max_weight_clique(nx.complement(among_terminals), weight=None)
    return instance.optimum >= 2 * independent
