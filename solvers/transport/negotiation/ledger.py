"""The offers that the centre holds, and its best combination of them."""

from collections.abc import Iterable, Mapping

import numpy as np
from pydantic import BaseModel

from solvers.core.arrays import Integers
from solvers.transport.negotiation.messages import Offer

# For each ward, the round of one of its offers.
Choice = dict[str, int]
# Broken Musts, nurses without a seat, and cost.
Rank = tuple[int, int, int]


class Ledger(BaseModel):
    # By ride: its seats, and the number of its location.
    seats: tuple[int, ...]
    places: tuple[int, ...]
    # By ward and round.
    offers: dict[str, dict[int, Offer]]
    latest: Choice = {}
    best: Choice = {}
    # The share of the time that has gone.
    spent: float = 0

    def heads(self, ward: str, choice: Mapping[str, int]) -> Integers:
        return np.array(self.offers[ward][choice[ward]].heads, np.int64)

    def overload(self, choice: Mapping[str, int]) -> Integers:
        """By ride. It is negative where seats are spare."""
        return sum((self.heads(ward, choice) for ward in choice), -np.array(self.seats, np.int64))

    def room(self, ward: str, choice: Mapping[str, int]) -> Integers:
        """The seats that the other wards leave."""
        return (self.heads(ward, choice) - self.overload(choice)).clip(0)

    def rank(self, choice: Mapping[str, int]) -> Rank:
        offers = [self.offers[ward][number] for ward, number in choice.items()]
        excess = int(np.maximum(0, self.overload(choice)).sum())
        return sum(each.broken for each in offers), excess, sum(each.cost for each in offers)

    def consider(self, choice: Choice) -> None:
        if self.best.keys() != choice.keys() or self.rank(choice) <= self.rank(self.best):
            self.best = dict(choice)

    def enter(self, number: int, offers: Mapping[str, Offer]) -> None:
        """Each new offer is also tried by itself in the best combination."""
        for ward, offer in offers.items():
            self.offers[ward][number] = offer
            self.latest[ward] = number
        self.consider(self.latest)
        for ward in offers:
            self.consider(self.best | {ward: number})

    def keep_only(self, choices: Iterable[Choice]) -> None:
        kept = {each for choice in choices for each in choice.items()}
        for ward, offers in self.offers.items():
            self.offers[ward] = {n: offer for n, offer in offers.items() if (ward, n) in kept}
