"""The paper's minimum-cost flow: the least cost there is, with however many shifts it takes."""

import math

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.search import Search
from solvers.core.wording import counted
from solvers.shift_design.methods.network import Network, lower_bound
from solvers.shift_design.methods.walker import Walker, warm_up
from solvers.shift_design.methods.week import Week, staffed
from solvers.shift_design.parts import Design, Options
from solvers.shift_design.problem import Problem

__all__ = ["solve", "warm_up"]

_REPAIR_STEPS = 200_000


def solve(problem: Problem, search: Search[Design], start: Design | None) -> None:
    week = Week(problem, start)
    if start is not None:
        search.offer(week.design(week.first_plan()))
    note_least_deviation(problem, search)
    plan = closest_fit(week, search)
    search.offer(week.design(plan))
    if week.anchored:
        # A flow cannot charge for a changed cell, so a descent settles the anchored shifts.
        walker = Walker(week, search.seed, search.over)
        for each in (plan, week.first_plan()):
            search.offer(week.design(walker.anneal(each, _REPAIR_STEPS, 0)))


def closest_fit(week: Week, search: Search[Design]) -> Integers:
    """Records the bound. While there are too many shifts, it closes the smallest."""
    network, plan = Network(week, search), week.first_plan()
    bound, held = lower_bound(week, network), plan[: len(week.anchored)]
    network.hold(held)
    room, charges = week.most - len(staffed(held)), np.zeros(len(week.spans))
    while flow := network.flow(charges, whole=True):
        workers = flow.workers.round().astype(np.int64)
        plan, sizes = week.plan_of(workers, plan), workers.sum(axis=1)
        if (used := np.count_nonzero(sizes)) <= room:
            break
        charges[np.argsort(-sizes)[used - 1 :]] = np.inf
    search.prove_bound(bound)
    return week.trimmed(plan, week.most)


def note_least_deviation(problem: Problem, search: Search[Design]) -> None:
    if (least := least_deviation(problem, search)) is not None:
        search.notes.append(f"No design is out by less than {counted(least, 'worker-hour')}.")


def least_deviation(problem: Problem, search: Search[Design]) -> float | None:
    """A bound on the worker-hours too many and too few, whatever the costs and the Musts."""
    options = Options(slot_minutes=problem.options.slot_minutes, duty_cost=0)
    week = Week(problem.replace(options=options, draft=None))
    if (flow := Network(week, search).flow()) is None:
        return None
    least = math.ceil(round(flow.cost / week.step, 3)) * week.step / 60
    search.account["least_deviation"] = least
    return least
