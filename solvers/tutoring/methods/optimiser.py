"""The best Objective II under some Musts: a bound, annealing, and small integer programs.

A set that is worth some points less than its day's best, at the linear program's prices, takes as
many from the bound. So a timetable near the bound uses only sets near their day's best.
"""

import threading
from collections.abc import Callable
from functools import partial

import numpy as np

from solvers.core.search import Search
from solvers.tutoring.methods.day_sets import DaySets, Sets
from solvers.tutoring.methods.master import Relaxed, relax
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.swapper import Swapper
from solvers.tutoring.methods.week import Given
from solvers.tutoring.parts import Timetable

_MOST_SETS_FOR_A_PROOF = 12_000
_SETS_AT_A_TIME = 2500
_SECONDS_AT_A_TIME = 2.0
# From where a point of rank hardly tells, down to where it is never given up.
_HOT, _COLD = 0.9, 0.1
_FIRST_ROUND_PER_CELL = 4e-5
_ROUND_GROWTH = 5
_SECONDS_BETWEEN_REPORTS = 1.0


class Optimiser:
    def __init__(
        self,
        musts: Musts,
        given: Given,
        search: Search[Timetable],
        seconds: float,
        on_change: Callable[["Optimiser"], None] = lambda _: None,
    ) -> None:
        """`on_change` hears of each better timetable and bound."""
        self.search, self.musts, self.day_sets = search, musts, DaySets(musts, search)
        self.best, self.points, self.bound = given, self._points(given), np.inf
        self._deadline, self._on_change = search.elapsed() + seconds, on_change
        self._relaxed: Relaxed | None = None
        self._lock = threading.Lock()

    @property
    def is_proven(self) -> bool:
        return self.points >= self.bound

    def run(self) -> None:
        seeds = np.random.SeedSequence(self.search.seed).spawn(self.search.threads)
        first, *others = (np.random.default_rng(seed) for seed in seeds)

        def lead() -> None:
            self._anneal(first, self._first_round)
            self._relaxed = relax(self.day_sets, self.best, self._left() / 2)
            if self._relaxed:
                self._tighten(self._relaxed.bound)
                self._prove(self._relaxed, self._left() / (1 if others else 2))
            self._improve(first)

        self.search.in_parallel(lead, *(partial(self._improve, random) for random in others))

    @property
    def _first_round(self) -> float:
        return min(_FIRST_ROUND_PER_CELL * self.musts.cells.size, self._left() / 10)

    def _left(self) -> float:
        return min(self._deadline - self.search.elapsed(), self.search.remaining())

    def _is_over(self) -> bool:
        return self.is_proven or self._left() <= 0 or self.search.over()

    def _points(self, given: Given) -> int:
        week = self.musts.week
        return int(week.points(week.masks(given)).sum())

    def _consider(self, given: Given) -> None:
        points = self._points(given)
        with self._lock:
            if points >= self.points:
                is_better, self.best, self.points = points > self.points, given, points
                if is_better:
                    self._on_change(self)

    def _tighten(self, bound: float) -> None:
        with self._lock:
            self.bound = min(self.bound, float(np.floor(bound + 1e-4)))
            self._on_change(self)

    def _prove(self, relaxed: Relaxed, seconds: float) -> None:
        """Solve over every set that could reach a target, with ever lower targets."""
        deadline, step = self.search.elapsed() + seconds, 1
        while not self._is_over() and (left := deadline - self.search.elapsed()) > 0:
            target = max(self.points + 1, int(self.bound) + 1 - step)
            floors = relaxed.bests - (relaxed.bound - target)
            sets, _ = self.day_sets.find(relaxed.prices, floors, _MOST_SETS_FOR_A_PROOF)
            if len(sets.masks) == _MOST_SETS_FOR_A_PROOF:
                return
            outcome = self.day_sets.choose(sets, self.best, left, self._consider, self._is_over)
            self._tighten(max(target - 1, outcome.bound))
            step *= 2

    def _improve(self, random: np.random.Generator) -> None:
        """Ever longer rounds of annealing. Small programs follow each, while they gain."""
        length = self._first_round
        while not self._is_over():
            length = min(length * _ROUND_GROWTH, 0.7 * self._left())
            self._anneal(random, length)
            until = self.search.elapsed() + length
            while self._relaxed and not self._is_over() and self.search.elapsed() < until:
                before, sets = self.points, self._promising(self._relaxed, random)
                seconds = min(self._left(), _SECONDS_AT_A_TIME)
                self.day_sets.choose(sets, self.best, seconds, self._consider, self._is_over)
                if self.points > before:
                    until = max(until, self.search.elapsed() + length / 2)

    def _anneal(self, random: np.random.Generator, seconds: float) -> None:
        swapper = Swapper(self.musts, self.best, int(random.integers(2**32)))
        began = reported = self.search.elapsed()
        while not self._is_over() and (now := self.search.elapsed()) < began + seconds:
            swapper.step(_HOT * (_COLD / _HOT) ** ((now - began) / seconds))
            if swapper.points > self.points and now > reported + _SECONDS_BETWEEN_REPORTS:
                self._consider(swapper.best)
                reported = now
        self._consider(swapper.best)

    def _promising(self, relaxed: Relaxed, random: np.random.Generator) -> Sets:
        """The sets nearest to their day's best, of some tutors or of more tutors on one day."""
        tutors, days = self.day_sets.shape
        is_free, order = np.zeros((tutors, days), np.bool_), random.permutation(tutors)
        if random.random() < 0.5:
            is_free[order[: random.integers(8, 30)]] = True
        else:
            is_free[order[: random.integers(30, 90)], random.integers(days)] = True
        margin, most = min(relaxed.bound - self.points, 8.0), 20 * _SETS_AT_A_TIME
        while True:
            floors = np.where(is_free, relaxed.bests - margin, np.inf)
            sets, worth = self.day_sets.find(relaxed.prices, floors, most)
            if len(worth) < most or margin < 0.1:
                losses = relaxed.bests[tuple(sets.owners.T)] - worth
                return sets.only(np.argsort(losses)[:_SETS_AT_A_TIME])
            margin /= 2
