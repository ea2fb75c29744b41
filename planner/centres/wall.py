"""A week as it hangs on the wall: times down, days across."""

from collections.abc import Iterable
from typing import NamedTuple

from planner.centres.models import Tutor
from planner.centres.publishing import Week
from planner.centres.slots import DAY_MINUTES, clock, minutes_of
from planner.centres.supply import by_time_and_day
from solvers.core.values import read_clock


class Duty(NamedTuple):
    names: list[str]
    unfilled: int


class Row(NamedTuple):
    times: str
    # None where the centre is closed.
    duties: list[Duty | None]


def wall_rows(
    tutors: Iterable[Tutor], week: Week, demand: dict[str, int], slot_minutes: int
) -> tuple[list[str], list[Row]]:
    """The open days, and a row for each slot and each break that they all share."""
    names: dict[str, list[str]] = {slot: [] for slot in demand}
    for tutor in tutors:
        for slot in week.get(tutor.key, ()):
            names[slot].append(tutor.name)
    days, by_start = by_time_and_day(
        {slot: Duty(own, max(0, demand[slot] - len(own))) for slot, own in names.items()}
    )
    rows, end = [], DAY_MINUTES
    for text, duties in by_start:
        start = minutes_of(read_clock(text))
        if end < start:
            rows.append(Row(f"{clock(end)}–{text}", [None] * len(days)))
        end = start + slot_minutes
        rows.append(Row(f"{text}–{clock(end)}", duties))
    return days, rows
