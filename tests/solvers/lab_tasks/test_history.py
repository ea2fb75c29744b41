"""From one week to the next."""

from datetime import date

import pytest

from benchmarks.lab_tasks import widest_gap
from solvers.core import Budget
from solvers.lab_tasks import KIND, solve
from solvers.lab_tasks.generator import generate
from tests.solvers.lab_tasks.small import lab, plan


def test_the_next_week_remembers_this_one():
    problem = lab(
        {"A": {}},
        "PQ",
        attendance=[{"person": "Q", "monday": "morning"}],
        history=[{"person": "P", "task": "A", "half_days": 9}],
        options={"week_of": "2027-03-03"},
    )
    solution = plan("P", P="AA")
    after = KIND.next_problem(problem.steered(solution, 5), solution)
    assert [(r.person, r.half_days, r.chances, r.recent) for r in after.history] == [
        ("P", 9 + 2, 40 + 2, 4 + 2),
        ("Q", 0, 1, 0),
    ]
    assert (after.options.week_of, after.anchors) == (date(2027, 3, 8), ())
    assert KIND.next_problem(lab({"A": {}}, "P"), solution.replace(assignments=())).monday is None


def after_twelve_weeks(problem, method):
    for _ in range(12):
        offers = []
        budget = Budget(
            seconds=60,
            threads=1,
            on_better=offers.append,
            # The first plan of `auto` without an unfair share will do.
            should_stop=lambda offers=offers: any(
                o.score.headlines[1].figure == "0" for o in offers
            ),
        )
        problem = KIND.next_problem(problem, solve(problem, budget, method=method).solution)
    return problem


@pytest.mark.parametrize("method", ["auto", "profiles"])
def test_equally_available_people_end_within_a_turn(method):
    problem = after_twelve_weeks(generate(25, weeks=0), method)
    assert sum(record.half_days for record in problem.history if record.task == "Telephone") == 120
    assert widest_gap(problem) == 1


@pytest.mark.parametrize(("task_type", "turn"), [("half-day", 1), ("day", 2), ("week", 4)])
def test_even_an_expert_gets_no_more_than_a_turn_extra(task_type, turn):
    task = {"type": task_type, "days": "Mon, Tue", "disliked": True}
    people = {"P": {"expert": "A"}, "Q": {}, "R": {}, "S": {}, "T": {"learning": "A"}}
    done = [r.half_days for r in after_twelve_weeks(lab({"A": task}, people), "auto").history]
    assert max(done) - min(done) == turn
