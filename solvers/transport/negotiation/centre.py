"""The central agent, as a state that takes offers and gives requests.

It has no clock and does no solving for a ward. Stored as JSON between rounds, it goes on alike.
"""

from collections.abc import Iterable, Mapping, Sequence
from random import Random
from typing import Annotated, Self

from pydantic import BaseModel, Field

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
        cls, protocol: str, wards: Sequence[str], seats: Iterable[int], at_once: int, seed: int
    ) -> Self:
        """First, each ward plans by itself."""
        return cls(
            protocol=PROTOCOLS[protocol](),
            ledger=Ledger(seats=tuple(seats), offers={ward: {} for ward in wards}),
            at_once=at_once,
            seed=seed,
            requests=[Request(ward) for ward in wards],
        )

    @property
    def round(self) -> int:
        """The number of the one under way."""
        return len(self.rounds) + 1

    def hear(self, offers: Mapping[str, Offer]) -> None:
        """End a round with an answer to each of its requests, and begin the next."""
        ledger = self.ledger
        ledger.enter(self.round, offers)
        if silent := [ward for ward in ledger.offers if ward not in ledger.latest]:
            self.requests = [Request(ward) for ward in silent]
        elif ledger.offers:
            random = Random(f"{self.seed} {self.round}")
            self.requests = self.protocol.ask(ledger, self.at_once, random)
        figures = *ledger.rank(ledger.latest)[1:], *ledger.rank(ledger.best)[1:]
        self.rounds.append(Round(tuple(offers), *figures))

    def forget(self, ward: str, *, leaves: bool = False) -> None:
        """Its offers no longer stand. Unless it leaves, it plans afresh in the next round."""
        ledger = self.ledger
        ledger.offers[ward] = {}
        for by_ward in (ledger.latest, ledger.best, *[ledger.offers] * leaves):
            by_ward.pop(ward, None)  # type: ignore[attr-defined]
        self.requests = [each for each in self.requests if each.ward != ward]
        self.protocol = type(self.protocol)()
