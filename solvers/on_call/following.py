"""The next block, which remembers this one."""

from datetime import timedelta

from solvers.on_call.parts import MOST_EXTRA_WEEKENDS, EarlierCall, Schedule
from solvers.on_call.problem import REACH, Problem
from solvers.on_call.shares import peer_groups
from solvers.on_call.workloads import Workload, workloads


def following(problem: Problem, schedule: Schedule) -> Problem:
    loads = workloads(problem, problem.fit(schedule))
    first = problem.dates[-1] + timedelta(1)
    remembered = first - timedelta(REACH)
    calls = sorted(
        (night, name)
        for name, load in loads.items()
        for night in (*problem.earlier[name], *load.calls)
        if night >= remembered
    )
    extra = _extra_weekends(problem, loads)
    return problem.replace(
        block=problem.block.replace(first_night=first),
        doctors=[each.replace(extra_weekends=extra[each.doctor]) for each in problem.doctors],
        vacations=[each for each in problem.vacations if each.end >= first],
        holidays=[each for each in problem.holidays if each.day >= remembered],
        earlier_calls=[EarlierCall(night=night, doctor=name) for night, name in calls],
        draft=None,
        change_cost=0,
    )


def _extra_weekends(problem: Problem, loads: dict[str, Workload]) -> dict[str, float]:
    """Against what their peers did work, so that what one is ahead the others are behind."""
    extra = {}
    for peers in peer_groups(problem):
        worked = sum(loads[each.doctor].weekends for each in peers)
        limits = sum(problem.limits[each.doctor] for each in peers)
        for doctor in peers:
            name = doctor.doctor
            due = worked * problem.limits[name] / max(limits, 1)
            ahead = round(doctor.extra_weekends + loads[name].weekends - due, 2)
            extra[name] = max(-MOST_EXTRA_WEEKENDS, min(ahead, MOST_EXTRA_WEEKENDS)) or 0
    return extra
