"""What a schedule gives each doctor."""

from datetime import date
from typing import NamedTuple

from solvers.core.tabled.rows import Place
from solvers.on_call.parts import POSTS, Schedule
from solvers.on_call.problem import Problem
from solvers.on_call.weekends import SATURDAY


class Workload(NamedTuple):
    # The cell of each call, by night.
    calls: dict[date, Place]
    # A long one counts for more, and one that they began in the block before does not count again.
    weekends: int
    weekend_calls: list[Place]
    saturdays: list[Place]


def workloads(problem: Problem, schedule: Schedule) -> dict[str, Workload]:
    calls: dict[str, dict[date, Place]] = {doctor.doctor: {} for doctor in problem.doctors}
    for row in schedule.nights:
        for post in POSTS:
            if name := getattr(row, post.column):
                calls[name].setdefault(row.night, row.at(post.column))
    return {name: _workload(problem, name, own) for name, own in calls.items()}


def _workload(problem: Problem, name: str, calls: dict[date, Place]) -> Workload:
    weekends, weekend_calls = 0, []
    for weekend in problem.weekends:
        worked = [calls[night] for night in weekend.nights if night in calls]
        if worked and problem.earlier[name].isdisjoint(weekend.nights):
            weekends += weekend.weight
            weekend_calls += worked
    saturdays = [place for night, place in calls.items() if night.weekday() == SATURDAY]
    return Workload(calls, weekends, weekend_calls, saturdays)
