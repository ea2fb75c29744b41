"""All that binds more than one tutor's day, as linear rows over cells and gaps.

A cell is numbered by its tutor and slot. The gaps, what a row may fall short by, follow the cells.
"""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvers.core.arrays import Floats, Integers
from solvers.core.highs import Entries, Outcome, Program
from solvers.tutoring.methods.week import Given, Week


class Row(NamedTuple):
    variables: Integers
    weights: Floats
    lower: float
    upper: float


class Musts:
    """The rows are the slots', then the tutors', then the subjects', then any others."""

    def __init__(self, week: Week) -> None:
        self.week, self.gaps = week, 0
        self.cells = np.arange(week.ranks.size).reshape(week.ranks.shape)
        self.rows: list[Row] = []
        for slot, needed in enumerate(week.needed.tolist()):
            self._add(self.cells[:, slot], needed, needed)
        for tutor, due in enumerate(week.due.tolist()):
            self._add(self.cells[tutor], due if week.is_exact[tutor] else 0, due)
        for need in week.problem.subjects:
            slot = week.problem.positions[need.when]
            self._add(self.cells[week.teaching(need.subject), slot], need.needed, np.inf)
        self.rows += [
            Row(np.array([cell]), np.ones(1), 1, np.inf) for cell in self.cells[week.pinned]
        ]

    def _add(self, cells: Integers, lower: float, upper: float) -> None:
        variables = cells[self.week.is_open.ravel()[cells]]
        if lower > 0:
            variables = np.append(variables, self.cells.size + self.gaps)
            self.gaps += 1
        self.rows.append(Row(variables, np.ones(len(variables)), lower, upper))

    def with_rows(self, *rows: Row) -> "Musts":
        more = copy(self)
        more.rows = [*self.rows, *rows]
        more.__dict__.pop("entries", None)
        return more

    def with_gaps_up_to(self, most: int) -> "Musts":
        gaps = self.cells.size + np.arange(self.gaps)
        return self.with_rows(Row(gaps, np.ones(self.gaps), -np.inf, most))

    def row_on(self, cells: Given, weights: ArrayLike, lower: float, upper: float) -> Row:
        chosen = cells & self.week.is_open
        by_cell = np.broadcast_to(np.asarray(weights, float), chosen.shape)
        return Row(self.cells[chosen], by_cell[chosen], lower, upper)

    @cached_property
    def entries(self) -> Entries:
        """In the order of the variables, which are the columns."""
        sizes = [len(row.variables) for row in self.rows]
        columns = np.concatenate([np.zeros(0, np.int64), *(row.variables for row in self.rows)])
        values = np.concatenate([np.zeros(0), *(row.weights for row in self.rows)])
        order = np.argsort(columns, kind="stable")
        return Entries(
            np.repeat(np.arange(len(sizes)), sizes)[order], columns[order], values[order]
        )

    @property
    def entry_starts(self) -> Integers:
        """Where each cell's entries begin, and then those of the gaps."""
        return np.searchsorted(self.entries.columns, np.arange(self.cells.size + 1))

    def sides(self) -> tuple[list[float], list[float]]:
        return [row.lower for row in self.rows], [row.upper for row in self.rows]

    def program(
        self, cell_gains: ArrayLike, gap_gain: float, should_stop: Callable[[], bool], seed: int = 0
    ) -> Program:
        """The transportation problem with these rows: it knows nothing of wishes."""
        program = Program(*self.sides(), should_stop, seed)
        gains = np.append(
            np.broadcast_to(cell_gains, self.cells.shape), np.full(self.gaps, gap_gain)
        )
        upper = np.append(self.week.is_open, np.full(self.gaps, np.inf))
        program.add_columns(gains, upper, self.entries)
        return program

    def given(self, outcome: Outcome) -> Given | None:
        if outcome.values is None:
            return None
        return outcome.values[: self.cells.size].reshape(self.cells.shape) > 0

    def gaps_in(self, given: Given) -> Floats:
        """What each row that may fall short does."""
        values = np.append(given.astype(float), np.zeros(self.gaps))
        own = (
            row
            for row in self.rows
            if row.lower > 0 and row.variables.max(initial=-1) >= given.size
        )
        return np.array([max(0, row.lower - values[row.variables] @ row.weights) for row in own])

    def allow(self, given: Given) -> bool:
        values = np.append(given.astype(float), self.gaps_in(given))
        sums = (values[row.variables] @ row.weights for row in self.rows)
        within = (
            row.lower - 1e-6 <= each <= row.upper + 1e-6
            for row, each in zip(self.rows, sums, strict=True)
        )
        return not (given & ~self.week.is_open).any() and all(within)
