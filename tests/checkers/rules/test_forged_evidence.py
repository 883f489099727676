"""The exact rules for the paper's evidence, and each engine alone, against false bounds."""

import pytest
from forging import blocks, confirm, proved, refused
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_blocks import block_of, designs_of, theta

from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import Cycle, IndependentSet, MarkedCuts, TerminalEars
from earwitness.checkers.rules.bounds import separated_pairs

SPOKES = block_of(theta(1, 1, 1, 1))  # 6 sites, and all 8 links are needed
TWO_PLAIN = block_of(theta(1, 1, 1, 1), [[2, 3]])  # 6 links do
LONG = block_of(theta(2, 2, 2))  # 8 sites, 9 links
MIXED = block_of(theta(2, 2, 2), [[2, 4, 6]])  # each 3-ear has one site of requirement 2
CHORDED = block_of([*theta(1, 1, 1, 1), (2, 3), (4, 5)])  # it has a ring through all 6 sites
SHORT_EARS = [[0, site, 1] for site in range(2, 6)]
LONG_EARS = [[0, site, site + 1, 1] for site in (2, 4, 6)]
SINGLE_CUTS = MarkedCuts([-1] * 4, [-1, -1, 0, 1, 2, 3])
ENGINES = pytest.mark.parametrize("engine", ["z3", "ortools"])


def ears(p1=(), p2=(), q1=(), q2=()):
    return TerminalEars(list(p1), list(p2), list(q1), list(q2))


TRUE = [
    (TWO_PLAIN, 6, Cycle()),
    (SPOKES, 8, IndependentSet([2, 3, 4, 5])),
    (SPOKES, 8, SINGLE_CUTS),
    (SPOKES, 8, ears(p2=SHORT_EARS)),
    (LONG, 9, ears(q2=LONG_EARS)),
    (MIXED, 9, ears(q2=LONG_EARS)),
    (
        block_of(theta(1, 1, 1, 1, 2), [[2, 3, 4]]),
        9,
        ears(p1=[[0, 5, 1]], p2=SHORT_EARS[:3], q1=[[0, 6, 7, 1]]),
    ),
    # The cuts {2}, {3}, {4} and {2, 3, 4, 0}: the outer one holds an inner one's neighbour.
    (
        block_of([(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4), (0, 5), (1, 5)]),
        8,
        MarkedCuts([-1, 0, 0, 0], [0, 0, 1, 2, 3, -1]),
    ),
]

FORGED = [
    (SPOKES, 8, IndependentSet([2, 3, 4, 4]), "independent-set: site 4 is repeated"),
    (CHORDED, 8, IndependentSet([2, 3, 4, 5]), "independent-set: the link between 2 and 3"),
    (TWO_PLAIN, 8, IndependentSet([2, 3, 4, 5]), "independent-set: site 4 has requirement 1"),
    (CHORDED, 8, SINGLE_CUTS, "marked-cuts: the link between 2 and 3 crosses two cuts"),
    (TWO_PLAIN, 8, SINGLE_CUTS, "marked-cuts: cut 2 separates no protected pair"),
    (CHORDED, 8, MarkedCuts([-1, 0, 1, 2], [-1, -1, 3, -1, -1, -1]), "crosses two cuts"),
    (CHORDED, 8, MarkedCuts([-1] * 4, [-1, -1, 0, -1, 1, -1]), "cut 2 separates no"),
    (CHORDED, 8, MarkedCuts([-1, 0, 0, 0], [0, 0, 1, 0, 2, 0]), "cut 0 separates no"),
    (SPOKES, 10, MarkedCuts([-1, 0, -1, -1, -1], [-1, -1, 1, 2, 3, 4]), "crosses two cuts"),
    (CHORDED, 8, ears(p2=[[0, 1]] * 4), "length of p2"),
    (CHORDED, 8, ears(p2=SHORT_EARS), "ears: the link between 2 and 3 joins two ears"),
    (TWO_PLAIN, 8, ears(p2=SHORT_EARS), "ears: the ear through 4 is not of class p2"),
    (CHORDED, 8, ears(p2=[[0, 2, 1]] * 4), "ears: site 2 is inside two ears"),
    (block_of(theta(2, 2, 2), [[2, 4]]), 9, ears(q2=LONG_EARS), "through 6 is not of class q2"),
    (TWO_PLAIN, 7, ears(p2=SHORT_EARS[:2], q1=[[0, 4, 1], [0, 5, 1]]), "length of q1"),
    (TWO_PLAIN, 7, ears(p2=SHORT_EARS[:2], q1=[[0, 4, 5, 1]], p1=[[0, 4, 1]]), "inside two"),
]


@pytest.mark.parametrize(("block", "bound", "evidence"), TRUE)
def test_true_evidence_proves_its_bound_and_no_more(block, bound, evidence):
    assert proved(block, evidence) == bound
    refused(block, bound + 1, evidence, f"bound: .* claims {bound + 1}, but .* proves {bound}")


@ENGINES
@pytest.mark.parametrize(("block", "bound", "evidence"), TRUE)
def test_an_engine_alone_confirms_a_true_bound_and_rejects_one_more(engine, block, bound, evidence):
    confirm(engine, block, bound, evidence)
    with pytest.raises(Rejection, match=engine):
        confirm(engine, block, bound + 1, evidence)


@pytest.mark.parametrize(("block", "bound", "evidence", "message"), FORGED)
def test_the_exact_rule_names_the_flaw(block, bound, evidence, message):
    refused(block, bound, evidence, message)


@ENGINES
@pytest.mark.parametrize(("block", "bound", "evidence", "message"), FORGED)
def test_an_engine_alone_rejects_forged_evidence(engine, block, bound, evidence, message):
    with pytest.raises(Rejection, match=engine):
        confirm(engine, block, bound, evidence)


@pytest.mark.parametrize(
    ("block", "evidence", "message"),
    [
        (SPOKES, IndependentSet([2, -1]), "range: there is no site -1"),
        (SPOKES, IndependentSet([6]), "range: there is no site 6"),
        (SPOKES, IndependentSet([0, 2]), "the link between 0 and 2 joins two of its sites"),
        (SPOKES, MarkedCuts([-1], [-1, -1, 0]), "do not form a tree"),
        (SPOKES, MarkedCuts([-1], [-1, -1, 0, -1, -1, -1, -1]), "do not form a tree"),
        (SPOKES, MarkedCuts([-1], [-1, -1, 0, 1, -1, -1]), "do not form a tree"),
        (SPOKES, MarkedCuts([-1], [-1, -1, 0, -2, -1, -1]), "do not form a tree"),
        (SPOKES, MarkedCuts([0], [-1, -1, 0, -1, -1, -1]), "do not form a tree"),
        (SPOKES, MarkedCuts([-2], [-1, -1, 0, -1, -1, -1]), "do not form a tree"),
        (SPOKES, MarkedCuts([1, 0], [-1, -1, 0, 1, -1, -1]), "do not form a tree"),
        (SPOKES, ears(p2=[[0, 2, 6]]), "range: there is no site 6"),
        (SPOKES, ears(p2=[[0, 2, 0]]), "no open path"),
        (SPOKES, ears(p2=[[]]), "no open path"),
        (SPOKES, ears(p1=[[0, 2, 1]]), "through 2 is not of class p1"),
        (SPOKES, ears(p2=[[0, 2, 3]]), "ears: the network has no link between 2 and 3"),
        (SPOKES, ears(q2=[[0, 2, 3, 1]]), "ears: the network has no link between 2 and 3"),
        (SPOKES, ears(p2=[[2, 0, 3], [0, 4, 1]]), "the link between 0 and 4 joins two ears"),
        (SPOKES, ears(p2=[[0, 4, 1], [2, 0, 3]]), "the link between 0 and 4 joins two ears"),
        (LONG, ears(p2=LONG_EARS), "length of p2"),
        (MIXED, ears(q1=LONG_EARS), "through 2 is not of class q1"),
    ],
)
def test_malformed_evidence_is_rejected_whatever_it_claims(block, evidence, message):
    refused(block, 0, evidence, message)


def random_cuts(block, random):
    parent = [random.choice([-1, cut - 1, random.randint(-1, cut - 1)]) for cut in range(5)]
    parent = parent[: random.randint(0, 5)]
    return MarkedCuts(parent, [random.randint(-1, len(parent) - 1) for _ in range(block.size)])


@given(blocks(), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_a_cut_separates_exactly_when_it_splits_a_group(block, random):
    cuts = random_cuts(block, random)
    inside = [set() for _ in cuts.parent]
    for site, cut in enumerate(cuts.innermost):
        while cut >= 0:
            inside[cut].add(site)
            cut = cuts.parent[cut]
    for sites, pair in zip(inside, separated_pairs(block, cuts), strict=True):
        split = [group for group in block.groups if 0 < len(sites & set(group)) < len(group)]
        if pair is None:
            assert not split
        else:
            assert (pair[0] in sites, pair[1] in sites) == (True, False)
            assert any(set(pair) <= set(group) for group in split)


@given(blocks(), st.randoms(use_true_random=True))
@settings(max_examples=60)
def test_no_rule_and_no_engine_accepts_more_than_the_optimum(block, random):
    optimum = len(next(designs_of(block)))

    def paths(length):
        return [random.sample(range(block.size), min(length, block.size)) for _ in range(2)]

    for evidence in (
        Cycle(),
        IndependentSet(random.choices(range(block.size), k=5)),
        random_cuts(block, random),
        ears(p1=paths(3), p2=paths(3), q2=paths(4)),
    ):
        assert proved(block, evidence) <= optimum
        for engine in ("z3", "ortools"):
            with pytest.raises(Rejection, match=engine):
                confirm(engine, block, optimum + 1, evidence)
