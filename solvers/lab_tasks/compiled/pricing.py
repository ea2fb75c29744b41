"""What it costs to give a person another post."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.core.arrays import Floats, Integers
from solvers.core.compiling import inlined, kernel

Flags = NDArray[np.bool_]


class Costs(NamedTuple):
    # By person and task, the number of the pair. Pair 0 is for no task, and costs nothing.
    pairs: NDArray[np.int32]
    # By pair and the half-days that it gets in the week.
    by_count: Integers
    # By task: for both halves of a day, and for two days running.
    same_day: Integers
    next_day: Integers
    # By task and day, for one half of it alone.
    split_day: Integers
    # By person and half-day, the task of the draft, and the cost of any other.
    draft: Integers
    change: int


class State(NamedTuple):
    # Posts by row and half-day.
    grid: Integers
    # By pair of person and task, its half-days in the grid.
    counts: Integers


@inlined
def _on_day(grid: Integers, person: int, day: int, task: int) -> bool:
    if day < 0 or 2 * day >= grid.shape[1]:
        return False
    return bool((grid[person, 2 * day] >> 1 == task) | (grid[person, 2 * day + 1] >> 1 == task))


@inlined
def _added(costs: Costs, state: State, person: int, time: int, task: int, count: int) -> int:
    """The cost of a task in a half-day, for a person who has it on `count` others."""
    cost = 0
    if costs.change and costs.draft[person, time] != task:
        cost += costs.change
    pair = costs.pairs[person, task]
    if pair:
        day, grid = time >> 1, state.grid
        cost += costs.by_count[pair, count + 1] - costs.by_count[pair, count]
        if grid[person, time ^ 1] >> 1 == task:
            return int(cost + costs.same_day[task] - costs.split_day[task, day])
        cost += costs.split_day[task, day]
        if costs.next_day[task]:
            beside = _on_day(grid, person, day - 1, task) + _on_day(grid, person, day + 1, task)
            cost += costs.next_day[task] * beside
    return cost


@inlined
def put(costs: Costs, state: State, row: int, time: int, post: int) -> None:
    if row < len(costs.pairs):
        state.counts[costs.pairs[row, state.grid[row, time] >> 1]] -= 1
        state.counts[costs.pairs[row, post >> 1]] += 1
    state.grid[row, time] = post


@inlined
def rise(costs: Costs, state: State, row: int, time: int, post: int) -> int:
    """How much more the grid would cost after `put`."""
    old, new = state.grid[row, time] >> 1, post >> 1
    if row >= len(costs.pairs) or old == new:
        return 0
    gained = _added(costs, state, row, time, new, state.counts[costs.pairs[row, new]])
    return gained - _added(costs, state, row, time, old, state.counts[costs.pairs[row, old]] - 1)


@kernel
def price(costs: Costs, state: State, time: int, prices: Floats) -> None:
    """By person and task, the cost of doing it in a half-day instead of nothing."""
    idle = 2 * (costs.pairs.shape[1] - 1)
    for person in range(len(costs.pairs)):
        leaving = rise(costs, state, person, time, idle)
        for task in range(costs.pairs.shape[1]):
            if costs.pairs[person, task]:
                prices[person, task] = rise(costs, state, person, time, 2 * task) - leaving
