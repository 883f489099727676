"""Sources, risk groups, safe parts and more paths: how they are drawn, solved, shrunk and saved."""

from dataclasses import replace
from random import Random

import networkx as nx
import pytest
from hypothesis import find, given, settings
from oracle import named
from wide import Oracle

import earwitness
from earwitness import lab, strategies
from earwitness.lab.instances.extras import EXTRAS, PRICED_EXTRAS, WIDE_EXTRAS
from earwitness.lab.instances.instance import meets
from earwitness.lab.instances.problems import problem_of
from earwitness.lab.optimum import cheapest

MIXES = [
    *((extra,) for extra in WIDE_EXTRAS),
    ("costs", "paths", "safe", "sources"),
    ("costs", "risks", "optional-sites", "sources"),
    EXTRAS,
]
TRIANGLE = [(0, 1), (0, 2), (1, 2)]

CLAIMS = """
def exposed(instance):
    return not all([instance.risks, instance.safe, instance.supply, instance.except_unavoidable])

def many(instance):
    return not (instance.paths > 2 and instance.sources and any(instance.costs))
"""


@pytest.mark.parametrize("extras", MIXES, ids=lambda extras: "+".join(extras[:4]))
def test_the_optimum_and_designs_are_those_of_brute_force(extras):
    random = Random(0)
    for instance in lab.random_instances(14, range(4, 6), extras=extras, seed=len(extras)):
        truth = Oracle(problem_of(instance))
        assert instance.optimum == truth.optimum(), instance
        some = [link for link in instance.links if random.random() < 0.8]
        for design in instance.optimal_design, some:
            assert meets(instance, design) == truth.holds(truth.design_of(named(design))), instance
        assert meets(instance, instance.optimal_design)


def test_the_integer_program_agrees_with_the_search(monkeypatch):
    def optima(steps):
        monkeypatch.setattr(cheapest, "SEARCH_STEPS", steps)
        drawn = lab.random_instances(20, range(5, 9), extras=EXTRAS[:-1])
        return [instance.optimum for instance in drawn]

    assert optima(0) == optima(10**6)


def test_each_part_of_the_model_changes_the_optimum_as_it_should():
    square = lab.Instance.of(nx.cycle_graph(4))
    assert replace(square, sources=[0, 1]).optimum == 3  # a path from one source to the other
    assert replace(square, sources=[0], supply=[1], safe=[(1, 0)], optional_sites=True).optimum == 1
    duct = replace(square, risks=[[(0, 1), (2, 3)]])
    assert (duct.optimum, duct.protected) == (4, [(0, 3), (1, 2)])
    assert replace(lab.Instance.of(nx.complete_graph(6)), paths=3).optimum == 9
    spur = lab.Instance(4, [*TRIANGLE, (2, 3)], pairs=[(0, 3)], optional_sites=True)
    assert (spur.optimum, replace(spur, except_unavoidable=True).optimum) == (2, 4)


def test_the_new_extras_change_nothing_else_that_is_drawn():
    rich = list(lab.random_instances(30, extras=EXTRAS))
    bare = dict.fromkeys(["sources", "supply", "risks", "safe"], ())
    stripped = [replace(each, **bare, except_unavoidable=False, paths=2) for each in rich]
    assert stripped == list(lab.random_instances(30, extras=PRICED_EXTRAS))
    assert all(each.sources and each.supply and each.safe for each in rich)
    kinds = {(each.paths, bool(each.risks), each.except_unavoidable) for each in rich}
    assert kinds == {(2, True, True), (3, False, False), (4, False, False)}
    assert all(eval(repr(each), {"Instance": lab.Instance}) == each for each in rich)


@pytest.mark.parametrize(
    "fields",
    [
        {"supply": [1]},
        {"sources": [3]},
        {"risks": [[(1, 2)]]},
        {"risks": [(0, 1), 2]},
        {"risks": {"duct": [(0, 1)]}},
        {"safe": [(1, 2)]},
        {"safe": ["a"]},
        {"paths": 0},
        {"paths": 3, "risks": [[0]]},
        {"paths": 3, "except_unavoidable": True},
    ],
    ids=str,
)
def test_bad_fields_are_refused(fields):
    with pytest.raises(earwitness.InputError):
        lab.Instance(3, TRIANGLE[:2], **fields)


def test_a_solver_must_survive_the_groups():
    instance = replace(lab.Instance.of(nx.complete_graph(4)), risks=[[(0, 1), (0, 3)]])
    lab.assert_solves(lambda _: [(0, 1), (0, 2), (1, 3), (2, 3)], instance, max_ratio=1)
    with pytest.raises(AssertionError, match="r0"):
        lab.assert_solves(lambda _: [(0, 1), (1, 2), (2, 3), (0, 3)], instance)


def test_a_counterexample_loses_what_it_does_not_need():
    def small(instance):
        return not any(len(group) > 1 for group in instance.risks)

    drawn = lab.random_instances(6, 8, family="cubic", extras=EXTRAS[:-1])
    found = lab.sweep(drawn, lemmas=small).claims["small"].counterexample.instance
    assert (found.sites, [len(group) for group in found.risks]) == (3, [2])
    assert not any([found.sources, found.safe, found.except_unavoidable, found.costs])


def test_best_is_optimal_and_the_others_take_what_they_can():
    scores = lab.sweep(lab.random_instances(24, range(5, 9), extras=EXTRAS), solvers="best").claims
    assert (scores["best"].optimal, scores["best"].violations) == (24, 0)
    many = lab.random_instances(6, 6, requirement="default", extras="paths")
    scores = lab.sweep(many, solvers=["best", "sparse", "dfs"]).claims
    assert (scores["best"].optimal, scores["best"].violations) == (6, 0)
    assert (scores["sparse"].tested, scores["sparse"].violations, scores["dfs"].skipped) == (
        6,
        0,
        6,
    )


@pytest.mark.parametrize(("lemma", "words"), [("exposed", "risk group r0: "), ("many", "3 paths")])
def test_a_counterexample_is_saved_with_commands_that_work(command, lemma, words):
    sweep = f"sweep --random 12 --sites 6 --extras {','.join(EXTRAS)} --lemma mine.py:{lemma}"
    code, result = command(f"{sweep} --json")
    found = result["claims"][f"mine.py:{lemma}"]["counterexample"]
    instance = lab.Instance(**found["instance"])
    assert (code, instance.sites <= 3) == (1, True)
    code, text = command(found["reproduce"])
    assert (code, words in text, "sources: " in text) == (1, True, True)
    code, solved = command(f"{found['solve']} --json --engines networkx")
    assert (code, solved["cost"], solved["optimal"]) == (0, instance.optimum, True)
    assert command(f"{found['audit']} --engines networkx")[0] == 0


@settings(max_examples=40)
@given(strategies.instances(min_sites=1, max_sites=6, kind="graphs", extras=EXTRAS))
def test_drawn_instances_go_into_solve(instance):
    result = earwitness.solve(instance.graph, engines=[], formal=False, **instance.arguments)
    assert result.cost == result.lower_bound == instance.optimum
    lab.assert_solves(lambda _: result.graph, instance, max_ratio=1)


def test_strategies_reach_the_extras_and_shrink():
    found = find(
        strategies.instances(max_sites=3, extras=["supply", "risks", "safe"]),
        lambda each: each.supply and each.risks and each.safe,
        settings=settings(phases=["generate", "shrink"]),
        random=Random(0),
    )
    assert [len(each) for each in (found.sources, found.supply, *found.risks, found.safe)] == [
        1
    ] * 4
