"""Lemmas and solvers from Python: what counts as a violation, and how it is shrunk."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import find, given, settings
from msgspec import structs

import earwitness
from earwitness import lab, strategies
from earwitness.checkers.trusted.verdict import Verdict
from earwitness.lab.claims import kinds as claims
from earwitness.lab.instances.instance import connectivity
from earwitness.solvers.registry import SOLVERS

K4 = lab.Instance.of(nx.complete_graph(4))


def only(report):
    (score,) = report.claims.values()
    return score


def test_every_solver_passes_and_has_a_worst_instance():
    report = lab.sweep(lab.random_instances(24, range(5, 10)), solvers=SOLVERS)
    assert (report.verdict, report.instances) == ("verified", 24)
    assert report.claims["best"].optimal == 24
    assert 0 < report.claims["cuts"].tested < 24
    worst = report.claims["sparse"].worst_instance
    kept = earwitness.solve(worst.graph, solver="sparse", engines=[], **worst.arguments).kept
    assert report.claims["sparse"].worst_ratio == Fraction(kept, worst.optimum) > 1


def test_a_counterexample_is_shrunk_and_stays_two_connected():
    def no_hub(instance):
        return max(degree for _, degree in instance.graph.degree) < 4

    large = replace(lab.Instance.of(nx.wheel_graph(12)), critical=(1, 3, 5, 7))
    found = only(lab.sweep([large], lemmas=[no_hub])).counterexample.instance
    assert (found.sites, len(found.links), len(found.critical)) == (5, 7, 2)
    assert connectivity(found) == 2
    assert not no_hub(found)


def test_shrinking_keeps_the_kind_of_failure():
    def lemma(instance):
        return 1 / (instance.sites - 4) < 0

    found = only(lab.sweep([lab.Instance.of(nx.cycle_graph(9))], lemmas=[lemma])).counterexample
    assert (found.instance.sites, found.reason) == (5, "it returned False")


@pytest.mark.parametrize(
    ("lemma", "reason"),
    [
        (lambda instance: 1 / 0, "it raised ZeroDivisionError: division by zero ("),
        (lambda instance: sys.exit(0), "it raised SystemExit"),
        (lambda instance: "no", "it returned str"),
        (lambda: True, "it raised TypeError"),
    ],
)
def test_a_lemma_that_misbehaves_is_a_violation(lemma, reason):
    report = lab.sweep([K4], lemmas=[lemma])
    assert report.verdict == "rejected"
    assert only(report).counterexample.reason.startswith(reason)


def test_a_claim_that_never_applies_has_not_passed():
    assert lab.sweep([K4], lemmas=[lambda _: True, lambda _: None]).verdict == "undecided"
    assert not lab.sweep([], solvers=["dfs"])


def test_a_function_may_change_its_graph():
    def destroys(instance):
        instance.graph.clear()
        return True

    assert lab.sweep([K4], lemmas=[destroys, lambda instance: instance.graph.size() == 6])


@pytest.mark.parametrize(
    ("solver", "rule"),
    [
        (lambda instance: nx.minimum_spanning_tree(instance.graph), "protected"),
        (lambda instance: [], "connected"),
        (lambda instance: [*instance.links, (0, 99)], "design"),
        (lambda instance: 4, "answer"),
        (lambda instance: (1 / 0 for _ in instance.links), "answer"),
        (lambda instance: instance.graph, "ratio"),
    ],
)
def test_a_bad_solver_is_caught(solver, rule):
    assert only(lab.sweep([K4], solvers=[solver], max_ratio=1.4)).counterexample.rule == rule
    with pytest.raises(AssertionError, match=r"Instance\(sites=4"):
        lab.assert_solves(solver, K4, max_ratio=1.4)


def test_a_ratio_may_be_met_exactly():
    report = lab.sweep([K4], solvers=[lambda instance: instance.graph.to_directed()], max_ratio=1.5)
    assert (report.verdict, only(report).worst_ratio) == ("verified", Fraction(3, 2))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"lower_bound": 5}, "optimum"),
        ({"design": [("0", "1"), ("0", "2"), ("0", "3"), ("1", "2")]}, "checker"),
    ],
)
@pytest.mark.parametrize("checker_is_sound", [True, False])
def test_a_false_certificate_is_caught_even_by_a_broken_checker(
    monkeypatch, change, rule, checker_is_sound
):
    def forged(*arguments, certify=claims.certify):
        certified = certify(*arguments)
        return replace(certified, certificate=structs.replace(certified.certificate, **change))

    monkeypatch.setattr(claims, "certify", forged)
    if not checker_is_sound:
        monkeypatch.setattr(claims, "verify", lambda *_, **__: Verdict("verified"))
    assert claims.BuiltInSolver("dfs").test(K4).rule == (
        "certificate" if checker_is_sound else rule
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda: lab.sweep([K4]),
        lambda: lab.sweep([K4], solvers=["greedy"]),
        lambda: lab.sweep([K4], lemmas=["text"]),
        lambda: lab.sweep([nx.complete_graph(4)], solvers=["dfs"]),
        lambda: lab.all_instances(4, "planar"),
        lambda: lab.all_instances("4"),
        lambda: lab.all_instances(4, survive={"link": False}),
        lambda: lab.random_instances(5, 6.5),
        lambda: lab.random_instances(5, seed=object()),
        lambda: lab.sweep(None, solvers="dfs"),
        lambda: lab.sweep([K4], solvers=[["dfs"]]),
        lambda: lab.assert_solves("dfs", K4),
        lambda: lab.assert_solves(len, K4.graph),
        lambda: lab.Instance.of(K4.links),
        lambda: lab.Instance(4, K4.links, pairs={(0, 1): 3}),
        lambda: lab.Instance(4, K4.links, pairs=[(0, 1, 3)]),
        lambda: lab.Instance(4, K4.links, pairs=[(1, 1)]),
        lambda: lab.Instance(4, K4.links, critical=[True, False]),
        lambda: strategies.networks(max_sites=4.5),
        lambda: strategies.requirements(4),
        lambda: lab.random_instances(5, 3),
        lambda: strategies.networks(min_sites=2, kind="2-connected"),
        lambda: strategies.instances(survive="node"),
    ],
)
def test_bad_arguments_are_refused_at_once(call):
    with pytest.raises(earwitness.InputError):
        call()


@settings(max_examples=25)
@given(strategies.instances(min_sites=1, max_sites=8, kind="graphs"))
def test_drawn_instances_go_into_solve(instance):
    result = earwitness.solve(instance.graph, engines=[], **instance.arguments)
    assert result.kept == instance.optimum
    lab.assert_solves(lambda _: result.graph, instance, max_ratio=1)


@pytest.mark.parametrize(("kind", "least"), [("connected", 1), ("2-connected", 2)])
def test_drawn_networks_are_of_their_kind(kind, least):
    @settings(max_examples=40)
    @given(strategies.networks(min_sites=4, max_sites=9, kind=kind))
    def check(graph):
        assert 4 <= len(graph) <= 9
        assert connectivity(lab.Instance.of(graph)) >= least

    check()


def test_strategies_reach_every_form_and_shrink():
    found = find(strategies.instances(max_sites=4), lambda each: each.critical and each.pairs)
    assert (found.sites, len(found.critical), len(found.pairs)) == (3, 2, 1)
    asked = find(strategies.requirements("abc", survive="site"), lambda asked: asked["pairs"])
    assert (asked["survive"], asked["pairs"]) == ("site", [("a", "b")])


def test_only_the_strategies_need_hypothesis():
    code = (
        "import sys; sys.modules['hypothesis'] = sys.modules['distributed'] = None\n"
        "from earwitness import cli, lab\n"
        "assert cli.main(['sweep', '--scheduler', 'unused']) == 2\n"
        "import earwitness.strategies"
    )
    errors = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "pip install distributed" in errors
    assert "pip install hypothesis" in errors


def test_an_instance_takes_generators():
    made = lab.Instance(4, iter(K4.links), critical=iter([3, 1]), pairs=iter([(2, 0)]))
    assert (made.links, made.critical, made.pairs) == (K4.links, (1, 3), ((0, 2),))


def test_one_lemma_or_instance_needs_no_list_and_an_unused_ratio_is_not_silent():
    with pytest.warns(UserWarning, match="max_ratio is not used"):
        assert lab.sweep(K4, lemmas=lambda _: True, max_ratio=2).instances == 1


def test_a_crash_of_a_built_in_solver_is_no_verdict(monkeypatch):
    monkeypatch.setattr(claims, "certify", lambda *_: 1 / 0)
    with pytest.raises(earwitness.UndecidedError, match=r"dfs raised Zero.* on Instance\(sites=4"):
        lab.sweep([K4], solvers="dfs")
