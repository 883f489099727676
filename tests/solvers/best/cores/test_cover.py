"""The bounds by gradient steps are those that the checker finds in their evidence."""

import networkx as nx
import pytest
from sample_blocks import block_on, everything

from earwitness.certificates.evidence import Cut, Cycle, Degree, End, Partition
from earwitness.checkers.rules.dual import Proof
from earwitness.solvers.best.cores.cover.rounds import Cover
from earwitness.solvers.best.cores.cover.separation import KERNELS
from earwitness.solvers.best.native import PLAIN, compile_kernels
from earwitness.solvers.best.standing import Standing


def bounds(block, code=PLAIN):
    """That of degrees alone, and the standing at the end."""
    standing = Standing(everything(block), block.size, Cycle)
    cover = Cover(block, standing, seed=0)
    list(cover.by_degrees())
    first = standing.bound
    list(cover.by_more_rows(code))
    if standing.bound > block.size:
        assert Proof(block, standing.evidence()).bound() == standing.bound
    return first, standing


def kinds(standing):
    return set(map(type, standing.evidence().rows))


def between_two_hubs(triangles):
    graph = nx.empty_graph(2 + 3 * triangles)
    for first in range(2, len(graph), 3):
        nx.add_cycle(graph, range(first, first + 3))
        graph.add_edges_from([(0, first), (1, first + 1)])
    return graph


def round_one_hub(rings):
    """Rings through site 0, each with a link to site 1."""
    graph = nx.empty_graph(2 + 3 * rings)
    for first in range(2, len(graph), 3):
        nx.add_cycle(graph, [0, first, first + 1, first + 2])
        graph.add_edge(1, first + 1)
    return graph


@pytest.mark.parametrize(("critical", "bound"), [(range(43), 80), (range(3, 23), 60)])
def test_degrees_bound_sites_that_compete_for_three_hubs(critical, bound):
    block = block_on(nx.complete_bipartite_graph(3, 40), groups=[critical])
    first, standing = bounds(block)
    assert (first, standing.bound, kinds(standing)) == (bound, bound, {Degree})


def test_cuts_make_each_triangle_reach_the_hubs():
    first, standing = bounds(block_on(between_two_hubs(12)))
    assert first < standing.bound == 4 * 12
    assert Cut in kinds(standing)


def test_ends_draw_the_neighbours_of_critical_sites_into_the_core():
    graph = nx.barabasi_albert_graph(300, 2, seed=0)
    first, standing = bounds(block_on(graph, groups=[range(0, 300, 3)]))
    assert first < standing.bound
    assert End in kinds(standing)


def test_no_cut_is_sought_round_a_group_that_might_lie_inside_it():
    first, standing = bounds(block_on(between_two_hubs(12), groups=[range(2, 32)]))
    assert standing.bound == first


def test_a_ring_that_hangs_from_one_site_needs_another_link_if_sites_fail():
    _, by_link = bounds(block_on(round_one_hub(12), "link"))
    _, by_site = bounds(block_on(round_one_hub(12), "site"))
    assert (by_link.bound, by_site.bound) == (4 * 12 + 2, 5 * 12)
    assert Partition in kinds(by_site)


def test_compiled_code_gives_the_same_proof():
    block = block_on(round_one_hub(12), "site")
    _, compiled = bounds(block, compile_kernels(KERNELS, lambda: False, pytest.fail))
    assert compiled.evidence() == bounds(block)[1].evidence()
