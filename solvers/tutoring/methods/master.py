"""The linear program over day sets, by column generation."""

from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Floats
from solvers.tutoring.methods.day_sets import DaySets
from solvers.tutoring.methods.week import Given

_TINY = 1e-6


class Relaxed(NamedTuple):
    # By tutor and slot: its price at some duals.
    prices: Floats
    # By tutor and day, the most that any set is worth at these prices.
    bests: Floats
    # What these duals prove, whether or not they are the best ones.
    bound: float


def relax(day_sets: DaySets, given: Given, seconds: float) -> Relaxed | None:
    """Starts from a timetable that keeps the Musts. Gives the round with the best bound."""
    search, musts, sets = day_sets.search, day_sets.musts, day_sets.of(given)
    program, best = day_sets.program(sets, search.over), None
    deadline = search.elapsed() + seconds
    while not search.over() and (solved := program.relax(deadline - search.elapsed())):
        optimum, duals = solved
        prices = day_sets.cell_prices(duals)
        held = duals[len(musts.rows) :].reshape(day_sets.shape)
        found, worth = day_sets.find(prices, held + _TINY, musts.cells.size, only_best=True)
        bests, owners = held.copy(), tuple(found.owners.T)
        np.maximum.at(bests, owners, worth)
        bound = optimum + (bests - held).sum() + _TINY * held.size
        if best is None or bound < best.bound:
            best = Relaxed(prices, bests, bound)
        known, sets = len(sets.masks), sets.joined(found.only(worth >= bests[owners] - _TINY))
        if len(sets.masks) == known or search.elapsed() > deadline:
            break
        day_sets.add(program, sets.only(np.arange(known, len(sets.masks))))
    return best
