"""The paper's flow network, as a linear program in HiGHS.

Taking each slot's row from the next one's leaves a node for each moment, an arc for each shift on
each day, and arcs both ways between neighbouring moments for workers too many and too few.
Round a week that repeats, those rows fix supply only up to a constant, so the first slot keeps
its own row. That row and the one for duties are no part of a flow, so an optimum may be fractional.
"""

import math
from typing import Any, NamedTuple

import highspy
import numpy as np
from scipy import sparse

from solvers.core.arrays import Floats, Integers
from solvers.core.search import Search
from solvers.shift_design.methods.week import Week


class Flow(NamedTuple):
    # By span and day.
    workers: Floats
    # Without the charges.
    cost: float


class Network:
    """It starts each solve from the last."""

    def __init__(self, week: Week, search: Search[Any]) -> None:
        self._week, self._search = week, search
        size, self._arcs = len(week.needed), 7 * len(week.spans)
        firsts = (week.spans[:, :1] + week.day * np.arange(7)).ravel()
        slots, lengths = np.arange(size), np.repeat(week.spans[:, 1], 7)
        shifts, gaps = self._columns(firsts, lengths), self._columns(slots, np.ones(size, int))
        duties = np.ones((1, self._arcs)), None, None, [[1, -1]]
        matrix = sparse.block_array([[shifts, -gaps, gaps, None], duties], format="csc")
        self._costs = np.repeat(
            [0.0, week.over_cost, week.under_cost, week.problem.options.duty_cost],
            [self._arcs, size, size, 2],
        )
        self._highs = highs = highspy.Highs()
        settings = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}
        highs.setOptionValue("presolve", "off")
        for name, value in (settings | {"random_seed": search.seed % 2**31}).items():
            highs.setOptionValue(name, value)
        zeros, count = np.zeros(size + 1), len(self._costs)
        highs.addRows(size + 1, zeros, zeros, 0, zeros.astype(np.int32), [], [])
        sides = np.zeros(count), np.full(count, np.inf)
        entries = matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        highs.addCols(count, self._costs, *sides, *entries)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(search.over()))
        self.hold(np.zeros((0, 9), np.int64))

    def _columns(self, firsts: Integers, lengths: Integers) -> Any:
        size, arcs = len(self._week.needed), np.arange(len(firsts))
        stops = (firsts + lengths) % size
        values = np.concatenate([firsts > 0, -1.0 * (stops > 0), -firsts % size < lengths])
        places = np.concatenate([firsts, stops, 0 * arcs]), np.tile(arcs, 3)
        columns = sparse.csc_array((values, places), shape=(size, len(arcs)))
        columns.eliminate_zeros()
        return columns

    def hold(self, lines: Integers) -> None:
        """These shifts stay as they are, and the flow meets the rest of the demand."""
        week, duties = self._week, lines[:, 2:].sum()
        rises = np.diff(week.needed - week.supply(lines), prepend=0)
        lower, upper = (np.append(rises, limit - duties) for limit in week.problem.duty_limits)
        for row, sides in enumerate(zip(lower, upper, strict=True)):
            self._highs.changeRowBounds(row, *sides)

    def flow(self, charges: Floats | float = 0, *, whole: bool = False) -> Flow | None:
        """The cheapest, if there is time. Each worker is charged by span; infinity closes one."""
        highs, arcs = self._highs, np.arange(self._arcs, dtype=np.int32)
        each = np.repeat(np.zeros(len(self._week.spans)) + charges, 7)
        highs.changeColsCost(len(arcs), arcs, np.where(np.isinf(each), 0, each))
        upper = np.where(np.isinf(each), 0, np.inf)
        highs.changeColsBounds(len(arcs), arcs, np.zeros(len(arcs)), upper)
        values = self._run(highs.getRunTime())
        if whole and values is not None and not np.allclose(values, values.round(), 0, 1e-6):
            highs.changeColsIntegrality(len(arcs), arcs, np.ones(len(arcs), np.uint8))
            values = values if (settled := self._run(0)) is None else settled
            highs.changeColsIntegrality(len(arcs), arcs, np.zeros(len(arcs), np.uint8))
        if values is None:
            return None
        return Flow(values[: self._arcs].reshape(-1, 7), float(values @ self._costs))

    def _run(self, seconds_spent: float) -> Floats | None:
        """HiGHS counts a linear program's time over all of its runs, but not an integer one's."""
        if self._search.over():
            return None
        self._highs.setOptionValue("time_limit", seconds_spent + max(0, self._search.remaining()))
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return np.array(self._highs.getSolution().col_value)


def lower_bound(week: Week, network: Network) -> int:
    """What no design can cost less than. The network holds nothing yet."""
    options, flow = week.problem.options, network.flow()
    least = math.ceil(flow.cost - 1e-7 * (1 + flow.cost)) if flow else 0
    nobody = week.under_cost * int(week.needed.sum())
    # Where demand rises a shift starts, or there is a gap; and so for falls and ends.
    rises = (week.needed - np.roll(week.needed, 1)).reshape(7, -1)
    gap_cost = min(week.over_cost, week.under_cost)
    turns = (
        (gap_cost * steps.clip(0).sum(axis=0)).clip(max=options.shift_cost).sum()
        for steps in (rises, -rises)
    )
    return int(max(least, min(nobody, least + options.shift_cost), *turns))
