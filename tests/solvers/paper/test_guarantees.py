"""Each solver of the paper against brute force, and against its own guarantee."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import both_models
from sample_blocks import block_of, blocks, theta

from earwitness.checkers.checking import verify
from earwitness.checkers.rules.bounds import check_bound
from earwitness.solvers.feasibility import feasible
from earwitness.solvers.interface import Options
from earwitness.solvers.paper.cuts import cuts
from earwitness.solvers.paper.dfs import dfs
from earwitness.solvers.paper.ears import ears, local
from earwitness.solvers.paper.sparse import sparse
from earwitness.solvers.pipeline import certify
from earwitness.solvers.registry import SOLVERS

GUARANTEES = {
    "dfs": Fraction(3, 2),
    "cuts": Fraction(3, 2),
    "local": Fraction(7, 4),
    "ears": Fraction(5, 3),
    "j-opt": Fraction(3, 2),  # from its default start
    "sparse": Fraction(2),
}


def fitting(survive):
    return [name for name in GUARANTEES if survive == "link" or SOLVERS[name].site_failure]


@settings(max_examples=200)
@given(oracle.problems())
def test_every_solver_against_brute_force(problem):
    optimum = oracle.optimum(problem)
    for name in fitting(problem.failures.name):
        certificate = certify(problem, name, Options()).certificate
        verdict = verify(problem.network, certificate, engines=()).verdict
        assert verdict == ("infeasible" if optimum is None else "verified")
        if optimum is not None:
            assert oracle.feasible(problem, certificate.design)
            assert certificate.lower_bound <= optimum
            assert len(certificate.design) <= GUARANTEES[name] * certificate.lower_bound


@settings(max_examples=400)
@given(blocks(max_sites=40, max_chords=12))
def test_blocks_too_large_for_brute_force(block):
    for name in set(fitting(block.failures.name)) - {"j-opt"}:
        solution = SOLVERS[name].load()(block, Options())
        assert len(set(solution.kept.tolist())) == len(solution.kept)
        assert feasible(block, solution.kept)
        check_bound(block, solution.bound, solution.evidence)
        assert len(solution.kept) <= GUARANTEES[name] * solution.bound


@given(blocks(max_sites=30, max_chords=10))
def test_dfs_keeps_a_tree_and_a_link_for_each_marked_site(block):
    solution = dfs(block, Options())
    assert len(solution.kept) == block.size - 1 + len(solution.evidence.sites)


@given(blocks("link", max_sites=30, max_chords=10))
def test_cuts_keeps_a_tree_and_a_link_for_each_marked_cut(block):
    solution = cuts(block, Options())
    assert len(solution.kept) == block.size - 1 + len(solution.evidence.parent)


@given(blocks(max_sites=30, max_chords=60))
def test_sparse_keeps_two_forests(block):
    assert len(sparse(block, Options()).kept) <= (block.size - 1) + (block.size - 2)


@both_models
def test_every_connected_graph_of_up_to_four_sites_with_every_critical_set(survive):
    for graph in filter(nx.is_connected, nx.graph_atlas_g()[2:19]):
        for critical in (c for size in range(2, 5) for c in combinations(graph, size)):
            problem = oracle.problem_of(
                graph.edges, survive, critical=critical, where_possible=True
            )
            for name in fitting(survive):
                certificate = certify(problem, name, Options()).certificate
                assert verify(problem.network, certificate, engines=()).verdict == "verified"


@pytest.mark.parametrize(
    ("solver", "inner", "limit"),
    [
        (dfs, lambda k: [k] + [1] * k, Fraction(3, 2)),
        (cuts, lambda k: [k] + [1] * k, Fraction(3, 2)),
        (local, lambda k: [2] * k + [1] * 2 * k, Fraction(7, 4)),
        (ears, lambda k: [3] * k + [1] * 3 * k, Fraction(5, 3)),
    ],
)
@pytest.mark.parametrize("k", [10, 100, 1000])
def test_each_guarantee_is_tight_against_its_own_bound(solver, inner, limit, k):
    """Every link of these networks is needed."""
    solution = solver(block_of(theta(*inner(k))), Options())
    assert limit - Fraction(2, k) < Fraction(len(solution.kept), solution.bound) <= limit


@pytest.mark.parametrize("solver", [dfs, cuts])
@pytest.mark.parametrize("k", [10, 100, 1000])
def test_three_halves_is_tight_against_the_optimum_too(solver, k):
    """A ring of 2k sites is optimal. Chords lead the search past every other site, to a hub."""
    spine, leaves = [0, *range(k + 1, 2 * k)], range(1, k + 1)
    ring = [site for pair in zip(spine, leaves, strict=True) for site in pair]
    links = [*pairwise([*ring, 0]), *pairwise(spine), *((spine[-1], leaf) for leaf in leaves)]
    assert len(solver(block_of(links, survive="link"), Options()).kept) == 3 * k - 1


@pytest.mark.parametrize("solver", [dfs, cuts, local, ears, sparse])
@pytest.mark.parametrize("family", [nx.cycle_graph, nx.ladder_graph, nx.wheel_graph])
def test_deep_searches_do_not_recurse(solver, family):
    block = block_of(family(2000).edges, survive="link")
    assert feasible(block, solver(block, Options()).kept)


@given(blocks(max_sites=20), st.sampled_from([dfs, local, sparse]))
def test_a_solver_leaves_its_block_alone_and_repeats_itself(block, solver):
    block.links.flags.writeable = False
    first, second = solver(block, Options()), solver(block, Options())
    assert (first.kept.tolist(), first.evidence) == (second.kept.tolist(), second.evidence)
