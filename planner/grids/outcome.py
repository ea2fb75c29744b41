"""What the browser is told of its edit, undo or redo."""

from collections.abc import Sequence
from typing import NamedTuple

from planner.grids.values import Address


class Move(NamedTuple):
    """A cell's step from one version to the next, which the user's waiting edits then follow."""

    row: str
    column: str
    before: str
    after: str


class Outcome(NamedTuple):
    moves: Sequence[Move] = ()
    clashes: Sequence[Address] = ()
    # What was done, where that needs saying.
    report: str = ""
    # What was not done, and why.
    problem: str = ""


def count_cells(number: int) -> str:
    return "1 cell" if number == 1 else f"{number:,} cells"
