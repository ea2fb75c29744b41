"""One thread's season."""

import numpy as np

from solvers.core import annealing as core
from solvers.core.chance import seeded
from solvers.core.ragged import zeros
from solvers.core.walking import BARRED, BEST, NOBODY
from solvers.league.compiled import annealing, chains
from solvers.league.compiled.annealing import LIGHTEST
from solvers.league.compiled.records import MUSTS, STRAIN, TOTALS, WISHES, State
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.parts import Fixtures

_PUSHES = 30_000
# A game without a slot counts as so many broken Musts.
_UNPLACED = 100


class Walk(core.Walk[Fixtures]):
    def __init__(self, arrays: Arrays, seed: int, places: Places) -> None:
        """Stands at as much of these places as does not clash."""
        self.arrays, self.league, problem = arrays, arrays.league, arrays.problem
        games, teams, slots = len(problem.games), len(problem.teams), problem.slot_count
        limits = len(self.league.limits)
        self.state = State(
            totals=zeros(TOTALS),
            random=seeded(seed),
            slots=zeros(games) + NOBODY,
            turned=arrays.prices.min(axis=2).argmin(axis=1),
            best_slots=zeros(games),
            best_turned=zeros(games),
            playing=zeros(teams, slots) + NOBODY,
            grounds=zeros(teams, slots + 2) + np.arange(teams)[:, None],
            venues=zeros(teams, slots + 2),
            counts=zeros(limits),
            weights=self.league.limits[:, 3].clip(0, 1) * LIGHTEST,
            scales=np.ones(2),
            move=zeros(games + 2, 3),
            log=zeros(4 * games, 4),
            changes=zeros(limits),
            touched=zeros(limits + 1),
            is_touched=zeros(limits),
            marks=zeros(slots + 1),
            so_far=zeros(teams, slots),
        )
        for game in np.argsort(self.league.is_movable, kind="stable"):
            self._seat(game, places[0][game], places[1][game])

    def _seat(self, game: int, slot: int, turned: int) -> None:
        state, prices, teams = self.state, self.league.prices[game], self.league.hosts[game]
        if not self.league.is_movable[game]:
            slot = prices.min(axis=0).argmin()
        if slot == NOBODY or prices[:, slot].min() >= BARRED:
            return
        if (state.playing[teams, slot] == NOBODY).all():
            state.slots[game], state.playing[teams, slot] = slot, game
            state.turned[game] = turned if prices[turned, slot] < BARRED else 1 - turned

    def fill(self) -> bool:
        """Pushes in games that have no slot, for a moment. Returns whether all have one."""
        return chains.fill(self.league, self.state, _PUSHES)

    def begin(self) -> None:
        """Once it is filled, counts what the season costs."""
        state, limits = self.state, self.league.limits
        placed = np.flatnonzero(state.slots != NOBODY)
        state.move[: len(placed)] = np.column_stack(
            [placed, state.slots[placed], state.turned[placed]]
        )
        state.slots[:] = NOBODY
        if unplaced := len(state.slots) - len(placed):
            self.allow_holes()
        short = limits[:, 0].clip(0)
        state.totals[[WISHES, MUSTS, STRAIN]] = short @ np.column_stack(
            [limits[:, 2:], state.weights]
        )
        state.totals[MUSTS] += _UNPLACED * unplaced
        annealing.enter(self.league, state, len(placed))
        state.best_slots[:], state.best_turned[:] = state.slots, state.turned
        state.totals[BEST] = self.cost

    def allow_holes(self) -> None:
        self.league = self.league._replace(has_byes=True)

    def step(self, moves: int, temperature: float) -> None:
        annealing.anneal(self.league, self.state, moves, temperature)

    def best_solution(self) -> Fixtures:
        return self.arrays.dating.fixtures(self.state.best_slots, self.state.best_turned)
