"""From slots and venues to the rows of a fixture list, with their dates."""

from datetime import date
from typing import Any

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import seeded
from solvers.core.ragged import integers, zeros
from solvers.core.tabled.tethers import Tethers
from solvers.core.walking import BARRED, NOBODY
from solvers.league.compiled import dating
from solvers.league.days import SERIES_GAMES, Spell, days_from
from solvers.league.parts import Fixture, Fixtures
from solvers.league.problem import Problem

# A first day and a number of games.
Pattern = tuple[date | None, int | None]

_MOVES_A_SERIES = 2000


def _patterns(spell: Spell, is_series: bool) -> list[Pattern]:
    """All that a slot allows. The usual one comes first."""
    if not is_series:
        return [(day, games) for day in (*spell.days, None) for games in (None, 1)]
    runs = (days_from(first, games) for first in spell.days for games in SERIES_GAMES)
    fitting = [days for days in runs if set(spell.needed) <= set(days) <= set(spell.days)]
    return [(days[0], len(days)) for days in sorted(fitting, key=lambda days: days != spell.usual)]


class Dating:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._rows = problem, problem.blank().fixtures
        self._tethers = Tethers(problem, Fixture)
        self._patterns = [_patterns(spell, problem.options.series) for spell in problem.spells]
        self._widest = max(map(len, self._patterns))
        # Where the slots have no dates, a game may have any, and so keeps the draft's.
        self._free_dates = {
            each.row.key: each.value
            for each in problem.anchors
            if each.column == "date" and not problem.options.first_day
        }

    def prices(self, game: int, slot: int) -> list[int]:
        """By pattern, what pins and changes make it cost."""
        price, row = self._tethers.price, self._rows[game]
        own = [
            price(row, "date", day or self._free_dates.get(row.key)) + price(row, "games", games)
            for day, games in self._patterns[slot]
        ]
        return [min(BARRED, each) for each in own] + [BARRED] * (self._widest - len(own))

    def fixtures(self, slots: Integers, turned: Integers) -> Fixtures:
        placed = np.flatnonzero(slots != NOBODY)
        prices = integers(self.prices(game, slots[game]) for game in placed.tolist())
        prices = prices.reshape(-1, self._widest)
        chosen = prices.argmin(axis=1)
        if self._problem.options.series and len(placed) == len(slots):
            calendar = self._calendar(placed, slots, turned, prices)
            faults = zeros(len(self._problem.teams))
            dating.choose(calendar, chosen, faults, seeded(0), _MOVES_A_SERIES * len(placed))
        cells: list[dict[str, Any]] = [{} for _ in self._rows]
        for game, pattern in zip(placed, chosen, strict=True):
            row, slot = self._rows[game], int(slots[game])
            venues = [row.opponent] if turned[game] else [row.team, None]
            venue = venues[self._tethers.prices([row], "venue", venues).argmin()]
            day, games = self._patterns[slot][pattern]
            day = day or self._free_dates.get(row.key)
            cells[game] = {"slot": slot + 1, "venue": venue, "date": day, "games": games}
        rows = zip(self._rows, cells, strict=True)
        filled = (row.model_copy(update=own | self._tethers.pinned(row)) for row, own in rows)
        return Fixtures(fixtures=tuple(filled))

    def _calendar(
        self, placed: Integers, slots: Integers, turned: Integers, prices: Integers
    ) -> dating.Calendar:
        problem, series = self._problem, zeros(len(placed), 3)
        playing = zeros(len(problem.teams), problem.slot_count) + NOBODY
        for number, game in enumerate(placed):
            teams = problem.games[game][1:3]
            series[number] = *(teams[::-1] if turned[game] else teams), slots[game]
            playing[teams, slots[game]] = number
        patterns = zeros(problem.slot_count, self._widest, 2)
        for slot, own in enumerate(self._patterns):
            patterns[slot, : len(own)] = integers((n and n.toordinal(), games) for n, games in own)
        half = (problem.options.season_games or 0) // 2
        return dating.Calendar(playing, series, patterns, prices, half, problem.options.longest_run)
