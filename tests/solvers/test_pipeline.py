"""Whole problems, from the requirement to the verdict, against brute force."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from earwitness.certificates.certificate import Obstacle, decode, encode
from earwitness.checkers.checking import verify
from earwitness.solvers.blocks import decompose
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify

# Two triangles and a square in a row, joined at sites 2 and 4.
ROW = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4), (4, 5), (5, 6), (6, 7), (4, 7)]


@given(oracle.problems(), st.sampled_from(["dfs", "cuts", "best"]))
@settings(max_examples=400)
def test_a_certificate_is_feasible_bounded_and_within_three_halves(problem, solver):
    solver = "dfs" if (solver, problem.failures.name) == ("cuts", "site") else solver
    certificate = decode(encode(certify(problem, solver, Options()).certificate))
    verdict = verify(problem.network, certificate, asked=problem, engines=[])
    optimum = oracle.optimum(problem)
    assert verdict.verdict == ("infeasible" if optimum is None else "verified"), verdict.reason
    if optimum is not None:
        assert oracle.feasible(problem, certificate.design)
        assert (
            verdict.lower_bound <= optimum <= verdict.kept <= Fraction(3, 2) * verdict.lower_bound
        )
        needs = oracle.needs(problem)
        asked = oracle.asked(problem).items()
        assert verdict.remarks.lowered == sum(needs.get(pair, 0) < paths for pair, paths in asked)


def test_under_link_failure_a_pair_protects_the_blocks_that_it_passes():
    split = decompose(oracle.problem_of(ROW, "link", pairs=[(0, 6)]))
    groups = [part.sites[part.block.groups[0]].tolist() for part in split.blocks]
    assert sorted(groups) == [[0, 2], [2, 4], [4, 6]]


def test_under_site_failure_a_block_answers_only_for_its_own_pairs():
    problem = oracle.problem_of(ROW, "site", pairs=[(0, 6), (4, 6)], where_possible=True)
    (part,) = decompose(problem).blocks
    assert part.sites[part.block.groups[0]].tolist() == [4, 6]
    assert certify(problem, "dfs", Options()).certificate.lower_bound == 8


@pytest.mark.parametrize(
    ("survive", "pair", "sites", "links"),
    [
        ("site", (0, 3), ["2"], []),
        ("site", (7, 8), [], [("7", "8")]),
        ("link", (0, 8), [], [("7", "8")]),
        ("link", (0, 9), [], []),
    ],
)
def test_an_obstacle_names_the_site_link_or_gap(survive, pair, sites, links):
    problem = oracle.problem_of([*ROW, (7, 8)], survive, [9], pairs=[pair])
    assert decompose(problem) == Obstacle(tuple(map(str, pair)), tuple(sites), tuple(links))


def test_critical_sites_are_not_expanded_into_pairs():
    size = 10_000
    links = nx.circular_ladder_graph(size // 2).edges
    problem = oracle.problem_of(links, "site", critical=range(0, size, 2))
    certificate = certify(problem, "dfs", Options()).certificate
    assert verify(problem.network, certificate, asked=problem).verdict == "verified"
    assert len(encode(certificate)) < 60 * size


@given(oracle.problems(), st.randoms(use_true_random=True))
@settings(max_examples=150)
def test_a_start_is_never_made_worse(problem, random):
    links = oracle.offered(problem)
    need = oracle.needs(problem)
    if not oracle.feasible(problem, links, need):
        return
    for link in random.sample(links, len(links)):
        fewer = links.copy()
        fewer.remove(link)
        links = fewer if oracle.feasible(problem, fewer, need) else links
    start = problem.offer.cables.of(links, None).nonzero()[0]
    certificate = certify(problem, "j-opt", Options(start=start, deadline=0)).certificate
    assert oracle.feasible(problem, certificate.design)
    assert len(certificate.design) <= len(links)


def test_progress_counts_the_whole_network():
    links = [link for base in (0, 4, 8) for link in combinations(range(base, base + 5), 2)]
    heard = []
    options = Options(progress=lambda *figures: heard.append(figures))
    certificate = certify(oracle.problem_of(links), "best", options).certificate
    assert certificate.lower_bound == 15
    assert heard[-1] == (15, 15)
    assert all(bound <= 15 <= kept for kept, bound in heard)
