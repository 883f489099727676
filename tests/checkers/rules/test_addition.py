"""A sum of long rows is made in bulk only where that is exact."""

from fractions import Fraction
from math import ceil
from random import Random
from unittest.mock import patch

import pytest
from giving_up import StakeOracle, random_stakes
from msgspec import structs
from random_proofs import random_whole, whole_proof, whole_variables, with_a_tree
from sample_blocks import block_of

from earwitness.certificates.evidence import Cut, Dual, Region
from earwitness.certificates.limits import LONG_ROW
from earwitness.checkers.rules.addition import Addition
from earwitness.checkers.rules.allowance import Allowance
from earwitness.checkers.rules.dual import Proof
from earwitness.checkers.rules.inequality import Inequality
from earwitness.checkers.rules.wide.failures import Hazards
from earwitness.checkers.rules.wide.survival import Survival

WIDTH = 160


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("last", "in_bulk"), [(2**62 - 1, True), (2**62, False), (2**70, False)])
@pytest.mark.parametrize("is_packed", [False, True])
def test_no_sum_overflows(sign, last, in_bulk, is_packed):
    first = Inequality(dict.fromkeys(range(WIDTH), sign * 2**10), 2**20)
    first = Inequality(first.packed, first.right) if is_packed else first
    second = Inequality(dict.fromkeys(range(WIDTH), sign * last), -1)
    addition = Addition([(first, 2**52), (second, 1)], WIDTH)
    expected = Inequality(dict.fromkeys(range(WIDTH), sign * (2**62 + last)), 2**72 - 1)
    assert addition.total() == expected
    assert (addition.steps < WIDTH) is in_bulk


@pytest.mark.parametrize("edge", [2**7, 2**31, 2**53])
@pytest.mark.parametrize("divisor", [1, 3, 2**53 - 1])
def test_narrow_integers_lose_nothing_when_a_row_is_multiplied_and_rounded(edge, divisor):
    for first in -edge - 1, -edge, edge - WIDTH, edge - WIDTH + 1:
        terms = dict(enumerate(range(first, first + WIDTH)))
        addition = Addition([(Inequality(Inequality(terms, 0).packed, 0), 1000)], WIDTH)
        rounded = {variable: ceil(Fraction(1000 * c, divisor)) for variable, c in terms.items()}
        assert addition.is_bulky
        assert addition.divided(divisor) == {variable: c for variable, c in rounded.items() if c}


def test_short_rows_and_few_rows_of_a_large_proof_pay_for_each_coefficient():
    short, long = (Inequality(dict.fromkeys(range(length), 1), 1) for length in (4, WIDTH))
    assert Addition([(short, 1)] * 100, WIDTH).steps == 400
    assert Addition([(long, 1)], 1000 * WIDTH).steps == WIDTH


def test_a_long_row_is_paid_for():
    links = [(end, site) for end in (0, 1) for site in range(2, 2 + LONG_ROW)]
    block, allowance = block_of(links, [[0, 1]], "link"), Allowance()
    Proof(block, Dual([Region([0], [])], [Cut(0)], []), allowance=allowance)
    assert allowance.stored > LONG_ROW


def test_a_leaf_has_the_same_bound_in_bulk_with_branches_steps_and_sites_at_stake():
    for seed in range(40):
        problem, random = random_stakes(seed), Random(seed)
        judge, network = StakeOracle(problem).firm, Survival(Hazards(problem))
        if not judge.holds(judge.everything) or not (listed := random_whole(network, random)).rows:
            continue
        for step in 1, 2, 3, 50:
            whole = with_a_tree(listed, whole_variables(problem), random)
            proof = whole_proof(network, structs.replace(whole, step=step))
            with patch.object(Addition, "is_bulky", True):
                in_bulk = proof.bound()
            with patch.object(Addition, "is_bulky", False):
                assert proof.bound() == in_bulk, seed
