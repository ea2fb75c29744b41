"""A problem as the kernels' arrays, and their timetables as rows."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.ragged import integers, ragged, zeros
from solvers.core.tabled.tethers import Tethers
from solvers.core.walking import BARRED, CLASH, GAP
from solvers.school.compiled.records import NOWHERE, School
from solvers.school.parts import Class, Lesson, Subject, Timetable
from solvers.school.problem import Problem

# Kernels are compiled on it.
SMALLEST = Problem(
    classes=(Class(class_name="A"),), subjects=(Subject(class_name="A", subject="A", periods=1),)
)


class Arrays:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._tethers = problem, Tethers(problem, Lesson)
        week, duties, prices = problem.week, problem.duties, self._prices()
        is_fixed = prices[:, NOWHERE] >= CLASH
        # By lesson, the periods in which it may begin.
        self.starts = [np.flatnonzero(row[:NOWHERE] < BARRED) for row in prices]
        movable = np.flatnonzero(~is_fixed & (prices[:, :NOWHERE].min(1) < BARRED))
        self.order = np.concatenate([np.flatnonzero(is_fixed), movable])
        parties = {party: number for number, party in enumerate(problem.parties)}
        subjects = {row.key: number for number, row in enumerate(problem.subjects)}
        bits, open_bits = 1 << integers(week.place_of), zeros(len(parties), len(week.days)) - 1
        for party, number in parties.items():
            for period in party.closed:
                open_bits[number, week.day_of[period]] &= ~bits[period]
        self.school = School(
            integers(week.day_of),
            bits,
            integers(len(duties) if row.rooms is None else row.rooms for row in problem.periods),
            integers(len(day) - place for day in week.days.values() for place in range(len(day))),
            *_holes(2 * int(bits.max())),
            movable,
            integers(duty.length for duty in duties),
            integers(not duty.subject.room for duty in duties),
            integers(subjects[duty.subject.key] for duty in duties),
            prices,
            *ragged(self.starts),
            *ragged([parties[party] for party in duty.parties] for duty in duties),
            integers(party.idle_cost for party in parties),
            integers(map(problem.begins_early, parties)),
            open_bits,
            integers(map(problem.even_share, problem.subjects)),
            problem.options.spread_cost,
        )

    def _prices(self) -> Integers:
        problem, rows = self.problem, self.problem.blank().lessons
        charges = self._tethers.prices(rows, "period", [*problem.week.names, None])
        prices = np.full_like(charges, BARRED)
        for number, (row, duty) in enumerate(zip(rows, problem.duties, strict=True)):
            pinned = self._tethers.pinned(row).get("period")
            starts = [problem.week.number[pinned]] if pinned else problem.starts(duty)
            prices[number, starts] = charges[number, starts]
            prices[number, NOWHERE] = CLASH if pinned else GAP + charges[number, NOWHERE]
        return prices

    def places(self, timetable: Timetable | None) -> Integers:
        """The starts of its lessons, or of none, once their pins are kept."""
        rows = (timetable or self.problem.blank()).lessons
        periods = (self._tethers.pinned(row).get("period", row.period) for row in rows)
        return integers(self.problem.week.number.get(period or "", NOWHERE) for period in periods)

    def timetable(self, starts: Integers) -> Timetable:
        names, rows = [*self.problem.week.names, None], self.problem.blank().lessons
        lessons = (
            row.model_copy(update={"period": names[start]})
            for row, start in zip(rows, starts.tolist(), strict=True)
        )
        return Timetable.model_construct(lessons=tuple(lessons))


def _holes(count: int) -> tuple[Integers, Integers]:
    days = range(count)
    between = [day and ((1 << day.bit_length()) - (day & -day)) & ~day for day in days]
    before_last = [(1 << day.bit_length()) - 1 - day for day in days]
    return integers([between, before_last]), integers(day.bit_count() for day in days)
