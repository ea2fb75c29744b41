"""A design as a list of shifts, for whoever goes on to roster them."""

from datetime import time
from typing import NamedTuple

from solvers.shift_design.parts import Design, minutes_between
from solvers.shift_design.problem import Problem


class ShiftInUse(NamedTuple):
    name: str
    # Empty if no type allows these hours.
    type_name: str
    start: time
    minutes: int
    # From Monday, by the day on which the shift starts.
    workers: tuple[int, ...]


def shifts_in_use(problem: Problem, design: Design) -> list[ShiftInUse]:
    """Those with hours and workers, from the earliest start."""
    found = []
    for row in design.shifts:
        if row.start is not None and row.end is not None and any(row.workers):
            shift_type = problem.type_of(row)
            type_name = shift_type.shift_type if shift_type else ""
            minutes = minutes_between(row.start, row.end)
            found.append(ShiftInUse(row.shift, type_name, row.start, minutes, row.workers))
    return sorted(found, key=lambda each: (each.start, each.minutes))
