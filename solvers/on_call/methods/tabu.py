"""White and White's tabu search: a packed start, swaps, surplus students, rotations, recycling."""

from functools import cache

import numpy as np

from solvers.core.search import Search
from solvers.on_call.compiled.costs import CALLS, GAP, MUST, NOBODY
from solvers.on_call.compiled.tabu import TENURE, step
from solvers.on_call.generator import generate
from solvers.on_call.methods.impossible import fewest_gaps
from solvers.on_call.methods.plan import plan_of
from solvers.on_call.methods.sheet import Sheet
from solvers.on_call.parts import (
    DUTIES,
    FLOAT,
    JUNIOR_A,
    JUNIOR_B,
    SENIOR,
    STUDENT_A,
    STUDENT_B,
    TEAMS,
    Schedule,
)
from solvers.on_call.problem import Problem

# A neighbourhood lists the sets of posts, as bits, that two nights may exchange.
SWAPS = (
    (1 << SENIOR, 1 << FLOAT),
    *((1 << post,) for post in (JUNIOR_A, JUNIOR_B, STUDENT_A, STUDENT_B)),
)
# Rotating a team's people through two nights moves the junior, the student or both.
ROTATIONS = tuple(
    (1 << junior, 1 << student, 1 << junior | 1 << student)
    for junior, student in (DUTIES[team] for team in TEAMS)
)
# Steps without a better schedule, after which a neighbourhood is left.
_PATIENCE = 10 * TENURE


@cache
def warm_up() -> None:
    problem = generate(nights=2)
    sheet = Sheet(problem, plan_of(problem), 0)
    step(sheet.plan, sheet.trial, np.array(SWAPS[0]), np.zeros((2, 2), np.int64), 1)


def solve(problem: Problem, search: Search[Schedule], start: Schedule | None) -> None:
    sheet = Sheet(problem, plan_of(problem), search.seed)
    if start is not None:
        sheet.load(start)
        search.offer(sheet.best_schedule())
    pack(sheet, search)
    improve(sheet, search)
    # Swaps never change how many calls someone has, so they cannot mend every start.
    if sheet.cost >= GAP and (mended := fewest_gaps(problem, search)):
        sheet.load(mended)
        pack(sheet, search)
        improve(sheet, search)


def improve(sheet: Sheet, search: Search[Schedule]) -> None:
    search.offer(sheet.best_schedule())
    _minimise_in_turn(sheet, search, SWAPS)
    remove_surplus_students(sheet)
    search.offer(sheet.best_schedule())
    _minimise_in_turn(sheet, search, ROTATIONS)
    while _minimise_in_turn(sheet, search, SWAPS):
        pass


def pack(sheet: Sheet, search: Search[Schedule]) -> None:
    """Fill open posts rank by rank, thinnest nights first, from those with most calls left."""
    plan, crews = sheet.plan, sheet.trial.crews
    for night, post in np.argwhere(plan.is_free * crews):
        if sheet.cost_of(night, post, NOBODY) < -MUST // 2:
            sheet.put(night, post, NOBODY)
    limits = np.array([0, *sheet.problem.limits.values()])
    for post in range(crews.shape[1]):
        takers = plan.takers[post, : plan.taker_counts[post] - 1]
        is_open = plan.is_free[:, post] * (crews[:, post] == NOBODY)
        nights = np.flatnonzero(is_open).tolist()
        for night in sorted(nights, key=lambda night: _need(sheet, night, post)):
            if search.over():
                break
            left = limits[takers] - sheet.trial.tallies[takers, CALLS]
            # A float senior comes only where that helps, and so does anyone in a repair.
            most = 0 if post == FLOAT or sheet.problem.change_cost else MUST // 2
            for doctor in takers[np.argsort(-left, kind="stable")]:
                if sheet.cost_of(night, post, doctor) < most:
                    sheet.put(night, post, doctor)
                    break
    sheet.restart(crews)


def _need(sheet: Sheet, night: int, post: int) -> int:
    """What filling the post adds to the cost of the night's crew."""
    costs = sheet.plan.crew_costs[sheet.trial.crews[night, SENIOR]]
    filled = sheet.trial.filled[night]
    return int(costs[filled | 1 << post] - costs[filled])


def remove_surplus_students(sheet: Sheet) -> None:
    for post in (STUDENT_A, STUDENT_B):
        for night in np.flatnonzero(sheet.plan.is_free[:, post]).tolist():
            if sheet.cost_of(night, post, NOBODY) < 0:
                sheet.put(night, post, NOBODY)
    sheet.restart(sheet.trial.crews)


def _minimise_in_turn(
    sheet: Sheet, search: Search[Schedule], neighbourhoods: tuple[tuple[int, ...], ...]
) -> bool:
    """Returns whether the schedule got better."""
    before, nights = sheet.cost, len(sheet.problem.dates)
    for exchanges in map(np.array, neighbourhoods):
        tabu_until, now, improved = np.zeros((nights, nights), np.int64), 0, 0
        while now - improved < _PATIENCE and not search.over():
            now, best = now + 1, sheet.best_cost
            if not step(sheet.plan, sheet.trial, exchanges, tabu_until, now):
                break
            if sheet.best_cost < best:
                improved = now
        sheet.restart(sheet.trial.best_crews)
        if improved:
            search.offer(sheet.best_schedule())
    return sheet.cost < before
