"""A prover and a search on two threads."""

import time

import numpy as np
import pytest

from earwitness.solvers.best.side_by_side import side_by_side
from earwitness.solvers.best.standing import Standing
from earwitness.solvers.interface import Options

STEP = 4000


def run(prover_pause, search_pause):
    """The costs that the prover sees, step by step, until it meets the search at 12."""
    standing, seen = Standing(np.arange(30), 0, None), []

    def prover():
        while True:
            time.sleep(prover_pause)
            seen.append(standing.cost)
            standing.prove(min(len(seen), 12), None)
            yield STEP

    def search(own):
        while True:
            time.sleep(search_pause)
            own.offer(own.incumbent[: max(own.cost - 1, 12)])
            yield STEP

    side_by_side(standing, Options(), prover(), search, head_start=3 * STEP)
    assert standing.cost == standing.bound == 12
    return seen


def test_what_the_prover_sees_does_not_depend_on_which_thread_is_faster():
    seen = run(0.002, 0)
    assert seen == run(0, 0.002)
    assert seen[0] > seen[-1]


def test_a_fault_of_the_search_reaches_the_caller():
    def search(own):
        yield STEP
        raise KeyError

    with pytest.raises(KeyError):
        side_by_side(Standing(np.arange(3), 0, None), Options(), iter(lambda: STEP, 0), search, 0)
