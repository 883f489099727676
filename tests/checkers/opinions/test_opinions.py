"""The verdict names just the engines that answered, and says why the others did not."""

from itertools import combinations

import networkx as nx
import oracle
import pytest
from forging import document_of, verdict_of

from earwitness.checkers.opinions import consulting as opinions
from earwitness.checkers.opinions import engines
from earwitness.checkers.opinions.cases import Case

K4 = oracle.problem_of(combinations(range(4), 2))
PETERSEN = oracle.problem_of(nx.petersen_graph().edges, "site")


@pytest.mark.parametrize(
    ("chosen", "ran", "skipped"),
    [
        (None, ("z3", "ortools"), None),
        (["z3", "ortools"], ("z3", "ortools"), None),
        (["z3"], ("z3",), "not asked for"),
        ([], (), "not asked for"),
    ],
)
def test_the_engines_that_were_chosen(chosen, ran, skipped):
    found = verdict_of(K4, document_of(K4), engines=chosen)
    assert (found.engines, found.skipped) == (("networkx", *ran), skipped)


@pytest.mark.parametrize(("links", "skipped"), [(6, None), (5, "not quick")])
def test_a_large_network_is_not_quick(links, skipped, monkeypatch):
    monkeypatch.setattr(opinions, "QUICK_LINKS", links)
    assert verdict_of(K4, document_of(K4), engines=None).skipped == skipped


@pytest.mark.parametrize(
    ("effort", "amount", "other"), [("QUICK_Z3", 1, "ortools"), ("QUICK_CP_SAT", 1e-12, "z3")]
)
def test_an_engine_that_runs_out_of_effort_is_not_named(effort, amount, other, monkeypatch):
    document = document_of(PETERSEN, "best")
    monkeypatch.setattr(engines, effort, amount)
    found = verdict_of(PETERSEN, document, engines=None)
    assert (found.optimal, found.engines, found.skipped) == (True, ("networkx", other), "not quick")
    assert verdict_of(PETERSEN, document, engines=["z3", "ortools"]).skipped is None


def test_an_engine_that_was_asked_for_may_not_give_up(monkeypatch):
    monkeypatch.setitem(engines.ENGINES, "z3", lambda *_: engines.SPENT)
    assert verdict_of(K4, document_of(K4), engines=["z3"]).verdict == "undecided"


def test_an_engine_that_disagrees_is_named(monkeypatch):
    monkeypatch.setitem(engines.ENGINES, "z3", lambda *_: "sat")
    found = verdict_of(K4, document_of(K4), engines=None)
    assert (found.verdict, found.engines) == ("rejected", ("networkx", "z3"))


@pytest.mark.parametrize(("integral", "sort"), [(True, "Int"), (False, "Real")])
def test_a_case_as_smtlib(integral, sort):
    case = Case(variables=2, rows=((((0, 1), (1, -2)), 0), (((0, 2),), -1)), integral=integral)
    lines = engines.smtlib(case).splitlines()
    assert lines[1] == f"(declare-const v0 {sort}) (assert (<= 0 v0 1))"
    assert lines[3:5] == [
        "(assert (>= (+ 0 v0 (* (- 2) v1)) 0))",
        "(assert (>= (+ 0 (* 2 v0)) (- 1)))",
    ]


@pytest.mark.parametrize("engine", engines.ENGINES)
@pytest.mark.parametrize("cost", [10**9, 10**12 + 1, 3 * 10**14 + 7])
@pytest.mark.parametrize("links", [1, 2, 3])
def test_an_engine_tells_large_costs_apart_by_one_unit(engine, cost, links):
    needed = [(((link, 1),), 1) for link in range(links)]
    costs = tuple((link, -cost) for link in range(links))
    for spare, answer in (0, "sat"), (1, "unsat"):
        case = Case((*needed, (costs, spare - links * cost)), links, integral=False)
        assert engines.ENGINES[engine](case, True) == answer
