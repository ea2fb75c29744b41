"""Column generation: its bounds are true, and its dives give rosters."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import ward
from solvers.core import Budget
from solvers.ward.compiled.relaxation import Cover, Relaxation
from solvers.ward.methods.columns import Diver
from tests.solvers.seeded import examples
from tests.solvers.ward.engines import (
    brute_force,
    compiled,
    for_every_rule,
    small_wards,
    tiny_wards,
)
from tests.solvers.ward.small import SHIFTS, small_ward


@for_every_rule
@examples(6)
@given(data=st.data())
def test_no_bound_is_above_the_optimum_and_dives_reach_it(kind, data):
    problem = data.draw(tiny_wards(kind))
    best, shared = brute_force(problem), compiled(problem)
    planner, everyone = shared.first_roster(0), np.arange(len(problem.people))
    relaxation = Relaxation(planner, Cover(shared.model, 500), everyone, range(problem.days), 3)
    for _ in range(0 if any(best[:2]) else 30):
        relaxation.price_for_bound(everyone)
        assert relaxation.bound() <= best[2] + 1e-6
        relaxation.add_rows(everyone)
        relaxation.settle(everyone)
    diver = Diver(shared, planner)
    for _ in range(8):
        diver.take_turn()
    assert shared.search.best[1].rank == best


@for_every_rule
@examples(6)
@given(data=st.data())
def test_the_shares_stay_a_mixture_of_the_rows_in_the_pool(kind, data):
    problem = data.draw(small_wards(kind))
    shared = compiled(problem)
    planner, model = shared.first_roster(0), shared.model
    everyone, days = np.arange(len(problem.people)), range(problem.days // 3, problem.days)
    relaxation = Relaxation(planner, Cover(model, 500), everyone, days, 3)
    for _ in range(60):
        relaxation.add_rows(everyone)
        relaxation.settle(everyone)
    mixture = relaxation.mixture
    assert mixture.shares.min() >= 0
    assert mixture.shares.sum(axis=1) == pytest.approx(1)
    chosen = mixture.rows[..., None] == np.arange(model.prices.shape[2])
    assert mixture.cell_shares == pytest.approx(np.einsum("pr,prdc->pdc", mixture.shares, chosen))


def test_a_shortage_is_proven_without_cpsat():
    """Three people may work four days each, and fourteen shifts are needed: two stay open."""
    problem = small_ward(
        people=["Ana", "Ben", "Cy"],
        shifts=SHIFTS[:2],
        shift_sets=[],
        rules=[{"rule": "hours", "most": 32}],
        cover=[{"shift": code, "minimum": 1, "minimum_weight": 100} for code in "EL"],
    )
    result = ward.solve(problem, Budget(seconds=60, threads=1), method="columns")
    assert (result.status, result.score.objective, result.bound) == ("optimal", 200, 200)


@pytest.mark.parametrize("number", [1, 2, 3, 4, 5, 7, 8, 9, 10, 12, 15, 16])
def test_bounds_stay_under_the_published_rosters(shared_data, number):
    problem = ward.read(shared_data / f"data/ward/curtois/Instance{number}.txt")
    path = shared_data / f"data/ward/curtois-rosters/Instance{number}.csv"
    published = ward.score(problem, ward.read_roster(problem, path)).objective
    shared = compiled(problem)
    diver = Diver(shared, shared.first_roster(0))
    for _ in range(2):
        diver.take_turn()
    result = shared.search.result()
    assert result.score.hard == 0
    assert result.bound <= published
