"""Linear and integer programs in HiGHS, within a search's budget."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike

from solvers.core.arrays import Floats, Integers


class Entries(NamedTuple):
    """A sparse matrix. Entries in the same place add up."""

    rows: Integers
    columns: Integers
    values: Floats


class Outcome(NamedTuple):
    # By column; None if no solution was found.
    values: Floats | None
    # Whether that is the optimum, or there is none.
    is_proven: bool
    bound: float


class Program:
    """Maximises over columns that are never negative. They can be added between solves."""

    def __init__(
        self,
        lower: Sequence[float],
        upper: Sequence[float],
        should_stop: Callable[[], bool],
        seed: int = 0,
    ) -> None:
        self.size, self._height = 0, len(lower)
        self._highs = highs = highspy.Highs()
        options = {"output_flag": False, "threads": 1, "random_seed": seed % 2**31}
        # Objectives are whole numbers, so a gap under one is closed.
        for name, value in (options | {"mip_rel_gap": 0.0, "mip_abs_gap": 0.999}).items():
            highs.setOptionValue(name, value)
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        none = np.zeros(0, np.int32)
        sides = np.array(lower, float), np.array(upper, float)
        highs.addRows(self._height, *sides, 0, np.zeros(self._height, np.int32), none, np.zeros(0))
        self._interrupt = lambda event: event.interrupt(should_stop())
        highs.cbMipInterrupt.subscribe(self._interrupt)

    def allow_stopping_relaxations(self) -> None:
        """For long ones only, as it costs a call in every step of the simplex."""
        self._highs.cbSimplexInterrupt.subscribe(self._interrupt)

    def add_columns(self, gains: ArrayLike, upper: ArrayLike, entries: Entries) -> None:
        """`entries` numbers the new columns from zero."""
        costs = np.asarray(gains, float)
        height, count = max(1, self._height), len(costs)
        places, where = np.unique(entries.columns * height + entries.rows, return_inverse=True)
        values = np.bincount(where, entries.values, len(places)).astype(float)
        starts = np.searchsorted(places // height, np.arange(count)).astype(np.int32)
        sides = np.zeros(count), np.zeros(count) + np.asarray(upper, float)
        rows = (places % height).astype(np.int32)
        self._highs.addCols(count, costs, *sides, len(places), starts, rows, values)
        self.size += count

    def limit_row(self, row: int, upper: float) -> None:
        """Leaves it without a lower side."""
        self._highs.changeRowBounds(row, -highspy.kHighsInf, upper)

    def add_row(self, columns: Sequence[int], upper: float) -> None:
        """Limits the sum of these columns."""
        count = len(columns)
        self._highs.addRow(
            -highspy.kHighsInf, upper, count, np.array(columns, np.int32), np.ones(count)
        )
        self._height += 1

    @property
    def is_infeasible(self) -> bool:
        """As the last solve has proven."""
        return self._highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible

    def relax(self, seconds: float, *, is_primal: bool = True) -> tuple[float, Floats] | None:
        """The linear optimum and its rows' duals, if it is reached in time."""
        if not self.size:
            return 0, np.zeros(self._height)
        # HiGHS counts a linear program's time over all of its runs.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + max(0.0, seconds))
        # Added columns leave the last basis feasible, which suits the primal simplex. Rows do not.
        self._highs.setOptionValue("simplex_strategy", 4 if is_primal else 1)
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = self._highs.getSolution()
        optimum = self._highs.getInfo().objective_function_value
        return optimum, np.array(solution.row_dual)

    def values(self) -> Floats:
        """By column, after `relax`."""
        return np.array(self._highs.getSolution().col_value)

    def solve(
        self,
        seconds: float,
        *,
        start: Floats | None = None,
        on_solution: Callable[[Floats], None] | None = None,
    ) -> Outcome:
        """In whole numbers, and only once. HiGHS completes a start that has the first columns."""
        highs, every = self._highs, np.arange(self.size, dtype=np.int32)
        if not self.size:
            return Outcome(np.zeros(0), True, 0)
        highs.changeColsIntegrality(self.size, every, np.ones(self.size, np.uint8))
        highs.setOptionValue("time_limit", max(0.0, seconds))
        if start is not None:
            highs.setSolution(len(start), every[: len(start)], start)
        if on_solution:
            highs.cbMipImprovingSolution.subscribe(
                lambda event: on_solution(np.rint(event.data_out.mip_solution))
            )
        highs.run()
        status, found = highs.getModelStatus(), highs.getSolution()
        is_proven = status in (
            highspy.HighsModelStatus.kOptimal,
            highspy.HighsModelStatus.kInfeasible,
        )
        is_feasible = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        values = np.rint(found.col_value) if is_feasible else None
        # After a failure its figures are zeros, which would pass for a bound.
        bound = highs.getInfo().mip_dual_bound if highs.getInfo().valid else np.inf
        return Outcome(values, is_proven, bound)
