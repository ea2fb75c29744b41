"""The paper's fireflies. The place of one orders the cases, and its light is their value."""

from functools import partial

import numpy as np

from solvers.cases.compiled import lists
from solvers.cases.methods import greedy
from solvers.cases.methods.arrays import Arrays
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core.ragged import integers
from solvers.core.search import Search

warm_up = greedy.warm_up


def solve(problem: Problem, search: Search[Dockets], start: Dockets | None) -> None:
    """Each thread has a swarm of its own."""
    arrays = Arrays(problem)
    search.in_parallel(*(partial(_swarm, arrays, search, seed) for seed in search.seeds))


def _swarm(arrays: Arrays, search: Search[Dockets], seed: int) -> None:
    options, clerk = arrays.problem.options, greedy.Clerk(arrays, search, seed)
    # The paper lists the cases by rate. The swarm begins scattered around that list.
    scatter = np.random.default_rng(seed).random((options.fireflies, len(clerk.rates)))
    places = (clerk.rates + scatter) / 2
    places[0] = clerk.rates
    lights = integers(clerk.work_through(place) for place in places if not search.over())
    for iteration in range(options.iterations):
        mutation = options.mutation * options.damping**iteration
        settings = float(options.absorption), float(options.attraction), mutation
        for firefly in range(options.fireflies):
            if search.over():
                return clerk.offer()
            lists.fly(clerk.court, clerk.desk, places, lights, firefly, *settings)
        clerk.offer(is_last=False)
    return clerk.offer()
