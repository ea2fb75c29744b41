"""Timetables and matrices."""

from typing import Any

from planner.boards.drawing.handles import Handles
from planner.boards.drawing.tones import Tones
from solvers.core.tabled.pictures import Entry, Matrix, Timetable


def table(picture: Timetable | Matrix, tones: Tones, handles: Handles) -> dict[str, Any]:
    def shown(entry: Entry) -> tuple[Entry, str, str]:
        return entry, tones.classes(handles.marked(entry)), handles.link(entry)

    def cell(row: int, column: int) -> tuple[bool, list[Any]]:
        is_shaded = row in picture.shaded_rows or column in picture.shaded_columns
        return is_shaded, list(map(shown, picture.at(row, column)))

    # What can be moved keeps its colour wherever it goes.
    movable = [each for cell in picture.entries for each in picture.at(*cell) if each.about]
    for entry in sorted(movable, key=lambda each: each.tone):
        tones.classes(entry)
    columns = range(len(picture.columns))
    return {
        "shape": "matrix" if isinstance(picture, Matrix) else "timetable",
        "is_movable": bool(handles.address and movable),
        "heads": [(picture.columns[n], n in picture.shaded_columns) for n in columns],
        "lines": [(name, [cell(row, n) for n in columns]) for row, name in enumerate(picture.rows)],
    }
