"""The formulas mean what the oracle and the checker mean, on concrete instances."""

from itertools import combinations, permutations
from random import Random

import networkx as nx
import numpy as np
import oracle
import priced
import pytest
import z3
from oracle import both_models

from earwitness.certificates.certificate import BlockBound
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import Leaf, Rings
from earwitness.certificates.problem import Block
from earwitness.checkers.rules.blocks import protected_blocks
from earwitness.checkers.rules.budget import Budget
from earwitness.checkers.rules.feasibility import check_design
from earwitness.checkers.rules.rows import Rows
from earwitness.checkers.rules.sums import add_costs
from earwitness.proofs.paper.blocks import pairs_inside, pairs_passing
from earwitness.proofs.paper.core import joins_needed
from earwitness.proofs.paper.graphs import Graph, Instance, is_trail
from earwitness.proofs.paper.logic import FALSE, TRUE
from earwitness.proofs.paper.sums import required_in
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
            holds(Instance(graph(links), graph(pairs), graph(kept)).feasible(survive)) == expected
        )
        if nx.is_connected(samples.graph_of(links, SITES)):
            sample = samples.Sample(len(SITES), links, pairs)
            assert sample.feasible(map(links.index, kept), survive) == expected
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


def test_a_blocks_required_sites_and_its_tree_are_the_checkers():
    random, seen = Random(0), set()
    for _ in range(80):
        links = random.sample(PAIRS, random.randint(4, 8))
        rows = [(*link, random.randint(0, 9)) for link in links]
        connect = random.sample(SITES, random.randint(2, 6))
        problem = priced.sample_of(rows, connect=connect, sites=SITES).problem
        feasible = check_design(problem, problem.network.copies)
        required = {site: TRUE if site in connect else FALSE for site in SITES}
        network, trees = nx.Graph((u, v, {"weight": cost}) for u, v, cost in rows), 0
        for block in feasible.network.blocks:
            expected = list(map(holds, required_in(graph(links), required, block).values()))
            proof = Rings(int(np.argmax(expected)), [], [], [Leaf([], 1)])
            entries = [BlockBound(list(map(str, block)), 0, proof)]
            if sum(expected) < 2:
                with pytest.raises(Rejection, match="connects no required sites"):
                    add_costs(problem, feasible, entries, Budget())
            else:
                (question,) = add_costs(problem, feasible, entries, Budget()).questions
                assert question.block.required.tolist() == expected
            if all(expected):
                trees += nx.minimum_spanning_tree(network.subgraph(block)).size("weight")
            seen.add((len(block) > 2, sum(expected) > 1, all(expected)))
        assert add_costs(problem, feasible, [], Budget()).forest == trees
    assert len(seen) == 5


def test_a_partition_row_is_the_checkers():
    random, seen = Random(0), set()
    for _ in range(150):
        groups = [sorted(random.sample(SITES, random.randint(2, 3))) for _ in range(2)]
        removed = random.choice([None, *SITES])
        rest = [site for site in SITES if site != removed]
        part = {site: random.randint(-1, 4) for site in rest}
        rows = Rows(Block(len(SITES), np.array(PAIRS), groups, "site"))
        listed = {site: p for site, p in part.items() if p >= 0}
        alone = [site for site in listed if [*part.values()].count(part[site]) == 1]
        optional = set(alone) - rows.terminals
        row = rows.partition(listed, removed, optional)
        between = {PAIRS.index((u, v)): 1 for u, v in combinations(rest, 2) if part[u] != part[v]}
        assert row.coefficients == between | {len(PAIRS) + site: -1 for site in optional}
        joined = [sorted(rows.terminals)] if removed is None else groups
        wanted = graph([pair for group in joined for pair in combinations(group, 2)])
        same = graph([(u, v) for u, v in combinations(rest, 2) if part[u] == part[v]], rest)
        assert holds(joins_needed(same, wanted) == row.right)
        seen.add(row.right)
    assert seen >= {0, 1, 2, 3}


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
