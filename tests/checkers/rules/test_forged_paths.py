"""Designs that meet a requirement for the first pairs that a checker would try, but not for all."""

from itertools import combinations

import oracle
import pytest
from forging import document_of, reason_for, verdict_of, with_design
from oracle import both_models
from sample_blocks import theta


def clique(*sites):
    return list(combinations(map(str, sites), 2))


def test_the_first_critical_site_may_be_the_one_that_fails():
    bow_tie = [*clique(0, 1, 2), *clique(0, 3, 4)]
    problem = oracle.problem_of([*bow_tie, (2, 3)], "site", all_pairs=True)
    assert reason_for(problem, with_design(problem, bow_tie)) == (
        "protected: one failure can separate '1' and '3'"
    )


@pytest.mark.parametrize("where_possible", [False, True])
def test_the_first_two_critical_sites_may_be_those_that_fail(where_possible):
    hinged = sorted({*clique(0, 1, 2, 3), *clique(0, 1, 4, 5)})
    problem = oracle.problem_of(
        [*hinged, (3, 4)], "site", critical=range(6), paths=3, where_possible=where_possible
    )
    assert reason_for(problem, with_design(problem, hinged)) == (
        "paths: '2' and '4' have only 2 disjoint paths"
    )


@both_models
@pytest.mark.parametrize("sites", [{"all_pairs": True}, {"critical": range(9)}])
def test_a_pair_that_is_lowered_excuses_no_other(survive, sites):
    links = [*clique(0, 1, 2, 3), ("3", "4"), *clique(4, 5, 6, 7)]
    problem = oracle.problem_of(links, survive, [8], paths=3, where_possible=True, **sites)
    found = verdict_of(problem, with_design(problem, links))
    assert (found.verdict, found.remarks.lowered) == (
        "verified",
        None if "all_pairs" in sites else 24,
    )
    assert reason_for(problem, with_design(problem, links[:-1])).startswith("paths: ")


def test_a_dropped_copy_is_a_dropped_link():
    links = [*[("0", "1")] * 3, ("1", "2"), *[("2", "3")] * 3]
    problem = oracle.problem_of(links, paths=3, parallel_links=True)
    assert verdict_of(problem, with_design(problem, links)).verdict == "verified"
    assert reason_for(problem, with_design(problem, links[:-1])).startswith("paths: '2' and '3'")


def test_a_site_with_no_link_has_no_path():
    problem = oracle.problem_of(
        clique(0, 1, 2, 3), "site", [4], pairs=[(0, 4, 3), (4, 3, 3)], where_possible=True
    )
    assert verdict_of(problem, with_design(problem, clique(0, 1, 2))).verdict == "rejected"
    assert verdict_of(problem, with_design(problem, clique(0, 1, 2, 3))).remarks.lowered == 2


@pytest.mark.parametrize(
    ("links", "requirement", "bound"),
    [
        (clique(0, 1, 2, 3), {"all_pairs": True, "paths": 3}, 6),
        (clique(0, 1, 2, 3, 4, 5), {"critical": range(4), "paths": 5}, 11),
        ([(0, 1)] * 5, {"all_pairs": True, "paths": 4, "parallel_links": True}, 4),
        (theta(1, 1, 1), {"critical": [0, 1], "paths": 3}, 5),
    ],
)
def test_the_degree_bound_is_half_the_needs(links, requirement, bound):
    problem = oracle.problem_of(links, **requirement)
    document = document_of(problem, "sparse") | {"blocks": []}
    assert verdict_of(problem, document, engines=["z3", "ortools"]).lower_bound == bound
    assert reason_for(problem, document | {"lower_bound": bound + 1}).startswith("bound: ")
