import pytest

from tests.solvers.ward.small import after, amounts, scored, sentences

RUN = {"rule": "run", "least": 3, "most": 4}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (".EELL..", []),
        ("EELLNN.", [2]),
        (".E..EL.", [2, 1]),
        (".ETE...", []),
        ("E.....E", []),
        (".EA....", []),
    ],
)
def test_runs_of_work(cells, expected):
    assert amounts(cells, RUN) == expected


def test_a_breach_names_person_days_limit_and_cost():
    [breach] = scored("EELLNN.", RUN | {"weight": 7}).breaches
    assert breach.sentence == "Ana works for 6 days from Mon 1 March to Sat 6 March; the most is 4."
    assert breach.cells == tuple(("Ana", day) for day in range(6))
    assert (breach.cost, breach.hard) == (14, False)


def test_runs_of_days_off_and_of_one_shift():
    assert amounts("E.E...E", {"rule": "run", "shifts": "off", "least": 2, "most": 2}) == [1, 1]
    assert amounts("EAAAAAE", {"rule": "run", "shifts": "off", "most": 2}) == []
    assert amounts("ENNNLL.", {"rule": "run", "shifts": "nights", "most": 2}) == [1]


@pytest.mark.parametrize("history", [after(".EEE"), after("", working_run=3)])
def test_a_run_continues_from_real_days_or_counters(history):
    assert amounts("EEE....", RUN, **history) == [2]
    assert amounts(".......", RUN, **history) == []


def test_a_short_run_that_ended_with_the_last_period_is_charged_only_if_its_start_is_known():
    assert amounts(".......", RUN, **after(".E")) == [2]
    assert amounts(".......", RUN, **after("E")) == []


def test_an_unknown_day_in_the_history_exempts_what_reaches_it():
    unknown = {"history": [{"person": "Ana", "days": "N, ?, E"}]}
    assert amounts(".......", RUN, **unknown) == []
    rule = {"rule": "forbidden", "steps": "not L, E, E"}
    assert amounts("E......", rule, **unknown) == []
    assert amounts("E......", rule, **after("N.E")) == [1]


def test_excess_in_the_past_is_not_charged_again():
    assert amounts("E......", RUN, **after("EEEEEE")) == [1]


def test_counters_tell_the_last_shift_from_the_working_run():
    history = after("", last_shift="N", same_shift_run=1, working_run=3)
    nights = {"rule": "run", "shifts": "N", "least": 3}
    assert amounts("NE.....", nights, **history) == [1]
    assert amounts(
        "E......", {"rule": "run", "shifts": "off", "least": 3}, **after("", days_off_run=1)
    ) == [2]


def test_days_between_two_series():
    gap = {"rule": "series gap", "shifts": "nights", "days": 4}
    assert amounts("NN.ENN.", gap) == [2]
    assert amounts("N....NN", gap) == []
    assert amounts(".N.....", gap, **after("N.")) == [2]


def test_rest_in_hours():
    rest = {"rule": "rest", "hours": 11}
    assert sentences("LE.EL..", rest) == [
        "Ana rests 8 h before E on Tue 2 March; the least is 11 h."
    ]
    assert amounts("N.E....", {"rule": "rest", "hours": 25}) == [1]
    assert amounts("N.E....", {"rule": "rest", "hours": 24}) == []


def test_forbidden_successions_take_sets_wildcards_and_a_weekday():
    rule = {"rule": "forbidden", "steps": "nights, *, not off"}
    assert amounts("N.EN.NN", rule) == [1, 1]
    assert amounts("N.EN.NN", rule | {"weekday": "thu"}) == [1]
    assert amounts("EL.LE..", {"rule": "forbidden", "steps": "L|N, E"}) == [1]


def test_a_preferred_succession_is_charged_once_where_it_fails():
    rule = {"rule": "preferred", "steps": "N, N", "then": "off, off"}
    assert amounts("NN..NN.", rule) == []
    assert amounts("NNEE...", rule) == [1]
    assert sentences("NN.E...", rule) == [
        "Ana should have a day off on Thu 4 March, after N, then N."
    ]
    assert amounts("NNAE...", rule) == []


def test_days_off_after_nights():
    rule = {"rule": "days off after", "shifts": "nights", "days": 2}
    assert amounts("NN..E..", rule) == []
    assert amounts("NNL.N.N", rule) == [2, 1]
    assert amounts("NA.E...", rule) == []


def test_one_of_several_breaks():
    rule = {"rule": "one break", "breaks": "2027-03-01 to 2027-03-02, 2027-03-06"}
    assert amounts("..EEEEE", rule) == []
    assert amounts(".E...E.", rule) == [1]
    later = {"rule": "one break", "breaks": "2027-03-01, 2027-03-30"}
    assert amounts("EEEEEEE", later) == []


def test_a_cyclic_pattern_has_all_seven_day_types():
    steps = "work, L, 6h, *, off, paid 5h, not nights"
    rule = {"rule": "pattern", "steps": steps, "start": "2027-02-22"}
    assert amounts("ELTN..E", rule) == []
    broken = scored(".EENEEN", rule).breaches
    assert [breach.cells[0][1] for breach in broken] == [0, 1, 2, 4, 5, 6]
    exactly = {"rule": "hours", "least": 8 + 8 + 6 + 8 + 5 + 8, "most": 43}
    assert amounts("ELTN..E", rule, exactly) == []
