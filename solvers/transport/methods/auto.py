"""A short negotiation, and then a joint solve from its result, as the tables hold every ward."""

from solvers.core.search import Search
from solvers.core.wording import counted
from solvers.transport.methods import joint
from solvers.transport.methods.talks import Talks, warm_up
from solvers.transport.problem import Problem, Rosters

__all__ = ["solve", "warm_up"]

_NEGOTIATING = 0.25


def solve(problem: Problem, search: Search[Rosters], start: Rosters | None) -> None:
    talks = Talks("auto", problem, search, start)
    talks.negotiate(_NEGOTIATING)
    if not search.over():
        rounds = counted(len(talks.centre.rounds), "round")
        search.notes.append(f"After {rounds} of negotiation, the wards were solved as one.")
        joint.solve(problem, search, search.best[0] if search.best else start)
    talks.name_crowded_rides()
