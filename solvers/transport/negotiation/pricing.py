"""Prices for the seats on crowded rides, with quotas that harden until every limit is met."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import ClassVar, Literal

import numpy as np
from pydantic import BaseModel

from solvers.core.arrays import Floats, Integers
from solvers.transport.negotiation.ledger import Ledger, Rank
from solvers.transport.negotiation.levels import Level
from solvers.transport.negotiation.messages import FIRM, Request, Toll

_FIRST_MARGIN = 0.2
# What an overloaded ride's margin is multiplied by in each lap.
_GROWTH = 1.3
# Closing begins when the excess has stopped falling at under this share of the first one.
_NEARLY_MET = 0.1
# Or else when this share of the time has gone. It quickens from then on.
_LATE, _HASTE = 0.55, 20
_MOST_FRUITLESS = 3


class Pricing(BaseModel):
    """An augmented Lagrangian, on which the wards take turns.

    A seat that the other wards leave costs its ride's price less a margin, and one more costs the
    price plus the margin. Prices follow the overload, and the margins of overloaded rides grow.
    They start small, as the ward solver does far better with light tolls than with heavy ones.
    To close, a surcharge on every seat too many doubles with each lap. Once all fit, a cheaper lap
    fills spare seats. Then it begins again, until several such passes have gained nothing.
    """

    name: Literal["auto"] = "auto"
    ward_method: ClassVar[str] = "columns"

    # By ride, and by location.
    prices: list[float] = []
    margins: list[float] = []
    levels: list[Level] = []
    surcharge: float = 0
    # When the first lap and the latest one began.
    first_excess: int = 0
    excess: int = 0
    # The wards that have yet to be asked in this lap.
    waiting: list[str] = []
    is_settling: bool = False
    fruitless: int = 0
    best_before: Rank | None = None

    def ask(self, ledger: Ledger, at_once: int, random: Random) -> list[Request]:
        ledger.keep_only([ledger.latest, ledger.best])
        if not self.prices:
            self.prices = [0.0] * len(ledger.seats)
            self.margins = [_FIRST_MARGIN] * len(ledger.seats)
            self.levels = [Level() for _ in set(ledger.places)]
            self.first_excess = ledger.rank(ledger.latest)[1]
        if not self.waiting:
            self._begin_lap(ledger)
            if self.fruitless >= _MOST_FRUITLESS:
                return []
            self.waiting = random.sample([*ledger.offers], len(ledger.offers))
        wards, self.waiting = self.waiting[:at_once], self.waiting[at_once:]
        return [
            Request(ward, ledger.latest[ward], tuple(self._tolls(ledger, room)))
            for ward, room in zip(wards, _shared_room(ledger, wards, random), strict=True)
        ]

    def _begin_lap(self, ledger: Ledger) -> None:
        excess = ledger.rank(ledger.latest)[1]
        if self.is_settling:
            best = ledger.rank(ledger.best)
            self.fruitless = self.fruitless + 1 if best == self.best_before else 0
            self.best_before, self.is_settling, self.surcharge = best, False, 0
            self.margins = [_FIRST_MARGIN] * len(self.margins)
        elif not excess or self.surcharge >= FIRM:
            self.is_settling = True
        else:
            late = max(0, ledger.spent - _LATE)
            is_stalled = 0 < self.excess <= excess <= max(3, _NEARLY_MET * self.first_excess)
            if self.surcharge or late or is_stalled:
                least = _FIRST_MARGIN + float(np.mean(self.prices)) / 10
                self.surcharge = min(FIRM, max(least, self.surcharge) * (2 + _HASTE * late))
            self._reprice(ledger)
        self.excess = excess

    def _reprice(self, ledger: Ledger) -> None:
        overload, places = ledger.overload(ledger.latest), np.array(ledger.places)
        prices, margins = np.array(self.prices), np.array(self.margins)
        # A spare seat that costs nothing is no reason to lower the others' prices.
        felt = np.where(prices > self._margins(ledger), overload, overload.clip(0))
        for place, level in enumerate(self.levels):
            own = places == place
            mean = prices[own].mean()
            steps = np.minimum(margins[own], _FIRST_MARGIN + mean / 10) * overload[own].clip(-2, 2)
            prices[own] += steps + level.move(mean, felt[own].mean())
        margins[overload > 0] *= _GROWTH
        self.prices, self.margins = prices.clip(0, FIRM).tolist(), margins.clip(0, FIRM).tolist()

    def _margins(self, ledger: Ledger) -> Floats:
        """With their locations' leeway."""
        places = np.array(ledger.places, np.int64)
        means = np.bincount(places, self.prices) / np.bincount(places)
        leeways = means * [level.leeway for level in self.levels]
        return np.asarray(self.margins + leeways[places])

    def _tolls(self, ledger: Ledger, room: Integers) -> Iterator[Toll]:
        margins = self._margins(ledger).tolist()
        for ride, (price, margin) in enumerate(zip(self.prices, margins, strict=True)):
            within, beyond = max(0, price - margin), price + margin + self.surcharge
            if self.is_settling:
                within, beyond = 0.8 * within, 1.2 * beyond + 1
            if within:
                yield Toll(ride, 0, within)
            yield Toll(ride, int(room[ride]), beyond - within)


def _shared_room(ledger: Ledger, wards: Sequence[str], random: Random) -> Integers:
    """By ward and ride. Wards that are asked together share the spare seats and the overload."""
    room = np.array([ledger.heads(ward, ledger.latest) for ward in wards])
    for ride, overload in enumerate(ledger.overload(ledger.latest).tolist()):
        turn = random.randrange(len(wards))
        left = min(overload, int(room[:, ride].sum()))
        while left:
            turn, step = (turn + 1) % len(wards), 1 if left > 0 else -1
            if room[turn, ride] >= step:
                room[turn, ride] -= step
                left -= step
    return room
