"""The paper's steps 1 to 5, with the cases in the order of their rates."""

from functools import cache

import numpy as np

from solvers.cases.compiled import lists
from solvers.cases.methods.arrays import SMALLEST, Arrays
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core.arrays import Floats
from solvers.core.chance import seeded
from solvers.core.ragged import integers, zeros
from solvers.core.search import Search


class Clerk:
    """Works through lists of cases, and offers the best dockets that come of them."""

    def __init__(self, arrays: Arrays, search: Search[Dockets] | None, seed: int = 0) -> None:
        self.court, self._arrays, self._search = arrays.court, arrays, search
        deadlines, levels = np.unique(self.court.due, return_inverse=True)
        self._offered = np.iinfo(np.int64).min
        self.desk = lists.Desk(
            deadlines,
            levels,
            arrays.required,
            zeros(len(self.court.benches), len(deadlines)),
            order=zeros(len(levels)),
            panels=zeros(len(levels)),
            days=zeros(len(levels)),
            best_panels=zeros(len(levels)),
            best_days=zeros(len(levels)),
            best_value=integers([self._offered]),
            random=seeded(seed),
        )

    @property
    def rates(self) -> Floats:
        """By case, the best that any panel has, as a share of the highest."""
        rates: Floats = self.court.rates.max(axis=0).clip(0) / max(1, self.court.rates.max())
        return rates

    def work_through(self, keys: Floats) -> int:
        return lists.work_through(self.court, self.desk, keys)

    def offer(self, *, is_last: bool = True) -> None:
        search, desk = self._search, self.desk
        if search and (is_last or search.watched) and desk.best_value[0] > self._offered:
            self._offered = desk.best_value[0]
            search.offer(self._arrays.dockets(desk.best_panels, desk.best_days))


@cache
def warm_up() -> None:
    clerk, keys = Clerk(Arrays(SMALLEST), None), np.zeros((1, 1))
    clerk.work_through(keys[0])
    lists.fly(clerk.court, clerk.desk, keys, zeros(1), 0, 1.0, 1.0, 1.0)
    lists.walk(clerk.court, clerk.desk, keys[0], keys[0])


def solve(problem: Problem, search: Search[Dockets], start: Dockets | None) -> None:
    clerk = Clerk(Arrays(problem), search)
    clerk.work_through(clerk.rates)
    clerk.offer()
