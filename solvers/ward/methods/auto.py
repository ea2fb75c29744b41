"""The annealer, joined on small wards by CP-SAT, which can prove a roster best."""

from solvers.core.search import Search
from solvers.ward.methods import cpsat
from solvers.ward.methods.anneal import Annealers, warm_up
from solvers.ward.problem import Problem, Roster

__all__ = ["solve", "warm_up"]

# Beyond this many choices in all, CP-SAT seldom proves anything in the time it would take.
_MOST_CHOICES_FOR_A_PROOF = 1000
_SHARE_FOR_A_PROOF = 0.5


def solve(problem: Problem, search: Search[Roster], start: Roster | None) -> None:
    shared = Annealers(problem, search, start)
    first, *others = shared.on_each_thread()

    def prove_between_rounds() -> None:
        first.begin()
        first.cool_for(min(0.1, search.remaining() / 10))
        seconds = search.remaining() * _SHARE_FOR_A_PROOF
        cpsat.optimise(shared.table, shared.primitives, search, workers=1, seconds=seconds)
        first.cool_for(search.remaining())

    choices = sum(row.allowed.sum() for row in shared.primitives.rows)
    lead = prove_between_rounds if choices <= _MOST_CHOICES_FOR_A_PROOF else first.run
    search.in_parallel(lead, *(annealer.run for annealer in others))
