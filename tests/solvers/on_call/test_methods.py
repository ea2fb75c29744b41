"""The methods against the scorer and against brute force, and problems with no answer."""

from itertools import count, product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Budget
from solvers.core.search import Search
from solvers.on_call import KIND, score, solve
from solvers.on_call.compiled.annealing import anneal
from solvers.on_call.compiled.costs import GAP, MUST
from solvers.on_call.compiled.tabu import step
from solvers.on_call.generator import generate
from solvers.on_call.methods import tabu
from solvers.on_call.methods.plan import plan_of
from solvers.on_call.methods.sheet import Sheet
from solvers.on_call.parts import COLUMNS, POSTS, Schedule
from tests.solvers.on_call.units import COSTS, STAFF, away, day, earlier, unit, written
from tests.solvers.seeded import examples

SEEDS = st.integers(0, 10**6)


def random_unit(random, nights):
    first = random.randrange(7)
    options = {name: random.randrange(60) for name in COSTS}
    for name in ("consecutive_cost", "empty_team_cost"):
        options[name] = random.choice([None, options[name]])
    calls = {(random.choice([*STAFF]), first - random.randint(1, 8)) for _ in range(4)}
    return unit(
        nights,
        first=first,
        max_calls=random.choice([7, 14, 14]),
        vacations=[away(random.choice([*STAFF]), first + random.randrange(nights))],
        holidays=[{"day": day(number)} for number in random.sample([4, 7, 11, 14], 2)],
        earlier_calls=earlier(*sorted(calls)),
        options=options,
    )


def pinned(schedule, free):
    """Everywhere but the given nights and columns."""
    rows = [
        row.replace(pinned=[column for column in COLUMNS if (night, column) not in free])
        for night, row in enumerate(schedule.nights)
    ]
    return Schedule(nights=rows)


def sheet_of(problem, words=""):
    sheet = Sheet(problem, plan_of(problem), 0)
    sheet.load(written(problem, words))
    return sheet


def stopping_at(rank, looks=300):
    found, looked = [], count()
    return Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(result.score.rank),
        should_stop=lambda: rank in found or next(looked) > looks,
    )


@examples(40)
@given(SEEDS)
def test_the_running_cost_is_the_scorers(seed):
    random = Random(seed)
    problem = random_unit(random, random.randint(1, 16))
    words = " ".join("".join(random.choices([*STAFF, *"---"], k=6)) for _ in problem.dates)
    free = {cell for cell in product(range(16), COLUMNS) if random.random() < 0.95}
    problem = problem.steered(pinned(written(problem, words), free), random.choice([0, 9]))
    sheet = sheet_of(problem, words)
    for moves in (0, 30, 3000):
        anneal(sheet.plan, sheet.trial, moves, 30.0)
        musts, gaps, cost = score(problem, sheet.schedule(sheet.trial.crews)).rank
        assert sheet.cost == musts * MUST + gaps * GAP + cost


@examples(10)
@given(SEEDS)
def test_methods_find_what_brute_force_does(seed):
    random = Random(seed)
    problem = random_unit(random, 4)
    sheet = sheet_of(problem)
    anneal(sheet.plan, sheet.trial, 3000, 200.0)
    draft = sheet.schedule(sheet.trial.crews)
    free = random.sample([*product(range(4), POSTS)], 4)
    problem = problem.steered(
        pinned(draft, [(night, post.column) for night, post in free]), random.choice([0, 9])
    )
    ranks = []
    takers = (
        [None, *(each.doctor for each in filter(post.takes, problem.doctors))] for _, post in free
    )
    for names in product(*takers):
        rows = list(draft.nights)
        for (night, post), name in zip(free, names, strict=True):
            rows[night] = rows[night].replace(**{post.column: name})
        ranks.append(score(problem, Schedule(nights=rows)).rank)
    best = min(ranks)
    assert solve(problem, stopping_at(best)).score.rank == best
    # Swaps cannot reach every schedule, but the paper's method still keeps all Musts that can be.
    paper = solve(problem, Budget(seconds=60, threads=1), method="tabu").score.rank
    assert paper[:2] == best[:2]
    assert paper >= best
    exact = solve(problem, Budget(seconds=60, threads=1), method="cpsat")
    if any(best[:2]):
        assert (exact.status, exact.score.rank[:2]) == ("infeasible", best[:2])
    else:
        assert (exact.status, exact.score.rank, exact.bound) == ("optimal", best, best[2])


@pytest.mark.parametrize(
    ("problem", "sentence"),
    [
        (
            unit(3, "STJKabcd", vacations=[away("S", 1), away("T", 1)]),
            (
                "2 March 2027 needs 1 call by a senior, but limits, vacations and rest allow 0, "
                "with S and T away."
            ),
        ),
        (
            unit(4, "STJKabcd", vacations=[away("T", 1, 2)]),
            (
                "2–3 March 2027 needs 2 calls by a senior, but limits, vacations and rest allow 1 "
                "(S 1), with T away."
            ),
        ),
        (
            unit(2, "STJa"),
            (
                "Every night needs a junior or student of team B, "
                "and there is none who can take a call."
            ),
        ),
    ],
)
def test_a_shortage_is_named_without_a_search(problem, sentence):
    assert [each.sentence for each in KIND.check(problem) if each.is_impossible] == [sentence]


def test_too_few_calls_in_all_are_named():
    [finding] = KIND.check(generate(seniors=3).replace(vacations=()))
    assert "needs 28 calls by a senior, but limits, vacations and rest allow 21" in finding.sentence


@pytest.mark.parametrize("method", KIND.methods)
def test_a_search_proves_what_counting_cannot(method):
    # There are calls enough, but the first night and the last both fall to S, who may take one.
    problem = unit(5, vacations=[away(name, night) for name in "TF" for night in (0, 4)])
    problem = problem.replace(
        doctors=[problem.doctors[0].replace(max_calls=5), *problem.doctors[1:]]
    )
    assert list(KIND.check(problem)) == []
    found = []
    budget = Budget(
        seconds=60,
        threads=1,
        on_better=found.append,
        should_stop=lambda: method == "auto" and bool(found) and next(looks) > 60,
    )
    looks = count()
    result = solve(problem, budget, method=method)
    assert (result.status, result.score.rank[:2]) == ("infeasible", (0, 1))
    assert "It would be enough to find a senior on" in result.notes[0]


@pytest.mark.parametrize("method", KIND.methods)
def test_a_pin_that_breaks_a_must_is_named_and_kept(method):
    problem = unit(2, vacations=[away("S", 1)])
    draft = pinned(written(problem, "TJK SJK"), {*product(range(2), COLUMNS[1:])})
    result = solve(
        problem.steered(draft), stopping_at(None, 60 if method == "auto" else 10**6), method=method
    )
    assert (result.status, result.solution.nights[1].senior) == ("infeasible", "S")
    assert result.notes == (
        "The pinned calls break a Must by themselves.",
        "S is on call on Tue 2 March, while away.",
    )


@pytest.mark.parametrize("method", KIND.methods)
def test_a_repair_changes_only_what_a_vacation_forces(method):
    problem = unit(3, vacations=[away("T", 1)])
    mended = written(problem, "SJK F--ab SJK")
    best = score(problem.steered(written(problem, "SJK T--ab SJK"), 1000), mended).rank
    result = KIND.carry_out(
        "repair",
        problem,
        written(problem, "SJK T--ab SJK"),
        {"change_cost": 1000},
        stopping_at(best, 10**4),
        method=method,
    )
    assert result.solution == mended


@pytest.mark.parametrize("method", KIND.methods)
def test_no_method_loses_its_start(method):
    problem = unit(2, options={"fair_calls_cost": 0})
    start = written(problem, "SJKab T--cdF")
    result = solve(problem, Budget(should_stop=lambda: True), method=method, start=start)
    assert result.score.rank <= score(problem, start).rank


def test_the_packed_start_uses_every_call_that_fits():
    problem = unit(8, "STJKab", max_calls=14, vacations=[away("S", 0)])
    sheet = sheet_of(problem)
    tabu.pack(sheet, Search(Budget(seconds=60), "tabu", None))
    schedule = sheet.best_schedule()
    assert "".join(row.senior for row in schedule.nights) == "TSTSTSTS"
    assert sum(bool(row.junior_a) + bool(row.student_a) for row in schedule.nights) == 8
    assert score(problem, schedule).hard == 0


def test_only_a_student_who_makes_it_worse_is_removed():
    # The second student saves 20 a night, and a two-in-three costs 40.
    sheet = sheet_of(unit(3, options={"fair_calls_cost": 0}), "SJKab T--cd FJKa")
    tabu.remove_surplus_students(sheet)
    assert sheet.best_schedule() == written(sheet.problem, "SJK-b T--cd FJKa")


def test_two_nights_stay_tabu_for_forty_steps():
    sheet, until = sheet_of(unit(2), "TJ-ab S-Kcd"), np.zeros((2, 2), np.int64)
    seniors = np.array(tabu.SWAPS[0])
    sheet.restart(sheet.trial.crews)
    sheet.trial.totals[1] = 0
    steps = [now for now in range(1, 50) if step(sheet.plan, sheet.trial, seniors, until, now)]
    assert steps == [1, 42]


def test_a_rotation_moves_a_junior_and_a_student_together():
    # With team A's two on the other night, both lone students have their own senior.
    problem = unit(2, vacations=[away("K", 0)])
    sheet = sheet_of(problem, "T--cb SJKad")
    before = sheet.trial.crews.copy()
    step(sheet.plan, sheet.trial, np.array(tabu.ROTATIONS[0][2:]), np.zeros((2, 2), np.int64), 1)
    assert (sheet.trial.crews != before).sum() == 4
    assert sheet.best_schedule() == written(problem, "TJ-ab S-Kcd")


def test_tabu_ends_by_itself_with_a_valid_schedule():
    costs = []
    budget = Budget(seconds=60, on_better=lambda result: costs.append(result.score.objective))
    result = solve(generate(nights=10), budget, method="tabu")
    assert result.status == "feasible"
    assert result.score.objective < costs[0]


def test_a_seed_gives_one_unit_of_the_papers_size():
    problem = generate(seed=3)
    assert problem.texts() == generate(seed=3).texts() != generate(seed=4).texts()
    ranks = [doctor.rank for doctor in problem.doctors]
    assert [ranks.count(rank) for rank in ("senior", "junior", "student")] == [5, 6, 9]
    assert (len(problem.dates), list(KIND.check(problem))) == (28, [])
