"""A proof about the whole network that is true of one problem, and false of a slightly other one.

Each pair differs in one condition of a rule, so each checker must have that condition.
"""

from dataclasses import replace

import pytest
from msgspec import structs
from wide import Oracle
from wide_forging import by_proved_checker, by_rules, certificate_of, problem_of

from earwitness.certificates.certificate import BlockBound
from earwitness.certificates.evidence import (
    Branch,
    Cycle,
    Leaf,
    Limit,
    Reach,
    Region,
    Rounded,
    Spared,
    Whole,
)
from earwitness.checkers.rules.wide.whole import WholeProof

A, B, C, D, E = range(5)
STAR = "ab:10 ac:20 ad:40 bc:0 bd:0 cd:0"  # only the links at a cost anything
TRIANGLE = "ab:10 ac:20 bc:0"
NEAR_C = "ac:0 ab:10 bc:20"
BOW_TIE = "ab:0 ac:0 bc:0 bd:0 be:0 de:0 cd:10"  # which needs cd only if b can fail


def one_row(row, multiplier, inside=(A,), roots=()):
    return Whole(list(roots), [Region(list(inside), [])], [row], [Leaf([(0, multiplier)], 1)])


def two_paths(partner, inside=(A,)):
    """The two cheapest links that leave cost 10 and 20."""
    return one_row(Spared(0, A, partner, 2), 20, inside), 30


WITHOUT_LINK = one_row(Spared(0, A, B, 2, links=[0]), 20), 20
WITHOUT_SITE = one_row(Spared(0, D, A, 2, sites=[B]), 10, (D, E)), 10
WITHOUT_GROUP = one_row(Spared(0, A, B, 2, risks=[0]), 40), 40
UNFED_WITHOUT_GROUP = one_row(Spared(0, A, None, 2, risks=[0]), 40), 40

PAIR = {"links": STAR, "pair": "ab2"}
SUPPLY = {"links": STAR, "sources": "b", "supply": "a"}
DUCT = {"risks": ["ab ac"]}
SITES = {"links": BOW_TIE, "pair": "ad2", "survive": "site"}
WHERE, EXCEPT = {"where_possible": True}, {"except_unavoidable": True}
FORK = {"links": "ab:10 ac:20", "sources": "bc", "supply": "a"}
LESS = "but its evidence proves"

# The proof and its bound, a problem of which it is true, what makes it false, and the reason.
CASES = {
    "fewer paths": (two_paths(B), PAIR, {"pair": "ab1"}, "are not asked 2 paths"),
    "another pair": (two_paths(B), PAIR, {"pair": "bc2"}, "are not asked 2 paths"),
    "not critical": (two_paths(B), {"links": STAR, "critical": "ab"}, {"critical": "bc"}, "asked"),
    "not to be supplied": (two_paths(None), SUPPLY, {"supply": "c"}, "are not asked 2 paths"),
    "one path to the sources": (two_paths(None), SUPPLY, {"paths": 1}, "are not asked 2 paths"),
    "a source is no partner": (
        two_paths(B),
        PAIR,
        {"pair": None, "sources": "b", "connect": "a"},
        "are not asked 2 paths",
    ),
    "a source on its side": (
        two_paths(None, (A, C)),
        SUPPLY | {"links": NEAR_C},
        {"sources": "bc"},
        "are not separated",
    ),
    "a source outside, on its side": (
        two_paths(None, (B,)),
        SUPPLY | {"links": NEAR_C},
        {"sources": "bc"},
        "are not separated",
    ),
    "a safe link counts double": (two_paths(B), PAIR, {"safe": "ab"}, LESS),
    "a safe link does not fail": (WITHOUT_LINK, PAIR, {"safe": "ab"}, "link 0 cannot fail"),
    "copies fail apart": (
        WITHOUT_LINK,
        {"links": f"ab:5 {STAR}", "pair": "ab2", "survive": "site"},
        {"survive": "link"},
        LESS,
    ),
    "a safe copy is spared": (
        WITHOUT_LINK,
        {"links": f"ab:5 {STAR}", "pair": "ab2", "survive": "site"},
        {"safe": "ab1"},
        LESS,
    ),
    "only links fail": (WITHOUT_SITE, SITES, {"survive": "link"}, "site 1 cannot fail"),
    "a safe site does not fail": (WITHOUT_SITE, SITES, {"safe": "b"}, "site 1 cannot fail"),
    "no such group": (WITHOUT_GROUP, PAIR | DUCT, {"risks": []}, "risk 0 cannot fail"),
    "a smaller group": (WITHOUT_GROUP, PAIR | DUCT, {"risks": ["ab"]}, LESS),
    "a group's site": (WITHOUT_GROUP, PAIR | {"risks": ["ab c"]}, {"risks": ["ab d"]}, LESS),
    "a group takes the site": (WITHOUT_GROUP, PAIR | DUCT, {"risks": ["a"]}, "ask nothing once"),
    "a group takes the partner": (WITHOUT_GROUP, PAIR | DUCT, {"risks": ["ac b"]}, "ask nothing"),
    "a group takes the load": (UNFED_WITHOUT_GROUP, SUPPLY | DUCT, {"risks": ["a"]}, "ask nothing"),
    "lowered by a bridge": (
        two_paths(D),
        WHERE | {"links": f"{TRIANGLE} cd:0", "pair": "ad2", "safe": "cd"},
        {"safe": ""},
        "do not have 2 paths",
    ),
    "lowered by a group": (
        two_paths(B),
        WHERE | PAIR | DUCT,
        {"risks": ["ab ac ad"]},
        "do not have 2 paths",
    ),
    "supply lowered by a group": (
        two_paths(None),
        WHERE | SUPPLY | DUCT,
        {"risks": ["b"]},
        "do not have 2 paths",
    ),
    "an unavoidable group": (
        WITHOUT_GROUP,
        EXCEPT | PAIR | DUCT,
        {"risks": ["ab ac bd cd"]},
        "do not survive the risk group 'r0'",
    ),
    "an unavoidable loss of supply": (
        UNFED_WITHOUT_GROUP,
        EXCEPT | SUPPLY | DUCT,
        {"risks": ["ac b"]},
        "do not survive the risk group 'r0'",
    ),
    "apart in the network": (
        two_paths(D),
        EXCEPT | {"links": f"{TRIANGLE} cd:0 de:0", "pair": "ad2"},
        {"links": f"{TRIANGLE} de:0"},
        "are not connected even in the network",
    ),
    "a bridge is sturdy": (
        two_paths(B),
        EXCEPT | {"links": TRIANGLE, "pair": "ab2"},
        {"links": "ab:10 ac:20"},
        LESS,
    ),
    "a bridge to one source": (two_paths(None), EXCEPT | FORK, {"sources": "b"}, LESS),
    "no way round by the sources": (
        two_paths(B),
        EXCEPT | FORK | {"links": TRIANGLE, "pair": "ab2", "supply": ""},
        {"links": "ab:10 ac:20"},
        LESS,
    ),
    "copies are one bridge": (
        two_paths(B),
        EXCEPT | {"links": "ab:10 ab:20", "pair": "ab2"},
        {"survive": "site"},
        LESS,
    ),
    "nothing to reach": (
        (one_row(Reach(0), 5, roots=[B]), 10),
        {"links": STAR, "connect": "ab"},
        {"connect": "bc"},
        "separates no pair",
    ),
    "nothing to reach outside": (
        (one_row(Reach(0), 5, (B, C, D)), 10),
        {"links": STAR, "sources": "b", "connect": "a"},
        {"connect": "c"},
        "separates no pair",
    ),
    "a root that is not required": (
        (one_row(Reach(0), 5, roots=[B]), 10),
        {"links": STAR, "connect": "ab"},
        {"connect": "a"},
        "the root 'b' is not a required site",
    ),
    "a root on each side": (
        (one_row(Reach(0), 5, (A, C)), 10),
        {"links": NEAR_C, "sources": "b", "connect": "a"},
        {"sources": "bc"},
        "needs all roots on one side",
    ),
    "no root in its piece": (
        (one_row(Reach(0), 5, roots=[D]), 10),
        {"links": "ab:10 bc:0 cd:0", "connect": "ad"},
        {"links": "ab:10 cd:0"},
        "separates no pair",
    ),
}


def assert_refused(problem, whole, bound, reason):
    assert Oracle(problem).optimum() < bound
    certificate = certificate_of(problem, bound, whole=whole)
    assert reason in by_rules(problem, certificate).reason
    assert not by_proved_checker(problem, certificate)


@pytest.mark.parametrize(("proof", "truth", "change", "reason"), CASES.values(), ids=CASES)
def test_each_condition(proof, truth, change, reason):
    (whole, bound), problem = proof, problem_of(**truth)
    certificate = certificate_of(problem, bound, whole=whole)
    assert by_rules(problem, certificate).lower_bound == bound
    assert by_proved_checker(problem, certificate)
    assert_refused(problem_of(**truth | change), whole, bound, reason)


@pytest.mark.parametrize(
    ("row", "inside", "reason"),
    [
        (Spared(0, A, B, 2), (A, B, C, D), "are not separated"),
        (Spared(0, A, B, 2), (), "are not separated"),
        (Spared(0, A, A, 2), (A,), "are not asked 2 paths"),
        (Spared(0, A, None, 2), (A,), "are not asked 2 paths"),
        (Spared(0, A, B, 3), (A,), "are not asked 3 paths"),
        (Spared(0, A, B, 0), (A,), "are not asked 0 paths"),
        (Spared(0, A, B, 2, links=[0, 1]), (A,), "need not survive 2 failures"),
        (Spared(0, A, B, 2, links=[0], sites=[C]), (A,), "need not survive 2 failures"),
        (Spared(0, A, B, 2, sites=[A]), (A,), "ask nothing once site 'a' fails"),
        (Spared(0, A, B, 2, sites=[B]), (A, C, D), "ask nothing once site 'b' fails"),
        (Spared(0, A, B, 2, links=[6]), (A,), "link 6 cannot fail"),
        (Spared(0, E, B, 2), (A,), "there is no site 4"),
        (Reach(0), (A,), "needs all roots on one side"),
    ],
)
def test_a_row_that_is_true_of_no_such_problem(row, inside, reason):
    problem = problem_of(**PAIR, survive="site", safe="cd")
    assert_refused(problem, one_row(row, 40, inside), 40, reason)


def test_spurs_count_both_ways_unless_the_partner_is_a_root():
    """The one design is a spur from a to b. The second row would have it point to a as well."""
    rows = [Reach(0), Spared(0, A, B, 1)]
    whole = Whole([A], [Region([B], [])], rows, [Leaf([(0, 5), (1, 5)], 1)])
    assert_refused(problem_of("ab:10", pair="ab1"), whole, 15, f"{LESS} 10")


# Any two of three links, by cases. The second row is the first with the limit of link 1, halved.
BRANCHED = Whole(
    [],
    [Region([A], [])],
    [Spared(0, A, B, 2), Limit(1), Rounded([(0, 2), (1, 2)], 2)],
    [Branch(0), Leaf([(2, 40)], 1), Leaf([(0, 20)], 1)],
)


@pytest.mark.parametrize(
    ("change", "bound", "reason"),
    [
        ({}, 31, f"bound: it states 31, {LESS} 30"),
        ({"tree": BRANCHED.tree[:2]}, 40, "branch: a case has no proof"),
        ({"tree": []}, 40, "branch: a case has no proof"),
        ({"tree": [Branch(0), *BRANCHED.tree[1:2] * 2]}, 40, LESS),
        ({"rows": [Rounded([(0, 2)], 1), *BRANCHED.rows[1:]]}, 40, "there is no earlier row 0"),
    ],
)
def test_the_tree_and_the_other_rows(change, bound, reason):
    problem = problem_of(**PAIR, safe="cd")
    true = certificate_of(problem, 30, whole=BRANCHED)
    assert by_rules(problem, true, None).remarks.engines == ["networkx", "z3", "ortools"]
    assert by_proved_checker(problem, true)
    assert_refused(problem, structs.replace(BRANCHED, **change), bound, reason)


def test_a_bound_needs_a_proof_about_the_whole_network():
    problem = problem_of(**PAIR, safe="ab")
    assert by_proved_checker(problem, certificate_of(problem, 0))
    blocks = [BlockBound(list("abcd"), 30, Cycle())]
    for parts, reason in [
        ({}, f"{LESS} 0"),
        ({"blocks": blocks}, "with no block or degree"),
        ({"degrees": [("a", "b", 2)]}, "with no block or degree"),
    ]:
        certificate = certificate_of(problem, 30, **parts)
        assert reason in by_rules(problem, certificate).reason
        assert not by_proved_checker(problem, certificate)


@pytest.mark.parametrize("engine", ["z3", "ortools"])
@pytest.mark.parametrize("case", ["a safe site does not fail", "no such group", "nothing to reach"])
def test_each_engine_catches_a_bound_that_the_rows_do_not_give(monkeypatch, engine, case):
    (whole, bound), truth, *_ = CASES[case]
    problem = problem_of(**truth | {"links": f"{truth['links']} yz:1"})
    assert by_rules(problem, certificate_of(problem, bound, whole=whole), [engine]).lower_bound
    monkeypatch.setattr(WholeProof, "bound", lambda _: bound + 1)
    overstated = certificate_of(problem, bound + 1, whole=whole)
    assert by_rules(problem, overstated).lower_bound == bound + 1
    assert by_rules(problem, overstated, [engine]).reason.startswith(f"{engine}: ")


def test_a_wrong_row_fools_three_engines_and_not_the_proved_checker(monkeypatch):
    real = WholeProof._spared
    monkeypatch.setattr(WholeProof, "_spared", lambda *each: replace(real(*each), right=3))
    problem = problem_of(**PAIR, safe="cd")
    certificate = certificate_of(problem, 50, whole=two_paths(B)[0])
    fooled = by_rules(problem, certificate, None)
    assert (fooled.lower_bound, len(fooled.remarks.engines)) == (50, 3)
    assert not by_proved_checker(problem, certificate)
