"""Invented centres of any size, the same for the same seed."""

import random
from datetime import time

from solvers.tutoring.parts import DAYS, DayLimits, Options, Rank, Slot, Tutor, When
from solvers.tutoring.problem import Problem

# The paper's 56-hour week: each day's first hour and its length.
_OPENING = {**dict.fromkeys(DAYS[:4], (9, 12)), "Fri": (9, 4), "Sun": (14, 4)}
# Of the hours that tutors may work, the part that the centre needs.
_LOAD = 0.95


def generate(tutors: int, seed: int = 0, slot_minutes: int = 60) -> Problem:
    """Demand follows a week that the tutors could work, so the problem always has a solution."""
    chance, an_hour = random.Random(seed), 60 // slot_minutes
    days = [
        [
            When(day, time(*divmod(first * 60 + slot * slot_minutes, 60)))
            for slot in range(hours * an_hour)
        ]
        for day, (first, hours) in _OPENING.items()
    ]
    needed = {when: 0 for day in days for when in day}
    staff, ranks = [], []
    for number in range(1, tutors + 1):
        own = {
            when: rank
            for day in days
            for when, rank in zip(day, _day_ranks(chance, len(day), an_hour), strict=True)
        }
        offered = [when for when, rank in own.items() if rank]
        hours, is_exact = min(chance.randint(6, 12), len(offered) // an_hour), chance.random() < 0.5
        # Afternoons are the busy time, and where few are needed so far there is still room.
        offered.sort(key=lambda when: needed[when] / _busyness(when) + chance.random() / 2)
        for when in offered[: round(hours * an_hour * (1 if is_exact else 2 * _LOAD - 1))]:
            needed[when] += 1
        name = f"Tutor {number}"
        staff.append(Tutor(tutor=name, hours=hours, contract="exact" if is_exact else "at most"))
        ranks += [
            Rank(tutor=name, day=when.day, start=when.start, rank=rank)
            for when, rank in own.items()
        ]
    return Problem(
        slots=tuple(Slot(day=when.day, start=when.start, needed=n) for when, n in needed.items()),
        tutors=tuple(staff),
        ranks=tuple(ranks),
        days=tuple(
            DayLimits(
                day=day, max_hours=5, max_in_a_row=3 if hours > 4 else 4, max_spread=min(hours, 8)
            )
            for day, (_, hours) in _OPENING.items()
        ),
        options=Options.model_validate({"slot_minutes": slot_minutes}),
    )


def _busyness(when: When) -> float:
    return 2.0 if 12 <= when.start.hour < 16 else 1.5 if when.start.hour < 18 else 1.0


def _day_ranks(chance: random.Random, slots: int, an_hour: int) -> list[int]:
    """Stretches of one to three hours: classes, and time that is liked more or less."""
    ranks: list[int] = []
    while len(ranks) < slots:
        [rank] = chance.choices(range(4), weights=(35, 20, 25, 20))
        ranks += [rank] * chance.randint(an_hour, 3 * an_hour)
    return ranks[:slots]
