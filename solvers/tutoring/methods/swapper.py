"""Improving a timetable by swaps between tutors, which leave its gaps no wider."""

import numpy as np

from solvers.core.chance import seeded
from solvers.tutoring.compiled.swapping import Rows, Trial, anneal
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.week import Given

_MOVES_AT_ONCE = 20_000


class Swapper:
    def __init__(self, musts: Musts, given: Given, seed: int) -> None:
        self.week = week = musts.week
        (rows, columns, weights), (lower, upper) = musts.entries, musts.sides()
        values = np.append(given.astype(float), np.zeros(musts.gaps))
        sums = np.bincount(rows, weights * values[columns], len(lower)).astype(float)
        limits = np.minimum(lower, sums) - 1e-6, np.array(upper) + 1e-6
        self._rows = Rows(musts.entry_starts, rows, weights, *limits, week.masks(week.is_open))
        masks = week.masks(given)
        points = week.points(masks)
        self._trial = Trial(
            masks, points, masks.copy(), np.full(2, points.sum()), sums, seeded(seed)
        )

    @property
    def points(self) -> int:
        """Those of the best timetable so far."""
        return int(self._trial.totals[1])

    @property
    def best(self) -> Given:
        return self.week.unmasked(self._trial.best_masks)

    def step(self, temperature: float) -> None:
        if self._trial.masks.size:
            anneal(self.week.wishes, self._rows, self._trial, _MOVES_AT_ONCE, float(temperature))
