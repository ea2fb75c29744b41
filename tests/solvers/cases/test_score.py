"""One small court, worked by hand."""

import pytest
from pydantic import ValidationError

from solvers.cases import KIND, Dockets, Problem
from solvers.cases.docket import omission, sittings
from tests.solvers.trials import found

CASES = [
    {"case": "A", "rate": 10, "min_days": 4, "max_days": 6, "type": "Tax"},
    {"case": "B", "rate": 5, "min_days": 2, "max_days": 8, "deadline": 5, "recused": "Q"},
    {"case": "C", "rate": 3, "min_days": 3, "max_days": 3, "type": "Family", "must_hear": True},
]
COURT = Problem(
    cases=CASES,
    panels=[{"panel": "P", "days": 10}, {"panel": "Q", "days": 6, "expertise": "tax"}],
    rates=[{"panel": "Q", "type": "TAX", "rate": 20}],
)


def dockets(problem, **hearings):
    rows = [
        {"case": case, "panel": each[0], "days": int(each[1:])} for case, each in hearings.items()
    ]
    return problem.fit(Dockets(hearings=rows))


def test_a_panels_own_rate_replaces_the_cases():
    assert KIND.score(COURT, dockets(COURT, A="P4", B="P3", C="P3")).objective == 40 + 15 + 9
    score = KIND.score(COURT, dockets(COURT, A="Q6", B="P5", C="P3"))
    assert (score.hard, score.objective) == (0, 120 + 25 + 9)


@pytest.mark.parametrize(
    ("hearings", "breaches"),
    [
        ({"A": "P6"}, [("Must be heard", -1)]),
        ({"A": "P2", "C": "P4"}, [("Days of a case", -2), ("Days of a case", -1)]),
        ({"C": "Q3"}, [("Expertise", -1)]),
        ({"B": "Q2", "C": "P3"}, [("Recusal", -1)]),
        ({"B": "P7", "C": "P3"}, [("Deadline", -2)]),
        # B is heard first, though it is listed second.
        ({"A": "P6", "B": "P5", "C": "P3"}, [("Days of a panel", -4)]),
    ],
)
def test_each_must(hearings, breaches):
    assert found(KIND, COURT, dockets(COURT, **hearings)) == breaches


@pytest.mark.parametrize(
    ("case", "said"),
    [
        ({"min_days": 3}, ("Other cases take the days", "P", 1)),
        ({"min_days": 2}, ("It would fit as things stand", "P", 0)),
        ({"min_days": 11}, ("It needs more days than its panels sit", "P", 9)),
        ({"min_days": 2, "deadline": 2}, ("A deadline would be missed by 2 days at P", "", 0)),
        ({"min_days": 3, "deadline": 7}, ("A deadline would be missed by 1 day at P", "", 0)),
        ({"min_days": 3, "deadline": 2}, ("It needs 3 days, and is due on day 2", "", 0)),
        ({"min_days": 1, "recused": "P"}, ("Every panel that could hear it is recused", "", 0)),
    ],
)
def test_a_case_that_is_left_out_has_a_reason_and_the_days_that_it_lacks(case, said):
    problem = COURT.replace(
        cases=[*CASES, {"case": "D", "rate": 1, "max_days": 20, "type": "Civil"} | case]
    )
    by_panel = sittings(problem, dockets(problem, A="Q6", B="P5", C="P3"))
    assert omission(problem, by_panel, problem.cases[-1]) == said


def test_the_check_names_cases_that_must_be_heard_and_cannot():
    [finding] = KIND.check(
        COURT.replace(panels=[{"panel": n, "days": 9, "expertise": "Tax"} for n in "PQ"])
    )
    assert finding.sentence == "C must be heard, but cannot. No panel has expertise in Family."
    cases = [
        {"case": n, "rate": 1, "min_days": 4, "max_days": 4, "must_hear": True, "deadline": 5}
        for n in "ABC"
    ]
    [finding] = KIND.check(COURT.replace(cases=cases, rates=()))
    assert (
        finding.sentence
        == "A, B and C must be heard, but need 12 days, and the panels have 10 by day 5."
    )


def test_bounds_in_the_wrong_order_are_refused():
    with pytest.raises(ValidationError, match="less than its min_days, 4"):
        COURT.replace(cases=[CASES[0] | {"max_days": 3}])


def test_a_case_that_cannot_be_heard_is_not_counted_against_the_others():
    cases = [CASES[2], CASES[2] | {"case": "D", "min_days": 20, "max_days": 20}]
    [finding] = KIND.check(COURT.replace(cases=cases, rates=()))
    assert finding.sentence.startswith("D must be heard, but cannot.")


def test_the_chart_has_round_ticks_up_to_the_longest_session():
    chart, *_ = KIND.pictures(COURT, dockets(COURT, A="P4"), {})
    assert list(chart.ticks.values()) == [str(day) for day in range(11)]
