"""The rows of a court's tables, and of its dockets."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from solvers.core.tabled import KEY, Decision, Name, Names, Refers, Row, Tables
from solvers.core.validation import PartError
from solvers.core.values import Number, Whole

MOST_DAYS = 5000

Days = Annotated[Whole, Field(ge=0, le=MOST_DAYS)]
Rate = Annotated[Whole, Field(ge=0, le=100_000)]
Share = Annotated[Number, Field(ge=0, le=1)]


class Case(Row):
    """The cases that wait to be heard."""

    case: Annotated[Name, KEY]
    """Its name or number."""
    rate: Rate
    """The effectiveness of each day that is spent on it."""
    min_days: Days
    """The fewest days in which it can be decided."""
    max_days: Days
    """The most that may be spent on it."""
    type: Name | None = None
    """Its field of law, such as Family. Any panel can hear a case without one."""
    recused: Annotated[Names, Refers("panels")] = ()
    """The panels that may not hear it."""
    must_hear: bool = False
    """Whether it may not be left out."""
    deadline: Annotated[Days, Field(ge=1)] | None = None
    """The sitting day by whose end it has to be decided, if it is heard."""

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.max_days < self.min_days:
            raise PartError(f"this is less than its min_days, {self.min_days}", "max_days")
        return self

    @property
    def fewest_days(self) -> int:
        """No case is decided in less than one."""
        return max(1, self.min_days)


class Panel(Row):
    """The panels of judges."""

    panel: Annotated[Name, KEY]
    """Its name."""
    days: Days
    """How many days it sits."""
    expertise: Names = ()
    """The types of case that it can hear; if empty, all."""


class PanelRate(Row):
    """A panel's own rate for a type of case, in place of each such case's rate."""

    panel: Annotated[Name, KEY, Refers("panels")]
    """The panel."""
    type: Annotated[Name, KEY]
    """The type of case."""
    rate: Rate
    """The effectiveness of each day that it spends on one."""


class Options(Row):
    """The settings of the paper's two searches. The other methods have none."""

    iterations: Annotated[Whole, Field(ge=1, le=1_000_000)] = 1000
    """How many either search makes, if there is time."""
    fireflies: Annotated[Whole, Field(ge=2, le=200)] = 20
    """How many fireflies there are."""
    absorption: Annotated[Number, Field(ge=0, le=1000)] = 1
    """How quickly a firefly's light fades with distance."""
    attraction: Annotated[Number, Field(ge=0, le=10)] = 2
    """How strongly a firefly draws another that is right beside it."""
    mutation: Share = 0.2
    """The size of a firefly's random step, at first."""
    damping: Share = 0.98
    """What each iteration multiplies that by."""
    ants: Annotated[Whole, Field(ge=1, le=1000)] = 50
    """How many ants there are."""
    pheromone: Annotated[Number, Field(gt=0, le=1000)] = 10
    """How much every trail has at first."""
    pheromone_weight: Annotated[Number, Field(ge=0, le=10)] = 0.3
    """The power to which an ant raises it."""
    evaporation: Share = 0.1
    """The share of it that each iteration takes away."""


class Hearing(Decision):
    """Which panel hears each case, and for how long. It takes the earliest deadline first."""

    case: Annotated[Name, KEY, Refers("cases")]
    """The case."""
    panel: Annotated[Name, Refers("panels")] | None = None
    """Who hears it; empty if it is left out."""
    days: Days | None = None
    """How many days it gets."""


class Dockets(Tables):
    hearings: tuple[Hearing, ...] = ()
