"""Links that the rows of a dense block leave out."""

from itertools import combinations

import numpy as np
import pytest

from earwitness.certificates.block import PricedBlock
from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Branch,
    Cut,
    Leaf,
    Limit,
    Partition,
    Reach,
    Region,
    Rings,
    Rounded,
)
from earwitness.certificates.limits import MAX_COEFFICIENT, MAX_NUMBER, STORED_STEPS
from earwitness.certificates.problem import SITE_FAILURE
from earwitness.checkers.rules.allowance import Allowance, OverAllowance
from earwitness.checkers.rules.dual import RingProof
from earwitness.checkers.rules.tolls import near_links, tolls_for

SITES = 14
LINKS = np.array(list(combinations(range(SITES), 2)))
SINGLES = [Region([site], []) for site in range(SITES)]
CUTS = list(map(Cut, range(SITES)))
FIVE_EACH = Leaf([(row, 5) for row in range(SITES)], 1)


def complete(first_cost=10):
    """Every other link costs 10."""
    costs = np.array([first_cost] + [10] * (len(LINKS) - 1))
    everyone = np.ones(SITES, dtype=bool)
    return PricedBlock(SITES, LINKS, [list(range(SITES))], SITE_FAILURE, costs, everyone)


def bound_and_near(block, rings):
    near = near_links(block, rings, Allowance())
    return RingProof(block, rings, near=near).bound(), np.flatnonzero(near).tolist()


def test_only_a_link_that_is_cheaper_than_its_tolls_stays_and_lowers_the_bound():
    rings = Rings(0, SINGLES, CUTS, [FIVE_EACH])
    assert bound_and_near(complete(10), rings) == (140, [])
    assert bound_and_near(complete(9), rings) == (139, [0])


@pytest.mark.parametrize("variable", [0, len(LINKS), 2 * len(LINKS)])
def test_a_link_that_a_branch_keeps_stays_however_dear(variable):
    """Left out, it would add its whole cost to the second leaf, and not just what is left of it."""
    rings = Rings(0, SINGLES, CUTS, [Branch(variable), FIVE_EACH, FIVE_EACH])
    assert bound_and_near(complete(12), rings) == (140, [0])


def test_a_limit_on_a_dear_link_still_counts():
    rings = Rings(0, SINGLES, [*CUTS, Limit(0)], [Leaf([*FIVE_EACH.terms, (SITES, 3)], 1)])
    assert bound_and_near(complete(), rings) == (137, [0])
    assert RingProof(complete(), rings).bound() == 137


def test_a_huge_limit_that_a_cut_offsets_is_accepted_on_a_dear_link_too():
    offset = Rounded([(0, 1), (SITES, MAX_COEFFICIENT + 1)], 1)
    rings = Rings(0, SINGLES, [*CUTS, Limit(0), offset], [FIVE_EACH])
    assert bound_and_near(complete(), rings)[0] == RingProof(complete(), rings).bound() == 140


def test_a_toll_is_the_most_of_any_leaf():
    tree = [Branch(0), Leaf([(0, 5), (1, 1)], 1), Leaf([(0, 1), (1, 7)], 2)]
    assert tolls_for(complete(), Rings(0, SINGLES, CUTS, tree), Allowance()) == {0: 5, 1: 4}


def test_tolls_whose_sum_would_overflow_leave_out_no_link():
    leaf = Leaf([(0, MAX_NUMBER), (1, MAX_NUMBER)] * 600, 1)
    assert near_links(complete(), Rings(0, SINGLES, CUTS, [leaf]), Allowance()) is None


def test_a_coefficient_that_is_too_large_is_refused_on_a_dear_link_too():
    """The engines build each row from all links, and must meet no row that the rules refuse."""
    heavy = MAX_COEFFICIENT // 2 + 1
    rings = Rings(0, SINGLES, [*CUTS, Rounded([(0, heavy), (1, heavy)], 1)], [FIVE_EACH])
    with pytest.raises(Rejection, match="too large"):
        RingProof(complete(), rings, near=near_links(complete(), rings, Allowance()))


@pytest.mark.parametrize(
    ("rows", "tolls"),
    [
        ([Reach(1)], {1: 6}),
        ([Partition([1, 2], 0, [])], {1: 3, 2: 3}),
        ([Cut(1), Reach(2), Rounded([(0, 3), (1, 1)], 2)], {1: 6, 2: 3}),
        ([Cut(0), *(Rounded([(row, 2**50)], 1) for row in range(3))], None),
    ],
)
def test_the_tolls_of_three_times_a_row(rows, tolls):
    rings = Rings(0, SINGLES, rows, [Leaf([(len(rows) - 1, 3)], 1)])
    assert tolls_for(complete(), rings, Allowance()) == tolls


@pytest.mark.parametrize(
    ("regions", "rows", "leaf", "rule"),
    [
        ([Region([-1], [])], [Cut(0)], Leaf([(0, 1)], 1), "range"),
        (SINGLES, [Cut(-1)], Leaf([(0, 1)], 1), "range"),
        (SINGLES, [Cut(0)], Leaf([(-1, 1)], 1), "range"),
        (SINGLES, [Cut(0)], Leaf([(0, -1)], 1), "multiplier"),
        (SINGLES, [Cut(0)], Leaf([(0, 1)], 0), "multiplier"),
    ],
)
def test_numbers_out_of_range_give_no_tolls(regions, rows, leaf, rule):
    with pytest.raises(Rejection) as caught:
        near_links(complete(), Rings(0, regions, rows, [leaf]), Allowance())
    assert caught.value.rule == rule


def test_weights_are_paid_for():
    rings = Rings(0, SINGLES, CUTS, [Leaf(FIVE_EACH.terms * 100, 1)])
    with pytest.raises(OverAllowance):
        tolls_for(complete(), rings, Allowance(1000))


def test_the_allowance_counts_regions_weights_and_the_links_that_are_left_out():
    rings, allowance = (
        Rings(0, SINGLES, [Partition([1, 2], 0, [])], [Leaf([(0, 6)], 1)]),
        Allowance(),
    )
    near_links(complete(), rings, allowance)
    assert (allowance.stored, allowance.added, allowance.left_out) == (SITES + 2, 2, len(LINKS) - 1)
    assert allowance.spent == STORED_STEPS * allowance.stored + 2 + allowance.added
