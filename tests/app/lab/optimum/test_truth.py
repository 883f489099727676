"""What a sweep relies on: its graphs, and its own idea of feasibility and of the optimum."""

from collections import Counter, defaultdict
from random import Random

import networkx as nx
import oracle
import pytest
from oracle import named

from earwitness import InputError, lab
from earwitness.lab.instances import orderly
from earwitness.lab.instances.families import FAMILIES
from earwitness.lab.instances.instance import meets
from earwitness.lab.instances.problems import problem_of
from earwitness.lab.optimum import fewest as optimum
from earwitness.lab.optimum.definition import links_of

SMALL = list(lab.random_instances(90, range(4, 7), seed=1))


def graphs(sites, kind):
    instances = lab.all_instances(sites, kind, survive="link", requirement="default")
    return [instance.graph for instance in instances]


def test_the_optimum_is_that_of_brute_force():
    for instance in SMALL:
        problem = problem_of(instance)
        assert instance.optimum == oracle.optimum(problem), instance
        assert oracle.feasible(problem, named(instance.optimal_design)), instance


def test_protected_pairs_and_designs_follow_the_definition():
    random, answers = Random(0), Counter()
    for instance in SMALL:
        problem = problem_of(instance)
        needs = oracle.needs(problem)
        assert named(instance.protected) == sorted(pair for pair in needs if needs[pair] == 2)
        for _ in range(4):
            design = [link for link in instance.links if random.random() < 0.85]
            answers[meets(instance, design)] += 1
            assert meets(instance, design) == oracle.feasible(problem, named(design), needs)
    assert min(answers[True], answers[False]) > 50


def test_the_integer_program_agrees_with_the_search(monkeypatch):
    expected = [instance.optimum for instance in lab.random_instances(60, seed=2)]
    monkeypatch.setattr(optimum, "SEARCH_STEPS", 0)
    instances = list(lab.random_instances(60, seed=2))
    assert [instance.optimum for instance in instances] == expected
    assert all(meets(instance, instance.optimal_design) for instance in instances)


@pytest.mark.parametrize(
    ("graph", "survive", "size"),
    [
        (nx.petersen_graph(), "site", 11),
        (nx.complete_bipartite_graph(4, 16), "link", 32),
        (nx.grid_2d_graph(5, 5), "site", 26),
        (nx.empty_graph(3), "link", 0),
    ],
)
def test_known_optima(graph, survive, size):
    assert lab.Instance.of(graph, survive).optimum == size


@pytest.mark.parametrize(
    ("kind", "counts"),
    [  # OEIS A000088, A001349 and A002218
        ("graphs", [1, 2, 4, 11, 34, 156]),
        ("connected", [1, 1, 2, 6, 21, 112]),
        ("2-connected", [0, 0, 1, 3, 10, 56, 468]),
    ],
)
def test_the_number_of_small_graphs(kind, counts):
    assert [len(graphs(sites, kind)) for sites in range(1, len(counts) + 1)] == counts


def test_small_graphs_are_those_of_the_atlas():
    def degrees(graph):
        return tuple(sorted(degree for _, degree in graph.degree))

    unseen = defaultdict(list)
    for graph in nx.graph_atlas_g():
        if len(graph) == 6:
            unseen[degrees(graph)].append(graph)
    for code in orderly.codes(6, connected=False):
        graph = lab.Instance(6, tuple(links_of(orderly.decode(code)))).graph
        (same,) = [other for other in unseen[degrees(graph)] if nx.is_isomorphic(graph, other)]
        unseen[degrees(graph)].remove(same)
    assert not any(unseen.values())


def test_every_critical_set_is_tried():
    instances = lab.all_instances(3, "2-connected", survive="site", requirement="every-critical")
    assert [instance.critical for instance in instances] == [(0, 1), (0, 2), (1, 2), (0, 1, 2)]


@pytest.mark.parametrize(
    ("family", "typical"),
    [
        ("sparse", lambda graph: graph.size() <= 2 * len(graph)),
        (
            "cubic",
            lambda graph: (
                graph.size() == 3 * len(graph) // 2 and max(dict(graph.degree).values()) == 3
            ),
        ),
        ("planar", nx.is_planar),
        ("ears", nx.is_biconnected),
        ("hubs", lambda graph: len(graph) < 20 or max(dict(graph.degree).values()) > 5),
        (
            "blocks",
            lambda graph: len(graph) < 7 or any(True for _ in nx.articulation_points(graph)),
        ),
    ],
)
def test_families_are_what_they_are_called(family, typical):
    assert family in FAMILIES
    for sites in (4, 5, 10, 21):
        for instance in lab.random_instances(5, sites, family=family):
            assert instance.sites == sites
            assert typical(instance.graph), instance


def test_random_instances_follow_the_seed_and_vary():
    instances = list(lab.random_instances(60))
    assert instances == list(lab.random_instances(60))
    assert instances != list(lab.random_instances(60, seed=1))
    assert len({(each.survive, bool(each.critical), bool(each.pairs)) for each in instances}) == 6


@pytest.mark.parametrize(
    "arguments",
    [
        (0, ()),
        (2, ((0, 2),)),
        (2, (), "node"),
        (2, (), "link", (-1,)),
        (2, (), "link", (), (("a", 0),)),
    ],
)
def test_a_bad_instance_is_refused(arguments):
    with pytest.raises(InputError):
        lab.Instance(*arguments)
