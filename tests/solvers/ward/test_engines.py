"""Every rule in every engine, held against the scorer and against brute force."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ortools.sat.python import cp_model

from solvers import ward
from solvers.core import Budget
from solvers.ward.compiled import automata
from solvers.ward.compiled.annealing import anneal
from solvers.ward.compiled.changes import load
from solvers.ward.compiled.model import blank_state, build_model
from solvers.ward.compiled.planning import RowPlanner
from solvers.ward.methods.cpsat_model import RosterModel
from solvers.ward.primitives import lower
from solvers.ward.primitives.choices import ChoiceTable
from tests.solvers.seeded import examples
from tests.solvers.ward.engines import (
    brute_force,
    for_every_rule,
    random_choices,
    small_wards,
    tiny_wards,
)
from tests.solvers.ward.small import after, small_ward


def check_compiled_prices(problem):
    table = ChoiceTable(problem)
    model, random = build_model(lower(table)), np.random.default_rng(0)
    state = blank_state(model, 0)

    def check():
        assert tuple(state.totals) == ward.score(problem, table.roster(state.cells)).rank

    for _ in range(6):
        load(model, state, random_choices(table, random))
        check()
    anneal(model, state, 500, 30.0, 20.0, 20.0)
    check()
    RowPlanner(model, state, 0).build(lambda: False)
    check()
    assert tuple(state.best_totals) == ward.score(problem, table.roster(state.best_cells)).rank


@for_every_rule
@examples(40)
@given(data=st.data())
def test_the_compiled_search_prices_rosters_as_the_scorer_does(kind, data):
    check_compiled_prices(data.draw(small_wards(kind)))


@examples(40)
@given(problem=small_wards("forbidden"))
def test_successions_too_many_for_an_automaton_are_priced_the_same(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(automata, "MOST_STATES", 2)
        check_compiled_prices(problem)


def test_a_paid_day_off_in_a_history_longer_than_the_period_is_priced_the_same():
    rules = [
        {"rule": "pattern", "steps": "*, *, paid 5h", "start": "2027-03-01", "weight": 1},
        {"rule": "hours", "least": 60, "weight": 1},
        {"rule": "hours", "most": 10, "per": "window", "days": 3, "weight": 1},
    ]
    cover = [{"shift": "E"}]
    check_compiled_prices(small_ward(7, rules=rules, cover=cover, **after("EE." * 5)))


@for_every_rule
@examples(15)
@given(data=st.data())
def test_the_cpsat_model_prices_rosters_as_the_scorer_does(kind, data):
    problem = data.draw(small_wards(kind))
    table, random = ChoiceTable(problem), np.random.default_rng(0)
    built = RosterModel(lower(table), firm=0, should_stop=lambda: False)
    built.model.minimize(sum(built.charges))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.fix_variables_to_their_hinted_value = True
    for _ in range(3):
        built.hint(chosen := random_choices(table, random))
        assert solver.solve(built.model) == cp_model.OPTIMAL
        charged = tuple(solver.value(charge) for charge in built.charges)
        assert charged == ward.score(problem, table.roster(chosen)).rank


@for_every_rule
@examples(5)
@given(data=st.data())
def test_every_method_reaches_the_optimum_of_a_tiny_ward(kind, data):
    problem = data.draw(tiny_wards(kind))
    best = brute_force(problem)
    proven = "infeasible" if any(best[:2]) else "optimal"

    exact = ward.solve(problem, Budget(seconds=60, threads=1), method="cpsat")
    assert (exact.score.rank, exact.status) == (best, proven)
    assert exact.bound == (None if any(best[:2]) else best[2])
    automatic = ward.solve(problem, Budget(seconds=60, threads=2))
    assert (automatic.score.rank, automatic.status) == (best, proven)

    table = ChoiceTable(problem)
    model = build_model(lower(table))
    state = blank_state(model, 0)
    load(model, state, table.chosen({}).astype(np.int16))
    for temperature in (100.0, 10.0, 1.0) * 3:
        anneal(model, state, 5000, temperature, 300.0, 150.0)
        RowPlanner(model, state, 0).build(lambda: False)
    assert tuple(state.best_totals) == best
