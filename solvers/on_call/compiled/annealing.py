"""Annealing over moves that keep weekends and teams together as often as they part them."""

from solvers.core.chance import below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import tolerance
from solvers.on_call.compiled.costs import (
    MUST,
    NOBODY,
    Plan,
    Trial,
    add_cell,
    add_swap,
    make,
    remember_if_best,
    undo,
)
from solvers.on_call.parts import DUTIES, FLOAT, SENIOR, TEAMS
from solvers.on_call.problem import REACH

_POSTS = FLOAT + 1
_TEAM_A, _TEAM_B = (sum(1 << post for post in DUTIES[team]) for team in TEAMS)
# In a long block, most moves stay within this many nights.
_NEARBY = 28


@kernel
def anneal(plan: Plan, trial: Trial, moves: int, temperature: float) -> None:
    for _ in range(moves):
        night, post = below(trial.random, len(trial.crews)), below(trial.random, _POSTS)
        choice = below(trial.random, 100)
        if choice < 45:
            cells = _swap_nights(plan, trial, night, post)
        elif choice < 70:
            cells = _trade_stretch(plan, trial, night, post)
        else:
            cells = _bring_in(plan, trial, night, post)
        if not cells or _breaks_a_must(plan, trial, cells):
            continue
        change = make(plan, trial, cells)
        if change <= 0:
            remember_if_best(trial)
        elif change > 20 * temperature or change > tolerance(trial.random, temperature):
            undo(plan, trial, cells, change)


@inlined
def _breaks_a_must(plan: Plan, trial: Trial, cells: int) -> bool:
    """Most moves give someone consecutive calls or a call while away, which is quick to see."""
    for cell in range(cells):
        night, post, doctor = trial.move[cell, 0], trial.move[cell, 1], trial.move[cell, 2]
        if plan.cell_costs[night, post, doctor] >= MUST:
            return True
        if plan.gap_costs[doctor, 1] >= MUST:
            beside = trial.posts[doctor, night + REACH - 1] + trial.posts[doctor, night + REACH + 1]
            for other in range(cells if beside else 0):
                is_theirs = trial.crews[trial.move[other, 0], trial.move[other, 1]] == doctor
                beside -= is_theirs & (abs(trial.move[other, 0] - night) == 1)
            if beside:
                return True
    return False


@inlined
def _another_night(trial: Trial, night: int) -> int:
    reach = _NEARBY if below(trial.random, 4) else len(trial.crews)
    first = max(0, night - reach)
    return first + below(trial.random, min(len(trial.crews), night + reach) - first)


@inlined
def _anyone(plan: Plan, trial: Trial, post: int) -> int:
    """Someone who may take the post, or nobody."""
    return int(plan.takers[post, below(trial.random, plan.taker_counts[post])])


@inlined
def _swap_nights(plan: Plan, trial: Trial, one: int, post: int) -> int:
    """One post changes nights, or a team or any several posts do, and maybe two nights on too."""
    other, posts, choice = _another_night(trial, one), 1 << post, below(trial.random, 8)
    if choice == 0:
        posts |= below(trial.random, 1 << _POSTS)
    elif choice < 3 and SENIOR < post < FLOAT:
        posts = _TEAM_A if posts & _TEAM_A else _TEAM_B
    has_room = max(one, other) + 2 < len(trial.crews) and abs(one - other) != 2
    cells = 0
    for days in range(0, 3 if has_room and below(trial.random, 4) == 0 else 1, 2):
        for each in range(_POSTS):
            if posts >> each & 1:
                cells = add_swap(plan, trial, cells, one + days, other + days, each)
    return cells


@inlined
def _trade_stretch(plan: Plan, trial: Trial, first: int, post: int) -> int:
    """Two doctors exchange their calls over a stretch of nights."""
    one, other, cells = trial.crews[first, post], _anyone(plan, trial, post), 0
    length = 2 + below(trial.random, 4 if below(trial.random, 2) else _NEARBY)
    if below(trial.random, 2):
        first = max(0, first - length + 1)
    for night in range(first, min(first + length, len(trial.crews))):
        if trial.crews[night, post] in (one, other):
            cells = add_cell(
                plan, trial, cells, night, post, one + other - trial.crews[night, post]
            )
    return cells


@inlined
def _bring_in(plan: Plan, trial: Trial, night: int, post: int) -> int:
    """A doctor takes a post, and mostly hands another of their calls to anyone."""
    doctor = _anyone(plan, trial, post)
    cells = add_cell(plan, trial, 0, night, post, doctor)
    if doctor == NOBODY or below(trial.random, 4) == 0:
        return cells
    other = _another_night(trial, night)
    while other < len(trial.crews) - 1 and not trial.posts[doctor, other + REACH]:
        other += 1
    for each in range(_POSTS):
        if trial.crews[other, each] == doctor and (other != night or each != post):
            return add_cell(plan, trial, cells, other, each, _anyone(plan, trial, each))
    return cells
