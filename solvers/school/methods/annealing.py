"""Fill the week by pushing lessons in, then anneal with Kempe chains."""

from functools import cache

from solvers.core.annealing import Schedule
from solvers.core.search import Search
from solvers.core.timetabling.filling import fill_and_anneal
from solvers.school.methods.arrays import SMALLEST, Arrays
from solvers.school.methods.walk import Walk
from solvers.school.parts import Timetable
from solvers.school.problem import Problem

_HOT, _COLD = 0.4, 0.12
_BATCH = 50_000
_FIRST_MOVES_A_LESSON = 500


@cache
def warm_up() -> None:
    walk = Walk(Arrays(SMALLEST), 0)
    walk.push(1)
    walk.step(1, 1.0)


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    improve(Arrays(problem), search, start)


def improve(arrays: Arrays, search: Search[Timetable], start: Timetable | None) -> None:
    search.prove_bound(0)
    walks = [Walk(arrays, seed, start) for seed in search.seeds]
    first_round = _FIRST_MOVES_A_LESSON * len(arrays.school.movable)
    fill_and_anneal(search, walks, Schedule(*_temperatures(arrays.problem), _BATCH, first_round))


def _temperatures(problem: Problem) -> tuple[float, float]:
    options = problem.options
    costs = options.class_idle_cost, options.teacher_idle_cost, options.spread_cost
    felt = list(filter(None, (*costs, problem.change_cost))) or [1]
    return _HOT * max(felt), _COLD * min(felt)
