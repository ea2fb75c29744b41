"""The few shapes that every rule is lowered to, and that every engine implements."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.core.arrays import Integers

# Positions in `Primitives.choices`.
Choices = frozenset[int]
# Days, each with the choices that work it.
Occasion = tuple[tuple[int, Choices], ...]

# One integer prices all three tiers, so that the search adds and compares them in one step.
COVER_MUST = 1 << 32
PERSONAL_MUST = 1 << 46


def price_of(weight: int | None, must: int = PERSONAL_MUST) -> int:
    return must if weight is None else weight


def tiers(price: int) -> tuple[int, int, int]:
    """A price as (personal Must, cover Must, cost), the order of `Score.rank`."""
    personal, rest = divmod(price, PERSONAL_MUST)
    return (personal, *divmod(rest, COVER_MUST))


class Choice(NamedTuple):
    """What a cell can be set to. The first choice is always the day off."""

    code: str
    role: str


class Limit(NamedTuple):
    """Charges `price` for each started `unit` outside the limits, or for the square of that."""

    least: int | None
    most: int | None
    price: int
    unit: int = 1
    squared: bool = False


class Succession(NamedTuple):
    """Charged whenever days in a row match the steps, ending on one of `last_days`."""

    # None matches any day.
    steps: tuple[Choices | None, ...]
    price: int
    last_days: frozenset[int]
    # How many steps the previous period may already have matched.
    begun: frozenset[int]


class Tally(NamedTuple):
    """Limits the sum, over some days, of an amount for the choice made."""

    days: Integers
    amounts: Integers
    limit: Limit


class OccasionCount(NamedTuple):
    """Limits how many occasions are worked. One is worked if any of its days makes its choices."""

    occasions: tuple[Occasion, ...]
    limit: Limit


class HeadCount(NamedTuple):
    """Limits how many of some people make certain choices on a day, less how many of others do."""

    day: int
    choices: Choices
    people: tuple[int, ...]
    less: tuple[int, ...]
    limits: tuple[Limit, ...]


@dataclass
class RowPrimitives:
    """All that concerns one person alone. Both arrays are by day and choice."""

    allowed: NDArray[np.bool_]
    prices: Integers
    successions: list[Succession] = field(default_factory=list)
    tallies: list[Tally] = field(default_factory=list)
    occasion_counts: list[OccasionCount] = field(default_factory=list)


@dataclass
class Primitives:
    days: int
    choices: list[Choice]
    rows: list[RowPrimitives]
    head_counts: list[HeadCount]
