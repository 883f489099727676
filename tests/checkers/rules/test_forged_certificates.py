"""Whole certificates, tampered with rule by rule."""

from itertools import combinations

import oracle
import pytest
from forging import document_of, reason_for, verdict_of, with_design
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_blocks import theta

from earwitness.checkers.opinions import consulting as opinions
from earwitness.checkers.opinions import engines
from earwitness.checkers.rules import sums

# Four spokes between 0 and 1, a triangle at 1, and a bridge from it: 12 links, all needed.
LINKS = [*theta(1, 1, 1, 1), (1, 6), (6, 7), (1, 7), (7, 8)]
PROBLEM = oracle.problem_of(LINKS)
WHEEL = [*((site, site % 5 + 1) for site in range(1, 6)), *((0, site) for site in range(1, 6))]


@pytest.fixture
def document():
    """Its evidence is spelled out, so that it does not move with the solvers."""
    spokes = {"kind": "independent-set", "sites": [2, 3, 4, 5]}
    return document_of(PROBLEM) | {
        "lower_bound": 12,
        "blocks": [
            {"sites": list("012345"), "bound": 8, "evidence": spokes},
            {"sites": list("167"), "bound": 3, "evidence": {"kind": "cycle"}},
        ],
    }


def test_the_untouched_certificate_is_verified_by_all_engines(document):
    found = verdict_of(PROBLEM, document, engines=None)
    assert (found.verdict, found.kept, found.lower_bound) == ("verified", 12, 12)
    assert (found.remarks.engines, found.remarks.components) == (["networkx", "z3", "ortools"], 1)


@pytest.mark.parametrize(
    ("drop", "add", "message"),
    [
        (["0", "2"], None, "protected: one failure can separate '0' and '2'"),
        (["6", "7"], None, "protected: one failure can separate '0' and '6'"),
        (["7", "8"], None, "connected: the design does not connect '7' and '8'"),
        (None, ["2", "3"], "design: the network has no link between '2' and '3'"),
        (None, ["8", "8"], "design: the network has no link between '8' and '8'"),
        (None, ["0", "02"], "design: site '02' is not in the network"),
        (None, ["2", "0"], "design: the link between '0' and '2' is repeated"),
    ],
)
def test_a_missing_or_foreign_link(document, drop, add, message):
    design = [link for link in [*document["design"], add] if link not in (drop, None)]
    assert reason_for(PROBLEM, document | {"design": design}) == message


@pytest.mark.parametrize("stated", [11, 13])
def test_a_total_that_the_blocks_do_not_give(document, stated):
    reason = reason_for(PROBLEM, document | {"lower_bound": stated})
    assert reason == f"bound: it states {stated}, but its parts give 12"


def test_a_raised_block_bound(document):
    document["blocks"][1]["bound"] += 1
    reason = reason_for(PROBLEM, document | {"lower_bound": 13})
    assert reason == "bound: the block of '1' and '6' claims 4, but its evidence proves 3"


@pytest.mark.parametrize("engine", ["z3", "ortools"])
def test_an_engine_catches_what_a_broken_exact_rule_lets_through(document, engine, monkeypatch):
    monkeypatch.setattr(sums, "check_bound", lambda *_: None)
    document["blocks"][1]["bound"] += 1
    larger = with_design(PROBLEM, oracle.offered(PROBLEM)) | {"blocks": document["blocks"][1:2]}
    larger["lower_bound"] += 2  # beyond the forest
    reason = reason_for(PROBLEM, larger, engines=[engine], formal=False)
    assert reason == f"{engine}: fewer links satisfy the constraints of the block of '1' and '6'"
    assert "smaller than the bound" in reason_for(PROBLEM, document | {"lower_bound": 13})


@pytest.mark.parametrize("sites", ["167", "761", "16", "78", "1678", "", "0123"])
def test_a_block_that_is_counted_twice_or_is_none(document, sites):
    document["blocks"].append(
        {"sites": list(sites), "bound": len(sites), "evidence": {"kind": "cycle"}}
    )
    assert reason_for(PROBLEM, document | {"lower_bound": 13}).startswith("block: ")


@pytest.mark.parametrize("change", [{"critical": ["2", "3"]}, {"all_pairs": True, "paths": 1}])
def test_a_block_with_no_protected_pair_needs_no_cycle(document, change):
    forged = document | {"requirement": change, "blocks": document["blocks"][1:], "lower_bound": 9}
    assert reason_for(PROBLEM, forged).startswith("block: the block of '1' and '6'")


def test_the_blocks_are_those_of_the_network_and_not_of_the_design():
    # The design's triangle is a block of the design alone.
    problem = oracle.problem_of([(0, 1), (1, 2), (0, 2), (2, 3), (0, 3)], critical=[0, 1])
    forged = with_design(problem, ["01", "12", "02", "23"]) | {"lower_bound": 4}
    block = {"sites": list("0123"), "bound": 4, "evidence": {"kind": "cycle"}}
    assert verdict_of(problem, forged | {"blocks": [block]}).verdict == "verified"
    block |= {"sites": list("012"), "bound": 3}
    assert reason_for(problem, forged | {"blocks": [block]}).startswith("block: ")


@pytest.mark.parametrize(
    "other", [[*LINKS, (2, 3)], [*LINKS, (9, 9)], [*LINKS[:-1], (7, 9)], [*LINKS[:-1], (6, 8)]]
)
def test_another_network(document, other):
    reason = reason_for(oracle.problem_of(other), document)
    assert reason == "network: the certificate was made for another network"


def test_repeats_change_the_network_only_where_they_count(document):
    doubled = oracle.problem_of([*LINKS, (8, 7)], parallel_links=True)
    assert verdict_of(doubled, document).verdict == "verified"
    assert verdict_of(doubled, document_of(doubled)).kept == 13
    assert reason_for(PROBLEM, document_of(doubled)).startswith("network: ")


@pytest.mark.parametrize(
    "requirement",
    [{"critical": ["0", "9"]}, {"pairs": [["9", "0", 2]]}, {"pairs": [["0", "0", 2]]}],
)
def test_a_requirement_that_does_not_fit_the_network(document, requirement):
    assert reason_for(PROBLEM, document | {"requirement": requirement}).startswith("requirement: ")


@pytest.mark.parametrize("stated", ["2", "1", None])
def test_a_guarantee_that_is_not_the_solvers(document, stated):
    assert reason_for(PROBLEM, document | {"guarantee": stated}).startswith("guarantee: dfs does")


def test_a_design_past_its_guarantee():
    problem = oracle.problem_of(WHEEL)
    everything = document_of(problem) | {"design": [list(link) for link in oracle.offered(problem)]}
    assert reason_for(problem, everything) == "guarantee: 10 links are more than 3/2 times 6"
    assert verdict_of(problem, everything | {"design": everything["design"][1:]}).kept == 9
    assert verdict_of(problem, everything | {"solver": "mine", "guarantee": "5/3"}).kept == 10
    assert "guarantee" in reason_for(problem, everything | {"solver": "mine", "guarantee": "8/5"})


@pytest.mark.parametrize(
    ("made", "asked"),
    [
        ({}, {"survive": "site"}),
        ({"critical": [1, 2]}, {}),
        ({"critical": [1, 2]}, {"critical": [1, 2, 3]}),
        ({"critical": [1, 2], "pairs": [(2, 3)]}, {"pairs": [(1, 3)]}),
        ({"pairs": [(1, 2), (3, 4, 1)]}, {"pairs": [(3, 4)]}),
        ({"pairs": [(1, 2)]}, {"pairs": [(1, 2), (3, 4)]}),
        ({"pairs": [(1, 2)]}, {"pairs": [(1, 2, 1), (3, 4)]}),
        ({"critical": [1, 2], "paths": 1}, {"critical": [1, 2]}),
        ({"all_pairs": True}, {"critical": [1, 2], "paths": 3}),
    ],
)
def test_a_weaker_requirement_even_if_the_design_would_do(made, asked):
    problem = oracle.problem_of(WHEEL, **made)
    document = with_design(problem, oracle.offered(problem))
    reason = reason_for(problem, document, asked=oracle.problem_of(WHEEL, **asked))
    assert reason.startswith("requirement: it was made for")


@pytest.mark.parametrize(
    ("links", "made", "asked"),
    [
        (LINKS, {}, {"all_pairs": True}),
        (LINKS, {"survive": "site"}, {"survive": "site", "critical": [0, 6]}),
        ([*LINKS, (9, 10)], {}, {"pairs": [(0, 9, 1)]}),
        ([*LINKS, (7, 8)], {"parallel_links": True}, {}),
        ([*LINKS, (7, 8)], {}, {"parallel_links": True}),
        (LINKS, {"paths": 3}, {"pairs": [(2, 3, 3)]}),
    ],
)
def test_a_requirement_that_the_design_does_not_meet(links, made, asked):
    problem = oracle.problem_of(links, **made)
    document = document_of(problem, "sparse")
    reason = reason_for(problem, document, asked=oracle.problem_of(links, **asked))
    assert reason.startswith("requirement: it was made for a weaker one")


@pytest.mark.parametrize(
    "asked", [{}, {"critical": [0, 6]}, {"survive": "site", "pairs": [(2, 3), (0, 8, 1)]}]
)
def test_a_stronger_requirement_covers_a_weaker_one(asked):
    problem = oracle.problem_of(LINKS, "site")
    found = verdict_of(problem, document_of(problem), asked=oracle.problem_of(LINKS, **asked))
    assert found.verdict == "verified"


@pytest.mark.parametrize(
    ("made", "asked"),
    [
        ({"critical": [1, 2], "pairs": [(1, 3), (2, 3)]}, {"critical": [1, 2, 3]}),
        ({"pairs": [(1, 2)]}, {"pairs": [(2, 1), (3, 4, 1)]}),
    ],
)
def test_listed_pairs_cover_the_same_pairs_in_another_form(made, asked):
    problem = oracle.problem_of(WHEEL, **made)
    found = verdict_of(problem, document_of(problem), asked=oracle.problem_of(WHEEL, **asked))
    assert found.verdict == "verified"


@pytest.mark.parametrize(
    ("problem", "pair", "sites", "links", "message"),
    [
        ({"all_pairs": True}, "08", "", [], "it does not separate '0' and '8'"),
        ({"all_pairs": True}, "07", "", ["78"], "it does not separate '0' and '7'"),
        ({"all_pairs": True}, "02", "", ["02", "12"], "need not survive 2 failures"),
        ({"all_pairs": True}, "06", "1", [], "its sites are no failure"),
        ({"all_pairs": True}, "88", "", [], "need not survive 0 failures"),
        ({"all_pairs": True}, "09", "", [], "'9' is not in the network"),
        ({"all_pairs": True}, "08", "", ["08"], "the network has no link between '0' and '8'"),
        ({"all_pairs": True, "paths": 1}, "08", "", ["78"], "need not survive 1 failures"),
        ({"critical": [0, 7]}, "08", "", ["78"], "need not survive"),
        ({"critical": [0, 7]}, "80", "", ["78"], "need not survive"),
        ({}, "08", "", ["78"], "only where possible can be met"),
        ({"all_pairs": True, "survive": "site"}, "02", "0", [], "its sites are no failure"),
        ({"all_pairs": True, "survive": "site"}, "02", "2", [], "its sites are no failure"),
        ({"all_pairs": True, "survive": "site"}, "02", "1", ["02"], "need not survive 2"),
        ({"all_pairs": True, "survive": "site"}, "02", "9", [], "'9' is not in the network"),
        ({"all_pairs": True, "parallel_links": True}, "08", "", ["78"], "need not survive 2"),
    ],
)
def test_a_false_obstacle(problem, pair, sites, links, message):
    problem = oracle.problem_of([*LINKS, (7, 8)], **problem)
    obstacle = {"pair": list(pair), "sites": list(sites), "links": list(map(list, links))}
    forged = with_design(problem, []) | {"obstacle": obstacle, "lower_bound": 0}
    reason = reason_for(problem, forged)
    assert reason.startswith("obstacle: ")
    assert message in reason


def test_an_obstacle_stands_alone_and_only_for_its_own_requirement(document):
    problem = oracle.problem_of(LINKS, all_pairs=True)
    infeasible = document_of(problem)
    assert verdict_of(problem, infeasible).verdict == "infeasible"
    claims = document | {"degrees": [["0", "1", 2]]}
    for key in ("design", "blocks", "degrees", "lower_bound"):
        assert "not both" in reason_for(problem, infeasible | {key: claims[key]})
    assert "obstacle" in reason_for(problem, infeasible, asked=PROBLEM)
    lenient = infeasible | {"requirement": document["requirement"]}
    assert "obstacle" in reason_for(problem, lenient, asked=problem)


@pytest.mark.parametrize(
    ("requirement", "degree"),
    [
        ({"critical": [0, 1], "paths": 3}, ["0", "1", 4]),
        ({"critical": [0, 1], "paths": 3}, ["2", "1", 1]),
        ({"critical": [0, 1], "paths": 3}, ["0", "0", 3]),
        ({"critical": [0, 1], "paths": 3}, ["0", "9", 3]),
        ({"paths": 4}, ["9", "1", 3]),
        ({"paths": 4}, ["1", "9", 3]),
        ({"paths": 4}, ["9", "0", 3]),
        ({"paths": 4}, ["0", "9", 3]),
        ({"paths": 4}, ["0", "1", 4]),
    ],
)
def test_a_degree_that_is_not_needed(requirement, degree):
    problem = oracle.problem_of(WHEEL, **requirement)
    forged = document_of(problem, "sparse") | {"degrees": [degree]}
    assert reason_for(problem, forged).startswith(f"degrees: {degree[0]!r} does not need")


@pytest.mark.parametrize("engine", [None, "z3", "ortools"])
def test_a_raised_degree_bound(engine, monkeypatch):
    problem = oracle.problem_of(combinations(range(5), 2), all_pairs=True, paths=3)
    document = document_of(problem, "sparse")
    found = verdict_of(problem, document, engines=None)
    assert (found.lower_bound, found.remarks.engines) == (8, ["networkx", "z3", "ortools"])
    if engine:
        monkeypatch.setattr(sums, "degree_bound", lambda total: 9)
    document |= {"lower_bound": 9, "design": oracle.offered(problem)}
    reason = reason_for(problem, document, engines=[engine] if engine else [], formal=False)
    assert reason.startswith(f"{engine or 'bound'}: ")


@given(oracle.problems(max_paths=4, max_links=13), st.randoms(use_true_random=True))
@settings(max_examples=500)
def test_a_design_passes_exactly_when_it_is_feasible(problem, random):
    links = oracle.offered(problem)
    design = random.sample(links, max(0, len(links) - random.choice([0, 1, 1, 2, 3])))
    found = verdict_of(problem, with_design(problem, design))
    assert (found.verdict == "verified") == oracle.feasible(problem, design), found.reason
    if found.remarks.lowered is not None:
        needs, asked = oracle.needs(problem), oracle.asked(problem)
        assert found.remarks.lowered == sum(
            needs.get(pair, 0) < paths for pair, paths in asked.items()
        )


@pytest.mark.parametrize("answer", ["unknown", "MPSOLVER_NOT_SOLVED"])
def test_no_answer_is_no_pass(document, answer, monkeypatch):
    monkeypatch.setitem(engines.ENGINES, "ortools", lambda *_: answer)
    found = verdict_of(PROBLEM, document, engines=None)
    assert (found.verdict, found.remarks.engines, found.kept) == (
        "undecided",
        ["networkx", "z3"],
        None,
    )
    assert answer in found.reason


@pytest.mark.parametrize("limit", ["QUICK_SIZE", "QUICK_STEPS"])
def test_the_verdict_names_only_the_engines_that_ran(document, limit, monkeypatch):
    monkeypatch.setattr(opinions, limit, 5)
    assert verdict_of(PROBLEM, document, engines=None).remarks.engines == ["networkx"]
    assert verdict_of(PROBLEM, document, engines=["ortools"]).remarks.engines == [
        "networkx",
        "ortools",
    ]
    tree = oracle.problem_of([(0, 1)])
    assert verdict_of(tree, document_of(tree), engines=["z3"]).remarks.engines == ["networkx"]


def test_a_second_copy_needs_parallel_links_even_if_the_network_lists_it():
    problem = oracle.problem_of(["ab", "ab"])
    reason = reason_for(problem, with_design(problem, ["ab", "ab"]))
    assert reason == "design: the link between 'a' and 'b' is repeated"


@pytest.mark.parametrize("entry", [["x", "a", 1], ["a", "x", 1]])
def test_a_site_needs_no_path_to_another_piece(entry):
    problem = oracle.problem_of(["ab"], sites="x")
    document = with_design(problem, ["ab"]) | {"degrees": [entry]}
    assert reason_for(problem, document).startswith("degrees: ")
