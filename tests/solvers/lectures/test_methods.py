"""The methods against the scorer and against brute force, and repairs."""

from functools import cache
from itertools import product
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Budget
from solvers.core.ragged import integers, zeros
from solvers.core.search import Search
from solvers.lectures import KIND, Problem
from solvers.lectures.compiled.propagation import BANS, COSTS
from solvers.lectures.generator import generate
from solvers.lectures.methods.classes import ClassArrays
from solvers.lectures.methods.requests import RequestArrays
from solvers.lectures.methods.trading import Trading
from solvers.lectures.methods.walk import Walk
from solvers.lectures.parts import FIGURES, Preference, Rule
from tests.solvers.lectures.terms import term, time_row
from tests.solvers.seeded import examples
from tests.solvers.trials import best_rank, check_walk, fillings, steered, stopping_at

SEEDS = st.integers(0, 10**6)
TIMES = [
    f"{days} {hours} {weeks}".strip()
    for days, hours, weeks in product(
        ("Mo", "Tu", "MoTu"), ("9:00 60", "9:30 90", "10:00 60", "11:10 60"), ("", "1,3", "2")
    )
]
# A course, a configuration, a part and a parent for each class.
SMALL = {"A": "K1x", "B": "K1x", "C": "L1x"}
LARGE = SMALL | {
    "D": "K1yA",
    "E": "K1yB",
    "F": "K1yB",
    "G": "K2x",
    "H": "L1y",
    "I": "L1y",
    "J": "M1x",
}


def random_term(random, shapes, times, students):
    def rule(number):
        kind = random.choice(Rule.columns()["type"].words)
        figures = {"minutes": random.choice([60, 120]), "most": random.randint(0, 1), "gap": 10}
        classes = random.sample(list(shapes), random.randint(2, 3))
        given = {
            "rule": str(number),
            "type": kind,
            "classes": classes,
            "cost": random.choice([None, 3, 7]),
        }
        return given | {column: figures[column] for column in FIGURES.get(kind, ())}

    courses = sorted({shape[0] for shape in shapes.values()})
    own = {name: random.sample(TIMES, times) for name in shapes}
    return Problem(
        classes=[
            dict(zip(("course", "configuration", "part", "parent"), shape, strict=False))
            | {
                "class_name": name,
                "size": random.randint(1, 3),
                "needs_room": random.random() < 0.8,
            }
            for name, shape in shapes.items()
        ],
        rooms=[
            {"room": "P", "seats": 3, "building": "Main", "closed": [random.choice(TIMES)]},
            {"room": "Q", "seats": 2},
        ],
        students=[
            {"student": str(n), "courses": random.sample(courses, 2)} for n in range(students)
        ],
        preferences=[
            {"class_name": name} | wish
            for name, some in own.items()
            for wish in (
                {"wish": "required", "times": some},
                {"wish": "preferred", "times": some[:1], "rooms": "Q"},
            )
        ],
        rules=[rule(number) for number in range(len(shapes) // 2 + 1)],
        times=list(map(time_row, TIMES)),
        options={
            "weeks": 3,
            "walking_minutes": 15,
            "time_points": 9,
            "conflict_cost": 4,
            "rule_weight": 2,
        }
        | {"sections_apart": random.random() < 0.5},
    )


def choices(problem):
    def places(row):
        rooms = list(problem.room_choices[row.class_name].costs) or [None]
        return fillings(row, time=list(problem.time_choices[row.class_name].costs), room=rooms)

    def ways(row):
        every = (way for parts in problem.courses[row.course] for way in product(*parts))
        return fillings(row, classes=[tuple(each.class_name for each in way) for way in every])

    blank = problem.blank()
    return {
        "meetings": list(map(places, blank.meetings)),
        "enrolments": list(map(ways, blank.enrolments)),
    }


@examples(60)
@given(SEEDS)
def test_the_running_cost_is_the_scorers(seed):
    random = Random(seed)
    problem = random_term(random, LARGE, 6, 5)
    problem = steered(problem, random, **choices(problem))
    walk = Walk(ClassArrays(problem), RequestArrays(problem), seed)
    walk.begin(problem.draft)
    for act in (lambda: walk.step(20, 9.0), lambda: walk.push(20), lambda: walk.step(2000, 9.0)):
        act()
        walk.place(walk.state.times.copy(), walk.state.rooms.copy())
        check_walk(KIND, problem, walk)


@examples(12)
@given(SEEDS)
def test_auto_finds_what_brute_force_does(seed):
    random = Random(seed)
    problem = random_term(random, SMALL, 2, 1)
    problem = steered(problem, random, **choices(problem))
    best = best_rank(KIND, problem, **choices(problem))
    assert KIND.solve(problem, stopping_at(best, 200)).score.rank == best


@examples(25)
@given(SEEDS)
def test_repair_search_leaves_classes_out_rather_than_break_a_must(seed):
    problem = random_term(Random(seed), LARGE, 6, 5)
    result = KIND.solve(problem, stopping_at(None, 10**6), method="repair_search")
    placed = sum(map(problem.is_placed, result.solution.meetings))
    assert result.score.rank[0] == 0
    assert len(LARGE) - placed == min(
        int(each["unassigned classes"]) for each in result.account["rounds"]
    )
    assert placed >= len(LARGE) // 2


def test_repair_search_propagates_conflicts_and_is_steered_by_a_relaxed_rule():
    students = [{"student": "Ann", "courses": "A, B"}]
    problem, _ = term("Mo 9:00 60", "Mo 11:00 60", "Mo 9:00 60", students=students)
    assert KIND.solve(problem, method="repair_search").score.rank == (0, 0, 0)

    rule = Rule(rule="Apart", type="not_overlap", classes="A, B, C")
    partial = KIND.solve(problem.replace(rules=[rule]), method="repair_search")
    assert partial.score.rank[:2] == (0, 1)
    relaxed = problem.replace(rules=[rule.replace(cost=2)])
    steered_on = KIND.solve(relaxed, method="repair_search", start=partial.solution)
    assert steered_on.score.hard == 0
    assert {row for row in partial.solution.meetings if row.time} < set(
        steered_on.solution.meetings
    )


@cache
def crowded():
    return generate(classes=90, rooms=5, students=900, requests=2500)


def test_repair_rounds_place_more_and_auto_has_fewer_conflicts():
    def conflicts(result):
        return int(result.score.headlines[-1].figure)

    paper = KIND.solve(crowded(), stopping_at(None, 10**6), method="repair_search")
    unassigned = [int(each["unassigned classes"]) for each in paper.account["rounds"]]
    assert min(unassigned) < unassigned[0]
    auto = KIND.solve(crowded(), stopping_at(None, 60))
    assert auto.score.hard == 0
    assert conflicts(auto) < conflicts(paper)


def test_after_a_change_of_input_only_what_must_moves():
    problem = KIND.open(KIND.example)
    before = KIND.solve(problem, stopping_at(None, 40)).solution
    row = next(row for row in before.meetings if row.class_name == "Music")
    wish = Preference(class_name="Music", wish="prohibited", times=(row.time,))
    changed = problem.replace(preferences=[*problem.preferences, wish])
    after = KIND.carry_out("repair", changed, before, {}, stopping_at(None, 40))
    assert after.score.hard == 0
    assert set(before.meetings) - set(after.solution.meetings) == {row}
    assert after.solution.enrolments == before.enrolments


def test_two_classes_trade_rooms_only_for_a_gain():
    def traded(costs):
        def give(number, option, sign):
            counts[2 * (1 - number) + option % 2, BANS] += sign
            return True

        # Two classes at one time, each with the options of two rooms.
        counts, chosen = zeros(4, 2), integers([0, 3])
        counts[:, COSTS] = costs
        for number, option in enumerate(chosen):
            give(number, option, 1)
        search = Search(Budget(), "", None)
        Trading(integers([0, 2, 4]), counts, give, chosen, lambda n, _: [1 - n]).run(
            integers([0, 1]), search
        )
        assert counts[chosen, BANS].tolist() == [0, 0]
        return chosen.tolist()

    assert traded([5, 0, 4, 0]) == [1, 2]
    assert traded([5, 0, 5, 0]) == [0, 3]
