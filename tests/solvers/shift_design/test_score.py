"""Scores worked by hand, and what can be said without a search."""

import pytest

from solvers.shift_design import KIND, score
from solvers.shift_design.generator import generate
from solvers.shift_design.in_use import shifts_in_use
from solvers.shift_design.score import deviation
from tests.solvers.shift_design.small import papers_week, week, written

DAY_SHIFTS = ["Day 08:00 09:00 8 8"]
MONDAY = ["08:00 16:00 2"]


def said(problem, *lines):
    return [
        (each.sentence, each.cost, each.hard) for each in score(problem, written(*lines)).breaches
    ]


def test_the_papers_five_shifts_have_its_gaps():
    design = written(
        "M1 06:00 14:00 2 2 2 6 2",
        "M2 08:00 16:00 3 3 3 3 3 3 3",
        "D1 09:00 17:00 2 2 2 4 2 2 2",
        "A1 14:00 22:00 5 4 2 2 5",
        "N1 22:00 06:00 5 5 5 5 5 5 5",
    )
    result = score(papers_week(), design)
    assert (deviation(papers_week(), design), result.objective, result.hard) == (16, 16 * 60, 0)
    assert [each.sentence for each in result.breaches][2:5] == [
        "Wednesday 10:00 to 11:00 has 2 workers too few.",
        "Thursday 09:00 to 10:00 has 2 workers too many.",
        "Thursday 10:00 to 11:00 has 2 workers too few.",
    ]
    assert [each.name for each in shifts_in_use(papers_week(), design)][:3] == ["M1", "M2", "D1"]


def test_too_many_and_too_few_have_their_own_costs():
    problem = week(DAY_SHIFTS, MONDAY, over_cost=2, under_cost=5)
    assert said(problem, "D1 08:30 16:30 2") == [
        ("Monday 08:00 to 08:30 has 2 workers too few.", 2 * 30 * 5, False),
        ("Monday 16:00 to 16:30 has 2 workers too many.", 2 * 30 * 2, False),
    ]


def test_sundays_night_runs_into_monday():
    problem = week(["Night 22:00 22:00 8 8"], ["00:00 06:00 1"])
    assert said(problem, "N1 22:00 06:00 0 0 0 0 0 0 1") == [
        ("Sunday 22:00 to 00:00 has 1 worker too many.", 120, False)
    ]


def test_shifts_variation_and_duties_are_charged():
    # 32 hours are two workers' weeks, and so 6 duties at 3 each.
    options = {"shift_cost": 100, "variation_cost": 7, "duty_cost": 11, "weekly_hours": 16}
    problem = week(DAY_SHIFTS, ["08:00 16:00 2 2"], least_duties=3, **options)
    sentences, costs, _ = zip(*said(problem, "D1 08:00 16:00 2 2"), strict=True)
    assert costs == (100, 2 * 11, 3 * 7)
    assert (
        sentences[1] == "At 3 duties each, 2 workers would have 6 in the week. This design has 4."
    )


def test_musts_are_named():
    problem = week(DAY_SHIFTS, MONDAY, most_shifts=1, allow_over=False)
    assert [
        each for each, _, hard in said(problem, "D1 08:00 16:00 2", "D2 07:00 08:00 1") if hard
    ] == [
        "D2 runs from 07:00 to 08:00, which no shift type allows in steps of 15 minutes.",
        "Monday 07:00 to 08:00 has 1 worker too many.",
        "The design uses 2 shifts; the most allowed is 1.",
    ]


@pytest.mark.parametrize(
    ("problem", "sentence"),
    [
        (
            week(DAY_SHIFTS, ["08:00 18:00 1"], allow_under=False),
            "Workers are needed Monday 17:00 to 18:00, which no shift type can cover.",
        ),
        (
            papers_week(allow_under=False, most_shifts=2),
            "Workers are needed in 24 hours of the day, more than 2 shifts of 9 hours can cover.",
        ),
    ],
)
def test_an_impossible_week_is_named(problem, sentence):
    assert [each.sentence for each in KIND.check(problem) if each.is_impossible] == [sentence]


def test_shift_types_that_miss_the_limits_on_duties_are_named():
    [finding] = KIND.check(week(["Long 08:00 08:00 16 16"], MONDAY, duty_cost=1))
    assert finding.sentence == (
        "With these shift types, a worker needs exactly 2.5 duties to fill a week of 40 hours. "
        "The options ask for 4 to 5."
    )


def test_a_trade_off_is_drawn_only_between_several_designs():
    problem, design = week(DAY_SHIFTS, MONDAY), written("D1 08:00 16:00 2")

    def last_title(*points):
        return [*KIND.pictures(problem, design, {"trade_off": points})][-1].title

    assert last_title([1, 0]) == "Workers on each shift"
    assert last_title([1, 4], [2, 0]) == "Fewer shifts or a closer fit"


def test_demand_between_the_slots_is_refused():
    with pytest.raises(ValueError, match="multiple of 60 minutes"):
        week(DAY_SHIFTS, ["08:30 16:00 1"], slot_minutes=60)


def test_a_seed_gives_one_week():
    assert generate(seed=3).texts() == generate(seed=3).texts() != generate(seed=4).texts()
    assert list(KIND.check(generate(seed=3))) == []
