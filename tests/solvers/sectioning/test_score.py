"""Each rule, worked by hand."""

import pytest
from pydantic import ValidationError

from solvers.sectioning import KIND, Problem, score
from tests.solvers.sectioning.small import TIMES, college, said, timetable

FOUR = "Ann:Art Bo:Art Cy:Art Di:Art"
ROOMS = [{"room": "Den", "seats": 10}, {"room": "Hall", "seats": 18}]


def figure(problem, seats, label):
    details = score(problem, timetable(problem, seats)).details
    return next(each.figure for each in details if each.label.startswith(label))


def test_a_block_clashes_with_each_of_its_periods():
    problem = college("Ann:Art,Bio,Chem", "Art:AB Bio:B,C Chem:D")
    assert said(problem, "Ann:Art1,Bio2,Chem1") == {}
    assert said(problem, "Ann:Art1,Bio1") == {
        "Ann has no section of Chem.": "must",
        "Ann has both Art section 1 and Bio section 1 at B.": "must",
    }


def test_conflicts_are_the_requests_less_the_times_used():
    problem = college("Ann:Art,Bio,Chem", "Art:A Bio:A Chem:B")
    assert figure(problem, "Ann:Art1,Bio1,Chem1", "conflict") == "1"
    assert figure(problem, "Ann:Art1,Chem1", "conflict") == "1"
    assert figure(problem, "Ann:Art1,Bio1", "conflict") == "2"


def test_west_points_laboratories_clash_only_with_k():
    week = Problem.model_validate(college("Ann:Art").model_dump(exclude={"times"})).week
    assert {t for t, taken in week.taken.items() if taken & week.taken["R"]} == {"R", "K", "KL"}
    assert week.days_of["AG"] == {"Day 1", "Day 2"}


def test_sizes_have_a_least_a_desired_and_a_most_and_should_be_even():
    art = {"course": "Art", "least": 1, "desired": 2, "most": 3}
    problem = college(FOUR, "Art:A,B", courses=[art], costs={"excess": 3, "balance": 5})
    assert said(problem, "Ann:Art1 Bo:Art1 Cy:Art2 Di:Art2") == {}
    assert said(problem, "Ann:Art1 Bo:Art1 Cy:Art1 Di:Art1") == {
        "Art section 1 has 4 students; the most is 3.": "must",
        "Art section 2 has 0 students; the least is 1.": "must",
        "Art section 1 has 4 students; 2 are desired.": 6,
        "Art section 1 has 4 students; exactly 2 would be even.": 10,
    }


def test_days_are_even_as_far_as_the_number_of_classes_allows():
    options = {"most_day_difference": 1}
    problem = college("Ann:Art,Bio", "Art:A,AC Bio:B,D", costs={"day": 17}, options=options)
    assert said(problem, "Ann:Art1,Bio2") == said(problem, "Ann:Art2,Bio1") == {}
    assert said(problem, "Ann:Art1,Bio1") == {
        "Ann has 2 on Mon and 0 on Tue.": 34,
        "Ann has 2 on Mon and 0 on Tue; they may differ by 1.": "must",
    }


@pytest.mark.parametrize(
    "course", [{"course": "Bio", "free_hour": True}, {"course": "Art", "laboratory": "Bio"}]
)
def test_free_hours_and_laboratories_are_no_load(course):
    problem = college("Ann:Art,Bio", "Art:A Bio:B", costs={"day": 17}, courses=[course])
    assert said(problem, "Ann:Art1,Bio1") == {}


def test_a_laboratory_comes_with_its_course():
    problem = college("Ann:Art", "Art:A Bio:B", courses=[{"course": "Art", "laboratory": "Bio"}])
    assert said(problem, "Ann:Art1") == {"Ann has no section of Bio.": "must"}


def test_a_group_has_closed_times_a_share_and_sections_of_its_own():
    problem = college(
        FOUR,
        "Art:A,D",
        costs={"share": 7},
        groups=[{"group": "Athletes", "closed": "D", "most_share": 60}],
        students=[{"student": name, "groups": "Athletes"} for name in ("Ann", "Bo", "Cy")],
        sections=[{"course": "Art", "section": "1", "reserved_for": "Athletes"}],
    )
    assert said(problem, "Ann:Art1 Bo:Art1 Cy:Art2 Di:Art1") == {
        "Cy cannot come at D, when Art section 2 meets.": "must",
        "Di is in Art section 1, which is reserved for Athletes.": "must",
        "2 of the 3 in Art section 1 are Athletes, which is over 60%.": 7,
        "1 of the 1 in Art section 2 are Athletes, which is over 60%.": 7,
    }


def test_a_block_is_as_good_as_its_worst_period():
    answers = [{"student": "Ann", "best": "A", "fine": "B", "if_need_be": "C"}]
    problem = college("Ann:Art", "Art:A,AB,AC,CD", costs={"preference": 5}, availability=answers)
    costs = [[*said(problem, f"Ann:Art{n}").values()] for n in "1234"]
    assert costs == [[], [5], [10], ["must", 10]]


def test_sessions_and_fixed_sections():
    problem = college(
        "Ann:Art",
        "Art:A,B,C",
        courses=[{"course": "Art", "sessions": 2}],
        requests=[{"student": "Ann", "course": "Art", "section": "3"}],
    )
    assert said(problem, "Ann:Art1,Art3") == {}
    assert [*said(problem, "Ann:Art1")] == ["Ann lacks 1 session of Art."]
    assert [*said(problem, "Ann:Art1,Art2")] == ["Ann has to be in section 3 of Art."]
    assert [*said(problem, "Ann:Art1,Art2,Art3")] == ["Ann has 1 section of Art too many."]
    assert "which has no such section" in "".join(said(problem, "Ann:Art3,Art9"))


def test_a_sections_time_has_its_costs():
    problem = college(
        "Ann:Art",
        "Art:A|B|C",
        costs={"teacher": 3, "last_year": 2},
        times=[TIMES[0], TIMES[1] | {"cost": 5}, *TIMES[2:]],
        teachers=[{"teacher": "Tess", "cannot": "D", "prefers": "A, C"}],
        sections=[{"course": "Art", "section": "1", "teacher": "Tess", "last_year": "A"}],
    )
    costs = [[*said(problem, "Ann:Art1", f"Art1:{time}").values()] for time in "ABCD"]
    assert costs == [[], [5, 2, 3], [2], ["must", 2, "must", 3]]
    assert said(problem, "Ann:Art1") == {"Art section 1 has students but no time.": "must"}


def test_teachers_courses_and_limits_take_so_many_at_once():
    problem = college(
        "Ann:Art",
        "Art:A,AB Bio:B",
        courses=[{"course": "Art", "at_once": 1}],
        teachers=[{"teacher": "Tess"}],
        sections=[{"course": "Art", "section": n, "teacher": "Tess"} for n in "12"],
        limits=[{"limit": "The studio", "courses": "Art, Bio"}],
    )
    assert [*said(problem, "Ann:Art1")] == [
        "Tess has Art section 1 and Art section 2 at A, but takes 1 at a time.",
        "Art has Art section 1 and Art section 2 at A, but takes 1 at a time.",
        "The studio has Art section 1 and Art section 2 at A, but takes 1 at a time.",
        "The studio has Art section 2 and Bio section 1 at B, but takes 1 at a time.",
    ]


def test_rooms_are_large_enough_free_and_not_kept_for_others():
    problem = college("Ann:Art", "Art:A Bio:AB", rooms=ROOMS)
    assert [*said(problem, "Ann:Art1", "Art1:@Den")] == [
        "Art section 1 takes up to 18, but Den has 10 seats.",
        "Bio section 1 has no room at AB.",
    ]
    assert "Hall has Art section 1 and Bio" in "".join(said(problem, "", "Art1:@Hall Bio1:@Hall"))
    kept = college(
        "Ann:Art", "Art:A Bio:C", rooms=ROOMS, courses=[{"course": "Bio", "room": "Hall"}]
    )
    assert [*said(kept, "Ann:Art1", "Art1:@Hall")] == [
        "Art section 1 is in Hall, which is kept for others."
    ]


def test_one_offering_needs_another():
    link = {"course": "Art", "time": "A", "needs_course": "Bio", "needs_time": "C"}
    problem = college("Ann:Art", "Art:A|B Bio:C|D", links=[link])
    assert said(problem, "Ann:Art1", "Art1:B") == said(problem, "Ann:Art1", "Art1:A Bio1:C") == {}
    assert [*said(problem, "Ann:Art1", "Art1:A")] == ["Art is offered at A, but Bio is not at C."]


def test_priority_decides_who_goes_without_but_never_how_many():
    problem = college("Ann:Art Bo:Art Cy:Art", "Art:A", students=[{"student": "Bo", "priority": 9}])
    seatings = "Bo:Art1 Ann:Art1", "Ann:Art1 Cy:Art1", "Bo:Art1", "Ann:Art1"
    ranks = [score(problem, timetable(problem, seats)).rank for seats in seatings]
    assert ranks == sorted(set(ranks))


@pytest.mark.parametrize(("requests", "sections"), [(948, 56), (872, 52)])
def test_sections_follow_from_demand_as_in_the_paper(requests, sections):
    wanted = " ".join(f"S{number}:Art" for number in range(requests))
    assert len(college(wanted, courses=[{"course": "Art", "desired": 17}]).offerings) == sections


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"requests": [{"student": "Ann", "course": "Art", "section": "7"}]}, "no section '7'"),
        ({"courses": [{"course": "Art", "laboratory": "Art"}]}, "laboratory of its own"),
        ({"courses": [{"course": "Art", "least": 19}]}, "more than the most"),
        ({"times": [{"time": "A", "periods": "A"}]}, "has to come before"),
        ({"times": [*TIMES, {"time": "E", "day": "mon"}]}, "earlier row spells this 'Mon'"),
        ({"times": [{"time": "A", "pattern": "odd"}]}, "needs one too"),
    ],
)
def test_tables_that_make_no_sense_are_refused(tables, cause):
    with pytest.raises(ValidationError, match=cause):
        college("Ann:Art", **tables)


def test_a_time_is_shown_with_its_days_and_start_unless_its_name_has_them():
    times = [
        {"time": "A", "day": "Mon", "start": "09:00"},
        {"time": "B", "day": "Mon", "start": "10:00"},
        {"time": "Tue 09:00", "day": "Tue", "start": "09:00"},
        {"time": "AB", "periods": "A, B"},
        {"time": "Twice", "periods": "A, Tue 09:00"},
    ]
    problem = college("Ann:Art", "Art:A,AB,Twice,B", times=times)
    meetings = timetable(problem, meetings="Art1:A Art2:AB Art3:Twice").meetings
    solution = timetable(problem).replace(
        meetings=[*meetings[:3], meetings[3].replace(time="Tue 09:00")]
    )
    master, *_, by_course = KIND.pictures(problem, solution, {})
    heads = ["A\nMon\n09:00", "AB\nMon\n09:00", "Twice\nMon\nTue\n09:00", "Tue 09:00"]
    assert master.columns == heads
    assert by_course.picture("Art").at(0, 0)[0].sub == "Mon 09:00"
