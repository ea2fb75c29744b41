"""Rows that each take one period and one room, as numbers and prices for a search."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.ragged import integers
from solvers.core.tabled import TabledProblem
from solvers.core.tabled.tethers import Tethers
from solvers.core.timetabling.periods import Week
from solvers.core.walking import BARRED, CLASH, GAP, NOBODY


class Slotting:
    """A row without a place has the period -1, which is also the last column of its prices.

    For a fixed row, that price is a clash's.
    """

    def __init__(
        self, problem: TabledProblem[Any], blank: Sequence[Any], week: Week, rooms: Sequence[str]
    ) -> None:
        self._blank, self._week, self._rooms = blank, week, rooms
        self._tethers = tethers = Tethers(problem, type(blank[0]))
        emptied = list(map(tethers.emptied, blank))
        self.is_fixed = np.array([row.is_placed for row in emptied])
        out = np.where(self.is_fixed, CLASH, GAP + integers(map(tethers.price_of, emptied)))
        self.period_prices = np.column_stack([tethers.prices(blank, "period", week.names), out])
        self.room_prices = tethers.prices(blank, "room", rooms)

    def bar(self, closed: Iterable[Iterable[int]], suits: Any = True) -> Integers:
        """Rule out each row's closed periods and unsuitable rooms, unless it is fixed.

        Returns the rows that a search can move.
        """
        for number, periods in enumerate(closed):
            if not self.is_fixed[number]:
                self.period_prices[number, list(periods)] = BARRED
        self.room_prices = np.where(self.is_fixed[:, None] | suits, self.room_prices, BARRED)
        worst = np.maximum(self.period_prices[:, :NOBODY].min(1), self.room_prices.min(1))
        return np.flatnonzero(~self.is_fixed & (worst < BARRED))

    def places(self, rows: Sequence[Any]) -> tuple[Integers, Integers]:
        """The periods and the rooms of these rows, or of none, once their pins are kept."""
        rooms = {name: number for number, name in enumerate(self._rooms)}
        pinned = [row.model_copy(update=self._tethers.pinned(row)) for row in rows or self._blank]
        return (
            integers(self._week.number[row.period] if row.is_placed else NOBODY for row in pinned),
            integers(rooms.get(row.room, 0) for row in pinned),
        )

    def rows(self, periods: Integers, rooms: Integers) -> tuple[Any, ...]:
        return tuple(
            self._tethers.emptied(row)
            if period == NOBODY
            else row.model_copy(
                update={"period": self._week.names[period], "room": self._rooms[room]}
            )
            for row, period, room in zip(self._blank, periods.tolist(), rooms.tolist(), strict=True)
        )
