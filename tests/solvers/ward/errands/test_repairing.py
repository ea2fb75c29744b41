"""Repairs, on a week in which one early shift a day is shared out."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import ward
from solvers.core import Budget, InputError
from solvers.ward import KIND, Cell
from solvers.ward.errands.changes import changes_in_words, related_only
from solvers.ward.primitives.choices import ChoiceTable
from solvers.ward.problem.revision import changed_cells, frozen
from solvers.ward.problem.rules import RULE_TYPES
from tests.solvers.seeded import examples
from tests.solvers.ward.engines import every_roster, random_choices, tiny_wards
from tests.solvers.ward.small import SHIFTS, row, small_ward

EARLY = [{"shift": "E", "minimum": 1, "maximum": 1}]
IN_A_ROW = {"rule": "run", "most": 2}


def week(rows, *rules, **more):
    """Absences are pinned, as they are in the planner."""
    roster = {name: row(cells) for name, cells in rows.items()}
    pins = [
        {"person": name, "day": day, "cell": "A"}
        for name, cells in rows.items()
        for day, code in enumerate(cells)
        if code == "A"
    ]
    stated = {"shifts": [SHIFTS[0], SHIFTS[4]], "shift_sets": [], "cover": EARLY, "rules": rules}
    pins += more.pop("pins", [])
    return small_ward(people=list(rows), pins=pins, **stated | more), roster


def repaired(problem, roster, method="auto", **terms):
    budget = Budget(seconds=5, threads=1)
    return KIND.carry_out("repair", problem, roster, terms, budget, method=method)


def letters(roster):
    return {name: "".join(cell.code or "." for cell in cells) for name, cells in roster.items()}


@pytest.mark.parametrize("method", ["auto", "cpsat"])
@examples(12)
@given(st.sampled_from(sorted(RULE_TYPES)).flatmap(tiny_wards), st.integers(0, 99), st.data())
def test_a_repair_has_the_least_cost_and_charges(method, problem, seed, data):
    table = ChoiceTable(problem)
    current = table.roster(random_choices(table, np.random.default_rng(seed)))
    first, charge = data.draw(st.integers(0, 1)), data.draw(st.sampled_from([0, 3, 10]))

    def rank(roster):
        *hard, cost = ward.score(problem, roster).rank
        return *hard, cost + charge * len(changed_cells(problem, current, roster))

    past_kept = frozen(problem, current, lambda _, day: day >= first)
    best = min(map(rank, every_roster(past_kept)))
    budget = Budget(seconds=60, threads=1)
    terms = {"first_day": first, "change_cost": charge}
    result = KIND.carry_out("repair", problem, current, terms, budget, method=method)
    assert rank(result.solution) == best
    assert result.score == ward.score(problem, result.solution)
    assert all(result.solution[name][:first] == current[name][:first] for name in current)


def test_a_direct_replacement_a_chain_and_running_short_are_ranked():
    """Ben can step in, at the price of a request. Cy can if Ben takes her Thursday."""
    problem, roster = week(
        {"Ana": "EA...EE", "Ben": ".......", "Cy": "..EE...", "Di": "....E.."},
        IN_A_ROW,
        requests=[{"person": "Ben", "day": 1, "weight": 50}],
        pins=[{"person": "Di", "day": 1}],
    )
    result = repaired(problem, roster, most_repairs=3, troubled_days=[1])
    repairs = [result, *result.alternatives]
    assert [each.account["title"].partition(":")[0] for each in repairs] == [
        "Chain of swaps",
        "Direct replacement",
        "Run short",
    ]
    assert [each.score.objective for each in repairs] == [0, 50, 100]
    assert [len(changed_cells(problem, roster, each.solution)) for each in repairs] == [3, 1, 0]
    assert repairs[1].account["sentences"] == [
        "Ben takes Early on Tue 2 March.",
        "Wish not met: Ben asked for the day off on Tue 2 March.",
        "Penalty points fall from 100 to 50.",
    ]
    assert "Early on Tue 2 March has 0 of the 1 needed." in repairs[2].account["sentences"]


def test_where_a_replacement_is_best_another_person_is_offered_too():
    problem, roster = week({"Ana": "EEAEEEE", "Ben": ".......", "Cy": "......."})
    result = repaired(problem, roster, most_repairs=3, troubled_days=[2])
    changes = [changed_cells(problem, roster, r.solution) for r in (result, *result.alternatives)]
    assert (sorted(changes[:2]), changes[2]) == ([[("Ben", 2)], [("Cy", 2)]], [])


def test_of_equal_repairs_the_one_that_disturbs_fewest_is_chosen():
    others = dict.fromkeys(["Ben", "Cy", "Di", "Ed", "Flo"], ".......")
    problem, roster = week({"Ana": "EAEAEAE", **others})
    changed = changed_cells(problem, roster, repaired(problem, roster).solution)
    assert (len(changed), len({name for name, _ in changed})) == (3, 1)


def test_the_past_and_pins_stay_and_a_breach_in_the_past_blocks_nothing():
    problem, roster = week(
        {"Ana": "EEE.EA.", "Ben": "......E", "Cy": "......."},
        IN_A_ROW,
        pins=[{"person": "Cy", "day": 5}],
    )
    result = repaired(problem, roster, first_day=4)
    assert letters(result.solution) == {"Ana": "EEE.EA.", "Ben": ".....EE", "Cy": "......."}
    assert (result.score.hard, result.score.objective) == (1, 100)


def test_an_absence_credits_its_hours_and_excuses_the_short_run_that_it_leaves():
    problem, roster = week(
        {"Ana": "EAEE...", "Ben": "....EEE", "Cy": "......."},
        {"rule": "run", "least": 3, "person": "Ana"},
        {"rule": "hours", "least": 32, "person": "Ana"},
    )
    result = repaired(problem, roster)
    assert (result.solution["Ana"], result.score.hard) == (roster["Ana"], 0)


def test_an_added_shift_is_the_first_to_go():
    problem, roster = week(dict.fromkeys(["Ana", "Ben", "Cy"], "E......"))
    problem = problem.replace(
        cover=[{"shift": "E", "on": "Monday", "maximum": 2, "maximum_weight": 50}]
    )
    for name in roster:
        marked = roster | {name: (Cell("E", added=True), *roster[name][1:])}
        assert changed_cells(problem, marked, repaired(problem, marked).solution) == [(name, 0)]


def test_what_was_entered_by_hand_stays_even_without_a_pin():
    problem, roster = week({"Ana": "EEAEEEE", "Ben": "......."})
    result = repaired(problem.replace(pins=()), roster)
    assert letters(result.solution) == {"Ana": "EEAEEEE", "Ben": "..E...."}


def test_a_repair_of_one_trouble_leaves_the_others_alone():
    problem, roster = week(
        {"Ana": "EAE....", "Ben": ".......", "Cy": "...EE.E"},
        {"rule": "count", "most": 1, "person": "Ben"},
        {"rule": "count", "most": 2, "person": "Ana"},
        pins=[{"person": "Cy", "day": 1}],
    )
    result = repaired(problem, roster, most_repairs=3, troubled_days=[1])
    assert changed_cells(problem, roster, result.solution) == [("Ben", 1)]


def test_changes_are_related_through_people_and_days():
    problem, before = week({"Ana": "E......", "Ben": ".E.....", "Cy": "..E....", "Di": "......."})
    _, after = week({"Ana": ".......", "Ben": "E......", "Cy": ".EE....", "Di": "......E"})
    assert related_only(problem, before, after, [0], []) == after | {"Di": before["Di"]}
    assert changes_in_words(problem, before, after)[1] == (
        "Ben takes Early on Mon 1 March, and is off on Tue 2 March."
    )


def test_a_repair_needs_a_day_to_change():
    with pytest.raises(InputError, match="the period ends on Sun 7 March"):
        repaired(*week({"Ana": "EEEEEEE"}), first_day=7)


def test_a_day_of_an_absence_on_which_nobody_is_missed_draws_in_no_changes():
    """Cy and Di would gain by swapping Wednesday, which has nothing to do with Ana."""
    problem, roster = week(
        {"Ana": "EAA....", "Ben": "...EEEE", "Cy": "..E....", "Di": "......."},
        requests=[{"person": "Cy", "day": 2, "weight": 90}],
        pins=[{"person": "Cy", "day": 1}, {"person": "Di", "day": 1}, {"person": "Ben", "day": 2}],
    )
    result = repaired(problem, roster, most_repairs=3, troubled_days=[1, 2])
    assert changed_cells(problem, roster, result.solution) == [("Ben", 1)]


def test_a_repair_that_only_lets_someone_off_says_so():
    cover = [EARLY[0] | {"maximum_weight": 50}]
    problem, roster = week({"Ana": "EEEE...", "Ben": "...EEEE"}, cover=cover)
    result = repaired(problem, roster, most_repairs=3, troubled_days=[3])
    assert result.account["title"] == "Days off: 1 person, 1 change"
