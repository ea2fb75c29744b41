"""Fill the week, then anneal with moves and exchanges, while matching finds the rooms."""

from functools import cache

from solvers.core.annealing import Schedule
from solvers.core.search import Search
from solvers.core.timetabling.filling import fill_and_anneal
from solvers.enrolment.methods.arrays import SMALLEST, Arrays
from solvers.enrolment.methods.walk import Walk
from solvers.enrolment.parts import Timetable
from solvers.enrolment.problem import Problem

_HOT, _COLD = 0.17, 0.012
_BATCH = 1_500_000
_FIRST_MOVES_AN_EVENT = 10_000


@cache
def warm_up() -> None:
    walk = Walk(Arrays(SMALLEST), 0)
    walk.push(1)
    walk.step(1, 1.0)


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    arrays = Arrays(problem)
    search.prove_bound(0)
    walks = [Walk(arrays, seed, start) for seed in search.seeds]
    first_round = _FIRST_MOVES_AN_EVENT * len(arrays.college.movable)
    fill_and_anneal(search, walks, Schedule(*_temperatures(problem), _BATCH, first_round))


def _temperatures(problem: Problem) -> tuple[float, float]:
    """An event's move weighs as much as its students."""
    options = problem.options
    costs = [cost for cost in (options.late_cost, options.run_cost, options.single_cost) if cost]
    size = max(1, sum(map(len, problem.attending.values())) / len(problem.events))
    hot = max(_HOT * size * max(costs, default=1), problem.change_cost / 2)
    return hot, _COLD * size * min(costs, default=1)
