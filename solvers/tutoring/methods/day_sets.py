"""Timetables as one set of slots for each tutor and day, and programs that choose among sets."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.highs import Entries, Outcome, Program
from solvers.core.search import Search
from solvers.tutoring.compiled.day_sets import MOST_SLOTS, Found, blank_scratch, find_sets
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.week import Given
from solvers.tutoring.parts import Timetable


class Sets(NamedTuple):
    """By set: its tutor and day, a bit for each of the day's slots, and its points."""

    owners: Integers
    masks: Integers
    points: Floats

    def only(self, chosen: np.ndarray) -> "Sets":
        return Sets(self.owners[chosen], self.masks[chosen], self.points[chosen])

    def joined(self, other: "Sets") -> "Sets":
        """Each once, in the order in which they first appear."""
        both = Sets(*(np.concatenate(each) for each in zip(self, other, strict=True)))
        _, firsts = np.unique(np.column_stack([both.owners, both.masks]), axis=0, return_index=True)
        return both.only(np.sort(firsts))


class DaySets:
    def __init__(self, musts: Musts, search: Search[Timetable]) -> None:
        self.musts, self.week, self.search = musts, musts.week, search
        self._entries, self._entry_starts = musts.entries, musts.entry_starts
        self.shape = (len(musts.cells), len(self.week.days))

    def of(self, given: Given) -> Sets:
        """The sets that make up a timetable."""
        masks = self.week.masks(given)
        return Sets(
            np.argwhere(masks), masks[masks > 0], self.week.points(masks)[masks > 0].astype(float)
        )

    def cells(self, sets: Sets) -> tuple[Integers, Integers]:
        """Each slot of each set, as the set's number and the cell."""
        numbers, offsets = np.nonzero(sets.masks[:, None] >> np.arange(MOST_SLOTS) & 1)
        tutors, days = sets.owners[numbers].T
        return numbers, self.musts.cells[tutors, self.week.wishes.day_starts[days] + offsets]

    def given(self, sets: Sets) -> Given:
        given = np.zeros(self.musts.cells.shape, np.bool_)
        given.ravel()[self.cells(sets)[1]] = True
        return given

    def find(
        self, prices: Floats, floors: Floats, most: int, *, only_best: bool = False
    ) -> tuple[Sets, Floats]:
        """Up to `most` sets that are worth their floors, and what each is worth at the prices."""
        found = Found(np.empty((most, 2), np.int64), np.empty(most, np.int64), np.empty(most))
        count = find_sets(self.week.wishes, prices, floors, only_best, blank_scratch(), found)
        sets = Sets(*found).only(np.arange(count))
        numbers, cells = self.cells(sets)
        beyond_ranks = np.bincount(
            numbers, prices.ravel()[cells] - self.week.ranks.ravel()[cells], count
        )
        return sets._replace(points=np.rint(sets.points - beyond_ranks)), sets.points

    def program(self, sets: Sets, should_stop: Callable[[], bool]) -> Program:
        """Its columns are the gaps, then the sets. A tutor's day takes at most one."""
        (lower, upper), days = self.musts.sides(), math.prod(self.shape)
        program = Program(
            lower + [-np.inf] * days, upper + [1] * days, should_stop, self.search.seed
        )
        (rows, columns, values), first = self._entries, self._entry_starts[-1]
        gaps = Entries(rows[first:], columns[first:] - self.musts.cells.size, values[first:])
        program.add_columns(np.zeros(self.musts.gaps), np.inf, gaps)
        self.add(program, sets)
        return program

    def add(self, program: Program, sets: Sets) -> None:
        numbers, cells = self.cells(sets)
        starts, sizes = self._entry_starts[cells], np.diff(self._entry_starts)[cells]
        taken = np.repeat(starts - sizes.cumsum() + sizes, sizes) + np.arange(sizes.sum())
        own_rows = len(self.musts.rows) + np.ravel_multi_index(tuple(sets.owners.T), self.shape)
        entries = Entries(
            np.append(self._entries.rows[taken], own_rows),
            np.append(np.repeat(numbers, sizes), np.arange(len(own_rows))),
            np.append(self._entries.values[taken], np.ones(len(own_rows))),
        )
        program.add_columns(sets.points, np.inf, entries)

    def cell_prices(self, duals: Floats) -> Floats:
        """Each cell's rank, less what its rows charge for it."""
        cells, (rows, columns, values) = self.musts.cells, self._entries
        charges = np.bincount(columns, duals[rows] * values, cells.size)[: cells.size]
        return np.where(self.week.is_open, self.week.ranks - charges.reshape(cells.shape), -np.inf)

    def choose(
        self,
        sets: Sets,
        start: Given,
        seconds: float,
        on_better: Callable[[Given], None],
        should_stop: Callable[[], bool],
    ) -> Outcome:
        """The best timetable from these sets and those of `start`."""
        own = self.of(start)
        sets = own.joined(sets)
        is_own = np.arange(len(sets.masks)) < len(own.masks)

        def report(values: Floats) -> None:
            on_better(self.given(sets.only(values[self.musts.gaps :] > 0)))

        begun = np.append(self.musts.gaps_in(start), is_own.astype(float))
        outcome = self.program(sets, should_stop).solve(seconds, start=begun, on_solution=report)
        if outcome.values is not None:
            report(outcome.values)
        return outcome
