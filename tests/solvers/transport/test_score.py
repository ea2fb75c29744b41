"""Scores worked by hand, and what counting shows to be impossible."""

from datetime import date

import pytest

from solvers.transport import KIND, score
from solvers.transport.generator import generate
from tests.solvers.transport.small import DAYS, one_seat, written


def test_a_full_ride_is_no_breach_and_the_wards_costs_add_up():
    result = score(
        problem := one_seat(), written(problem, Ann="DD.", Abe="..D", Bob="DD.", Bea="..D")
    )
    assert (result.hard, result.objective) == (0, 3 + 2 * 7)
    assert [each.figure for each in result.details] == ["3 of 3", "3 of 3"]


def test_an_overloaded_ride_is_named_with_its_riders():
    problem = one_seat()
    [breach] = [
        each
        for each in score(problem, written(problem, Ann="DDD", Bea="D..", Bob=".DD")).breaches
        if each.hard
    ]
    assert breach.sentence == "The ride from Ashby for D on Mon 1 March has 2 nurses and 1 seat."
    assert [row.nurse for row, _ in breach.places] == ["Ann", "Bea"]


def test_a_taxi_is_better_than_an_open_shift():
    problem = one_seat()
    crowded = score(problem, written(problem, Ann="DDD", Bea="DDD"))
    short = score(problem, written(problem, Ann="DDD", Bob="DD."))
    assert crowded.rank == (0, 3, 0) < short.rank
    assert [each.sentence[:7] for each in short.breaches if each.hard] == ["Birch: "]


def test_the_most_specific_limit_applies():
    limits = [
        {"location": "Ashby", "seats": 5},
        {"location": "Ashby", "shift": "D", "seats": 4},
        {"location": "Ashby", "on": "Tuesday", "seats": 3},
        {"location": "Ashby", "on": "Wednesday", "seats": 3},
        {"location": "Ashby", "on": DAYS[2], "seats": 2},
    ]
    assert [ride.seats for ride in one_seat(limits=limits).rides] == [4, 3, 2]


def must(nurse, shift=None):
    return {"nurse": nurse, "day": DAYS[0], "shift": shift, "must": True}


@pytest.mark.parametrize(
    ("requests", "sentence"),
    [
        (
            [must("Abe"), must("Bob")],
            (
                "The wards together need 2 nurses for D on Mon 1 March, "
                "but the seats from Ashby let only 1 come."
            ),
        ),
        (
            [must("Ann"), must("Abe")],
            "Alder needs 1 nurse for D on Mon 1 March, but only 0 can work.",
        ),
        (
            [must("Ann", "D"), must("Bea", "D")],
            "Ann and Bea must take the ride from Ashby for D on Mon 1 March, which has 1 seat.",
        ),
    ],
)
def test_an_impossible_day_is_named(requests, sentence):
    assert [each.sentence for each in KIND.check(one_seat(requests=requests))] == [sentence]


def test_too_few_shifts_in_a_week_are_named():
    nurses = [each.replace(shifts_a_week=1) for each in one_seat().nurses]
    assert next(iter(KIND.check(one_seat(nurses=nurses)))).sentence == (
        "Alder needs 3 shifts in the week of Mon 1 March, but its nurses work at most 2."
    )


def test_a_request_outside_the_period_is_refused():
    with pytest.raises(ValueError, match="outside the period"):
        one_seat(requests=[{"nurse": "Ann", "day": date(2100, 3, 4)}])


def test_a_seed_gives_one_hospital_of_the_size_asked():
    problem = generate(seed=3)
    assert problem.texts() == generate(seed=3).texts() != generate(seed=4).texts()
    assert [len(staff) for staff in problem.staff.values()] == [25] * 6
    assert list(KIND.check(problem)) == []
