"""The central agent, as a state that takes offers and gives requests.

It has no clock and does no solving for a ward. Stored as JSON between rounds, it goes on alike.
"""

from collections.abc import Mapping, Sequence
from random import Random
from typing import Annotated, Self

from pydantic import BaseModel, Field

from solvers.transport.fleet import Ride
from solvers.transport.negotiation.enumerating import Enumerating
from solvers.transport.negotiation.improving import Improving
from solvers.transport.negotiation.ledger import Ledger
from solvers.transport.negotiation.messages import Offer, Request, Round
from solvers.transport.negotiation.pricing import Pricing

Protocol = Pricing | Improving | Enumerating
PROTOCOLS: dict[str, type[Protocol]] = {
    "auto": Pricing,
    "improve": Improving,
    "enumerate": Enumerating,
}
# Turns are cut short where the time would not allow each ward this many.
_FEWEST_LAPS = 12


class Centre(BaseModel):
    protocol: Annotated[Protocol, Field(discriminator="name")]
    ledger: Ledger
    # How many wards can be solved side by side.
    at_once: int
    seed: int
    # What is being waited for. With none, the negotiation is over.
    requests: list[Request]
    rounds: list[Round] = []

    @classmethod
    def open(
        cls, protocol: str, wards: Sequence[str], rides: Sequence[Ride], at_once: int, seed: int
    ) -> Self:
        """First, each ward plans by itself."""
        locations = [*dict.fromkeys(ride.location for ride in rides)]
        ledger = Ledger(
            seats=tuple(ride.seats for ride in rides),
            places=tuple(locations.index(ride.location) for ride in rides),
            offers={ward: {} for ward in wards},
        )
        return cls(
            protocol=PROTOCOLS[protocol](),
            ledger=ledger,
            at_once=at_once,
            seed=seed,
            requests=[Request(ward) for ward in wards],
        )

    @property
    def round(self) -> int:
        """The number of the one under way."""
        return len(self.rounds) + 1

    def longest_turn(self, seconds: float) -> float:
        """In a negotiation of so many seconds."""
        wards = len(self.ledger.offers)
        return seconds * min(self.at_once, wards) / wards / _FEWEST_LAPS

    def hear(self, offers: Mapping[str, Offer], spent: float = 0) -> None:
        """End a round with its answers, and begin the next. `spent` is a share of the time."""
        ledger = self.ledger
        ledger.spent = spent
        ledger.enter(self.round, offers)
        if silent := [ward for ward in ledger.offers if ward not in ledger.latest]:
            self.requests = [Request(ward) for ward in silent]
        elif ledger.offers:
            random = Random(f"{self.seed} {self.round}")
            self.requests = self.protocol.ask(ledger, self.at_once, random)
        figures = *ledger.rank(ledger.latest)[1:], *ledger.rank(ledger.best)[1:]
        self.rounds.append(Round(tuple(offers), *figures))

    def forget(self, ward: str) -> None:
        """It has left, and the others go on without it."""
        ledger = self.ledger
        del ledger.offers[ward]
        for choice in (ledger.latest, ledger.best):
            choice.pop(ward, None)
        self.requests = [each for each in self.requests if each.ward != ward]
        self.protocol = type(self.protocol)()
