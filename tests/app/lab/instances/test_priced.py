"""Costs, existing links and optional sites: how they are drawn, solved, shrunk and saved."""

from dataclasses import replace
from hashlib import sha256
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import oracle
import priced
import pytest
from hypothesis import find, given, settings
from oracle import named

import earwitness
from earwitness import lab, strategies
from earwitness.lab.instances.extras import PRICED_EXTRAS as EXTRAS
from earwitness.lab.instances.instance import meets
from earwitness.lab.instances.problems import problem_of
from earwitness.lab.optimum import cheapest

ALL = ",".join(EXTRAS)
MIXES = [mix for count in (1, 2, 3) for mix in combinations(EXTRAS, count)]
TRIANGLE = [(0, 1), (0, 2), (1, 2)]

CLAIMS = """
def everything(instance):
    return instance.links

def plain(instance):
    return not (instance.existing and instance.connect and max(instance.costs, default=0) > 4)

def spans(instance):
    return not (instance.optional_sites and instance.critical)
"""


def sample_of(instance):
    """The same problem for the tests' own brute force."""
    costs = instance.costs or [None] * len(instance.links)
    asked = {"where_possible": True}
    if instance.critical or instance.pairs or instance.connect:
        asked |= {"critical": instance.critical, "pairs": instance.pairs}
    return priced.sample_of(
        [(*link, cost) for link, cost in zip(instance.links, costs, strict=True)],
        instance.survive,
        instance.existing,
        connect=instance.connect if instance.optional_sites else None,
        sites=range(instance.sites),
        **asked,
    )


@pytest.mark.parametrize("extras", MIXES, ids="+".join)
def test_the_optimum_and_designs_are_those_of_brute_force(extras):
    random = Random(0)
    for instance in lab.random_instances(24, range(4, 7), extras=extras, seed=len(extras)):
        sample = sample_of(instance)
        assert instance.optimum == sample.optimum(), instance
        assert instance.optimum == sample.cost_of(named(instance.optimal_design))
        some = [link for link in instance.links if random.random() < 0.8]
        for design in instance.optimal_design, some:
            holds = oracle.feasible(sample.problem, named(design))
            assert meets(instance, design) == (holds and {*instance.existing} <= {*design})
        assert meets(instance, instance.optimal_design)


def test_the_integer_program_agrees_with_the_search(monkeypatch):
    def optima(steps):
        monkeypatch.setattr(cheapest, "SEARCH_STEPS", steps)
        drawn = (lab.random_instances(12, range(5, 9), extras=extras) for extras in MIXES)
        return [each.optimum for instances in drawn for each in instances]

    assert optima(0) == optima(10**6)


def test_the_checker_prices_links_as_the_instance_does_where_names_sort_otherwise():
    (instance,) = lab.random_instances(1, 13, extras=EXTRAS)
    problem = problem_of(instance)
    for link in instance.links:
        kept = problem.network.copies_in(named([link]))
        assert problem.offer.cost_of(kept) == instance.cost_of([link])


def test_extras_change_nothing_else_that_is_drawn():
    plain = list(lab.random_instances(40, family=["sparse", "ears"])) + list(lab.all_instances(4))
    # A stored sweep resumes by position, so a seed must keep drawing the same instances.
    assert sha256(repr(plain).encode()).hexdigest()[:12] == "cd43035106aa"
    rich = list(lab.random_instances(40, family=["sparse", "ears"], extras=EXTRAS))
    rich += lab.all_instances(4, extras=EXTRAS)
    assert all(each.costs and each.existing and each.optional_sites for each in rich)
    assert sha256(repr(rich).encode()).hexdigest()[:12] == "eda1e1b4dbe4"
    bare = {"costs": (), "existing": (), "optional_sites": False, "connect": ()}
    assert [replace(each, **bare) for each in rich] == plain
    assert any(0 in each.costs for each in rich)
    assert len({(bool(each.critical or each.pairs), bool(each.connect)) for each in rich}) == 3


def test_costs_follow_their_links_and_an_instance_prints_as_code():
    made = lab.Instance(3, [(2, 1), (1, 1), (0, 1), (1, 0)], costs=[7, 1, 5, 4], connect=[2, 0])
    assert (made.links, made.costs, made.optional_sites) == (((0, 1), (1, 2)), (4, 7), True)
    assert made.graph.size("weight") == made.cost_of(made.graph.edges) == made.optimum == 11
    assert eval(repr(made), {"Instance": lab.Instance}) == made


@pytest.mark.parametrize(
    "call",
    [
        lambda: lab.Instance(3, TRIANGLE, costs=[1, 2]),
        lambda: lab.Instance(3, TRIANGLE, costs={1, 2, 3}),
        lambda: lab.Instance(3, TRIANGLE, costs=[1, 2, -1]),
        lambda: lab.Instance(3, TRIANGLE, costs=[1, 2, 0.5]),
        lambda: lab.Instance(3, TRIANGLE, costs=dict.fromkeys(TRIANGLE, 1)),
        lambda: lab.Instance(3, TRIANGLE[1:], existing=TRIANGLE),
        lambda: lab.Instance(3, TRIANGLE, optional_sites=True),
        lambda: lab.Instance(3, TRIANGLE, connect=[3]),
        lambda: lab.Instance(3, TRIANGLE[1:]).cost_of(TRIANGLE),
        lambda: lab.all_instances(4, extras="weights"),
        lambda: strategies.instances(extras=["costs", "forbid"]),
        lambda: strategies.instances(extras=True),
    ],
)
def test_bad_arguments_are_refused(call):
    with pytest.raises(earwitness.InputError):
        call()


def test_a_solver_is_judged_by_cost_and_must_keep_what_exists():
    instance = lab.Instance(3, TRIANGLE, costs=[2, 9, 3], connect=[0, 2])
    lab.assert_solves(lambda _: [(0, 2)], instance, max_ratio=1.8)
    with pytest.raises(AssertionError, match=r"a cost of 9 is more than 1 times the optimum, 5"):
        lab.assert_solves(lambda _: [(0, 2)], instance, max_ratio=1)
    with pytest.raises(AssertionError, match="lacks the existing link"):
        lab.assert_solves(lambda _: [(0, 2)], replace(instance, existing=[(0, 1)]))


def test_no_ratio_excuses_a_cost_where_the_optimum_is_0():
    free = lab.Instance(3, TRIANGLE, existing=[(0, 1)], connect=[0, 1])
    (score,) = lab.sweep([free], solvers=lambda each: each.links).claims.values()
    assert (score.tested, score.optimal, score.worst_ratio) == (1, 0, None)
    assert lab.sweep([free], solvers=lambda each: each.links, max_ratio=100).verdict == "rejected"


def test_a_counterexample_loses_what_it_does_not_need():
    def cheap(instance):
        return max(instance.costs, default=0) < 37

    graph = lab.Instance.of(nx.wheel_graph(6))
    large = replace(graph, costs=range(900, 910), existing=graph.links[:3], connect=[1, 4])
    found = lab.sweep([large], lemmas=cheap).claims["cheap"].counterexample.instance
    assert (found.sites, sorted(found.costs), found.existing) == (3, [0, 0, 37], ())
    assert not found.optional_sites


@pytest.mark.parametrize("extras", MIXES, ids="+".join)
def test_best_is_optimal_and_the_other_solvers_are_skipped(extras):
    instances = lab.random_instances(12, range(5, 10), extras=extras)
    scores = lab.sweep(instances, solvers=["best", "dfs"]).claims
    assert (scores["best"].optimal, scores["best"].violations) == (12, 0)
    assert (scores["dfs"].tested, scores["dfs"].skipped) == (0, 12)


def test_the_command_says_which_solvers_it_skipped(command):
    code, result = command("sweep --sites 3 --extras costs --json")
    assert (code, list(result["claims"]), result["skipped"]["dfs"]) == (0, ["best"], 12)
    code, text = command("sweep --sites 3 --extras existing --solver dfs,sparse")
    assert code == 4
    assert "Skipped on 12 instances with extras that these solvers do not take:" in text


@pytest.mark.parametrize(
    ("claim", "audit"),
    [
        ("--solver mine.py:everything --max-ratio 1.5", 1),
        ("--lemma mine.py:plain", 0),
        ("--lemma mine.py:spans", 0),
    ],
)
def test_a_counterexample_is_saved_with_commands_that_work(command, claim, audit):
    code, result = command(f"sweep --random 12 --sites 6 --extras {ALL} {claim} --json")
    ((name, score),) = result["claims"].items()
    found = score["counterexample"]
    instance = lab.Instance(**found["instance"])
    assert (code, instance.sites <= 3) == (1, True)
    code, text = command(found["reproduce"])
    assert (code, f"{name}: {found['reason']}" in text) == (1, True)
    assert ("other sites optional" in text) == instance.optional_sites
    assert f"the optimum is {instance.optimum}" in text
    code, solved = command(f"{found['solve']} --json --engines networkx")
    assert (code, solved["cost"], solved["optimal"]) == (0, instance.optimum, True)
    assert command(f"{found['audit']} --engines networkx")[0] == audit


def test_extras_belong_to_a_state_and_not_to_a_replay(command):
    sweep = "sweep --sites 3 --solver mine.py:everything --state state.json"
    assert command(f"{sweep} --extras costs,existing")[0] == 0
    assert "resuming" in command(f"{sweep} --extras existing,costs")[1]
    assert "another --extras" in command(sweep)[1]
    assert "from its file" in command("sweep --replay saved.json --extras costs")[1]
    Path("saved.json").write_text('{"format": 4, "sites": 1, "links": []}')
    assert "a later Earwitness" in command("sweep --replay saved.json")[1]


@settings(max_examples=25)
@given(strategies.instances(min_sites=1, max_sites=7, kind="graphs", extras=EXTRAS))
def test_drawn_instances_go_into_solve(instance):
    result = earwitness.solve(instance.graph, engines=[], **instance.arguments)
    assert result.cost == result.lower_bound == instance.optimum
    lab.assert_solves(lambda _: result.graph, instance, max_ratio=1)


def test_strategies_reach_every_extra_and_shrink():
    found = find(
        strategies.instances(max_sites=3, extras=EXTRAS),
        lambda each: any(each.costs) and each.existing and each.connect,
        settings=settings(phases=["generate", "shrink"]),
        random=Random(0),
    )
    assert (sum(found.costs), len(found.existing), len(found.connect)) == (1, 1, 1)
