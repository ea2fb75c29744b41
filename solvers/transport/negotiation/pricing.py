"""Prices for the seats on crowded rides, with quotas that harden until every limit is met."""

import os
from random import Random
from typing import ClassVar, Literal

import numpy as np
from pydantic import BaseModel

from solvers.transport.negotiation.ledger import Ledger, Rank
from solvers.transport.negotiation.messages import FIRM, Request, Toll

_FIRST_MARGIN = float(os.environ.get("M", 0.2))
_STEP = float(os.environ.get("S", 1.0))
_GROWTH = float(os.environ.get("G", 1.3))
_SOFTEN = float(os.environ.get("F", 0.5))
_MOST_FRUITLESS = 8


class Pricing(BaseModel):
    """An augmented Lagrangian, on which the wards take turns.

    A seat that the other wards leave costs its ride's price less a margin, and one more costs
    the price plus the margin. Prices follow the overload, and the margins of overloaded rides
    grow. Once all fit, prices fall away for a lap, so that spare seats are taken up. Then the
    margins soften and it begins again, until several such passes have gained nothing.
    """

    name: Literal["auto"] = "auto"
    ward_method: ClassVar[str] = os.environ.get("W", "columns")

    prices: list[float] = []
    margins: list[float] = []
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
        if not self.waiting and not self._begin_lap(ledger, random):
            return []
        wards, self.waiting = self.waiting[:at_once], self.waiting[at_once:]
        return [self._request(ledger, ward, wards, random) for ward in wards]

    def _begin_lap(self, ledger: Ledger, random: Random) -> bool:
        overload = ledger.overload(ledger.latest)
        prices, margins = np.array(self.prices), np.array(self.margins)
        if self.is_settling:
            best = ledger.rank(ledger.best)
            self.fruitless = self.fruitless + 1 if best == self.best_before else 0
            self.best_before, self.is_settling = best, False
            margins[:] = _FIRST_MARGIN
            prices *= _SOFTEN
        elif (margins[overload > 0] >= FIRM).all():
            self.is_settling = True
        else:
            prices += _STEP * margins * np.clip(overload, -2, 2)
            margins[overload > 0] *= _GROWTH
            margins *= float(os.environ.get("A", 1.05))
        self.prices = prices.clip(0, FIRM).tolist()
        self.margins = margins.clip(0, FIRM).tolist()
        self.waiting = random.sample([*ledger.offers], len(ledger.offers))
        return self.fruitless < _MOST_FRUITLESS

    def _request(self, ledger: Ledger, ward: str, asked: list[str], random: Random) -> Request:
        # Wards that are asked together share the spare seats and the overload.
        overload = ledger.overload(ledger.latest)
        turn = (asked.index(ward) + np.arange(len(overload)) + max(ledger.latest.values())) % len(asked)
        room = np.maximum(0, ledger.heads(ward, ledger.latest) + (turn - overload) // len(asked))
        tolls = []
        for ride, (price, margin) in enumerate(zip(self.prices, self.margins, strict=True)):
            low, high = max(0, price - margin), price + margin
            if self.is_settling:
                low, high = 0, high + 10
            tolls += [Toll(ride, 0, low), Toll(ride, int(room[ride]), high - low)]
        return Request(ward, ledger.latest[ward], tuple(toll for toll in tolls if toll.price))
