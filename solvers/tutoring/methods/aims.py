"""Settling, in order, the aims that come before Objective II. Each then becomes a row."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvers.core.search import Search
from solvers.tutoring.explaining import explain
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.week import Given, Week
from solvers.tutoring.parts import BEST_RANK, Timetable
from solvers.tutoring.problem import Problem


class Settled(NamedTuple):
    musts: Musts
    # One timetable that keeps them.
    given: Given
    is_proven: bool


def offer(search: Search[Timetable], settled: Settled) -> None:
    search.offer(settled.musts.week.timetable(settled.given))


def settle_the_rest(
    settled: Settled, search: Search[Timetable], on_step: Callable[[Settled], None]
) -> Settled:
    """After the fewest gaps: the fewest hours moved, then the best for the worst-off."""
    on_step(settled)
    for aim in (fewest_moves, protect_worst_off):
        before, settled = settled, aim(settled, search)
        if settled.given is not before.given:
            on_step(settled)
    return settled


def fewest_gaps(problem: Problem, search: Search[Timetable], start: Timetable | None) -> Settled:
    week = Week(problem)
    musts = Musts(week)
    given = week.given(start or {})
    if not musts.allow(given):
        given = week.pinned
    settled = Settled(musts, given, True)
    if musts.gaps_in(given).any():
        settled = _improved(settled, search, 0, -1, lambda each: musts.gaps_in(each).sum())
    gaps = int(musts.gaps_in(settled.given).sum())
    if week.pins_break_musts:
        search.prove_infeasible()
    if gaps and settled.is_proven:
        search.prove_infeasible()
        search.notes += explain(week.problem, search.over).sentences()
    return settled._replace(musts=musts.with_gaps_up_to(gaps))


def fewest_moves(settled: Settled, search: Search[Timetable]) -> Settled:
    musts, week = settled.musts, settled.musts.week
    if week.problem.keep is None:
        return settled
    new = ~week.given(week.problem.keep)
    settled = _improved(settled, search, -1.0 * new, 0, lambda each: (each & new).sum())
    row = musts.row_on(new, 1, -np.inf, (settled.given & new).sum())
    return settled._replace(musts=musts.with_rows(row))


def _improved(
    settled: Settled,
    search: Search[Timetable],
    cell_gains: ArrayLike,
    gap_gain: float,
    loss: Callable[[Given], float],
) -> Settled:
    program = settled.musts.program(cell_gains, gap_gain, search.over, search.seed)
    outcome = program.solve(search.remaining())
    found = settled.musts.given(outcome)
    is_better = found is not None and loss(found) < loss(settled.given)
    given = found if found is not None and is_better else settled.given
    return Settled(settled.musts, given, settled.is_proven and outcome.is_proven)


def protect_worst_off(settled: Settled, search: Search[Timetable]) -> Settled:
    """Bisect on the average rank, in hundredths, that all get unless their own best is lower."""
    musts, given, is_proven = settled
    week, problem = musts.week, musts.week.problem
    if not problem.options.protect_worst_off:
        return settled
    own_bests = np.array([problem.best_average(tutor) for tutor in problem.tutors], np.int64)

    def lowest(given: Given) -> int:
        slots = given.sum(axis=1)
        averages = 100 * (week.ranks * given).sum(axis=1) // np.maximum(slots, 1)
        return int(averages[(slots > 0) & (averages < own_bests)].min(initial=100 * BEST_RANK))

    def at_least(average: int) -> Musts:
        surplus = week.ranks - np.minimum(own_bests, average)[:, None] / 100
        own = np.eye(len(own_bests), dtype=np.bool_)[:, :, None]
        return musts.with_rows(*(musts.row_on(each, surplus, 0, np.inf) for each in own))

    reached, beyond = lowest(given), 100 * BEST_RANK + 1
    while reached + 1 < beyond:
        middle = (reached + beyond) // 2
        outcome = (
            at_least(middle).program(0, 0, search.over, search.seed).solve(search.remaining() / 10)
        )
        if (found := musts.given(outcome)) is None:
            beyond, is_proven = middle, is_proven and outcome.is_proven
        else:
            given, reached = found, lowest(found)
    return Settled(at_least(reached), given, is_proven)


def bounds_the_objective(settled: Settled) -> bool:
    """Whether Objective II is the only aim, so that a bound under the rows is a bound on all."""
    problem = settled.musts.week.problem
    return settled.is_proven and problem.keep is None and not problem.options.protect_worst_off
