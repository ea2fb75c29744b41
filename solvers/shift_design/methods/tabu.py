"""The paper's pairing: a flow for the reference values, then tabu search for fewer shifts."""

import numpy as np

from solvers.core.search import Search
from solvers.shift_design.methods.flow import closest_fit, note_least_deviation
from solvers.shift_design.methods.walker import Walker, warm_up
from solvers.shift_design.methods.week import Week, staffed
from solvers.shift_design.parts import Design
from solvers.shift_design.problem import Problem

__all__ = ["solve", "warm_up"]

_PATIENCE = 200


def solve(problem: Problem, search: Search[Design], start: Design | None) -> None:
    week = Week(problem, start)
    note_least_deviation(problem, search)
    walker = Walker(week, search.seed, search.over)
    best = plan = min(closest_fit(week, search), week.first_plan(), key=walker.cost)
    search.offer(week.design(best))
    random = np.random.default_rng(search.seed)
    while not search.over():
        plan = walker.tabu(plan, _PATIENCE)
        if walker.cost(plan) < walker.cost(best):
            search.offer(week.design(best := plan))
        # No move trades one shift for a distant one, so it goes on from the best less a shift.
        plan, lines = best.copy(), random.permutation(staffed(best))
        plan[lines[lines >= len(week.anchored)][:1], 2:] = 0
