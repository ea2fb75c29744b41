"""Each rule, worked by hand."""

import pytest
from pydantic import ValidationError

from solvers.lab_tasks import KIND, score
from tests.solvers.lab_tasks.small import lab, plan


def said(problem, solution, rule):
    breaches = score(problem, solution).breaches
    return [
        (each.sentence, "must" if each.hard else each.cost)
        for each in breaches
        if each.rule == rule
    ]


def record(person, half_days, **columns):
    return {"person": person, "task": "A", "half_days": half_days, **columns}


def test_people_must_be_qualified_and_at_work():
    problem = lab({"A": {"anyone": False}}, "P", attendance=[{"person": "P", "monday": "morning"}])
    solution = plan(P="AA")
    assert said(problem, solution, "Not qualified") == [("P is not qualified for A.", "must")]
    assert said(problem, solution, "Away") == [
        ("P has A on Monday afternoon, but is away.", "must")
    ]


def test_only_an_essential_open_place_breaks_a_must():
    needs = [{"task": "B", "day": "Mon", "morning": 3, "afternoon": 0}]
    problem = lab({"A": {"priority": "essential"}, "B": {}}, "PQ", needs=needs)
    assert said(problem, plan(P="A.", Q="B."), "Open place") == [
        ("A has nobody for 1 place on Monday afternoon.", "must"),
        ("B has nobody for 2 places on Monday morning.", 2000),
    ]


def test_one_place_of_a_higher_priority_outranks_any_number_below():
    problem = lab({"A": {"priority": "high", "when": "morning"}, "B": {"needed": 2}}, "PQ")
    assert score(problem, plan(P="A.")).rank < score(problem, plan(P="BB", Q="BB")).rank


def test_a_place_is_kept_for_the_supervisor():
    people = {"P": {"supervises": "A"}, "Q": {}, "R": {}}
    problem = lab({"A": {"needed": 2, "supervisors": 1}}, people)
    solution = plan(P="A.", Q="AA", R=".A")
    assert said(problem, solution, "No supervisor") == [
        ("A lacks 1 supervisor on Monday afternoon.", 1000)
    ]
    assert said(problem, solution, "Too many") == [
        ("A has Q and R on Monday afternoon, but room for 1 who cannot supervise.", "must")
    ]


def test_nobody_does_a_task_that_is_not_running():
    assert said(lab({"A": {"when": "morning"}}, "P"), plan(P="AA"), "Too many") == [
        ("A has P on Monday afternoon, but room for nobody.", "must")
    ]


def test_a_half_day_task_rotates():
    problem = lab({"A": {"type": "half-day", "days": "Mon, Tue"}}, "PQRS")
    solution = plan(P="AA A.", Q=".. .A")
    assert said(problem, solution, "Twice in a day") == [
        ("P has A both morning and afternoon on Monday.", 20)
    ]
    assert said(problem, solution, "Rotation") == [("P has 3 turns at A; 1 would be even.", 3 + 6)]


def test_a_day_task_lasts_a_day_and_then_changes_hands():
    problem, solution = (
        lab({"A": {"days": "Mon, Tue, Wed"}}, "PQ"),
        plan(P="AA A. ..", Q=".. .A AA"),
    )
    assert said(problem, solution, "Split day") == [
        (f"{person} has A for only half of Tuesday.", 8) for person in "PQ"
    ]
    assert said(problem, solution, "Two days running") == [
        ("P has A on Monday and again on Tuesday.", 6),
        ("Q has A on Tuesday and again on Wednesday.", 6),
    ]


def test_a_week_task_stays_with_one_person():
    problem = lab({"A": {"type": "week", "days": "Mon, Tue, Wed"}}, "PQ")
    assert score(problem, plan(P="AA AA AA")).objective == 0
    assert said(problem, plan(P="AA AA ..", Q=".. .. AA"), "Split week") == [
        ("P has A for only 4 of its 6 half-days.", 10 + 2 * 2),
        ("Q has A for only 2 of its 6 half-days.", 10 + 2 * 2),
    ]


def test_a_fair_share_follows_the_chances():
    # 10 earlier half-days and 2 now, shared by 40, 20 and 2 chances: 7.7, 3.9 and 0.4.
    history = [record("P", 4, chances=38), record("Q", 6, chances=18)]
    problem = lab({"A": {"type": "half-day", "disliked": True}}, "PQR", history=history)
    assert said(problem, plan(P="A.", R=".A"), "Unfair turns") == [
        ("P will have had 5 half-days of A; 7 to 8 would be fair.", 200 + 400),
        ("Q will have had 6 half-days of A; 3 to 4 would be fair.", 200 + 400),
    ]


def test_a_turn_at_a_day_task_is_a_day():
    problem = lab({"A": {"disliked": True}}, "PQ", history=[record("P", 2), record("Q", 0)])
    assert said(problem, plan(Q="AA"), "Unfair turns") == []
    assert said(problem, plan(P="AA"), "Unfair turns") == [
        ("Q will have had 0 half-days of A; 2 to 4 would be fair.", 2 * 200)
    ]


@pytest.mark.parametrize(
    ("relation", "history_cost"), [("vary", 1), ("maintain", 2), ("ignore", 0)]
)
def test_skill_and_history_count_by_the_profile(relation, history_cost):
    problem = lab(
        {"A": {}},
        {"P": {"learning": "A"}, "Q": {"expert": "A"}},
        history=[record("P", 50, recent=3), record("Q", 12)],
        profiles=[{"profile": "X", "history": relation, "weight": 5}],
    )
    assert score(problem, plan(P="AA")).objective == 2 * 5 * (2 + history_cost)


def test_someone_outside_a_tasks_profiles_costs_more():
    problem = lab({"A": {}}, "PQ", profiles=[{"profile": "X", "people": "Q"}])
    assert score(problem, plan(Q="AA")).objective == 0
    assert said(problem, plan(P="AA"), "Outside profile") == [
        ("P has A, but is in none of its profiles.", 20)
    ]


@pytest.mark.parametrize(
    ("task", "cause"),
    [({"supervisors": 2}, "more than the people needed"), ({"needed": 0}, "no task needs anybody")],
)
def test_a_senseless_task_is_refused(task, cause):
    with pytest.raises(ValidationError, match=cause):
        lab({"A": task}, "P")


def test_the_pictures_show_supervisors_gaps_absence_and_turns():
    problem = lab(
        {"A": {"needed": 2, "supervisors": 1, "disliked": True}},
        {"P": {}, "Q": {"supervises": "A"}},
        attendance=[{"person": "Q", "monday": "morning"}],
        options={"week_of": "2027-03-03"},
    )
    wall, people, turns = KIND.pictures(problem, plan(P="AA", Q="A."), {})
    assert (wall.columns, wall.caption) == (["Mon 1 am", "Mon 1 pm"], "Week of 1 March 2027.")
    assert [[card[:2] for card in cards] for cards in wall.entries.values()] == [
        [("Q", "supervises"), ("P", "")],
        [("P", ""), ("1 open", "no supervisor")],
    ]
    assert [entry.text for entry in people.entries.values()] == ["A", "A", "A", "away"]
    assert [entry.text for entry in turns.entries.values()] == ["1", "0.5"]
