"""What a worked roster suggests. 1 March 2027 is a Monday."""

from datetime import date, time, timedelta

import pytest

from solvers.ward.formats.sheet import Chart, ChartRow
from solvers.ward.moving_in.cover import suggest_cover
from solvers.ward.moving_in.meanings import Meaning, cells_of, guess, storable_code
from solvers.ward.moving_in.rules import suggest_rules
from solvers.ward.moving_in.staff import suggest_contracts, suggest_skills
from tests.solvers.ward.small import row, small_ward


def chart_of(line, **legend):
    days = [date(2027, 3, 1) + timedelta(day) for day in range(len(line.split()))]
    cells = {day: text for day, text in zip(days, line.split(), strict=True) if text != "."}
    rows = [ChartRow(name="Ana", place="", cells=cells)]
    return Chart(title="", first=days[0], last=days[-1], rows=rows, legend=legend)


def worked(**rows):
    problem = small_ward(len(rows["Ana"]), list(rows))
    return problem, {name: row(cells) for name, cells in rows.items()}


@pytest.mark.parametrize(
    ("code", "chart", "meant"),
    [
        ("E", chart_of("E L N"), ("shift", "Early", time(6), time(14))),
        ("E", chart_of("D E N"), ("shift", "Evening", time(14), time(22))),
        ("N", chart_of("D N"), ("shift", "Night", time(19), time(7))),
        ("S", chart_of("F S N"), ("shift", "Late", time(14), time(22))),
        ("S", chart_of("E L N S"), ("absence", "Sick", None, None)),
        ("Q", chart_of("Q", Q="twilight 6pm-2am"), ("shift", "Twilight", time(18), time(2))),
        ("L", chart_of("L", L="leave"), ("absence", "Leave", None, None)),
        ("7-15", chart_of("7-15"), ("shift", "", time(7), time(15))),
        ("明", chart_of("夜 明"), ("off", "Day off", None, None)),
        ("N", chart_of(". N N .", N="16:30-9:00"), ("two cells", "Night", time(16, 30), time(9))),
    ],
)
def test_a_code_is_guessed_from_the_legend_and_its_company(code, chart, meant):
    guessed = guess(code, chart)
    assert (guessed.kind, guessed.name, guessed.start, guessed.end) == meant


def test_a_night_over_two_cells_is_one_shift_on_the_day_it_starts():
    chart = chart_of("N . N N N N . N")
    cells = cells_of(chart.rows[0], chart.dates, {"N": Meaning(code="N", takes_two_cells=True)})
    assert tuple(cells) == row("..N.N..N")


def test_a_phrase_becomes_a_code():
    assert storable_code("07:00 - 15:00", []) == "07-15"
    assert storable_code("WORK", []) == "WORK2"
    assert storable_code("A L", ["al"]) == "AL2"


def test_cover_is_what_three_in_four_such_days_had():
    problem, roster = worked(Ana="EEEEEEE" * 3, Bo="EE.EE.." * 2 + ".E.EE..", Cy="LL.LL.." * 3)
    early, late, _ = suggest_cover(problem, roster)
    assert early.sentence == "Early needs 1 every day."
    assert early.evidence == "The sheet has 1 to 2 a day, and enough on 21 of 21 days."
    assert late.sentence == "Late needs 1 on Mon, Tue, Thu and Fri; 0 on Wed, Sat and Sun."


def test_a_shift_that_most_days_had_needs_somebody():
    [early, *_] = suggest_cover(*worked(Ana="EEE..EEEEE..EE"))
    assert early.sentence == "Early needs 1 every day."


def test_contracts_are_fractions_of_a_full_week_unless_a_column_states_them():
    problem, roster = worked(Ana="EEEEE..", Bo="EEEAA..", Cy="EEE....", Di="EEEEE..")
    details = {"Ana": {}, "Bo": {}, "Cy": {}, "Di": {"FTE": "0,75"}}
    assert [each.sentence for each in suggest_contracts(problem, roster, details)] == [
        "40 hours a week for Ana and Bo.",
        "30 hours a week for Di.",
        "24 hours a week for Cy.",
    ]


def test_a_column_of_grades_gives_skills():
    [skills] = suggest_skills({"Ana": {"Grade": "RN"}, "Bo": {"Grade": "rn"}, "Cy": {}})
    assert skills.people == (("Ana", {"skill": "RN"}), ("Bo", {"skill": "RN"}))


def test_the_strictest_rules_that_were_kept_are_suggested():
    problem, roster = worked(Ana="EENNN..LLNNN..", Bo="LE.EEEE..EEE..")
    suggested = {each.sentence: each for each in suggest_rules(problem, roster)}
    assert list(suggested) == [
        "Everyone rests at least 8 hours between shifts.",
        "Everyone works for at most 5 days in a row.",
        "Everyone has nights for at most 3 days in a row.",
        "Everyone has at least 2 days off after a series of nights.",
        "Everyone works for at least 2 days in a row.",
        "Everyone has nights for at least 2 days in a row.",
        "Everyone works the whole weekend or none of it.",
        "Bo never has nights.",
    ]
    assert all(each.is_advised for each in suggested.values())


def test_a_safety_rule_that_was_broken_is_still_put_to_the_planner():
    rest, run, *_ = suggest_rules(*worked(Ana="NEEEEEEEE."))
    assert (rest.evidence, rest.is_advised) == ("The sheet breaks this 1 time.", True)
    assert (run.sentence, run.is_advised) == ("Everyone works for at most 7 days in a row.", True)
