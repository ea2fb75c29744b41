"""Section the students, fill the week, then anneal times, rooms and sections together."""

from functools import cache
from statistics import fmean

from solvers.core.annealing import Schedule
from solvers.core.search import Search
from solvers.core.timetabling.filling import fill_and_anneal
from solvers.lectures.compiled import students
from solvers.lectures.methods.classes import ClassArrays
from solvers.lectures.methods.requests import RequestArrays
from solvers.lectures.methods.walk import SMALLEST, Walk
from solvers.lectures.parts import Timetable
from solvers.lectures.problem import Problem

_HOT, _COLD = 1.5, 0.3
_BATCH = 10_000
_FIRST_MOVES_A_CLASS = 500


@cache
def warm_up() -> None:
    walk = Walk(ClassArrays(SMALLEST), RequestArrays(SMALLEST), 0)
    walk.begin(None)
    walk.push(1)
    walk.step(1, 1.0)
    students.anneal(walk.term, walk.catalogue, walk.state, 0, 1.0)


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    classes, requests = ClassArrays(problem), RequestArrays(problem)
    search.prove_bound(_least_cost(problem))
    walks = [Walk(classes, requests, seed) for seed in search.seeds]
    for walk in walks:
        walk.begin(start)
    first_round = _FIRST_MOVES_A_CLASS * (
        len(classes.term.movable) or len(requests.catalogue.movable)
    )
    fill_and_anneal(search, walks, Schedule(*_temperatures(problem), _BATCH, first_round))


def _least_cost(problem: Problem) -> int:
    choices = (*problem.time_choices.values(), *problem.room_choices.values())
    return sum(min(each.costs.values(), default=0) for each in choices)


def _temperatures(problem: Problem) -> tuple[float, float]:
    """From what a move commonly stakes, down to a part of the least that anything costs."""
    options, choices = (
        problem.options,
        (*problem.time_choices.values(), *problem.room_choices.values()),
    )
    wishes = [cost for each in choices for cost in each.costs.values() if cost]
    rules = [rule.cost * options.rule_weight for rule in problem.rules if rule.cost]
    conflict = options.conflict_cost * any(row.courses for row in problem.students)
    size = len(problem.blank().enrolments) / len(problem.classes)
    usual = max(fmean(wishes or [0]), fmean(rules or [0]), conflict * max(1, size**0.5))
    least = min(filter(None, (*wishes, *rules, conflict)), default=1)
    hot = max(_HOT * usual, problem.change_cost / 4, least)
    return float(hot), _COLD * least
