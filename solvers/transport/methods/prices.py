"""A negotiation by prices and quotas."""

from solvers.core.search import Search
from solvers.transport.methods.talks import Talks, warm_up
from solvers.transport.problem import Problem, Rosters

__all__ = ["solve", "warm_up"]


def solve(problem: Problem, search: Search[Rosters], start: Rosters | None) -> None:
    Talks("auto", problem, search, start).hold()
