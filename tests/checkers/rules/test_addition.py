"""A sum of long rows is made in bulk only where that is exact."""

from fractions import Fraction
from math import ceil

import pytest

from earwitness.checkers.rules.addition import Addition
from earwitness.checkers.rules.inequality import Inequality

WIDTH = 160


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("last", "in_bulk"), [(2**62 - 1, True), (2**62, False), (2**70, False)])
def test_no_sum_overflows(sign, last, in_bulk):
    first = Inequality(dict.fromkeys(range(WIDTH), sign * 2**10), 2**20)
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
