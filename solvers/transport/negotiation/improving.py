"""Meisels and Kaplansky's second protocol: agents wait, and improve their rosters on request."""

from random import Random
from typing import ClassVar, Literal
from zlib import crc32

import numpy as np
from pydantic import BaseModel

from solvers.transport.negotiation.ledger import Ledger
from solvers.transport.negotiation.messages import FIRM, Request, Toll

_FIRST_PENALTY = 4


class Improving(BaseModel):
    """It ends once every limit is met.

    Against cycles, no ward is asked twice before the others have been, and overloaded rides
    weigh double whenever the loads repeat or a whole lap of wards has not lessened the excess.
    """

    name: Literal["improve"] = "improve"
    ward_method: ClassVar[str] = "anneal"

    # By ride, what a nurse without a seat costs.
    penalties: list[int] = []
    # The wards asked in this lap, and the excess when it began.
    asked: list[str] = []
    excess_before: int | None = None
    # Digests of the loads that have been seen.
    seen: list[int] = []

    def ask(self, ledger: Ledger, at_once: int, random: Random) -> list[Request]:
        overload = np.maximum(0, ledger.overload(ledger.latest))
        if not overload.any():
            return []
        penalties = np.array(self.penalties or [_FIRST_PENALTY] * len(overload))
        heads = {ward: ledger.heads(ward, ledger.latest) for ward in ledger.offers}
        blame = {ward: int(np.minimum(heads[ward], overload) @ penalties) for ward in heads}
        involved = sorted(filter(blame.get, blame), key=lambda ward: -blame[ward])
        digest = crc32(np.array([*heads.values()]).tobytes())
        is_cycling = digest in self.seen
        if set(involved) <= set(self.asked):
            excess = int(overload.sum())
            is_stuck = self.excess_before is not None and excess >= self.excess_before
            if is_stuck and penalties[overload > 0].min() >= FIRM:
                return []
            is_cycling |= is_stuck
            self.asked, self.excess_before = [], excess
        if is_cycling:
            penalties[overload > 0] *= 2
        self.penalties = np.minimum(penalties, FIRM).tolist()
        self.seen.append(digest)
        wards = [ward for ward in involved if ward not in self.asked][:at_once]
        self.asked += wards
        ledger.keep_only([ledger.latest, ledger.best])
        return [self._request(ledger, ward) for ward in wards]

    def _request(self, ledger: Ledger, ward: str) -> Request:
        room = ledger.room(ward, ledger.latest).tolist()
        tolls = map(Toll, range(len(room)), room, self.penalties)
        return Request(ward, ledger.latest[ward], tuple(tolls))
