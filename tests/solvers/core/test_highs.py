"""A knapsack of 4 with items that weigh 2, 2 and 3, and are worth 3, 3 and 5."""

from math import inf

import highspy
import numpy as np
import pytest

from solvers.core.highs import Entries, Program


@pytest.fixture
def knapsack():
    program = Program([-inf], [4], should_stop=lambda: False)
    program.add_columns([3, 3, 5], 1, Entries(np.zeros(3, int), np.arange(3), np.array([2, 2, 3])))
    return program


def test_the_relaxation_takes_half_an_item_and_the_program_whole_ones(knapsack):
    optimum, duals = knapsack.relax(60)
    assert (optimum, duals.tolist()) == (6.5, [1.5])
    outcome = knapsack.solve(60)
    assert (outcome.values.tolist(), outcome.is_proven, int(outcome.bound)) == ([1, 1, 0], True, 6)


def test_a_run_that_fails_proves_no_bound(knapsack, monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    assert knapsack.solve(60) == (None, False, inf)
