"""The example of Slany's paper, and designs written a shift to a line."""

from solvers.shift_design import Design, Problem
from solvers.shift_design.parts import DAYS

# Its Tables 1 and 2.
_TYPES = ("Morning 06:00 08:00", "Day 09:00 11:00", "Afternoon 13:00 15:00", "Night 22:00 00:00")
_DEMAND = (
    "06:00 08:00 2 2 2 6 2 0 0",
    "08:00 09:00 5 5 5 9 5 3 3",
    "09:00 10:00 7 7 7 11 7 5 5",
    "10:00 11:00 9 9 9 15 9 7 7",
    "11:00 14:00 7 7 7 13 7 5 5",
    "14:00 16:00 10 9 7 9 10 5 5",
    "16:00 17:00 7 6 4 6 7 2 2",
    "17:00 22:00 5 4 2 2 5 0 0",
    "22:00 06:00 5 5 5 5 5 5 5",
)
FREE = {"shift_cost": 0, "variation_cost": 0, "duty_cost": 0}


def rows(columns, lines):
    return [dict(zip(columns, line.split(), strict=False)) for line in lines]


def week(types, demand, **options):
    columns = ("shift_type", "earliest_start", "latest_start", "least_hours", "most_hours")
    return Problem(
        shift_types=rows(columns, types),
        demand=rows(("start", "end", *DAYS), demand),
        options=FREE | options,
    )


def papers_week(**options):
    return week([f"{each} 7 9" for each in _TYPES], _DEMAND, **options)


def written(*lines):
    return Design(shifts=rows(("shift", "start", "end", *DAYS), lines))
