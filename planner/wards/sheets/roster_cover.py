"""The rows under a roster: how many each shift has, against what it needs."""

from collections.abc import Iterator

from planner.grids import Cell, Row
from planner.wards.sheets.base import line_row
from solvers.ward.problem import CoverLine, Need
from solvers.ward.score import Inspection


def cover_rows(
    inspection: Inspection, relaxed: dict[tuple[CoverLine, int], str], *, started: bool
) -> Iterator[Row]:
    stated = inspection.problem
    for line in stated.cover_lines:
        needs = [stated.needs.get((line, day)) for day in range(stated.days)]
        cells = [_cover_cell(inspection.heads[line, day], need) for day, need in enumerate(needs)]
        if not started:
            cells = [cell._replace(marks=()) for cell in cells]
        for day, cell in enumerate(cells):
            if why := relaxed.get((line, day)):
                words = f"{cell.description or cell.text}. {why}"
                cells[day] = cell._replace(marks=(*cell.marks, "relaxed"), description=words)
        # A range would read as a minimum and a maximum, as it does where cover is typed.
        minimum, *others = {need.minimum for need in needs if need}
        sub = "need varies" if others else f"needs {minimum}"
        yield line_row(stated, line, cells=cells, sub=sub, section="Cover")


def _cover_cell(heads: int, need: Need | None) -> Cell:
    if need and heads < need.minimum:
        words = f"{heads} of the {need.minimum} needed"
        return Cell(f"{heads}/{need.minimum}", marks=("short",), description=words)
    if need and need.maximum is not None and heads > need.maximum:
        return Cell(str(heads), marks=("over",), description=f"{heads}; the most is {need.maximum}")
    return Cell(str(heads), description=f"{heads}; needs {need.minimum}" if need else "")
