"""No negotiation: one CP-SAT model of all wards, with the limits as Musts."""

from solvers.core.search import Search
from solvers.transport.methods.joint import solve_as_one
from solvers.transport.problem import Problem, Rosters


def solve(problem: Problem, search: Search[Rosters], start: Rosters | None) -> None:
    solve_as_one(problem, search, start, "cpsat")
