"""Sources, sites to supply, and the defaults that go with them."""

import json
import pickle
from pathlib import Path

import networkx as nx
import pytest

import earwitness
from earwitness.api.arguments import request_of
from earwitness.jobs.options import DEFAULTS

RING = nx.cycle_graph("abcd")
DUCT = {"duct": [("a", "b"), ("c", "d")]}


def request_for(graph=RING, **options):
    return request_of(graph, {**DEFAULTS, **options})[1]


def demands_of(graph=RING, **options):
    return request_for(graph, **options).problem.demands


def notes_of(graph=RING, **options):
    request = request_for(graph, **options)
    assert request.problem
    return " ".join(request.problem_notes)


@pytest.mark.parametrize(
    ("options", "lowering"),
    [
        ({}, "where"),
        ({"except_unavoidable": True}, "where"),
        ({"all_pairs": True, "except_unavoidable": True}, "where"),
        ({"risks": DUCT}, "except"),
        ({"risks": {}}, "where"),
        ({"safe": [("a", "b")]}, "except"),
        ({"safe": ["a"]}, "where"),
        ({"safe": ["a"], "survive": "site"}, "except"),
        ({"sources": ["a"]}, "except"),
        ({"sources": ["a"], "paths": 3}, "where"),
        ({"risks": DUCT, "where_possible": True}, "where"),
        ({"risks": DUCT, "all_pairs": True}, None),
        ({"sources": ["a"], "supply": ["b"]}, None),
        ({"sources": ["a"], "supply": ["b"], "except_unavoidable": True}, "except"),
        ({"critical": ["a", "b"], "except_unavoidable": True}, "except"),
    ],
    ids=str,
)
def test_how_a_requirement_is_lowered(options, lowering):
    demands = demands_of(**options)
    assert demands.where_possible == (lowering == "where")
    assert demands.except_unavoidable == (lowering == "except")


def test_excusing_single_failures_for_all_pairs_gives_the_default_certificate():
    graph = nx.lollipop_graph(4, 2)
    excused = earwitness.solve(graph, except_unavoidable=True, engines=[]).certificate
    assert (excused, excused["format"]) == (earwitness.solve(graph, engines=[]).certificate, 1)


def test_by_default_every_site_is_supplied_even_one_that_only_an_existing_link_has():
    demands = demands_of(sources=["c", "a"], existing=[("d", "e")])
    assert (demands.all_pairs, demands.sources, demands.supply) == (
        False,
        tuple("ac"),
        tuple("bde"),
    )
    assert demands_of(sources=["a"], supply=["c", "a", "b", "c"]).supply == tuple("bc")


def test_sites_are_picked_by_attributes_of_the_graph_or_a_file_of_sites():
    roles = {"a": {"role": "load"}, "b": {"role": "Load"}, "e": {"role": "hub"}}
    options = {"sources_where": "role=hub", "supply_where": {"role": "load"}, "sources": ["c"]}
    demands = demands_of(sites_file=roles, existing=[("d", "e")], **options)
    assert (demands.sources, demands.supply) == (tuple("ce"), tuple("ab"))


def test_sites_to_connect_need_no_path_between_pieces_that_each_have_a_source():
    apart = nx.Graph(["ab", "cd", "ef"])
    assert demands_of(apart, connect=[*"bd"], sources=[*"ac"]).pairs == ()
    assert demands_of(apart, connect=[*"bdf"], sources=[*"ac"]).pairs == (("b", "f", 1),)
    assert demands_of(apart, connect=[*"bdf"], sources=["a"], except_unavoidable=True).pairs == ()
    assert earwitness.solve(apart, connect=[*"bd"], sources=[*"ac"], engines=[]).kept == 2


@pytest.mark.parametrize(
    ("options", "note"),
    [
        ({"safe": ["a"]}, "safe sites are not used"),
        ({"safe": []}, "no site is safe"),
        ({"risks": DUCT, "paths": 1}, "no demand asks for more than one path"),
        ({"safe": [("a", "b")], "connect": ["a", "b"]}, "no demand asks for more than one path"),
        ({"risks": {}}, "no risk group holds"),
        ({"risks": DUCT | {"flood": []}}, "1 risk group with nothing that can be chosen: 'flood'"),
        ({"sources": ["a"], "critical": ["b", "c"]}, "warning: no site is listed to supply"),
        ({"sources": ["a"], "supply": []}, "no site to supply"),
        ({"sources": [*"abcd"]}, "no site to supply"),
        ({"sources": ["a"], "optional_sites": True}, "no site is optional"),
    ],
    ids=str,
)
def test_an_option_that_has_no_effect_gets_a_note(options, note):
    assert note in notes_of(**options)
    assert not notes_of(sources=["a"], risks=DUCT, safe=[("a", "b")])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sources": []}, "list of sources is empty"),
        ({"sources": "a"}, "must be a collection"),
        ({"sources": ["z"]}, "no site 'z'"),
        ({"sources_where": "role=hub"}, "has the attribute 'role'"),
        ({"supply": ["a"]}, "need a source"),
        ({"risk_by": "duct"}, "no link or site .* has the attribute 'duct'"),
        ({"risk_by": 7}, "must be a collection"),
        ({"safe_where": "buried"}, "ATTRIBUTE=VALUE"),
        ({"risks": DUCT, "paths": 3}, "up to 2 paths"),
        ({"except_unavoidable": True, "paths": 3}, "up to 2 paths"),
        ({"except_unavoidable": True, "where_possible": True}, "only one of"),
        ({"except_unavoidable": "no"}, "True or False"),
    ],
    ids=str,
)
def test_what_cannot_be_asked_is_refused(options, message):
    with pytest.raises(earwitness.InputError, match=message):
        demands_of(**options)


def test_a_result_with_all_of_it_can_be_pickled():
    result = earwitness.solve(RING, sources=["a"], risks=DUCT, safe=[("b", "c")], engines=[])
    assert pickle.loads(pickle.dumps(result)).certificate == result.certificate


def test_a_survey_reads_no_cost_and_keeps_safe_sites():
    problem = request_for(sources=["a"], supply=["c"], safe=["b"], cost="absent").surveyed()
    assert (problem.failures.safe_sites, problem.offer.listed_costs) == (("b",), None)
    assert (problem.demands.supply, problem.demands.except_unavoidable) == (("c",), True)


def test_a_design_brings_its_failure_model_but_not_its_groups_or_safe_parts():
    made = earwitness.solve(RING, survive="site", safe=[("a", "b")], risks=DUCT, engines=[])
    failures = request_for(design=made).problem.failures
    assert (failures.sites_fail, failures.is_plain) == (True, True)
    assert request_for(design=made, sources=["a"]).problem.failures.sites_fail
    assert not request_for(
        design=made, sources=["a"], where_possible=True
    ).problem.failures.sites_fail


def test_check_needs_no_flags_and_compares_with_any(run, write):
    write(
        net="from,to,km a,b,1 b,c,1 c,d,1 a,d,9 b,d,2",
        sites="site,role a,hub b,load c,load d,hub",
    )
    flags = "--cost km --sites-file sites.csv --sources-where role=hub --engines networkx"
    assert run(f"solve net.csv {flags} -o plan.json --json")[0]["cost"] == 3
    assert json.loads(Path("plan.json").read_text())["scope"]["supply"] == ["b", "c"]
    assert run("check net.csv plan.json --engines networkx --json")[0]["optimal"]
    assert run(f"check net.csv plan.json {flags} --json")[0]["optimal"]
    write(fewer="a")
    assert "source" in run("check net.csv plan.json --cost km --sources fewer.csv", 1)[0]


def test_a_water_network_is_supplied_from_its_reservoirs(run):
    pipes = "1 R a 5\n2 a b 5\n3 a S 20\n4 R b 50\n[PUMPS]\n5 b c HEAD 1\n[VALVES]\n6 c S 9 PRV 1"
    sites = "[JUNCTIONS]\na 0\nb 0\nc 0\n[RESERVOIRS]\nR 9\nS 9"
    Path("pipes.inp").write_text(f"{sites}\n[PIPES]\n{pipes}\n[END]\n")
    result, _ = run("solve pipes.inp --cost length --sources-where type=reservoir --json")
    assert (result["cost"], result["optimal"]) == (10, True)
