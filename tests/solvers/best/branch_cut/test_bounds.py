"""The bounds of `best`, with no local search to hide their faults."""

import random
from itertools import combinations

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from oracle import both_models
from sample_blocks import block_on, everything, is_large_design

from earwitness.certificates.evidence import Cut, Cycle, Partition, Rounded
from earwitness.checkers.rules.bounds import check_bound
from earwitness.solvers.best.branch_cut.prover import Prover
from earwitness.solvers.best.cores.formulation import CoreFormulation
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.blocks import Decomposition, decompose


def at_first(block):
    return Standing(everything(block), block.size, Cycle)


def close(block):
    """Run the prover to its end, and check both the bound and the design that it gives."""
    standing = at_first(block)
    for _ in Prover(CoreFormulation(block, 0), standing, seed=0).steps():
        pass
    check_bound(block, standing.bound, standing.evidence())
    assert is_large_design(block, standing.incumbent)
    assert standing.bound == len(standing.incumbent)
    return standing


def ears(chance, count):
    """A 2-connected graph with many chains and a few hubs."""
    graph = nx.cycle_graph(chance.randint(3, 6))
    for _ in range(count):
        first, last = chance.sample(range(chance.choice([3, len(graph), len(graph)])), 2)
        nx.add_path(graph, [first, *range(len(graph), len(graph) + chance.randint(0, 3)), last])
    return graph


@settings(max_examples=200)
@given(oracle.problems(max_sites=8, max_links=12))
def test_the_prover_alone_meets_brute_force(problem):
    split = decompose(problem)
    if isinstance(split, Decomposition):
        rings = [part for part in split.blocks if part.block.size == 2]
        bounds = [close(part.block).bound for part in split.blocks if part not in rings]
        assert len(split.trees) + 2 * len(rings) + sum(bounds) == oracle.optimum(problem)


@both_models
@pytest.mark.parametrize("form", ["all", "critical", "pairs"])
def test_the_prover_alone_closes_networks_with_chains_and_hubs(survive, form):
    chance = random.Random(form)
    for _ in range(25):
        graph = ears(chance, chance.randint(4, 22))
        sites = chance.sample(range(len(graph)), len(graph))
        groups = {
            "all": [sites],
            "critical": [sites[: 2 + len(sites) // 4]],
            "pairs": [sites[i : i + 2] for i in range(0, len(sites) // 2, 1 + (survive == "link"))],
        }[form]
        close(block_on(graph, survive, groups))


def test_a_hub_under_site_failure_needs_a_partition():
    graph = nx.complete_graph(range(6))  # the far corners of six squares that share a hub
    for corner in range(6):
        nx.add_cycle(graph, ["hub", ("left", corner), corner, ("right", corner)])
    by_link, by_site = (close(block_on(graph, survive)) for survive in ("link", "site"))
    assert by_link.bound == 24
    assert by_site.bound == 24 + 5
    assert any(isinstance(row, Partition) for row in by_site.evidence().rows)


def test_parity_closes_many_separate_gaps_with_no_branch_for_each():
    graph = nx.Graph()
    for copy in range(0, 90, 9):  # prisms whose three rungs are forced, joined in a ring
        for i in range(3):
            nx.add_path(graph, [copy + i, copy + 3 + i, copy + 6 + i])
            graph.add_edges_from([(copy + at + i, copy + at + (i + 1) % 3) for at in (0, 6)])
        graph.remove_edge(copy, copy + 1)
        graph.add_edge(copy, (copy + 10) % 90)
    standing = close(block_on(graph))
    evidence = standing.evidence()
    assert standing.bound == 100
    assert any(isinstance(row, Rounded) for row in evidence.rows)
    assert len(evidence.tree) < 20


def test_evidence_lists_only_what_it_uses():
    evidence = close(block_on(ears(random.Random(1), 40), "site")).evidence()
    sums = [each.terms for each in [*evidence.rows, *evidence.tree] if hasattr(each, "terms")]
    assert {position for terms in sums for position, _ in terms} == set(range(len(evidence.rows)))
    regions = {row.region for row in evidence.rows if isinstance(row, Cut)}
    regions.update(*(row.regions for row in evidence.rows if isinstance(row, Partition)))
    assert regions == set(range(len(evidence.regions)))


def test_spokes_of_a_hub_must_be_joined_by_a_tree_through_sites_that_are_not_critical():
    graph = nx.complete_graph(14)
    spokes = range(14, 21)
    graph.add_nodes_from(spokes)
    for site, spoke in enumerate(spokes):
        nx.add_path(graph, [site, spoke, 21])
    graph.remove_edges_from(combinations(range(7), 2))
    standing = close(block_on(graph, "site", [spokes]))
    evidence = standing.evidence()
    assert standing.bound == len(graph) - 2 + len(spokes)  # a tree on all but the hub, and spokes
    assert any(isinstance(row, Partition) and row.optional for row in evidence.rows)
    assert len(evidence.tree) == 1
