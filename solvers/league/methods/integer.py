"""The paper's integer programs in HiGHS: the basic one, and the one with odd-set constraints."""

from dataclasses import dataclass
from math import ceil, isfinite

import numpy as np

from solvers.core.arrays import Floats
from solvers.core.highs import Entries, Program
from solvers.core.ragged import ragged
from solvers.core.search import Search
from solvers.core.wording import counted
from solvers.league.methods import annealing, odd_sets
from solvers.league.methods.arrays import Arrays
from solvers.league.methods.linear import MOST_ENTRIES, Linear, entries
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem

_TOLERANCE = 1e-4
_MOST_ROUNDS = 30


def is_too_large(arrays: Arrays, search: Search[Fixtures], start: Fixtures | None) -> bool:
    """If so, annealing has taken the exact method's place."""
    if entries(arrays) <= MOST_ENTRIES:
        return False
    search.notes.append("This season is too large for an exact model, so it was annealed.")
    annealing.improve(arrays, search, start)
    return True


def _program(linear: Linear, search: Search[Fixtures]) -> Program:
    least, most = [row.least for row in linear.rows], [row.most for row in linear.rows]
    program = Program(least, most, search.over, search.seed)
    firsts, columns = ragged(row.columns for row in linear.rows)
    factors = np.array([factor for row in linear.rows for factor in row.factors], float)
    rows = np.repeat(np.arange(len(linear.rows)), np.diff(firsts))
    program.add_columns(-np.array(linear.costs), linear.uppers, Entries(rows, columns, factors))
    return program


def strengthen(linear: Linear, search: Search[Fixtures], seconds: float) -> int | None:
    """Adds odd-set constraints until none is violated. Returns how many, or None if infeasible."""
    end, before = search.elapsed() + seconds, len(linear.rows)
    program = _program(linear, search)
    program.allow_stopping_relaxations()
    for _ in range(_MOST_ROUNDS):
        if search.over() or not (optimum := program.relax(end - search.elapsed(), is_primal=False)):
            break
        search.prove_bound(ceil(-optimum[0] - _TOLERANCE * (1 + abs(optimum[0]) / 1000)))
        if not (cuts := list(odd_sets.cuts(linear, program.values()))):
            break
        linear.rows += cuts
        for cut in cuts:
            program.add_row(cut.columns, cut.most)
    return None if program.is_infeasible else len(linear.rows) - before


@dataclass(frozen=True)
class Integer:
    has_odd_sets: bool

    def warm_up(self) -> None:
        annealing.warm_up()

    def solve(self, problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
        arrays = Arrays(problem)
        if is_too_large(arrays, search, start):
            return
        linear = Linear(arrays)
        if self.has_odd_sets:
            if (added := strengthen(linear, search, search.remaining() / 2)) is None:
                search.prove_infeasible()
                return
            search.notes.append(f"The relaxation took {counted(added, 'odd-set constraint')}.")
        if start is not None:
            search.offer(start)
        _branch(linear, search)


def _branch(linear: Linear, search: Search[Fixtures]) -> None:
    """From the search's best season, if that is valid."""

    def offer(values: Floats) -> None:
        search.offer(linear.arrays.dating.fixtures(*linear.places(values)))

    if not all(linear.by_game.values()):
        search.prove_infeasible()
        return
    best = search.best
    start = linear.values(linear.arrays.places(best[0])) if best and not best[1].hard else None
    start = start if start is not None and start.sum() == len(linear.by_game) else None
    outcome = _program(linear, search).solve(search.remaining(), start=start, on_solution=offer)
    if outcome.values is not None:
        offer(outcome.values)
    elif outcome.is_proven:
        search.prove_infeasible()
        return
    if isfinite(outcome.bound):
        search.prove_bound(ceil(-outcome.bound - _TOLERANCE))


BASIC_IP, STRONG_IP = Integer(has_odd_sets=False), Integer(has_odd_sets=True)
