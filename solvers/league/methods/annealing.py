"""Fill the season, rid it of broken Musts, and then anneal its cost."""

from datetime import date
from functools import cache

import numpy as np

from solvers.core.annealing import Reporter, Schedule, anneal, step_all
from solvers.core.cooling import cooling, falling
from solvers.core.search import Search
from solvers.core.walking import BARRED
from solvers.league.compiled.annealing import LIGHTEST
from solvers.league.compiled.records import MUST
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.methods.walk import Walk
from solvers.league.parts import Fixtures, Options, Section, Team
from solvers.league.problem import Problem

_HOT, _COLD = 0.5, 0.1
# What a Must costs at first, in temperatures.
_FIRST_PRESSURE = 8
_BATCH = 20_000
_FIRST_MOVES_A_GAME = 1000
_FILLINGS = 50


@cache
def warm_up() -> None:
    teams, options = (
        (Team(team="A"), Team(team="B")),
        Options(first_day=date(2027, 1, 1), series=True),
    )
    arrays = Arrays(Problem(teams=teams, sections=(Section(section="A"),), options=options))
    walk = Walk(arrays, 0, arrays.places(None))
    walk.fill()
    walk.begin()
    walk.step(1, 1.0)
    walk.best_solution()


def solve(problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
    improve(Arrays(problem), search, start)


def improve(arrays: Arrays, search: Search[Fixtures], start: Fixtures | None) -> None:
    walks = Walks(arrays, search, arrays.places(start))
    walks.mend(search.remaining() / 2)
    walks.anneal()


def filled(arrays: Arrays, search: Search[Fixtures], places: Places, seed: int) -> Walk:
    walk = Walk(arrays, seed, places)
    for _ in range(_FILLINGS):
        if walk.fill() or search.over():
            break
    walk.begin()
    return walk


class Walks:
    """One for each thread."""

    def __init__(self, arrays: Arrays, search: Search[Fixtures], places: Places) -> None:
        self._arrays, self._search = arrays, search
        cheapest = arrays.prices.min(axis=(1, 2))
        for game in np.flatnonzero(cheapest == BARRED)[:1]:
            search.prove_infeasible()
            row = arrays.problem.blank().fixtures[game]
            search.notes.append(f"A pin keeps {row} out of every slot of its section.")
        search.prove_bound(int(cheapest[cheapest < BARRED].sum()))
        # A balance is counted afresh for a move, over all pairs of teams.
        work = len(arrays.limits.balances) * arrays.journey_costs.size * arrays.problem.slot_count
        self._batch = 1 + _BATCH // (1 + work // _BATCH)
        self._walks = [filled(arrays, search, places, seed) for seed in search.seeds]
        # One may go on from where another stands.
        if any(walk.league.has_byes for walk in self._walks):
            for walk in self._walks:
                walk.allow_holes()
        self._reporter = Reporter(search, self._walks)
        self._reporter.offer()

    @property
    def is_valid(self) -> bool:
        return any(walk.best_cost < MUST // 2 for walk in self._walks)

    def mend(self, seconds: float, moves: float = float("inf")) -> None:
        """Looks for any valid season, whatever it costs. A repair minds its changes throughout."""
        search, end = self._search, self._search.elapsed() + seconds
        for walk in self._walks:
            walk.state.scales[:] = _FIRST_PRESSURE / LIGHTEST, 0
        while not (self.is_valid or self._arrays.problem.change_cost or search.over()):
            if search.elapsed() > end or (moves := moves - self._batch) < 0:
                break
            step_all(search, self._walks, self._batch, 1.0)
            self._reporter.offer_if_due()
        self._reporter.offer()

    def anneal_briefly(self) -> None:
        hot, cold, batch, moves = self._schedule()
        for progress in cooling(self._search, 10 * moves, batch, self._search.remaining() / 20):
            step_all(self._search, self._walks, batch, falling(hot, cold, progress))
        self._reporter.offer()

    def anneal(self) -> None:
        anneal(self._search, self._walks, self._schedule(), self._reporter, lambda moves: None)

    def _schedule(self) -> Schedule:
        hot, cold = _temperatures(self._arrays)
        for walk in self._walks:
            walk.state.scales[:] = _FIRST_PRESSURE * hot / LIGHTEST, 1
        return Schedule(
            hot, cold, self._batch, _FIRST_MOVES_A_GAME * len(self._arrays.league.movable)
        )


def _temperatures(arrays: Arrays) -> tuple[float, float]:
    """On the scale of the journeys, or else of the dearest and the cheapest wish."""
    if journey := arrays.journey_costs.mean():
        return _HOT * max(journey, arrays.problem.change_cost), _COLD * journey
    costs = arrays.league.limits[:, 2]
    prices = arrays.prices[arrays.prices < BARRED]
    spread = prices.std() if len(prices) else 0
    felt = list(filter(None, (*set(costs), spread, arrays.problem.change_cost))) or [1]
    return _HOT * max(felt), _COLD * min(felt)
