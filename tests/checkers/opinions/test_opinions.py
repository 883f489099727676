"""The verdict names just the engines that answered, and says why the others did not."""

from itertools import combinations

import networkx as nx
import oracle
import pytest
import z3
from forging import document_of, verdict_of

from earwitness.checkers.opinions import consulting, engines
from earwitness.checkers.opinions.cases import Case

K4 = oracle.problem_of(combinations(range(4), 2))
BOTH = ["z3", "ortools"]
PETERSEN = oracle.problem_of(nx.petersen_graph().edges, "site")


@pytest.mark.parametrize(
    ("chosen", "ran"), [(None, BOTH), (BOTH, BOTH), (["z3"], ["z3"]), ([], [])]
)
def test_the_engines_that_were_chosen(chosen, ran):
    remarks = verdict_of(K4, document_of(K4), engines=chosen).remarks
    assert remarks.engines == ["networkx", *ran]
    assert remarks.skipped == {engine: "not asked for" for engine in BOTH if engine not in ran}


@pytest.mark.parametrize(("size", "skipped"), [(10, {}), (9, dict.fromkeys(BOTH, "not quick"))])
def test_a_large_network_is_not_quick(size, skipped, monkeypatch):
    monkeypatch.setattr(consulting, "QUICK_SIZE", size)
    assert verdict_of(K4, document_of(K4), engines=None).remarks.skipped == skipped


@pytest.mark.parametrize(("units", "engine"), [("Z3_UNITS", "z3"), ("CP_SAT_UNITS", "ortools")])
def test_an_engine_that_runs_out_of_effort_is_not_named(units, engine, monkeypatch):
    document = document_of(PETERSEN, "best")
    monkeypatch.setattr(engines, units, 1e-12)
    found = verdict_of(PETERSEN, document, engines=None)
    assert (found.optimal, found.remarks.skipped) == (True, {engine: "not quick"})
    assert engine not in found.remarks.engines
    assert verdict_of(PETERSEN, document, engines=BOTH).remarks.skipped == {}


@pytest.mark.parametrize("engine", BOTH)
def test_the_effort_is_for_all_cases_together(engine):
    case = Case(((((0, 1),), 1), (((0, -1),), 0)), 1, integral=False)
    effort = engines.Effort(seconds=0.01)
    answers = [engines.ask(engine, case, effort) for _ in range(12)]
    assert (answers[0], answers[-1]) == ("unsat", engines.SPENT)


def test_z3_is_not_started_on_a_row_that_is_too_long_for_it(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", None)
    case = Case(((tuple((variable, 1) for variable in range(10_000)), 1),), 10_000, integral=False)
    assert engines.ask("z3", case, engines.Effort()) == engines.SPENT


def test_with_little_memory_no_engine_is_started(monkeypatch):
    monkeypatch.setattr(consulting, "Effort", lambda: engines.Effort(megabytes=100))
    found = verdict_of(K4, document_of(K4), engines=None)
    assert (found.formal, found.remarks.skipped) == (True, dict.fromkeys(BOTH, "short of memory"))


@pytest.mark.parametrize("error", [MemoryError(), z3.Z3Exception(b"out of memory")])
def test_an_engine_that_runs_out_of_memory_is_skipped_unless_it_was_asked_for(error, monkeypatch):
    def fail(*_):
        raise error

    monkeypatch.setattr(z3.Solver, "check", fail)
    found = verdict_of(K4, document_of(K4), engines=None)
    assert (found.verdict, found.remarks.skipped) == ("verified", {"z3": "short of memory"})
    insisted = verdict_of(K4, document_of(K4), engines=["z3"])
    assert (insisted.verdict, insisted.reason[-13:]) == ("undecided", "out of memory")


def test_an_engine_that_was_asked_for_may_not_give_up(monkeypatch):
    monkeypatch.setitem(engines.ENGINES, "z3", lambda *_: engines.SPENT)
    assert verdict_of(K4, document_of(K4), engines=["z3"]).verdict == "undecided"


def test_an_engine_that_disagrees_is_named(monkeypatch):
    monkeypatch.setitem(engines.ENGINES, "z3", lambda *_: "sat")
    found = verdict_of(K4, document_of(K4), engines=None)
    assert (found.verdict, found.remarks.engines) == ("rejected", ["networkx", "z3"])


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
        assert engines.ENGINES[engine](case, engines.Effort()) == answer
