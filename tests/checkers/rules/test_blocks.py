"""The checker's blocks and their requirements."""

from itertools import combinations

import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given, settings

from earwitness.certificates.certificate import Obstacle
from earwitness.checkers.checking import verify
from earwitness.checkers.rules import structure
from earwitness.checkers.rules.blocks import protected_blocks
from earwitness.checkers.rules.feasibility import check_design
from earwitness.solvers.blocks import decompose
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


@given(oracle.problems(max_sites=24, max_links=30))
@settings(max_examples=400)
def test_solver_and_checker_find_the_same_blocks_by_different_means(problem):
    split = decompose(problem)
    if isinstance(split, Obstacle):
        certificate = certify(problem, "dfs", Options()).certificate
        assert verify(problem.network, certificate).verdict == "infeasible"
        return
    feasible = check_design(problem, problem.network.copies)
    theirs = protected_blocks(problem, feasible.network, feasible.groups)

    def plain(sites, block):
        pairs = {pair for group in block.groups for pair in combinations(group, 2)}
        return list(sites), block.links.tolist(), sorted(pairs)

    assert sorted(plain(part.sites, part.block) for part in split.blocks) == sorted(
        plain(feasible.network.blocks[position], block) for position, block in theirs.items()
    )


@pytest.mark.parametrize("seed", range(40))
def test_the_blocks_of_a_dense_graph_are_found_from_samples(seed, monkeypatch):
    monkeypatch.setattr(structure, "SAMPLED_LINKS", 1)
    graph = nx.random_partition_graph([14, 9, 5, 3, 2, 1, 1], 0.8, 0.015, seed=seed)
    links = np.array(sorted(map(sorted, graph.edges)))
    found = structure.structure_of(len(graph), links, links[:0])
    assert sorted(found.blocks) == sorted(map(sorted, nx.biconnected_components(graph)))
    assert found.cut_sites().tolist() == sorted(nx.articulation_points(graph))
    assert links[found.bridges(links)].tolist() == sorted(map(sorted, nx.bridges(graph)))
