"""The methods against the paper's figures, the scorer and brute force."""

from itertools import count, product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Budget
from solvers.shift_design import KIND, score, solve
from solvers.shift_design.generator import generate
from solvers.shift_design.in_use import shifts_in_use
from solvers.shift_design.methods.walker import Walker
from solvers.shift_design.methods.week import Week
from solvers.shift_design.score import deviation
from tests.solvers.seeded import examples
from tests.solvers.shift_design.small import papers_week, week, written

SEEDS = st.integers(0, 10**6)


def until(objective, looks=10**5):
    found, looked = [], count()
    return Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(result.score.rank[:3]),
        should_stop=lambda: (0, 0, objective) in found or next(looked) > looks,
    )


def test_the_flow_gives_the_papers_least_deviation():
    result = solve(papers_week(), method="flow")
    assert (result.status, deviation(papers_week(), result.solution)) == ("optimal", 14)
    assert result.notes == ("No design is out by less than 14 worker-hours.",)


@pytest.mark.parametrize("method", ["auto", "tabu"])
def test_five_shifts_do_as_well_as_the_papers(method):
    problem = papers_week(most_shifts=5)
    result = solve(problem, until(16 * 60), method=method)
    assert len(shifts_in_use(problem, result.solution)) <= 5
    assert deviation(problem, result.solution) <= 16


@examples(8)
@given(SEEDS)
def test_methods_find_what_brute_force_does(seed):
    random = Random(seed)
    # Only Monday has demand, and no cost rewards a worker on another day.
    demand = [f"{hour:02}:00 {hour + 1:02}:00 {random.randint(0, 2)}" for hour in range(8, 12)]
    costs = {name: random.randint(1, 3) for name in ("over_cost", "under_cost")}
    limits = {"shift_cost": random.choice([0, 50, 130]), "most_shifts": random.randint(1, 4)}
    problem = week(["Day 08:00 09:00 2 3"], demand, slot_minutes=60, **costs, **limits)
    shifts = ("D1 08:00 10:00", "D2 08:00 11:00", "D3 09:00 11:00", "D4 09:00 12:00")
    designs = (
        written(*map("{} {}".format, shifts, workers)) for workers in product(range(3), repeat=4)
    )
    best = min(score(problem, design).rank for design in designs)
    for method in ("auto", "tabu"):
        assert solve(problem, until(best[2]), method=method).score.rank == best
    exact = solve(problem, Budget(seconds=60, threads=1), method="cpsat")
    assert (exact.status, exact.score.rank) == ("optimal", best)
    flow = solve(problem, method="flow")
    assert flow.bound <= best[2] <= flow.score.objective


@examples(10)
@given(SEEDS)
def test_the_searchs_cost_is_the_scorers(seed):
    problem = generate(6, seed, slot_minutes=60)
    draft = written("M1 07:00 15:00 3 3 3 3 3 2 2", "N1 22:00 06:00 2 2 2 2 2 2 2")
    problem = problem.steered(draft, Random(seed).choice([0, 40]))
    stated = Week(problem)
    walker = Walker(stated, seed, lambda: False)
    plan = walker.anneal(stated.first_plan(), 3000, 500)
    assert int(walker.cost(plan)) == score(problem, stated.design(plan)).objective
    # A descent trusts the changes that the kernels work out.
    costs = [walker.cost(plan := walker.anneal(plan, 20, 0)) for _ in range(30)]
    assert (np.diff(costs) <= 1e-9).all()


def test_more_shifts_fit_better_along_the_trade_off():
    # Three blocks that each want a shift of their own, worth 28, 14 and 7 worker-hours.
    demand = [
        f"{hour:02}:00 {hour + 1:02}:00" + f" {n}" * 7 for hour, n in ((8, 4), (10, 2), (12, 1))
    ]
    problem = week(["Day 08:00 12:00 1 1"], demand, slot_minutes=60, shift_cost=600)
    result = solve(problem, Budget(seconds=60, threads=1))
    assert (result.status, result.score.objective) == ("optimal", 2 * 600 + 7 * 60)
    assert result.account["trade_off"] == [[1, 21], [2, 7], [3, 0]]
    assert [len(shifts_in_use(problem, each.solution)) for each in result.alternatives] == [3, 1]


def test_the_exact_model_names_musts_that_cannot_all_hold():
    demand = ["08:00 09:00 1", "09:00 10:00 2"]
    problem = week(["Day 08:00 09:00 2 2"], demand, allow_under=False, allow_over=False)
    result = solve(problem, Budget(seconds=60, threads=1), method="cpsat")
    assert (result.status, result.score.rank[:2]) == ("infeasible", (0, 4))
    assert result.notes == (
        "With these shift types, every design has some under-staffing or over-staffing.",
    )


@pytest.mark.parametrize("method", KIND.methods)
def test_a_repair_changes_one_cell_for_one_more_worker(method):
    problem = week(["Day 07:00 09:00 7 9"], ["08:00 16:00 2 3 2"], slot_minutes=60)
    draft = written("D1 08:00 16:00 2 2 2")
    result = KIND.carry_out("repair", problem, draft, {}, until(60), method=method)
    assert shifts_in_use(problem, result.solution) == shifts_in_use(
        problem, written("D1 08:00 16:00 2 3 2")
    )
