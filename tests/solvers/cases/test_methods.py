"""The methods, against brute force and against each other."""

from collections import Counter
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.cases import KIND, Dockets, Problem
from solvers.cases.generator import generate, with_court_rules
from solvers.cases.methods import columns
from solvers.cases.methods.refilling import Filler
from solvers.core import Budget
from tests.solvers.seeded import examples
from tests.solvers.trials import best_rank, fillings, stopping_at

SEEDS = st.integers(0, 10**6)
AMPLE = Budget(seconds=600, threads=1)


def court(random):
    cases = [
        {
            "case": name,
            "rate": random.randint(0, 9),
            "min_days": (least := random.randint(1, 3)),
            "max_days": least + random.randint(0, 2),
            "type": random.choice([None, "Tax", "Family"]),
            "recused": random.choice(["", "", "P"]),
            "must_hear": random.random() < 0.25,
            "deadline": random.choice([None, None, 3, 4]),
        }
        for name in "ABCD"
    ]
    panels = [
        {"panel": "P", "days": 5},
        {"panel": "Q", "days": random.choice([3, 5]), "expertise": random.choice(["", "Tax"])},
    ]
    rates = [{"panel": "Q", "type": "Tax", "rate": 7}] * (random.random() < 0.5)
    return Problem(cases=cases, panels=panels, rates=rates)


def with_choices(problem, random):
    """Perhaps as a repair with a pin, and all that each row could be."""
    rows = [
        fillings(row, panel="PQ", days=range(case.min_days, case.max_days + 1))
        for row, case in zip(problem.blank().hearings, problem.cases, strict=True)
    ]
    if random.random() < 0.5:
        return problem, rows
    draft = [random.choice(each) for each in rows]
    draft[0] = draft[0].replace(
        pinned=random.choice([(), ("panel",), ("days",), ("panel", "days")])
    )
    rows = [
        [*own, row.replace(panel=None, pinned=())] for own, row in zip(rows, draft, strict=True)
    ]
    return problem.steered(Dockets(hearings=draft), random.choice([0, 4])), rows


@examples(25)
@given(SEEDS)
def test_exact_methods_prove_what_brute_force_finds(seed):
    problem, rows = with_choices(court(random := Random(seed)), random)
    best = best_rank(KIND, problem, hearings=rows)
    for method in ("auto", "milp"):
        result = KIND.solve(problem, AMPLE, method=method)
        if any(best[:2]):
            assert result.status in ("infeasible", "unknown")
            assert best[0] or (result.status, result.score.rank) == ("infeasible", best)
        else:
            assert (result.status, result.score.rank) == ("optimal", best)


@examples(25)
@given(SEEDS, st.booleans())
def test_auto_agrees_with_the_papers_model(seed, has_rules):
    problem = generate(12, 3, "P2", seed)
    problem = with_court_rules(problem, seed) if has_rules else problem
    auto, milp = (KIND.solve(problem, AMPLE, method=each) for each in ("auto", "milp"))
    assert (auto.status, auto.score.rank) == (milp.status, milp.score.rank)


@examples(25)
@given(SEEDS, st.booleans())
def test_listing_finds_the_optimum_from_poor_prices_too(seed, has_rules):
    problem = generate(9, 3, "P2", seed)
    problem = with_court_rules(problem, seed) if has_rules else problem
    with patch.object(columns.Columns, "generate"), patch.object(Filler, "refill"):
        auto = KIND.solve(problem, AMPLE)
    milp = KIND.solve(problem, AMPLE, method="milp")
    assert (auto.status, auto.score.rank) == (milp.status, milp.score.rank)


def test_at_most_one_case_of_a_panel_lies_between_its_bounds():
    problem = generate(200, 8, days=120)
    rows = zip(problem.cases, KIND.solve(problem, AMPLE).solution.hearings, strict=True)
    between = Counter(
        row.panel for case, row in rows if row.panel and case.min_days < row.days < case.max_days
    )
    assert set(between.values()) == {1}


def test_greedy_gives_all_days_or_all_that_are_left_or_skips():
    bounds = {"A": (9, 2, 6), "B": (8, 5, 9), "C": (7, 1, 9), "D": (6, 1, 1)}
    cases = [
        dict(zip(("case", "rate", "min_days", "max_days"), (n, *each), strict=True))
        for n, each in bounds.items()
    ]
    problem = Problem(cases=cases, panels=[{"panel": "P", "days": 10}])
    result = KIND.solve(problem, AMPLE, method="greedy")
    assert [row.days for row in result.solution.hearings] == [6, None, 4, None]


@pytest.mark.parametrize("method", ["firefly", "ant_colony"])
def test_a_search_beats_greedy_within_the_rules(method):
    problem = with_court_rules(generate(30, 4, seed=1)).replace(options={"iterations": 30})
    greedy, searched, best = (
        KIND.solve(problem, AMPLE, method=n).score for n in ("greedy", method, "auto")
    )
    assert searched.hard == 0
    assert greedy.objective < searched.objective <= best.objective


def test_refilling_takes_over_where_dockets_are_too_many_to_list(monkeypatch):
    problem = generate(30, 4, "P2")
    best = KIND.solve(problem, AMPLE).score.rank
    monkeypatch.setattr(columns.Columns, "generate", lambda *_: None)
    monkeypatch.setattr(columns.Columns, "listed", lambda *_: None)
    assert KIND.solve(problem, stopping_at(best, looks=5000)).score.rank == best


def test_the_example_of_thirty_cases_has_its_known_optimum(shared_data):
    result = KIND.solve(KIND.open(shared_data / "examples/cases-30"), AMPLE)
    assert (result.status, result.score.objective) == ("optimal", 30299)


@pytest.mark.parametrize("method", KIND.methods)
def test_a_case_that_is_pinned_to_days_that_it_may_not_have_is_left_out(method):
    problem = generate(1, 1).replace(options={"iterations": 1})
    row = {"case": "C1", "days": problem.cases[0].max_days + 1, "pinned": ["days"]}
    result = KIND.solve(problem.steered(Dockets(hearings=[row])), AMPLE, method=method)
    assert (result.score.hard, result.solution.hearings[0].panel) == (0, None)
