"""Every rule in every engine, held against the scorer and against brute force."""

from itertools import product

import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from ortools.sat.python import cp_model

from solvers import ward
from solvers.core import Budget
from solvers.ward import Cell
from solvers.ward.compiled import automata
from solvers.ward.compiled.annealing import anneal
from solvers.ward.compiled.changes import load
from solvers.ward.compiled.model import blank_state, build_model
from solvers.ward.compiled.planning import RowPlanner
from solvers.ward.methods.cpsat_model import RosterModel
from solvers.ward.primitives import lower
from solvers.ward.primitives.choices import ChoiceTable
from solvers.ward.problem.rules import RULE_TYPES
from tests.solvers.ward.small import SHIFTS, small_ward
from tests.solvers.ward.strategies import wards

for_every_rule = pytest.mark.parametrize("kind", RULE_TYPES)


def examples(count):
    return settings(
        max_examples=count,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def small_wards(kind):
    return wards(people=st.integers(2, 3), days=one_of_days, kind=kind)


one_of_days = st.sampled_from([9, 16, 4, 1])


def random_choices(table, random):
    allowed = np.array([table.allowed(timeline) for timeline in table.timelines])
    leaning = random.random(allowed.shape) + 0.4 * random.random(allowed.shape[2])
    return (leaning * allowed).argmax(axis=2).astype(np.int16)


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


def brute_force(problem):
    """The best rank among all rosters that keep the pins."""
    pins = {(pin.person, pin.day): pin.cell for pin in problem.pins}

    def rows(person):
        roles = person.skills if problem.has_roles else [""]
        free = [Cell(), *(Cell(code, role) for code in problem.cover_shifts for role in roles)]
        cells = (
            free if day in problem.employed(person) else free[:1] for day in range(problem.days)
        )
        return product(
            *(
                [pins[person.name, day]] if (person.name, day) in pins else each
                for day, each in enumerate(cells)
            )
        )

    rosters = product(*map(rows, problem.people))
    return min(
        ward.score(problem, dict(zip(problem.person_by_name, each, strict=True))).rank
        for each in rosters
    )


@for_every_rule
@examples(5)
@given(data=st.data())
def test_every_method_reaches_the_optimum_of_a_tiny_ward(kind, data):
    people, days = data.draw(st.sampled_from([(2, 3), (1, 6)][: 1 + (kind != "pair")]))
    days -= kind == "main skill"
    tiny = wards(
        people=st.just(people), days=st.just(days), kind=kind, shifts=SHIFTS[1:], roles=False
    )
    problem = data.draw(tiny)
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


@examples(30)
@given(
    prices=st.lists(
        st.tuples(st.integers(0, 6), st.sampled_from("LN"), st.integers(1, 9)), max_size=9
    ),
    hours=st.integers(0, 6),
    weekends=st.integers(0, 1),
)
def test_the_best_row_is_exact_on_successions_hours_and_weekends(prices, hours, weekends):
    problem = small_ward(
        shifts=SHIFTS[1:3],
        calendar={"weekend_eve": "N"},
        requests=[{"person": "Ana", "day": d, "shifts": s, "weight": w} for d, s, w in prices],
        rules=[
            {"rule": "run", "least": 2, "most": 3},
            {"rule": "forbidden", "steps": "N, L", "weight": 4},
            {"rule": "hours", "least": hours * 8, "most": hours * 8 + 8},
            {"rule": "weekends", "most": weekends},
        ],
    )
    table = ChoiceTable(problem)
    model = build_model(lower(table))
    state, every = blank_state(model, 0), blank_state(model, 0)
    load(model, state, table.chosen({}).astype(np.int16))
    RowPlanner(model, state, 0).build(lambda: False)
    for cells in product(range(3), repeat=7):
        load(model, every, np.array([cells], np.int16))
    assert tuple(state.totals) == tuple(every.best_totals)
