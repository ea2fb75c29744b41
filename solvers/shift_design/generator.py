"""Invented weeks of demand, such as an emergency department or a call centre has."""

import math
from random import Random
from typing import Literal

from solvers.shift_design.parts import DAY, DAYS, Demand, Options, ShiftType, clock_at
from solvers.shift_design.problem import Problem

# A name, the first and last hour of starting, and the least and most hours.
_TYPES = (
    ("Morning", 6, 8, 7, 9),
    ("Day", 9, 11, 7, 9),
    ("Afternoon", 13, 15, 7, 9),
    ("Night", 21, 23, 7, 9),
)


def generate(
    peak: int = 15, seed: int = 0, *, slot_minutes: Literal[15, 30, 60] = 15, leeway: int = 0
) -> Problem:
    """About `peak` workers at the busiest time. `leeway` widens every range by so many hours."""
    random = Random(seed)
    rushes = [(random.uniform(9, 12), random.uniform(2, 3), 1.0)]
    rushes.append((random.uniform(15, 19), random.uniform(2, 4), random.uniform(0.5, 1)))
    days = [random.uniform(0.85, 1) * (0.7 if day >= 5 else 1) for day in range(7)]
    step, demand = max(30, slot_minutes), []
    for minute in range(0, DAY, step):
        rush = sum(
            size * math.exp(-(((minute / 60 - at) / wide) ** 2)) for at, wide, size in rushes
        )
        workers = (round(peak * (0.3 + 0.7 * rush * day) * random.gauss(1, 0.03)) for day in days)
        times = {"start": clock_at(minute), "end": clock_at(minute + step)}
        demand.append(Demand.model_validate(times | dict(zip(DAYS, workers, strict=True))))
    types = tuple(
        ShiftType(
            shift_type=name,
            earliest_start=clock_at(60 * (first - leeway)),
            latest_start=clock_at(60 * (last + leeway)),
            least_hours=least - leeway,
            most_hours=most + leeway,
        )
        for name, first, last, least, most in _TYPES
    )
    options = Options(slot_minutes=slot_minutes, shift_cost=20 * peak)
    return Problem(shift_types=types, demand=tuple(demand), options=options)
