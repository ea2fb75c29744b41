"""Tabu search in one neighbourhood."""

from solvers.core.arrays import Integers
from solvers.core.chance import below
from solvers.core.compiling import inlined, kernel
from solvers.on_call.compiled.costs import (
    BEST,
    MUST,
    NOW,
    Plan,
    Trial,
    add_swap,
    make,
    remember_if_best,
    undo,
)

TENURE = 40


@kernel
def step(plan: Plan, trial: Trial, exchanges: Integers, tabu_until: Integers, now: int) -> bool:
    """Make the best exchange between two nights that is not tabu, or that beats the best so far.

    Each exchange is a set of posts, as bits. Returns whether there was one to make.
    """
    least, chosen, ties = MUST // 2, (0, 0, 0), 0
    for one in range(len(trial.crews)):
        for other in range(one):
            for posts in exchanges:
                cells = _prepare(plan, trial, one, other, posts)
                change = make(plan, trial, cells)
                is_allowed = tabu_until[one, other] < now or trial.totals[NOW] < trial.totals[BEST]
                undo(plan, trial, cells, change)
                if cells and is_allowed and change <= least:
                    ties = ties + 1 if change == least else 1
                    if below(trial.random, ties) == 0:
                        least, chosen = change, (one, other, posts)
    if ties:
        one, other, posts = chosen
        make(plan, trial, _prepare(plan, trial, one, other, posts))
        tabu_until[one, other] = now + TENURE
        remember_if_best(trial)
    return ties > 0


@inlined
def _prepare(plan: Plan, trial: Trial, one: int, other: int, posts: int) -> int:
    cells = 0
    for post in range(trial.crews.shape[1]):
        if posts >> post & 1:
            cells = add_swap(plan, trial, cells, one, other, post)
    return cells
