"""Stretches of a week that repeats, and how they are named."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from solvers.core.values import WEEKDAYS
from solvers.shift_design.parts import DAY, clock_at


class Stretch(NamedTuple):
    """Slots in a row that have the same value. The last of the week may run into Monday."""

    first: int
    slots: int
    value: int

    def words(self, step: int) -> str:
        start, end = self.first * step, (self.first + self.slots) * step
        last_day = f"{WEEKDAYS[end // DAY % 7]} " * (end > (start // DAY + 1) * DAY)
        until = f"{last_day}{clock_at(end):%H:%M}"
        return f"{WEEKDAYS[start // DAY]} {clock_at(start):%H:%M} to {until}"


def stretches(values: Sequence[int]) -> list[Stretch]:
    """Those whose value is not zero."""
    found, first = [], 0
    for value, alike in groupby(values):
        found.append(Stretch(first, len(list(alike)), value))
        first += found[-1].slots
    if len(found) > 1 and found[0].value == found[-1].value:
        monday = found.pop(0)
        found[-1] = found[-1]._replace(slots=found[-1].slots + monday.slots)
    return [each for each in found if each.value]
