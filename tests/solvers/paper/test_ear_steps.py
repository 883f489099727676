"""The steps of sections 2.4.2 and 2.4.3, each against the definitions of section 2."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from sample_blocks import blocks

from earwitness.solvers.paper.ears import EarDecomposition, make_pendant, make_terminal, open_ears
from earwitness.solvers.traversal import adjacency, depth_first

RING = [0, 1, 2, 3, 0]


def assert_spanning_decomposition(block, decomposition, *, is_open):
    links = set(map(tuple, block.links.tolist()))
    covered = {decomposition[0][0]}
    for position, ear in enumerate(decomposition):
        assert {ear[0], ear[-1]} <= covered
        assert len(ear) > 2
        assert ear[0] != ear[-1] or position == 0 or not is_open
        for site in ear[1:-1]:
            assert site not in covered
            covered.add(site)
        for step in pairwise(ear):
            links.remove(tuple(sorted(step)))
    assert len(covered) == block.size


@pytest.mark.parametrize("short_links", [2, 3])
@settings(max_examples=200)
@given(blocks(max_sites=24, max_chords=8))
def test_the_short_ears_become_pendant_and_then_terminal(short_links, block):
    first = open_ears(depth_first(adjacency(block.size, block.links)))
    assert_spanning_decomposition(block, first, is_open=True)
    pendant = make_pendant(first, short_links)
    final = make_terminal(pendant, block.links, short_links)
    for state in pendant, final:
        assert_spanning_decomposition(block, state.long + state.short, is_open=short_links == 2)
        assert all(len(ear) - 1 > short_links for ear in state.long[1:])
        assert all(len(set(ear)) == len(ear) <= short_links + 1 for ear in state.short)
        home = {site: ear for ear in state.short for site in ear[1:-1]}
        assert not any(ear[0] in home or ear[-1] in home for ear in state.long + state.short)
    assert all(home[u] is home[v] for u, v in block.links.tolist() if u in home and v in home)


@pytest.mark.parametrize(
    ("short", "path", "extended"),
    [
        ([[0, 4, 2]], [4, 8, 9, 2], [0, 4, 8, 9, 2]),  # the other arm would close it
        ([[0, 4, 5, 2]], [4, 9, 2], [2, 5, 4, 9, 2]),  # the longer arm, though it closes
        ([[0, 4, 2], [0, 5, 2]], [4, 9, 5], [2, 4, 9, 5, 0]),
        ([[0, 4, 2], [1, 5, 6, 2]], [4, 9, 5], [0, 4, 9, 5, 6, 2]),
        ([[0, 4, 5, 2], [1, 6, 7, 3]], [5, 9, 6], [0, 4, 5, 9, 6, 7, 3]),
        ([[0, 4, 5, 2]], [4, 9, 5], [0, 4, 9, 5, 2]),
        ([[0, 4, 5, 2]], [5, 9, 4], [2, 5, 9, 4, 0]),
    ],
)
def test_step_one_in_every_case(short, path, extended):
    result = make_pendant([RING, *short, path], 3)
    assert (result.long, result.short) == ([RING, extended], [])


@pytest.mark.parametrize(
    ("short", "links", "long", "left"),
    [
        ([[0, 4, 2], [0, 5, 2]], [(4, 5)], [], [[2, 4, 5, 0]]),
        ([[0, 4, 2], [1, 5, 6, 2]], [(4, 5)], [[0, 4, 5, 6, 2]], []),
        ([[0, 4, 5, 2], [0, 6, 7, 2]], [(4, 6)], [[2, 5, 4, 6, 7, 2]], []),
        ([[0, 4, 2], [0, 5, 2], [1, 6, 3]], [(4, 5), (5, 6)], [[2, 4, 5, 6, 3]], []),
        ([[0, 4, 5, 2]], [(4, 5)], [], [[0, 4, 5, 2]]),  # its own middle link
    ],
)
def test_step_two_in_every_case(short, links, long, left):
    result = make_terminal(EarDecomposition([RING], short), np.array(links), 3)
    assert (result.long, result.short) == ([RING, *long], left)
