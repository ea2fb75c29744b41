"""The plain exact model."""

from ortools.sat.python import cp_model

from solvers.core.search import Search
from solvers.shift_design.methods.model import Model
from solvers.shift_design.methods.week import Week
from solvers.shift_design.parts import Design
from solvers.shift_design.problem import Problem


def solve(problem: Problem, search: Search[Design], start: Design | None) -> None:
    week = Week(problem, start)
    plan = week.first_plan()
    if plan[:, 2:].any():
        search.offer(week.design(plan))
    # If the Musts cannot be kept, the second model finds the least bad design.
    for strict in (True, False):
        model = Model(week, search, strict=strict)
        if not model.build() or model.solve(plan, search.threads) != cp_model.INFEASIBLE:
            break
