"""A problem as arrays, with times in slots, and the way back to named shifts.

A plan has a line for each shift: its start, its length, then its workers on each day.
The first lines stand for the draft's anchored rows. The others are free, and are named last.
"""

import numpy as np

from solvers.core.arrays import Integers
from solvers.shift_design.parts import DAY, DAYS, Design, Shift, clock_at, minute_of
from solvers.shift_design.problem import Problem, free_name

_MOST_FREE_LINES = 500


class Week:
    def __init__(self, problem: Problem, start: Design | None = None) -> None:
        self.problem, options = problem, problem.options
        self.step = options.slot_minutes
        self.day = DAY // self.step
        self.spans: Integers = np.array(sorted(problem.allowed)) // self.step
        drafted = problem.fit(problem.draft).shifts if problem.draft else ()
        self._earlier = start.shifts if start else drafted
        held = [row for row in drafted if row.pinned or (problem.change_cost and row.filled)]
        choices = [np.array(problem.allowed_by_pins(row), int) // self.step for row in held]
        # Rows whose pins leave no allowed hours stay out of the search.
        self._stuck = [
            row if row.has_pinned_workers else row.replace(**dict.fromkeys(DAYS))
            for row, spans in zip(held, choices, strict=True)
            if not spans.size
        ]
        self.anchored = [row for row, spans in zip(held, choices, strict=True) if spans.size]
        self.choices = [spans for spans in choices if spans.size]
        self.needed: Integers = np.maximum(
            0, np.array(problem.needed) - problem.present(self._stuck)
        )
        self.size = len(self.anchored) + min(len(self.spans), _MOST_FREE_LINES)
        self.forced = sum(row.has_pinned_workers for row in self.anchored)
        stuck = sum(row.has_pinned_workers for row in self._stuck)
        self.most = max(self.forced, (options.most_shifts or self.size + stuck) - stuck)
        # For each line, the draft's start, end and workers, and what it costs to change them.
        self.drafted = np.tile([-1, -1, *[0] * 7], (self.size, 1))
        self.change_costs = np.full((self.size, 9), float(problem.change_cost))
        for line, row in enumerate(self.anchored):
            self.drafted[line] = self._cells(row)
            self.change_costs[line, [column in row.pinned for column in row.decided()]] = np.inf
        # A slot that breaks a Must outweighs a whole week of one more shift.
        self.must_cost = 10 * (
            1
            + 7 * DAY * max(options.over_cost, options.under_cost)
            + options.shift_cost
            + 9 * (options.duty_cost + options.variation_cost + problem.change_cost)
        )
        self.over_cost = self.step * options.over_cost + self.must_cost * (not options.allow_over)
        self.under_cost = self.step * options.under_cost
        self.under_cost += self.must_cost * (not options.allow_under)

    def first_plan(self) -> Integers:
        """As much of the start, or else the draft, as the pins and the most shifts allow."""
        plan = np.zeros((self.size, 9), np.int64)
        plan[:, :2] = self.spans[0]
        others = {row.shift: row for row in self._earlier}
        for line, (row, spans) in enumerate(zip(self.anchored, self.choices, strict=True)):
            cells = self._cells(others.pop(row.shift, row))
            cells = np.where(np.isinf(self.change_costs[line]), self.drafted[line], cells)
            plan[line] = self._nearest(cells, spans)
        stuck = {row.shift for row in self._stuck}
        free = [row for row in others.values() if any(row.workers) and row.shift not in stuck]
        for line, row in zip(range(len(self.anchored), self.size), free, strict=False):
            plan[line] = self._nearest(self._cells(row), self.spans)
        return self.trimmed(plan, self.most)

    def trimmed(self, plan: Integers, most: int) -> Integers:
        """Without the shifts of the fewest workers, where there are too many."""
        sizes = plan[:, 2:].sum(axis=1).astype(float)
        sizes[np.isinf(np.where(plan[:, 2:], self.change_costs[:, 2:], 0)).any(axis=1)] = np.inf
        plan = plan.copy()
        plan[np.argsort(-sizes, kind="stable")[max(most, self.forced) :], 2:] = 0
        return plan

    def plan_of(self, workers: Integers, like: Integers) -> Integers:
        """The anchored lines of `like`, then these workers by span and day, the busiest first."""
        lines = np.column_stack([self.spans, workers])
        plan, free = like.copy(), len(self.anchored)
        lines = lines[np.argsort(-workers.sum(axis=1), kind="stable")][: len(plan) - free]
        plan[free : free + len(lines)] = lines
        plan[free + len(lines) :, 2:] = 0
        return plan

    def slots(self, start: int, length: int) -> Integers:
        """Those that a shift covers, with a line for each day."""
        firsts = start + self.day * np.arange(7)
        return (firsts[:, None] + np.arange(length)) % len(self.needed)

    def supply(self, lines: Integers) -> Integers:
        supply = np.zeros_like(self.needed)
        for line in lines[staffed(lines)]:
            supply[self.slots(*line[:2])] += line[2:, None]
        return supply

    def keeps_the_musts(self, plan: Integers) -> bool:
        options, gaps = self.problem.options, self.supply(plan) - self.needed
        is_short, is_over = gaps.min() < 0, gaps.max() > 0
        return (options.allow_under or not is_short) and (options.allow_over or not is_over)

    def design(self, plan: Integers) -> Design:
        rows = {row.shift: row for row in self._stuck}
        for row, line in zip(self.anchored, plan, strict=False):
            # A shift that falls out of use keeps its hours.
            rows[row.shift] = (
                self._shift(row.shift, line)
                if line[2:].any()
                else row.replace(**dict.fromkeys(DAYS))
            )
        free, unnamed = plan[len(self.anchored) :], []
        earlier = {(row.start, row.end): row.shift for row in reversed(self._earlier)}
        for line in sorted(free[staffed(free)].tolist()):
            row = self._shift("new", line)
            name = earlier.get((row.start, row.end))
            if name is None or name in rows:
                unnamed.append(line)
            else:
                rows[name] = row.replace(shift=name)
        for line in unnamed:
            name = free_name(
                self.problem.allowed[line[0] * self.step, line[1] * self.step][0], rows
            )
            rows[name] = self._shift(name, line)
        shifts = (row.model_copy(update={"pinned": ()}) for row in rows.values())
        return Design(shifts=tuple(sorted(shifts, key=self._position)))

    def _position(self, row: Shift) -> tuple[int, int, str]:
        named = [each.has_named(row.shift) for each in self.problem.shift_types]
        return [*named, True].index(True), len(row.shift), row.shift

    def _shift(self, name: str, line: Integers) -> Shift:
        start, length, *workers = map(int, line)
        times = {
            "start": clock_at(start * self.step),
            "end": clock_at((start + length) * self.step),
        }
        return Shift.model_validate({"shift": name} | times | dict(zip(DAYS, workers, strict=True)))

    def _cells(self, row: Shift) -> Integers:
        """A time that is missing or off the slots is -1, which no line has."""
        minutes = (-1 if clock is None else minute_of(clock) for clock in (row.start, row.end))
        times = (-1 if minute % self.step else minute // self.step for minute in minutes)
        return np.array([*times, *row.workers])

    def _nearest(self, cells: Integers, spans: Integers) -> Integers:
        apart = (spans.cumsum(axis=1) - cells[:2]) % self.day
        distances = np.minimum(apart, self.day - apart) @ (cells[:2] >= 0)
        return np.concatenate([spans[distances.argmin()], cells[2:]])


def staffed(plan: Integers) -> Integers:
    """The numbers of the lines that are in use."""
    return np.flatnonzero(plan[:, 2:].any(axis=1))
