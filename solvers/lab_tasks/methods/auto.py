"""A matching for each half-day, improved by ever longer rounds of annealing."""

from functools import cache, partial

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import Generator, seeded
from solvers.core.cooling import cooling, falling, rounds
from solvers.core.search import Search
from solvers.lab_tasks.compiled.annealing import LONGEST_RING, Choices, anneal
from solvers.lab_tasks.methods import cpsat
from solvers.lab_tasks.methods.matching import SMALLEST, cost_of, filled, offer, rematch, state_of
from solvers.lab_tasks.methods.week import Week
from solvers.lab_tasks.parts import Plan
from solvers.lab_tasks.problem import Problem

# Up to so many choices of a person, post and half-day, a proof is likely within moments.
_PROVABLE = 300
_FIRST_STEPS_A_CELL = 200
_BATCH = 20_000
# Temperatures, as shares of the dearest everyday wish.
_HOT, _COLD = 0.5, 0.03


@cache
def warm_up() -> None:
    week = Week(SMALLEST)
    rematch(week, grid := week.grid(), 0)
    Annealer(week).run_batch(grid, 1.0, seeded(0))


def solve(problem: Problem, search: Search[Plan], start: Plan | None) -> None:
    began = search.elapsed()
    week = Week(problem)
    best = filled(week, start)
    # A round ends with a matching for every half-day and a plan, which take about as long as this.
    closing = search.elapsed() - began
    offer(week, best, search)
    choices = week.able[:, : week.idle] @ (week.places > 0).astype(np.float32)
    is_small = choices[week.free].sum() <= _PROVABLE
    if not (is_small and cpsat.optimise(week, best, search, search.remaining() / 2)):
        _improve(week, best, search, closing)


def _improve(week: Week, best: Integers, search: Search[Plan], closing: float) -> None:
    annealer, cost = Annealer(week), partial(cost_of, week)
    randoms = list(map(seeded, search.seeds))
    for steps in rounds(search, _FIRST_STEPS_A_CELL * int(week.free.sum()), closing):
        if not cost(best):
            break
        grids = [best.copy() for _ in randoms]
        cool = partial(annealer.cool, search, steps, closing)
        search.in_parallel(*(partial(cool, *each) for each in zip(grids, randoms, strict=True)))
        found = min(grids, key=cost)
        for time in week.times:
            if not search.over():
                rematch(week, found, time)
        if cost(found) < cost(best):
            offer(week, best := found, search)
    if not cost(best):
        search.prove_best()


class Annealer:
    def __init__(self, week: Week) -> None:
        self._week, options = week, week.problem.options
        posts, takers = np.nonzero(week.able.T & week.free.any(axis=1))
        starts = np.searchsorted(posts, np.arange(week.idle + 2))
        cells = np.ascontiguousarray(np.argwhere(week.free))
        self._choices = Choices(week.able, week.free, cells, starts, np.ascontiguousarray(takers))
        self._scale = max(
            options.split_week_cost,
            options.split_day_cost,
            options.next_day_cost,
            options.skill_cost,
            options.history_cost,
            1,
        )

    def cool(
        self, search: Search[Plan], steps: int, spare: float, grid: Integers, random: Generator
    ) -> None:
        """From hot to cold in so many steps, or sooner if only the spare seconds are left."""
        for progress in cooling(search, steps, _BATCH, search.remaining() - spare):
            self.run_batch(grid, self._scale * falling(_HOT, _COLD, progress), random)

    def run_batch(self, grid: Integers, temperature: float, random: Generator) -> None:
        ring = np.zeros(LONGEST_RING, np.int64)
        undo = np.zeros((LONGEST_RING * grid.shape[1], 3), np.int64)
        state = state_of(self._week, grid)
        anneal(self._week.costs, self._choices, state, _BATCH, temperature, random, ring, undo)
