"""Small networks are drawn without scipy, and get the distances that it would give."""

import sys

import networkx as nx
import numpy as np
import pytest

import earwitness
from earwitness.report.drawing import graph as graphs
from earwitness.report.drawing.graph import Graph, nearest_points


def distances():
    network = nx.gnm_random_graph(40, 35, seed=1)
    graph = Graph.of(40, np.array([*network.edges] * 2))
    points = np.random.default_rng(0).random(80).view(np.complex128)
    piece_order = np.unique(graph.pieces(), return_inverse=True)[1]
    return graph.hops(), piece_order, *nearest_points(points, 6)


def test_the_ways_for_few_and_for_many_sites_agree(monkeypatch):
    few = distances()
    monkeypatch.setattr(graphs, "FEW_SITES", 0)
    for own, by_scipy in zip(few, distances(), strict=True):
        assert own == pytest.approx(by_scipy)


def test_each_group_gets_its_own_links():
    graph = Graph.of(6, np.array([[0, 4], [4, 2], [1, 5]]))
    parts = graph.split([np.array([1, 3, 5]), np.array([0, 2, 4])])
    assert [part.degree.tolist() for part in parts] == [[1, 0, 1], [1, 1, 2]]


def test_a_small_network_is_drawn_without_scipy(monkeypatch):
    result = earwitness.solve(nx.cycle_graph(5), engines=["networkx"])
    for name in "scipy.fft", "scipy.sparse", "scipy.sparse.csgraph", "scipy.spatial":
        monkeypatch.setitem(sys.modules, name, None)
    assert result._repr_svg_().startswith("<svg")
