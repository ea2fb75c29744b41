"""The tabu search, and the start that fixes its cover."""

import numpy as np
import pytest
from hypothesis import given

from solvers import ward
from solvers.core import Budget
from solvers.ward import Cell
from solvers.ward.compiled.changes import load
from solvers.ward.compiled.exchanges import Neighbourhood, Tabu, exchange_best
from solvers.ward.compiled.model import blank_state
from solvers.ward.errands.levels import at_preferred
from solvers.ward.methods.tabu_start import CoverStart
from solvers.ward.score.cover import count_heads
from tests.solvers.seeded import examples
from tests.solvers.ward.engines import compiled, random_choices, small_wards
from tests.solvers.ward.small import small_ward


def pattern(person, step):
    return {"rule": "pattern", "person": person, "steps": step, "start": "2027-03-01", "weight": 1}


def start_of(problem, start=None, seed=0):
    shared = compiled(problem)
    roster = shared.table.roster(CoverStart(shared, start, np.random.default_rng(seed)).roster())
    return {name for name, (cell,) in roster.items() if cell.code}


def one_day(main, others, minimum, **more):
    people = [{"name": name, "skill": "Senior"} for name in main]
    people += [{"name": name, "skill": "Staff", "other_skills": ["Senior"]} for name in others]
    need = {"shift": "E", "role": "Senior", "minimum": minimum, "preferred": minimum}
    return small_ward(1, people, cover=[need], **more)


@pytest.mark.parametrize("needed", range(1, 7))
def test_shifts_are_added_in_the_papers_order(needed):
    order = ["Asked", "Named", "Length", "Main", "Other", "Reluctant"]
    problem = one_day(
        ["Reluctant", "Main", "Length", "Named", "Asked"],
        ["Other"],
        needed,
        requests=[
            {"person": "Asked", "day": 0, "shifts": "E"},
            {"person": "Reluctant", "day": 0, "weight": "high"},
        ],
        rules=[pattern("Named", "E"), pattern("Length", "8h")],
    )
    off = dict.fromkeys(order, (Cell(),))
    assert start_of(problem, off, seed=needed) == set(order[:needed])


def test_an_empty_start_follows_the_patterns_first():
    requests = [{"person": "Ana", "day": 0, "shifts": "E"}]
    problem = one_day(["Ana", "Ben"], [], 1, requests=requests, rules=[pattern("Ben", "work")])
    assert start_of(problem) == {"Ben"}


@pytest.mark.parametrize("needed", range(4))
def test_shifts_are_removed_in_the_papers_order(needed):
    start = {
        "Main": (Cell("E"),),
        "Other": (Cell("E", "Senior"),),
        "Main, added": (Cell("E", added=True),),
        "Other, added": (Cell("E", "Senior", added=True),),
    }
    problem = one_day(["Main, added", "Main"], ["Other, added", "Other"], needed)
    assert start_of(problem, start, seed=needed) == set(list(start)[:needed])


def test_an_earlier_category_takes_someone_from_a_later_one():
    problem = one_day(["Ana"], ["Ben"], 2)
    ana, ben = problem.people
    shared = compiled(problem.replace(people=[ana.replace(other_skills=["Staff"]), ben]))
    start = {"Ana": (Cell("L", "Staff"),), "Ben": (Cell("L"),)}
    cells = CoverStart(shared, start, np.random.default_rng(0)).roster()
    # ADD-6 takes Ana back to her own skill, and ADD-7 leaves Ben in his.
    assert shared.table.roster(cells) == {"Ana": (Cell("E"),), "Ben": (Cell("L"),)}


@examples(15)
@given(small_wards("run"))
def test_a_step_makes_the_best_exchange_and_prices_it_as_the_scorer_does(problem):
    shared = compiled(problem)
    cells, state = (
        random_choices(shared.table, np.random.default_rng(0)),
        blank_state(shared.model, 0),
    )
    load(shared.model, state, cells)
    ranks = [ward.score(problem, shared.table.roster(cells)).rank]
    people, days = cells.shape
    for one, other, day in np.ndindex(people, people, days):
        exchanged = cells.copy()
        exchanged[[one, other], day] = cells[[other, one], day]
        roster = shared.table.roster(exchanged)
        if one < other and (shared.table.chosen(roster) == exchanged).all():
            ranks.append(ward.score(problem, roster).rank)
    among = Neighbourhood(np.arange(people), np.arange(days), 1, 1)
    exchange_best(shared.model, state, among, Tabu(np.zeros_like(state.day_costs), 0, 1), True)
    assert tuple(state.totals) == min(ranks)


def test_the_cover_stays_at_the_minimum_although_more_would_pay():
    problem = ward.read(ward.KIND.example)
    results = []

    def is_valid():
        return bool(results) and not results[-1].score.hard and results[-1].score.objective < 9000

    budget = Budget(seconds=float("inf"), on_better=results.append, should_stop=is_valid)
    heads = count_heads(problem, ward.solve(problem, budget, method="tabu").solution)
    whole = {at: need.minimum for at, need in problem.needs.items() if not at[0].role}
    assert {at: heads[at] for at in whole} == whole


def test_under_the_option_preferred_the_start_has_that_many():
    problem = small_ward(
        1, [{"name": n} for n in "ABCD"], cover=[{"shift": "E", "minimum": 1, "preferred": 3}]
    )
    assert [len(start_of(each)) for each in (problem, at_preferred(problem))] == [1, 3]
