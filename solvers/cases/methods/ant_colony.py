"""The paper's ant colony. An ant lists the cases by their pheromone and their rates."""

from functools import partial

import numpy as np

from solvers.cases.compiled import lists
from solvers.cases.methods import greedy
from solvers.cases.methods.arrays import Arrays
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core.search import Search
from solvers.core.walking import NOBODY

warm_up = greedy.warm_up

# The power to which an ant raises a case's rate. The paper gives none.
_RATE_WEIGHT = 6
_FAINTEST = 1e-9


def solve(problem: Problem, search: Search[Dockets], start: Dockets | None) -> None:
    """Each thread has a colony of its own."""
    arrays = Arrays(problem)
    search.in_parallel(*(partial(_colony, arrays, search, seed) for seed in search.seeds))


def _colony(arrays: Arrays, search: Search[Dockets], seed: int) -> None:
    options, clerk = arrays.problem.options, greedy.Clerk(arrays, search, seed)
    desk, sight = clerk.desk, _RATE_WEIGHT * np.log(clerk.rates + _FAINTEST)
    trails, keys = np.full(len(sight), float(options.pheromone)), np.zeros(len(sight))
    clerk.work_through(clerk.rates)
    for _ in range(options.iterations):
        appeals = options.pheromone_weight * np.log(trails + _FAINTEST) + sight
        for _ant in range(options.ants):
            if search.over():
                return clerk.offer()
            value = lists.walk(clerk.court, desk, appeals, keys)
            trails += (
                (desk.panels != NOBODY) * max(0, value) / max(1, desk.best_value[0]) / options.ants
            )
        trails = (1 - options.evaporation) * trails + (desk.best_panels != NOBODY)
        clerk.offer(is_last=False)
    return clerk.offer()
