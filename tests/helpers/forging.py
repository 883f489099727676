"""Small blocks and true certificates, for tests to tamper with."""

import json
from fractions import Fraction
from itertools import combinations

import msgspec
import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import strategies as st
from sample_blocks import block_of

from earwitness.certificates.certificate import convert, decode, encode
from earwitness.certificates.errors import Rejection
from earwitness.certificates.stored import StoredProblem
from earwitness.checkers.checking import verify
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.opinions.cases import BlockQuestion
from earwitness.checkers.opinions.consulting import refute
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.bounds import check_bound
from earwitness.checkers.rules.flows import witness_pairs
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import follows_from
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


@st.composite
def blocks(draw, max_links=9):
    """Blocks grown from open ears, with groups that fit their failure model."""
    random = draw(st.randoms(use_true_random=True))
    size = random.randint(3, 4)
    links = {tuple(sorted((site, (site + 1) % size))) for site in range(size)}
    for _ in range(8):
        u, v = random.sample(range(random.choice([3, size])), 2)
        path = [u, *range(size, size + random.choice([0, 1, 1, 1, 2])), v]
        if len(links) + len(path) - 1 <= max_links:
            links |= {tuple(sorted(path[i : i + 2])) for i in range(len(path) - 1)}
            size += len(path) - 2
    survive = random.choice(["link", "site"])
    groups, free = [], list(range(size))
    while len(free) > 1 and (not groups or random.random() < 0.5) and len(groups) < 3:
        groups.append(sorted(random.sample(free, random.randint(2, len(free)))))
        free = free if survive == "site" else [site for site in free if site not in groups[-1]]
    return block_of(links, groups, survive)


def proved(block, evidence):
    """The largest bound that the exact rule accepts; 0 if it finds the evidence flawed."""
    for bound in range(1, 4 * len(block.links)):
        try:
            check_bound(block, bound, evidence)
        except Rejection:
            assert bound == 1 or proved_alone(*_as_a_whole(block, bound - 1, evidence))
            return bound - 1
    raise AssertionError("the rule accepts more links than there are")


def refused(block, bound, evidence, message):
    with pytest.raises(Rejection, match=message):
        check_bound(block, bound, evidence)
    assert_not_proved_if_false(*_as_a_whole(block, bound, evidence))


def _as_a_whole(block, bound, evidence):
    """The block as a problem, and a certificate that keeps every link."""
    pairs = [pair for group in block.groups for pair in combinations(group, 2)]
    names = [f"{site:04}" for site in range(block.size)]
    links, pairs = (
        [(names[u], names[v]) for u, v in each] for each in (block.links.tolist(), pairs)
    )
    problem = oracle.problem_of(links, block.failures.name, pairs=pairs)
    entry = {"sites": names, "bound": bound, "evidence": msgspec.to_builtins(evidence)}
    return problem, with_design(problem, links) | {"lower_bound": bound, "blocks": [entry]}


def proved_alone(problem, document):
    """What a document claims, if the proved checker accepts that with no rule in Python."""
    try:
        certificate = decode(document) if isinstance(document, bytes | str) else convert(document)
        scope = StoredProblem.of(problem).scope
        digest = problem.offer.listed.digest(certificate.requirement.parallel_links)
        stored = certificate.problem._replace(network=digest, scope=scope)
        costs = problem.offer.listed_costs
        problem = stored.on(problem.offer.listed, lambda *_: costs)
        design = None if certificate.obstacle else certificate.design
        cost = problem.offer.cost_of(problem.network.copies_in(certificate.design))
        ratios = [Fraction(certificate.guarantee)] if certificate.guarantee else []
        claim = Claim(problem, design, cost, certificate.lower_bound, ratios)
        return claim if follows_from(claim, hints_for(claim, certificate)) else None
    except Exception:  # a forgery so crude that it gives no hints
        return None


def assert_not_proved_if_false(problem, document, optimum=oracle.optimum):
    """A flawed certificate may claim something true, and only then may the proved checker agree."""
    if (claim := proved_alone(problem, document)) is None:
        return
    problem = claim.problem
    if claim.design is None:
        assert not oracle.feasible(problem, oracle.offered(problem))
    else:
        assert oracle.feasible(problem, claim.design)
        least = optimum(problem)
        assert claim.bound <= least
        assert all(claim.cost <= ratio * least for ratio in claim.ratios)


def with_one_anchor(groups):
    """A fault: under site failure, two sites that are protected with a third need not be so."""
    pairs = [pair for group in groups for pair in witness_pairs(group, 1)]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def confirm(engine, block, bound, evidence):
    """Ask one engine, and nothing else, about one block's bound."""
    cases = BlockQuestion("the block", block, bound, evidence).cases(Allowance())
    assert refute(engine, dict.fromkeys(cases, "the block")) is None


def document_of(problem, solver="dfs"):
    """A true certificate as parsed JSON."""
    return json.loads(encode(certify(problem, solver, Options()).certificate))


def with_design(problem, design):
    """A certificate that claims no more than a spanning forest."""
    network = problem.network
    graph = nx.Graph(network.links.tolist())
    return {
        "format": 1,
        "network": network.digest(problem.offer.parallel_links),
        "survive": problem.failures.name,
        "requirement": msgspec.to_builtins(StoredProblem.of(problem).requirement),
        "solver": "someone",
        "guarantee": None,
        "lower_bound": len(graph) - nx.number_connected_components(graph),
        "design": [list(link) for link in design],
        "blocks": [],
        "degrees": [],
        "obstacle": None,
    }


def verdict_of(problem, document, **options):
    """The proved checker must not be what catches a forgery, or the rules would go untested."""
    verdict = verify(problem.network, document, **{"engines": [], **options})
    assert not (verdict.reason or "").startswith("formal: ")
    return verdict


def reason_for(problem, document, **options):
    """Why the checker rejects a document; fails if it does not."""
    verdict = verdict_of(problem, document, **options)
    assert (verdict.verdict, verdict.kept, verdict.lower_bound) == ("rejected", None, None)
    if not verdict.reason.startswith("limit: "):  # which is too large for the oracle
        assert_not_proved_if_false(problem, document)
    return verdict.reason


def damaged(term, random):
    """The hints with a few numbers changed, and a few items of lists dropped or repeated."""
    if isinstance(term, list):
        copies = random.choices([1, 0, 2], [60, 1, 1], k=len(term))
        return [
            damaged(item, random) for item, n in zip(term, copies, strict=True) for _ in range(n)
        ]
    if isinstance(term, tuple):
        return tuple(damaged(part, random) for part in term)
    if type(term) is int and random.random() < 0.02:
        return max(1, term + random.choice([-2, -1, 1, 2]))
    return term
