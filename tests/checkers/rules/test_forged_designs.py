"""Designs and obstacles with risk groups, safe parts and sources: true, and then just false."""

import pytest
from msgspec import structs
from wide import Oracle
from wide_forging import by_proved_checker, by_rules, certificate_of, problem_of

from earwitness.certificates.certificate import Obstacle
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import follows_from

K5 = "ab:1 ac:1 ad:1 ae:1 bc:1 bd:1 be:1 cd:1 ce:1 de:1"
TAILED = "ab:1 ac:1 bc:1 cd:1"
WHERE, EXCEPT = {"where_possible": True}, {"except_unavoidable": True}
BOW_TIE = {"pair": "ad2", "survive": "site", "safe": "c"}
FED = {"sources": "bc", "supply": "a"}

# A design, a problem for which it holds, what makes it fail, and the reason.
DESIGNS = {
    "a group": ("ab ac bc", {"pair": "ab2", "risks": ["ab ad"]}, {"risks": ["ab bc"]}, "'r0'"),
    "a group's site": ("ab ac bc", {"pair": "ab2", "risks": ["ab d"]}, {"risks": ["ab c"]}, "'r0'"),
    "a failed site asks nothing": (
        "ab ac bc",
        {"critical": "abc", "risks": ["ab ac a"]},
        {"risks": ["ab ac"]},
        "'r0' separates",
    ),
    "a safe link": ("ab", {"pair": "ab2", "safe": "ab"}, {"safe": "ac"}, "'a' and 'b' separates"),
    "a safe link in a group": ("ab", {"pair": "ab2", "safe": "ab"}, {"risks": ["ab"]}, "'r0'"),
    "a safe site": ("ab ac bc cd ce de", BOW_TIE, {"safe": "b"}, "site 'c' separates"),
    "a safe site in a group": ("ab ac bc cd ce de", BOW_TIE, {"risks": ["c"]}, "'r0' separates"),
    "any source": ("ab ac", FED, {"sources": "bd"}, "separates 'a' and the sources"),
    "a source fails": (
        "ab ac bc",
        {"sources": "b", "supply": "a", "survive": "site", "safe": "b"},
        {"safe": ""},
        "site 'b' separates",
    ),
    "sources are not one site": ("ab ac", FED | {"pair": "bc1"}, {"pair": "bc2"}, "'b' and 'c'"),
    "no path by the sources": (
        "ab cd",
        {"sources": "bc", "connect": "ad"},
        {"pair": "ad1"},
        "does not connect 'a' and 'd'",
    ),
    "a required site needs a source": (
        "ab",
        {"sources": "b", "connect": "ab"},
        {"sources": "c"},
        "does not connect 'a' and the sources",
    ),
    "a piece without a source": (
        "ab",
        {"links": "ab:1 bc:1 de:1", "sources": "e", "connect": "ab"},
        {"connect": "ac"},
        "does not connect 'a' and 'c'",
    ),
    "the rest of the way": (
        "ac cd",
        WHERE | {"links": TAILED, "sources": "a", "supply": "d"},
        EXCEPT | {"where_possible": False},
        "'a' and 'c' separates",
    ),
    "a group that is avoidable": (
        "ab ac bc",
        EXCEPT | {"pair": "ab2", "risks": ["ab ac ad ae"]},
        {"risks": ["ab ac ad"]},
        "'r0' separates",
    ),
    "a group excuses only whom it cuts off": (
        "ab bc cd ad",
        EXCEPT | {"critical": "abcd", "risks": ["ab ac ad ae"]},
        {"risks": ["ab ac ad ae bc"]},
        "'r0' separates 'b' and 'c'",
    ),
    "a pair that is not lowered": (
        "ab",
        WHERE | {"pair": "ab2", "risks": ["ab ac ad ae"]},
        {"risks": ["ab ac ad"]},
        "separates 'a' and 'b'",
    ),
    "three paths to the sources": (
        "ab ac ad bd",
        FED | {"paths": 3, "safe": "e"},
        {"survive": "site"},
        "have only 2 disjoint paths",
    ),
    "three paths over a safe link": (
        "ab ac ad bc bd be",
        {"critical": "abe", "paths": 3, "safe": "be"},
        {"paths": 4},
        "have only 3 disjoint paths",
    ),
    "three paths where possible": (
        "ab ac bc cd",
        WHERE | {"links": TAILED, "critical": "abcd", "paths": 3, "safe": "cd"},
        {"links": f"{TAILED} ad:1"},
        "have only 2 disjoint paths",
    ),
}


@pytest.mark.parametrize(("links", "truth", "change", "reason"), DESIGNS.values(), ids=DESIGNS)
def test_a_design(links, truth, change, reason):
    design = tuple(map(tuple, links.split()))
    problem, other = (problem_of(**{"links": K5} | truth | each) for each in ({}, change))
    true, false = certificate_of(problem, design=design), certificate_of(other, design=design)
    assert by_rules(problem, true).verdict == "verified"
    assert by_proved_checker(problem, true)
    oracle = Oracle(other)
    assert not oracle.holds(oracle.design_of(design))
    assert reason in by_rules(other, false).reason
    assert not by_proved_checker(other, false)
    assert not follows_from(Claim.of(other, design), hints_for(Claim.of(problem, design), None))


COPIES = {"links": "ab:1 ab:2 ab:9", "pair": "ab2", "risks": ["ab0 ab1"]}
TWICE = (("a", "b"), ("b", "a"))


@pytest.mark.parametrize(
    ("change", "copies", "reason"),
    [
        ({}, None, "protected: the failure of the risk group 'r0'"),
        ({}, (1, 0), "protected: the failure of the risk group 'r0'"),
        ({}, (2, 2), "design: a copy of the link between 'a' and 'b' is repeated"),
        ({"safe": "ab2"}, (2, 2), "design: a copy of the link between 'a' and 'b' is repeated"),
        ({}, (0, 3), "design: the network has no copy 3"),
        ({"safe": "ab2"}, (2, 3), "design: the network has no copy 3"),
        ({"existing": [("a", "b")]}, (1, 2), "design: it lacks the existing link"),
    ],
)
def test_the_copies_of_a_design(change, copies, reason):
    problem = problem_of(**COPIES | change)
    true = certificate_of(problem, design=TWICE, design_copies=(0, 2))
    assert by_rules(problem, true).cost == (9 if "existing" in change else 10)
    assert by_proved_checker(problem, true)
    assert not by_proved_checker(problem, true, cost=3)  # as if it kept the first copies
    false = certificate_of(problem, design=TWICE, **{"design_copies": copies} if copies else {})
    assert by_rules(problem, false).reason.startswith(reason)
    hints = hints_for(Claim.of(problem, TWICE, copies=(0, 2)), None)
    assert not any(follows_from(Claim(problem, TWICE, n, copies=copies), hints) for n in range(19))


def test_copies_are_named_only_where_they_differ_in_more_than_cost():
    problem = problem_of(**COPIES | {"risks": []})
    certificate = certificate_of(problem, design=TWICE, design_copies=(0, 2))
    assert by_rules(problem, certificate).reason.startswith("design: copies are named only with")


def blocked(pair, sites="", links="", risks=()):
    ends = pair[0], pair[1:] or None
    return Obstacle(ends, tuple(sites), tuple(map(tuple, links.split())), tuple(risks))


RING = {"links": "ab:1 ac:1 bc:1"}
BY_GROUP, GROUPED = blocked("ab", risks=["r0"]), RING | {"pair": "ab2", "risks": ["ab ac"]}
BY_SITE, LOAD = blocked("a", "b"), RING | {"sources": "b", "supply": "a", "survive": "site"}
BY_LINK, TAIL = blocked("d", links="cd"), {"links": TAILED, "sources": "a", "supply": "d"}

# An obstacle, a problem that it rules out, what makes that feasible, and the reason.
OBSTACLES = {
    "a smaller group": (BY_GROUP, GROUPED, {"risks": ["ac"]}, "does not separate"),
    "a group with an end": (BY_GROUP, GROUPED, {"risks": ["ab ac a"]}, "are no failure"),
    "one path": (BY_GROUP, GROUPED, {"pair": "ab1"}, "need not survive 1 failures"),
    "where possible": (BY_GROUP, GROUPED, WHERE, "can be met"),
    "unavoidable": (BY_GROUP, GROUPED, EXCEPT, "can be met"),
    "a safe source": (BY_SITE, LOAD, {"safe": "b"}, "are no failure"),
    "only links fail": (BY_SITE, LOAD, {"survive": "link"}, "are no failure"),
    "another source": (BY_SITE, LOAD, {"sources": "bc"}, "does not separate"),
    "no supply": (BY_SITE, LOAD, {"supply": "", "connect": "a"}, "need not survive"),
    "a source itself": (BY_LINK, TAIL, {"sources": "ad"}, "need not survive"),
    "a safe link": (BY_LINK, TAIL, {"safe": "cd"}, "does not separate"),
    "a second copy": (BY_LINK, TAIL, {"links": f"{TAILED} cd:1"}, "need not survive 2 failures"),
    "a safe copy": (
        BY_LINK,
        TAIL | {"links": "ac:1 cd:1 cd:1", "sources": "c", "survive": "site", "safe": "c"},
        {"safe": "c cd1"},
        "does not separate",
    ),
    "a source in its piece": (
        blocked("a"),
        {"links": "ab:1 cd:1", "sources": "c", "supply": "a", "paths": 1},
        {"sources": "bc"},
        "does not separate",
    ),
}


@pytest.mark.parametrize(
    ("obstacle", "truth", "change", "reason"), OBSTACLES.values(), ids=OBSTACLES
)
def test_an_obstacle(obstacle, truth, change, reason):
    problem, other = problem_of(**truth), problem_of(**truth | change)
    true, false = (certificate_of(each, obstacle=obstacle) for each in (problem, other))
    assert by_rules(problem, true).verdict == "infeasible"
    assert by_proved_checker(problem, true)
    assert Oracle(other).optimum() is not None
    assert reason in by_rules(other, false).reason
    assert not by_proved_checker(other, false)
    assert not follows_from(Claim(other, None), hints_for(Claim(problem, None), true))


def test_an_obstacle_names_only_groups_that_exist():
    problem = problem_of(**GROUPED)
    certificate = certificate_of(problem, obstacle=structs.replace(BY_GROUP, risks=("r1",)))
    assert by_rules(problem, certificate).reason == "obstacle: there is no risk group 'r1'"
