"""What every tabled problem has besides its tables: a draft to stay close to."""

from abc import abstractmethod
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar

from pydantic import Field

from solvers.core.errors import InputError
from solvers.core.tabled.rows import Decision
from solvers.core.tabled.tables import Tables, disagreements

Solution = TypeVar("Solution", bound=Tables)

MOST_CHANGE_COST = 100_000


class Anchor(NamedTuple):
    """A cell of the draft that a solution must keep, or else pays to change."""

    row: Any
    column: str
    # None for a pin.
    cost: int | None

    @property
    def value(self) -> Any:
        return getattr(self.row, self.column)


class TabledProblem(Tables, Generic[Solution]):
    # What a repair is charged for a changed cell, on the scale of this kind's costs.
    usual_change_cost: ClassVar[int] = 10

    # Its pinned cells hold, and each other cell that changes is charged `change_cost`.
    draft: Solution | None = None
    change_cost: int = Field(0, ge=0, le=MOST_CHANGE_COST)

    @abstractmethod
    def blank(self, like: Solution | None = None) -> Solution:
        """An empty row for all that has to be decided, in the order in which it is shown.

        A kind whose rows depend on the solution makes room for those of `like`.
        """

    def fit(self, solution: Solution) -> Solution:
        """With the rows of `blank`: missing ones are empty, and any others are left out."""
        blank, fitted = self.blank(solution), {}
        for table, layout in blank.layouts().items():
            given = {row.key: row for row in solution.rows(table)}
            fitted[table] = tuple([given.get(row.key, row) for row in blank.rows(table)])
            for fault in disagreements(layout, dict(enumerate(fitted[table])), self.names):
                raise InputError(fault.cause, f"{table}, column {fault.column}")
        return blank.model_copy(update=fitted)

    def steered(self, draft: Solution, change_cost: int = 0) -> Self:
        """The same problem, with the draft's pins. A change cost makes it a repair."""
        return self.replace(draft=self.fit(draft), change_cost=change_cost)

    @cached_property
    def anchors(self) -> tuple[Anchor, ...]:
        """Every method keeps the pins among these, and counts the costs in its objective."""
        if self.draft is None:
            return ()
        draft = self.fit(self.draft)
        rows: list[Decision] = [row for table in draft.layouts() for row in draft.rows(table)]
        return tuple(
            Anchor(row, column, None if column in row.pinned else self.change_cost)
            for row in rows
            for column in (row.decided() if self.change_cost else row.pinned)
            if column in row.decided()
        )
