"""The rows of a shift design problem, and of the design that solves it."""

from datetime import time
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from solvers.core.tabled import KEY, Decision, Name, Row, Tables
from solvers.core.validation import PartError
from solvers.core.values import LOWER_CASE, Clock, Number, Whole, from_text, read_whole

DAY = 24 * 60
DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
MOST_NEEDED = 5000

Hours = Annotated[Number, Field(gt=0, le=24)]
Duties = Annotated[Number, Field(ge=0, le=7)]
Needed = Annotated[Whole, Field(ge=0, le=MOST_NEEDED)]
MinuteCost = Annotated[Whole, Field(ge=0, le=1000)]
Cost = Annotated[Whole, Field(ge=0, le=1_000_000)]
YesOrNo = Annotated[bool, LOWER_CASE]
# Nobody is an empty cell, so that a repair never counts 0 against empty as a change.
Workers = Annotated[
    Annotated[Whole, Field(ge=0, le=1_000_000)] | None, AfterValidator(lambda count: count or None)
]


def minute_of(clock: time) -> int:
    return 60 * clock.hour + clock.minute


def clock_at(minute: int) -> time:
    return time(*divmod(minute % DAY, 60))


def minutes_between(start: time, end: time) -> int:
    """An end that is not after the start is on the next day."""
    return (minute_of(end) - minute_of(start)) % DAY or DAY


class ShiftType(Row):
    """The shifts that may be used: when each type may start, and how long it may last."""

    shift_type: Annotated[Name, KEY]
    """Its name, such as Morning."""
    earliest_start: Clock
    """The earliest time at which it may start."""
    latest_start: Clock
    """The latest time at which it may start, which may be past midnight."""
    least_hours: Hours
    """Its shortest length, such as 7.5 for seven and a half hours."""
    most_hours: Hours
    """Its longest length."""
    code: Annotated[Name, Field(max_length=6)] | None = None
    """The letters that begin its shifts' names, as M does in M1; if empty, its initial."""

    @model_validator(mode="after")
    def _lengths_are_in_order(self) -> Self:
        if self.most_hours < self.least_hours:
            raise PartError("must be no less than the least hours", "most_hours")
        return self

    @property
    def prefix(self) -> str:
        letters = self.code or self.shift_type[0].upper()
        return letters + "-" * letters[-1].isdigit()

    def has_named(self, shift: str) -> bool:
        return shift.rstrip("0123456789") == self.prefix

    def starts(self, step: int) -> list[int]:
        """In minutes after midnight."""
        first = minute_of(self.earliest_start)
        last = first + (minute_of(self.latest_start) - first) % DAY
        return [minute % DAY for minute in range(first + -first % step, last + 1, step)]

    def lengths(self, step: int) -> list[int]:
        """In minutes."""
        least, most = 60 * self.least_hours, 60 * self.most_hours
        return [minutes for minutes in range(step, DAY + 1, step) if least <= minutes <= most]


class Demand(Row):
    """How many workers should be present, in a week that repeats. Rows that overlap add up."""

    start: Clock
    """When this part of the day begins."""
    end: Clock
    """When it ends; past midnight it runs into the next day, and Sunday's into Monday."""
    mon: Needed = 0
    """The workers needed when it begins on a Monday."""
    tue: Needed = 0
    """The workers needed when it begins on a Tuesday."""
    wed: Needed = 0
    """The workers needed when it begins on a Wednesday."""
    thu: Needed = 0
    """The workers needed when it begins on a Thursday."""
    fri: Needed = 0
    """The workers needed when it begins on a Friday."""
    sat: Needed = 0
    """The workers needed when it begins on a Saturday."""
    sun: Needed = 0
    """The workers needed when it begins on a Sunday."""

    @property
    def workers(self) -> tuple[int, ...]:
        return tuple(getattr(self, day) for day in DAYS)


class Options(Row):
    """What makes a design good. At the usual costs, 60 stands for one worker-hour a week."""

    slot_minutes: Annotated[Literal[15, 30, 60], from_text(read_whole)] = 15
    """Shifts start and end on multiples of this many minutes."""
    over_cost: MinuteCost = 1
    """The cost of each minute of each worker too many."""
    under_cost: MinuteCost = 1
    """The cost of each minute of each worker too few."""
    shift_cost: Cost = 120
    """The cost of each different shift in use; raise it to get fewer."""
    variation_cost: Cost = 30
    """The cost of each day from Monday to Friday without a shift that another of them has."""
    duty_cost: Cost = 30
    """The cost of each duty by which the whole staff's week misses the limits on duties."""
    least_duties: Duties = 4
    """The fewest times a week that the average worker should come to work."""
    most_duties: Duties = 5
    """The most times a week that the average worker should come to work."""
    weekly_hours: Annotated[Number, Field(ge=10, le=168)] = 40
    """A worker's hours a week, from which the size of the staff is worked out."""
    most_shifts: Annotated[Whole, Field(ge=1, le=500)] | None = None
    """A Must: no more different shifts than this."""
    allow_under: YesOrNo = True
    """With no, it is a Must that there are never too few workers."""
    allow_over: YesOrNo = True
    """With no, it is a Must that there are never too many workers."""

    @model_validator(mode="after")
    def _duties_are_in_order(self) -> Self:
        if self.most_duties < self.least_duties:
            raise PartError("must be no less than the least duties", "most_duties")
        return self


class Shift(Decision):
    """The shifts, and the workers on each. A shift that nobody works is not in use."""

    shift: Annotated[Name, KEY]
    """Its short name, such as M1."""
    start: Clock | None = None
    """When it begins."""
    end: Clock | None = None
    """When it ends, which may be on the next day."""
    mon: Workers = None
    """The workers who begin it on Monday."""
    tue: Workers = None
    """The workers who begin it on Tuesday."""
    wed: Workers = None
    """The workers who begin it on Wednesday."""
    thu: Workers = None
    """The workers who begin it on Thursday."""
    fri: Workers = None
    """The workers who begin it on Friday."""
    sat: Workers = None
    """The workers who begin it on Saturday."""
    sun: Workers = None
    """The workers who begin it on Sunday."""

    @property
    def workers(self) -> tuple[int, ...]:
        return tuple(getattr(self, day) or 0 for day in DAYS)

    @property
    def has_pinned_workers(self) -> bool:
        return any(getattr(self, day) for day in DAYS if day in self.pinned)

    @property
    def filled(self) -> list[str]:
        return [column for column in self.decided() if getattr(self, column) is not None]


class Design(Tables):
    shifts: Annotated[tuple[Shift, ...], Field(max_length=2000)] = ()
