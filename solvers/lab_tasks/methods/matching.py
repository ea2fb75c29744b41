"""Grids of posts: their cost, and the Hungarian method for one half-day."""

from functools import cache

import numpy as np
from scipy.optimize import linear_sum_assignment

from solvers.core.arrays import Floats, Integers
from solvers.core.search import Search
from solvers.lab_tasks.compiled.pricing import Flags, State, price
from solvers.lab_tasks.methods.week import Week
from solvers.lab_tasks.parts import Person, Plan, Task
from solvers.lab_tasks.problem import Problem

SMALLEST = Problem(tasks=(Task(task="A", anyone=True),), people=(Person(person="B"),))
_MOST_CAUSES = 10


def state_of(week: Week, grid: Integers) -> State:
    pairs = np.take_along_axis(week.costs.pairs, grid[: week.people] // 2, 1)
    return State(grid, np.bincount(pairs.ravel(), minlength=len(week.costs.by_count)))


def cost_of(week: Week, grid: Integers) -> int:
    """The wishes and changes, apart from open places."""
    costs, tasks = week.costs, grid[: week.people] // 2
    counts = state_of(week, grid).counts
    total = costs.by_count[np.arange(1, len(counts)), counts[1:]].sum()
    total += costs.change * ((tasks != costs.draft) & (week.pins < 0)).sum()
    mornings, afternoons = tasks[:, ::2], tasks[:, 1::2]
    differ, days = mornings != afternoons, np.arange(mornings.shape[1])
    total += costs.same_day[mornings][~differ].sum()
    for half in (mornings, np.where(differ, afternoons, week.tasks)):
        again = (half[:, 1:] == mornings[:, :-1]) | (half[:, 1:] == afternoons[:, :-1])
        total += (
            costs.split_day[half, days][differ].sum() + costs.next_day[half[:, 1:]][again].sum()
        )
    return int(total)


def prices_at(week: Week, grid: Integers, time: int) -> Floats:
    """By row and task, what it adds to the cost of the grid's other half-days."""
    prices = np.zeros((len(grid), week.tasks + 1))
    price(week.costs, state_of(week, grid), time, prices)
    return prices


def match(week: Week, grid: Integers, time: int, prices: Floats, movable: Flags) -> None:
    """Gives the movable rows all the places that the others leave, at the least price."""
    held = np.bincount(grid[week.free[:, time] & ~movable, time], minlength=week.idle + 1)
    posts = np.repeat(np.arange(week.idle), week.places[:, time] - held[: week.idle])
    rows = np.flatnonzero(movable)
    by_post = np.where(week.able[rows], prices[rows].repeat(2, axis=1), np.inf)
    places, takers = linear_sum_assignment(by_post.T[posts])
    grid[rows, time] = week.idle
    grid[rows[takers], time] = posts[places]


def rematch(week: Week, grid: Integers, time: int) -> None:
    """The best half-day, given the others."""
    match(week, grid, time, prices_at(week, grid, time), week.free[:, time])


def filled(week: Week, start: Plan | None) -> Integers:
    """A grid with every place taken. This is never cut short, so that every answer has that."""
    grid = week.grid(start or week.problem.draft)
    for time in week.times:
        rematch(week, grid, time)
    return grid


def offer(week: Week, grid: Integers, search: Search[Plan]) -> None:
    """No plan breaks fewer Musts than a grid with every place taken."""
    search.offer(week.plan(grid))
    # A cause other than pins has been named already.
    result = search.result()
    if result.score.hard and result.status != "infeasible":
        search.prove_infeasible()
        causes = [breach.sentence for breach in result.score.breaches if breach.hard]
        search.notes += ["The pins leave no way to keep every Must.", *causes[:_MOST_CAUSES]]


@cache
def warm_up() -> None:
    week = Week(SMALLEST)
    rematch(week, week.grid(), 0)
