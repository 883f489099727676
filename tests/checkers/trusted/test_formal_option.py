"""When the proved checker runs, and how a user is told."""

import json
import re
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import numpy as np
import oracle
import pytest
from folders import BACKBONE
from hypothesis import given
from hypothesis import strategies as st
from msgspec import UNSET
from wide_forging import certificate_of, problem_of

import earwitness
from earwitness.certificates.certificate import BlockBound
from earwitness.certificates.evidence import Cut, Leaf, Rings, Spared, Whole
from earwitness.certificates.network import Network
from earwitness.certificates.problem import Demands, Failures, Offer, Problem, Risk
from earwitness.checkers import export
from earwitness.checkers.hints import duration
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.trusted import terms
from earwitness.checkers.trusted.claim import Claim
from earwitness.cli import main

NETWORK = str(BACKBONE)


@pytest.fixture(params=["solve", "check", "audit", "report"])
def command(request, tmp_path, capsys):
    certificate, links = str(tmp_path / "design.json"), str(tmp_path / "design.csv")
    assert (
        main(["solve", NETWORK, "-o", certificate, "--links", links, "--engines", "networkx"]) == 0
    )
    capsys.readouterr()
    rest = {
        "solve": [],
        "check": [certificate],
        "audit": [links],
        "report": [certificate, "-o", str(tmp_path / "page.html")],
    }
    return [request.param, NETWORK, *rest[request.param], "--engines", "networkx"]


@pytest.mark.parametrize(
    ("quick", "flags", "ran", "words"),
    [
        (True, [], True, "in Coq confirmed the design and the bound."),
        (True, ["--no-formal"], False, "in Coq was not asked for."),
        (False, [], False, "in Coq was skipped, since it would not be quick; --formal insists."),
        (False, ["--formal"], True, "in Coq confirmed the design and the bound."),
    ],
)
def test_each_command_says_whether_it_ran(command, capsys, monkeypatch, quick, flags, ran, words):
    calls, real = [], terms.follows_from
    monkeypatch.setattr(terms, "follows_from", lambda *each: calls.append(0) or real(*each))
    if not quick:
        monkeypatch.setattr(duration, "seconds", lambda *_: 11)
    assert main([*command, *flags, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["formal"] is bool(calls) is ran
    assert main([*command, *flags]) == 0
    assert words in capsys.readouterr().out
    if command[0] == "report":
        assert words in Path(command[4]).read_text()


def test_a_disagreement_is_never_verified(command, capsys, monkeypatch):
    monkeypatch.setattr(terms, "follows_from", lambda *_: False)
    own_answer = command[0] in ("solve", "audit")
    assert main([*command, "--json"]) == (4 if own_answer else 1)
    document = json.loads(capsys.readouterr().out)
    assert document["verdict"] == ("undecided" if own_answer else "rejected")
    assert (document["formal"], "formal: " in document["reason"]) == (False, True)


def test_python_has_the_same_option():
    graph = nx.petersen_graph()
    result = earwitness.solve(graph)
    assert result.formal
    assert not earwitness.check(graph, result, formal=False).formal
    assert earwitness.audit(graph, result.edges, formal=True).formal
    assert not earwitness.audit(graph, result.edges[1:]).formal
    with pytest.raises(earwitness.InputError, match="formal"):
        earwitness.solve(graph, formal="no")


def test_a_repair_is_confirmed_too(monkeypatch):
    designs, real = [], terms.follows_from
    monkeypatch.setattr(terms, "follows_from", lambda s, h: designs.append(s.design) or real(s, h))
    result = earwitness.audit(nx.cycle_graph(4), [(0, 1), (1, 2), (2, 3)])
    assert (result.holds, len(designs[-1])) == (False, 4)


def test_it_runs_whenever_it_should_take_no_longer_than_ten_seconds_or_the_time_limit():
    def runs(graph, time_limit=0, **requirement):
        problem = oracle.problem_of(graph.edges, **requirement)
        return duration.is_quick(
            Claim.of(problem, oracle.offered(problem)), Allowance(), time_limit
        )

    graph = nx.circulant_graph(2_000, [1, 2])
    assert runs(graph)
    assert runs(nx.path_graph(100_000))
    assert not runs(graph, all_pairs=True, paths=3)
    assert runs(graph, all_pairs=True, paths=3, time_limit=60)


def runs_at_size(sites, links, time_limit, *, rows=0, leaves=1, **counted):
    """For one priced block. The estimate reads only sizes, so no network is built."""
    problem = SimpleNamespace(
        network=SimpleNamespace(sites=range(sites)),
        offer=SimpleNamespace(copies=np.array([links])),
        demands=Demands(all_pairs=True),
        risks=(),
        most_paths=2,
        is_plain=True,
        priced=True,
    )
    rings = Rings(0, [], [Cut(0)] * rows, [Leaf([(0, 1)] * rows, 1)] * leaves)
    blocks = [BlockBound(range(sites), 0, rings)] if rows else []
    certificate = SimpleNamespace(blocks=blocks, whole=UNSET)
    return duration.is_quick(Claim(problem, ()), Allowance(**counted), time_limit, certificate)


def test_a_long_proof_gets_longer_and_links_that_are_left_out_take_no_time():
    runs = partial(runs_at_size, 400, 80_000, rows=10)
    assert runs(0, added=30_000_000)
    assert not runs(0, added=100_000_000)
    assert runs(600, added=100_000_000)
    assert not runs(0, leaves=1_000)
    assert runs(0, leaves=1_000, left_out=78_000)


@pytest.mark.parametrize(
    ("sites", "links", "rows"), [(450, 100_000, 0), (60_000, 100_000, 100_000), (10**5, 10**5, 0)]
)
def test_it_runs_on_a_hundred_thousand_links_whatever_the_time_limit(sites, links, rows):
    assert runs_at_size(sites, links, 0, rows=rows, stored=16 * rows, added=12 * rows)


@pytest.mark.parametrize("sites", [1_415, 250_000, 600_000])
def test_a_million_links_need_a_long_time_limit(sites):
    assert not runs_at_size(sites, 10**6, 30)
    assert runs_at_size(sites, 10**6, 300)


def test_a_large_network_has_only_the_time_limit_for_its_bound():
    assert runs_at_size(2_000, 10**6, 40, rows=1, left_out=990_000)
    assert not runs_at_size(2_000, 10**6, 40, rows=1, left_out=990_000, added=10**7)


def test_groups_fences_and_walks_count_in_the_estimate():
    def runs(graph, whole=UNSET, risks=(), **demands):
        network = Network.of([(f"{u:04}", f"{v:04}") for u, v in graph.edges])
        links = network.named(network.links)
        groups = (Risk(str(size), tuple((*link, None) for link in links[:size])) for size in risks)
        failures = Failures(False, tuple(groups), safe_sites=network.sites[:1])
        problem = Problem(Offer(network), failures, Demands(all_pairs=True, **demands))
        certificate = certificate_of(problem, whole=whole)
        return duration.is_quick(Claim.of(problem, tuple(links)), Allowance(), 0, certificate)

    ring, line = nx.cycle_graph(3_000), nx.path_graph(3_000)
    assert runs(ring, risks=range(100))
    assert not runs(ring, risks=range(400))
    assert runs(line, except_unavoidable=True)
    assert not runs(line, where_possible=True)
    rows = [Spared(0, 0, 1, 2, links=[link]) for link in range(3_000)]
    assert runs(ring, Whole([], [], rows, []))
    assert not runs(ring, Whole([], [], rows, []), except_unavoidable=True)


def test_a_longer_time_limit_lets_it_run(monkeypatch):
    monkeypatch.setattr(duration, "seconds", lambda *_: 30)
    graph = nx.cycle_graph(4)
    for time_limit, ran in (1, False), (29, False), (31, True), (None, True):
        assert earwitness.solve(graph, time_limit=time_limit).formal is ran
        assert earwitness.audit(graph, graph, time_limit=time_limit).formal is ran


def test_it_runs_before_the_engines(monkeypatch):
    monkeypatch.setattr(terms, "follows_from", lambda *_: False)
    graph = nx.complete_graph(4)
    result = earwitness.check(graph, earwitness.solve(graph, formal=False))
    assert (result.verdict, result.engines) == ("rejected", ["networkx"])


def test_a_sweep_runs_it_if_asked(tmp_path, monkeypatch):
    monkeypatch.setattr(terms, "follows_from", lambda *_: False)
    sweep = ["sweep", "--random", "2", "--solver", "dfs", "--workers", "1", "-o", str(tmp_path)]
    assert (main(sweep), main([*sweep, "--formal"])) == (0, 1)


@given(st.text(alphabet='"\\*()\n é'))
def test_no_name_can_leave_the_theorems_comment(name):
    written = export._in_comment(name)
    assert json.loads(written) == name
    assert not set(written[1:-1]) & set('"*\n')


def test_only_a_certificate_that_holds_becomes_a_theorem(tmp_path, capsys):
    certificate, theorem = str(tmp_path / "design.json"), tmp_path / "Verdict.v"
    assert main(["solve", NETWORK, "-o", certificate]) == 0
    assert main(["check", NETWORK, certificate, "--coq", certificate]) == 2
    assert main(["check", NETWORK, certificate, "--coq", str(theorem), "--survive", "site"]) == 1
    assert not theorem.exists()
    assert "Verdict.v was not written" in capsys.readouterr().err
    assert main(["check", NETWORK, certificate, "--coq", str(theorem)]) == 0
    assert "Theorem verdict : holds the_problem the_claim." in theorem.read_text()


def test_a_theorem_can_be_compared_with_the_files(tmp_path, capsys):
    network, certificate = tmp_path / "links.csv", str(tmp_path / "design.json")
    network.write_text("from,to,km\nAsh,Elm,1.5\nElm,Fir,2\nAsh,Fir,9\n")
    main(["solve", str(network), "--cost", "km", "--paths", "1", "-o", certificate])
    assert main(["check", str(network), certificate, "--coq", str(tmp_path / "a.v")]) == 0
    text, stored = (tmp_path / "a.v").read_text(), json.loads(Path(certificate).read_text())
    assert stored["network"] in text
    assert stored["scope"]["costs"]["digest"] in text
    assert "A price of 10 below is a cost of 1" in text
    assert "{| name := 1; one := 1; other := 2; price := (15)%Z; existing := false |}" in text
    table = ['"Ash","Elm",1.5,kept', '"Ash","Fir",9.0,dropped', '"Elm","Fir",2.0,kept']
    assert re.findall(r"\(\* link (.*) \*\)", text) == table
    assert "  paths := (1)%Z;" in text
    assert str(tmp_path) not in text
    assert f"cp {tmp_path}/a.v" in capsys.readouterr().err


def test_a_theorem_names_the_groups_the_safe_parts_and_the_sources():
    lists = {"risks": ["bc1 a"], "safe": "ab c", "sources": "c", "supply": "b"}
    problem = problem_of("ab:1 bc:2 bc:3", **lists, except_unavoidable=True)
    certificate = certificate_of(problem)
    text = export.theorem(Claim.of(problem, certificate.design, 0), certificate, "a.v")
    for line in [
        '{| risk_name := 1; risk_links := [3]; risk_sites := [1] |} :: (* risk group "r0": '
        '"b","c"; "a" *)',
        '1 :: (* safe link "a","b" *)',
        '3 :: (* safe site "c" *)',
        '3 :: (* source "c" *)',
        '2 :: (* supply "b" *)',
        "sources := the_sources;",
        "except_unavoidable := true;",
    ]:
        assert f"\n  {line}\n" in text
