"""The search and the polynomial methods, against the scorer and against brute force."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.school import KIND, Problem
from solvers.school.generator import generate
from solvers.school.methods import exact, graphs
from solvers.school.methods.arrays import Arrays
from solvers.school.methods.walk import Walk
from solvers.school.theory import Requirements, arrange
from tests.solvers.seeded import examples
from tests.solvers.trials import best_rank, check_walk, fillings, steered, stopping_at, week

SEEDS = st.integers(0, 10**6)


def school(random, periods, days):
    def some(chance):
        return [row["period"] for row in days if random.random() < chance]

    return Problem(
        classes=[{"class_name": name, "cannot": some(0.1)} for name in "ABC"],
        teachers=[{"teacher": name, "cannot": some(0.2)} for name in "XYZ"],
        rooms=[{"room": "Gym"}],
        subjects=[
            {
                "class_name": random.choice("ABC"),
                "subject": f"S{number}",
                "teachers": random.sample("XYZ", random.choice([0, 1, 1, 2])),
                "periods": count,
                "doubles": random.randint(0, count // 2),
                "room": random.choice(["Gym", None, None]),
                "with_classes": random.choice(["", "", "A"]),
                "fixed_at": some(0.03)[:1],
            }
            for number, count in enumerate(periods)
        ],
        periods=[
            row | {"break_after": random.random() < 0.2, "rooms": random.choice([None, 1, 2])}
            for row in days
        ],
    )


def choices(problem):
    return [fillings(row, period=problem.week.names) for row in problem.blank().lessons]


@examples(40)
@given(SEEDS)
def test_the_running_cost_is_the_scorers(seed):
    random = Random(seed)
    problem = school(random, [random.randint(1, 4) for _ in range(8)], week(2, 5))
    problem = steered(problem, random, lessons=choices(problem))
    walk = Walk(Arrays(problem), seed, problem.draft)
    for act in (lambda: walk.step(100, 9.0), lambda: walk.push(30), lambda: walk.step(3000, 9.0)):
        act()
        check_walk(KIND, problem, walk)
        running = walk.cost
        walk.take(walk.state.starts.copy())
        assert walk.cost == running


@examples(12)
@given(SEEDS)
def test_auto_finds_what_brute_force_does(seed):
    random = Random(seed)
    problem = school(random, [2, 1, 1], week(1, 4))
    problem = steered(problem, random, lessons=choices(problem))
    best = best_rank(KIND, problem, lessons=choices(problem))
    result = KIND.solve(problem, stopping_at(best))
    assert result.score.rank == best
    assert result.status != "infeasible" or any(best[:2])


def test_a_school_with_full_weeks_and_doubles_is_filled():
    walk = Walk(Arrays(problem := generate(12, 20, seed=1)), 0)
    walk.push(100_000)
    assert KIND.score(problem, walk.best_solution()).hard == 0


def as_tables(needs):
    days = week(1, needs.periods)
    rooms = needs.rooms or [None] * needs.periods
    return Problem(
        classes=[{"class_name": f"C{n}"} for n in needs.classes],
        teachers=[
            {
                "teacher": f"T{n}",
                "cannot": [days[p]["period"] for p in needs.week - needs.open_to_teacher(n)],
            }
            for n in needs.teachers
        ],
        subjects=[
            {
                "class_name": f"C{group}",
                "subject": f"S{teacher}",
                "teachers": f"T{teacher}",
                "periods": count,
            }
            | ({"doubles": 1, "double_length": count} if (group, teacher) in needs.long else {})
            for group, teacher in product(needs.classes, needs.teachers)
            if (count := needs.matrix[group][teacher])
        ],
        periods=[row | {"rooms": count} for row, count in zip(days, rooms, strict=True)],
    )


def filled(random, size, periods, lengths, room=None):
    """A matrix in which nobody has more lessons than periods."""
    matrix, long = [[0] * size for _ in range(size)], []
    for length in lengths:
        group, teacher = random.randrange(size), random.randrange(size)
        is_free = (group, teacher) not in long and (length == 1 or not matrix[group][teacher])
        taught = sum(row[teacher] for row in matrix)
        if (
            is_free
            and sum(matrix[group]) + length <= periods
            and taught + length <= (room or periods)
        ):
            matrix[group][teacher] += length
            long += [(group, teacher)] * (length > 1)
    return matrix, long


def for_colouring(random):
    return Requirements(filled(random, 5, 4, [1] * 25)[0], 4, rooms=[random.randint(3, 5)] * 4)


def for_flow(random):
    periods = random.randint(3, 5)
    matrix, long = filled(random, 4, periods, [periods - 1] * 7 + [1] * 40)
    return Requirements(matrix, periods, long=long)


def for_two_sat(random):
    open_periods = {teacher: random.sample(range(3), 2) for teacher in range(5)}
    return Requirements(filled(random, 5, 3, [1] * 25, 2)[0], 3, teacher_periods=open_periods)


@pytest.mark.parametrize(
    ("method", "draw"), [("colouring", for_colouring), ("flow", for_flow), ("two_sat", for_two_sat)]
)
def test_a_polynomial_method_finds_a_timetable_exactly_if_there_is_one(method, draw):
    verdicts = Counter()
    for seed in range(60):
        problem = as_tables(needs := draw(Random(seed)))
        result = KIND.solve(problem, stopping_at(None, 0), method=method)
        assert any(
            note.startswith(getattr(exact, method.upper()).title) and "needs" not in note
            for note in result.notes
        )
        verdicts[is_solvable := arrange(needs) is not None] += 1
        assert (result.score.hard == 0, result.status != "infeasible") == (is_solvable, is_solvable)
    assert min(verdicts[True], verdicts[False]) > 0


def test_auto_begins_with_a_polynomial_method_and_a_named_one_says_when_it_cannot():
    plain = as_tables(Requirements([[2, 1], [1, 2]], 3))
    assert KIND.solve(plain, stopping_at(None, 0)).notes == ("Edge colouring placed every lesson.",)
    roomy = plain.replace(periods=[row.replace(rooms=2 + n) for n, row in enumerate(plain.periods)])
    assert KIND.solve(roomy, stopping_at(None, 0)).notes == ("Edge colouring placed every lesson.",)
    [note] = KIND.solve(KIND.open(KIND.example), stopping_at(None, 0), method="flow").notes
    assert note.endswith("so a search took its place.")


@examples(30)
@given(st.lists(st.tuples(st.sampled_from("ABCDE"), st.integers(0, 4)), min_size=1, max_size=40))
def test_edges_get_as_few_colours_as_the_busiest_node_and_each_about_as_often(edges):
    count = max(Counter(node for edge in edges for node in edge).values())
    colours = graphs.colour_edges(edges, count)
    ends = [(node, colour) for edge, colour in zip(edges, colours, strict=True) for node in edge]
    sizes = [colours.count(colour) for colour in range(count)]
    assert len(set(ends)) == len(ends)
    assert sum(sizes) == len(edges)
    assert max(sizes) - min(sizes) <= 1
