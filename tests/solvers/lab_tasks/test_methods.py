"""The methods against brute force and a plain matching, and the paper's steps."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given

from benchmarks.lab_tasks import fills_the_most
from solvers.core import Budget
from solvers.core.chance import seeded
from solvers.core.search import Search
from solvers.lab_tasks import KIND, score, solve
from solvers.lab_tasks.generator import generate
from solvers.lab_tasks.methods.auto import Annealer
from solvers.lab_tasks.methods.matching import cost_of, filled, prices_at
from solvers.lab_tasks.methods.profiles import Chain
from solvers.lab_tasks.methods.week import Week
from solvers.lab_tasks.parts import HALVES
from solvers.lab_tasks.score import OPEN_COST
from tests.solvers.lab_tasks.small import lab, plan, week_of
from tests.solvers.lab_tasks.strategies import TASKS, labs
from tests.solvers.seeded import examples

AMPLE = Budget(seconds=60, threads=1)
WEEK_TASK = {"type": "week", "days": "Mon, Tue", "anyone": False}


def for_offers(count):
    offers = []
    return Budget(
        seconds=60, threads=2, on_better=offers.append, should_stop=lambda: len(offers) >= count
    )


def every_plan(problem):
    """Those that move a pin, or use someone who is away or unqualified, can never be best."""
    pins = {(a.row.key, a.column): [a.value] for a in problem.anchors if a.cost is None}

    def cell(row, half):
        is_here = (row.day, half) in problem.present[row.person]
        able = [task for task in TASKS if is_here and row.person in problem.skills[task]]
        return pins.get((row.key, half), [None, *able])

    blank = problem.blank()
    choices = [
        [row.replace(morning=a, afternoon=b) for a, b in product(*(cell(row, h) for h in HALVES))]
        for row in blank.assignments
    ]
    return (blank.model_copy(update={"assignments": rows}) for rows in product(*choices))


def size(problem):
    able = (sum(p in each for each in problem.skills.values()) for p in problem.present)
    return np.prod([(1 + count) ** len(problem.half_days) for count in able])


@examples(20)
@given(labs().filter(lambda problem: size(problem) < 1500))
def test_methods_agree_with_brute_force(problem):
    best = min(score(problem, each).rank for each in every_plan(problem))
    for method in ("auto", "cpsat"):
        result = solve(problem, AMPLE, method=method)
        assert result.score.rank == best
        assert result.status == ("infeasible" if any(best[:2]) else "optimal")
    assert solve(problem, AMPLE, method="profiles").score.rank[:-1] == best[:-1]
    if not problem.anchors:
        assert any(each.is_impossible for each in KIND.check(problem)) == any(best[:2])


@examples(60)
@given(labs())
def test_the_search_prices_plans_as_the_scorer_does(problem):
    week = Week(problem)
    grid = filled(week, None)
    gaps = score(problem, week.plan(grid)).rank[:-1]
    Annealer(week).run_batch(grid, 1000.0, seeded(0))
    scored = score(problem, week.plan(grid))
    assert scored.rank[:-1] == gaps
    assert scored.objective == cost_of(week, grid) + OPEN_COST * sum(scored.aims[2:-1:2])
    for person, time in np.argwhere(week.free[: week.people, :2]):
        idle = grid.copy()
        idle[person, time] = week.idle
        price = prices_at(week, grid, time)[person, grid[person, time] // 2]
        assert price == cost_of(week, grid) - cost_of(week, idle)


@pytest.mark.parametrize("seed", range(3))
def test_annealing_alone_finds_the_optimum_of_a_small_week(seed):
    people = {"P": {"expert": "A"}, "Q": {"expert": "B"}, "R": {"learning": "C"}, "S": {}}
    types = {"A": "week", "B": "day", "C": "half-day"}
    problem = lab(
        {name: {"type": each, "days": "Mon, Tue"} for name, each in types.items()}, people
    )
    week, random = Week(problem), seeded(seed)
    grid = filled(week, plan(S="AA AA"))
    for temperature in (5.0, 2.0, 1.0, 0.5, 0.1):
        Annealer(week).run_batch(grid, temperature, random)
    assert cost_of(week, grid) == solve(problem, AMPLE, method="cpsat").score.objective


@pytest.mark.parametrize("method", KIND.methods)
def test_a_short_staffed_week_is_filled_as_a_matching_allows_even_if_stopped_at_once(method):
    problem = generate(50, absence=0.4)
    result = solve(problem, Budget(should_stop=lambda: True), method=method)
    assert sum(result.score.aims[:-1]) > 0
    assert fills_the_most(problem, result.solution)
    assert not fills_the_most(problem, problem.blank())


def test_auto_improves_on_the_paper_and_both_stay_as_full_as_can_be():
    problem = generate(25, absence=0.2)
    paper, auto = solve(problem, AMPLE, method="profiles"), solve(problem, for_offers(3))
    assert auto.score.rank < paper.score.rank
    assert all(fills_the_most(problem, each.solution) for each in (paper, auto))


def test_a_repair_changes_only_what_an_absence_forces():
    problem = lab(
        {"A": WEEK_TASK | {"anyone": True}},
        "PQ",
        attendance=[{"person": "P", "tuesday": "morning"}],
    )
    for method in KIND.methods:
        result = KIND.carry_out("repair", problem, plan(P="AA AA"), {}, AMPLE, method=method)
        assert [week_of(result.solution, person) for person in "PQ"] == ["AA A.", ".. .A"]


def by_profiles(problem):
    solution = solve(problem, AMPLE, method="profiles").solution
    return [week_of(solution, each.person) for each in problem.people]


@pytest.mark.parametrize(("chain", "expected"), [("AB", ["AA", "BB"]), ("BA", ["BB", "AA"])])
def test_the_top_profile_picks_first(chain, expected):
    profiles = [{"profile": task, "tasks": task} for task in chain]
    problem = lab({"A": {}, "B": {}}, {"P": {"expert": "A, B"}, "Q": {}}, profiles=profiles)
    assert by_profiles(problem) == expected


def test_the_top_profile_leaves_the_lower_ones_possible():
    people = {"P": {"expert": "A, B"}, "Q": {}}
    problem = lab(
        {"A": {}, "B": {"anyone": False}}, people, profiles=[{"profile": "X", "tasks": "A"}]
    )
    assert by_profiles(problem) == ["BB", "AA"]


def test_each_matching_changes_the_scores_of_the_next():
    people = {"P": {"expert": "A"}, "Q": {}}
    assert by_profiles(lab({"A": {"type": "half-day"}}, people)) == ["A.", ".A"]
    assert by_profiles(lab({"A": {"days": "Mon, Tue"}}, people)) == ["AA ..", ".. AA"]


def test_a_week_task_goes_to_the_best_sum_of_availability_and_assignment():
    # P is matched once and scores 25 + 25. Q scores 100 + 75.
    attendance = [{"person": "P", "monday": "morning", "tuesday": "away"}]
    people = {"P": {"expert": "A"}, "Q": {"qualified": "A"}}
    assert by_profiles(lab({"A": WEEK_TASK}, people, attendance=attendance)) == [".. ..", "AA AA"]


def test_availability_counts_the_whole_week_and_not_only_the_days_of_the_task():
    # Each is matched on one of A's two days. P is at work on four days of five, and Q on two.
    tasks = {"A": WEEK_TASK, "B": {"days": "Wed, Thu, Fri"}}
    attendance = [
        {"person": "P", "tuesday": "away"},
        {"person": "Q"} | dict.fromkeys(["wednesday", "thursday", "friday"], "away"),
    ]
    people = {"P": {"expert": "A"}, "Q": {"qualified": "A"}}
    weeks = by_profiles(lab(tasks, people, attendance=attendance))
    assert weeks == ["AA .. BB BB BB", ".. AA .. .. .."]


def test_a_week_task_that_would_lose_a_place_waits_for_the_final_step():
    tasks = {
        "A": WEEK_TASK,
        "B": {"anyone": False, "when": "morning"},
        "C": {"anyone": False, "days": "Tue"},
    }
    week = Week(lab(tasks, {"P": {"qualified": "A, B"}, "Q": {"qualified": "A, C"}}))
    chain = Chain(week, filled(week, None), Search(AMPLE, "profiles", None))
    active = np.array([[True, False, False]] * 2)
    chain.fix_week_tasks(active, whole=True)
    assert (chain.movable == week.free).all()
    chain.fix_week_tasks(active, whole=False)
    assert not chain.movable[0, 2:4].any()
    assert not chain.movable[1, 0]
    assert [week_of(week.plan(chain.grid), person)[::3] for person in "PQ"] == ["BA", "AC"]


def test_a_bottleneck_is_named_and_the_rest_is_still_planned():
    essential = {"priority": "essential", "anyone": False}
    people = {"P": {"qualified": "A, B"}, "Q": {}}
    result = solve(lab({"A": essential, "B": essential, "C": {}}, people), AMPLE)
    assert (result.status, week_of(result.solution, "Q")) == ("infeasible", "CC")
    assert result.notes == (
        (
            "On Monday morning and Monday afternoon there must be people for 2 places at A and B, "
            "but only P can be there."
        ),
    )


@pytest.mark.parametrize("method", KIND.methods)
def test_pins_that_leave_an_essential_place_open_are_blamed(method):
    problem = lab({"A": {"priority": "essential", "when": "morning"}}, "P")
    result = solve(problem.steered(plan("P", P="..")), AMPLE, method=method)
    assert result.status == "infeasible"
    assert result.notes == (
        "The pins leave no way to keep every Must.",
        "A has nobody for 1 place on Monday morning.",
    )


def test_likely_slips_are_warnings():
    tasks = {"A": {"anyone": False}, "B": {"anyone": False, "supervisors": 1}}
    problem = lab(
        tasks, {"P": {"qualified": "B"}, "Q": {}}, profiles=[{"profile": "X", "type": "week"}]
    )
    assert [each.sentence for each in KIND.check(problem) if not each.is_impossible] == [
        "Nobody is qualified for A.",
        "Nobody can supervise B.",
        "There is no task that Q can do.",
        "The profile X has no task of its type.",
    ]


@pytest.mark.parametrize("people", [1, 30, 400])
def test_a_seed_gives_one_laboratory_of_the_size_asked(people):
    problem = generate(people, 3, weeks=0)
    assert len(problem.people) == people
    assert problem.people == generate(people, 3, weeks=0).people
    assert problem.people != generate(people, 4, weeks=0).people
