"""Simulated annealing by rings of people who take each other's posts. No place is ever left."""

from typing import NamedTuple

from solvers.core.arrays import Integers
from solvers.core.chance import Generator, below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import tolerance
from solvers.lab_tasks.compiled.pricing import Costs, Flags, State, put, rise

LONGEST_RING = 4
# A ring turns for a half-day, a day, the week, or wherever in the week its first has that task.
# These are the running totals of the odds.
_HALF_DAY, _DAY, _WEEK, _TASK = 6, 12, 14, 16


class Choices(NamedTuple):
    able: Flags
    free: Flags
    # The row and half-day of each free cell.
    cells: Integers
    # The rows that can take a post are `takers[starts[post]:starts[post + 1]]`.
    starts: Integers
    takers: Integers


@inlined
def _draw_ring(
    choices: Choices, grid: Integers, time: int, ring: Integers, random: Generator
) -> int:
    """Each takes the post of the one before, and the first that of the last. Returns its length."""
    for size in range(1, LONGEST_RING):
        post = grid[ring[size - 1], time]
        count = choices.starts[post + 1] - choices.starts[post]
        if not count:
            return 0
        taker = choices.takers[choices.starts[post] + below(random, count)]
        if not choices.free[taker, time] or grid[taker, time] == post:
            return 0
        for earlier in range(size):
            if ring[earlier] == taker:
                return 0
        ring[size] = taker
        if choices.able[ring[0], grid[taker, time]] and below(random, 8):
            return size + 1
    return 0


@inlined
def _can_turn(choices: Choices, grid: Integers, time: int, ring: Integers, size: int) -> bool:
    giver = ring[size - 1]
    for place in range(size):
        taker = ring[place]
        if not (choices.free[taker, time] and choices.able[taker, grid[giver, time]]):
            return False
        giver = taker
    return True


@inlined
def _times(span: int, drawn: int, week: int) -> tuple[int, int]:
    if span < _HALF_DAY:
        return drawn, drawn + 1
    if span < _DAY:
        return drawn & ~1, (drawn | 1) + 1
    return 0, week


@kernel
def anneal(
    costs: Costs,
    choices: Choices,
    state: State,
    steps: int,
    temperature: float,
    random: Generator,
    ring: Integers,
    undo: Integers,
) -> None:
    """`ring` and `undo` are room to work in."""
    grid = state.grid
    for _ in range(steps):
        cell = below(random, len(choices.cells))
        ring[0], drawn = choices.cells[cell, 0], choices.cells[cell, 1]
        size = _draw_ring(choices, grid, drawn, ring, random)
        if not size:
            continue
        span, task = below(random, _TASK), grid[ring[0], drawn] >> 1
        first, stop = _times(span, drawn, grid.shape[1])
        change, changed = 0, 0
        for time in range(first, stop):
            if span >= _WEEK and grid[ring[0], time] >> 1 != task:
                continue
            if _can_turn(choices, grid, time, ring, size):
                post = grid[ring[size - 1], time]
                for place in range(size):
                    row = ring[place]
                    old = grid[row, time]
                    undo[changed, 0], undo[changed, 1], undo[changed, 2] = row, time, old
                    change += rise(costs, state, row, time, post)
                    put(costs, state, row, time, post)
                    post, changed = old, changed + 1
        if change > 0 and (change > 15 * temperature or change > tolerance(random, temperature)):
            for each in range(changed):
                put(costs, state, undo[each, 0], undo[each, 1], undo[each, 2])
