"""A problem as the kernels' arrays, and their timetables as rows."""

from collections import Counter

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.grouping import gathered
from solvers.core.ragged import integers, ragged
from solvers.core.timetabling.slotting import Slotting
from solvers.core.walking import BARRED, CLASH, NOBODY
from solvers.curriculum.compiled.costs import NOWHERE, Faculty
from solvers.curriculum.parts import Course, Curriculum, Room, Timetable
from solvers.curriculum.problem import Problem

_MARGIN = 2

# Kernels are compiled on it.
SMALLEST = Problem(courses=(Course(course="A", lectures=1),), rooms=(Room(room="A", seats=1),))


class Arrays:
    def __init__(self, problem: Problem) -> None:
        self.problem, blank, week = problem, problem.blank().lectures, problem.week
        self._slotting = slotting = Slotting(problem, blank, week, list(problem.seats))
        movable = slotting.bar(problem.closed[row.course] for row in blank)
        self.hopeless = len(blank) - len(movable) - int(slotting.is_fixed.sum())
        periods = _MARGIN + np.arange(len(week)) + week.day_of
        self.width = int(periods[-1]) + 1 + _MARGIN
        # By period, with no period as the last.
        self._slots = np.append(periods, NOWHERE)
        days, slot_prices = (
            np.zeros(self.width, np.int64),
            np.full((len(blank), self.width), BARRED),
        )
        days[periods], slot_prices[:, self._slots] = week.day_of, slotting.period_prices
        counts = integers(course.lectures for course in problem.courses)
        courses = np.repeat(np.arange(len(counts)), counts)
        students = integers(course.students for course in problem.courses)[courses]
        standing = (students[:, None] - integers(problem.seats.values())).clip(0)
        self.faculty = Faculty(
            periods,
            days,
            movable,
            courses,
            slot_prices,
            slotting.room_prices + standing * problem.options.seat_cost,
            np.append(0, np.cumsum(counts)),
            integers(course.least_days for course in problem.courses),
            *_parties(problem),
            problem.options.day_cost,
            problem.options.room_cost,
        )

    def places(self, timetable: Timetable | None) -> tuple[Integers, Integers]:
        """The slots and rooms of its lectures, without what is ruled out."""
        periods, rooms = self._slotting.places(timetable.lectures if timetable else ())
        is_open = self._slotting.period_prices[np.arange(len(periods)), periods] < BARRED
        slots = np.where(is_open, self._slots[periods], NOWHERE)
        return slots, rooms * (slots != NOWHERE)

    def timetable(self, slots: Integers, rooms: Integers) -> Timetable:
        periods = np.where(slots == NOWHERE, NOBODY, np.searchsorted(self.faculty.periods, slots))
        return Timetable.model_construct(lectures=self._slotting.rows(periods, rooms))


def _parties(problem: Problem) -> tuple[Integers, Integers, Integers, Integers]:
    alike = Counter(frozenset(party.courses) for party in problem.parties)
    curricula = Counter(
        frozenset(party.courses) for party in problem.parties if isinstance(party.row, Curriculum)
    )
    # The largest come first, as they are the likeliest to rule a move out.
    order = sorted(alike, key=len, reverse=True)
    theirs = gathered((name, number) for number, names in enumerate(order) for name in names)
    return (
        *ragged(theirs[name] for name in problem.course_named),
        integers(alike[each] * CLASH for each in order),
        integers(curricula[each] * problem.options.isolation_cost for each in order),
    )
