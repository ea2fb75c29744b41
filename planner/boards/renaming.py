"""A name that is corrected in its own table is corrected wherever it is used."""

from collections.abc import Iterator
from typing import NamedTuple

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

    def _names(self, column: Column, text: str) -> list[str]:
        return read_names(text) if column.is_list and folded(text) != folded(self.name) else [text]


def is_rename(rows: Cells, number: int, column: Column, new: str) -> bool:
    """Whether typing `new` in that cell takes one name out of its column, and puts another in."""
    if column.is_list:
        return False
    names = [folded(cells.get(column.name, "")) for cells in rows]
    old = names.pop(number) if number < len(names) else ""
    return bool(old and tidied(new)) and {old, folded(new)}.isdisjoint(names)
