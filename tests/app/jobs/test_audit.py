"""The audit of arbitrary subsets of links, against simulating every failure."""

from collections import Counter
from fractions import Fraction

import networkx as nx
import oracle
from hypothesis import given, settings
from hypothesis import strategies as st

from earwitness.api.arguments import request_of
from earwitness.certificates.certificate import encode
from earwitness.checkers.checking import verify
from earwitness.jobs.audit import audit
from earwitness.jobs.options import DEFAULTS
from earwitness.jobs.request import Watch


@st.composite
def cases(draw, shares=(0.3, 0.6, 0.8, 0.9), **sizes):
    """A problem, and some of its links in any order and direction."""
    problem = draw(oracle.problems(**sizes))
    random = draw(st.randoms(use_true_random=True))
    share = random.choice(shares)
    design = [link for link in oracle.offered(problem) if random.random() < share]
    return problem, [link[:: random.choice([1, -1])] for link in random.sample(design, len(design))]


def run(problem, design, max_ratio=None):
    asked = oracle.keywords_of(problem)
    network = problem.network
    graph = nx.MultiGraph(network.named(network.links.repeat(network.copies, axis=0)))
    graph.add_nodes_from(network.sites)
    options = DEFAULTS | asked | {"design": design, "max_ratio": max_ratio, "engines": []}
    _, request = request_of(graph, options)
    outcome = audit(request, Watch())
    return outcome, outcome.findings


def simulate(problem, design):
    """The required pairs that each single failure separates."""
    design = [tuple(sorted(link)) for link in design]
    sites = problem.network.sites if problem.failures.sites_fail else ()
    if problem.failures.sites_fail:
        design = list(set(design))
    needs = oracle.needs(problem).items()
    pairs = [pair for pair, paths in needs if paths > 1 and oracle.connected(design, *pair)]
    left = {site: [link for link in design if site not in link] for site in sites}
    left |= {link: design[:e] + design[e + 1 :] for e, link in enumerate(design)}
    separated = {
        failed: {
            pair for pair in pairs if failed not in pair and not oracle.connected(links, *pair)
        }
        for failed, links in left.items()
    }
    return {failed: pairs for failed, pairs in separated.items() if pairs}


def assert_faults_are_true(problem, design, faults):
    separated = simulate(problem, design)
    found = {point.link or point.site: point for point in faults.points}
    assert len(found) == len(faults.points)
    assert {failed: point.affected for failed, point in found.items()} == {
        failed: len(pairs) for failed, pairs in separated.items()
    }
    assert all(point.pair in separated[failed] for failed, point in found.items())
    for failed, point in found.items():
        assert all(set(pair) & set(point.cut_off) for pair in separated[failed])
        assert set(point.cut_off) < {site for pair in separated[failed] for site in pair}

    links = oracle.offered(problem)
    assert faults.left_out == sorted(set(sum(links, ())) - set(sum(design, ())))
    apart = {*faults.left_out, *(site for part in faults.cut_off for site in part)}
    assert all(apart & set(link) for link in links if not oracle.connected(design, *link))
    for part in faults.cut_off:
        assert part == [v for v in problem.network.sites if oracle.connected(design, part[0], v)]
        assert any((u in part) != (v in part) for u, v in links)


def assert_change_holds(problem, design, change):
    before = Counter(tuple(sorted(link)) for link in design)
    assert before - Counter(change.drop) + Counter(change.add) == Counter(change.design)
    assert oracle.feasible(problem, change.design)


def assert_audit_is_true(problem, design):
    outcome, findings = run(problem, design)
    verdict, need = outcome.verdict.verdict, oracle.needs(problem)
    if not oracle.feasible(problem, oracle.offered(problem), need):
        assert verdict == "infeasible"
    elif oracle.feasible(problem, design, need):
        assert verdict == "verified"
        assert list(outcome.verdict.design) == sorted(tuple(sorted(link)) for link in design)
        assert verify(problem.network, encode(outcome.verdict.certificate), engines=[]).ratio
        if findings.smaller:
            assert len(findings.smaller.design) < len(design)
            assert_change_holds(problem, design, findings.smaller)
    else:
        assert verdict == "rejected"
        assert_faults_are_true(problem, design, findings.faults)
        assert_change_holds(problem, design, findings.repair)
        assert not findings.repair.drop
        for link in findings.repair.add:
            fewer = list((Counter(findings.repair.design) - Counter([link])).elements())
            assert not oracle.feasible(problem, fewer, need)
    return outcome, findings


@settings(max_examples=300)
@given(cases(max_sites=11, max_links=18))
def test_verdict_faults_and_repair_match_failure_simulation(case):
    assert_audit_is_true(*case)


@settings(max_examples=80)
@given(cases(max_sites=6, max_links=18, max_paths=4))
def test_more_than_two_paths(case):
    problem, design = case
    outcome, findings = assert_audit_is_true(problem, design)
    faults = findings.faults
    if outcome.verdict.verdict == "rejected":
        assert faults.cut or faults.left_out or faults.cut_off or faults.points
    if cut := faults.cut:
        links = findings.design if not problem.failures.sites_fail else set(findings.design)
        left = [link for link in links if link not in cut.links and not {*link} & {*cut.sites}]
        failures = len(cut.sites) + sum(link in cut.links for link in links)
        assert failures < oracle.needs(problem)[tuple(sorted(cut.pair))]
        assert not oracle.connected(left, *cut.pair)


@settings(max_examples=80)
@given(cases(shares=(0.9, 1)), st.sampled_from([1, Fraction(7, 6), Fraction(5, 4), Fraction(3, 2)]))
def test_the_gate_agrees_with_the_true_optimum(case, max_ratio):
    problem, design = case
    outcome, _ = run(problem, design, Fraction(max_ratio))
    if oracle.feasible(problem, design):
        optimum = oracle.optimum(problem)
        within = len(design) <= max_ratio * optimum
        assert outcome.gate.verdict == ("verified" if within else "rejected")
        assert outcome.verdict.lower_bound <= optimum
    else:
        assert outcome.gate is None
