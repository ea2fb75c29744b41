"""Fill the week, then anneal with exchanges, Kempe chains and whole courses changing rooms."""

from functools import cache

from solvers.core.annealing import Schedule
from solvers.core.search import Search
from solvers.core.timetabling.filling import fill_and_anneal
from solvers.curriculum.methods.arrays import SMALLEST, Arrays
from solvers.curriculum.methods.walk import Walk
from solvers.curriculum.parts import Timetable
from solvers.curriculum.problem import Problem

_HOT, _COLD = 1.3, 0.15
_BATCH = 150_000
_FIRST_MOVES_A_LECTURE = 2000


@cache
def warm_up() -> None:
    walk = Walk(Arrays(SMALLEST), 0)
    walk.push(1)
    walk.step(1, 1.0)


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    arrays = Arrays(problem)
    search.prove_bound(_least_cost(problem))
    walks = [Walk(arrays, seed, start) for seed in search.seeds]
    first_round = _FIRST_MOVES_A_LECTURE * len(arrays.faculty.movable)
    fill_and_anneal(search, walks, Schedule(*_temperatures(problem), _BATCH, first_round))


def _temperatures(problem: Problem) -> tuple[float, float]:
    """A lecture's move weighs as much as the curricula that it is in."""
    options = problem.options
    memberships = sum(len(row.courses) for row in problem.curricula) / len(problem.courses)
    usual = max(
        options.isolation_cost * memberships,
        options.day_cost,
        options.room_cost,
        problem.change_cost,
        1,
    )
    least = min(filter(None, (*dict(options).values(), problem.change_cost)), default=1)
    return _HOT * usual, _COLD * least


def _least_cost(problem: Problem) -> int:
    """The students whom no room can seat, and the days that a course cannot have."""
    options, seats, days = problem.options, max(problem.seats.values()), len(problem.week.days)
    return sum(
        course.lectures * max(0, course.students - seats) * options.seat_cost
        + max(0, course.least_days - min(course.lectures, days)) * options.day_cost
        for course in problem.courses
    )
