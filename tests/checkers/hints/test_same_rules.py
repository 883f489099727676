"""Anyone's proof gives the proved checker the very bound that it gives the rules in Python."""

import forging
import numpy as np
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import structs
from oracle import both_models
from random_proofs import priced_blocks, random_proof, random_rings

from earwitness.certificates.evidence import Branch, Leaf
from earwitness.checkers.hints.duals import Translation
from earwitness.checkers.rules.dual import Proof, RingProof
from earwitness.checkers.trusted import extracted
from earwitness.checkers.trusted.statement import typed


def with_a_tree(proof, variables, random):
    def leaf():
        chosen = random.choices(range(len(proof.rows)), k=random.randint(1, 6))
        return Leaf([(row, random.randint(1, 9)) for row in chosen], random.randint(1, 3))

    first, second = map(Branch, random.sample(variables, 2))
    tree = random.choice([[leaf()], [first, leaf(), second, leaf(), leaf()]])
    return structs.replace(proof, tree=tree)


def assert_proves_just(bound, block, evidence, costs, needed):
    def wanted(u, v):
        return any({u - 1, v - 1} <= set(group) for group in block.groups)

    model = ("SiteFailure",) if block.failures.sites_fail else ("LinkFailure",)
    task = "Task", model, lambda site: site - 1 in needed, wanted
    ends = enumerate(zip(block.links.tolist(), costs, strict=True), 1)
    links = [("MakeLink", name, u + 1, v + 1, cost, False) for name, ((u, v), cost) in ends]
    translation = Translation(block, range(block.size), range(1, len(links) + 1), needed)
    term, members = translation.evidence(evidence), [site + 1 for site in needed]
    for claimed in bound, bound + 1:
        hint = typed(("Block", 2, members, [], None, claimed, term), "block", extracted.TYPES)
        own = typed(links, ("list", "link"), extracted.TYPES)
        assert extracted.check_evidence_(task, own, hint) is (claimed == bound)


@given(forging.blocks(), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_proofs_about_the_core(block, random):
    listed = random_proof(block, random)
    dual = with_a_tree(listed, list(Proof(block, listed).objective().coefficients), random)
    ones = [1] * len(block.links)
    assert_proves_just(Proof(block, dual).bound(), block, dual, ones, range(block.size))


@given(priced_blocks(max_links=9), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_proofs_about_rings_and_spurs(block, random):
    rings = with_a_tree(random_rings(block, random), range(3 * len(block.links)), random)
    needed = np.flatnonzero(block.required).tolist()
    assert_proves_just(RingProof(block, rings).bound(), block, rings, block.costs.tolist(), needed)


@both_models
@pytest.mark.parametrize("paths", [1, 2, 3])
@pytest.mark.parametrize("sites", ["", "a", "ab"])
def test_networks_without_a_link(survive, paths, sites):
    problem = oracle.problem_of([], survive, sites, paths=paths)
    assert forging.verdict_of(problem, forging.with_design(problem, [])).formal
