"""Whatever a user is told about a design is true, by brute force, for any certificate."""

import copy
import functools
import io
import json
import operator
import re
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from itertools import combinations

import networkx as nx
import oracle
import pytest
from forging import document_of, with_design
from hypothesis import given, settings
from hypothesis import strategies as st
from priced import samples

import earwitness
from earwitness.certificates.certificate import convert
from earwitness.checkers.opinions import engines
from earwitness.cli import main

K4 = oracle.problem_of(combinations(range(4), 2))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("claims")


def graph_of(problem):
    network = problem.network
    graph = nx.MultiGraph(network.named(network.links.repeat(network.copies, axis=0)))
    graph.add_nodes_from(network.sites)
    return graph


def told(graph, document, folder):
    """The result, the command's JSON, and the words of the result, the command and the reports."""
    (folder / "network.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    (folder / "proof.json").write_text(json.dumps(document))
    result = earwitness.check(graph, document, engines=[])
    result.report(folder / "page.html")
    line = ["check", str(folder / "network.json"), str(folder / "proof.json"), "--engines=networkx"]
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
        codes = {main(line), main([*line, "--json"])}
    assert codes == {{"verified": 0, "rejected": 1, "infeasible": 3}[result.verdict]}
    *plain, last = out.getvalue().splitlines()
    page = re.sub(
        r"<(script|style).*?</\1>|<[^>]*>", "", (folder / "page.html").read_text(), flags=re.S
    )
    return result, json.loads(last), " ".join([str(result), *plain, page, result._repr_svg_()])


def numbers(value, path=()):
    """The path to each number in a JSON value."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers(item, (*path, key))
    elif type(value) is int:
        yield path


def mutated(problem, honest, random):
    """Numbers up or down, links in or out, blocks out; usually with the total made to fit."""
    document = copy.deepcopy(honest) | {"solver": "someone", "guarantee": None}
    for _ in range(random.randint(1, 3)):
        kind = random.choice(["number", "bound", "zero", "add", "add", "drop", "block"])
        if kind == "number":
            *path, last = random.choice(list(numbers(document)))
            holder = document
            for key in path:
                holder = holder[key]
            holder[last] += random.choice([-9, -2, -1, 1, 2])
        elif kind == "bound" and document["blocks"]:
            random.choice(document["blocks"])["bound"] += random.choice([-20, -4, -3, -1, 1])
        elif kind == "zero" and document["blocks"]:
            document["blocks"][0]["bound"] -= document["lower_bound"] + random.choice([0, 0, 1])
        elif kind == "add":
            document["design"] = list(map(list, oracle.offered(problem)))
        elif items := document["design" if kind == "drop" else "blocks"]:
            items.pop(random.randrange(len(items)))
    if random.random() < 0.8 and not document["degrees"] and not document["obstacle"]:
        extra = sum(block["bound"] - len(block["sites"]) + 1 for block in document["blocks"])
        document["lower_bound"] = with_design(problem, [])["lower_bound"] + extra
    return document


@given(oracle.problems(max_sites=6, max_links=9, max_paths=3), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_every_claim_about_a_mutated_certificate_is_true(folder, problem, random):
    document = mutated(problem, document_of(problem, None), random)
    result, printed, words = told(graph_of(problem), document, folder)
    shown = {key: getattr(result, key) for key in ("verdict", "kept", "lower_bound", "optimal")}
    assert printed.items() >= {**shown, "ratio": result.ratio and float(result.ratio)}.items()
    if not result:
        assert (result.kept, result.lower_bound, result.ratio) == (None, None, None)
        assert not result.optimal
        assert not re.search(r"Verified|is optimal|above optimal|no design has fewer", words)
    if result.verdict == "rejected":
        return
    stated = convert(document).problem.on(problem.network, None)
    optimum = oracle.optimum(stated)
    assert (result.verdict == "infeasible") == (optimum is None)
    if result:
        assert oracle.feasible(stated, result.edges)
        assert result.lower_bound <= optimum <= result.kept == len(result.edges)
        assert result.ratio is None or 1 <= result.ratio >= Fraction(result.kept, optimum or 1)
        if result.optimal or "is optimal" in words:
            assert result.kept == optimum
        for bound in re.findall(r"fewer than (-?\d+)", words):
            assert 0 <= int(bound) <= optimum
        for gap in re.findall(r"at most (-?[\d.]+)% above", words):
            assert result.kept <= optimum * (1 + Fraction(gap) / 100)


@given(samples(), st.randoms(use_true_random=True))
@settings(max_examples=200)
def test_every_claim_about_a_mutated_certificate_with_costs_is_true(folder, sample, random):
    if (optimum := sample.optimum()) is None or not sample.problem.priced:
        return
    honest = document_of(sample.problem, None)
    document = copy.deepcopy(honest)
    if random.random() < 0.6:
        document["design"] = list(map(list, oracle.offered(sample.problem)))
    for *path, last in random.sample(paths := list(numbers(document["blocks"])), len(paths) // 8):
        functools.reduce(operator.getitem, path, document["blocks"])[last] += random.choice([-1, 1])
    document["lower_bound"] += sum(
        new["bound"] - old["bound"]
        for new, old in zip(document["blocks"], honest["blocks"], strict=True)
    )
    result, printed, words = told(sample.graph(), document, folder)
    assert printed.items() >= {"cost": result.cost, "lower_bound": result.lower_bound}.items()
    if not result:
        assert not re.search(r"Verified|is optimal|above optimal|at a cost", words)
        return
    assert result.lower_bound <= optimum <= result.cost == sample.cost_of(result.edges)
    if result.optimal or "is optimal" in words:
        assert result.cost == optimum
    for bound in re.findall(r"(?:less|fewer) than (-?[\d,]*\d)", words):
        assert 0 <= int(bound.replace(",", "")) <= optimum
    for gap in re.findall(r"at most ([\d,.]+)% above", words):
        assert result.cost <= optimum * (1 + Fraction(gap.replace(",", "")) / 100)


@given(oracle.problems(max_sites=6, max_links=9), st.sampled_from(["1", "11/10", "5/4", "3/2"]))
@settings(max_examples=100)
def test_every_claim_of_an_audit_is_true(problem, max_ratio):
    """With no time to search, the bound and the smaller design are often not the best."""
    if (optimum := oracle.optimum(problem)) is None:
        return
    keywords = oracle.keywords_of(problem)
    design = oracle.offered(problem)
    result = earwitness.audit(
        graph_of(problem), design, time_limit=0, max_ratio=max_ratio, **keywords
    )
    within = len(design) <= Fraction(max_ratio) * optimum
    assert result.verdict in ("undecided", "verified" if within else "rejected")
    assert not result.optimal or len(design) == optimum
    assert "an optimal design" not in str(result) or len(result.smaller.design) == optimum


@pytest.mark.parametrize("bound", [0, -1])
def test_a_bound_that_proves_nothing_gives_no_ratio(bound, folder):
    block = {"sites": list("0123"), "bound": bound, "evidence": {"kind": "cycle"}}
    document = with_design(K4, oracle.offered(K4)) | {"lower_bound": bound, "blocks": [block]}
    result, printed, words = told(graph_of(K4), document, folder)
    assert (result.verdict, result.kept, result.optimal, result.ratio) == (
        "verified",
        6,
        False,
        None,
    )
    assert (printed["optimal"], printed["ratio"]) == (False, None)
    assert "the certificate proves none" in words
    assert "optimal" not in words


@pytest.mark.parametrize(
    ("problem", "chosen", "words"),
    [
        (K4, None, ["z3 and OR-Tools confirmed the bound, and did not see the design."]),
        (K4, [], ["z3 and OR-Tools were not asked for."]),
        (
            K4,
            ["z3"],
            ["z3 confirmed the bound, and did not see the design.", "OR-Tools was not asked for."],
        ),
        (
            oracle.problem_of([(0, 1)]),
            None,
            [
                "z3 and OR-Tools were skipped, since the bound only counts the links that "
                "connect the sites."
            ],
        ),
    ],
)
def test_the_words_say_what_each_engine_did(problem, chosen, words):
    exact = "Verified by networkx with exact arithmetic: the design and the bound."
    lines = str(earwitness.solve(graph_of(problem), engines=chosen)).splitlines()
    assert lines[lines.index(exact) + 1 : -1] == words


def test_the_words_say_that_an_engine_was_not_quick(monkeypatch):
    monkeypatch.setattr(engines, "Z3_UNITS", 1)
    result = earwitness.solve(nx.petersen_graph(), "site")
    assert "z3 was skipped, since it would not be quick" in str(result)
