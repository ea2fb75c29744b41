"""All that passes between the centre and a ward. Rides are numbered, and nobody is named."""

from typing import NamedTuple

from solvers.ward.problem.fields import MOST_WEIGHT

# At this price a ward gives up anything but a Must.
FIRM = MOST_WEIGHT


class Toll(NamedTuple):
    """What each of a ward's nurses on a ride costs, beyond those who go free."""

    ride: int
    free: int
    price: float


class Request(NamedTuple):
    """Asks a ward for its best roster under these tolls, of which a ride has at most two."""

    ward: str
    # The round of the offer to begin from, or None to begin from its own draft.
    start: int | None = None
    tolls: tuple[Toll, ...] = ()


class Offer(NamedTuple):
    """A roster that a ward could work. Its cost leaves the tolls out."""

    heads: tuple[int, ...]
    broken: int
    cost: int


class Round(NamedTuple):
    asked: tuple[str, ...]
    # The nurses without a seat and the cost: for the latest offers, then the best combination.
    excess: int
    cost: int
    best_excess: int
    best_cost: int
