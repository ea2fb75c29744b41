"""The eight constraints, worked by hand."""

import pytest

from solvers import tutoring
from solvers.tutoring.offers import check_offer
from solvers.tutoring.score import Inspection
from tests.solvers.tutoring.small import EXACT, centre, timetable

LIMITS = [{"day": "Mon", "max_hours": 5, "max_in_a_row": 3, "max_spread": 8}]


def alone(row, ranks=None, minutes=60, own=(), **more):
    """Ana's score, where the centre needs exactly the slots that she works."""
    needed = row.replace("x", "1").replace(".", "0")
    ranks = ranks or row.replace("x", "2").replace(".", "2")
    problem = centre(needed, {"Ana": (ranks, 20, own)}, minutes, **{"days": LIMITS} | more)
    return tutoring.score(problem, timetable(minutes, Ana=row))


def costs(*arguments, **more):
    return {breach.rule: breach.cost for breach in alone(*arguments, **more).breaches}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("xxx.xx......", {}),
        ("xxx.xxx.....", {"hours a day": 5}),
        ("xxxxx.......", {"hours in a row": 4}),
        ("xx.xx.x.....", {"blocks a day": 5, "single hour": 1}),
        ("...........x", {"single hour": 1}),
        # 09:00 and 10:00 each begin eight hours or more before 18:00.
        ("xx......xx..", {"spread": 4}),
        ("xx.....xx...", {"spread": 2}),
        ("xx....xx....", {}),
    ],
)
def test_each_wish_costs_what_the_paper_says(row, expected):
    assert costs(row) == expected
    assert alone(row).objective == 2 * row.count("x") - sum(expected.values())


@pytest.mark.parametrize(
    ("row", "ranks", "cost"),
    [(".x.", "030", 0), ("x..", "301", 0), ("..x", "103", 0), (".x.", "020", 1), (".x.", "031", 1)],
)
def test_a_loved_hour_between_classes_is_no_single_hour(row, ranks, cost):
    assert sum(costs(row, ranks).values()) == cost


def test_a_break_ends_a_block_and_counts_in_the_spread():
    assert costs("xx xx") == {}
    assert costs("x xx") == {"single hour": 1}
    assert costs("xx     xx") == {"spread": 2}


@pytest.mark.parametrize("row", ["xxx.xxx.....", "xxxxx.......", "xx.xx.x.....", "xx......xx.."])
def test_the_same_week_in_half_hours_scores_double(row):
    halved = "".join(2 * mark for mark in row)
    assert alone(halved, minutes=30).objective == 2 * alone(row).objective


def test_a_tutors_own_limits_come_before_the_centres():
    assert costs("xxx", own={"max_in_a_row": 2}) == {"hours in a row": 2}
    for_the_day = [{"tutor": "Ana", "day": "Mon", "max_in_a_row": 4}]
    assert costs("xxxx", own={"max_in_a_row": 2}, limits=for_the_day) == {}


def test_the_costs_can_be_changed():
    assert costs("x..", options={"single_hour_cost": 7}) == {"single hour": 7}


def test_each_must_is_named():
    problem = centre(
        "211",
        {"Ana": ("303", 1), "Bo": ("333", 3, EXACT)},
        subjects=[{"subject": "Physics", "day": "Mon", "start": "11:00", "needed": 1}],
        pins=[{"tutor": "Bo", "day": "Mon", "start": "09:00"}],
    )
    score = tutoring.score(problem, timetable(Ana="xx.", Bo=".xx"))
    assert [breach.sentence for breach in score.breaches if breach.hard] == [
        "Ana is not available on Monday 10:00 to 11:00.",
        "Ana has 2 h a week; the contract is at most 1 h.",
        "Bo has 2 h a week; the contract is exactly 3 h.",
        "Bo is pinned to Monday 09:00.",
        "Monday 09:00 has 1 of the 2 tutors needed.",
        "Monday 10:00 has 2 tutors and needs 1.",
        "Monday 11:00 has 0 of the 1 needed for Physics.",
    ]
    assert score.rank[:2] == (4, 3)


def test_the_columns_of_table_four():
    figures = [line.figure for line in alone("xxxxx.x..x..").details]
    # 14 points of rank; a long day, 2 hours too many in a row, 3 blocks, 2 singles, 2 early hours.
    assert figures == ["14", "1", "2", "1", "2", "2", str(14 - 5 - 4 - 5 - 2 - 4)]


def test_each_tutor_has_hours_an_average_and_her_broken_wishes():
    problem = centre("111", {"Ana": ("321", 3), "Bo": ("111", 3), "Cy": ("111", 3)})
    tutors = Inspection(problem, timetable(Ana="xx.", Bo="..x")).tutors
    shown = [(each.hours, each.average_rank, len(each.broken_wishes)) for each in tutors.values()]
    assert shown == [(2, 2.5, 0), (1, 1, 1), (0, None, 0)]


@pytest.mark.parametrize(
    ("ranks", "margin", "words"),
    [
        ("22222200", 50, []),
        ("22200000", 0, ["fewer than the 4"]),
        ("22220000", 0, ["leaves no choice"]),
        ("22222000", 50, ["at least 6 hours"]),
        ("22020202", 0, ["Only 2 of the hours"]),
        ("22030303", 0, []),
    ],
)
def test_an_offer_that_leaves_no_choice_is_flagged(ranks, margin, words):
    problem = centre("11111111", {"Ana": (ranks, 4)})
    warnings = check_offer(problem, problem.tutors[0], margin).warnings
    assert len(warnings) == len(words)
    assert all(each in warning for each, warning in zip(words, warnings, strict=True))
