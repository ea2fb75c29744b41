"""The integer program of White, Lee, Kim, Thomas and Perkins, in CP-SAT.

The numbers are those of their equations. Each wish has their variable `a`, which is one where it is
broken. Where they count hours this counts slots, and a break in the opening hours ends a block.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solvers.core.cpsat import Values
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.week import Given
from solvers.tutoring.parts import When
from solvers.tutoring.wishes import BLOCKS, IN_A_ROW, LONG_DAY, SINGLE_HOUR, SPREAD, Wish

Sum = cp_model.LinearExpr


class Slack(NamedTuple):
    """One constraint's `a`."""

    wish: Wish
    tutor: str
    when: When
    price: int
    variable: cp_model.IntVar


class PaperModel:
    def __init__(self, musts: Musts, should_stop: Callable[[], bool]) -> None:
        self.model, self.week, self.wishes = cp_model.CpModel(), musts.week, musts.week.wishes
        self.slacks: list[Slack] = []
        # (1): a slot that a tutor cannot work is fixed at zero.
        self.cells = [
            [self.model.new_int_var(0, int(is_open), "") for is_open in row]
            for row in self.week.is_open.tolist()
        ]
        self._add_demand_and_supply(musts)
        self.is_whole = False
        for tutor in range(len(self.cells)):
            if should_stop():
                return
            for day, slots in enumerate(self.week.days):
                most, in_a_row, spread = self.wishes.limits[tutor, day].tolist()
                self._add_hours_a_day(tutor, slots, most)
                self._add_hours_in_a_row(tutor, slots, in_a_row)
                self._add_blocks_a_day(tutor, slots)
                self._add_single_hours(tutor, slots)
                self._add_spread(tutor, slots, spread)
        self.is_whole = True

    @property
    def objective_one(self) -> cp_model.LinearExpr:
        """(23)"""
        cells = [cell for row in self.cells for cell in row]
        return Sum.weighted_sum(cells, self.week.ranks.ravel().tolist())

    @property
    def objective_two(self) -> cp_model.LinearExpr:
        """(24)"""
        variables, prices = (
            [each.variable for each in self.slacks],
            [each.price for each in self.slacks],
        )
        return self.objective_one - Sum.weighted_sum(variables, prices)

    def given(self, values: Values) -> Given:
        solution = np.array(list(values.response_proto.solution))
        return solution[: self.week.ranks.size].reshape(self.week.ranks.shape) > 0

    def hint(self, given: Given) -> None:
        self.model.clear_hints()
        for row, works in zip(self.cells, given.tolist(), strict=True):
            for cell, value in zip(row, works, strict=True):
                self.model.add_hint(cell, value)

    def _add_demand_and_supply(self, musts: Musts) -> None:
        """(2) to (4), with subjects, pins and the aims that are already settled."""
        widest = int(max(0, *musts.sides()[0], 0))
        variables = [cell for row in self.cells for cell in row]
        variables += [self.model.new_int_var(0, widest, "") for _ in range(musts.gaps)]
        for row in musts.rows:
            scale = 1 if (row.weights % 1 == 0).all() else 100
            weights = np.rint(row.weights * scale).astype(int).tolist()
            total = Sum.weighted_sum([variables[each] for each in row.variables], weights)
            lower, upper = np.clip([row.lower * scale, row.upper * scale], -(2**40), 2**40)
            self.model.add_linear_constraint(total, int(lower), int(upper))

    def _slack(self, wish: Wish, price: int, tutor: int, slot: int) -> cp_model.IntVar:
        problem, variable = self.week.problem, self.model.new_bool_var("")
        self.slacks.append(
            Slack(wish, problem.tutors[tutor].tutor, problem.week[slot], price, variable)
        )
        return variable

    def _worked(self, tutor: int, slots: Sequence[int]) -> cp_model.LinearExpr:
        return Sum.sum([self.cells[tutor][slot] for slot in slots])

    def _is_unbroken(self, slots: range, day: range) -> bool:
        if slots.start < day.start or slots.stop > day.stop:
            return False
        minutes = self.wishes.minutes[slots[-1]] - self.wishes.minutes[slots[0]]
        return bool(minutes == (len(slots) - 1) * self.wishes.slot_minutes)

    def _add_hours_a_day(self, tutor: int, day: range, most: int) -> None:
        """(7)"""
        if len(day) > most:
            slack = self._slack(LONG_DAY, self.wishes.long_day_price, tutor, day[0])
            self.model.add(self._worked(tutor, day) <= most + (len(day) - most) * slack)

    def _add_hours_in_a_row(self, tutor: int, day: range, most: int) -> None:
        """(9)"""
        for first in day:
            if self._is_unbroken(run := range(first, first + most + 1), day):
                slack = self._slack(IN_A_ROW, self.wishes.in_a_row_price, tutor, first)
                self.model.add(self._worked(tutor, run) <= most + slack)

    def _add_blocks_a_day(self, tutor: int, day: range) -> None:
        """(10) and (12)"""
        cells, entries = self.cells[tutor], []
        for slot in day:
            if self._is_unbroken(range(slot - 1, slot + 1), day):
                entries.append(self.model.new_bool_var(""))
                self.model.add(cells[slot] - cells[slot - 1] <= entries[-1])
            else:
                entries.append(cells[slot])
        stretches = self.week.problem.blocks(self.week.problem.week[day.start : day.stop])
        if (most := sum((len(each) + 1) // 2 for each in stretches)) > 2:
            slack = self._slack(BLOCKS, self.wishes.blocks_price, tutor, day[0])
            self.model.add(Sum.sum(entries) <= 2 + (most - 2) * slack)

    def _add_single_hours(self, tutor: int, day: range) -> None:
        """(17) to (19), left out where (13) makes the exception."""
        for first in day:
            for length in range(1, 60 // self.wishes.slot_minutes + 1):
                block = range(first, first + length)
                if (
                    self._is_unbroken(block, day)
                    and self.wishes.gap_ends[tutor, first] != block[-1]
                ):
                    longer = {
                        first - 1: range(first - 1, block.stop),
                        block.stop: range(first, block.stop + 1),
                    }
                    beside = [slot for slot, run in longer.items() if self._is_unbroken(run, day)]
                    slack = self._slack(SINGLE_HOUR, self.wishes.single_hour_price, tutor, first)
                    self.model.add(
                        self._worked(tutor, block)
                        <= length - 1 + slack + self._worked(tutor, beside)
                    )

    def _add_spread(self, tutor: int, day: range, spread: int) -> None:
        """(21) and (22)"""
        minutes = self.wishes.minutes
        for early in day:
            too_late = minutes[early] + spread * self.wishes.slot_minutes
            if late := [slot for slot in day if minutes[slot] >= too_late]:
                works_late = self.model.new_bool_var("")
                slack = self._slack(SPREAD, self.wishes.spread_price, tutor, early)
                self.model.add(self._worked(tutor, late) <= len(late) * works_late)
                self.model.add(self.cells[tutor][early] <= 1 - works_late + slack)
