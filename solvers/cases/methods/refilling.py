"""Dockets, and a search that empties a few panels and fills them again."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solvers.cases.compiled import dockets
from solvers.cases.methods.arrays import Arrays
from solvers.cases.parts import Dockets
from solvers.core.arrays import Floats
from solvers.core.search import Search

_MOST_EMPTIED = 4
_MOST_DISCOUNT = 0.5


class Docket(NamedTuple):
    bench: int
    picks: tuple[int, ...] = ()
    value: int = 0

    @property
    def cases(self) -> list[int]:
        return [pick // 2 for pick in self.picks]


class Filler:
    """One thread's dockets, one for each panel."""

    def __init__(self, arrays: Arrays, seed: int) -> None:
        self.arrays, self.court, self.room = arrays, arrays.court, arrays.room()
        self._random = np.random.default_rng(seed)
        self._penalties: list[int] = self.court.penalties.tolist()
        self.dockets = [Docket(bench) for bench in self.court.benches.tolist()]
        self.value = -sum(self._penalties)
        self._dearest = max(1, self.court.rates.max() * self.court.most.max())
        self._offered: int | None = None

    def best(self, bench: int, prices: Floats) -> tuple[Docket, float]:
        """With what it gains over its prices."""
        size, value, gain = dockets.best(self.court, bench, prices, self.room)
        return Docket(bench, tuple(self.room.picks[:size].tolist()), value), gain

    def take(self, chosen: Iterable[Docket]) -> None:
        """In place of its own, if these are better. They share no case."""
        dockets = [Docket(each.bench) for each in self.dockets]
        for docket in chosen:
            dockets[dockets.index(Docket(docket.bench))] = docket
        if (value := self._worth(dockets) - sum(self._penalties)) > self.value:
            self.dockets, self.value = dockets, value

    def _worth(self, dockets: Iterable[Docket]) -> int:
        return sum(each.value + sum(self._penalties[n] for n in each.cases) for each in dockets)

    def refill(self, panels: Sequence[int], prices: Floats, search: Search[Dockets]) -> None:
        """In turn, each leaving dear cases to those after it. Keeps the result unless worse."""
        free = -self.court.penalties.astype(float)
        for panel in set(range(len(self.dockets))).difference(panels):
            free[self.dockets[panel].cases] = np.inf
        # Lower prices favour the cases that belong in a good solution, and chance breaks the ties.
        discount = self._random.uniform(0, _MOST_DISCOUNT) * self._random.uniform(
            0.5, 1, len(prices)
        )
        lowered, new = (
            np.maximum(free, prices - discount * (prices - free).clip(0, self._dearest)),
            [],
        )
        for panel in panels:
            own = free if panel == panels[-1] else np.maximum(free, lowered)
            bench = self.dockets[panel].bench
            new.append(Docket(bench) if search.over() else self.best(bench, own)[0])
            free[new[-1].cases] = np.inf
        if (gain := self._worth(new) - self._worth(self.dockets[n] for n in panels)) >= 0:
            self.value += gain
            for panel, docket in zip(panels, new, strict=True):
                self.dockets[panel] = docket

    def shake(self, prices: Floats, search: Search[Dockets]) -> None:
        count = self._random.integers(1, min(_MOST_EMPTIED, len(self.dockets)) + 1)
        self.refill(self._random.permutation(len(self.dockets))[:count].tolist(), prices, search)

    def offer(self, search: Search[Dockets]) -> None:
        if self._offered is None or self.value > self._offered:
            self._offered = self.value
            search.offer(self.arrays.stretched(each.picks for each in self.dockets))
