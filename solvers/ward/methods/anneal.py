"""Simulated annealing from a roster of best rows, one run on each thread."""

from functools import partial

import numpy as np

from solvers.core.search import Search
from solvers.ward.compiled.annealing import anneal
from solvers.ward.compiled.changes import load
from solvers.ward.compiled.model import blank_state, build_model
from solvers.ward.compiled.planning import RowPlanner
from solvers.ward.primitives import lower
from solvers.ward.primitives.choices import ChoiceTable
from solvers.ward.problem import Problem, Roster


def solve(problem: Problem, search: Search[Roster], start: Roster | None) -> None:
    table = ChoiceTable(problem)
    model = build_model(lower(table))

    def run(seed):
        state = blank_state(model, seed)
        load(model, state, table.chosen(start or {}).astype(np.int16))
        RowPlanner(model, state, seed).build(search.over)
        total = search.remaining()
        last = 0
        while not search.over():
            anneal(
                model,
                state,
                50000,
                0.3 * 40 ** (search.remaining() / total),
                1e9,
                1e6,
                np.array((0, 0, 0, 1, 1, 1, 2, 2, 3, 4)),
                np.zeros((12, 4), np.int64),
            )
            if search.elapsed() > last + 0.5:
                last = search.elapsed()
                search.offer(table.roster(state.best_cells))
        search.offer(table.roster(state.best_cells))

    search.in_parallel(*(partial(run, search.seed + i) for i in range(search.threads)))
