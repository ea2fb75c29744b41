"""The tables that all wards share: the shifts, and how many nurses can be carried for each."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date, time
from typing import Annotated, NamedTuple, Self

from pydantic import AfterValidator, Field, ValidationError, model_validator

from solvers.core.tabled import KEY, Name, Refers, Row, Tables
from solvers.core.validation import PartError, first_fault
from solvers.core.values import WEEKDAYS, Clock, Whole, from_text, read_date, read_weekday
from solvers.core.wording import short_date
from solvers.ward import problem as ward

# Each takes two of a ward's lines of cover in a negotiation.
MOST_ROUTES = 200


def _read_occasion(text: str) -> str:
    if text.lower() in ("", "daily"):
        return ""
    with suppress(ValueError):
        return read_weekday(text)
    return str(read_date(text))


def _a_code(code: str) -> str:
    try:
        return ward.Shift(code=code, hours=0).code
    except ValidationError as error:
        raise ValueError(first_fault(error)[1]) from None


Occasion = Annotated[str, from_text(_read_occasion)]


def occasions(day: date) -> tuple[str, ...]:
    """What a row's `on` may say to apply on this day, the strongest first."""
    return str(day), WEEKDAYS[day.weekday()], ""


class Shift(Row):
    """The shifts that the wards work. One that runs past midnight is a night."""

    shift: Annotated[Name, KEY, AfterValidator(_a_code)]
    """A short code, such as E."""
    start: Clock
    """When it begins."""
    end: Clock
    """When it ends."""


class Limit(Row):
    """How many nurses can be carried, from all wards together. The most specific row applies."""

    location: Annotated[Name, KEY]
    """A town, district or route."""
    shift: Annotated[Name | None, KEY, Refers("shifts")] = None
    """The shift; leave it empty for each of them."""
    on: Annotated[Occasion, KEY] = ""
    """A weekday or a date; leave it empty for every day."""
    seats: Annotated[Whole, Field(ge=0, le=999)]
    """The most nurses who can be carried."""


class Ride(NamedTuple):
    """The vehicles for one location, shift and day."""

    location: str
    shift: str
    day: date
    seats: int

    def __str__(self) -> str:
        return f"{self.location} for {self.shift} on {short_date(self.day)}"


class Fleet(Tables):
    shifts: Annotated[tuple[Shift, ...], Field(min_length=1, max_length=20)] = (
        Shift(shift="E", start=time(7), end=time(15)),
        Shift(shift="L", start=time(15), end=time(23)),
        Shift(shift="N", start=time(23), end=time(7)),
    )
    limits: Annotated[tuple[Limit, ...], Field(max_length=20_000)]

    @model_validator(mode="after")
    def _has_few_enough_routes(self) -> Self:
        if len(self.locations) * len(self.shifts) > MOST_ROUTES:
            raise PartError(f"locations times shifts may be at most {MOST_ROUTES}", "limits")
        return self

    @property
    def locations(self) -> list[str]:
        return list(dict.fromkeys(limit.location for limit in self.limits))

    def rides_on(self, days: Iterable[date]) -> dict[Ride, Limit]:
        """Those that have a limit, each with the row that sets it."""
        stated, rides = {limit.key: limit for limit in self.limits}, {}
        locations = self.locations
        for day in days:
            for location in locations:
                for code in (each.shift for each in self.shifts):
                    keys = ((location, s, on) for on in occasions(day) for s in (code, None))
                    if limit := next((stated[key] for key in keys if key in stated), None):
                        rides[Ride(location, code, day, limit.seats)] = limit
        return rides
