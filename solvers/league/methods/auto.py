"""Annealing for a first season, an exact model where it can tell more, and annealing again."""

from solvers.core.search import Search
from solvers.league.methods import annealing, circle
from solvers.league.methods.arrays import Arrays
from solvers.league.methods.cp import settle
from solvers.league.methods.integer import strengthen
from solvers.league.methods.linear import Linear, entries
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem

warm_up = annealing.warm_up

_FIRST_MOVES_A_GAME = 5000
# For each second that is left: what a model may have, to be built in a small part of it.
_ENTRIES_A_SECOND = 20_000
_MOST_ENTRIES = 600_000
# No model proves anything about the travel of more games than this.
_MOST_TRAVELLING_GAMES = 15


def solve(problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
    arrays = Arrays(problem)
    circle.offer(arrays, search)
    walks = annealing.Walks(arrays, search, arrays.places(start))
    walks.mend(search.remaining() / 10, _FIRST_MOVES_A_GAME * len(problem.games))
    if _is_worth_a_model(arrays, search, walks.is_valid):
        walks.anneal_briefly()
        if not _has_solution(arrays, search, walks.is_valid):
            return
    walks.mend(search.remaining() / 2)
    walks.anneal()


def _is_worth_a_model(arrays: Arrays, search: Search[Fixtures], is_valid: bool) -> bool:
    has_travel = arrays.journey_costs.any() and len(arrays.hosts) > _MOST_TRAVELLING_GAMES
    most = min(_MOST_ENTRIES, _ENTRIES_A_SECOND * search.remaining())
    return not search.over() and not (is_valid and has_travel) and entries(arrays) <= most


def _has_solution(arrays: Arrays, search: Search[Fixtures], is_valid: bool) -> bool:
    """False only with a proof."""
    linear = Linear(arrays)
    if strengthen(linear, search, search.remaining() / 8) is None:
        search.prove_infeasible()
        return False
    # Where only values count, the relaxation is close. Where nothing is valid, a proof is news.
    is_promising = len(linear.costs) == len(linear.choices) or not is_valid
    seconds = search.remaining() * (0.6 if is_promising else 0.2)
    return search.over() or not settle(linear, search, seconds)
