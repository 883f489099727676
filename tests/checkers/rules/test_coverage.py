"""A certificate against the requirement that its reader asks for."""

from dataclasses import replace
from itertools import combinations

import oracle
import pytest
from forging import document_of, reason_for, verdict_of, with_design
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_blocks import theta

from earwitness.certificates.problem import LINK_FAILURE, SITE_FAILURE, Problem

BOW = ["ab", "bc", "ac", "cd", "de", "ce"]
# Two cliques of four that share the sites 2 and 3: three paths by links, but two by sites.
CLIQUES = sorted({*combinations(range(4), 2), *combinations(range(2, 6), 2)})


def everything(problem):
    return with_design(problem, oracle.offered(problem))


@pytest.mark.parametrize(
    ("links", "requirement", "detail"),
    [
        (BOW, {"critical": "ae"}, "lowered to one path for 'a' and 'e'"),
        (BOW, {"pairs": ["ae"]}, "lowered to one path for 'a' and 'e'"),
        (CLIQUES, {"critical": [0, 5], "paths": 3}, "lowered below 3 paths for '0' and '5'"),
        (CLIQUES, {"pairs": [(0, 5, 3)]}, "lowered below 3 paths for '0' and '5'"),
    ],
)
@pytest.mark.parametrize("lenient", [False, True])
def test_a_requirement_that_was_lowered_below_the_one_asked(links, requirement, detail, lenient):
    made = oracle.problem_of(links, "site", where_possible=True, **requirement)
    asked = oracle.problem_of(links, "link", where_possible=lenient, **requirement)
    assert verdict_of(made, everything(made)).remarks.lowered == 1
    reason = reason_for(made, everything(made), asked=asked)
    assert reason == f"requirement: it was made for a weaker one, {detail}"


@pytest.mark.parametrize(
    ("links", "requirement"),
    [
        (CLIQUES, {"all_pairs": True, "pairs": [(0, 5, 3)]}),
        ([(0, 5), (0, 1), (1, 5)] * 2, {"all_pairs": True, "paths": 3, "parallel_links": True}),
    ],
)
def test_asking_every_pair_does_not_hide_a_lowered_one(links, requirement):
    made = oracle.problem_of(links, "site", where_possible=True, **requirement)
    reason = reason_for(made, everything(made), asked=replace(made, failures=LINK_FAILURE))
    assert "lowered below 3 paths" in reason


@pytest.mark.parametrize(
    ("links", "made_for", "asked_for"),
    [
        (CLIQUES, {"all_pairs": True, "paths": 3}, {}),
        (CLIQUES, {"all_pairs": True, "paths": 3, "parallel_links": True}, {}),
        (CLIQUES, {"all_pairs": True, "paths": 4}, {"paths": 3}),
        ([*CLIQUES, (5, 6)], {"critical": [0, 1, 6], "paths": 3}, {}),
        (theta(1, 1), {"critical": [0, 1], "paths": 3}, {}),
    ],
)
def test_a_requirement_that_was_lowered_no_further_than_the_one_asked(links, made_for, asked_for):
    made = oracle.problem_of(links, "site", where_possible=True, **made_for)
    asked = oracle.problem_of(links, "link", where_possible=True, **made_for | asked_for)
    assert verdict_of(made, everything(made), asked=asked).verdict == "verified"


def test_parallel_links_are_a_weaker_requirement_even_if_the_design_uses_none():
    made = oracle.problem_of([*BOW, "ab"], parallel_links=True)
    reason = reason_for(made, with_design(made, BOW), asked=oracle.problem_of([*BOW, "ab"]))
    assert reason.endswith("it counts repeated links as links that fail separately")


@given(oracle.problems(max_paths=3, max_sites=6, max_links=9), st.randoms(use_true_random=True))
@settings(max_examples=400)
def test_a_certificate_that_covers_has_no_design_that_fails_what_is_asked(made, random):
    requirement = made.demands
    change = random.choice(
        [
            {},
            {},
            {"where_possible": not requirement.where_possible},
            {"parallel_links": not made.offer.parallel_links},
            {"paths": random.randint(1, 3)},
            {"pairs": requirement.pairs[1:]},
        ]
    )
    parallel_links = change.pop("parallel_links", made.offer.parallel_links)
    asked = Problem(
        replace(made.offer, parallel_links=parallel_links),
        random.choice([LINK_FAILURE, LINK_FAILURE, SITE_FAILURE]),
        replace(requirement, **change),
    )
    if verdict_of(made, everything(made), asked=asked).verdict == "verified":
        links, own, wanted = oracle.offered(made), oracle.needs(made), oracle.needs(asked)
        for dropped in range(4):
            for design in combinations(links, max(0, len(links) - dropped)):
                if oracle.feasible(made, design, own):
                    assert oracle.feasible(asked, design, wanted)


@given(oracle.problems(max_sites=6, max_links=9), st.randoms(use_true_random=True))
@settings(max_examples=200)
def test_each_figure_is_true_of_the_readers_problem(asked, random):
    more = replace(asked.demands, all_pairs=random.random() < 0.7, paths=2)
    made = Problem(asked.offer, random.choice([asked.failures, SITE_FAILURE]), more)
    verdict = verdict_of(made, document_of(made, None), asked=asked)
    if verdict.verdict == "verified":
        optimum = oracle.optimum(asked)
        assert verdict.problem is asked
        assert (verdict.lower_bound or 0) <= optimum
        assert not verdict.optimal or verdict.cost == optimum


def test_a_bound_that_holds_for_the_reader_too_is_kept():
    ring = ["ab", "bc", "cd", "da", "ac"]
    made, asked = oracle.problem_of(ring, "site"), oracle.problem_of(ring, all_pairs=True)
    verdict = verdict_of(made, document_of(made), asked=asked)
    assert (verdict.optimal, verdict.formal, verdict.remarks.made_for.failures) == (
        True,
        True,
        SITE_FAILURE,
    )
