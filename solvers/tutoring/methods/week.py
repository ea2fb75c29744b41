"""The problem as arrays by tutor and slot, which is how every method sees it."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.core.arrays import Integers
from solvers.tutoring.compiled.wishes import Wishes, price_days
from solvers.tutoring.parts import BEST_RANK, Timetable
from solvers.tutoring.problem import Problem

# By tutor and slot, whether she works it.
Given = NDArray[np.bool_]


class Week:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._numbers = {name: number for number, name in enumerate(problem.tutor_by_name)}
        self.ranks = np.zeros((len(problem.tutors), len(problem.week)), np.int64)
        for number, ranks in enumerate(problem.ranks_of.values()):
            self.ranks[number, [problem.positions[when] for when in ranks]] = list(ranks.values())
        self.is_open, self.pinned = self.ranks > 0, np.zeros(self.ranks.shape, np.bool_)
        for pin in problem.pins:
            cell = self._numbers[pin.tutor], problem.positions[pin.when]
            self.is_open[cell] = self.pinned[cell] = pin.works
        # Pins hold even where they are too many.
        needed = np.array([problem.needed[when] for when in problem.week], np.int64)
        due = np.array([problem.weekly_slots(tutor) for tutor in problem.tutors], np.int64)
        self.needed = np.maximum(needed, self.pinned.sum(axis=0))
        self.due = np.maximum(due, self.pinned.sum(axis=1))
        is_too_many = (self.needed > needed).any() or (self.due > due).any()
        self.pins_break_musts = bool(is_too_many or (self.pinned & (self.ranks == 0)).any())
        self.is_exact = np.array([tutor.contract == "exact" for tutor in problem.tutors], np.bool_)
        self.wishes = self._wishes()
        self.days = [range(*each) for each in pairwise(self.wishes.day_starts.tolist())]
        self._slot_days = np.repeat(np.arange(len(self.days)), np.diff(self.wishes.day_starts))
        self._offsets = np.arange(len(problem.week)) - self.wishes.day_starts[self._slot_days]

    def _wishes(self) -> Wishes:
        problem, options, days = self.problem, self.problem.options, self.problem.open_days
        names = [when.day for when in problem.week]
        limits = [[problem.limits_of(tutor, day) for day in days] for tutor in problem.tutors]
        gap_ends = np.full(self.ranks.shape, -1)
        for number, ranks in enumerate(problem.ranks_of.values()):
            for block in problem.blocks(ranks):
                if all(ranks[when] == BEST_RANK for when in block):
                    gap_ends[number, problem.positions[block[0]]] = problem.positions[block[-1]]
        return Wishes(
            ranks=self.ranks,
            day_starts=np.array([*map(names.index, days), len(names)], np.int64),
            minutes=np.array([when.minute for when in problem.week], np.int64),
            slot_minutes=problem.slot_minutes,
            limits=np.array(limits, np.int64).reshape(len(limits), len(days), 3),
            gap_ends=gap_ends,
            long_day_price=options.long_day_cost * problem.slots_an_hour,
            in_a_row_price=options.in_a_row_cost,
            blocks_price=options.blocks_cost * problem.slots_an_hour,
            single_hour_price=options.single_hour_cost * problem.slots_an_hour,
            spread_price=options.spread_cost,
        )

    def teaching(self, subject: str) -> NDArray[np.bool_]:
        return np.array([subject in tutor.subjects for tutor in self.problem.tutors], np.bool_)

    def given(self, timetable: Timetable) -> Given:
        """Without the tutors and slots that are gone."""
        given, positions = np.zeros(self.ranks.shape, np.bool_), self.problem.positions
        for name, number in self._numbers.items():
            given[
                number, [positions[each] for each in timetable.get(name, ()) if each in positions]
            ] = True
        return given

    def timetable(self, given: Given) -> Timetable:
        week = self.problem.week
        return {
            name: tuple(week[slot] for slot in np.flatnonzero(row).tolist())
            for name, row in zip(self._numbers, given, strict=True)
        }

    def masks(self, given: Given) -> Integers:
        """By tutor and day, with a bit for each of the day's slots."""
        is_on_day = self._slot_days[:, None] == np.arange(len(self.days))
        masks: Integers = given @ (is_on_day * (1 << self._offsets)[:, None])
        return masks

    def unmasked(self, masks: Integers) -> Given:
        return (masks[:, self._slot_days] >> self._offsets & 1).astype(np.bool_)

    def points(self, masks: Integers) -> Integers:
        points = np.zeros_like(masks)
        price_days(self.wishes, masks, points)
        return points
