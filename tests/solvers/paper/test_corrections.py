"""Where the paper cannot be coded word for word. docs/paper.md explains each case."""

from itertools import combinations, permutations

import networkx as nx
import numpy as np
import oracle
from sample_blocks import block_of, is_design, links_of

from earwitness.certificates.evidence import TerminalEars
from earwitness.solvers.blocks import decompose
from earwitness.solvers.interface import Options
from earwitness.solvers.paper.dfs import design, phase_one, phase_two, shrink_leaves
from earwitness.solvers.paper.ears import ears
from earwitness.solvers.paper.sparse import sparse
from earwitness.solvers.traversal import adjacency, search_tree

TRIANGLE = [(0, 1), (0, 2), (1, 2)]


def first_phase(block, order):
    search = search_tree(adjacency(block.size, block.links), order)
    return phase_one(shrink_leaves(search, block.terminal.tolist()))


def test_phase_two_must_not_mark_the_end_of_its_path():
    block = block_of([(0, 1), (0, 3), (1, 2), (1, 4), (2, 3), (3, 4)], [[0, 1, 2]], "site")
    first = first_phase(block, [2, 1, 4, 3, 0])
    # Part {4, 3} leaves by 3-2, so w' = 3 and q = 4. Its child, the leaf 0, has a link to w'' = 1.
    assert list(first.part) == [0, 2, 2, 4, 4]
    assert links_of(block, [first.back_link[4], first.back_link[0]]) == [(2, 3), (0, 1)]
    # So the printed [q, w''] offers only site 1 to mark, a neighbour of the marked leaf.
    assert [site for site in (4, 1) if block.terminal[site]] == [1]
    second = phase_two(first)
    assert second.marked == {0: 0}
    assert links_of(block, second.deleted.values()) == [(3, 4)]
    assert is_design(block, design(first.tree.search, second))


def test_a_shrunk_leaf_hands_its_back_link_to_its_parent():
    block = block_of(TRIANGLE, [[0, 2]], "site")
    first = first_phase(block, [0, 2, 1])
    assert (list(first.tree.sites), first.tree.host[1]) == ([0, 2], 2)
    assert links_of(block, first.back_link.values()) == [(0, 1)]
    assert sorted(design(first.tree.search, phase_two(first))) == [0, 1, 2]


def test_a_chordal_path_must_share_no_link_with_its_cycle():
    """The path 0-2-1 meets the printed definition, but the triangle can spare none of its links."""
    block = block_of(TRIANGLE, [[0, 1]], "site")
    assert not any(is_design(block, kept) for kept in combinations(range(3), 2))


def test_degrees_alone_miss_the_third_link_of_a_mixed_three_ear():
    block = block_of([(0, 1), (1, 2), (2, 3), (0, 3)], [[0, 1]], "link")
    subsets = [kept for size in range(5) for kept in combinations(range(4), size)]

    def at(kept, *sites):
        return sum(bool(set(link) & set(sites)) for link in links_of(block, kept))

    assert min(at(kept, 1, 2) for kept in subsets if at(kept, 1) >= 2 and at(kept, 2) >= 1) == 2
    assert min(at(kept, 1, 2) for kept in subsets if is_design(block, kept)) == 3


def test_a_first_ear_of_three_links_is_no_three_ear():
    for order in permutations(range(3)):
        solution = ears(block_of(TRIANGLE, [order[:2]], "link"), Options())
        assert (len(solution.kept), solution.evidence) == (3, TerminalEars([], [], [], []))


def test_a_cut_site_that_is_not_critical_can_have_requirement_two():
    bow_tie = [*TRIANGLE, (2, 3), (2, 4), (3, 4)]
    parts = decompose(oracle.problem_of(bow_tie, "link", critical=[0, 4])).blocks
    assert sorted(part.sites[part.block.terminal].tolist() for part in parts) == [[0, 2], [2, 4]]


def test_maximal_forests_that_are_not_scan_first_can_leave_a_cut_site():
    first, second = [(0, 1), (0, 4), (1, 2), (2, 3)], [(1, 3), (1, 4)]
    links = [*first, *second, (3, 4)]
    assert nx.is_tree(nx.Graph(first))
    assert nx.is_tree(nx.Graph(second))
    assert not nx.is_forest(nx.Graph([*second, (3, 4)]))
    forests = np.arange(6)  # all but the last link, 3-4
    assert is_design(block_of(links, survive="link"), forests)
    block = block_of(links, survive="site")
    assert not is_design(block, forests)
    assert is_design(block, sparse(block, Options()).kept)
