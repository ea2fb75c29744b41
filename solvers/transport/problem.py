"""Several wards over the same days, and the rosters that they are given."""

from datetime import date, timedelta
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from solvers.core import limits
from solvers.core.tabled import KEY, Decision, Name, Refers, Row, TabledProblem, Tables
from solvers.core.validation import PartError
from solvers.core.values import Date, Number, Whole
from solvers.transport.fleet import Fleet, Limit, Occasion, Ride, occasions
from solvers.ward.problem.fields import without

MOST_WARDS = 100
MOST_CELLS = 100_000

Cost = Annotated[Whole, Field(ge=0, le=1000)]
Heads = Annotated[Whole, Field(ge=0, le=999)]
InARow = Annotated[Whole, Field(ge=1, le=14)]


class Period(Row):
    """The days that are rostered."""

    first_day: Date
    """The first of them."""
    days: Annotated[Whole, Field(ge=1, le=366)] = 7
    """How many there are."""


class Nurse(Row):
    """Who works in each ward, and where they live."""

    nurse: Annotated[Name, KEY, without("|")]
    """A name that no other nurse has."""
    ward: Name
    """The ward that rosters this nurse."""
    location: Annotated[Name | None, Refers("limits")] = None
    """Where this nurse is carried from; leave it empty for someone who needs no seat."""
    shifts_a_week: Annotated[Whole, Field(ge=0, le=7)] = 5
    """Never more from Monday to Sunday, and each one fewer has a cost."""
    never: Annotated[Name | None, Refers("shifts")] = None
    """A shift that this nurse does not work."""


class Cover(Row):
    """How many nurses each ward needs. A date outranks a weekday, and a weekday every day."""

    ward: Annotated[Name, KEY, Refers("nurses", "ward")]
    """The ward."""
    shift: Annotated[Name, KEY, Refers("shifts")]
    """The shift. A ward works only the shifts that are listed for it."""
    on: Annotated[Occasion, KEY] = ""
    """A weekday or a date; leave it empty for every day."""
    minimum: Heads
    """There must be at least this many."""
    preferred: Heads | None = None
    """Each nurse short of this many has a cost."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.preferred is not None and self.preferred < self.minimum:
            raise PartError("the preferred number is below the minimum", "preferred")
        return self


class Request(Row):
    """What nurses have asked for."""

    nurse: Annotated[Name, KEY, Refers("nurses")]
    """Who asks."""
    day: Annotated[Date, KEY]
    """The day."""
    shift: Annotated[Name | None, Refers("shifts")] = None
    """The shift that is wanted; leave it empty for a day off."""
    cost: Cost = 3
    """What refusing it costs."""
    must: bool = False
    """Whether it has to be granted, as leave does."""


class Options(Row):
    """The rules that every ward keeps, and what its wishes cost."""

    rest_hours: Annotated[Number, Field(ge=0, le=48)] = 11
    """The least rest between two shifts."""
    most_days_in_a_row: InARow = 5
    """Nobody works more days without a day off."""
    most_nights_in_a_row: InARow = 3
    """Nobody works more nights running."""
    short_cost: Cost = 10
    """For each nurse short of the preferred cover."""
    missing_shift_cost: Cost = 5
    """For each shift that a nurse's week falls short by."""
    split_weekend_cost: Cost = 4
    """For working only one day of a weekend."""
    lone_shift_cost: Cost = 2
    """For a single shift between two days off."""


class Duty(Decision):
    """What each nurse works on each day."""

    across: ClassVar[str] = "day"

    ward: Annotated[Name, KEY, Refers("nurses", "ward")]
    """The ward."""
    nurse: Annotated[Name, KEY, Refers("nurses")]
    """The nurse."""
    day: Annotated[Date, KEY]
    """The day."""
    shift: Annotated[Name | None, Refers("shifts")] = None
    """The shift; empty for a day off."""


class Rosters(Tables):
    duties: tuple[Duty, ...] = ()


class Problem(Fleet, TabledProblem[Rosters]):
    usual_change_cost: ClassVar[int] = 5

    period: Period
    nurses: Annotated[tuple[Nurse, ...], Field(min_length=1, max_length=limits.PEOPLE.most)]
    cover: Annotated[tuple[Cover, ...], Field(max_length=20_000)]
    requests: Annotated[tuple[Request, ...], Field(max_length=MOST_CELLS)] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _fits_the_period(self) -> Self:
        if len(self.staff) > MOST_WARDS:
            raise PartError(f"there may be at most {MOST_WARDS} wards", "nurses")
        if len(self.nurses) * self.period.days > MOST_CELLS:
            raise PartError(f"nurses times days may be at most {MOST_CELLS:,}", "period", "days")
        if self.dates[-1].year >= 2200:
            raise PartError("the period has to end before 2200", "period", "first_day")
        for number, request in enumerate(self.requests):
            if not self.dates[0] <= request.day <= self.dates[-1]:
                raise PartError("this is outside the period", "requests", number, "day")
        return self

    @cached_property
    def dates(self) -> list[date]:
        return [self.period.first_day + timedelta(day) for day in range(self.period.days)]

    @cached_property
    def staff(self) -> dict[str, list[Nurse]]:
        """By ward."""
        staff: dict[str, list[Nurse]] = {}
        for nurse in self.nurses:
            staff.setdefault(nurse.ward, []).append(nurse)
        return staff

    @cached_property
    def homes(self) -> dict[str, str]:
        """The location of each nurse who is carried."""
        return {nurse.nurse: nurse.location for nurse in self.nurses if nurse.location}

    @cached_property
    def rides(self) -> dict[Ride, Limit]:
        return self.rides_on(self.dates)

    @cached_property
    def needs(self) -> dict[tuple[str, str, date], Cover]:
        """The row in force for each ward, shift and day that has one."""
        stated, needs = {need.key: need for need in self.cover}, {}
        for ward, shift in dict.fromkeys((need.ward, need.shift) for need in self.cover):
            for day in self.dates:
                for on in reversed(occasions(day)):
                    if need := stated.get((ward, shift, on)):
                        needs[ward, shift, day] = need
        return needs

    def blank(self, like: Rosters | None = None) -> Rosters:
        return self._blank

    @cached_property
    def _blank(self) -> Rosters:
        nurses = (nurse for staff in self.staff.values() for nurse in staff)
        duties = (Duty(ward=n.ward, nurse=n.nurse, day=day) for n in nurses for day in self.dates)
        return Rosters(duties=tuple(duties))
