"""A week of demand, and the types of shift that may meet it."""

import math
from collections.abc import Collection, Iterable
from datetime import time
from functools import cached_property
from itertools import count
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError
from solvers.shift_design.parts import (
    DAY,
    MOST_NEEDED,
    Demand,
    Design,
    Options,
    Shift,
    ShiftType,
    clock_at,
    minute_of,
    minutes_between,
)


class Problem(TabledProblem[Design]):
    usual_change_cost: ClassVar[int] = 60

    shift_types: Annotated[tuple[ShiftType, ...], Field(min_length=1, max_length=100)]
    demand: Annotated[tuple[Demand, ...], Field(min_length=1, max_length=1000)]
    options: Options = Options()

    @model_validator(mode="after")
    def _types_can_be_used(self) -> Self:
        step, prefixes = self.options.slot_minutes, set()
        for number, each in enumerate(self.shift_types):
            cause = f"this range holds no multiple of {step} minutes"
            if not each.starts(step):
                raise PartError(cause, "shift_types", number, "latest_start")
            if not each.lengths(step):
                raise PartError(cause, "shift_types", number, "most_hours")
            if each.prefix in prefixes:
                cause = f"an earlier type's shifts are named {each.prefix} too; give another code"
                raise PartError(cause, "shift_types", number, "code")
            prefixes.add(each.prefix)
        return self

    @model_validator(mode="after")
    def _demand_fits_the_slots(self) -> Self:
        step = self.options.slot_minutes
        for number, row in enumerate(self.demand):
            for column in ("start", "end"):
                if minute_of(getattr(row, column)) % step:
                    cause = f"must be a multiple of {step} minutes, the slot minutes in the options"
                    raise PartError(cause, "demand", number, column)
        if max(self.needed) > MOST_NEEDED:
            raise PartError(f"rows that overlap need over {MOST_NEEDED} workers at once", "demand")
        return self

    def blank(self, like: Design | None = None) -> Design:
        """The rows of `like`, and a spare one for each type that has none."""
        rows = like.shifts if like else ()
        names = [row.shift for row in rows]
        spare = [row.shift for row in rows if not row.filled and not row.pinned]
        for each in self.shift_types:
            if not any(map(each.has_named, spare)):
                names.append(free_name(each, names))
        return Design.model_construct(shifts=tuple(Shift(shift=name) for name in names))

    def slots(self, day: int, start: time, end: time) -> list[int]:
        """The slots of the week that lie wholly within these hours."""
        step, first = self.options.slot_minutes, day * DAY + minute_of(start)
        within = range(math.ceil(first / step), (first + minutes_between(start, end)) // step)
        return [slot % (7 * DAY // step) for slot in within]

    def present(self, rows: Iterable[Demand | Shift]) -> list[int]:
        """The workers that these rows have in each slot, from Monday 00:00."""
        workers = [0] * (7 * DAY // self.options.slot_minutes)
        for row in rows:
            if row.start is not None and row.end is not None:
                for day, more in enumerate(row.workers):
                    for slot in self.slots(day, row.start, row.end) if more else ():
                        workers[slot] += more
        return workers

    @cached_property
    def needed(self) -> list[int]:
        return self.present(self.demand)

    @cached_property
    def staff(self) -> float:
        """How many workers' weeks the demand amounts to."""
        return sum(self.needed) * self.options.slot_minutes / 60 / self.options.weekly_hours

    @cached_property
    def duty_limits(self) -> tuple[int, int]:
        """For the whole staff's week, rounded outwards."""
        least, most = self.options.least_duties, self.options.most_duties
        return math.floor(round(least * self.staff, 6)), math.ceil(round(most * self.staff, 6))

    @cached_property
    def allowed(self) -> dict[tuple[int, int], list[ShiftType]]:
        """Each start and length that a shift may have, in minutes, with the types that have it."""
        step, types = self.options.slot_minutes, dict[tuple[int, int], list[ShiftType]]()
        for each in self.shift_types:
            lengths = each.lengths(step)
            for start in each.starts(step):
                for length in lengths:
                    types.setdefault((start, length), []).append(each)
        return types

    def type_of(self, shift: Shift) -> ShiftType | None:
        """A type that allows its hours: if several do, the one that it is named after."""
        if shift.start is None or shift.end is None:
            return None
        span = minute_of(shift.start), minutes_between(shift.start, shift.end)
        types = self.allowed.get(span, [])
        return max(types, key=lambda each: each.has_named(shift.shift), default=None)

    def allowed_by_pins(self, shift: Shift) -> list[tuple[int, int]]:
        """The starts and lengths that a shift can be given."""
        return [
            (start, length)
            for start, length in self.allowed
            if ("start" not in shift.pinned or clock_at(start) == shift.start)
            and ("end" not in shift.pinned or clock_at(start + length) == shift.end)
        ]


def free_name(shift_type: ShiftType, taken: Collection[str]) -> str:
    return next(name for n in count(1) if (name := f"{shift_type.prefix}{n}") not in taken)
