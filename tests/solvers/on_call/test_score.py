"""Each rule, worked by hand. Blocks begin on Monday 1 March unless they say otherwise."""

import pytest
from pydantic import ValidationError

from solvers.on_call import KIND, score
from solvers.on_call.parts import Doctor
from solvers.on_call.shares import fair_shares
from tests.solvers.on_call.units import away, day, earlier, unit, written


def breaches(problem, words, rule):
    return [each for each in score(problem, written(problem, words)).breaches if each.rule == rule]


def costs(problem, words, rule):
    return [(each.who, each.cost) for each in breaches(problem, words, rule)]


@pytest.mark.parametrize(
    ("crew", "cost"),
    [("SJKab", 0), ("SJKa", 20), ("SJK", 80), ("SJK--F", 40), ("SJ-ab", 60), ("S--abF", 300)],
)
def test_a_night_costs_what_its_composition_does(crew, cost):
    assert sum(each.cost for each in breaches(unit(1), crew, "Composition")) == cost


def test_an_edited_composition_leaves_the_others_as_usual():
    problem = unit(2, compositions=[{"juniors": 2, "students": 1, "cost": 7}])
    assert [each.cost for each in breaches(problem, "SJKa TJK", "Composition")] == [7, 80]


def test_a_lone_student_needs_a_senior_of_the_same_team():
    assert costs(unit(1), "S--ab", "Student without a junior") == [("b", 20)]


@pytest.mark.parametrize(
    ("words", "sentence"),
    [
        ("-JK", "No senior is on call on Mon 1 March."),
        ("SJ", "Team B has nobody on call on Mon 1 March."),
        ("SaK", "a is not a junior of team A, but has that post on Mon 1 March."),
        ("SJK--T", "T is not a float senior, but has that post on Mon 1 March."),
        ("FJK--F", "F has a second post on Mon 1 March."),
        ("SJK-d", "d is on call on Mon 1 March, while away."),
        ("SJKc", "c is on call on Sun 28 February and Mon 1 March."),
    ],
)
def test_each_must_is_said_once(words, sentence):
    problem = unit(1, vacations=[away("d", 0)], earlier_calls=earlier(("c", -1)))
    found = score(problem, written(problem, words)).breaches
    assert [each.sentence for each in found if each.hard] == [sentence]


def test_a_cost_turns_a_must_into_a_wish():
    problem = unit(2, options={"consecutive_cost": 500, "empty_team_cost": 70})
    assert score(problem, written(problem, "SJK S--a")).hard == 0
    assert costs(problem, "SJK S--a", "Consecutive calls") == [("S", 500)]
    assert costs(problem, "SJK S--a", "Empty team") == [("Tue 2 March", 70)]


def test_vacations_lower_limits_by_rank():
    # Nine days fall in the block, and the overlap counts once.
    vacations = [each for name in "SJa" for each in (away(name, -5, 6), away(name, 5, 8))]
    problem = unit(28, "STJa", max_calls=None, vacations=vacations)
    assert problem.limits == {"S": 6, "T": 7, "J": 5, "a": 4}


def test_a_short_block_has_its_part_of_the_limit():
    [breach] = breaches(unit(7, max_calls=None), "S - S - S - S", "Call limit")
    assert (breach.sentence, breach.amount) == ("S has 4 calls; the limit is 2.", 2)


def test_friday_with_sunday_is_no_two_in_three():
    assert costs(unit(7), "T - T - S - S", "Two calls in three nights") == [("T", 40)]
    assert costs(unit(7), "T - T - S - S", "Friday with Sunday") == []
    assert costs(unit(7), "- - - - S - T", "Friday with Sunday") == [("S", 25), ("T", 25)]


def test_a_friday_before_the_block_counts_only_if_its_calls_are_known():
    assert costs(unit(1, first=6), "T", "Friday with Sunday") == []
    problem = unit(1, first=6, earlier_calls=earlier(("S", 4)))
    assert costs(problem, "T", "Friday with Sunday") == [("S", 25), ("T", 25)]
    assert costs(problem, "S", "Friday with Sunday") == []


@pytest.mark.parametrize(
    ("holiday", "paired", "split"),
    [(7, "- - - - - S - S", "- - - - - S"), (4, "- - - S - S", "- - - S")],
)
def test_a_holiday_pairs_another_night_with_saturday(holiday, paired, split):
    problem = unit(8, holidays=[{"day": day(holiday)}])
    assert costs(problem, paired, "Long weekend") == []
    assert costs(problem, paired, "Two calls in three nights") == []
    assert costs(problem, split, "Long weekend") == [("S", 25)]


def test_spacing_follows_the_share_of_calls():
    # Five calls in 28 nights are five nights apart.
    problem = unit(28, max_calls=5)
    assert costs(problem, "S - - S - - - S - - - - S", "Even spacing") == [("S", 10), ("S", 5)]


def test_calls_weekends_and_saturdays_are_shared():
    # Two seniors share 14 nights, four weekend turns and two Saturdays.
    problem, words = unit(14, "ST"), "- - - - T S T - - - - - S"
    assert costs(problem, words, "Fair calls") == [("S", 50), ("T", 50)]
    assert costs(problem, words, "Fair weekends") == [("T", 50)]
    assert costs(problem, words, "Fair Saturdays") == [("S", 15)]


def test_earlier_weekends_come_off_a_share():
    doctors = [
        Doctor(doctor=name, rank="senior", max_calls=14, extra_weekends=extra)
        for name, extra in (("S", 1.5), ("T", -1), ("F", 0))
    ]
    shares = fair_shares(unit(21, doctors=doctors))
    assert [shares[name].weekends for name in "STF"] == [(0, 1), (3, 3), (2, 2)]


def test_the_next_block_remembers_last_calls_and_weekends():
    problem = unit(8, "ST", holidays=[{"day": day(7)}], vacations=[away("S", 2), away("T", 9)])
    after = KIND.following(problem.steered(problem.blank(), 5), written(problem, "T - - T - S - S"))
    assert (after.dates[0], len(after.dates), after.draft) == (day(8), 8, None)
    assert after.earlier == {"S": {day(5), day(7)}, "T": {day(3)}}
    # The long weekend counts as two, and each was due one.
    assert [each.extra_weekends for each in after.doctors] == [1, -1]
    assert [each.doctor for each in after.vacations] == ["T"]
    assert [each.who for each in breaches(after, "S", "Consecutive calls")] == ["S"]


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"doctors": [{"doctor": "J", "rank": "junior"}]}, "belongs to team A or B"),
        ({"vacations": [away("S", 3, 2)]}, "before the first day"),
        ({"earlier_calls": earlier(("S", 0))}, "not before the block"),
        ({"compositions": [{"juniors": 1, "students": 0, "cost": 1}]}, "two teams need"),
        ({"block": {"first_night": "2199-12-30"}}, "too far ahead"),
    ],
)
def test_senseless_tables_are_refused(tables, cause):
    with pytest.raises(ValidationError, match=cause):
        unit(7, **tables)


def test_the_calendar_puts_each_night_under_its_weekday():
    problem = unit(3, first=5, holidays=[{"day": day(7), "name": "Spring day"}])
    calendar, nights, totals, _ = KIND.pictures(problem, written(problem, "SJ-abF"), {})
    texts = [entry.text for entry in calendar.entries[0, 5]]
    assert texts == ["6 Mar", "S", "Float: F", "A: J, a*", "B: b*"]
    assert calendar.entries[1, 0][0].sub == "Spring day"
    assert [nights.entries[row, 0].text for row in (0, 2)] == ["C", "F"]
    assert totals.entries[0, totals.columns.index("Weekends")].text == "2"
