"""A name that is corrected in its own table is corrected wherever it is used."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from solvers.core.tabled import Tables
from solvers.core.tabled.rows import Column, read_names, written
from solvers.core.tabled.tables import Cells, Layout, Texts, named_column
from solvers.core.validation import folded
from solvers.core.values import tidied


class Listed(NamedTuple):
    """A name, with the table and the column that list it."""

    layout: Layout
    column: str
    name: str

    def columns(self, layout: Layout) -> Iterator[Column]:
        """Those of a table that may hold it."""
        for each in layout.columns.values():
            refers = each.refers
            if refers and refers.table == self.layout.name:
                if named_column(self.layout, refers) == self.column:
                    yield each
            elif (layout.name, each.name) == (self.layout.name, self.column):
                yield each

    def is_in(self, column: Column, text: str) -> bool:
        return folded(self.name) in map(folded, self._names(column, text))

    def renamed(self, shape: type[Tables], texts: Texts, new: str) -> Texts:
        def changed(column: Column, cells: dict[str, str]) -> dict[str, str]:
            if not self.is_in(column, text := cells.get(column.name, "")):
                return cells
            names = self._names(column, text)
            now = tuple(new if folded(name) == folded(self.name) else name for name in names)
            return cells | {column.name: written(now) if column.is_list else new}

        for table, layout in shape.layouts().items():
            for column in self.columns(layout) if table in texts else ():
                texts = texts | {table: [changed(column, cells) for cells in texts[table]]}
        return texts

    def rename_result(self, shape: type[Tables], stored: dict[str, Any], new: str) -> bool:
        """In a solution as a run stores it. Returns whether the name was there."""
        old, is_there = tidied(self.name), False
        for table, layout in shape.layouts().items():
            for column in (each.name for each in self.columns(layout)):
                for row in stored.get(table, ()):
                    if (value := row.get(column)) == old:
                        row[column], is_there = new, True
                    elif isinstance(value, list) and old in value:
                        value[value.index(old)], is_there = new, True
        return is_there

    def _names(self, column: Column, text: str) -> list[str]:
        return read_names(text) if column.is_list and folded(text) != folded(self.name) else [text]


def rename_in(
    layout: Layout, rows: Cells, edits: Mapping[tuple[int, str], str | None]
) -> Listed | None:
    """The name that these cells lose, if they were all that held it, and get one that is new."""
    columns, texts = {column for _, column in edits}, set(edits.values())
    if len(columns) != 1 or len(texts) != 1:
        return None
    column, new, numbers = columns.pop(), folded(texts.pop() or ""), {n for n, _ in edits}
    if layout.columns[column].is_list or max(numbers) >= len(rows):
        return None
    names = [folded(cells.get(column, "")) for cells in rows]
    old = names[min(numbers)]
    held = {number for number, name in enumerate(names) if name in (old, new)}
    is_whole = held == numbers and {names[number] for number in numbers} == {old}
    return Listed(layout, column, rows[min(numbers)][column]) if old and new and is_whole else None
