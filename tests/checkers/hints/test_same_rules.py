"""Anyone's proof gives the proved checker the very bound that it gives the rules in Python."""

from dataclasses import replace
from itertools import combinations
from unittest.mock import patch

import forging
import numpy as np
import oracle
import priced
import pytest
import random_proofs
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from msgspec import structs
from oracle import both_models
from random_proofs import priced_blocks, random_proof, random_rings, with_a_tree
from sample_blocks import block_of

from earwitness.certificates.evidence import Cut, Cycle, Leaf, Region, Rings
from earwitness.checkers.hints import duals
from earwitness.checkers.hints.assembly import hints_for
from earwitness.checkers.hints.duals import Translation
from earwitness.checkers.rules import addition, dual, tolls
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import Proof, RingProof
from earwitness.checkers.rules.inequality import Inequality
from earwitness.checkers.rules.paths import check_feasible
from earwitness.checkers.rules.rows import Rows
from earwitness.checkers.rules.sums import add_costs, count_links
from earwitness.checkers.trusted import extracted
from earwitness.checkers.trusted.claim import Claim
from earwitness.checkers.trusted.terms import follows_from, typed
from earwitness.solvers.interface import Options
from earwitness.solvers.pipeline import certify


def proves(bound, block, evidence, costs, needed):
    def wanted(u, v):
        return any({u - 1, v - 1} <= set(group) for group in block.groups)

    model = ("SiteFailure",) if block.failures.sites_fail else ("LinkFailure",)
    task = "Task", model, lambda site: site - 1 in needed, wanted
    ends = enumerate(zip(block.links.tolist(), costs, strict=True), 1)
    links = [("MakeLink", name, u + 1, v + 1, cost, False) for name, ((u, v), cost) in ends]
    translation = Translation(block, range(block.size), range(1, len(links) + 1), needed)
    term, members = translation.evidence(evidence), [site + 1 for site in needed]
    hint = typed(("Block", 2, members, [], None, bound, term), "block", extracted.TYPES)
    return extracted.check_evidence_(task, typed(links, ("list", "link"), extracted.TYPES), hint)


def assert_proves_just(bound, *proof):
    assert proves(bound, *proof) is True
    assert proves(bound + 1, *proof) is False


def compare_on_a_core(block, random):
    listed = random_proof(block, random)
    dual = with_a_tree(listed, list(Proof(block, listed).objective().coefficients), random)
    ones = [1] * len(block.links)
    assert_proves_just(Proof(block, dual).bound(), block, dual, ones, range(block.size))


def compare_on_rings(block, random):
    rings = with_a_tree(random_rings(block, random), range(3 * len(block.links)), random)
    needed = np.flatnonzero(block.required).tolist()
    bound, near = RingProof(block, rings).bound(), tolls.near_links(block, rings, Allowance())
    assert RingProof(block, rings, near=near).bound() == bound
    assert_proves_just(bound, block, rings, block.costs.tolist(), needed)


@given(forging.blocks(), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_proofs_about_the_core(block, random):
    compare_on_a_core(block, random)


@given(priced_blocks(max_links=9), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_proofs_about_rings_and_spurs(block, random):
    compare_on_rings(block, random)


@given(priced_blocks(max_links=12), st.randoms(use_true_random=True))
@settings(max_examples=200)
def test_proofs_about_a_dense_block(block, random):
    """Dear links are left out for their tolls, and every sum is made in bulk."""
    dear = replace(block, costs=block.costs * random.choices([1, 1, 8], k=len(block.links)))
    in_bulk = patch.multiple(addition, ROW_OVERHEAD=0, VARIABLES_A_COEFFICIENT=1000)
    with patch.object(tolls, "DENSE", 0), patch.object(dual, "LONG_ROW", 3), in_bulk:
        compare_on_rings(dear, random)
        if block.groups:
            compare_on_a_core(block, random)


def test_a_link_that_is_left_out_is_worth_only_its_tolls(monkeypatch):
    block = block_of(list(combinations(range(14), 2)), [list(range(14))], "link")
    block = random_proofs.priced(block, [10] * len(block.links), [])
    regions = [Region([site], []) for site in range(14)]
    leaf = Leaf([(row, 5) for row in range(14)], 1)
    proof = block, Rings(0, regions, list(map(Cut, range(14))), [leaf]), [10] * 91, range(14)
    assert tolls.tolls_for(block, proof[1], Allowance()) == dict.fromkeys(range(14), 5)
    assert_proves_just(140, *proof)
    for wrong in {0: 5}, dict.fromkeys(range(14), 4):
        monkeypatch.setattr(duals, "tolls_for", lambda *_, wrong=wrong: wrong)
        assert not proves(140, *proof)


def test_a_cycle_takes_a_protected_pair_and_links_that_cost_something():
    square = block_of([(0, 1), (1, 2), (2, 3), (0, 3)], [[0, 2]], "link")
    assert_proves_just(4, square, Cycle(), [1, 1, 1, 1], range(4))
    assert not proves(4, square, Cycle(), [1, 1, 1, 0], range(4))
    assert not proves(4, square, Cycle(), [1, 1, 1, 1], range(3))
    assert not proves(4, replace(square, groups=[[0, 0]]), Cycle(), [1, 1, 1, 1], range(4))


@both_models
@pytest.mark.parametrize("paths", [1, 2, 3])
@pytest.mark.parametrize("sites", ["", "a", "ab"])
def test_networks_without_a_link(survive, paths, sites):
    problem = oracle.problem_of([], survive, sites, paths=paths)
    assert forging.verdict_of(problem, forging.with_design(problem, [])).formal


@given(priced.samples(), st.randoms(use_true_random=True))
@settings(max_examples=200)
def test_the_needed_sites_the_cheapest_trees_and_the_spare_copies(sample, random):
    """With the evidence for some blocks left out, their trees count instead."""
    problem = sample.problem
    certificate = certify(problem, None, Options()).certificate
    if certificate.obstacle is not None:
        return
    blocks = [entry for entry in certificate.blocks if random.random() < 0.5]
    feasible = check_feasible(problem, certificate.design)
    parts = (add_costs if problem.priced else count_links)(problem, feasible, blocks, Allowance())
    bound = parts.forest + parts.beyond_forest
    for claimed in bound, bound + 1:
        claim = Claim.of(problem, certificate.design, claimed)
        hints = hints_for(claim, structs.replace(certificate, blocks=blocks))
        assert follows_from(claim, hints) is (claimed == bound)


@given(oracle.problems(max_paths=3), st.randoms(use_true_random=True))
@settings(max_examples=200)
def test_the_pairs_that_stand_for_a_group(problem, random):
    design = [link for link in oracle.offered(problem) if random.random() < 0.85]
    document = forging.with_design(problem, design)
    by_rules = forging.verdict_of(problem, document, formal=False).verdict == "verified"
    assert by_rules == (forging.proved_alone(problem, document) is not None)


def with_terms(change):
    return lambda row: Inequality(dict(map(change, row.coefficients.items())), row.right)


@pytest.mark.parametrize(
    ("owner", "name", "damage", "comparison"),
    [
        (Rows, "degree", lambda row: replace(row, right=row.right + 1), compare_on_a_core),
        (Rows, "end", with_terms(lambda term: (term[0], -term[1])), compare_on_a_core),
        (Rows, "cut", lambda row: replace(row, right=2), compare_on_a_core),
        (Rows, "partition", lambda row: replace(row, right=row.right + 1), compare_on_a_core),
        (Rows, "reach", lambda row: replace(row, right=2), compare_on_rings),
        (Rows, "reach", with_terms(lambda term: (term[0], 1)), compare_on_rings),
        (RingProof, "objective", lambda row: replace(row, right=-1), compare_on_rings),
        (dual, "round_up", lambda number: number + 1, compare_on_rings),
    ],
)
def test_the_comparison_notices_a_changed_rule(monkeypatch, owner, name, damage, comparison):
    real = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: damage(real(*arguments)))
    blocks = forging.blocks() if comparison is compare_on_a_core else priced_blocks(max_links=9)
    compare = given(blocks, st.randoms(use_true_random=True))(comparison)
    first_failure = settings(max_examples=300, phases=[Phase.generate], report_multiple_bugs=False)
    with pytest.raises(AssertionError):
        first_failure(compare)()
