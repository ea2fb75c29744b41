"""A draft's pins and a repair's charges, as the prices of the values that a cell could take."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.tabled.problem import TabledProblem
from solvers.core.tabled.rows import Decision
from solvers.core.walking import BARRED

Decided = TypeVar("Decided", bound=Decision)


class Tethers:
    """For the rows of one table."""

    def __init__(self, problem: TabledProblem[Any], row_type: type[Decision]) -> None:
        mine = (anchor for anchor in problem.anchors if type(anchor.row) is row_type)
        self._anchors = {(anchor.row.key, anchor.column): anchor for anchor in mine}

    def price(self, row: Decision, column: str, value: Any) -> int:
        anchor = self._anchors.get((row.key, column))
        if anchor is None or anchor.value == value:
            return 0
        return BARRED if anchor.cost is None else anchor.cost

    def prices(self, rows: Sequence[Decision], column: str, values: Sequence[Any]) -> Integers:
        prices = np.zeros((len(rows), len(values)), np.int64)
        for number, row in enumerate(rows):
            if (row.key, column) in self._anchors:
                prices[number] = [self.price(row, column, value) for value in values]
        return prices

    def pinned(self, row: Decision) -> dict[str, Any]:
        """The cells that it has to keep."""
        anchors = (self._anchors.get((row.key, column)) for column in row.decided())
        return {each.column: each.value for each in anchors if each and each.cost is None}

    def emptied(self, blank: Decided) -> Decided:
        """A row that is not placed has nothing but its pinned cells."""
        return blank.model_copy(update=self.pinned(blank))

    def price_of(self, row: Decision) -> int:
        return sum(self.price(row, column, getattr(row, column)) for column in row.decided())
