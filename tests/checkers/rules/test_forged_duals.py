"""The dual rule: its rows, its arithmetic and its branch tree."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import ceil

import pytest
from forging import blocks, confirm, proved, refused
from hypothesis import given, settings
from hypothesis import strategies as st
from random_proofs import random_proof
from sample_blocks import block_of, designs_of, theta

from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Branch,
    Cut,
    Degree,
    Dual,
    End,
    Leaf,
    Limit,
    Partition,
    Region,
    Rounded,
)
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import Proof
from earwitness.checkers.rules.inequality import Inequality

# Links 0 to 3 join site 0 to sites 2 to 5, and links 4 to 7 join site 1 to them.
SPOKES = block_of(theta(1, 1, 1, 1))
SITE_SPOKES = block_of(theta(1, 1, 1, 1), survive="site")
TWO_PLAIN = block_of(theta(1, 1, 1, 1), [[2, 3]])
SITE_PLAIN = block_of(theta(1, 1, 1, 1), [[2, 3]], "site")
CHORDED = block_of([*theta(1, 1, 1, 1), (2, 3), (4, 5)])  # 6 links do
DEGREES = [Degree(site) for site in range(2, 6)]
SINGLES = [Region([site], []) for site in range(2, 6)]
ALL_FOUR = Leaf([(row, 1) for row in range(4)], 1)
NOTHING = Leaf([], 1)
ENGINES = pytest.mark.parametrize("engine", ["z3", "ortools"])

TRUE = [
    (SPOKES, 8, Dual([], DEGREES, [ALL_FOUR])),
    (SPOKES, 8, Dual(SINGLES, [Cut(region) for region in range(4)], [ALL_FOUR])),
    (SPOKES, 8, Dual([], DEGREES, [Leaf([(row, 9) for row in range(4)], 10)])),
    (SPOKES, 7, Dual([], DEGREES, [Leaf([(row, 7) for row in range(4)], 8)])),
    (
        SPOKES,
        8,
        Dual([], [*DEGREES, Rounded([(row, 3) for row in range(4)], 3)], [Leaf([(4, 1)], 1)]),
    ),
    (
        SITE_SPOKES,
        8,
        Dual(
            SINGLES, [Partition([0, 1, 2, 3], site) for site in (0, 1)], [Leaf([(0, 1), (1, 1)], 1)]
        ),
    ),
    # Without link 0, the degree of site 2 is contradictory; with it, three degrees give 7.
    (
        SPOKES,
        7,
        Dual([], DEGREES, [Branch(0), Leaf([(0, 9)], 1), Leaf([(1, 1), (2, 1), (3, 1)], 1)]),
    ),
]

# What holds without link 0 must not be used where the link is kept.
WITHOUT_LINK_0 = Leaf([(0, 9)], 1)
FALSE = [
    (SPOKES, 9, Dual([], DEGREES, [Branch(0), WITHOUT_LINK_0, WITHOUT_LINK_0])),
    (
        SPOKES,
        9,
        Dual([], DEGREES, [Branch(0), WITHOUT_LINK_0, Branch(1), WITHOUT_LINK_0, ALL_FOUR]),
    ),
    (SPOKES, 9, Dual([], DEGREES, [Leaf([(row, 2**50) for row in range(4)], 2**50 - 1)])),
    (CHORDED, 7, Dual([], DEGREES, [ALL_FOUR])),
    (TWO_PLAIN, 7, Dual([], DEGREES, [ALL_FOUR])),
]


@pytest.mark.parametrize(("block", "bound", "proof"), TRUE)
def test_a_true_proof_gives_its_bound_and_no_more(block, bound, proof):
    assert proved(block, proof) == bound


@ENGINES
@pytest.mark.parametrize(("block", "bound", "proof"), TRUE)
def test_an_engine_alone_confirms_a_true_proof_and_rejects_a_false_bound(
    engine, block, bound, proof
):
    confirm(engine, block, bound, proof)
    with pytest.raises(Rejection, match=engine):
        confirm(engine, block, 9, proof)


@pytest.mark.parametrize("judge", ["exact", "z3", "ortools"])
@pytest.mark.parametrize(("block", "bound", "proof"), FALSE)
def test_each_judge_alone_rejects_a_false_proof(judge, block, bound, proof):
    if judge == "exact":
        refused(block, bound, proof, "bound: .* claims")
    else:
        with pytest.raises(Rejection, match=judge):
            confirm(judge, block, bound, proof)


@ENGINES
def test_an_engine_does_not_trust_the_rounding(engine, monkeypatch):
    proof = Dual([], [*DEGREES, Rounded([(row, 1) for row in range(4)], 1)], [Leaf([(4, 1)], 1)])
    monkeypatch.setattr(Proof, "_round", lambda *_: Inequality(dict.fromkeys(range(8), 1), 9))
    with pytest.raises(Rejection, match=engine):
        confirm(engine, SPOKES, 9, proof)


def rows(*listed, regions=SINGLES):
    return Dual(regions, list(listed), [NOTHING])


def tree(*nodes):
    return Dual([], DEGREES, list(nodes))


@pytest.mark.parametrize(
    ("block", "proof", "message"),
    [
        (SPOKES, tree(Leaf([(0, -1)], 1)), "multiplier: -1 is not"),
        (SPOKES, tree(Leaf([(0, 0)], 1)), "multiplier: 0 is not"),
        (SPOKES, tree(Leaf([(0, 2**53)], 1)), "multiplier"),
        (SPOKES, tree(Leaf([], 0)), "multiplier"),
        (SPOKES, tree(Leaf([(0, 1)], -1)), "multiplier"),
        (SPOKES, tree(Leaf([(4, 1)], 1)), "range: there is no earlier row 4"),
        (SPOKES, tree(Leaf([(-1, 1)], 1)), "range: there is no earlier row -1"),
        (SPOKES, tree(), "branch: a case has no proof"),
        (SPOKES, tree(Branch(0)), "branch: a case has no proof"),
        (SPOKES, tree(Branch(0), WITHOUT_LINK_0), "branch: a case has no proof"),
        (SPOKES, tree(Branch(0), Branch(1), NOTHING, NOTHING), "branch: a case has no proof"),
        (SPOKES, tree(Branch(0), NOTHING, Branch(1), NOTHING), "branch: a case has no proof"),
        (SPOKES, tree(ALL_FOUR, ALL_FOUR), "branch: the tree goes on"),
        (SPOKES, tree(Branch(0), Branch(0), *[NOTHING] * 3), "variable 0 is already fixed"),
        (SPOKES, tree(Branch(0), NOTHING, Branch(0), *[NOTHING] * 2), "0 is already fixed"),
        (SPOKES, tree(*[Branch(0)] * 100_000), "already fixed"),
        (SPOKES, tree(Branch(8), NOTHING, NOTHING), "variable 8 is the constant 1"),
        (SPOKES, tree(Branch(14), NOTHING, NOTHING), "range: there is no variable 14"),
        (SPOKES, tree(Branch(-1), NOTHING, NOTHING), "range: there is no variable -1"),
        (SPOKES, rows(Degree(6)), "range: there is no site 6"),
        (SPOKES, rows(Degree(-1)), "range: there is no site -1"),
        (SPOKES, rows(End(0, 1)), "row: row 0: site 1 is no end of link 0"),
        (SPOKES, rows(End(-1, 1)), "range: there is no link -1"),
        (SPOKES, rows(Limit(10)), "the constant 1"),
        (SPOKES, rows(Cut(4)), "range: there is no region 4"),
        (TWO_PLAIN, rows(Cut(2)), "row: row 0 separates no pair"),
        (TWO_PLAIN, rows(Cut(0), regions=[Region([2, 3], [])]), "separates no pair"),
        (SPOKES, rows(Cut(0), regions=[Region([], [])]), "separates no pair"),
        (SPOKES, rows(regions=[Region([6], [])]), "range: there is no site 6"),
        (SPOKES, rows(regions=[Region([0], [0])]), "range: there is no earlier region 0"),
        (SPOKES, rows(Partition([0, 1], 0)), "removes a site, but only links fail"),
        (SPOKES, rows(Partition([0, 0], None)), "uses site 2 twice"),
        (TWO_PLAIN, rows(Partition([2, 3], None)), "separates no pair"),
        (SITE_SPOKES, rows(Partition([0, 1], 2)), "uses site 2 twice"),
        (SITE_SPOKES, rows(Partition([0], -1)), "range: there is no site -1"),
        (TWO_PLAIN, rows(Partition([0], None, [3])), "row: row 0 takes site 3 to be optional"),
        (TWO_PLAIN, rows(Partition([0], None, [4, 4])), "uses site 4 twice"),
        (TWO_PLAIN, rows(Partition([0, 2], None, [4])), "uses site 4 twice"),
        (TWO_PLAIN, rows(Partition([0], None, [-1])), "range: there is no site -1"),
        (SITE_PLAIN, rows(Partition([0], 4, [4])), "uses site 4 twice"),
        (SPOKES, rows(Rounded([(0, 1)], 1)), "range: there is no earlier row 0"),
        (SPOKES, rows(Degree(2), Rounded([(0, -1)], 1)), "multiplier"),
        (SPOKES, rows(Degree(2), Rounded([(0, 1)], -1)), "multiplier"),
        (SPOKES, rows(Degree(2), Rounded([(0, 2**20 + 1)], 1)), "limit: row 1 has a coefficient"),
        (SPOKES, rows(Limit(0), Rounded([(0, 2**20 + 1)], 1)), "limit: row 1 has a coefficient"),
    ],
)
def test_a_flawed_proof_is_rejected_whatever_it_claims(block, proof, message):
    refused(block, 0, proof, message)


def test_a_deep_tree_needs_no_recursion():
    ring = block_of([(site, (site + 1) % 1500) for site in range(1500)])
    proof = Dual([], [], [*map(Branch, range(1500)), *[NOTHING] * 1501])
    assert max(len(fixed) for _, fixed in Proof(ring, proof).leaves()) == 1500


@pytest.mark.parametrize(
    "proof",
    [
        Dual([Region([2, 3], []), *(Region([], [i, i]) for i in range(100))], [], [NOTHING]),
        rows(*[Degree(0)] * 100),
        Dual([], DEGREES, [Leaf([(0, 1)] * 1000, 1)]),
        Dual([Region([1, 2, 3, 4, 5], [])] + [Region([], [0])] * 30, [], [NOTHING]),
    ],
)
def test_a_proof_that_takes_too_long_is_refused(proof):
    assert proved(SPOKES, proof) >= 6
    with pytest.raises(Rejection, match="limit: it takes over 1,000 steps"):
        Proof(SPOKES, proof, allowance=Allowance(1000)).bound()


def test_the_simple_rows_are_as_the_format_describes():
    assert Proof(TWO_PLAIN, rows(Degree(4), End(2, 4), End(0, 2), Limit(12))).rows == [
        Inequality({2: 1, 6: 1, 12: -2}, 0),
        Inequality({2: -1, 12: 1}, 0),
        Inequality({0: -1}, -1),
        Inequality({12: -1}, -1),
    ]


def test_partition_rows_count_the_parts_that_must_be_joined():
    pairs = block_of(theta(1, 1, 1, 1), [[2, 3], [4, 5], [0, 2]], "site")
    nested = [Region([2], []), Region([3], [0]), Region([4], [])]
    assert Proof(pairs, rows(Partition([0, 1, 2, 3], 0))).rows == [
        Inequality({4: 1, 5: 1, 6: 1, 7: 1}, 2)
    ]
    assert Proof(pairs, rows(Partition([0, 1, 2, 3], None))).rows[0].right == 4
    assert Proof(pairs, rows(Partition([1, 2], 1), regions=nested)).rows == [
        Inequality({0: 1, 1: 1, 2: 1}, 2)
    ]


def test_an_optional_site_needs_a_join_only_if_it_is_in_the_core():
    assert Proof(SITE_PLAIN, rows(Partition([0], 0, [1, 4]), Partition([], 0, [4]))).rows == [
        Inequality({4: 1, 5: 1, 6: 1, 7: 1, 9: -1, 12: -1}, 1),
        Inequality({6: 1, 12: -1}, 0),
    ]


def core_of(block, kept):
    """The values of all variables for a design, with its leaves stripped."""
    links, kept = block.links.tolist(), set(kept)
    while True:
        degree = Counter(site for link in kept for site in links[link])
        hanging = {link for link in kept if min(degree[site] for site in links[link]) == 1}
        if not hanging:
            in_core = [int(link in kept) for link in range(len(links))]
            return in_core + [int(degree[site] > 0) for site in range(block.size)]
        kept -= hanging


def value(row, point):
    return sum(coefficient * point[v] for v, coefficient in row.coefficients.items()) - row.right


@given(blocks(), st.randoms(use_true_random=True))
@settings(max_examples=150)
def test_every_row_that_stands_holds_for_every_minimal_design(block, random):
    proof = Proof(block, random_proof(block, random))
    designs = list(map(set, designs_of(block)))
    for kept in (design for design in designs if not any(other < design for other in designs)):
        core = core_of(block, kept)
        assert value(proof.objective(), core) == len(kept)
        assert all(value(row, core) >= 0 for row in proof.rows)


@given(blocks(max_links=6), st.randoms(use_true_random=True))
@settings(max_examples=60)
def test_a_leaf_proves_the_least_lagrangian_over_its_case(block, random):
    listed = random_proof(block, random)
    proof = Proof(block, listed)
    free = list(proof.objective().coefficients)
    branch = random.choice(free)

    def leaf():
        chosen = random.choices(range(len(proof.rows)), k=6)
        return Leaf([(row, random.randint(1, 4)) for row in chosen], random.randint(1, 4))

    leaves = [leaf(), leaf()]

    def lagrangian(point):
        own = leaves[point[branch]]
        slack = sum(weight * value(proof.rows[row], point) for row, weight in own.terms)
        return ceil(value(proof.objective(), point) - Fraction(slack, own.scale))

    points = (dict(zip(free, values, strict=True)) for values in product((0, 1), repeat=len(free)))
    whole = Dual(listed.regions, listed.rows, [Branch(branch), *leaves])
    assert Proof(block, whole).bound() == min(map(lagrangian, points))
