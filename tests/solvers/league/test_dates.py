"""Slots in the calendar, and the paper's day rules. 2 April 2027 is a Friday."""

from datetime import date, timedelta
from itertools import pairwise

import pytest
from pydantic import ValidationError

from solvers.league import KIND, Fixtures
from solvers.league.generator import baseball
from solvers.league.methods.arrays import Arrays
from solvers.league.methods.walk import Walk
from tests.solvers.league.small import league, played
from tests.solvers.trials import found

SERIES = {"series": True, "first_day": "2027-04-02"}
USUAL = {1: (2, 3), 2: (6, 3), 3: (9, 3), 4: (13, 3), 5: (16, 3), 6: (20, 3)}


def dated(problem, days):
    """By slot, the day in April on which its series begin, and their games."""
    rows = [
        row.replace(date=date(2027, 4, days[row.slot][0]), games=days[row.slot][1])
        for row in played(problem).fixtures
    ]
    return Fixtures(fixtures=tuple(rows))


def test_single_games_follow_a_week_apart_from_each_stated_date():
    problem = league(options={"first_day": "2027-04-03"}, slots=[{"slot": 3, "date": "2027-04-14"}])
    assert [(each.days[0].day, each.is_weekend) for each in problem.spells[:4]] == [
        (3, True),
        (10, True),
        (14, False),
        (21, False),
    ]
    rows = list(played(problem).fixtures)
    rows[0] = rows[0].replace(date=date(2027, 4, 4))
    [breach] = KIND.score(problem, Fixtures(fixtures=tuple(rows))).breaches
    assert "A v B in slot 1 is dated Sun 4 April, but the slot is on Sat 3 April" in breach.sentence


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({}, []),
        ({1: (2, 4), 2: (6, 2), 3: (8, 4)}, []),
        ({2: (5, 2)}, ["Days off"] * 4),
        ({3: (8, 4)}, ["One game a day"] * 4),
        ({3: (9, 2), 4: (12, 3)}, ["Date"] * 2),
        ({6: (20, 4)}, ["Date"] * 2),
        ({6: (20, 1)}, ["Date"] * 2),
        ({1: (2, 4), 3: (9, 4), 5: (16, 4)}, ["Days in a row"] * 4),
    ],
)
def test_the_day_rules(changes, rules):
    problem = league(options=SERIES)
    assert [rule for rule, _ in found(KIND, problem, dated(problem, USUAL | changes))] == rules


def test_half_of_a_teams_games_are_at_home():
    problem = league(options=SERIES | {"season_games": 18})
    assert found(KIND, problem, dated(problem, USUAL)) == []
    assert found(KIND, problem, dated(problem, USUAL | {1: (2, 4)})) == [("Season's games", -1)] * 4


def test_a_squeeze_week_has_two_series_of_two_games():
    problem = league(options=SERIES, slots=[{"slot": 3, "weekend": False}])
    squeezed = {1: (2, 3), 2: (5, 2), 3: (7, 2), 4: (9, 3), 5: (13, 3), 6: (16, 3)}
    assert found(KIND, problem, dated(problem, squeezed)) == []
    assert found(KIND, problem, dated(problem, squeezed | {2: (5, 3)})).count(("Date", -1)) == 2


@pytest.mark.parametrize(
    ("options", "slots", "cause"),
    [
        (SERIES, [{"slot": 2, "weekend": True}], "between two weekends"),
        (SERIES, [{"slot": n, "weekend": False} for n in (3, 4)], "and no more"),
        (SERIES, [{"slot": 1, "weekend": False}], "the first day settles this"),
        (SERIES, [{"slot": 2, "date": "2027-04-06"}], "week by week"),
        (
            {"first_day": "2027-04-03"},
            [{"slot": 2, "date": "2027-04-03"}],
            "has to be after 2027-04-03",
        ),
        ({}, [{"slot": 2, "date": "2027-04-03"}], "needs a first day"),
    ],
)
def test_a_calendar_that_cannot_be_is_refused(options, slots, cause):
    with pytest.raises(ValidationError, match=cause):
        league(options=options, slots=slots)


def test_a_season_of_162_games_gets_its_days():
    problem = baseball(1).replace(rules=())
    assert [problem.slot_count, sum(each.is_weekend for each in problem.spells)] == [52, 26]
    arrays = Arrays(problem)
    walk = Walk(arrays, 0, arrays.places(None))
    assert walk.fill()
    walk.begin()
    fixtures = walk.best_solution()
    assert {rule for rule, _ in found(KIND, problem, fixtures)} <= {"Shared city"}
    for appointments in KIND.calendars(problem, fixtures).values():
        days = [each.day for each in appointments]
        assert len(set(days)) == len({each.identity for each in appointments}) == 162
        assert sum(day.weekday() >= 4 for day in days) == 3 * 26
        assert max(b - a for a, b in pairwise(days)) == timedelta(2)
