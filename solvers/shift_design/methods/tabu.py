"""The paper's pairing: a flow for the reference values, then tabu search for fewer shifts."""

from solvers.core.search import Search
from solvers.shift_design.methods.flow import closest_fit
from solvers.shift_design.methods.walker import Walker, warm_up
from solvers.shift_design.methods.week import Week
from solvers.shift_design.parts import Design
from solvers.shift_design.problem import Problem

__all__ = ["solve", "warm_up"]


def solve(problem: Problem, search: Search[Design], start: Design | None) -> None:
    week = Week(problem, start)
    walker = Walker(week, search.seed, search.over)
    plan = min(closest_fit(week, search), week.first_plan(), key=walker.cost)
    search.offer(week.design(plan))
    walker.tabu(plan, lambda better: search.offer(week.design(better)))
