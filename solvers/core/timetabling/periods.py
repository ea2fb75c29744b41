"""A week of numbered periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Annotated, Any

from pydantic import Field

from solvers.core.tabled import KEY, Name, Names, Refers, Row
from solvers.core.validation import PartError
from solvers.core.values import WEEKDAYS, Whole

MOST_DAYS = 14
MOST_PERIODS = 300
MOST_HEADS = 100_000

Cost = Annotated[Whole, Field(ge=0, le=1000)]
Heads = Annotated[Whole, Field(ge=0, le=MOST_HEADS)]
Periods = Annotated[Names, Refers("periods")]
Days = Annotated[Names, Refers("periods", "day")]
PeriodName = Annotated[Name | None, Refers("periods")]
RoomName = Annotated[Name | None, Refers("rooms")]


class Period(Row):
    """The periods of the week, in their order."""

    period: Annotated[Name, KEY]
    """Its name, such as Mon 1."""
    day: Name
    """Its day. The periods of a day stand together."""


class Teacher(Row):
    """Who teaches, and when they cannot. Everyone whom another table names is listed here."""

    teacher: Annotated[Name, KEY]
    """Their name."""
    cannot: Periods = ()
    """The periods in which they cannot teach."""
    days_off: Days = ()
    """The days on which they cannot teach at all."""


class Week:
    """Periods are numbered through the week, from 0."""

    def __init__(self, periods: Sequence[Period], longest: int = MOST_PERIODS) -> None:
        self.names = [row.period for row in periods]
        self.number = {name: number for number, name in enumerate(self.names)}
        days: dict[str, list[int]] = defaultdict(list)
        for number, row in enumerate(periods):
            if row.day in days and periods[number - 1].day != row.day:
                raise PartError(
                    "the periods of a day have to stand together", "periods", number, "day"
                )
            if spelt := [day for day in days if day != row.day and day.lower() == row.day.lower()]:
                raise PartError(
                    f"an earlier row spells this '{spelt[0]}'", "periods", number, "day"
                )
            days[row.day].append(number)
            if len(days[row.day]) > longest or len(days) > MOST_DAYS:
                cause = f"there may be {MOST_DAYS} days of {longest} periods"
                raise PartError(cause, "periods", number, "day")
        self.days = dict(days)
        # By period: the number of its day, and its place in that day.
        self.day_of = [day for day, periods in enumerate(days.values()) for _ in periods]
        self.place_of = [place for periods in days.values() for place in range(len(periods))]

    def __len__(self) -> int:
        return len(self.names)

    def among(self, periods: Iterable[str] = (), days: Iterable[str] = ()) -> set[int]:
        return {self.number[name] for name in periods}.union(*(self.days[day] for day in days))

    def closed_to(
        self, rows: Mapping[str, Any], teachers: Iterable[Teacher]
    ) -> dict[str, set[int]]:
        """By name, the periods in which a row `cannot`, or its `teacher` cannot."""
        away = {row.teacher: self.among(row.cannot, row.days_off) for row in teachers}
        return {n: self.among(row.cannot) | away.get(row.teacher, set()) for n, row in rows.items()}

    def neighbours(self, period: int) -> list[int]:
        beside = (period - 1, period + 1)
        return [n for n in beside if 0 <= n < len(self) and self.day_of[n] == self.day_of[period]]

    def cell(self, period: int) -> tuple[int, int]:
        """Its row and its column in a picture of the week."""
        return self.place_of[period], self.day_of[period]

    @property
    def headings(self) -> tuple[list[str], list[str]]:
        """Of the rows and the columns of such a picture."""
        return [str(place + 1) for place in range(max(self.place_of) + 1)], list(self.days)


def regular_week(days: int, periods_a_day: int) -> Iterator[dict[str, str]]:
    """The cells of a table of periods."""
    for number in range(days):
        day = WEEKDAYS[number][:3] if days <= len(WEEKDAYS) else f"Day {number + 1}"
        joint = " " if days <= len(WEEKDAYS) else "."
        for place in range(periods_a_day):
            yield {"period": f"{day}{joint}{place + 1}", "day": day}
