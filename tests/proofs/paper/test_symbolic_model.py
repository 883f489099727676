"""The formulas mean what the oracle and the checker mean, on concrete instances."""

from itertools import combinations, permutations
from random import Random

import networkx as nx
import oracle
import pytest
import z3
from oracle import both_models

from earwitness.certificates.problem import FAILURES
from earwitness.checkers.rules.blocks import protected_blocks
from earwitness.checkers.rules.feasibility import check_design
from earwitness.proofs.paper.blocks import pairs_inside, pairs_passing
from earwitness.proofs.paper.graphs import Graph, Instance, is_trail
from earwitness.proofs.paper.logic import FALSE, TRUE
from earwitness.proofs.sampled import samples

SITES = range(6)
PAIRS = list(combinations(SITES, 2))


def graph(links, sites=SITES):
    return Graph.of(sites, lambda u, v: TRUE if (u, v) in links else FALSE)


def holds(formula):
    value = z3.simplify(formula)
    assert z3.is_true(value) or z3.is_false(value)
    return z3.is_true(value)


@both_models
def test_feasibility_is_the_oracles(survive):
    random, seen = Random(0), set()
    for _ in range(50):
        links = random.sample(PAIRS, random.randint(5, 10))
        kept = random.sample(links, len(links) - random.randint(0, 2))
        pairs = random.sample(PAIRS, random.randint(1, 2))
        problem = oracle.problem_of(links, survive, SITES, pairs=pairs)
        expected = oracle.feasible(problem, [(str(u), str(v)) for u, v in kept])
        assert (
            holds(Instance(graph(links), graph(pairs), graph(kept)).feasible(FAILURES[survive]))
            == expected
        )
        if nx.is_connected(samples.graph_of(links, SITES)):
            sample = samples.Sample(len(SITES), links, pairs)
            assert sample.feasible(map(links.index, kept), FAILURES[survive]) == expected
        seen.add(expected)
    assert seen == {True, False}


@pytest.mark.parametrize(("survive", "own"), [("link", pairs_passing), ("site", pairs_inside)])
def test_a_blocks_requirement_is_the_checkers(survive, own):
    links = [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (4, 5), (4, 6), (5, 6)]
    sites = range(7)
    for pair in combinations(sites, 2):
        problem = oracle.problem_of(links, survive, pairs=[pair], where_possible=True)
        feasible = check_design(problem, problem.network.copies)
        found = protected_blocks(problem, feasible.network, feasible.groups)
        given = Instance(graph(links, sites), graph([pair], sites), graph(links, sites))
        for position, block in enumerate(feasible.network.blocks):
            groups = found[position].groups if position in found else []
            expected = {(block[u], block[v]) for each in groups for u, v in combinations(each, 2)}
            assert {uv for uv, asked in own(given, block).pairs.items() if holds(asked)} == expected


def all_graphs(size):
    pairs = list(combinations(range(size), 2))
    return (links for k in range(len(pairs) + 1) for links in combinations(pairs, k))


@pytest.mark.parametrize(("named", "up_to_renaming"), [(0, 34), (1, 90), (2, 240)])
def test_the_assumed_numbering_loses_no_graph(named, up_to_renaming):
    unknown, solver = Graph.unknown("link", range(5)), z3.Solver()
    solver.add(unknown.in_order(named))
    renamings = [(*range(named), *rest) for rest in permutations(range(named, 5))]
    classes = set()
    while solver.check() == z3.sat:
        model = solver.model()
        links = [uv for uv, link in unknown.pairs.items() if holds(model.eval(link, True))]
        solver.add(z3.Or([link != (uv in links) for uv, link in unknown.pairs.items()]))
        forms = (sorted(tuple(sorted((to[u], to[v]))) for u, v in links) for to in renamings)
        classes.add(tuple(min(forms)))
    assert len(classes) == up_to_renaming


def test_trails_are_the_paths_and_the_cycles():
    graphs = [graph(links, range(4)) for links in all_graphs(4)]
    assert sum(holds(is_trail(each, 0, 1)) for each in graphs) == 1 + 2 + 2
    assert sum(holds(is_trail(each, 0, 0)) for each in graphs) == 3 + 3
    two_triangles = [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5)]
    assert not holds(is_trail(graph(two_triangles), 0, 0))


def test_the_samples_are_exhaustive():
    small = [sample for sample in samples.blocks(6) if sample.size <= 6]
    # There are 1, 3, 10 and 56 blocks of 3 to 6 sites, and 2^n - n - 1 groups of n sites.
    assert len(small) == 1 * 4 + 3 * 11 + 10 * 26 + 56 * 57
    assert all(nx.is_biconnected(sample.graph()) for sample in samples.blocks(6)[len(small) :])
    assert sum(sample.size <= 6 for sample in samples.connected_graphs(6)) == 2 + 6 + 21 + 112
