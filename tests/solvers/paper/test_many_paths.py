"""Proposition 2: more than two paths."""

from itertools import combinations

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import both_models

from earwitness.certificates.certificate import Obstacle
from earwitness.certificates.errors import InputError
from earwitness.checkers.checking import verify
from earwitness.solvers.interface import Options
from earwitness.solvers.paths import path_needs, solve_paths
from earwitness.solvers.pipeline import certify
from earwitness.solvers.routing import Router


@st.composite
def dense_problems(draw, max_sites, max_links, max_paths):
    """Some pair asks for three paths or more, and the network often has them."""
    random = draw(st.randoms(use_true_random=True))
    size = random.randint(max(4, max_sites // 2), max_sites)
    every = list(combinations(range(size), 2))
    links = random.sample(every, min(len(every), random.randint(max_links // 2, max_links - 1)))
    links += random.choices(links, k=random.randint(0, 1))
    form = random.choice(["all", "critical", "pairs", "all pairs", "critical pairs"]).split()
    pairs = [(*random.choice(every), random.randint(least, max_paths)) for least in (3, 1, 1)]
    return oracle.problem_of(
        links,
        random.choice(["link", "site"]),
        range(size),
        all_pairs="all" in form,
        critical=random.sample(range(size), random.randint(2, size)) if "critical" in form else (),
        pairs=pairs[: random.randint(1, 3)] if "pairs" in form else (),
        paths=random.randint(1 if "pairs" in form else 3, max_paths),
        where_possible=random.random() < 0.6,
        parallel_links=random.random() < 0.5,
    )


@settings(max_examples=120)
@given(dense_problems(max_sites=5, max_links=10, max_paths=4))
def test_against_brute_force(problem):
    optimum, need = oracle.optimum(problem), oracle.needs(problem)
    forests, best = (certify(problem, name, Options()).certificate for name in ("sparse", None))
    for certificate in forests, best:
        verdict = verify(problem.network, certificate, engines=()).verdict
        assert verdict == ("infeasible" if optimum is None else "verified")
        if optimum is not None:
            assert oracle.feasible(problem, certificate.design, need)
            assert certificate.lower_bound <= optimum
            assert len(certificate.design) <= problem.most_paths * certificate.lower_bound
    assert optimum is None or len(best.design) == best.lower_bound == optimum


@settings(max_examples=100)
@given(dense_problems(max_sites=14, max_links=44, max_paths=5))
def test_larger_networks_are_verified(problem):
    for name in "sparse", None:
        certificate = certify(problem, name, Options()).certificate
        verdict = verify(problem.network, certificate, engines=()).verdict
        assert verdict == ("infeasible" if certificate.obstacle else "verified")


def test_an_obstacle_can_mix_sites_and_links():
    links = [*combinations("abcx", 2), *combinations("defx", 2), "ad"]
    problem = oracle.problem_of(links, "site", pairs=[("a", "d", 3)])
    assert solve_paths(problem) == Obstacle(("a", "d"), ("x",), (("a", "d"),))


def test_copies_are_paths_under_link_failure_only():
    requirement = {"all_pairs": True, "paths": 3, "parallel_links": True}
    bundle = oracle.problem_of(["ab"] * 5, "link", **requirement)
    assert solve_paths(bundle).copies.tolist() == [3]
    bundle = oracle.problem_of(["ab"] * 5, "site", **requirement)
    assert solve_paths(bundle) == Obstacle(("a", "b"), (), (("a", "b"),))


def test_the_deadline_leaves_the_forests_unpruned():
    problem = oracle.problem_of(nx.complete_graph(8).edges, critical=[0, 1], paths=3)
    late, done = (certify(problem, None, options) for options in (Options(deadline=0), Options()))
    assert (late.finished, done.finished) == (False, True)
    assert len(late.certificate.design) > len(done.certificate.design)
    assert verify(problem.network, late.certificate, engines=()).verdict == "verified"


@pytest.mark.parametrize("name", ["dfs", "cuts", "local", "ears", "j-opt"])
def test_the_other_solvers_refuse(name):
    problem = oracle.problem_of(nx.complete_graph(4).edges, all_pairs=True, paths=3)
    with pytest.raises(InputError, match="use best or sparse"):
        certify(problem, name, Options())


@settings(max_examples=60)
@given(st.randoms(use_true_random=True), st.sampled_from(["link", "site"]), st.integers(3, 5))
def test_lowered_pairs_keep_all_their_paths(random, survive, paths):
    """Dense clusters that share a few sites, so that pairs have many different counts."""
    clusters = [range(first, first + random.randint(4, 7)) for first in (0, 4, 8)]
    links = [link for sites in clusters for link in combinations(sites, 2) if random.random() < 0.8]
    critical = random.sample(range(12), random.randint(6, 11))
    problem = oracle.problem_of(
        links, survive, range(12), critical=critical, paths=paths, where_possible=True
    )
    certificate = certify(problem, None, Options()).certificate
    assert verify(problem.network, certificate, engines=()).verdict == "verified"


@both_models
def test_lowering_does_not_expand_critical_sites_into_pairs(survive):
    ladder = nx.ladder_graph(60).edges
    problem = oracle.problem_of(ladder, survive, critical=range(100), paths=3, where_possible=True)
    copies = problem.network.copies
    needs = path_needs(problem, copies, Router(problem, copies), problem.critical, 3)
    assert len(list(needs)) < 10 * 100
