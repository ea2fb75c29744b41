"""The periods of a college's week, and the times at which a section can meet."""

from collections.abc import Iterable, Sequence
from datetime import time
from typing import Annotated

from pydantic import Field

from solvers.core.tabled import KEY, Name, Names, Refers, Row
from solvers.core.validation import PartError
from solvers.core.values import Clock, Whole

MOST_DAYS = 14

Cost = Annotated[Whole, Field(ge=0, le=1000)]
Times = Annotated[Names, Refers("times")]


class Time(Row):
    """The periods of the week, and blocks of them. Two times clash if they share a period."""

    time: Annotated[Name, KEY]
    """Its name, such as A, or Mon 9."""
    day: Name | None = None
    """A period's day, such as Monday or Day 1."""
    start: Clock | None = None
    """When a period begins."""
    periods: Times = ()
    """For a block, the periods or earlier blocks that it takes; empty for a period."""
    pattern: Name | None = None
    """A word for the times that suit one sort of course, such as double; empty for the usual."""
    cost: Cost = 0
    """For each section that meets then, if the time is discouraged."""


class Week:
    """A set of periods is a number, with a bit for each."""

    def __init__(self, times: Sequence[Time]) -> None:
        _check_spelling(times)
        self.times = {row.time: row for row in times}
        self.periods = [row for row in times if not row.periods]
        self.days = list(dict.fromkeys(row.day or "" for row in self.periods))
        if len(self.days) > MOST_DAYS:
            raise PartError(f"the periods may have at most {MOST_DAYS} different days", "times")
        self.taken = {row.time: 1 << number for number, row in enumerate(self.periods)}
        for number, row in enumerate(times):
            if later := [name for name in row.periods if name not in self.taken]:
                cause = f"the block '{later[0]}' has to come before this one"
                raise PartError(cause, "times", number, "periods")
            self.taken.setdefault(row.time, self.of(row.periods))
        self.whole = (1 << len(self.periods)) - 1
        self.days_of = {
            name: {row.day or "" for row in self.within(periods)}
            for name, periods in self.taken.items()
        }

    def of(self, times: Iterable[str]) -> int:
        periods = 0
        for name in times:
            periods |= self.taken[name]
        return periods

    def within(self, periods: int) -> list[Time]:
        return [self.periods[number] for number in self.numbers(periods)]

    @staticmethod
    def numbers(periods: int) -> list[int]:
        return [number for number in range(periods.bit_length()) if periods >> number & 1]


def _check_spelling(times: Sequence[Time]) -> None:
    """A slip of the case would otherwise make another day or pattern."""
    for column in ("day", "pattern"):
        spelt: dict[str, str] = {}
        for number, row in enumerate(times):
            word = getattr(row, column) or ""
            if (earlier := spelt.setdefault(word.casefold(), word)) != word:
                raise PartError(f"an earlier row spells this '{earlier}'", "times", number, column)


def _west_point() -> Iterable[Time]:
    """The laboratories R to U take turns in the hour of K, so only K clashes with them."""
    starts = time(7, 35), time(8, 40), time(9, 45), time(10, 50), time(13, 55), time(15)
    for day, names in (("Day 1", "A B C D E F"), ("Day 2", "G H I J RSTU L")):
        for letters, start in zip(names.split(), starts, strict=True):
            pattern = "laboratory" if len(letters) > 1 else None
            yield from (Time(time=each, day=day, start=start, pattern=pattern) for each in letters)
    yield Time(time="K", periods=tuple("RSTU"), cost=5)
    for pattern, names, cost in (
        ("double", "AB CD EF GH IJ", 0),
        ("double", "BC HI KL", 5),
        ("both days", "AG BH CI DJ", 0),
    ):
        for name in names.split():
            yield Time(time=name, periods=tuple(name), pattern=pattern, cost=cost)


WEST_POINT = tuple(_west_point())
