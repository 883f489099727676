"""A random circulation finds the parts that a search finds."""

import random

import networkx as nx
import numpy as np

from earwitness.solvers.best.whole.circulation import Circulation


def test_a_split_has_the_components_of_what_is_left():
    for seed in range(200):
        draw = random.Random(seed)
        ends = np.array([draw.sample(range(12), 2) for _ in range(draw.randint(1, 20))])
        taken = draw.sample(range(len(ends)), min(len(ends), 5))
        split = Circulation(12, ends, np.arange(len(ends)), len(taken)).split(taken)
        whole, left = nx.empty_graph(12), nx.empty_graph(12)
        whole.add_edges_from(ends.tolist())
        left.add_edges_from(np.delete(ends, taken, axis=0).tolist())
        parts = list(nx.connected_components(left))
        assert len({split.label(site) for site in left}) == len(parts)
        assert all(len(set(map(split.label, part))) == 1 for part in parts)
        smaller = list(map(set, split.smaller_parts()))
        assert all(part in parts for part in smaller)
        assert len(smaller) == len(parts) - nx.number_connected_components(whole)
