"""A problem as the arrays that the kernels read."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.on_call.compiled.costs import CALLS, GAP, MUST, NOBODY, Plan
from solvers.on_call.parts import COLUMNS, DUTIES, FLOAT, POSTS, SENIOR, TEAMS
from solvers.on_call.problem import REACH, Problem
from solvers.on_call.shares import Share, fair_shares
from solvers.on_call.weekends import FRIDAY, SATURDAY


def numbers_of(problem: Problem) -> dict[str | None, int]:
    return {None: NOBODY} | {each.doctor: number for number, each in enumerate(problem.doctors, 1)}


def plan_of(problem: Problem) -> Plan:
    shares = fair_shares(problem)
    weekends = {
        night: number for number, each in enumerate(problem.weekends, 1) for night in each.nights
    }
    takers = np.zeros((len(POSTS), len(problem.doctors) + 1), np.int64)
    for row, post in zip(takers, POSTS, strict=True):
        able = [number for number, each in enumerate(problem.doctors, 1) if post.takes(each)]
        row[: len(able)] = able
    is_free, cell_costs = _cells(problem)
    by_team = {team: _crew_costs(problem, team) for team in (None, "float", *TEAMS)}
    return Plan(
        is_free=is_free,
        cell_costs=cell_costs,
        takers=takers,
        taker_counts=np.count_nonzero(takers, axis=1).astype(np.int64) + 1,
        crew_costs=np.array([by_team[None], *(by_team[each.team] for each in problem.doctors)]),
        gap_costs=_gap_costs(problem, shares),
        split_costs=_split_costs(problem),
        weekends=np.array([weekends.get(night, 0) for night in problem.dates]),
        weekend_weights=np.array([0, *(each.weight for each in problem.weekends)]),
        is_saturday=np.array([int(night.weekday() == SATURDAY) for night in problem.dates]),
        tally_costs=_tally_costs(problem, shares),
    )


def _cells(problem: Problem) -> tuple[Integers, Integers]:
    numbers, first = numbers_of(problem), problem.dates[0]
    is_free = np.ones((len(problem.dates), len(POSTS)), np.int64)
    costs = np.zeros((*is_free.shape, len(numbers)), np.int64)
    for number, doctor in enumerate(problem.doctors, 1):
        costs[:, [not post.takes(doctor) for post in POSTS], number] += MUST
        costs[[(night - first).days for night in problem.away[doctor.doctor]], :, number] += MUST
    for anchor in problem.anchors:
        cell = (anchor.row.night - first).days, COLUMNS.index(anchor.column)
        if anchor.cost is None:
            is_free[cell] = False
        else:
            costs[cell] += anchor.cost * (np.arange(len(numbers)) != numbers[anchor.value])
    return is_free, costs


def _crew_costs(problem: Problem, seniors_team: str | None) -> list[int]:
    options, costs = problem.options, []
    for filled in range(1 << len(POSTS)):
        cost, juniors, students = GAP * (not filled >> SENIOR & 1), 0, 0
        for team in TEAMS:
            junior, student = (filled >> post & 1 for post in DUTIES[team])
            juniors += junior
            students += student or not junior
            if not junior and not student:
                cost += GAP if options.empty_team_cost is None else options.empty_team_cost
            elif not junior and team != seniors_team:
                cost += options.lone_student_cost
        costs.append(cost + problem.composition_costs[juniors, students, bool(filled >> FLOAT)])
    return costs


def _gap_costs(problem: Problem, shares: dict[str, Share]) -> Integers:
    options = problem.options
    even = np.array([0, *(shares[each.doctor].gap for each in problem.doctors)])
    costs: Integers = options.spacing_cost * np.maximum(0, even[:, None] - np.arange(REACH + 1))
    costs[:, 1] = MUST if options.consecutive_cost is None else options.consecutive_cost
    costs[:, 2] = options.two_in_three_cost
    return costs


def _split_costs(problem: Problem) -> Integers:
    options, costs = problem.options, np.full(len(problem.dates) + REACH, -1)
    for first, _ in problem.pairs:
        cost = (
            options.friday_sunday_cost if first.weekday() == FRIDAY else options.long_weekend_cost
        )
        costs[(first - problem.dates[0]).days + REACH] = cost
    return costs


def _tally_costs(problem: Problem, shares: dict[str, Share]) -> Integers:
    options = problem.options
    counts = np.arange(len(problem.dates) + sum(each.weight for each in problem.weekends) + 1)
    weights = options.fair_calls_cost, options.fair_weekends_cost, options.fair_saturdays_cost
    costs = np.zeros((len(problem.doctors) + 1, len(weights), len(counts)), np.int64)
    for own, doctor in zip(costs[1:], problem.doctors, strict=True):
        share = shares[doctor.doctor]
        for tally, (least, most) in enumerate((share.calls, share.weekends, share.saturdays)):
            own[tally] = weights[tally] * np.maximum(least - counts, counts - most).clip(0)
        own[CALLS] += MUST * (counts - problem.limits[doctor.doctor]).clip(0)
    return costs
