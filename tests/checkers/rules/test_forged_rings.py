"""Bounds on costs: each rule rejects, and whatever stands is true of every design."""

from fractions import Fraction
from itertools import combinations, product
from math import ceil

import msgspec
import networkx as nx
import numpy as np
import oracle
import pytest
from forging import assert_not_proved_if_false, confirm
from hypothesis import given, settings
from hypothesis import strategies as st
from priced import claiming, sample_of, samples
from random_proofs import priced, priced_blocks, random_rings
from sample_blocks import block_of

from earwitness.certificates.errors import Rejection
from earwitness.certificates.evidence import (
    Branch,
    Cut,
    Degree,
    Dual,
    End,
    Leaf,
    Limit,
    Partition,
    Reach,
    Region,
    Rings,
)
from earwitness.checkers.rules.dual import Proof, RingProof

# A ring a-b-c-d, on which only a and c must be connected: the cheaper way costs 1 + 2.
RING = [("a", "b", 1), ("b", "c", 2), ("c", "d", 3), ("a", "d", 4)]
ALONE = [Region([site], []) for site in range(4)]
PATH = Rings(0, [ALONE[2], Region([1, 2], [])], [Reach(0), Reach(1)], [Leaf([(0, 2), (1, 1)], 2)])


def entry(evidence, bound, sites="abcd"):
    return {"sites": list(sites), "bound": bound, "evidence": msgspec.to_builtins(evidence)}


def reason_for(sample, design, *entries, **changes):
    bound = sum(each["bound"] for each in entries)
    verdict = sample.verify(document := claiming(sample, design, bound, entries) | changes)
    assert_not_proved_if_false(sample.problem, document, lambda _: sample.optimum())
    assert (verdict.verdict, verdict.cost, verdict.lower_bound) == ("rejected", None, None)
    return verdict.reason


def test_a_true_proof_is_verified_by_all_engines():
    sample = sample_of(RING, connect="ac")
    found = sample.verify(claiming(sample, ["ab", "bc"], 3, [entry(PATH, 3)]), engines=None)
    assert (found.cost, found.optimal, found.remarks.engines) == (
        3,
        True,
        ["networkx", "z3", "ortools"],
    )


def test_one_unit_more_is_refused_by_each_judge_alone():
    reason = reason_for(sample_of(RING, connect="ac"), ["ad", "cd"], entry(PATH, 4))
    assert reason == "bound: the block of 'a' and 'b' claims 4, but its evidence proves 3"
    block = priced(block_of([(0, 1), (0, 3), (1, 2), (2, 3)], []), [1, 4, 2, 3], [0, 2])
    for engine in "z3", "ortools":
        confirm(engine, block, 3, PATH)
        with pytest.raises(Rejection, match=engine):
            confirm(engine, block, 4, PATH)


@pytest.mark.parametrize(
    ("root", "regions", "row", "message"),
    [
        (1, [[2]], Reach(0), "row: the root 'b' is not a required site"),
        (4, [[2]], Reach(0), "range: there is no site 4"),
        (-2, [[0]], Reach(0), "range: there is no site -2"),
        (0, [[1]], Reach(0), "row: row 0 separates no pair"),
        (0, [[0, 2]], Reach(0), "row: row 0 separates no pair"),
        (0, [[]], Reach(0), "row: row 0 separates no pair"),
        (0, [[2]], Reach(1), "range: there is no region 1"),
        (0, [[2]], Cut(0), "row: row 0 separates no pair"),
        (0, [[2]], Partition([0], None), "row: row 0 holds only for a core"),
        (0, [[2]], Partition([0], 1, [3]), "row: row 0 holds only for a core"),
        (0, [[2]], Partition([0], 1), "row: row 0 removes a site, but only links fail"),
        (0, [], Limit(12), "range: there is no variable 12"),
        (0, [], Limit(-1), "range: there is no variable -1"),
        (0, [], ["degree", 0], "format: "),
    ],
)
def test_a_flawed_proof_is_rejected_whatever_it_claims(root, regions, row, message):
    proof = Rings(root, [Region(sites, []) for sites in regions], [row], [Leaf([], 1)])
    reason = reason_for(sample_of(RING, connect="ac"), ["ab", "bc"], entry(proof, 0))
    assert reason.startswith(message)


@pytest.mark.parametrize("row", [Degree(1), End(0, 0)])
def test_a_row_about_the_core_is_no_row_about_rings(row):
    block = priced(block_of([(0, 1), (0, 2), (1, 2)], []), [1, 1, 2], [0, 2])
    with pytest.raises(Rejection, match="row 0 holds only for a core"):
        RingProof(block, Rings(0, [], [row], []))


def test_a_row_about_spurs_is_no_row_about_the_core():
    with pytest.raises(Rejection, match="a core has no spurs"):
        Proof(block_of([(0, 1), (0, 2), (1, 2)]), Dual([ALONE[2]], [Reach(0)], []))


def test_a_proof_that_is_handed_in_as_an_object_is_read_as_strictly_as_json():
    fractional = Rings(0, PATH.regions, PATH.rows, [Leaf([(0, 1.0), (1, 0.5)], 1)])
    forged = {"sites": list("abcd"), "bound": 3, "evidence": fractional}
    sample = sample_of(RING, connect="ac")
    assert reason_for(sample, ["ab", "bc"], blocks=[forged], lower_bound=3).startswith("format: ")


def test_evidence_about_counts_and_about_costs_cannot_be_swapped():
    ring = [row[:2] for row in RING]
    counted, cheap = sample_of([(*link, None) for link in ring]), sample_of(RING)
    assert "only for priced problems" in reason_for(counted, ring, entry(PATH, 4))
    assert "counts links, not costs" in reason_for(cheap, ring, entry({"kind": "cycle"}, 4))
    assert reason_for(cheap, ring, degrees=[["a", "b", 2]]).startswith("degrees: ")


def test_a_block_counts_once_and_only_between_required_sites():
    tail = [("c", "e", 5)]
    sample = sample_of(RING + tail, connect="ac")
    nothing = Rings(0, [], [], [Leaf([], 1)])
    for entries in [entry(PATH, 3)] * 2, [entry(nothing, 0, "ce")], [entry(PATH, 3, "abc")]:
        assert reason_for(sample, ["ab", "bc"], *entries).startswith("block: ")


@pytest.mark.parametrize(
    ("rows", "asked", "design", "bound"),
    [
        (RING, {"paths": 1}, ["ab", "bc", "cd"], 6),
        (RING, {}, ["ab", "bc", "cd", "ad"], 6),
        (RING, {"connect": "abc"}, ["ab", "bc"], 0),
        ([*RING, ("c", "e", 5), ("e", "f", 7)], {"connect": "ae"}, ["ab", "bc", "ce"], 5),
        (RING, {"paths": 1, "existing": ["ad"]}, ["ab", "bc", "ad"], 3),
        (RING, {"paths": 1, "forbidden": ["ab"]}, ["bc", "cd", "ad"], 9),
        ([("a", "b", cost) for cost in (5, 2, 9)], {}, ["ab"], 2),
        ([("a", "b", cost) for cost in (5, 2, 9)], {"parallel_links": True}, ["ab", "ab"], 7),
    ],
)
def test_an_unlisted_block_counts_its_cheapest_tree_if_it_is_spanned(rows, asked, design, bound):
    sample = sample_of(rows, **asked)
    assert sample.verify(claiming(sample, design, bound)).lower_bound == bound
    assert reason_for(sample, design, lower_bound=bound + 1).startswith("bound: ")


@pytest.mark.parametrize("before", [[], [("0", "a", 0)], [("0", "a", 0), ("1", "a", 0)]])
@pytest.mark.parametrize(
    ("survive", "parallel", "bound"), [("link", True, 3), ("link", False, 11), ("site", True, 11)]
)
def test_a_second_copy_counts_at_its_own_cost_where_it_protects(before, survive, parallel, bound):
    rows = [*before, *(("a", "b", cost) for cost in (3, 1, 2)), ("a", "c", 10), ("b", "c", 10)]
    sample = sample_of(rows, survive, critical="ab", connect="", parallel_links=parallel)
    proof, design = Rings(0, ALONE[:1], [Cut(0)], [Leaf([(0, 10)], 1)]), ["ab", "ac", "bc"]
    document = claiming(sample, design, bound, [entry(proof, bound, "abc")])
    assert sample.verify(document).lower_bound == bound
    assert reason_for(sample, design, entry(proof, bound + 1, "abc")).endswith(f"proves {bound}")


def test_the_reach_row_is_as_the_format_describes():
    block = priced(block_of([(0, 1), (0, 2), (1, 2)], []), [1, 1, 1], [0, 1])
    proof = Rings(0, [ALONE[1], Region([0, 2], [])], [Reach(0), Reach(1)], [])
    rows = [(row.coefficients, row.right) for row in RingProof(block, proof).rows]
    assert rows == [({0: 1, 2: 1, 3: 2, 8: 2}, 2)] * 2


def test_a_guarantee_is_about_the_cost():
    sample, ring = sample_of(RING), [row[:2] for row in RING]
    assert sample.verify(claiming(sample, ring, 6) | {"guarantee": "5/3"}).cost == 10
    reason = reason_for(sample, ring, lower_bound=6, guarantee="3/2")
    assert reason == "guarantee: a cost of 10 is more than 3/2 times 6"


def rings_and_spurs(block, root):
    """The variables that are 1, for each design that is feasible by the definition."""
    links, size = list(map(tuple, block.links.tolist())), len(block.links)
    pairs = [pair for group in block.groups for pair in combinations(group, 2)]
    for chosen in product((False, True), repeat=size):
        design = [link for link, kept in zip(links, chosen, strict=True) if kept]
        if all(oracle.connected(design, root, site) for site in np.flatnonzero(block.required)):
            if not all(oracle.survives(design, *pair, 1, block.failures.name) for pair in pairs):
                continue
            graph = nx.Graph(design)
            depth = nx.shortest_path_length(graph, root)
            spurs = {tuple(sorted(bridge)) for bridge in nx.bridges(graph)}
            yield {
                links.index((u, v)) + size * ((u, v) in spurs) * (1 + (depth[u] > depth[v]))
                for u, v in design
                if u in depth
            }


def slack(row, ones):
    return sum(c for variable, c in row.coefficients.items() if variable in ones) - row.right


@given(priced_blocks(max_links=8), st.randoms(use_true_random=True))
@settings(max_examples=150)
def test_every_row_that_stands_holds_for_every_design(block, random):
    listed = random_rings(block, random)
    rows = RingProof(block, listed).rows
    for ones in rings_and_spurs(block, listed.root):
        assert all(slack(row, ones) >= 0 for row in rows)


@given(priced_blocks(max_links=3), st.randoms(use_true_random=True))
@settings(max_examples=40)
def test_a_leaf_proves_the_least_lagrangian_over_its_case(block, random):
    listed = random_rings(block, random)
    rows, costs = RingProof(block, listed).rows, np.tile(block.costs, 3).tolist()
    branch = random.randrange(len(costs))
    terms = [(row, random.randint(1, 9)) for row in range(len(rows))]
    leaves = [Leaf(random.sample(terms, len(terms) // 2), random.randint(1, 4)) for _ in range(2)]

    def lagrangian(values):
        ones = {variable for variable, value in enumerate(values) if value}
        leaf = leaves[values[branch]]
        spare = sum(weight * slack(rows[row], ones) for row, weight in leaf.terms)
        return ceil(sum(costs[variable] for variable in ones) - Fraction(spare, leaf.scale))

    whole = Rings(listed.root, listed.regions, listed.rows, [Branch(branch), *leaves])
    least = min(map(lagrangian, product((0, 1), repeat=len(costs))))
    assert RingProof(block, whole).bound() == least


@given(samples(), st.randoms(use_true_random=True))
@settings(max_examples=300)
def test_any_design_is_judged_and_priced_as_the_definition_says(sample, random):
    design = sample.existing + [link for link, _ in sample.for_sale() if random.random() < 0.85]
    verdict = sample.verify(claiming(sample, design, 0))
    if verdict.verdict == "rejected" and verdict.reason.startswith("bound: "):
        verdict = sample.verify(claiming(sample, design, int(verdict.reason.split()[-1])))
    assert (verdict.verdict == "verified") == oracle.feasible(sample.problem, design)
    if verdict.verdict == "verified":
        assert verdict.lower_bound <= sample.optimum() <= verdict.cost == sample.cost_of(design)
        assert verdict.added == len(design) - len(sample.existing)
