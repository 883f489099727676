"""What a dive tries after a dead end."""

import numpy as np
import pytest

from earwitness.solvers.best.branch_cut.diving import Dive
from earwitness.solvers.best.branch_cut.formulation import Point, Tuning
from earwitness.solvers.best.branch_cut.matrix import Matrix

COLUMNS = np.arange(6)
ONE_ROW_EACH = Matrix([None] * 6, *np.zeros((2, 6), dtype=int), COLUMNS, COLUMNS, COLUMNS * 0 + 1)


def point(undecided=(), pressed=(), is_possible=True):
    """Every column is a half. The rows of those that are `pressed` have a multiplier."""
    duals = np.isin(COLUMNS, pressed).astype(float)
    return Point(0, np.full(6, 0.5), np.array(undecided), ONE_ROW_EACH, duals, is_possible)


def at_dead_end(retreats):
    """Columns 0 to 4 are fixed, and column 5 has failed at 1. Column 0 was pressed all along."""
    dive = Dive(Tuning(patience=1, keeps_trees=False, retreats=retreats), np.random.default_rng(0))
    for column in range(6):
        dive.descend(point([column], pressed=[0]))
    assert dive.step_back(point())
    assert dive.case == {0: 1, 1: 1, 2: 1, 3: 1, 4: 1, 5: 0}
    return dive


@pytest.mark.parametrize(("is_possible", "kept"), [(True, [0, 1, 2, 4, 5]), (False, [1, 2, 4, 5])])
def test_a_retreat_frees_only_the_choices_that_are_to_blame(is_possible, kept):
    dive = at_dead_end(retreats=1)
    assert dive.step_back(point(pressed=[0, 3], is_possible=is_possible))
    assert list(dive.case) == kept
    assert not dive.step_back(point(pressed=[0, 1]))


@pytest.mark.parametrize("pressed", [[0], [0, 1, 2, 3]])
def test_a_dive_ends_if_no_choice_or_most_are_to_blame(pressed):
    assert not at_dead_end(retreats=1).step_back(point(pressed=pressed))
