"""Meisels and Kaplansky's first protocol: agents list rosters, and the centre combines them."""

from pkgutil import resolve_name
from random import Random
from typing import ClassVar, Literal

from pydantic import BaseModel

from solvers.transport.negotiation.ledger import Ledger
from solvers.transport.negotiation.messages import FIRM, Request, Toll

# By ride, the most nurses that a roster may put on it.
Caps = dict[int, int]


class Branch(BaseModel):
    """An offer that was made under some caps, and the rides on which it has yet to be undercut."""

    caps: Caps
    offer: int
    untried: list[int]
    is_new: bool = True


class Enumerating(BaseModel):
    """Each ward goes depth first through its head counts, until some combination fits.

    A roster is worth listing only if it puts fewer on some ride than an earlier one did. Every
    such ride is tried, but by a timed solve, which can miss a roster that exists.
    """

    name: Literal["enumerate"] = "enumerate"
    ward_method: ClassVar[str] = "auto"

    # By ward: the branches that lead to where it stands, and the caps that it is answering.
    paths: dict[str, list[Branch]] = {}
    answering: dict[str, Caps] = {}

    def ask(self, ledger: Ledger, at_once: int, random: Random) -> list[Request]:
        if not self.paths:
            self.paths = {ward: [] for ward in ledger.offers}
            self.answering = {ward: {} for ward in ledger.offers}
        for ward, caps in self.answering.items():
            self._grow(ledger, ward, caps)
        # By name, so that a process which only shows a negotiation loads no engine.
        ledger.consider(resolve_name("solvers.transport.negotiation.combining:combine")(ledger))
        crowded = {ride for ride, over in enumerate(ledger.overload(ledger.best)) if over > 0}
        self.answering = {}
        requests = (self._request(ledger, ward, crowded, random) for ward in self.paths)
        return list(filter(None, requests)) if crowded else []

    def _grow(self, ledger: Ledger, ward: str, caps: Caps) -> None:
        number = ledger.latest[ward]
        heads = ledger.offers[ward][number].heads
        if all(heads[ride] <= most for ride, most in caps.items()):
            used = [ride for ride, count in enumerate(heads) if count]
            self.paths[ward].append(Branch(caps=caps, offer=number, untried=used))

    def _request(
        self, ledger: Ledger, ward: str, crowded: set[int], random: Random
    ) -> Request | None:
        path = self.paths[ward]
        while path and not path[-1].untried:
            path.pop()
        if not path:
            return None
        branch = path[-1]
        urgent = [ride for ride in branch.untried if ride in crowded]
        if branch.is_new and len(urgent) > 2:
            # A leap down the tree, which strikes nothing off.
            rides = random.sample(urgent, max(2, len(urgent) // len(self.paths)))
        else:
            rides = [random.choice(urgent or branch.untried)]
            branch.untried.remove(rides[0])
        branch.is_new = False
        heads = ledger.offers[ward][branch.offer].heads
        caps = self.answering[ward] = branch.caps | {ride: heads[ride] - 1 for ride in rides}
        return Request(ward, branch.offer, tuple(Toll(*cap, FIRM) for cap in caps.items()))
