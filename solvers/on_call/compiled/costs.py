"""A schedule as arrays, and what each change to one cell costs."""

from typing import NamedTuple

from solvers.core.arrays import Integers
from solvers.core.chance import Generator
from solvers.core.compiling import inlined, kernel
from solvers.on_call.parts import SENIOR
from solvers.on_call.problem import REACH

# Doctors are numbered from 1.
NOBODY = 0
# An open post outweighs all wishes together, and any other Must outweighs all open posts.
GAP, MUST = 10**10, 10**14
CALLS, WEEKENDS, SATURDAYS = range(3)
NOW, BEST = range(2)


class Plan(NamedTuple):
    """A problem. A padded night is REACH more than its number, to make room for earlier calls."""

    # By night and post: whether it is not pinned, and then by doctor what they cost there.
    is_free: Integers
    cell_costs: Integers
    # By post: those who may take it, and how many they are.
    takers: Integers
    taker_counts: Integers
    # By the senior, and the filled posts as bits.
    crew_costs: Integers
    # By doctor, and the nights from one call to another.
    gap_costs: Integers
    # By padded night: the cost of splitting it from the night after next, or -1 if no pair.
    split_costs: Integers
    # By night. Weekend 0 holds the weekdays, and has no weight.
    weekends: Integers
    weekend_weights: Integers
    is_saturday: Integers
    # By doctor, tally and count.
    tally_costs: Integers


class Trial(NamedTuple):
    """One thread's schedule."""

    # The doctor, by night and post.
    crews: Integers
    best_crews: Integers
    # The cost now, and the least so far.
    totals: Integers
    # By night: the filled posts as bits.
    filled: Integers
    # By doctor: their posts by padded night, their calls by weekend, and their tallies.
    posts: Integers
    weekend_calls: Integers
    tallies: Integers
    # The move in hand: for each cell its night, its post and the doctor to exchange it with.
    move: Integers
    random: Generator


@kernel
def make_move(plan: Plan, trial: Trial, cells: int) -> int:
    """For calls from Python. Twice undoes it."""
    return make(plan, trial, cells)


@inlined
def make(plan: Plan, trial: Trial, cells: int) -> int:
    """Make the move in hand, and return what that adds to the cost."""
    change = 0
    for cell in range(cells):
        night, post, comes = trial.move[cell, 0], trial.move[cell, 1], trial.move[cell, 2]
        goes = trial.crews[night, post]
        change += plan.cell_costs[night, post, comes] - plan.cell_costs[night, post, goes]
        change -= plan.crew_costs[trial.crews[night, SENIOR], trial.filled[night]]
        if goes != NOBODY:
            _count(plan, trial, goes, night, -1)
            change -= _call_cost(plan, trial, goes, night)
        if comes != NOBODY:
            change += _call_cost(plan, trial, comes, night)
            _count(plan, trial, comes, night, 1)
        _exchange(trial, cell)
        change += plan.crew_costs[trial.crews[night, SENIOR], trial.filled[night]]
    trial.totals[NOW] += change
    return change


@inlined
def undo(plan: Plan, trial: Trial, cells: int, change: int) -> None:
    """Quicker than making the move again, as its cost is known."""
    for cell in range(cells):
        night, post, comes = trial.move[cell, 0], trial.move[cell, 1], trial.move[cell, 2]
        if trial.crews[night, post] != NOBODY:
            _count(plan, trial, trial.crews[night, post], night, -1)
        if comes != NOBODY:
            _count(plan, trial, comes, night, 1)
        _exchange(trial, cell)
    trial.totals[NOW] -= change


@inlined
def remember_if_best(trial: Trial) -> None:
    if trial.totals[NOW] < trial.totals[BEST]:
        trial.totals[BEST] = trial.totals[NOW]
        for night in range(trial.crews.shape[0]):
            for post in range(trial.crews.shape[1]):
                trial.best_crews[night, post] = trial.crews[night, post]


@inlined
def add_cell(plan: Plan, trial: Trial, cells: int, night: int, post: int, doctor: int) -> int:
    """Add to the move in hand, unless the cell is pinned. Returns its new number of cells."""
    if not plan.is_free[night, post] or trial.crews[night, post] == doctor:
        return cells
    trial.move[cells, 0], trial.move[cells, 1], trial.move[cells, 2] = night, post, doctor
    return cells + 1


@inlined
def add_swap(plan: Plan, trial: Trial, cells: int, one: int, other: int, post: int) -> int:
    if not (plan.is_free[one, post] and plan.is_free[other, post]):
        return cells
    cells = add_cell(plan, trial, cells, one, post, trial.crews[other, post])
    return add_cell(plan, trial, cells, other, post, trial.crews[one, post])


@inlined
def _exchange(trial: Trial, cell: int) -> None:
    night, post, comes = trial.move[cell, 0], trial.move[cell, 1], trial.move[cell, 2]
    trial.move[cell, 2], trial.crews[night, post] = trial.crews[night, post], comes
    trial.filled[night] = trial.filled[night] & ~(1 << post) | (comes != NOBODY) << post


@inlined
def _count(plan: Plan, trial: Trial, doctor: int, night: int, step: int) -> None:
    """A second post on one night is no further call."""
    trial.posts[doctor, night + REACH] += step
    if trial.posts[doctor, night + REACH] == (step > 0):
        weekend = plan.weekends[night]
        trial.weekend_calls[doctor, weekend] += step
        turns = trial.weekend_calls[doctor, weekend] == (step > 0)
        trial.tallies[doctor, CALLS] += step
        trial.tallies[doctor, WEEKENDS] += step * turns * plan.weekend_weights[weekend]
        trial.tallies[doctor, SATURDAYS] += step * plan.is_saturday[night]


@inlined
def _call_cost(plan: Plan, trial: Trial, doctor: int, night: int) -> int:
    """What it would add to give the doctor a post on this night."""
    padded, weekend = night + REACH, plan.weekends[night]
    if trial.posts[doctor, padded]:
        return MUST
    cost = 0
    for gap in range(1, REACH + 1):
        calls = (trial.posts[doctor, padded - gap] > 0) + (trial.posts[doctor, padded + gap] > 0)
        cost += calls * plan.gap_costs[doctor, gap]
    cost += _pair_cost(plan, trial, doctor, plan.split_costs[padded - 2], padded - 2)
    cost += _pair_cost(plan, trial, doctor, plan.split_costs[padded], padded + 2)
    weight = (trial.weekend_calls[doctor, weekend] == 0) * plan.weekend_weights[weekend]
    cost += _rise(plan, trial, doctor, CALLS, 1) + _rise(plan, trial, doctor, WEEKENDS, weight)
    return int(cost + _rise(plan, trial, doctor, SATURDAYS, plan.is_saturday[night]))


@inlined
def _pair_cost(plan: Plan, trial: Trial, doctor: int, split: int, partner: int) -> int:
    """A call either splits a pair or completes it, and a whole pair is no two-in-three."""
    if split < 0:
        return 0
    return int(-split - plan.gap_costs[doctor, 2]) if trial.posts[doctor, partner] else split


@inlined
def _rise(plan: Plan, trial: Trial, doctor: int, tally: int, step: int) -> int:
    count = trial.tallies[doctor, tally]
    return int(
        plan.tally_costs[doctor, tally, count + step] - plan.tally_costs[doctor, tally, count]
    )
