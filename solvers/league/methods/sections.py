"""The paper's way to a season: its sections in turn, each minding those before it."""

from solvers.core.search import Search
from solvers.league.methods import annealing
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.methods.cp import Model
from solvers.league.methods.integer import is_too_large
from solvers.league.methods.linear import Linear
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem

warm_up = annealing.warm_up


def solve(problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
    arrays = Arrays(problem)
    if is_too_large(arrays, search, start):
        return
    waiting, done = list(problem.section_slots.values()), list[range]()
    found: list[Places] = [arrays.places(None)]

    def take(places: Places) -> None:
        found[0] = places
        search.offer(arrays.dating.fixtures(*places))

    while waiting and not search.over():
        slots, before = waiting.pop(0), found[0]
        model = Model(Linear(arrays, slots, before))
        if start is not None:
            model.hint(arrays.places(start))
        # A part is kept back, in case a later section has no solution after this one.
        share = len(slots) / (problem.slot_count - slots.start) / (1 + bool(waiting))
        is_infeasible, _ = model.run(search, share * search.remaining(), take)
        if found[0] is not before:
            done.append(slots)
        elif not is_infeasible:
            waiting.insert(0, slots)
        elif done:
            waiting.insert(0, range(done.pop().start, slots.stop))
        else:
            search.prove_infeasible()
            break
