"""One person's row of a roster, as the checks read it."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from solvers.ward.problem import Cell, Codes, Request
from solvers.ward.problem.timeline import Timeline


class Finding(NamedTuple):
    """A rule broken by `amount`. The words follow the person's name."""

    days: Iterable[int]
    amount: int
    words: str


class Row:
    def __init__(self, timeline: Timeline, cells: tuple[Cell, ...]) -> None:
        self.timeline = timeline
        self.problem = timeline.problem
        self.person = timeline.person
        self.cells = cells
        self.codes = [cell.code for cell in cells]
        self._days_with: dict[Codes, set[int]] = {}

    def days_with(self, codes: Codes) -> set[int]:
        """The days, past ones too, that surely hold one of `codes` while the person is employed."""
        if codes not in self._days_with:
            timeline, held = self.timeline, self.codes
            days = {day for day in timeline.staffed if held[day] in codes}
            days.update(day for day in timeline.past if timeline.surely_held(day, codes))
            self._days_with[codes] = days
        return self._days_with[codes]

    def series_of(self, codes: Codes) -> list[range]:
        """Each unbroken run of `codes`, in order."""
        days = self.days_with(codes)
        firsts = sorted(day for day in days if day - 1 not in days)
        lasts = sorted(day for day in days if day + 1 not in days)
        return [range(first, last + 1) for first, last in zip(firsts, lasts, strict=True)]

    def works(self, occasion: dict[int, Codes]) -> bool:
        return any(day in self.days_with(codes) for day, codes in occasion.items())

    @cached_property
    def minutes(self) -> list[int]:
        return [self.timeline.minutes(day, cell) for day, cell in enumerate(self.cells)]

    @cached_property
    def answers(self) -> list[tuple[Request, bool]]:
        """Whether each request is granted. One that falls on an absence no longer counts."""
        return [
            (request, self.codes[request.day] in self.problem.codes(request.shifts))
            for request in self.timeline.requests
            if request.weight != 0
            and request.day in self.timeline.staffed
            and self.codes[request.day] not in self.problem.absences
        ]


def outside(amount: int, least: int | None, most: int | None) -> int:
    """How far an amount lies outside its limits."""
    short = 0 if least is None else least - amount
    over = 0 if most is None else amount - most
    return max(short, 0) + max(over, 0)


def against(amount: int, least: int | None, most: int | None) -> tuple[str, int]:
    """The limit that an amount breaks, and its name."""
    if least is not None and amount < least:
        return "least", least
    return "most", most or 0
